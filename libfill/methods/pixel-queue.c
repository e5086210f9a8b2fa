/* Flood fill with a queue of pixels: breadth-first search.
 *
 * Invariant: the queue holds the front, whose pixels are within one step of being equally far from
 * the seed. So it grows with the region's outline, where a stack grows with its area.
 *
 * Source: the queue-based fill of Wikipedia's "Flood fill". We fill a pixel as it is queued.
 */

#include "methods/methods.h"

void
fill_by_pixel_queue (FillProbe *probe, FillPoint seed)
{
  g_auto (FillList) front = FILL_LIST (probe->task, FillPoint);

  fill_set (probe->region, seed.x, seed.y);
  fill_list_push (&front, &seed);

  while (fill_list_shift (&front, &seed))
    fill_probe_neighbors (probe, seed, &front);
}
