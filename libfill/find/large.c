/* Finds large pieces ahead of a scan, by flooding from a coarse grid of points. They are flooded
 * and measured 64 pixels at a time.
 *
 * Where a few pieces hold most of the runs, as in a maze, that is several times faster than
 * scanning them. Where the pieces are small, it costs next to nothing.
 */

#include "find/find.h"

#define SPOT_SPACING 4 /* tiles */

/* The sum of the set bits' numbers. */
static guint64
sum_of_places (guint64 word)
{
  static const guint64 has_digit[] = { 0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
                                       0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000 };
  guint64              sum = 0;

  for (gsize digit = 0; digit < G_N_ELEMENTS (has_digit); digit++)
    sum += fill_count_bits (word & has_digit[digit]) << digit;

  return sum;
}

static FillObject
measure (FillBitmap *piece)
{
  FillObject object = { .bounds = fill_bitmap_get_bounds (piece) };
  guint64    sum_x = 0, sum_y = 0;

  FILL_FOREACH_TILE (piece->task, piece->extent, tx, ty)
    {
      const guint64 *tile = fill_tile (piece, tx, ty);

      for (guint y = 0; y < FILL_TILE && tile != fill_tile_empty; y++)
        {
          guint64 count = fill_count_bits (tile[y]);

          object.area += count;
          sum_x += count * (guint) tx * FILL_TILE + sum_of_places (tile[y]);
          sum_y += count * ((guint) ty * FILL_TILE + y);
        }
    }

  object.first = (FillPoint) { fill_bitmap_next (piece, object.bounds.x, object.bounds.y, TRUE),
                               object.bounds.y };
  object.centroid_x = (gdouble) sum_x / (gdouble) object.area;
  object.centroid_y = (gdouble) sum_y / (gdouble) object.area;
  object.touches_edge = fill_rect_touches_edge (object.bounds, piece);

  return object;
}

/* Finds a set pixel in the tile's middle row, if that row has many runs. It must also differ from
 * the next row, since the scan takes equal rows together and is then fast anyway. */
static gboolean
find_spot (FillBitmap *bitmap, gint tx, gint ty, FillPoint *spot)
{
  const guint64 *row = &fill_tile (bitmap, tx, ty)[FILL_TILE / 2];

  if (fill_count_bits (row[0] ^ row[0] << 1) < 16 || row[0] == row[1])
    return FALSE;

  *spot = (FillPoint) { tx * FILL_TILE + fill_lowest (row[0]), ty * FILL_TILE + FILL_TILE / 2 };

  return TRUE;
}

guint64
fill_take_large_pieces (FillBitmap *bitmap, gboolean diagonal, FillBitmap **taken,
                        FillTaggedFunc func, gpointer data)
{
  FillRect area = bitmap->extent;
  guint64  count = 0;

  for (gint ty = area.y; ty < area.y + area.height; ty += SPOT_SPACING)
    for (gint tx = area.x; tx < area.x + area.width && fill_task_tick (bitmap->task);
         tx += SPOT_SPACING)
      {
        g_autoptr (FillBitmap) piece = NULL;
        FillPoint spot;

        if (! find_spot (bitmap, tx, ty, &spot) || (*taken && fill_get_at (*taken, spot)))
          continue;

        piece = fill_flood (bitmap, spot, diagonal, FILL_METHOD_AUTO);
        count++;

        if (func)
          {
            FillObject object = measure (piece);

            if (! bitmap->task->error)
              func (&object, FILL_TAG_NONE, data);
          }

        if (*taken)
          fill_bitmap_apply (*taken, FILL_OR, piece);
        else
          *taken = g_steal_pointer (&piece);
      }

  return count;
}
