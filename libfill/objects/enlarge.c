/* Takes things from their grid to full size. Only the pixels on an outline are looked at again. */

#include "objects/contest.h"
#include "pixels/pixels.h"

/* Returns the nearest label of the four squares round a pixel. @needed gets the height that the
 * pixel must have for the mean of it and theirs to reach their level, or @level in a hole. */
static guint32
find_label (const FillThings *things, const FillHeights *heights, FillPlace x, FillPlace y,
            gint level, gfloat *needed)
{
  gfloat  height = 0.0f, most = 0.0f, lacking = 0.0f;
  guint32 label = 0;

  for (gint i = 0, least = level; i < 4; i++)
    {
      gint    square = x.near[i % 2] + y.near[i / 2];
      gfloat  weight = x.weights[i % 2] * y.weights[i / 2];
      guint32 own = things->all.labels[square];

      height += weight * (gfloat) MAX (heights->values[square], heights->ground);
      lacking += things->levels[square] ? 0.0f : weight;
      if (own && (weight > most + 1e-4f || (weight > most - 1e-4f && own < label)))
        {
          most = weight;
          label = own;
          level = MAX (least, things->levels[square]);
        }
    }
  *needed = lacking < 1e-4f && heights->squares.scale > 1 ? 0.0f : 2.0f * (gfloat) level - height;

  return label;
}

/* Leaves out the crumbs along an outline, which would be counted as things of their own. */
static void
draw_without_crumbs (const FillThings *things, gint scale, FillList *runs, FillBitmap *objects)
{
  g_autofree guint   *owners = fill_alloc0 (runs->task, runs->length + 1, sizeof *owners);
  g_autofree guint64 *largest = fill_alloc0 (runs->task, things->all.n_pieces + 1, sizeof *largest);
  g_autofree FillForm *forms = NULL;

  for (gsize i = 0; i < runs->length && owners; i++)
    owners[i] = fill_list_at (runs, FillRun, i).piece;
  forms = fill_runs_measure (runs, fill_runs_number_alike (runs, FALSE));
  for (gsize i = 0; i < runs->length && ! runs->task->error; i++)
    largest[owners[i]] =
      MAX (largest[owners[i]], forms[fill_list_at (runs, FillRun, i).piece].area);
  for (gsize i = 0; i < runs->length && ! runs->task->error; i++)
    {
      FillRun run = fill_list_at (runs, FillRun, i);

      if (forms[run.piece].area >= MIN (largest[owners[i]], (guint64) pow (LEAST_THING * scale, 2)))
        fill_bitmap_put_span (objects, run.y, run.x0, run.x1 - 1, TRUE);
    }
}

FillBitmap *
fill_things_enlarge (const FillThings *things, const FillHeights *heights, gint level,
                     FillList *parts)
{
  FillTask             *task = parts->task;
  FillPixels           *pixels = heights->way.model->pixels;
  const FillSquares    *coarse = &heights->way.model->copy->squares;
  FillAxis              across = heights->squares.across, down = heights->squares.down;
  FillBitmap           *objects = fill_bitmap_new (task, pixels->width, pixels->height);
  g_autofree guint8    *is_band = fill_grid_new (task, things->all.grid, 1);
  g_autofree FillPlace *columns = fill_alloc0 (task, (gsize) across.length, sizeof *columns);
  g_autofree guint8    *strip = fill_alloc0 (task, FILL_BLOCK * pixels->bpp, (gsize) across.length);
  g_auto (FillList) own = FILL_LIST (task, FillRun);

  if (task->error)
    return objects;

  FILL_FOREACH_SIDE (&things->all, run, square, beside)
    is_band[square] = is_band[beside] = TRUE;
  for (gint i = 0; i < across.length; i++)
    columns[i] = fill_axis_locate (across, across.start + i);

  for (gint y = down.start; y < down.start + down.length && fill_task_tick (task); y++)
    {
      const guint8 *pixel = fill_read_line (&heights->squares, pixels, y, strip);
      FillPlace     row = fill_axis_locate (down, y);
      gint          first = fill_axis_locate (coarse->down, y).own;

      for (gint i = 0, x = across.start; i < across.length; i++, x++, pixel += pixels->bpp)
        {
          gint    square = row.own + columns[i].own;
          guint32 label = things->all.labels[square];
          gfloat  needed = 0.0f;

          if (is_band[square] || (label && ! things->levels[square]))
            label = find_label (things, heights, columns[i], row, level, &needed);
          if (label)
            fill_runs_add_pixel (parts, x, y, label - 1);
          if (label && needed > 0.0f)
            needed -= (gfloat) fill_way_measure (&heights->way,
                                                 first + fill_axis_locate (coarse->across, x).own,
                                                 fill_vector_load (pixels->format, pixel));
          if (label && needed <= 0.0f)
            fill_runs_add_pixel (&own, x, y, label - 1);
        }
    }
  draw_without_crumbs (things, heights->squares.scale, &own, objects);

  return fill_bitmap_settle (objects);
}
