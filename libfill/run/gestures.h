/* What a gesture on Seed Fill's preview means. Points are on the image, and on the frame. */

#pragma once

#include "run/run.h"

/* What a seed at @point would fill, from the frame's corner. */
FillBitmap *fill_find_area (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                            FillPoint point);
/* A FillPoint in each area that the way through @points crosses, and none in its lines. */
GArray *fill_trace_areas (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                          const FillPoint *points, gsize n_points);
/* The smallest gap that keeps the fill from @seed off @goal, and that opening; -1 if none does. */
gint fill_find_way (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                    FillPoint seed, FillPoint goal, FillPoint *opening);
