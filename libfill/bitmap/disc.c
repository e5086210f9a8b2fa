/* A disc is a stack of rows. Dilating by it is the union, over its rows, of the bitmap moved
 * vertically and widened by that row's half width. Taking the rows from widest to narrowest lets
 * one accumulator do all the widening, a pixel at a time, as in Horner's rule.
 */

#include <math.h>

#include "bitmap/disc.h"

#define MAX_REACH (FILL_MAX_GROW / FILL_TILE) /* in tiles */

typedef struct
{
  FillBitmap *source;
  gint        size;  /* rows of the disc */
  gint        shift; /* an even disc has one more row and column on this side, -1 or 1; else 0 */
  gint        half[FILL_MAX_GROW + 1]; /* the half width of each row, from the middle outward */
  gboolean    erode;
  guint64     beyond; /* what lies past the edge, after eroding has inverted it */
} Disc;

static void
disc_free (gpointer data)
{
  Disc *disc = data;

  fill_bitmap_unref (disc->source);
  g_free (disc);
}

/* The tile to dilate: erosion is the dilation of the complement. */
static const guint64 *
get_input (const Disc *disc, gint tx, gint ty, guint64 *words)
{
  FillBitmap    *source = disc->source;
  const guint64 *tile = fill_tile (source, tx, ty);
  guint64        columns = tx < 0 ? 0 : fill_low_bits (source->width - tx * FILL_TILE);
  gint           rows = ty < 0 ? 0 : source->height - ty * FILL_TILE;

  if (! disc->erode)
    return tile;
  if (tile == fill_tile_full)
    return fill_tile_empty;

  for (gint y = 0; y < FILL_TILE; y++)
    words[y] = ~tile[y] & (y < rows ? columns | disc->beyond : disc->beyond);

  return words;
}

static void
widen (guint64 sum[][FILL_TILE], gint n_columns, gboolean to_left, gboolean to_right)
{
  guint64 left = to_left ? FILL_ONES : 0;
  guint64 right = to_right ? FILL_ONES : 0;
  guint64 before[FILL_TILE] = { 0 };

  for (gint column = 0; column < n_columns; column++)
    {
      const guint64 *after = column + 1 < n_columns ? sum[column + 1] : fill_tile_empty;

      for (gint y = 0; y < FILL_TILE; y++)
        {
          guint64 word = sum[column][y];

          sum[column][y] =
            word | ((word << 1 | before[y] >> 63) & right) | ((word >> 1 | after[y] << 63) & left);
          before[y] = word;
        }
    }
}

static void
load_tile (FillBitmap *bitmap, gint tx, gint ty, gpointer data)
{
  const Disc    *disc = data;
  gint           reach = (disc->size / 2 + FILL_TILE - 1) / FILL_TILE;
  gint           n = 2 * reach + 1;
  gint           last = (disc->size - 1) / 2;
  guint64        input[2 * MAX_REACH + 1][(2 * MAX_REACH + 1) * FILL_TILE];
  guint64        sum[2 * MAX_REACH + 1][FILL_TILE];
  const guint64 *settled = disc->erode ? fill_tile_empty : fill_tile_full;
  gboolean       any = FALSE;

  if (fill_tile (disc->source, tx, ty) == settled)
    {
      fill_tile_store (bitmap, tx, ty, settled);
      return;
    }

  for (gint column = 0; column < n; column++)
    for (gint row = 0; row < n; row++)
      {
        guint64       *words = &input[column][(gsize) row * FILL_TILE];
        const guint64 *tile = get_input (disc, tx + column - reach, ty + row - reach, words);

        any |= tile != fill_tile_empty;
        if (tile != words)
          memcpy (words, tile, sizeof fill_tile_empty);
      }

  for (gint column = 0; column < n; column++)
    memset (sum[column], 0, sizeof sum[column]);

  for (gint i = 0; i <= last && any; i++)
    {
      gint above = reach * FILL_TILE - i - (disc->shift > 0);
      gint below = reach * FILL_TILE + i + (disc->shift < 0);

      for (gint column = 0; column < n; column++)
        for (gint y = 0; y < FILL_TILE; y++)
          sum[column][y] |= input[column][above + y] | input[column][below + y];

      for (gint half = i < last ? disc->half[i + 1] : 0; half < disc->half[i]; half++)
        widen (sum, n, TRUE, TRUE);
    }

  if (disc->shift && any)
    widen (sum, n, disc->shift < 0, disc->shift > 0);

  for (gint y = 0; y < FILL_TILE && disc->erode; y++)
    sum[reach][y] = ~sum[reach][y];

  fill_tile_store (bitmap, tx, ty, sum[reach]);
}

/* The disc holds the pixels whose centers lie within @radius of its own. */
static FillBitmap *
apply_disc (FillBitmap *source, gint size, gdouble radius, gboolean erode, gboolean past_edge)
{
  Disc    *disc = g_new0 (Disc, 1);
  gdouble  offset = size % 2 ? 0.0 : 0.5;
  gint     reach = erode ? 0 : (size / 2 + FILL_TILE - 1) / FILL_TILE;
  FillRect extent = fill_rect_widen (source->extent, reach);

  disc->source = fill_bitmap_ref (source);
  disc->size = size;
  disc->erode = erode;
  disc->beyond = past_edge ? 0 : FILL_ONES;
  if (size % 2 == 0)
    disc->shift = erode ? -1 : 1;

  for (gint i = 0; i <= (size - 1) / 2; i++)
    disc->half[i] =
      (gint) MIN (sqrt (radius * radius - (i + offset) * (i + offset)) - offset, (size - 1) / 2.0);

  return fill_bitmap_set_loader (fill_bitmap_new_like (source), extent, load_tile, disc, disc_free);
}

FillBitmap *
fill_bitmap_dilate (FillBitmap *bitmap, gint radius)
{
  return apply_disc (bitmap, 2 * radius + 1, radius, FALSE, FALSE);
}

FillBitmap *
fill_bitmap_spread (FillBitmap *bitmap, gboolean diagonal)
{
  return apply_disc (bitmap, 3, diagonal ? 1.5 : 1.0, FALSE, FALSE);
}

/* A little fuller than round, so that a ball is not slimmer along a slant than along an axis. */
static gdouble
ball_radius (gint size)
{
  return size / 2.0 + (size > 4 ? 0.25 : 0.0);
}

FillBitmap *
fill_ball_places (FillBitmap *open, gint size, gboolean past_edge)
{
  return apply_disc (open, size, ball_radius (size), TRUE, past_edge);
}

FillBitmap *
fill_ball_cover (FillBitmap *places, gint size)
{
  return apply_disc (places, size, ball_radius (size), FALSE, FALSE);
}

FillBitmap *
fill_grow (FillBitmap *region, gint radius)
{
  gint reach = MIN (ABS (radius), FILL_MAX_GROW);

  return fill_bitmap_settle (apply_disc (region, 2 * reach + 1, reach, radius < 0, TRUE));
}

gint
fill_bitmap_distance2 (FillBitmap *bitmap, FillPoint point, gboolean value, gint limit,
                       gboolean edge_counts)
{
  guint64 flip = value ? 0 : FILL_ONES;
  guint64 right_part = edge_counts ? FILL_ONES : fill_low_bits (bitmap->width - point.x);
  guint64 left_part = edge_counts ? FILL_ONES : ~fill_low_bits (63 - point.x);
  gint    best = limit * limit;

  /* Rows in the order 0, 1, -1, 2, -2, ... */
  for (gint dy = 0; dy * dy < best; dy = dy > 0 ? -dy : 1 - dy)
    if (edge_counts || fill_bitmap_contains (bitmap, point.x, point.y + dy))
      {
        guint64 right = (fill_word_at (bitmap, point.x, point.y + dy) ^ flip) & right_part;
        guint64 left = (fill_word_at (bitmap, point.x - 63, point.y + dy) ^ flip) & left_part;
        gint    dx = MIN (fill_lowest (right | FILL_BIT (63)), 63 - fill_highest (left | 1));

        best = MIN (best, dx * dx + dy * dy);
      }

  return best;
}
