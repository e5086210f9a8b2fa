/* Gives each square the box of colors that the background has there: a range for each channel.
 *
 * A smooth surface is fitted to the paper, and continued under the marks. The box holds its colors
 * for a few squares round, so where two backgrounds meet it holds both, and all their mixes. */

#include "background/background.h"

/* Finds how much light the shadows take, by comparing @surface with one that is fitted only to the
 * paper beyond their faint fringes. */
static void
find_shade (FillTask *task, FillBackground *model, const FillVector *surface)
{
  const FillCopy        *copy = model->copy;
  g_autofree FillVector *near = fill_grid_new (task, copy->grid, sizeof *near);
  g_autofree guint8     *is_lit = fill_grid_new (task, copy->grid, 1);
  g_autofree FillVector *lit = NULL;

  model->shade = fill_grid_new (task, copy->grid, sizeof *model->shade);
  for (gssize i = 0; i < copy->n_squares && ! task->error; i++)
    near[i][0] = (gfloat) (model->kinds[i] == FILL_IS_SHADOW || model->is_flat);
  fill_grid_filter (task, copy->grid, near,
                    MAX (copy->grid.width, copy->grid.height) / SIDES_PER_SOLID / 2, FILL_HIGHEST);
  for (gssize i = 0; i < copy->n_squares && ! task->error; i++)
    is_lit[i] = model->kinds[i] == FILL_IS_PAPER && near[i][0] == 0.0f;

  lit = fill_grid_fill_in (task, copy->grid, copy->means, is_lit, TRUE, BOX_RADIUS);
  for (gssize i = 0; i < copy->n_squares && ! task->error; i++)
    {
      gfloat light = fill_vector_sum (lit[i][3] > 0.5f ? lit[i] : model->color) + 1e-6f;

      model->shade[i] = near[i][0] * CLAMP (1 - fill_vector_sum (surface[i]) / light, 0, 1);
    }
}

void
fill_background_find_surface (FillTask *task, FillBackground *model)
{
  const FillCopy *copy = model->copy;
  const guint8   *kinds = model->kinds;
  FillVector      usual = fill_copy_get_median (copy, copy->samples, kinds, FILL_IS_PAPER);
  gfloat          slack = model->options.shadows ? 2 * FILL_LEVEL : STRONG_LEVEL,
         light = fill_vector_reach (usual);
  gint                   radius = model->options.purpose == FILL_FOR_MEASURING ? 0 : BOX_RADIUS;
  g_autofree FillVector *surface = NULL;
  gdouble                n_spare = 0.0;

  FILL_FOREACH_INSIDE (copy, square)
    if (kinds[square] == FILL_IS_PAPER)
      {
        if (model->options.purpose == FILL_FOR_INK)
          light = MAX (light, fill_vector_reach (copy->means[square]));
        n_spare += (fill_vector_reach (copy->samples[square] - usual) < 1.5f * FILL_LEVEL) - MOSTLY;
      }
  model->paper = fill_vector_to_color ((model->color = usual) / copy->gains);
  model->is_flat = n_spare >= 0.0;

  /* The paper is smoothed, so that faint marks do not print through. */
  surface = fill_grid_fill_in (task, copy->grid, copy->means, kinds, FILL_IS_SHADOW,
                               model->options.shadows && model->is_flat ? 0 : BOX_RADIUS / 2);
  model->lows = fill_grid_copy (task, copy->grid, copy->means);
  if (model->options.shadows == FILL_SHADOWS_SEE_THROUGH)
    find_shade (task, model, surface);

  /* A flat background has its one color, but in shadows and on a second surface. Paper that is far
   * from a smooth one lies at a step between two, and keeps its own. */
  for (gssize i = 0; i < copy->n_squares && ! task->error; i++)
    if (model->is_flat || kinds[i] < FILL_IS_SHADOW ||
        fill_vector_reach (copy->means[i] - surface[i]) <= 2 * CALM_STEP)
      model->lows[i] =
        model->is_flat && fill_vector_reach (surface[i] - usual) < slack ? usual : surface[i];
  model->highs = task->error ? NULL : fill_grid_copy (task, copy->grid, model->lows);
  fill_grid_filter (task, copy->grid, model->lows, radius, FILL_LOWEST);
  fill_grid_filter (task, copy->grid, model->highs, radius, FILL_HIGHEST);

  /* On light paper, marks lose contrast where the light is dim. Beside a sheet they have none. */
  for (gssize i = 0; i < copy->n_squares && model->highs; i++)
    model->highs[i][3] =
      (gfloat) (kinds[i] || model->options.inside) *
      (light < 0.45f * copy->gain ? 1 : light / MAX (fill_vector_reach (surface[i]), light / 3));
}
