/* The order of the steps that find a background. */

#include "background/background.h"

FillBackground *
fill_background_new (FillTask *task, FillPixels *pixels, const FillBackgroundOptions *options)
{
  FillBackground *model =
    g_memdup2 (&(FillBackground) { pixels, .options = *options }, sizeof *model);
  gint side = MAX (options->area.width, options->area.height);
  /* Even a small scan needs some averaging, to show its light through its grain. */
  gint scale = MAX ((side + SQUARES_A_SIDE - 1) / SQUARES_A_SIDE, side > 64 ? 2 : 1);

  model->copy = fill_copy_new (task, pixels, options->area, options->inside, scale, -1);
  if (! task->error)
    fill_background_find_paper (task, model);
  if (! task->error)
    fill_background_find_surface (task, model);
  if (! task->error)
    fill_background_find_levels (task, model);
  fill_show_step (task, "background", FILL_STEP_BACKGROUND, model);
  if (task->error)
    g_clear_pointer (&model, fill_background_free);

  return model;
}

void
fill_background_free (FillBackground *model)
{
  fill_copy_free (model->copy);
  g_free (model->kinds);
  g_free (model->lows);
  g_free (model->highs);
  g_free (model->shade);
  g_free (model);
}
