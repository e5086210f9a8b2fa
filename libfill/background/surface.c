/* Gives each cell the box of colors that the background has there.
 *
 * A smooth surface is laid through the paper, and on under the marks. The box holds that surface
 * for a few cells round, so that where two backgrounds meet it holds both, and all their mixes.
 */

#include <stdlib.h>

#include "background/background.h"

/* Paper of which this share is one color is taken to be all of it. */
#define FLAT_SHARE 0.7f
/* A flat background is another surface only where it is this far from its color. */
#define OTHER_SURFACE (60 * FILL_LEVEL)
/* The paper is averaged over 2 to the power of this many cells, so that faint marks do not print
 * through. */
#define SMOOTHING 2
/* The box holds the surface for this many cells round; more round a cut-out, whose backdrops meet.
 */
#define BOX_RADIUS     3
#define BOX_RADIUS_CUT 5
/* Paper that is this far from the smooth surface lies at a step between two backgrounds. */
#define AT_A_STEP (10 * FILL_LEVEL)
/* The faint fringe of a shadow reaches the picture's side divided by this beyond what was found. */
#define SIDES_PER_FRINGE 20
/* On a colorful backdrop, a shadow may be darker by up to this factor. */
#define DEEPEST_SHADOW 1.5f
/* On paper at least this light, marks lose contrast with the light, and get it back, within limits.
 */
#define LIGHT_PAPER 0.45f
#define MOST_GAIN   2.5f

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
  gsize  n_cells = fill_grid_count (background->grid), n_paper = 0, count = 0, n_same = 0;

  for (gsize cell = 0; cell < n_cells; cell++)
    n_paper += background->kinds[cell] == FILL_CELL_PAPER;

  for (gsize cell = 0, seen = 0; cell < n_cells; cell++)
    if (background->kinds[cell] == FILL_CELL_PAPER &&
        seen++ % (1 + n_paper / G_N_ELEMENTS (values[0])) == 0)
      {
        for (gint c = 0; c < 3; c++)
          values[c][count] = background->samples[cell][c];
        count++;
      }

  background->color = (FillVector) { 0.0f, 0.0f, 0.0f, 1.0f };
  for (gint c = 0; c < 3 && count > 0; c++)
    {
      qsort (values[c], count, sizeof (gfloat), compare_floats);
      background->color[c] = values[c][count / 2];
    }

  for (gsize cell = 0; cell < n_cells; cell++)
    n_same += background->kinds[cell] == FILL_CELL_PAPER &&
              fill_vector_reach (background->samples[cell] - background->color) < 1.5f * FILL_LEVEL;
  background->is_flat = (gfloat) n_same >= FLAT_SHARE * (gfloat) n_paper;
}

/* Through the cells that have one of the @kinds, which are bits. NULL without memory. */
static FillVector *
lay_surface (FillTask *task, const FillBackground *background, guint kinds,
             const FillVector *left_out)
{
  gsize       n_cells = fill_grid_count (background->grid);
  FillVector *surface = fill_alloc0 (task, n_cells, sizeof *surface);

  for (gsize cell = 0; cell < n_cells && surface; cell++)
    if (kinds >> background->kinds[cell] & 1 && ! (left_out && left_out[cell][0] > 0.0f))
      surface[cell] = (FillVector) { background->means[cell][0], background->means[cell][1],
                                     background->means[cell][2], 1.0f };
  if (surface)
    fill_grid_fill_in (task, background->grid, surface,
                       kinds >> FILL_CELL_SHADOW && background->is_flat ? 0 : SMOOTHING);

  return surface;
}

/* Compares the surface with the one that the paper far from any shadow leads us to expect. */
static void
find_shade (FillTask *task, FillBackground *background, const FillVector *surface)
{
  gsize                  n_cells = fill_grid_count (background->grid), n_lit = 0;
  g_autofree FillVector *near = fill_alloc0 (task, n_cells, sizeof *near);
  g_autofree FillVector *lit = NULL;

  if (! near)
    return;

  for (gsize cell = 0; cell < n_cells; cell++)
    near[cell][0] = (gfloat) (background->kinds[cell] == FILL_CELL_SHADOW);
  fill_grid_spread (task, background->grid, near,
                    MAX (background->grid.width, background->grid.height) / SIDES_PER_FRINGE, 1.0f);
  for (gsize cell = 0; cell < n_cells; cell++)
    n_lit += background->kinds[cell] == FILL_CELL_PAPER && near[cell][0] == 0.0f;

  lit = lay_surface (task, background, 1 << FILL_CELL_PAPER, n_lit > 0 ? near : NULL);
  background->shade = fill_alloc0 (task, n_cells, sizeof *background->shade);
  for (gsize cell = 0; cell < n_cells && lit && background->shade; cell++)
    if (near[cell][0] > 0.0f || background->is_flat)
      background->shade[cell] = (gfloat) fill_unit (
        (gdouble) (1.0f -
                   fill_vector_sum (surface[cell]) /
                     MAX (fill_vector_sum (background->is_flat ? background->color : lit[cell]),
                          FILL_LEVEL)));
}

/* A flat background is that one color, but where it is plainly another surface, or in shadow. */
static void
flatten (FillBackground *background, FillVector *surface)
{
  for (gsize cell = 0; cell < fill_grid_count (background->grid); cell++)
    if (background->options.shadows == FILL_SHADOWS_KEEP
          ? fill_vector_reach (surface[cell] - background->color) < OTHER_SURFACE
          : fill_vector_reach (surface[cell] - background->color) < 2 * FILL_LEVEL)
      surface[cell] = background->color;
}

static void
set_light (FillBackground *background, gsize cell, FillVector surface)
{
  gfloat most = fill_vector_reach (surface);
  gfloat usual = fill_vector_reach (background->color);

  background->lows[cell][3] = background->options.shadows != FILL_SHADOWS_KEEP &&
                                  background->options.purpose == FILL_FOR_CUTTING &&
                                  fill_is_colorful (surface)
                                ? DEEPEST_SHADOW
                                : 1.0f;
  background->highs[cell][3] =
    usual > LIGHT_PAPER * background->gain ? MIN (usual / MAX (most, FILL_LEVEL), MOST_GAIN) : 1.0f;
  if (background->kinds[cell] == FILL_CELL_BEYOND && ! background->options.inside)
    background->highs[cell][3] = 0.0f;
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
                 1 << FILL_CELL_PAPER | (guint) (background->options.shadows != FILL_SHADOWS_KEEP)
                                          << FILL_CELL_SHADOW,
                 NULL);
  if (surface && background->options.shadows == FILL_SHADOWS_SEE_THROUGH)
    find_shade (task, background, surface);
  if (surface && background->is_flat)
    flatten (background, surface);

  background->lows = surface ? fill_grid_copy (task, grid, surface) : NULL;
  background->highs = surface ? fill_grid_copy (task, grid, surface) : NULL;
  if (! background->lows || ! background->highs)
    return;

  for (gsize cell = 0; cell < fill_grid_count (grid); cell++)
    if (background->kinds[cell] >= FILL_CELL_PAPER && ! background->is_flat &&
        fill_vector_reach (background->means[cell] - surface[cell]) > AT_A_STEP)
      background->lows[cell] = background->highs[cell] = background->means[cell];

  fill_grid_spread (task, grid, background->lows, radius, -1.0f);
  fill_grid_spread (task, grid, background->highs, radius, 1.0f);
  for (gsize cell = 0; cell < fill_grid_count (grid); cell++)
    set_light (background, cell, surface[cell]);
}
