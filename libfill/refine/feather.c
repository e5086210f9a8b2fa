/* A Gaussian blur of one block of a bitmap. Beyond the edge, the edge pixels repeat. */

#include "refine/coverage.h"

#define NOTHING 1e-6f
#define MIDDLE  (FILL_BLOCK + FILL_MAX_FEATHER)

/* Blurs one row. Each run of set pixels adds the kernel's running sum where it starts, and
 * subtracts it where it ends. */
static void
blur_row (FillBitmap *bitmap, gint x0, gint y, gint reach, const gfloat *sums, gfloat *out)
{
  gint    x = MAX (x0 - reach, 0);
  gint    end = MIN (x0 + FILL_BLOCK + reach, bitmap->width);
  guint64 carry = (guint64) fill_get (bitmap, x, y);

  for (gint i = 0; i < FILL_BLOCK; i++)
    out[i] = (gfloat) carry;

  for (; x < end; x += 64)
    {
      guint64 word = fill_word_at (bitmap, x, y);

      FILL_FOREACH_BIT ((word ^ (word << 1 | carry)) & fill_low_bits (end - x), bit)
        {
          const gfloat *step = sums + (x0 - x - bit);
          gfloat        sign = word >> bit & 1 ? 1.0f : -1.0f;

          for (gint i = 0; i < FILL_BLOCK; i++)
            out[i] += sign * step[i];
        }

      carry = word >> 63;
    }
}

gboolean
fill_feather (const FillCoverage *coverage, gint block_x, gint block_y, FillCover *cover)
{
  FillBitmap *bitmap = coverage->solid;
  FillRect    block = { block_x * FILL_BLOCK, block_y * FILL_BLOCK, FILL_BLOCK, FILL_BLOCK };
  gint        reach = coverage->reach;
  gfloat      weights[2 * MIDDLE + 1];
  gfloat      sums[2 * MIDDLE + 1];
  gfloat      total = 0.0f;

  if (fill_bitmap_get_uniform (bitmap, fill_rect_widen (block, reach)))
    return FALSE;

  for (gint i = -MIDDLE; i <= MIDDLE; i++)
    {
      weights[MIDDLE + i] =
        ABS (i) <= reach ? (gfloat) exp (-0.5 * pow (i / coverage->sigma, 2.0)) : 0.0f;
      total += weights[MIDDLE + i];
      sums[MIDDLE + i] = total;
    }
  for (gint i = 0; i <= 2 * MIDDLE; i++)
    {
      weights[i] /= total;
      sums[i] /= total;
    }

  for (gint y = 0; y < FILL_BLOCK + 2 * reach; y++)
    blur_row (bitmap, block.x, CLAMP (block.y - reach + y, 0, bitmap->height - 1), reach,
              sums + MIDDLE, cover->rows + (gsize) y * FILL_BLOCK);

  memset (cover->amounts, 0, sizeof cover->amounts);
  for (gsize y = 0; y < FILL_BLOCK; y++)
    for (gint i = 0; i <= 2 * reach; i++)
      for (gsize x = 0; x < FILL_BLOCK; x++)
        cover->amounts[y * FILL_BLOCK + x] +=
          weights[MIDDLE - reach + i] * cover->rows[(y + (gsize) i) * FILL_BLOCK + x];

  for (gsize word = 0; word < FILL_BLOCK_WORDS; word++)
    {
      guint64 full = 0;
      guint64 any = 0;

      for (gsize bit = 0; bit < 64; bit++)
        {
          full |= (guint64) (cover->amounts[word * 64 + bit] > 1.0f - NOTHING) << bit;
          any |= (guint64) (cover->amounts[word * 64 + bit] > NOTHING) << bit;
        }

      cover->full[word] = full;
      cover->partial[word] = any & ~full;
    }

  return TRUE;
}
