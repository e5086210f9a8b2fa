/* Measures how far the background itself strays from its surface, and how far the marks do. */

#include "background/background.h"

#define N_PARTS 8 /* along each side of the picture */

static gfloat
get_level (const guint *counts, gdouble share, gfloat min)
{
  return fill_from_height (fill_get_quantile (counts, share, fill_to_height (min), FILL_N_HEIGHTS));
}

/* The contrast that @share of the @values stay under in a quiet part of the grid, since grain and
 * ruling are everywhere. Values of 0 are left out, and so are parts that have few others. */
static gfloat
get_quiet_level (FillGrid grid, const guint16 *values, gdouble share)
{
  guint levels[FILL_N_HEIGHTS] = { 0 };

  for (gint i = 0, w = grid.width, h = grid.height; i < N_PARTS * N_PARTS; i++)
    {
      guint part[FILL_N_HEIGHTS] = { 0 }, count = 0;

      for (gint y = i / N_PARTS * h / N_PARTS; y < (i / N_PARTS + 1) * h / N_PARTS; y++)
        for (gint x = i % N_PARTS * w / N_PARTS; x < (i % N_PARTS + 1) * w / N_PARTS; x++, count++)
          part[values[y * w + x]]++;
      levels[fill_to_height (get_level (part, share, 0.0f))] += part[0] < MOSTLY * count;
    }

  return get_level (levels, BARELY, 0.0f);
}

void
fill_background_find_levels (FillTask *task, FillBackground *model)
{
  const FillCopy        *copy = model->copy;
  g_autofree guint16    *contrasts = fill_grid_new (task, copy->grid, sizeof *contrasts);
  g_autofree FillVector *near = fill_grid_new (task, copy->grid, sizeof *near);
  guint  all[FILL_N_HEIGHTS] = { 0 }, clutter[FILL_N_HEIGHTS] = { 0 }, n_marks[2] = { 0 };
  gfloat parting, texture, level, roughness = 0.0f;

  if (task->error)
    return;

  FILL_FOREACH_INSIDE (copy, square)
    n_marks[fill_vector_sum (copy->samples[square] - model->highs[square]) > 0.0f] +=
      fill_background_contrast (model, square, copy->samples[square]) > STRONG_LEVEL / 2;
  if (! model->is_flat && model->options.purpose != FILL_FOR_CUTTING)
    model->sign =
      n_marks[1] > ONE_WAY * n_marks[0] ? 1.0f : -(gfloat) (n_marks[0] > ONE_WAY * n_marks[1]);

  FILL_FOREACH_INSIDE (copy, square)
    {
      near[square][0] = fminf (fill_background_contrast (model, square, copy->samples[square]), 1);
      all[contrasts[square] = fill_to_height (roundf (near[square][0] * 255) / 255)]++;
      roughness += fill_vector_reach (copy->samples[square] - copy->means[square]);
    }
  parting = fill_from_height (fill_find_parting (all, 0));
  model->grain = GRAIN_TIMES * get_quiet_level (copy->grid, contrasts, 0.5);

  /* Clutter is what is fainter than the marks and away from their rims: ruling, stains, or the
   * writing on the back of a page. On a page full of marks no part is quiet, so they set a limit.
   */
  fill_grid_filter (task, copy->grid, near, 2, FILL_HIGHEST);
  FILL_FOREACH_INSIDE (copy, square)
    clutter[contrasts[square] = near[square][0] < parting ? contrasts[square] : 0]++;
  texture = TEXTURE_TIMES * get_quiet_level (copy->grid, contrasts, 0.98);
  level = MAX (model->grain, LEAST_LEVEL);
  model->ink = get_level (all, MOSTLY, MAX (MIN (texture, parting), level));
  model->level = MAX (level, MIN (texture, (gfloat) PARTLY * model->ink));
  parting = MIN (parting, GRAIN_TIMES * get_level (clutter, NEARLY, 0.0f));
  model->strong = model->is_blank ? model->level : MAX (parting, (gfloat) MOSTLY * level);

  /* In noise, unlike a scene, neighboring pixels differ widely. */
  model->is_scant |= model->grain > STRONG_LEVEL;
  model->is_noise =
    model->grain > STRONG_LEVEL && roughness > LEAST_LEVEL * (gfloat) copy->n_squares;
}
