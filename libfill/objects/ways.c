/* The ways in which objects may stand out from their ground. */

#include "objects/contest.h"

static inline FillVector
get_tint (FillVector color)
{
  /* Near black, a tint is only grain. */
  color += 8 * FILL_LEVEL;

  return color / fill_vector_sum (color);
}

static inline gfloat
get_distance (FillVector one, FillVector other)
{
  return sqrtf (fill_vector_sum ((one - other) * (one - other)) / 3);
}

static inline gfloat
get_contrast (const FillWay *way, gsize square, FillVector color)
{
  if (way->kind == FILL_WAY_BACKGROUND)
    return fill_background_contrast (way->background, square, color);
  if (way->kind == FILL_WAY_ALONG)
    return fill_vector_sum (color * way->color);

  return way->kind == FILL_WAY_TINT ? 2 * get_distance (get_tint (color), get_tint (way->color))
                                    : get_distance (color, way->color);
}

void
fill_way_measure (const FillWay *way, const gint *xs, gint y, const FillVector *colors, gint count,
                  guint16 *heights)
{
  const FillCopy *copy = way->copy;
  FillVector      gain = { copy->gain, copy->gain, copy->gain, 1.0f };
  gint            first = copy->rows[y - copy->squares.down.start];

  for (gint i = 0; i < count; i++)
    {
      gsize  square = (gsize) first + (gsize) copy->columns[xs[i] - copy->squares.across.start];
      gfloat height = (get_contrast (way, square, colors[i] * gain) -
                       (way->ground ? way->ground[square] : 0.0f)) *
                        (255 * FILL_HEIGHT_LEVEL) +
                      FILL_HEIGHT_ZERO;

      heights[i] = (guint16) (! copy->is_inside[square] && ! way->background->options.inside ? 0.0f
                              : height > 1.0f ? MIN (height + 0.5f, FILL_N_HEIGHTS - 1)
                                              : 1.0f);
    }
}

/* The median of each channel along the picture's rim, or over @all of it. */
static FillVector
get_rim_color (const FillCopy *copy, gboolean all)
{
  guint      counts[3][512] = { 0 }, total = 0;
  FillVector color = { 0 };
  gsize      sides[4];

  for (gsize square = 0; square < fill_grid_count (copy->squares.grid); square++)
    {
      gboolean is_rim = all;

      fill_grid_get_sides (copy->squares.grid, square, sides);
      for (gint side = 0; side < 4; side++)
        is_rim |= sides[side] == square || ! copy->is_inside[sides[side]];
      for (gint c = 0; c < 3 && is_rim && copy->is_inside[square]; c++)
        counts[c][(gint) CLAMP (copy->means[square][c] / copy->gain * 511, 0, 511)]++;
      total += (guint) (is_rim && copy->is_inside[square]);
    }
  for (gint c = 0; c < 3; c++)
    for (guint i = 0, seen = 0; 2 * seen < total; seen += counts[c][i++])
      color[c] = (gfloat) i / 511 * copy->gain;

  return color;
}

void
fill_way_prepare (FillTask *task, FillWay *way, const FillCopy *copy,
                  const FillBackground *background)
{
  FillGrid grid = copy->squares.grid;
  gsize    n_squares = fill_grid_count (grid);
  gint     radius = MAX (grid.width, grid.height) /
                  (background->options.purpose == FILL_FOR_INK ? SIDES_PER_INK : SIDES_PER_SOLID) +
                1;
  g_autofree FillVector *ground = NULL;

  way->background = background;
  way->copy = way->kind == FILL_WAY_BACKGROUND ? background->copy : copy;
  if (way->kind >= FILL_WAY_TINT)
    way->color = get_rim_color (copy, way->is_local);
  if (! way->is_local || way->kind >= FILL_WAY_TINT)
    return;

  ground = fill_realloc (task, NULL, n_squares, sizeof *ground);
  way->ground = fill_alloc0 (task, n_squares, sizeof *way->ground);
  if (! ground || ! way->ground)
    return;

  for (gsize square = 0; square < n_squares; square++)
    ground[square] = (FillVector) { get_contrast (way, square, copy->means[square]) };
  fill_grid_blur (task, grid, ground, 1);
  fill_grid_spread (task, grid, ground, radius, -1.0f);
  fill_grid_spread (task, grid, ground, radius, 1.0f);
  /* Else the square window would leave four caps of a disc that is wider than it. */
  fill_grid_blur (task, grid, ground, radius / 2);
  for (gsize square = 0; square < n_squares; square++)
    way->ground[square] = ground[square][0];
}
