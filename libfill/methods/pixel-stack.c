/* Flood fill with a stack of pixels: depth-first search.
 *
 * Invariant: every filled pixel is on the stack or has all its open neighbors filled.
 *
 * Source: the stack-based fill of Wikipedia's "Flood fill". We replace its recursion by a list,
 * and fill a pixel as it is pushed, so that none is pushed twice.
 */

#include "methods/methods.h"

void
fill_by_pixel_stack (FillProbe *probe, FillPoint seed)
{
  g_auto (FillList) stack = FILL_LIST (probe->task, FillPoint);

  fill_set (probe->region, seed.x, seed.y);

  do
    fill_probe_neighbors (probe, seed, &stack);
  while (fill_list_pop (&stack, &seed));
}
