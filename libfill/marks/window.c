/* A small copy of the picture round a mark, in patches of one color (Achanta and others, 2012). */

#include "marks/piece.h"

#define N_ROUNDS 3

typedef struct
{
  FillVector color;
  gfloat     x, y, count;
} Middle;

FillVector
fill_window_convert (const FillWindow *window, FillVector color)
{
  color *= window->copy->gains;

  return (FillVector) { fill_vector_sum (color) / 3, HUE_WEIGHT * (color[0] - color[1]),
                        HUE_WEIGHT * ((color[0] + color[1]) / 2 - color[2]), color[3] };
}

void
fill_window_claim (FillWindow *window, gssize square, gint reach, FillVector color, guint32 patch)
{
  FillGrid  grid = window->copy->grid;
  FillPoint at = { (gint) (square % grid.width), (gint) (square / grid.width) };
  FillRect  near =
    fill_rect_intersect (grid, fill_rect_widen ((FillRect) { at.x, at.y, 1, 1 }, reach));
  gfloat weight = PATCH_COLOR * PATCH_COLOR / (gfloat) (window->step * window->step);

  for (gint y = near.y; y < near.y + near.height; y++)
    for (gint x = near.x, i = y * grid.width + x; x < near.x + near.width; x++, i++)
      {
        gfloat misfit = fill_squared_apart (window->copy->means[i], color) +
                        weight * (gfloat) ((x - at.x) * (x - at.x) + (y - at.y) * (y - at.y));

        if (misfit <= window->misfits[i])
          {
            window->misfits[i] = misfit;
            window->patches[i] = patch;
          }
      }
}

/* The patches start as the cells of a lattice. In each round they move to their middles, and claim
 * the squares anew. */
static void
divide (FillTask *task, FillWindow *window)
{
  FillGrid           grid = window->copy->grid;
  gint               step = window->step, columns = (grid.width + step - 1) / step;
  guint              n_patches = (guint) (columns * ((grid.height + step - 1) / step));
  g_autofree Middle *middles = fill_alloc0 (task, n_patches, sizeof *middles);

  for (gint round = 0; round < N_ROUNDS && middles; round++)
    {
      memset (middles, 0, n_patches * sizeof *middles);
      for (gint y = 0, i = 0; y < grid.height; y++)
        for (gint x = 0; x < grid.width; x++, i++)
          {
            Middle *middle;

            if (round == 0)
              window->patches[i] = (guint32) (y / step * columns + x / step);
            middle = &middles[window->patches[i]];
            *middle = (Middle) { middle->color + window->copy->means[i], middle->x + (gfloat) x,
                                 middle->y + (gfloat) y, middle->count + 1 };
            window->misfits[i] = INFINITY;
          }

      for (guint i = 0; i < n_patches; i++)
        if (middles[i].count > 0)
          fill_window_claim (window,
                             (gssize) (middles[i].y / middles[i].count + 0.5f) * grid.width +
                               (gssize) (middles[i].x / middles[i].count + 0.5f),
                             step, middles[i].color / middles[i].count, i);
    }
}

void
fill_window_move (FillTask *task, FillWindow *window, FillPixels *art, FillRect area)
{
  gint      scale = (MAX (area.width, area.height) + WINDOW_SIDE - 1) / WINDOW_SIDE;
  FillCopy *copy;

  if (window->copy && memcmp (&area, &window->area, sizeof area) == 0)
    return;

  fill_window_clear (window);
  copy = fill_copy_new (task, art, area, NULL, scale, 0);
  *window =
    (FillWindow) { area, copy, MAX ((gint) round (sqrt ((gdouble) copy->n_squares / N_PATCHES)), 2),
                   fill_grid_new (task, copy->grid, sizeof *window->patches),
                   fill_grid_new (task, copy->grid, sizeof *window->misfits) };
  if (task->error)
    return;

  for (gssize i = 0; i < copy->n_squares; i++)
    copy->means[i] = fill_window_convert (window, copy->means[i] / copy->gains);
  divide (task, window);
}

void
fill_window_clear (FillWindow *window)
{
  g_clear_pointer (&window->copy, fill_copy_free);
  g_clear_pointer (&window->patches, g_free);
  g_clear_pointer (&window->misfits, g_free);
}
