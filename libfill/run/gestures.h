/* What a gesture on Seed Fill's preview means. Points are in the image's coordinates, and must lie
 * within the frame. */

#pragma once

#include "run/run.h"

/* What a seed at @point would fill, as a bitmap that starts at the frame's corner. */
FillBitmap *fill_find_area (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                            FillPoint point);
/* A FillPoint in each area that the way through @points crosses, and none in its lines. */
GArray *fill_trace_areas (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                          const FillPoint *points, gsize n_points);
/* Returns the smallest gap size that keeps a fill from @seed from reaching @goal, or -1 if none
 * does. @opening gets the place that such a gap closes. */
gint fill_find_way (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                    FillPoint seed, FillPoint goal, FillPoint *opening);
