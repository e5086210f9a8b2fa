/* The shape and lightness of filled objects, from their spans.
 *
 * The convex hull is that of the middles of the pixels' sides, as in scikit-image. Its coordinates
 * are doubled, to be whole, and are from the corner of the object's bounds.
 */

#include <math.h>

#include "match/rule.h"
#include "measure/measure.h"
#include "pixels/pixels.h"

typedef struct
{
  FillSpans   spans;
  FillList    room; /* of FillPoint, for the hull */
  FillPixels *picture;
  FillBitmap *done; /* the objects whose lightness is summed; may be NULL */
} Measurer;

/* Counts the pixels for which the pixel one row down and @shift to the right is in the object
 * too. */
static guint64
count_overlap (const FillSpans *spans, gint shift)
{
  guint64 count = 0;

  for (gint r = 0; r + 1 < spans->bounds.height; r++)
    for (gint i = spans->rows[r], k = spans->rows[r + 1];
         i < spans->rows[r + 1] && k < spans->rows[r + 2];)
      {
        const gint *a = spans->edges + i, *b = spans->edges + k;

        count += (guint) MAX (MIN (a[1] + shift, b[1]) - MAX (a[0] + shift, b[0]), 0);
        if (a[1] + shift < b[1])
          i += 2;
        else
          k += 2;
      }

  return count;
}

/* Crofton's formula: a curve's length follows from how often lines cross it. */
static gdouble
get_smooth_perimeter (const FillSpans *spans)
{
  guint64 slanted = 2 * (2 * spans->area - count_overlap (spans, 1) - count_overlap (spans, -1));

  return G_PI / 8.0 * ((gdouble) spans->perimeter + (gdouble) slanted / G_SQRT2);
}

/* Fits the ellipse that has the same second moments as the object. The sums are whole numbers, so
 * moments that should be equal come out exactly equal. */
static void
fit_ellipse (const FillSpans *spans, FillShape *shape)
{
  gdouble n = (gdouble) spans->area, sx = 0.0, sy = 0.0, xx = 0.0, yy = 0.0, xy = 0.0, spread;

  FILL_FOREACH_SPAN (spans, line, span)
    {
      gdouble length = span[1] - span[0], y = line - spans->bounds.y;
      gdouble x = (span[0] + span[1] - 1) / 2.0 - spans->bounds.x;

      sx += length * x;
      sy += length * y;
      xx += length * x * x + length * (length * length - 1.0) / 12.0;
      yy += length * y * y;
      xy += length * x * y;
    }

  xx = (n * xx - sx * sx) / (n * n);
  yy = (n * yy - sy * sy) / (n * n);
  xy = (n * xy - sx * sy) / (n * n);
  spread = hypot (xx - yy, 2.0 * xy);

  shape->major_axis = sqrt (8.0 * (xx + yy + spread));
  shape->minor_axis = sqrt (8.0 * MAX (xx + yy - spread, 0.0));
  shape->angle = fmod (atan2 (-2.0 * xy, xx - yy) * 90.0 / G_PI + 180.0, 180.0);
}

static gint64
cross (FillPoint origin, FillPoint a, FillPoint b)
{
  return (gint64) (a.x - origin.x) * (b.y - origin.y) -
         (gint64) (a.y - origin.y) * (b.x - origin.x);
}

/* The left side of the hull from the top down, where row r starts at column ends[r].x. For the
 * right side, the columns are given negated. Returns the number of corners. */
static gint
find_side (const FillPoint *ends, gint height, gboolean is_right, FillPoint *side)
{
  gint n = 0;

  for (gint y = -1; y < 2 * height; y++)
    {
      FillPoint above = ends[MAX (y - (y & 1), 0) / 2], below = ends[MIN ((y + 1) / 2, height - 1)];
      FillPoint point = {
        2 * (is_right ? MIN (above.y, below.y) : MIN (above.x, below.x)) - ! (y & 1), y
      };

      while (n >= 2 && cross (side[n - 2], side[n - 1], point) >= 0)
        n--;
      side[n++] = point;
    }

  return n;
}

/* Moves the rows' ends out to the last pixels whose middles are in the hull. */
static void
move_ends (FillPoint *ends, gint height, gboolean is_right, const FillPoint *side)
{
  for (gint r = 0; r < height; r++)
    {
      gdouble x;

      while (side[1].y < 2 * r)
        side++;

      x = side->x + (gdouble) (side[1].x - side->x) * (2 * r - side->y) / (side[1].y - side->y);
      *(is_right ? &ends[r].y : &ends[r].x) = (gint) ceil (x / 2.0);
    }
}

/* Puts the corners in @hull, in order, and returns their number. */
static gint
find_hull (FillPoint *ends, gint height, FillPoint *hull)
{
  FillPoint *right = hull + 4 * (gsize) height + 2;
  gint       n_left = find_side (ends, height, FALSE, hull),
       n_right = find_side (ends, height, TRUE, right);

  move_ends (ends, height, FALSE, hull);
  move_ends (ends, height, TRUE, right);
  for (gint i = 0; i < n_right; i++)
    hull[n_left + i] = (FillPoint) { -right[n_right - 1 - i].x, right[n_right - 1 - i].y };

  return n_left + n_right;
}

/* A hull's corners are so few beside its area that each pair can be tried. */
static gdouble
get_least_width (const FillPoint *hull, gint n)
{
  gdouble least = G_MAXDOUBLE;

  for (gint i = 0; i < n; i++)
    {
      FillPoint a = hull[i], b = hull[(i + 1) % n];
      gint64    farthest = 0;

      for (gint k = 0; k < n; k++)
        farthest = MAX (farthest, ABS (cross (a, b, hull[k])));
      if (farthest > 0)
        least = MIN (least, (gdouble) farthest * (gdouble) farthest /
                              (pow (b.x - a.x, 2) + pow (b.y - a.y, 2)));
    }

  return sqrt (least) / 2.0;
}

static gdouble
get_greatest_width (const FillPoint *hull, gint n)
{
  gint64 most = 0;

  for (gint i = 0; i < n; i++)
    for (gint k = 0; k < i; k++)
      {
        gint64 x = hull[i].x - hull[k].x, y = hull[i].y - hull[k].y;

        most = MAX (most, x * x + y * y);
      }

  return sqrt ((gdouble) most) / 2.0;
}

static void
measure_hull (Measurer *measurer, FillShape *shape)
{
  const FillSpans *spans = &measurer->spans;
  gint             height = spans->bounds.height;
  guint64          convex_area = 0;
  FillPoint       *ends, *hull;

  if (! fill_list_reserve (&measurer->room, 7 * (gsize) height + 3))
    return;

  ends = fill_list_items (&measurer->room);
  hull = ends + height;
  for (gint r = 0; r < height; r++)
    ends[r] = (FillPoint) { spans->edges[spans->rows[r]] - spans->bounds.x,
                            spans->bounds.x + 1 - spans->edges[spans->rows[r + 1] - 1] };

  shape->feret_min = get_least_width (hull, find_hull (ends, height, hull));
  for (gint r = 0; r < height; r++)
    convex_area += (guint) (1 - ends[r].x - ends[r].y);
  shape->solidity = (gdouble) spans->area / (gdouble) convex_area;
  shape->feret_max = get_greatest_width (hull, find_hull (ends, height, hull));
}

/* Adds a span's lightness to @shape, whose mean holds a sum until the whole object is measured. */
static void
add_lightness (const Measurer *measurer, gint y, gint x0, gint x1, FillShape *shape)
{
  FillPixels *picture = measurer->picture;

  for (gint x = x0; x < x1; x++)
    {
      gdouble level =
        255.0 * fill_rule_level_of (FILL_RULE_LIGHT, fill_pixels_get_color (picture, x, y));

      shape->mean += level;
      shape->min = MIN (shape->min, level);
      shape->max = MAX (shape->max, level);
    }
}

/* Skips the pixels that are marked as done. They belong to objects inside this one, whose figures
 * have already been added to its own. */
static void
measure_lightness (const Measurer *measurer, gboolean is_inside_another, FillShape *shape)
{
  FillBitmap *done = measurer->done;

  FILL_FOREACH_SPAN (&measurer->spans, y, span)
    {
      for (gint x = span[0], end; x < span[1]; x = end)
        {
          end = x + 1;
          if (done && fill_get (done, x, y))
            {
              end = fill_bitmap_next (done, x, y, FALSE);
              continue;
            }

          while (end < span[1] && ! (done && fill_get (done, end, y)))
            end++;
          add_lightness (measurer, y, x, end, shape);
        }

      if (done && is_inside_another)
        fill_bitmap_put_span (done, y, span[0], span[1] - 1, TRUE);
    }
}

FillShape *
fill_measure_shapes (const FillPieces *pieces, const FillObject *objects, gsize n_objects,
                     FillPixels *picture)
{
  FillTask             *task = pieces->bitmap->task;
  g_autofree FillShape *shapes =
    n_objects ? fill_realloc (task, NULL, n_objects, sizeof *shapes) : NULL;
  /* Nested objects pass their sums outward only if there is no map. Labels that cross can share
   * filled pixels without one being inside the other. */
  g_autoptr (FillBitmap) done = pieces->map ? NULL : fill_bitmap_new_like (pieces->bitmap);
  Measurer measurer = { FILL_SPANS (task), FILL_LIST (task, FillPoint), picture, done };

  for (gsize i = 0; shapes && i < n_objects; i++)
    shapes[i] = (FillShape) { .min = G_MAXDOUBLE, .max = -G_MAXDOUBLE };

  /* Backward, so that an object comes after those inside it. */
  for (gsize i = n_objects;
       shapes && i > 0 && fill_spans_trace (&measurer.spans, pieces, &objects[i - 1]); i--)
    {
      FillShape *shape = &shapes[i - 1];
      FillShape *around = done && objects[i - 1].parent ? &shapes[objects[i - 1].parent - 1] : NULL;
      gdouble    area = (gdouble) measurer.spans.area;

      shape->smooth_perimeter = get_smooth_perimeter (&measurer.spans);
      shape->circularity = 4.0 * G_PI * area / (shape->smooth_perimeter * shape->smooth_perimeter);
      fit_ellipse (&measurer.spans, shape);
      measure_hull (&measurer, shape);
      measure_lightness (&measurer, around != NULL, shape);

      if (around)
        {
          around->mean += shape->mean;
          around->min = MIN (around->min, shape->min);
          around->max = MAX (around->max, shape->max);
        }
      shape->mean /= area;
    }

  fill_spans_clear (&measurer.spans);
  fill_list_clear (&measurer.room);

  return task->error ? NULL : g_steal_pointer (&shapes);
}
