/* Numbers pieces by runs: each run of one value is a set, joined to the like runs above it. */

#include "core/sets.h"
#include "measure/measure.h"
#include "pixels/pixels.h"

typedef struct
{
  gint  y, x0, x1; /* x1 is past the end */
  guint n_above;   /* the runs of the same value that it touches in the row above */
} Run;

typedef struct
{
  FillPieces *pieces;
  FillList    runs, parents;
  gsize       bpp;
} Numbering;

void
fill_pieces_clear (FillPieces *pieces)
{
  g_clear_pointer (&pieces->seams, fill_bitmap_unref);
  g_clear_pointer (&pieces->bitmap, fill_bitmap_unref);
  g_clear_pointer (&pieces->map, g_free);
}

static void
cut_row (Numbering *numbering, gint y, const guint8 *values)
{
  FillBitmap *bitmap = numbering->pieces->bitmap;
  gsize       bpp = numbering->bpp;

  for (gint x = fill_bitmap_next (bitmap, 0, y, TRUE); x < bitmap->width;
       x = fill_bitmap_next (bitmap, x, y, TRUE))
    for (gint end = fill_bitmap_next (bitmap, x, y, FALSE); x < end;)
      {
        Run   run = { y, x, x + 1, 0 };
        guint own = (guint) numbering->runs.length;

        while (run.x1 < end &&
               fill_pixel_equal (values + (gsize) x * bpp, values + (gsize) run.x1 * bpp, bpp))
          run.x1++;
        x = run.x1;
        if (fill_list_push (&numbering->parents, &own))
          fill_list_push (&numbering->runs, &run);
      }
}

/* The row's runs start at @first, and those of the row above at @above. A root is a set's first
 * run. */
static void
join_row (Numbering *numbering, gsize above, gsize first, const guint8 *values, gsize stride)
{
  Run   *runs = fill_list_items (&numbering->runs);
  guint *parents = fill_list_items (&numbering->parents);
  gint   slack = numbering->pieces->diagonal ? 1 : 0;
  gsize  bpp = numbering->bpp;

  for (gsize i = first; i < numbering->runs.length; i++)
    {
      while (above < first && runs[above].x1 + slack <= runs[i].x0)
        above++;

      for (gsize k = above; k < first && runs[k].x0 < runs[i].x1 + slack; k++)
        if (fill_pixel_equal (values + (gsize) runs[i].x0 * bpp,
                              values - stride + (gsize) runs[k].x0 * bpp, bpp))
          {
            guint a = fill_root (parents, (guint) i), b = fill_root (parents, (guint) k);

            parents[MAX (a, b)] = MIN (a, b);
            runs[i].n_above++;
          }
    }
}

static void
find_runs (Numbering *numbering, FillPixels *values)
{
  FillTask          *task = numbering->runs.task;
  gsize              stride = (gsize) values->width * values->bpp, above = 0;
  g_autofree guint8 *strip = fill_alloc0 (task, FILL_BLOCK + 1, stride); /* with the row above */

  for (gint y = 0; strip && y < values->height && fill_task_tick (task); y++)
    {
      guint8 *row = strip + (gsize) (y % FILL_BLOCK + 1) * stride;
      gsize   first = numbering->runs.length;

      if (y % FILL_BLOCK == 0)
        {
          memcpy (strip, strip + FILL_BLOCK * stride, stride);
          fill_pixels_read (
            values, (FillRect) { 0, y, values->width, MIN (FILL_BLOCK, values->height - y) }, row,
            stride);
        }

      cut_row (numbering, y, row);
      if (numbering->runs.length > first && ! task->error)
        join_row (numbering, above, first, row, stride);
      above = first;
    }
}

/* Counts holes by Euler's formula: each run adds a piece, and each contact with a run above either
 * joins two pieces or closes a hole. */
static void
add_run (FillObject *object, Run run)
{
  gint length = run.x1 - run.x0;

  object->area += (guint) length;
  object->bounds = fill_rect_union (object->bounds, (FillRect) { run.x0, run.y, length, 1 });
  object->centroid_x += length * (run.x0 + run.x1 - 1.0) / 2.0;
  object->centroid_y += (gdouble) length * run.y;
  object->holes += (guint64) run.n_above - 1;
}

void
fill_pieces_number (FillPieces *pieces, FillPixels *values, FillList *objects)
{
  FillBitmap *bitmap = fill_bitmap_settle (pieces->bitmap);
  FillTask   *task = bitmap->task;
  Numbering   numbering = { pieces, FILL_LIST (task, Run), FILL_LIST (task, guint), values->bpp };

  pieces->map = fill_alloc0 (task, (gsize) bitmap->height,
                             (gsize) MAX (bitmap->width, 1) * sizeof *pieces->map);
  if (! task->error)
    find_runs (&numbering, values);

  for (gsize i = 0; i < numbering.runs.length && fill_task_tick (task); i++)
    {
      Run    run = fill_list_at (&numbering.runs, Run, i);
      guint *numbers = fill_list_items (&numbering.parents);

      /* A parent comes first, and has its number by now. */
      if (numbers[i] != i)
        numbers[i] = numbers[numbers[i]];
      else if (fill_list_push (objects, (&(FillObject) { .first = { run.x0, run.y }, .holes = 1 })))
        numbers[i] = (guint) objects->length;
      else
        break;

      add_run (&fill_list_at (objects, FillObject, numbers[i] - 1), run);
      for (gint x = run.x0; x < run.x1; x++)
        pieces->map[(gsize) run.y * (gsize) bitmap->width + (gsize) x] = numbers[i];
    }

  for (gsize i = 0; i < objects->length && ! task->error; i++)
    {
      FillObject *object = &fill_list_at (objects, FillObject, i);

      object->centroid_x /= (gdouble) object->area;
      object->centroid_y /= (gdouble) object->area;
      object->touches_edge = fill_rect_touches_edge (object->bounds, bitmap);
    }

  fill_list_clear (&numbering.runs);
  fill_list_clear (&numbering.parents);
}
