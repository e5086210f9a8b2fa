/* Corrects the objects by the user's marks. What is under a mark changes from object to background
 * or the other way, and so does anything that plainly resembles it. */

#include "find/find.h"
#include "objects/objects.h"
#include "pixels/pixels.h"
#include "pixels/vector.h"

static gboolean
take_no_color (const gchar *text, FillColor *color, gpointer data)
{
  return FALSE;
}

FillMarks
fill_parse_marks (FillTask *task, const gchar *name, const gchar *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) seeds = fill_parse_seeds (text, take_no_color, NULL, &error);
  FillPoint *points =
    seeds && seeds->len > 0 ? fill_alloc0 (task, seeds->len, sizeof *points) : NULL;
  FillMarks marks = { points, points ? seeds->len : 0 };

  for (gsize i = 0; i < marks.n_points; i++)
    marks.points[i] = g_array_index (seeds, FillSeed, i).point;

  if (! seeds)
    {
      g_autoptr (GString) message = g_string_new (error->message);

      g_string_replace (message, "more-seeds", name, 0);
      fill_task_fail (task, FILL_ERROR_INPUT, "%s", message->str);
    }

  return marks;
}

gsize
fill_marks_get_stroke_end (FillMarks marks, gsize first)
{
  gsize end = first + 1;

  while (end < marks.n_points &&
         ABS (marks.points[end].x - marks.points[end - 1].x) <= STROKE_STEP &&
         ABS (marks.points[end].y - marks.points[end - 1].y) <= STROKE_STEP)
    end++;

  return end;
}

static FillMarks
get_stroke (FillMarks marks, gsize first)
{
  return (FillMarks) { marks.points + first, fill_marks_get_stroke_end (marks, first) - first };
}

FillBitmap *
fill_marks_draw (FillMarks marks, FillBitmap *like, gint radius)
{
  g_autoptr (FillBitmap) points = fill_bitmap_new_like (like);

  for (gsize i = 0; i < marks.n_points; i++)
    fill_set (points, marks.points[i].x, marks.points[i].y);

  return fill_grow (fill_bitmap_settle (points), radius);
}

static FillVector
get_color (FillPixels *pixels, gint x, gint y)
{
  FillColor color = fill_pixels_get_color (pixels, CLAMP (x, 0, pixels->width - 1),
                                           CLAMP (y, 0, pixels->height - 1));

  return (FillVector) { (gfloat) color.r, (gfloat) color.g, (gfloat) color.b, (gfloat) color.a };
}

/* The mean of the nine pixels round a point, to see past grain. */
static FillVector
get_color_round (FillPixels *pixels, FillPoint point)
{
  FillVector sum = { 0 };

  for (gint i = 0; i < 9; i++)
    sum += get_color (pixels, point.x + i % 3 - 1, point.y + i / 3 - 1);

  return sum / 9.0f;
}

static FillBitmap *
match_color (FillTask *task, FillPixels *art, FillVector color, gdouble tolerance)
{
  return fill_match (task, art,
                     &(FillRule) { .kind = FILL_RULE_COLOR,
                                   .level = tolerance,
                                   .color = { (gdouble) color[0], (gdouble) color[1],
                                              (gdouble) color[2], (gdouble) color[3] } });
}

static const FillForm *
find_form (const FillCensus *census, FillPoint point)
{
  FILL_FOREACH_RUN (&census->runs, run)
  if (run->y == point.y && run->x0 <= point.x && point.x < run->x1 && run->piece < census->n_pieces)
    return &census->forms[run->piece];

  return NULL;
}

/* Adds the piece of @like at @point, and with @takes_others the round ones of about its size.
 * Returns FALSE if there is no such piece, or if it is too large to be an object. */
static gboolean
add_pieces (FillBitmap *objects, FillBitmap *like, FillPoint point, gboolean takes_others)
{
  g_auto (FillCensus) census = fill_census_new (fill_bitmap_settle (like), FALSE);
  g_autofree guint8 *chosen = fill_alloc0 (objects->task, census.n_pieces + 1, 1);
  const FillForm    *marked = find_form (&census, point);

  if (! chosen || ! marked ||
      marked->area * LARGEST_NEW > (guint64) objects->width * (guint64) objects->height)
    return FALSE;

  for (const FillForm *form = census.forms; form < census.forms + census.n_pieces; form++)
    chosen[form - census.forms] =
      form == marked ||
      (takes_others && fill_form_is_round (form) && fill_form_is_round (marked) &&
       form->area * LIKE_AREA >= marked->area && form->area <= marked->area * LIKE_AREA);
  fill_runs_put (&census.runs, chosen, objects, TRUE);
  fill_bitmap_settle (objects);

  return TRUE;
}

/* Adds the object at @point, out to where its contrast is half that at the point. If the point has
 * too little contrast, or that gives no usable piece, the object is found by its color instead. */
static void
add_object (FillBitmap *objects, FillPoint point, const FillMarkOptions *options)
{
  FillTask *task = objects->task;
  gdouble   height =
    options->contrast ? 255.0 * (gdouble) get_color_round (options->contrast, point)[0] : 0.0;

  for (gint way = height >= LEAST_TOLERANCE / 2 ? 0 : 1; way < 3; way++)
    {
      g_autoptr (FillBitmap) like =
        way == 0 ? fill_match (task, options->contrast,
                               &(FillRule) { .kind = FILL_RULE_LIGHT, .level = height / 2 })
                 : match_color (task, options->art, get_color (options->art, point.x, point.y),
                                way == 1 ? 2 * LEAST_TOLERANCE : LEAST_TOLERANCE / 3);

      /* The blur round the existing objects is not part of the new one. */
      if (options->are_counted)
        {
          g_autoptr (FillBitmap) near = fill_grow (objects, 2);

          fill_bitmap_apply (like, FILL_AND_NOT, fill_get_at (near, point) ? objects : near);
        }
      else
        {
          fill_bitmap_apply (like, FILL_AND_NOT, objects);
        }

      if (add_pieces (objects, like, point, way < 2))
        return;
    }
}

/* The mean color of each piece, sampled at the middles of its runs. One more entry at the end holds
 * the mean of all pieces. Returns NULL without memory. */
static FillVector *
measure_colors (FillTask *task, const FillCensus *census, FillPixels *art)
{
  FillVector *colors = fill_alloc0 (task, census->n_pieces + 1, sizeof *colors);
  gfloat      total = 0.0f;

  if (! colors || task->error)
    return colors;

  FILL_FOREACH_RUN (&census->runs, run)
  {
    FillVector part =
      get_color (art, (run->x0 + run->x1) / 2, run->y) * (gfloat) (run->x1 - run->x0);

    colors[run->piece] += part / (gfloat) census->forms[run->piece].area;
    colors[census->n_pieces] += part;
    total += (gfloat) (run->x1 - run->x0);
  }
  colors[census->n_pieces] /= MAX (total, 1.0f);

  return colors;
}

/* Removes the marked piece, and all others of its color if that is not the usual color. In a
 * cut-out, a mark on a piece that is most of the objects removes only the part of the marked
 * color. */
static void
remove_object (FillBitmap *objects, FillPoint point, const FillMarkOptions *options)
{
  FillTask *task = objects->task;
  g_auto (FillCensus) census = fill_census_new (objects, options->diagonal);
  g_autofree FillVector *colors = measure_colors (task, &census, options->art);
  g_autofree guint8     *chosen = fill_alloc0 (task, census.n_pieces + 1, 1);
  const FillForm        *marked = find_form (&census, point);
  FillVector             here = get_color_round (options->art, point), own;
  gfloat                 apart;

  if (! marked || task->error)
    return;

  own = colors[marked - census.forms];
  apart = fill_vector_reach (own - colors[census.n_pieces]);
  if (! options->are_counted && 2 * marked->area > fill_bitmap_count (objects))
    {
      g_autoptr (FillBitmap) like =
        match_color (task, options->art, here,
                     CLAMP (255.0 * (gdouble) (LIKE_SHARE * fill_vector_reach (here - own)),
                            LEAST_TOLERANCE, MOST_TOLERANCE));

      fill_set (like, point.x, point.y);
      fill_bitmap_apply (like, FILL_AND, objects);
      fill_bitmap_replace (&like, fill_flood (like, point, TRUE, FILL_METHOD_AUTO));
      fill_bitmap_apply (objects, FILL_AND_NOT, like);
      return;
    }

  for (guint i = 0; i < census.n_pieces && apart >= PLAINLY_OTHER; i++)
    chosen[i] = fill_vector_reach (colors[i] - own) <= LIKE_SHARE * apart;
  chosen[marked - census.forms] = ! options->splits;
  fill_runs_put (&census.runs, chosen, objects, FALSE);
  fill_bitmap_settle (objects);
}

/* A stroke that comes from the background and goes back to it cuts through what it crosses. */
static gboolean
is_knife (FillBitmap *objects, FillMarks stroke)
{
  return ! fill_get_at (objects, stroke.points[0]) &&
         ! fill_get_at (objects, stroke.points[stroke.n_points - 1]);
}

static void
lay_stroke (FillBitmap *objects, FillOp op, FillMarks stroke)
{
  g_autoptr (FillBitmap) line = fill_marks_draw (stroke, objects, stroke.n_points > 1);

  fill_bitmap_apply (objects, op, line);
}

void
fill_apply_marks (FillBitmap *objects, FillMarks object_marks, FillMarks background_marks,
                  const FillMarkOptions *options)
{
  for (gsize i = 0; i < background_marks.n_points && ! objects->task->error;
       i = fill_marks_get_stroke_end (background_marks, i))
    {
      FillMarks stroke = get_stroke (background_marks, i);
      gboolean  cuts = stroke.n_points > 1 && is_knife (objects, stroke);

      if (cuts)
        lay_stroke (objects, FILL_AND_NOT, stroke);
      for (gsize k = 0, left = cuts ? 0 : POINTS_PER_STROKE; k < stroke.n_points && left > 0; k++)
        if (fill_get_at (objects, stroke.points[k]))
          {
            remove_object (objects, stroke.points[k], options);
            left--;
          }
    }

  for (gsize i = 0; i < object_marks.n_points && ! objects->task->error;
       i = fill_marks_get_stroke_end (object_marks, i))
    {
      FillMarks stroke = get_stroke (object_marks, i);
      /* A stroke that starts and ends on objects adds only its own line, which joins them or closes
       * an outline. */
      gboolean joins = fill_get_at (objects, stroke.points[0]) &&
                       fill_get_at (objects, stroke.points[stroke.n_points - 1]);

      if (! joins && ! fill_get_at (objects, stroke.points[stroke.n_points / 2]))
        add_object (objects, stroke.points[stroke.n_points / 2], options);
      lay_stroke (objects, FILL_OR, stroke);
    }
}
