/* Finds the regions that lie entirely inside a lasso. */

#include "find/find.h"

/* Removes each room from @rest in turn, and adds to @found those that have no pixel in @outside. */
static guint64
add_rooms (FillBitmap *found, FillBitmap *rest, FillBitmap *outside, const FillGap *gap)
{
  guint64   count = 0;
  FillPoint seed;

  while (fill_task_tick (found->task) && fill_bitmap_find_any (rest, &seed))
    {
      g_autoptr (FillBitmap) room = fill_gap_flood (gap, seed, FALSE, FILL_METHOD_AUTO);

      fill_bitmap_apply (rest, FILL_AND_NOT, room);
      if (! fill_bitmap_intersects (room, outside))
        {
          count += ! fill_bitmap_intersects (room, found);
          fill_bitmap_apply (found, FILL_OR, room);
        }
    }

  return count;
}

FillBitmap *
fill_find_inside (FillBitmap *open, FillBitmap *inside, gboolean diagonal, gint gap, guint64 *count)
{
  g_autoptr (FillBitmap) outside = fill_bitmap_combine (open, FILL_AND_NOT, inside);
  g_autoptr (FillBitmap) crossing = fill_flood_from (open, outside, diagonal);
  FillBitmap *found = fill_bitmap_settle (fill_bitmap_combine (open, FILL_AND_NOT, crossing));

  *count = fill_count_pieces (found, diagonal);

  if (gap > 0)
    {
      g_autoptr (FillBitmap) rest =
        fill_bitmap_settle (fill_bitmap_combine (crossing, FILL_AND, inside));
      g_auto (FillGap) closer = fill_gap_new (crossing, gap, diagonal, FALSE);

      *count += add_rooms (found, rest, outside, &closer);
    }

  return found;
}
