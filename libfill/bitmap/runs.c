/* Cuts a bitmap into runs, groups the runs into connected pieces, and measures the pieces. */

#include "bitmap/runs.h"

#include <math.h>

#include "core/sets.h"

void
fill_runs_read (FillList *runs, FillBitmap *bitmap)
{
  for (gint y = 0; y < bitmap->height && fill_task_tick (bitmap->task); y++)
    for (gint x = fill_bitmap_next (bitmap, 0, y, TRUE); x < bitmap->width;
         x = fill_bitmap_next (bitmap, x, y, TRUE))
      {
        FillRun run = { y, x, fill_bitmap_next (bitmap, x, y, FALSE), 0 };

        fill_list_push (runs, &run);
        x = run.x1;
      }
}

/* Moves *@above on to the first run of the row above @run that it can touch. */
static inline const FillRun *
find_above (const FillRun **above, const FillRun *run, gint slack)
{
  while ((*above)->y < run->y - 1 || ((*above)->y == run->y - 1 && (*above)->x1 + slack <= run->x0))
    ++*above;

  return *above;
}

static guint
number (FillList *runs, gboolean diagonal, gboolean only_alike)
{
  g_autofree guint *parents = runs->length > 0 ? fill_sets_new (runs->task, runs->length) : NULL;
  FillRun          *first = (gpointer) runs->items;
  const FillRun    *above = first;
  guint             n_pieces = 0;

  if (! parents)
    {
      runs->length = 0;
      return 0;
    }

  FILL_FOREACH_RUN (runs, run)
    for (const FillRun *other = find_above (&above, run, diagonal);
         other->y < run->y && other->x0 < run->x1 + diagonal; other++)
      if (! only_alike || run->piece == other->piece)
        fill_sets_join (parents, (guint) (run - first), (guint) (other - first));

  for (guint i = 0; i < runs->length; i++)
    first[i].piece = parents[i] == i ? n_pieces++ : first[parents[i]].piece;

  return n_pieces;
}

guint
fill_runs_number (FillList *runs, gboolean diagonal)
{
  return number (runs, diagonal, FALSE);
}

guint
fill_runs_number_alike (FillList *runs, gboolean diagonal)
{
  return number (runs, diagonal, TRUE);
}

FillForm *
fill_runs_measure (const FillList *runs, guint n_pieces)
{
  FillForm      *forms = fill_alloc0 (runs->task, MAX (n_pieces, 1), sizeof *forms);
  const FillRun *above = (gpointer) runs->items;

  if (! forms)
    return NULL;

  FILL_FOREACH_RUN (runs, run)
    {
      FillForm *form = &forms[run->piece];
      gint      length = run->x1 - run->x0, shared = 0;
      gdouble   middle = (run->x0 + run->x1 - 1.0) / 2.0;

      for (const FillRun *other = find_above (&above, run, 0);
           other->y < run->y && other->x0 < run->x1; other++)
        shared +=
          other->piece == run->piece ? MIN (run->x1, other->x1) - MAX (run->x0, other->x0) : 0;

      form->area += (guint) length;
      form->perimeter += (guint) (2 + 2 * (length - shared));
      form->bounds = fill_rect_union (form->bounds, (FillRect) { run->x0, run->y, length, 1 });
      form->x += length * middle;
      form->y += (gdouble) length * run->y;
      form->xx += length * (middle * middle + (gdouble) length * length / 12.0);
      form->xy += length * middle * run->y;
      form->yy += length * ((gdouble) run->y * run->y + 1.0 / 12.0);
    }

  return forms;
}

void
fill_runs_put (const FillList *runs, const guint8 *chosen, FillBitmap *bitmap, gboolean value)
{
  FILL_FOREACH_RUN (runs, run)
    if (chosen[run->piece])
      fill_bitmap_put_span (bitmap, run->y, run->x0, run->x1 - 1, value);
}

gdouble
fill_form_get_fullness (const FillForm *form)
{
  gdouble area = (gdouble) form->area, x = form->x / area, y = form->y / area;
  gdouble xx = form->xx / area - x * x, xy = form->xy / area - x * y, yy = form->yy / area - y * y;

  return area / (4.0 * G_PI * sqrt (MAX (xx * yy - xy * xy, 1.0 / 144.0)));
}
