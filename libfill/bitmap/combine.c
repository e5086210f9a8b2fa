/* Set operations on bitmaps. */

#include "bitmap/bitmap.h"

typedef struct
{
  FillBitmap *a;
  FillBitmap *b;
  FillOp      op;
  FillPoint   origin;
} Operands;

static void
operands_free (gpointer data)
{
  Operands *operands = data;

  g_clear_pointer (&operands->a, fill_bitmap_unref);
  g_clear_pointer (&operands->b, fill_bitmap_unref);
  g_free (operands);
}

static FillBitmap *
derive (FillBitmap *result, FillRect extent, FillLoadFunc load, Operands operands)
{
  return fill_bitmap_set_loader (result, extent, load, g_memdup2 (&operands, sizeof operands),
                                 operands_free);
}

static gboolean
are_of_one_size (const FillBitmap *a, const FillBitmap *b)
{
  return (a->width == b->width && a->height == b->height) || a->task->error || b->task->error;
}

/* Returns @a, a shared tile, a tile of @other, or @out. */
static const guint64 *
combine_tile (const guint64 *a, FillOp op, FillBitmap *other, gint tx, gint ty, guint64 *out)
{
  const guint64 *b;

  if (a == (op == FILL_OR ? fill_tile_full : fill_tile_empty))
    return a;

  b = fill_tile (other, tx, ty);
  if (b == (op == FILL_AND ? fill_tile_full : fill_tile_empty))
    return a;
  if (fill_tile_is_shared (b))
    return op == FILL_OR ? fill_tile_full : fill_tile_empty;

  if (op == FILL_OR)
    {
      for (gint y = 0; y < FILL_TILE; y++)
        out[y] = a[y] | b[y];
    }
  else
    {
      guint64 flip = op == FILL_AND_NOT ? FILL_ONES : 0;

      for (gint y = 0; y < FILL_TILE; y++)
        out[y] = a[y] & (b[y] ^ flip);
    }

  return out;
}

void
fill_bitmap_apply (FillBitmap *bitmap, FillOp op, FillBitmap *other)
{
  FillRect area = fill_bitmap_settle (bitmap)->extent;

  FILL_ASSERT (are_of_one_size (bitmap, other));
  if (op != FILL_AND)
    area = op == FILL_OR ? other->extent : fill_rect_intersect (area, other->extent);

  FILL_FOREACH_TILE (bitmap->task, area, tx, ty)
    {
      guint64        words[FILL_TILE];
      const guint64 *before = fill_tile (bitmap, tx, ty);
      const guint64 *after = combine_tile (before, op, other, tx, ty, words);

      if (after != before)
        fill_tile_store (bitmap, tx, ty, after);
    }
}

FillBitmap *
fill_bitmap_copy (FillBitmap *bitmap)
{
  FillBitmap *copy = fill_bitmap_new_like (bitmap);

  fill_bitmap_apply (copy, FILL_OR, bitmap);

  return copy;
}

static void
load_combined (FillBitmap *bitmap, gint tx, gint ty, gpointer data)
{
  Operands      *operands = data;
  guint64        words[FILL_TILE];
  const guint64 *a = operands->a ? fill_tile (operands->a, tx, ty) : fill_tile_full;

  fill_tile_store (bitmap, tx, ty, combine_tile (a, operands->op, operands->b, tx, ty, words));
}

FillBitmap *
fill_bitmap_combine (FillBitmap *a, FillOp op, FillBitmap *b)
{
  FillRect extent = a->extent;

  FILL_ASSERT (are_of_one_size (a, b));
  if (op != FILL_AND_NOT)
    extent =
      op == FILL_OR ? fill_rect_union (extent, b->extent) : fill_rect_intersect (extent, b->extent);

  return derive (fill_bitmap_new_like (a), extent, load_combined,
                 (Operands) { .a = fill_bitmap_ref (a), .b = fill_bitmap_ref (b), .op = op });
}

FillBitmap *
fill_bitmap_invert (FillBitmap *bitmap)
{
  return derive (fill_bitmap_new_like (bitmap), fill_bitmap_all_tiles (bitmap), load_combined,
                 (Operands) { .b = fill_bitmap_ref (bitmap), .op = FILL_AND_NOT });
}

static void
load_placed (FillBitmap *bitmap, gint tx, gint ty, gpointer data)
{
  Operands *operands = data;
  guint64   words[FILL_TILE];

  for (gint y = 0; y < FILL_TILE; y++)
    words[y] = fill_word_at (operands->a, tx * FILL_TILE - operands->origin.x,
                             ty * FILL_TILE + y - operands->origin.y);

  fill_tile_store (bitmap, tx, ty, words);
}

FillBitmap *
fill_bitmap_place (FillBitmap *bitmap, FillPoint origin, gint width, gint height)
{
  FillRect extent = { bitmap->extent.x + (origin.x >> 6), bitmap->extent.y + (origin.y >> 6),
                      bitmap->extent.width + 1, bitmap->extent.height + 1 };

  return derive (fill_bitmap_new (bitmap->task, width, height), extent, load_placed,
                 (Operands) { .a = fill_bitmap_ref (bitmap), .origin = origin });
}
