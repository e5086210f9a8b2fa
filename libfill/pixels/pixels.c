/* Pixels that are fetched a block at a time, with a bounded cache. */

#include "pixels/pixels.h"

#include "core/assert.h"

G_STATIC_ASSERT ((gint) FILL_DOUBLE == (gint) FILL_KERNEL_DOUBLE);

const gchar *
fill_cpu_tier (void)
{
  return fill_kernels_get ()->name;
}

FillPixels *
fill_pixels_new_for_data (gint width, gint height, FillFormat format, const guint8 *data,
                          gsize stride)
{
  FillPixels *pixels = g_new0 (FillPixels, 1);

  pixels->width = width;
  pixels->height = height;
  pixels->format = format;
  pixels->bpp = (gsize) fill_format_get_bpp (format);
  pixels->kernels = fill_kernels_get ();
  pixels->data = data;
  pixels->stride = stride;

  return pixels;
}

FillPixels *
fill_pixels_new (gint width, gint height, FillFormat format, gsize budget, FillReadFunc read,
                 gpointer data, GDestroyNotify destroy)
{
  FillPixels *pixels = fill_pixels_new_for_data (width, height, format, NULL, 0);
  gsize       rows = ((gsize) height + FILL_BLOCK - 1) / FILL_BLOCK;

  pixels->read = read;
  pixels->read_data = data;
  pixels->read_destroy = destroy;
  pixels->stride = FILL_BLOCK * pixels->bpp;
  pixels->block = g_malloc0 (FILL_BLOCK_PIXELS * pixels->bpp);
  pixels->block_number = G_MAXSIZE;
  pixels->columns = ((gsize) width + FILL_BLOCK - 1) / FILL_BLOCK;
  pixels->budget = budget;

  /* The cache only saves time, so the work goes on without it when memory is short. */
  if (budget > 0)
    pixels->ages = g_try_new (guint, rows * pixels->columns);
  if (pixels->ages)
    pixels->packed = g_try_new0 (FillPacked *, rows * pixels->columns);

  return pixels;
}

/* @age counts from 0 for the oldest block. */
static void
drop_block (FillPixels *pixels, gsize age)
{
  FillPacked **slot = &pixels->packed[pixels->ages[age]];

  pixels->n_packed--;
  memmove (pixels->ages + age, pixels->ages + age + 1,
           (pixels->n_packed - age) * sizeof *pixels->ages);
  pixels->used -= (*slot)->size;
  g_clear_pointer (slot, g_free);
}

void
fill_pixels_free (FillPixels *pixels)
{
  while (pixels->n_packed > 0)
    drop_block (pixels, pixels->n_packed - 1);

  if (pixels->read_destroy)
    pixels->read_destroy (pixels->read_data);

  g_free ((gpointer) pixels->packed);
  g_free (pixels->ages);
  g_free (pixels->block);
  g_free (pixels);
}

FillFormat
fill_pixels_get_format (const FillPixels *pixels)
{
  return pixels->format;
}

/* Chooses the block to drop from the cache. The work sweeps over the blocks again and again, so
 * dropping the oldest would lose each one just before it is needed. The last three rows of blocks
 * hold the current block's neighbors, so the newest block before those is dropped. */
static gsize
choose_victim (const FillPixels *pixels)
{
  gsize recent = 3 * (pixels->columns + 1);

  return pixels->n_packed > recent ? pixels->n_packed - recent - 1 : 0;
}

static void
keep_block (FillPixels *pixels, FillRect rect)
{
  FillPacked *packed;

  /* Pad with a color that the block has, so that the padding does not spoil the packing. */
  for (gint y = rect.width < FILL_BLOCK ? 0 : rect.height; y < FILL_BLOCK; y++)
    {
      gsize x = y < rect.height ? (gsize) rect.width : 0;

      fill_pixel_repeat (pixels->block + (gsize) y * pixels->stride + x * pixels->bpp,
                         pixels->block, pixels->bpp, FILL_BLOCK - x);
    }

  packed = fill_packed_new (pixels->kernels, pixels->block, pixels->bpp);
  if (! packed)
    return;

  while (pixels->used > 0 && pixels->used + packed->size > pixels->budget)
    drop_block (pixels, choose_victim (pixels));

  pixels->packed[pixels->block_number] = packed;
  pixels->used += packed->size;
  pixels->ages[pixels->n_packed++] = (guint) pixels->block_number;
}

const FillPacked *
fill_pixels_get_packed (FillPixels *pixels, gint block_x, gint block_y)
{
  gsize number = (gsize) block_y * pixels->columns + (gsize) block_x;

  FILL_ASSERT (MIN (block_x, block_y) >= 0 && block_x * FILL_BLOCK < pixels->width &&
               block_y * FILL_BLOCK < pixels->height);
  if (pixels->data)
    return NULL;

  if (pixels->block_number != number && ! (pixels->packed && pixels->packed[number]))
    {
      FillRect rect = fill_block_rect (block_x, block_y, pixels->width, pixels->height);

      pixels->read (rect, pixels->block, pixels->stride, pixels->read_data);
      pixels->block_number = number;

      if (pixels->packed)
        keep_block (pixels, rect);
    }

  return pixels->packed ? pixels->packed[number] : NULL;
}

const guint8 *
fill_pixels_get_block (FillPixels *pixels, gint block_x, gint block_y, gsize *stride)
{
  const FillPacked *packed = fill_pixels_get_packed (pixels, block_x, block_y);
  gsize             number = (gsize) block_y * pixels->columns + (gsize) block_x;

  *stride = pixels->stride;

  if (pixels->data)
    return pixels->data +
           ((gsize) block_y * pixels->stride + (gsize) block_x * pixels->bpp) * FILL_BLOCK;

  if (pixels->block_number != number)
    {
      fill_packed_read (packed, pixels->kernels, pixels->bpp,
                        (FillRect) { 0, 0, FILL_BLOCK, FILL_BLOCK }, pixels->block, pixels->stride);
      pixels->block_number = number;
    }

  return pixels->block;
}

const guint8 *
fill_pixels_get (FillPixels *pixels, gint x, gint y)
{
  const FillPacked *packed = fill_pixels_get_packed (pixels, x / FILL_BLOCK, y / FILL_BLOCK);
  const guint8     *block;
  gsize             stride;

  FILL_ASSERT (MIN (x, y) >= 0 && x < pixels->width && y < pixels->height);
  if (packed)
    return fill_packed_get (packed, pixels->bpp, x % FILL_BLOCK, y % FILL_BLOCK);

  block = fill_pixels_get_block (pixels, x / FILL_BLOCK, y / FILL_BLOCK, &stride);

  return block + (gsize) (y % FILL_BLOCK) * stride + (gsize) (x % FILL_BLOCK) * pixels->bpp;
}

FillColor
fill_pixels_get_color (FillPixels *pixels, gint x, gint y)
{
  return fill_unpack (pixels->format, fill_pixels_get (pixels, x, y));
}

/* @part lies in one block. */
static void
read_part (FillPixels *pixels, FillRect part, guint8 *out, gsize out_stride)
{
  const FillPacked *packed =
    fill_pixels_get_packed (pixels, part.x / FILL_BLOCK, part.y / FILL_BLOCK);
  const guint8 *from;
  gsize         stride = pixels->stride;

  if (packed)
    {
      part.x %= FILL_BLOCK;
      part.y %= FILL_BLOCK;
      fill_packed_read (packed, pixels->kernels, pixels->bpp, part, out, out_stride);
      return;
    }

  from = fill_pixels_get_block (pixels, part.x / FILL_BLOCK, part.y / FILL_BLOCK, &stride);
  from += (gsize) (part.y % FILL_BLOCK) * stride + (gsize) (part.x % FILL_BLOCK) * pixels->bpp;
  for (gsize y = 0; y < (gsize) part.height; y++)
    memcpy (out + y * out_stride, from + y * stride, (gsize) part.width * pixels->bpp);
}

void
fill_pixels_read (FillPixels *pixels, FillRect rect, guint8 *out, gsize stride)
{
  FILL_ASSERT (MIN (rect.x, rect.y) >= 0 && rect.x + rect.width <= pixels->width &&
               rect.y + rect.height <= pixels->height);
  for (gint y = rect.y / FILL_BLOCK; y * FILL_BLOCK < rect.y + rect.height; y++)
    for (gint x = rect.x / FILL_BLOCK; x * FILL_BLOCK < rect.x + rect.width; x++)
      {
        FillRect part =
          fill_rect_intersect (rect, fill_block_rect (x, y, pixels->width, pixels->height));

        read_part (pixels, part,
                   out + (gsize) (part.y - rect.y) * stride +
                     (gsize) (part.x - rect.x) * pixels->bpp,
                   stride);
      }
}

gboolean
fill_pixels_are_two_tone (FillPixels *pixels, FillRect area)
{
  guint8 tones[2][FILL_MAX_BPP];
  gint   n_tones = 0;

  for (gint y = area.y / FILL_BLOCK; y * FILL_BLOCK < area.y + area.height; y++)
    for (gint x = area.x / FILL_BLOCK; x * FILL_BLOCK < area.x + area.width; x++)
      {
        const FillPacked *packed = fill_pixels_get_packed (pixels, x, y);

        if (! packed || packed->packing > FILL_PACKED_TWO_TONE)
          return FALSE;

        for (gsize i = 0; i < (packed->packing == FILL_PACKED_PLAIN ? 1u : 2u); i++)
          {
            const guint8 *color = packed->colors + i * pixels->bpp;
            gint          tone = 0;

            while (tone < n_tones && ! fill_pixel_equal (tones[tone], color, pixels->bpp))
              tone++;
            if (tone == 2)
              return FALSE;

            memcpy (tones[tone], color, pixels->bpp);
            n_tones = MAX (n_tones, tone + 1);
          }
      }

  return TRUE;
}
