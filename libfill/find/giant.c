/* Takes the piece at the middle of a bitmap by the word-parallel flood, and measures it by words.
 *
 * Where one piece holds most of the runs, as in a maze, that is several times faster than scanning
 * it. Where the piece is small, it costs next to nothing.
 */

#include "find/find.h"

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

FillBitmap *
fill_take_giant (FillBitmap *bitmap, gboolean diagonal, FillObject *object)
{
  FillPoint   seed = { bitmap->width / 2, bitmap->height / 2 };
  guint64     word = fill_word (bitmap, seed.x >> 6, seed.y);
  FillBitmap *piece;

  /* Only a busy spot hints at many runs. */
  if (fill_count_bits (word ^ word << 1) +
        fill_count_bits (word ^ fill_word (bitmap, seed.x >> 6, seed.y + 1)) <
      16)
    return NULL;

  seed.x = (seed.x & ~63) + fill_lowest (word | FILL_BIT (63));
  if (! fill_get_at (bitmap, seed))
    return NULL;

  piece = fill_flood (bitmap, seed, diagonal, FILL_METHOD_AUTO);
  if (bitmap->task->error)
    g_clear_pointer (&piece, fill_bitmap_unref);
  else if (object)
    *object = measure (piece);

  return piece;
}
