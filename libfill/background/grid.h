/* Filters and statistics for a small grid of squares that stands for a picture. */

#pragma once

#include "background/tuning.h"
#include "bitmap/runs.h"

typedef FillRect FillGrid; /* its corner is at 0, 0 */

#define FILL_NO_GRID                    ((FillGrid) { 0 })
#define fill_grid_count(grid)           ((gsize) (grid).width * (gsize) (grid).height)
#define fill_grid_new(task, grid, size) fill_alloc0 (task, fill_grid_count (grid), size)

#define FILL_FOREACH_SQUARE(grid, runs, run, square)                                               \
  FILL_FOREACH_RUN (runs, run)                                                                     \
    for (gssize row = (gssize) (run)->y * (grid).width, square = row + (run)->x0;                  \
         (square) < row + (run)->x1; (square)++)

/* The square to the left, to the right, above or below. At the grid's edge it is @square itself. */
static inline gssize
fill_grid_get_side (FillGrid grid, gssize square, gint side)
{
  gssize   next = square + (side % 2 ? 1 : -1) * (gssize) (side < 2 ? 1 : grid.width);
  gboolean wraps = side < 2 && (guint) (square + side) % (guint) grid.width == 0;

  return wraps || (gsize) next >= fill_grid_count (grid) ? square : next;
}

typedef enum
{
  FILL_LOWEST = -1,
  FILL_MEAN,
  FILL_HIGHEST
} FillFilter;

/* Each value becomes the lowest, the mean or the highest of those within @radius. */
void        fill_grid_filter (FillTask *task, FillGrid grid, FillVector *values, gint radius,
                              FillFilter filter);
FillVector *fill_grid_copy (FillTask *task, FillGrid grid, const FillVector *values);
/* A smooth surface through the @colors whose kind is at least @least; transparent if none is. */
FillVector *fill_grid_fill_in (FillTask *task, FillGrid grid, const FillVector *colors,
                               const guint8 *kinds, gint least, gint radius);

/* A height is a contrast from -1 to 2, in sixteenths of a level. 0 stands for none. */
#define FILL_HEIGHT_LEVEL 16
#define FILL_N_HEIGHTS    (3 * 256 * FILL_HEIGHT_LEVEL)

#define fill_from_height(height) (((gfloat) (height) / FILL_HEIGHT_LEVEL - 256) * FILL_LEVEL)

static inline guint16
fill_to_height (gfloat contrast)
{
  gfloat height = (contrast * 255 + 256) * FILL_HEIGHT_LEVEL + 0.5f;

  return (guint16) (height > 1.0f ? MIN (height, FILL_N_HEIGHTS - 1) : 1.0f);
}

/* A histogram has a count for each height. This gives the height that @share of those from @from to
 * before @to do not pass, or @from if there are none. */
gint fill_get_quantile (const guint *counts, gdouble share, gint from, gint to);
/* The level that best parts the heights in two (Otsu, 1979). Those up to @least count as one. */
gint fill_find_parting (const guint *counts, gint least);
/* Returns @runs with those in @rect where the @heights reach @level, which is their piece. */
FillList fill_grid_cut (FillGrid grid, const guint16 *heights, FillRect rect, gint level,
                        FillList runs);

typedef struct
{
  FillGrid  grid;
  FillList  runs;
  guint     n_pieces;
  FillForm *forms;  /* of each piece */
  guint32  *labels; /* of each square: 1 more than its piece, or 0 */
} FillPatches;

/* Takes over the @runs, and joins those of one piece that touch. There are none if the task fails.
 * With FILL_NO_GRID there are no labels, which a whole picture would have too many of. */
FillPatches fill_patches_new (FillList runs, gboolean diagonal, FillGrid grid);
FillPatches fill_patches_read (FillBitmap *bitmap, gboolean diagonal, FillGrid grid);
void        fill_patches_clear (FillPatches *patches);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillPatches, fill_patches_clear)

/* Visits each square of the patches with each one @beside it that is not of the same patch. */
#define FILL_FOREACH_SIDE(patches, run, square, beside)                                            \
  FILL_FOREACH_RUN (&(patches)->runs, run)                                                         \
    for (gssize side = 0, row = (gssize) (run)->y * (patches)->grid.width; side < 4; side++)       \
      for (gssize square = row + (side == 1 ? (run)->x1 - 1 : (run)->x0),                          \
                  beside = fill_grid_get_side ((patches)->grid, square, (gint) side);              \
           (square) < row + (side == 0 ? (run)->x0 + 1 : (run)->x1); (square)++, (beside)++)       \
        if ((patches)->labels[beside] != (run)->piece + 1)
