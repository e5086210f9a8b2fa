/* The ways in which objects may stand out from their ground. */

#include "objects/contest.h"

/* For the guesses that look along one direction of color. */
static const FillVector directions[FILL_N_GUESSES] = {
  [FILL_GUESS_DARK] = { -0.33f, -0.34f, -0.33f },
  [FILL_GUESS_VERY_DARK] = { -0.33f, -0.34f, -0.33f },
  [FILL_GUESS_LIGHT] = { 0.33f, 0.34f, 0.33f },
  [FILL_GUESS_VERY_LIGHT] = { 0.33f, 0.34f, 0.33f },
  [FILL_GUESS_RED] = { 1.0f, -1.0f, 0.0f },
  [FILL_GUESS_YELLOW] = { 0.5f, 0.5f, -1.0f },
  [FILL_GUESS_GREEN] = { -1.0f, 1.0f, 0.0f },
  [FILL_GUESS_BLUE] = { -0.5f, -0.5f, 1.0f },
};

/* Near black, a tint is only grain. */
#define TINT(color) (2 * ((color) + 2 * CALM_STEP) / (fill_vector_sum (color) + 6 * CALM_STEP))

static inline gfloat
get_contrast (const FillWay *way, gssize square, FillVector color)
{
  if (way->guess == FILL_GUESS_BACKGROUND)
    return fill_background_contrast (way->model, square, color);
  if (way->guess < FILL_GUESS_TINT)
    return fill_vector_sum (color * directions[way->guess]);

  color = way->guess == FILL_GUESS_TINT ? TINT (color) - TINT (way->color) : color - way->color;

  return sqrtf (fill_vector_sum (color * color) / 3);
}

guint16
fill_way_measure (const FillWay *way, gint square, FillVector color)
{
  gfloat ground = way->ground ? way->ground[square][0] : 0.0f;

  return fill_to_height (get_contrast (way, square, color * way->model->copy->gains) - ground);
}

void
fill_way_prepare (FillTask *task, FillWay *way)
{
  const FillCopy *copy = way->model->copy;
  gint sides = way->model->options.purpose == FILL_FOR_INK ? SIDES_PER_STROKE : SIDES_PER_SOLID;
  gint radius = 1 + MAX (copy->grid.width, copy->grid.height) / sides;

  /* Beside dark lines, paper is lighter than the ground nearby, and a cut-out would keep it. */
  if (way->guess >= FILL_GUESS_TINT)
    way->color =
      fill_copy_get_median (copy, copy->means, copy->places, way->is_local ? 1 : FILL_AT_RIM);
  else if (way->is_local && way->model->options.purpose != FILL_FOR_CUTTING)
    way->ground = fill_grid_new (task, copy->grid, sizeof *way->ground);

  for (gssize square = 0; square < copy->n_squares && way->ground; square++)
    way->ground[square][0] = get_contrast (way, square, copy->means[square]);
  fill_grid_filter (task, copy->grid, way->ground, 1, FILL_MEAN);
  fill_grid_filter (task, copy->grid, way->ground, radius, FILL_LOWEST);
  fill_grid_filter (task, copy->grid, way->ground, radius, FILL_HIGHEST);
  /* Else the square window would leave four caps of a disc that is wider than it. */
  fill_grid_filter (task, copy->grid, way->ground, radius / 2, FILL_MEAN);
}
