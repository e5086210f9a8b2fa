/* The inside of FillPixels. */

#pragma once

#include "pixels/format.h"
#include "pixels/packed.h"

struct FillPixels
{
  gint               width, height;
  FillFormat         format;
  gsize              bpp;
  const FillKernels *kernels;

  const guint8 *data; /* set for pixels in memory, which use nothing below */
  gsize         stride;

  FillReadFunc   read;
  gpointer       read_data;
  GDestroyNotify read_destroy;

  guint8 *block; /* the latest one, unpacked */
  gsize   block_number;

  gsize        columns;
  FillPacked **packed; /* by block number; NULL if nothing is kept */
  guint       *ages;   /* the numbers of the packed blocks, oldest first */
  gsize        n_packed;
  gsize        used, budget;
};

/* The block's top left pixel, valid until the next call on @pixels. */
const guint8 *fill_pixels_get_block (FillPixels *pixels, gint block_x, gint block_y, gsize *stride);
/* Valid until the next call on @pixels. */
const guint8 *fill_pixels_get (FillPixels *pixels, gint x, gint y);
/* The block's packed form; NULL if it is not kept. */
const FillPacked *fill_pixels_get_packed (FillPixels *pixels, gint block_x, gint block_y);
/* Whether the cache knows, without unpacking, that the blocks of @area have two colors at most.
 * Such art has no anti-aliasing. */
gboolean fill_pixels_are_two_tone (FillPixels *pixels, FillRect area);

static inline FillRect
fill_block_rect (gint block_x, gint block_y, gint width, gint height)
{
  gint x = block_x * FILL_BLOCK;
  gint y = block_y * FILL_BLOCK;

  return (FillRect) { x, y, MIN (FILL_BLOCK, width - x), MIN (FILL_BLOCK, height - y) };
}
