/* The private fields of FillCoverage, which says how much paint each pixel takes. */

#pragma once

#include "core/map.h"
#include "pixels/packed.h"
#include "refine/rim.h"

struct FillCoverage
{
  FillBitmap *solid; /* fully covered, before any feather */
  FillRect    bounds;
  FillList    rims;        /* of pointers to FillRim */
  FillMap     rim_numbers; /* from a block's FillPoint to its rim, counted from 1 */
  gint        reach;       /* of the feather, or 0 */
  gdouble     sigma;
};

/* One block of a coverage. */
typedef struct
{
  guint64 full[FILL_BLOCK_WORDS];
  guint64 partial[FILL_BLOCK_WORDS];
  gfloat  amounts[FILL_BLOCK_PIXELS];                             /* set for the partial pixels */
  gfloat  rows[(FILL_BLOCK + 2 * FILL_MAX_FEATHER) * FILL_BLOCK]; /* scratch space for the blur */
} FillCover;

/* As fill_coverage_new_smooth(), with @is_ink as in fill_find_rims(). */
FillCoverage *fill_coverage_new_rimmed (FillBitmap *region, const FillSmoothOptions *options,
                                        gboolean is_ink);
/* Makes hard those @held pixels that the rim would put mostly on the other side of the edge. */
void fill_coverage_hold (FillCoverage *coverage, FillBitmap *held);

gboolean fill_coverage_touches (FillCoverage *coverage, gint block_x, gint block_y);
/* Fills in @cover, and returns the block's rim or NULL. */
const FillRim *fill_coverage_get (FillCoverage *coverage, gint block_x, gint block_y,
                                  FillCover *cover);

/* Sets @cover to the feathered block. Returns FALSE, with @cover untouched, if the feather does not
 * change the block. */
gboolean fill_feather (const FillCoverage *coverage, gint block_x, gint block_y, FillCover *cover);
