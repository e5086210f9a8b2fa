/* The anti-aliased rim of a region.
 *
 * A rim pixel P is a mix of line and old surface S. Once the surface's share s is known, painting F
 * makes it P + s (F - S), in premultiplied color, which leaves the line's share as it was.
 */

#pragma once

#include "bitmap/bitmap.h"
#include "match/rule.h"
#include "pixels/vector.h"

#define FILL_RIM_FULL     1020 /* so that the shares of 8-bit art are exact */
#define FILL_RIM_SURFACES 256

typedef struct
{
  guint place : 14; /* y * FILL_BLOCK + x */
  guint share : 10; /* of FILL_RIM_FULL */
  guint surface : 8;
} FillRimPixel;

/* The rim within one block, in one allocation. */
typedef struct
{
  gsize         n_pixels;
  FillRimPixel *pixels;
  FillVector    surfaces[];
} FillRim;

typedef struct
{
  FillPoint      block;
  const FillRim *rim;
} FillBlockRim;

/* The function owns @rim, and must free it with g_free(). */
typedef void (*FillRimFunc) (gint block_x, gint block_y, FillRim *rim, gpointer data);

/* Calls @func for each block that has a rim. Some of the rim's pixels may lie in @region. A block
 * may come a second time, with a wider rim that replaces the first. */
void fill_find_rims (FillBitmap *region, const FillSmoothOptions *options, FillRimFunc func,
                     gpointer data);

static inline FillPoint
fill_rim_point (FillRimPixel pixel, gint block_x, gint block_y)
{
  return (FillPoint) { block_x * FILL_BLOCK + pixel.place % FILL_BLOCK,
                       block_y * FILL_BLOCK + pixel.place / FILL_BLOCK };
}
