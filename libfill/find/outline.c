/* A region's contours as polygons. */

#include "core/list.h"
#include "flood/linel.h"

static void
trace (FillBitmap *region, FillBitmap *traced, FillLinel start, FillList *corners)
{
  FillLinel linel = start;

  corners->length = 0;

  do
    {
      FillLinel next = fill_linel_next (region, linel, FALSE);
      FillPoint toward_end = fill_steps[linel.side + 1];

      if (linel.side == FILL_WEST)
        fill_set (traced, linel.pixel.x, linel.pixel.y);
      if (next.side != linel.side)
        fill_list_push_point (corners, linel.pixel.x + (toward_end.x > 0),
                              linel.pixel.y + (toward_end.y > 0));

      linel = next;
    }
  while (! fill_linel_equal (linel, start) && fill_task_tick (region->task));
}

void
fill_outline (FillBitmap *region, FillPolygonFunc func, gpointer data)
{
  g_autoptr (FillBitmap) traced = fill_bitmap_new_like (region);
  g_auto (FillList) corners = FILL_LIST (region->task, FillPoint);
  FillRect bounds = fill_bitmap_get_bounds (region);

  for (gint y = bounds.y; y < bounds.y + bounds.height; y++)
    for (gint x = fill_bitmap_next (region, bounds.x, y, TRUE); x < region->width;
         x = fill_bitmap_next (region, fill_bitmap_next (region, x, y, FALSE), y, TRUE))
      if (! fill_get (traced, x, y))
        {
          trace (region, traced, (FillLinel) { { x, y }, FILL_WEST }, &corners);
          if (region->task->error)
            return;

          func (&fill_list_at (&corners, FillPoint, 0), corners.length, data);
        }
}
