/* The inside of a bitmap: tiles of 64 words, one word a row, bit n for column n.
 *
 * Four tiles make one block of pixels. Tiles that are all 0 or all 1 share two constants. Bits
 * beyond the bitmap's edge are always 0, so a tile that the edge cuts is never the full one.
 */

#pragma once

#include "core/task.h"

#define FILL_TILE   64
#define FILL_ONES   G_MAXUINT64
#define FILL_BIT(n) (G_GUINT64_CONSTANT (1) << ((n) & 63))

/* Visits the tiles of @area, which is in tiles, until @task fails. */
#define FILL_FOREACH_TILE(task, area, tx, ty)                                                      \
  for (gint ty = (area).y; ty < (area).y + (area).height; ty++)                                    \
    for (gint tx = (area).x; tx < (area).x + (area).width && fill_task_tick (task); tx++)

/* Visits the numbers of the set bits, lowest first. */
#define FILL_FOREACH_BIT(word, n)                                                                  \
  for (guint64 n##_rest = (word); n##_rest; n##_rest &= n##_rest - 1)                              \
    for (gint n = fill_lowest (n##_rest); n >= 0; n = -1)

/* Visits the set pixels, tile by tile. */
#define FILL_FOREACH_PIXEL(bitmap, point)                                                          \
  FILL_FOREACH_TILE ((bitmap)->task, (bitmap)->extent, tx, ty)                                     \
    for (gint row = 0; row < FILL_TILE && fill_tile (bitmap, tx, ty) != fill_tile_empty; row++)    \
      FILL_FOREACH_BIT (fill_tile (bitmap, tx, ty)[row], bit)                                      \
        for (FillPoint point = { tx * FILL_TILE + bit, ty * FILL_TILE + row }; (point).x >= 0;     \
             (point).x = -1)

/* Works out one tile of a lazy bitmap, and stores it with fill_tile_store(). It may store other
 * tiles too. */
typedef void (*FillLoadFunc) (FillBitmap *bitmap, gint tx, gint ty, gpointer data);

struct FillBitmap
{
  FillTask        *task;
  gint             references;
  gint             width, height;
  gint             columns, rows; /* of tiles */
  const guint64 ***tiles;         /* [ty][tx]; a missing row or tile is not loaded yet, or empty */
  FillRect         extent;        /* in tiles; all outside it is empty */
  FillLoadFunc     load;
  gpointer         load_data;
  GDestroyNotify   load_destroy;
};

extern const guint64 fill_tile_empty[FILL_TILE];
extern const guint64 fill_tile_full[FILL_TILE];

FillBitmap *fill_bitmap_new_like (const FillBitmap *model);
/* Makes a new, empty bitmap lazy. Returns @bitmap. */
FillBitmap *fill_bitmap_set_loader (FillBitmap *bitmap, FillRect extent, FillLoadFunc load,
                                    gpointer data, GDestroyNotify destroy);

const guint64 *fill_tile_load (FillBitmap *bitmap, gint tx, gint ty);
/* Copies @words in, less any bits beyond the edge. */
void     fill_tile_store (FillBitmap *bitmap, gint tx, gint ty, const guint64 *words);
guint64 *fill_tile_make_writable (FillBitmap *bitmap, gint tx, gint ty);

/* Sets or clears the pixels from @x0 to @x1, inclusive, all on the bitmap. */
void fill_bitmap_put_span (FillBitmap *bitmap, gint y, gint x0, gint x1, gboolean value);
/* The first x from @x on whose pixel is @value, or the width. */
gint fill_bitmap_next (FillBitmap *bitmap, gint x, gint y, gboolean value);
/* The pixels along the four edges. */
FillBitmap *fill_bitmap_new_border (const FillBitmap *model);
gboolean    fill_bitmap_touches_edge (FillBitmap *bitmap);
gboolean    fill_bitmap_intersects (FillBitmap *a, FillBitmap *b);
/* The shared tile that all of @bitmap within @area equals, or NULL. */
const guint64 *fill_bitmap_get_uniform (FillBitmap *bitmap, FillRect area);

/* Unrefs *@bitmap and replaces it with @by, whose reference it takes. @by may have been made from
 * the old bitmap. */
static inline void
fill_bitmap_replace (FillBitmap **bitmap, FillBitmap *by)
{
  fill_bitmap_unref (*bitmap);
  *bitmap = by;
}

static inline void
fill_show_bitmap (const gchar *name, FillBitmap *bitmap)
{
  fill_show_step (bitmap->task, name, FILL_STEP_BITMAP, bitmap);
}

static inline gint
fill_lowest (guint64 word)
{
  return __builtin_ctzll (word);
}

static inline gint
fill_highest (guint64 word)
{
  return 63 - __builtin_clzll (word);
}

/* Counts the set bits. The compiler's builtin is avoided, since it is a library call on the
 * baseline CPU. */
static inline guint64
fill_count_bits (guint64 word)
{
  word -= word >> 1 & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);

  return ((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
}

/* The lowest @n bits; @n may lie outside 0 to 64. */
static inline guint64
fill_low_bits (gint n)
{
  return n >= 64 ? FILL_ONES : n <= 0 ? 0 : FILL_BIT (n) - 1;
}

/* The box of a tile's pixels, from the sets of its @columns and @rows that hold any. */
static inline FillRect
fill_tile_bounds (gint tx, gint ty, guint64 columns, guint64 rows)
{
  if (! rows)
    return (FillRect) { 0 };

  return (FillRect) { tx * FILL_TILE + fill_lowest (columns), ty * FILL_TILE + fill_lowest (rows),
                      fill_highest (columns) - fill_lowest (columns) + 1,
                      fill_highest (rows) - fill_lowest (rows) + 1 };
}

static inline FillRect
fill_bitmap_all_tiles (const FillBitmap *bitmap)
{
  return (FillRect) { 0, 0, bitmap->columns, bitmap->rows };
}

/* The blocks of pixels that hold @tiles. */
static inline FillRect
fill_blocks_of_tiles (FillRect tiles)
{
  return (FillRect) { tiles.x / 2, tiles.y / 2, (tiles.x % 2 + tiles.width + 1) / 2,
                      (tiles.y % 2 + tiles.height + 1) / 2 };
}

static inline gboolean
fill_bitmap_contains (const FillBitmap *bitmap, gint x, gint y)
{
  return (guint) x < (guint) bitmap->width && (guint) y < (guint) bitmap->height;
}

static inline gboolean
fill_rect_touches_edge (FillRect rect, const FillBitmap *bitmap)
{
  return rect.width > 0 && (rect.x == 0 || rect.y == 0 || rect.x + rect.width == bitmap->width ||
                            rect.y + rect.height == bitmap->height);
}

/* NULL where nothing is stored. */
static inline const guint64 *
fill_tile_peek (const FillBitmap *bitmap, gint tx, gint ty)
{
  if ((guint) tx >= (guint) bitmap->columns || (guint) ty >= (guint) bitmap->rows ||
      ! bitmap->tiles[ty])
    return NULL;

  return bitmap->tiles[ty][tx];
}

static inline const guint64 *
fill_tile (FillBitmap *bitmap, gint tx, gint ty)
{
  const guint64 *tile = fill_tile_peek (bitmap, tx, ty);

  if (G_LIKELY (tile))
    return tile;

  return bitmap->load ? fill_tile_load (bitmap, tx, ty) : fill_tile_empty;
}

static inline gboolean
fill_tile_is_shared (const guint64 *tile)
{
  return tile == fill_tile_empty || tile == fill_tile_full;
}

static inline guint64 *
fill_tile_edit (FillBitmap *bitmap, gint tx, gint ty)
{
  const guint64 *tile = fill_tile_peek (bitmap, tx, ty);

  return tile && ! fill_tile_is_shared (tile) ? (guint64 *) tile
                                              : fill_tile_make_writable (bitmap, tx, ty);
}

static inline guint64
fill_word (FillBitmap *bitmap, gint tx, gint y)
{
  return fill_tile (bitmap, tx, y >> 6)[y & 63];
}

/* The 64 pixels from @x on. */
static inline guint64
fill_word_at (FillBitmap *bitmap, gint x, gint y)
{
  guint64 low = fill_word (bitmap, x >> 6, y) >> (x & 63);

  return x & 63 ? low | fill_word (bitmap, (x >> 6) + 1, y) << (64 - (x & 63)) : low;
}

static inline gboolean
fill_get (FillBitmap *bitmap, gint x, gint y)
{
  return (gboolean) (fill_word (bitmap, x >> 6, y) >> (x & 63) & 1);
}

static inline void
fill_set (FillBitmap *bitmap, gint x, gint y)
{
  FILL_ASSERT (fill_bitmap_contains (bitmap, x, y) || bitmap->task->error);
  fill_tile_edit (bitmap, x >> 6, y >> 6)[y & 63] |= FILL_BIT (x);
}

/* Freeman's directions: 0 is east, then counter-clockwise on the screen. */
static const FillPoint fill_steps[8] = { { 1, 0 },  { 1, -1 }, { 0, -1 }, { -1, -1 },
                                         { -1, 0 }, { -1, 1 }, { 0, 1 },  { 1, 1 } };

enum
{
  FILL_EAST = 0,
  FILL_NORTH = 2,
  FILL_WEST = 4,
  FILL_SOUTH = 6
};

static inline FillPoint
fill_step (FillPoint point, gint direction)
{
  return (FillPoint) { point.x + fill_steps[direction & 7].x,
                       point.y + fill_steps[direction & 7].y };
}

static inline gboolean
fill_get_at (FillBitmap *bitmap, FillPoint point)
{
  return fill_get (bitmap, point.x, point.y);
}

static inline gboolean
fill_point_equal (FillPoint a, FillPoint b)
{
  return a.x == b.x && a.y == b.y;
}
