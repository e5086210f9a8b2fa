/* Questions about a bitmap's content. */

#include "bitmap/bitmap.h"

guint64
fill_bitmap_count (FillBitmap *bitmap)
{
  guint64 count = 0;

  FILL_FOREACH_TILE (bitmap->task, bitmap->extent, tx, ty)
    {
      const guint64 *tile = fill_tile (bitmap, tx, ty);

      if (tile == fill_tile_full)
        count += (guint64) FILL_TILE * FILL_TILE;
      else if (tile != fill_tile_empty)
        for (gint y = 0; y < FILL_TILE; y++)
          count += fill_count_bits (tile[y]);
    }

  return count;
}

FillRect
fill_bitmap_get_bounds (FillBitmap *bitmap)
{
  FillRect bounds = { 0 };

  FILL_FOREACH_TILE (bitmap->task, bitmap->extent, tx, ty)
    {
      const guint64 *tile = fill_tile (bitmap, tx, ty);
      guint64        columns = tile[0];
      guint64        rows = tile[0];

      if (! fill_tile_is_shared (tile))
        {
          rows = 0;
          for (gint y = 0; y < FILL_TILE; y++)
            {
              columns |= tile[y];
              rows |= (guint64) (tile[y] != 0) << y;
            }
        }

      bounds = fill_rect_union (bounds, fill_tile_bounds (tx, ty, columns, rows));
    }

  return bounds;
}

gboolean
fill_bitmap_find_any (FillBitmap *bitmap, FillPoint *point)
{
  FILL_FOREACH_TILE (bitmap->task, bitmap->extent, tx, ty)
    {
      const guint64 *tile = fill_tile (bitmap, tx, ty);

      for (gint y = 0; y < FILL_TILE && tile != fill_tile_empty; y++)
        if (tile[y])
          {
            *point = (FillPoint) { tx * FILL_TILE + fill_lowest (tile[y]), ty * FILL_TILE + y };
            return TRUE;
          }
    }

  return FALSE;
}

gboolean
fill_bitmap_find_inner (FillBitmap *bitmap, FillPoint *point)
{
  const gint deep_enough = 4;
  gint       best = 0;

  /* Depth is the number of times that a pixel survives erosion within its tile. */
  FILL_FOREACH_TILE (bitmap->task, bitmap->extent, tx, ty)
    {
      guint64  words[FILL_TILE + 1] = { 0 };
      gboolean any = fill_tile (bitmap, tx, ty) != fill_tile_empty;

      memcpy (words, fill_tile (bitmap, tx, ty), sizeof fill_tile_empty);

      for (gint depth = 1; any; depth++)
        {
          guint64 above = 0;

          any = FALSE;
          for (gint y = 0; y < FILL_TILE; y++)
            {
              guint64 word = words[y];

              if (word && depth > best)
                {
                  best = depth;
                  *point = (FillPoint) { tx * FILL_TILE + fill_lowest (word), ty * FILL_TILE + y };
                }

              words[y] &= above & words[y + 1] & word << 1 & word >> 1;
              any |= words[y] != 0;
              above = word;
            }
        }

      if (best >= deep_enough)
        return TRUE;
    }

  return best > 0;
}

gint
fill_bitmap_next (FillBitmap *bitmap, gint x, gint y, gboolean value)
{
  for (; x < bitmap->width; x = (x | 63) + 1)
    {
      guint64 word = fill_word (bitmap, x >> 6, y);

      word = (value ? word : ~word) >> (x & 63);
      if (word)
        return x + fill_lowest (word);
    }

  return bitmap->width;
}

gboolean
fill_bitmap_touches_edge (FillBitmap *bitmap)
{
  return fill_rect_touches_edge (fill_bitmap_get_bounds (bitmap), bitmap);
}

gboolean
fill_bitmap_intersects (FillBitmap *a, FillBitmap *b)
{
  g_autoptr (FillBitmap) both = fill_bitmap_combine (a, FILL_AND, b);
  FillPoint point;

  return fill_bitmap_find_any (both, &point);
}

const guint64 *
fill_bitmap_get_uniform (FillBitmap *bitmap, FillRect area)
{
  const guint64 *first;

  area = fill_rect_intersect (area, (FillRect) { 0, 0, bitmap->width, bitmap->height });
  first = fill_tile (bitmap, area.x >> 6, area.y >> 6);

  for (gint ty = area.y >> 6; ty * FILL_TILE < area.y + area.height; ty++)
    for (gint tx = area.x >> 6; tx * FILL_TILE < area.x + area.width; tx++)
      if (fill_tile (bitmap, tx, ty) != first)
        return NULL;

  return fill_tile_is_shared (first) ? first : NULL;
}
