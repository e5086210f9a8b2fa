/* Storage of bitmaps. */

#include "bitmap/bitmap.h"

#define ONES_4  FILL_ONES, FILL_ONES, FILL_ONES, FILL_ONES
#define ONES_16 ONES_4, ONES_4, ONES_4, ONES_4

const guint64 fill_tile_empty[FILL_TILE] = { 0 };
const guint64 fill_tile_full[FILL_TILE] = { ONES_16, ONES_16, ONES_16, ONES_16 };

FillBitmap *
fill_bitmap_new (FillTask *task, gint width, gint height)
{
  FillBitmap *bitmap = g_new0 (FillBitmap, 1);
  gint        rows = (MIN (height, FILL_MAX_SIDE) + FILL_TILE - 1) / FILL_TILE;

  bitmap->task = task;
  bitmap->references = 1;

  if (width > FILL_MAX_SIDE || height > FILL_MAX_SIDE)
    fill_task_fail (task, FILL_ERROR_INPUT,
                    _("The area is too large: a side can be at most %d pixels long."),
                      FILL_MAX_SIDE);
  else
    bitmap->tiles = (const guint64 ***) fill_alloc0 (task, (gsize) rows, sizeof *bitmap->tiles);

  /* A bitmap that could not be made has no pixels, and so is safe to use. */
  if (bitmap->tiles)
    {
      bitmap->width = width;
      bitmap->height = height;
      bitmap->columns = (width + FILL_TILE - 1) / FILL_TILE;
      bitmap->rows = rows;
    }

  return bitmap;
}

FillBitmap *
fill_bitmap_new_like (const FillBitmap *model)
{
  return fill_bitmap_new (model->task, model->width, model->height);
}

FillBitmap *
fill_bitmap_set_loader (FillBitmap *bitmap, FillRect extent, FillLoadFunc load, gpointer data,
                        GDestroyNotify destroy)
{
  bitmap->extent = fill_rect_intersect (extent, fill_bitmap_all_tiles (bitmap));
  bitmap->load = load;
  bitmap->load_data = data;
  bitmap->load_destroy = destroy;

  return bitmap;
}

static void
drop_loader (FillBitmap *bitmap)
{
  if (bitmap->load && bitmap->load_destroy)
    bitmap->load_destroy (bitmap->load_data);

  bitmap->load = NULL;
}

static void
free_tile (const guint64 *tile)
{
  if (tile && ! fill_tile_is_shared (tile))
    g_free ((gpointer) tile);
}

FillBitmap *
fill_bitmap_ref (FillBitmap *bitmap)
{
  bitmap->references++;

  return bitmap;
}

/* Whether no tile lies beyond the extent, and no set bit beyond the edge. */
static gboolean
is_sound (const FillBitmap *bitmap)
{
  for (gint ty = 0; ty < bitmap->rows; ty++)
    for (gint tx = 0; tx < bitmap->columns && bitmap->tiles[ty]; tx++)
      {
        const guint64 *tile = bitmap->tiles[ty][tx];
        gint width = bitmap->width - tx * FILL_TILE, height = bitmap->height - ty * FILL_TILE;

        if (tile && ! fill_rect_contains (bitmap->extent, tx, ty))
          return FALSE;
        for (gint y = 0; tile && MIN (width, height) < FILL_TILE && y < FILL_TILE; y++)
          if (tile[y] & ~fill_low_bits (y < height ? width : 0))
            return FALSE;
      }

  return TRUE;
}

void
fill_bitmap_unref (FillBitmap *bitmap)
{
  FILL_ASSERT (bitmap->references > 0);
  if (--bitmap->references > 0)
    return;

  FILL_ASSERT (is_sound (bitmap));
  for (gint ty = 0; ty < bitmap->rows; ty++)
    if (bitmap->tiles[ty])
      {
        for (gint tx = 0; tx < bitmap->extent.width; tx++)
          free_tile (bitmap->tiles[ty][bitmap->extent.x + tx]);

        g_free ((gpointer) bitmap->tiles[ty]);
      }

  drop_loader (bitmap);
  g_free ((gpointer) bitmap->tiles);
  g_free (bitmap);
}

FillBitmap *
fill_bitmap_settle (FillBitmap *bitmap)
{
  if (bitmap->load)
    FILL_FOREACH_TILE (bitmap->task, bitmap->extent, tx, ty)
      fill_tile (bitmap, tx, ty);

  drop_loader (bitmap);

  return bitmap;
}

/* Where the tile's pointer goes; NULL off the bitmap or without memory. */
static const guint64 **
get_slot (FillBitmap *bitmap, gint tx, gint ty)
{
  if ((guint) tx >= (guint) bitmap->columns || (guint) ty >= (guint) bitmap->rows)
    return NULL;

  if (! bitmap->tiles[ty])
    bitmap->tiles[ty] =
      (const guint64 **) fill_alloc0 (bitmap->task, (gsize) bitmap->columns, sizeof (gpointer));
  if (! bitmap->tiles[ty])
    return NULL;

  if ((guint) (tx - bitmap->extent.x) >= (guint) bitmap->extent.width ||
      (guint) (ty - bitmap->extent.y) >= (guint) bitmap->extent.height)
    bitmap->extent = fill_rect_union (bitmap->extent, (FillRect) { tx, ty, 1, 1 });

  return &bitmap->tiles[ty][tx];
}

/* Gives @slot storage of its own, holding @words. */
static guint64 *
fill_slot (FillBitmap *bitmap, const guint64 **slot, const guint64 *words)
{
  guint64 *tile = NULL;

  if (slot && *slot && ! fill_tile_is_shared (*slot))
    tile = (guint64 *) *slot;
  else if (slot)
    tile = fill_realloc (bitmap->task, NULL, FILL_TILE, sizeof *tile);

  if (! tile)
    return bitmap->task->spare_tile;

  if (tile != words)
    memcpy (tile, words, sizeof fill_tile_empty);
  *slot = tile;

  return tile;
}

const guint64 *
fill_tile_load (FillBitmap *bitmap, gint tx, gint ty)
{
  const guint64 *tile;

  if (bitmap->task->error || ! fill_rect_contains (bitmap->extent, tx, ty))
    return fill_tile_empty;

  bitmap->load (bitmap, tx, ty, bitmap->load_data);
  tile = fill_tile_peek (bitmap, tx, ty);

  return tile ? tile : fill_tile_empty;
}

/* The shared tile that equals @words, or else @words. */
static const guint64 *
share (const guint64 *words)
{
  guint64 differing = 0;

  if (fill_tile_is_shared (words) || (words[0] != 0 && words[0] != FILL_ONES))
    return words;

  for (gint y = 0; y < FILL_TILE; y++)
    differing |= words[y] ^ words[0];

  if (differing)
    return words;

  return words[0] ? fill_tile_full : fill_tile_empty;
}

void
fill_tile_store (FillBitmap *bitmap, gint tx, gint ty, const guint64 *words)
{
  gint            width = bitmap->width - tx * FILL_TILE;
  gint            height = bitmap->height - ty * FILL_TILE;
  guint64         cut[FILL_TILE];
  const guint64 **slot;

  if ((width < FILL_TILE || height < FILL_TILE) && words != fill_tile_empty)
    {
      for (gint y = 0; y < FILL_TILE; y++)
        cut[y] = y < height ? words[y] & fill_low_bits (width) : 0;
      words = cut;
    }

  words = share (words);
  if (words == fill_tile_empty && ! bitmap->load && ! fill_tile_peek (bitmap, tx, ty))
    return;

  slot = get_slot (bitmap, tx, ty);
  if (slot && fill_tile_is_shared (words))
    {
      free_tile (*slot);
      *slot = words == fill_tile_full ? fill_tile_full : fill_tile_empty;
    }
  else
    {
      fill_slot (bitmap, slot, words);
    }
}

guint64 *
fill_tile_make_writable (FillBitmap *bitmap, gint tx, gint ty)
{
  const guint64 *words = fill_tile (bitmap, tx, ty);

  return fill_slot (bitmap, get_slot (bitmap, tx, ty), words);
}

gboolean
fill_bitmap_get (FillBitmap *bitmap, gint x, gint y)
{
  return fill_get (bitmap, x, y);
}

guint64
fill_bitmap_get_word (FillBitmap *bitmap, gint x, gint y)
{
  return fill_word_at (bitmap, x, y);
}

void
fill_bitmap_set (FillBitmap *bitmap, gint x, gint y)
{
  if (fill_bitmap_contains (bitmap, x, y))
    fill_set (bitmap, x, y);
}

void
fill_bitmap_put_span (FillBitmap *bitmap, gint y, gint x0, gint x1, gboolean value)
{
  FILL_ASSERT ((fill_bitmap_contains (bitmap, x0, y) && fill_bitmap_contains (bitmap, x1, y)) ||
               bitmap->task->error);
  for (gint tx = x0 >> 6; tx <= x1 >> 6; tx++)
    {
      guint64 bits = fill_low_bits (x1 + 1 - tx * FILL_TILE) & ~fill_low_bits (x0 - tx * FILL_TILE);
      guint64 *word = &fill_tile_edit (bitmap, tx, y >> 6)[y & 63];

      *word = value ? *word | bits : *word & ~bits;
    }
}

FillBitmap *
fill_bitmap_new_border (const FillBitmap *model)
{
  FillBitmap *frame = fill_bitmap_new_like (model);

  for (gint y = 0; y < frame->height; y++)
    if (y == 0 || y == frame->height - 1)
      {
        fill_bitmap_put_span (frame, y, 0, frame->width - 1, TRUE);
      }
    else
      {
        fill_set (frame, 0, y);
        fill_set (frame, frame->width - 1, y);
      }

  return frame;
}
