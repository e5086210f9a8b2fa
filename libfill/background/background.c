/* The order of the steps that find a background. */

#include "background/background.h"

FillBackground *
fill_background_new (FillTask *task, FillPixels *pixels, const FillBackgroundOptions *options)
{
  FillBackground *background = g_new0 (FillBackground, 1);
  FillRect        area = options->area;
  /* Even a small scan needs some averaging, to show its light through its grain. */
  gint scale = MAX ((MAX (area.width, area.height) + SQUARES_A_SIDE - 1) / SQUARES_A_SIDE,
                    MAX (area.width, area.height) > 64 ? 2 : 1);

  *background =
    (FillBackground) { pixels, *options,
                       .copy = fill_copy_new (task, pixels, area, options->inside, scale) };
  if (background->copy)
    {
      background->grid = background->copy->squares.grid;
      background->kinds = fill_realloc (task, NULL, fill_grid_count (background->grid), 1);
    }
  if (background->kinds)
    {
      memcpy (background->kinds, background->copy->is_inside, fill_grid_count (background->grid));
      fill_background_find_paper (task, background);
    }
  if (! task->error)
    fill_background_find_surface (task, background);
  if (! task->error)
    fill_background_find_levels (task, background);
  fill_show_step (task, "background", FILL_STEP_BACKGROUND, background);
  if (task->error)
    g_clear_pointer (&background, fill_background_free);

  return background;
}
