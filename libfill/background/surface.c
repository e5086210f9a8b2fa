/* Gives each square the box of colors that the background has there: a range for each channel.
 *
 * A smooth surface is fitted to the paper, and continued under the marks. The box holds the colors
 * of that surface for a few squares round, so that where two backgrounds meet it holds both, and
 * all their mixes. */

#include <stdlib.h>

#include "background/background.h"

static gint
compare_floats (gconstpointer a, gconstpointer b)
{
  return (*(const gfloat *) a > *(const gfloat *) b) - (*(const gfloat *) a < *(const gfloat *) b);
}

/* Sets the background's usual color, from some of its samples, and whether it has no other. */
static void
find_usual_color (FillBackground *background)
{
  gfloat values[3][1024];
  gsize  n_squares = fill_grid_count (background->grid), n_paper = 0, count = 0, n_same = 0;

  for (gsize square = 0; square < n_squares; square++)
    n_paper += background->kinds[square] == FILL_SQUARE_PAPER;

  for (gsize square = 0, seen = 0; square < n_squares; square++)
    if (background->kinds[square] == FILL_SQUARE_PAPER &&
        seen++ % (1 + n_paper / G_N_ELEMENTS (values[0])) == 0)
      {
        for (gint c = 0; c < 3; c++)
          values[c][count] = background->copy->samples[square][c];
        count++;
      }

  background->color = (FillVector) { 0.0f, 0.0f, 0.0f, 1.0f };
  for (gint c = 0; c < 3 && count > 0; c++)
    {
      qsort (values[c], count, sizeof (gfloat), compare_floats);
      background->color[c] = values[c][count / 2];
    }

  for (gsize square = 0; square < n_squares; square++)
    n_same +=
      background->kinds[square] == FILL_SQUARE_PAPER &&
      fill_vector_reach (background->copy->samples[square] - background->color) < 1.5f * FILL_LEVEL;
  background->is_flat = (gfloat) n_same >= FLAT_SHARE * (gfloat) n_paper;
}

/* Fits a smooth surface to the squares whose kind has its bit set in @kinds, except those that are
 * set in @left_out. Returns NULL without memory. */
static FillVector *
lay_surface (FillTask *task, const FillBackground *background, guint kinds,
             const FillVector *left_out)
{
  gsize       n_squares = fill_grid_count (background->grid);
  FillVector *surface = fill_alloc0 (task, n_squares, sizeof *surface);

  for (gsize square = 0; square < n_squares && surface; square++)
    if (kinds >> background->kinds[square] & 1 && ! (left_out && left_out[square][0] > 0.0f))
      surface[square] =
        (FillVector) { background->copy->means[square][0], background->copy->means[square][1],
                       background->copy->means[square][2], 1.0f };
  if (surface)
    fill_grid_fill_in (task, background->grid, surface,
                       kinds >> FILL_SQUARE_SHADOW && background->is_flat ? 0 : SMOOTHING);

  return surface;
}

/* Finds how much light the shadows take, by comparing @surface with one that is fitted only to the
 * paper far from any shadow. */
static void
find_shade (FillTask *task, FillBackground *background, const FillVector *surface)
{
  gsize                  n_squares = fill_grid_count (background->grid), n_lit = 0;
  g_autofree FillVector *near = fill_alloc0 (task, n_squares, sizeof *near);
  g_autofree FillVector *lit = NULL;

  if (! near)
    return;

  for (gsize square = 0; square < n_squares; square++)
    near[square][0] = (gfloat) (background->kinds[square] == FILL_SQUARE_SHADOW);
  fill_grid_spread (task, background->grid, near,
                    MAX (background->grid.width, background->grid.height) / SIDES_PER_FRINGE, 1.0f);
  for (gsize square = 0; square < n_squares; square++)
    n_lit += background->kinds[square] == FILL_SQUARE_PAPER && near[square][0] == 0.0f;

  lit = lay_surface (task, background, 1 << FILL_SQUARE_PAPER, n_lit > 0 ? near : NULL);
  background->shade = fill_alloc0 (task, n_squares, sizeof *background->shade);
  for (gsize square = 0; square < n_squares && lit && background->shade; square++)
    if (near[square][0] > 0.0f || background->is_flat)
      background->shade[square] = (gfloat) fill_unit (
        (gdouble) (1.0f -
                   fill_vector_sum (surface[square]) /
                     MAX (fill_vector_sum (background->is_flat ? background->color : lit[square]),
                          FILL_LEVEL)));
}

/* Sets @surface to the one color of a flat background, except where it is plainly another surface
 * or is in shadow. */
static void
flatten (FillBackground *background, FillVector *surface)
{
  for (gsize square = 0; square < fill_grid_count (background->grid); square++)
    if (background->options.shadows == FILL_SHADOWS_KEEP
          ? fill_vector_reach (surface[square] - background->color) < OTHER_SURFACE
          : fill_vector_reach (surface[square] - background->color) < 2 * FILL_LEVEL)
      surface[square] = background->color;
}

/* Sets the alphas of the square's box. That of the low corner is the factor by which a shadow may
 * darken the square, and that of the high corner multiplies its contrast. */
static void
set_light (FillBackground *background, gsize square, FillVector surface)
{
  gfloat most = fill_vector_reach (surface);
  gfloat usual = fill_vector_reach (background->color);

  background->lows[square][3] = background->options.shadows != FILL_SHADOWS_KEEP &&
                                    background->options.purpose == FILL_FOR_CUTTING &&
                                    fill_is_colorful (surface)
                                  ? DEEPEST_SHADOW
                                  : 1.0f;
  background->highs[square][3] = usual > LIGHT_PAPER * background->copy->gain
                                   ? MIN (usual / MAX (most, FILL_LEVEL), MOST_GAIN)
                                   : 1.0f;
  if (background->kinds[square] == FILL_SQUARE_BEYOND && ! background->options.inside)
    background->highs[square][3] = 0.0f;
}

void
fill_background_find_surface (FillTask *task, FillBackground *background)
{
  FillGrid grid = background->grid;
  gint     radius = background->options.purpose == FILL_FOR_CUTTING ? BOX_RADIUS_CUT : BOX_RADIUS;
  g_autofree FillVector *surface = NULL;

  find_usual_color (background);
  surface =
    lay_surface (task, background,
                 1 << FILL_SQUARE_PAPER | (guint) (background->options.shadows != FILL_SHADOWS_KEEP)
                                            << FILL_SQUARE_SHADOW,
                 NULL);
  if (surface && background->options.shadows == FILL_SHADOWS_SEE_THROUGH)
    find_shade (task, background, surface);
  if (surface && background->is_flat)
    flatten (background, surface);

  background->lows = surface ? fill_grid_copy (task, grid, surface) : NULL;
  background->highs = surface ? fill_grid_copy (task, grid, surface) : NULL;
  if (! background->lows || ! background->highs)
    return;

  for (gsize square = 0; square < fill_grid_count (grid); square++)
    if (background->kinds[square] >= FILL_SQUARE_PAPER && ! background->is_flat &&
        fill_vector_reach (background->copy->means[square] - surface[square]) > AT_A_STEP)
      background->lows[square] = background->highs[square] = background->copy->means[square];

  fill_grid_spread (task, grid, background->lows, radius, -1.0f);
  fill_grid_spread (task, grid, background->highs, radius, 1.0f);
  for (gsize square = 0; square < fill_grid_count (grid); square++)
    set_light (background, square, surface[square]);
}
