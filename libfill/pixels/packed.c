/* Packs a block of pixels for the cache, and reads it back. The ground is its commonest color. */

#include "bitmap/bitmap.h"
#include "pixels/format.h"
#include "pixels/packed.h"

/* Boyer and Moore's majority vote over a few scattered pixels. */
static const guint8 *
guess_ground (const guint8 *block, gsize bpp)
{
  const guint8 *ground = block;
  gint          votes = 0;

  for (gsize i = 0; i < FILL_BLOCK_PIXELS; i += 523)
    {
      if (votes == 0)
        ground = block + i * bpp;
      votes += fill_pixel_equal (ground, block + i * bpp, bpp) ? 1 : -1;
    }

  return ground;
}

static void
find_equal (const FillKernels *kernels, const guint8 *block, gsize bpp, const guint8 *pixel,
            guint64 *bits)
{
  FillBox box;

  fill_box_init (&box, FILL_KERNEL_U8, (gint) bpp, pixel, pixel);
  kernels->match (&box, block, FILL_BLOCK_WORDS, bits);
}

static FillPacked *
allocate (FillPacking packing, gsize color_bytes)
{
  gboolean    indexed = packing == FILL_PACKED_TWO_TONE || packing == FILL_PACKED_SPARSE;
  gsize       head = sizeof (FillPacked) + (indexed ? sizeof ((FillPacked *) NULL)->index[0] : 0);
  FillPacked *packed = g_try_malloc (head + color_bytes);

  if (packed)
    {
      packed->packing = packing;
      packed->size = head + color_bytes;
      packed->colors = (guint8 *) packed + head;
    }

  return packed;
}

static FillPacked *
pack_whole (FillPacking packing, const guint8 *colors, gsize size)
{
  FillPacked *packed = allocate (packing, size);

  if (packed)
    memcpy (packed->colors, colors, size);

  return packed;
}

FillPacked *
fill_packed_new (const FillKernels *kernels, const guint8 *block, gsize bpp)
{
  const guint8 *ground = guess_ground (block, bpp);
  const guint8 *second = NULL;
  guint64       is_ground[FILL_BLOCK_WORDS];
  guint64       is_second[FILL_BLOCK_WORDS];
  guint64       is_either = FILL_ONES;
  gboolean      two_tone;
  gsize         n_others = 0;
  FillPacked   *packed;

  find_equal (kernels, block, bpp, ground, is_ground);
  for (gsize i = 0; i < FILL_BLOCK_WORDS && ! second; i++)
    if (~is_ground[i])
      second = block + (i * 64 + (gsize) fill_lowest (~is_ground[i])) * bpp;

  if (! second)
    return pack_whole (FILL_PACKED_PLAIN, ground, bpp);

  find_equal (kernels, block, bpp, second, is_second);
  for (gsize i = 0; i < FILL_BLOCK_WORDS; i++)
    is_either &= is_ground[i] | is_second[i];
  two_tone = is_either == FILL_ONES;

  for (gsize i = 0; i < FILL_BLOCK_WORDS && ! two_tone; i++)
    n_others += fill_count_bits (~is_ground[i]);
  if (n_others > FILL_BLOCK_PIXELS / 2)
    return pack_whole (FILL_PACKED_RAW, block, FILL_BLOCK_PIXELS * bpp);

  packed = allocate (two_tone ? FILL_PACKED_TWO_TONE : FILL_PACKED_SPARSE,
                     (two_tone ? 2 : 1 + n_others) * bpp);
  if (! packed)
    return NULL;

  memcpy (packed->colors, ground, bpp);
  memcpy (packed->colors + bpp, second, bpp);

  n_others = 0;
  for (gsize i = 0; i < FILL_BLOCK_WORDS; i++)
    {
      packed->index->others[i] = ~is_ground[i];
      packed->index->before[i] = (guint16) n_others;

      FILL_FOREACH_BIT (two_tone ? 0 : ~is_ground[i], bit)
        fill_pixel_copy (packed->colors + ++n_others * bpp, block + (i * 64 + (gsize) bit) * bpp,
                         bpp);
    }

  return packed;
}

/* Writes the pixels of @part that are not the ground color. */
static inline __attribute__ ((always_inline)) void
read_others (const FillPacked *packed, gsize bpp, FillRect part, guint8 *out, gsize stride)
{
  for (gint x = part.x & ~63; x < part.x + part.width; x += 64)
    {
      guint64 before = fill_low_bits (part.x - x);
      guint64 wanted = fill_low_bits (part.x + part.width - x) & ~before;

      for (gint y = 0; y < part.height; y++)
        {
          gsize   word = (gsize) ((part.y + y) * FILL_BLOCK + x) / 64;
          guint64 others = packed->index->others[word];
          gsize   step = packed->packing == FILL_PACKED_SPARSE;
          gsize   n = 1 + step * packed->index->before[word];

          if (others & before)
            n += step * fill_count_bits (others & before);

          FILL_FOREACH_BIT (others &wanted, bit)
            {
              fill_pixel_copy (out + (gsize) y * stride + (gsize) (x + bit - part.x) * bpp,
                               packed->colors + n * bpp, bpp);
              n += step;
            }
        }
    }
}

void
fill_packed_read (const FillPacked *packed, const FillKernels *kernels, gsize bpp, FillRect part,
                  guint8 *out, gsize stride)
{
  gsize  length = (gsize) part.width * bpp;
  guint8 row[FILL_BLOCK * FILL_MAX_BPP];

  if (packed->packing != FILL_PACKED_RAW)
    fill_pixel_repeat (row, packed->colors, bpp, (gsize) part.width);

  for (gint y = 0; y < part.height; y++)
    memcpy (out + (gsize) y * stride,
            packed->packing == FILL_PACKED_RAW ? fill_packed_get (packed, bpp, part.x, part.y + y)
                                               : row,
            length);

  if (packed->packing == FILL_PACKED_TWO_TONE && part.width == FILL_BLOCK)
    {
      fill_pixel_repeat (row, packed->colors + bpp, bpp, 64);
      for (gsize i = 0; i < 2 * (gsize) part.height; i++)
        if (packed->index->others[2 * (gsize) part.y + i])
          kernels->copy (out + i / 2 * stride + i % 2 * 64 * bpp, row,
                         packed->index->others[2 * (gsize) part.y + i], (gint) bpp);
    }
  else if (packed->packing == FILL_PACKED_TWO_TONE || packed->packing == FILL_PACKED_SPARSE)
    {
      /* With its size known, a pixel is copied in one move. */
      if (bpp == 4)
        read_others (packed, 4, part, out, stride);
      else
        read_others (packed, bpp, part, out, stride);
    }
}

const guint8 *
fill_packed_get (const FillPacked *packed, gsize bpp, gint x, gint y)
{
  gsize   at = (gsize) y * FILL_BLOCK + (gsize) x;
  guint64 others;

  if (packed->packing == FILL_PACKED_RAW)
    return packed->colors + at * bpp;
  if (packed->packing == FILL_PACKED_PLAIN)
    return packed->colors;

  others = packed->index->others[at / 64];
  if (! (others & FILL_BIT (x)))
    return packed->colors;
  if (packed->packing == FILL_PACKED_TWO_TONE)
    return packed->colors + bpp;

  return packed->colors +
         (1 + packed->index->before[at / 64] + fill_count_bits (others & (FILL_BIT (x) - 1))) * bpp;
}
