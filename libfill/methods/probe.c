/* The steps that several seed fills take. */

#include "methods/methods.h"

void
fill_probe_span (FillProbe *probe, gint x, gint y, gint *left, gint *right)
{
  *left = *right = x;

  while (fill_probe_inside (probe, *left - 1, y))
    --*left;
  while (fill_probe_inside (probe, *right + 1, y))
    ++*right;

  fill_bitmap_put_span (probe->region, y, *left, *right, TRUE);
  probe->task->stats.spans++;
}

void
fill_probe_neighbors (FillProbe *probe, FillPoint point, FillList *list)
{
  for (gint direction = 0; direction < 8; direction += probe->diagonal ? 1 : 2)
    {
      FillPoint next = fill_step (point, direction);

      if (fill_probe_inside (probe, next.x, next.y))
        {
          fill_set (probe->region, next.x, next.y);
          fill_list_push (list, &next);
        }
    }
}
