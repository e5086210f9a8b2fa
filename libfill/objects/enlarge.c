/* Takes things from their grid to full size. Only the pixels along an outline are looked at again.
 */

#include "objects/contest.h"
#include "pixels/pixels.h"

/* A pixel's place between the middles of two squares. */
typedef struct
{
  gint   own, first, next; /* what each of those squares adds to an index */
  gfloat share;
} Place;

static Place
get_place (FillAxis axis, gint at)
{
  gfloat share;
  gint   first = fill_axis_index (axis, fill_axis_locate (axis, at, &share));

  return (Place) { fill_axis_index (axis, fill_axis_square (axis, at)), first,
                   first + (share > 0.0f ? axis.step : 0), share };
}

/* Returns the label that the four squares round a pixel vote for. @needed gets the height that the
 * pixel must have for the mean of it and theirs to reach their level, or @level in a hole. */
static guint32
vote (const FillThings *things, const FillHeights *heights, Place x, Place y, gint level,
      gfloat *needed)
{
  const gint squares[] = { x.first + y.first, x.next + y.first, x.first + y.next, x.next + y.next };
  const gfloat weights[] = { (1 - x.share) * (1 - y.share), x.share * (1 - y.share),
                             (1 - x.share) * y.share, x.share * y.share };
  gfloat       height = 0.0f, most = 0.0f, lowest = 1.0f;
  guint32      label = 0;

  for (gint i = 0; i < 4; i++)
    {
      guint32 own = things->labels[squares[i]];
      gfloat  votes = 0.0f;

      height += weights[i] * (gfloat) MAX (heights->values[squares[i]], heights->ground);
      lowest -= things->levels[squares[i]] ? weights[i] : 0.0f;
      for (gint k = 0; k < 4 && own; k++)
        votes += things->labels[squares[k]] == own ? weights[k] : 0.0f;
      if (votes > most + 1e-4f || (own && votes > most - 1e-4f && own < label))
        {
          most = votes;
          label = own;
        }
    }
  for (gint i = 0; i < 4; i++)
    level = things->labels[squares[i]] == label ? MAX (level, things->levels[squares[i]]) : level;

  *needed = lowest < 1e-4f && heights->squares.scale > 1 ? 0.0f : 2.0f * (gfloat) level - height;

  return label;
}

static void
add_pixel (FillList *runs, gint x, gint y, guint piece)
{
  FillRun *last = runs->length > 0 ? &fill_list_at (runs, FillRun, runs->length - 1) : NULL;

  if (last && last->y == y && last->x1 == x && last->piece == piece)
    last->x1++;
  else
    fill_list_push (runs, (&(FillRun) { y, x, x + 1, piece }));
}

/* Leaves out the crumbs along an outline, which would be counted as things of their own. */
static FillBitmap *
draw_without_crumbs (const FillThings *things, gint scale, FillList *runs, FillPixels *like)
{
  FillBitmap         *objects = fill_bitmap_new (runs->task, like->width, like->height);
  g_autofree guint   *owners = fill_realloc (runs->task, NULL, runs->length + 1, sizeof *owners);
  g_autofree guint64 *areas =
    fill_alloc0 (runs->task, runs->length + things->n_pieces + 1, sizeof *areas);
  guint64 *largest = areas + runs->length;

  if (! owners || ! areas)
    return objects;

  for (gsize i = 0; i < runs->length; i++)
    owners[i] = fill_list_at (runs, FillRun, i).piece;
  fill_runs_number_alike (runs, FALSE);
  for (gsize i = 0; i < runs->length; i++)
    {
      FillRun run = fill_list_at (runs, FillRun, i);

      areas[run.piece] += (guint) (run.x1 - run.x0);
      largest[owners[i]] = MAX (largest[owners[i]], areas[run.piece]);
    }
  for (gsize i = 0; i < runs->length; i++)
    {
      FillRun run = fill_list_at (runs, FillRun, i);

      if (areas[run.piece] >=
          MIN (largest[owners[i]], (guint64) (LEAST_THING * LEAST_THING * scale * scale)))
        fill_bitmap_put_span (objects, run.y, run.x0, run.x1 - 1, TRUE);
    }

  return fill_bitmap_settle (objects);
}

FillBitmap *
fill_things_enlarge (const FillThings *things, const FillHeights *heights, const FillWay *way,
                     gint level, FillList *parts)
{
  FillPixels        *pixels = way->background->pixels;
  FillAxis           across = heights->squares.across, down = heights->squares.down;
  g_autofree guint8 *is_band = fill_alloc0 (parts->task, fill_grid_count (things->grid), 1);
  g_autofree Place  *columns =
    fill_realloc (parts->task, NULL, (gsize) across.length, sizeof *columns);
  g_autofree guint8 *strip =
    fill_realloc (parts->task, NULL, FILL_BLOCK * pixels->bpp, (gsize) across.length);
  gsize stride = (gsize) across.length * pixels->bpp;
  g_auto (FillList) own = FILL_LIST (parts->task, FillRun);

  if (! is_band || ! columns || ! strip || parts->task->error)
    return fill_bitmap_new (parts->task, pixels->width, pixels->height);

  FILL_FOREACH_SIDE (things, run, square, beside)
    is_band[square] = is_band[beside] = TRUE;
  for (gint x = 0; x < across.length; x++)
    columns[x] = get_place (across, across.start + x);

  for (gint y = down.start, top = 0, end = y + down.length; y < end && fill_task_tick (parts->task);
       y++)
    {
      Place row = get_place (down, y);

      if (y == down.start || y % FILL_BLOCK == 0)
        fill_pixels_read (pixels,
                          (FillRect) { across.start, top = y, across.length,
                                       MIN (FILL_BLOCK - y % FILL_BLOCK, end - y) },
                          strip, stride);
      for (gint i = 0, x = across.start; i < across.length; i++, x++)
        {
          guint32 label = things->labels[row.own + columns[i].own];
          gfloat  needed = 0.0f;
          guint16 height = 0;

          if (is_band[row.own + columns[i].own] ||
              (label && ! things->levels[row.own + columns[i].own]))
            label = vote (things, heights, columns[i], row, level, &needed);
          if (label && needed > 0.0f)
            {
              FillVector color = fill_vector_load (
                pixels->format, strip + (gsize) (y - top) * stride + (gsize) i * pixels->bpp);

              fill_way_measure (way, &x, y, &color, 1, &height);
            }
          if (label)
            add_pixel (parts, x, y, label - 1);
          if (label && (gfloat) height >= needed)
            add_pixel (&own, x, y, label - 1);
        }
    }

  return draw_without_crumbs (things, heights->squares.scale, &own, pixels);
}
