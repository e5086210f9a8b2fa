/* Counts connected pieces 64 pixels at a time, without labeling them.
 *
 * The Euler number, pieces less holes, is a sum over the squares of four pixels (Gray, 1971). With
 * a and b for a pixel above and one in the row, and al and bl for those to their left:
 *
 *     joined at sides     count (b, not bl, not a)           - count (b, bl, a, not al)
 *     and at corners      count (b, not bl, not a, not al)   - count (bl, a, not al)
 *
 * That is the number of pieces only if there are no holes. Every hole starts with an arch: a run of
 * unset pixels with set ones above it and at both ends. The few pieces that have an arch are
 * counted by scanning instead.
 */

#include "find/find.h"

typedef struct
{
  guint64 own[FILL_TILE + 1];  /* the row above the tile, and then its rows */
  guint64 left[FILL_TILE + 1]; /* the same, a pixel to the left */
} Rows;

/* FALSE if there is nothing to count. */
static gboolean
load_rows (FillBitmap *bitmap, gint tx, gint ty, Rows *rows)
{
  const guint64 *tile = fill_tile (bitmap, tx, ty);
  const guint64 *before = fill_tile (bitmap, tx - 1, ty);

  rows->own[0] = fill_word (bitmap, tx, ty * FILL_TILE - 1);
  rows->left[0] = rows->own[0] << 1 | fill_word (bitmap, tx - 1, ty * FILL_TILE - 1) >> 63;
  if (fill_tile_is_shared (tile) && rows->own[0] == tile[0] &&
      (tile == fill_tile_empty || (before == tile && rows->left[0] == tile[0])))
    return FALSE;

  for (gint y = 0; y < FILL_TILE; y++)
    {
      rows->own[y + 1] = tile[y];
      rows->left[y + 1] = tile[y] << 1 | before[y] >> 63;
    }

  return TRUE;
}

/* Counts the set bits of each byte, into that byte. No two set bits may be next to each other. */
static inline guint64
count_by_bytes (guint64 word)
{
  word = (word | word >> 1) & 0x5555555555555555;
  word = (word + (word >> 2)) & 0x3333333333333333;

  return (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f;
}

static inline gint64
sum_of_bytes (guint64 word)
{
  return (gint64) (((word & 0x00ff00ff00ff00ff) + (word >> 8 & 0x00ff00ff00ff00ff)) *
                     0x0001000100010001 >>
                   48);
}

/* Half a tile at a time, so that no byte overflows. */
static gint64
euler_of_rows (const Rows *rows, gboolean diagonal)
{
  guint64 corners = diagonal ? FILL_ONES : 0;
  gint64  euler = 0;

  for (gint first = 0; first < FILL_TILE; first += FILL_TILE / 2)
    {
      guint64 starts = 0, joins = 0;

      for (gint y = first; y < first + FILL_TILE / 2; y++)
        {
          guint64 a = rows->own[y], al = rows->left[y], b = rows->own[y + 1],
                  bl = rows->left[y + 1];

          starts += count_by_bytes (b & ~(bl | a | (al & corners)));
          joins += count_by_bytes (bl & a & ~al & (b | corners));
        }

      euler += sum_of_bytes (starts) - sum_of_bytes (joins);
    }

  return euler;
}

/* The top row of a hole is a run of unset pixels with set ones all along above it. Marks a set
 * pixel next to each such run. */
static void
mark_arches (const Rows *rows, gint tx, gint ty, FillBitmap *marks)
{
  guint64 ends[FILL_TILE];
  guint64 any = 0;

  for (gint y = 0; y < FILL_TILE; y++)
    {
      guint64 covered = rows->own[y] & ~rows->own[y + 1];
      guint64 past = covered + (covered & rows->left[y + 1]);

      /* A run that goes on into the next tile is marked above its last pixel here. */
      ends[y] = (past & rows->own[y + 1]) | (covered & ~past & FILL_BIT (63));
      any |= ends[y];
    }

  for (gint y = 0; y < FILL_TILE && any; y++)
    {
      if (ends[y] & rows->own[y + 1])
        fill_tile_edit (marks, tx, ty)[y] |= ends[y] & rows->own[y + 1];
      if (ends[y] & ~rows->own[y + 1])
        fill_set (marks, tx * FILL_TILE + 63, ty * FILL_TILE + y - 1);
    }
}

/* @arches may be NULL. */
static gint64
euler_number (FillBitmap *bitmap, gboolean diagonal, FillBitmap *arches)
{
  gint64 euler = 0;
  Rows   rows;

  FILL_FOREACH_TILE (bitmap->task, bitmap->extent, tx, ty)
    if (load_rows (bitmap, tx, ty, &rows))
      {
        euler += euler_of_rows (&rows, diagonal);
        if (arches)
          mark_arches (&rows, tx, ty, arches);
      }

  return euler;
}

guint64
fill_count_solids (FillBitmap *solids, gboolean diagonal)
{
  return (guint64) euler_number (solids, diagonal, NULL);
}

guint64
fill_count_pieces (FillBitmap *bitmap, gboolean diagonal)
{
  g_autoptr (FillBitmap) arches = fill_bitmap_new_like (bitmap);
  gint64 euler = euler_number (bitmap, diagonal, arches);
  g_autoptr (FillBitmap) arched = fill_flood_from (bitmap, arches, diagonal);

  return (guint64) (euler - euler_number (arched, diagonal, NULL)) +
         fill_scan (arched, diagonal, NULL, NULL);
}
