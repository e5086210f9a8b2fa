/* A block of pixels, stored as its commonest color and the exceptions to it.
 *
 * Fetching a block from GIMP again costs many times more than unpacking it, and drawings, scans
 * of them and masks pack to a small share of their size.
 */

#pragma once

#include "fill.h"
#include "kernels/kernels.h"

#define FILL_BLOCK_PIXELS ((gsize) FILL_BLOCK * FILL_BLOCK)
#define FILL_BLOCK_WORDS  (FILL_BLOCK_PIXELS / 64)

typedef enum
{
  FILL_PACKED_PLAIN,    /* one color */
  FILL_PACKED_TWO_TONE, /* two colors */
  FILL_PACKED_SPARSE,   /* the ground color, then each other pixel */
  FILL_PACKED_RAW
} FillPacking;

typedef struct FillPacked FillPacked;

struct FillPacked
{
  FillPacking packing;
  gsize       size;
  guint8     *colors;
  struct
  {
    guint64 others[FILL_BLOCK_WORDS]; /* the pixels that are not the ground color */
    guint16 before[FILL_BLOCK_WORDS]; /* how many of them come before each word */
  } index[];                          /* one for two-tone and sparse blocks, else none */
};

/* NULL without memory. Free with g_free(). */
FillPacked *fill_packed_new (const FillKernels *kernels, const guint8 *block, gsize bpp);
/* Unpacks @part, which is in the block's own coordinates. */
void          fill_packed_read (const FillPacked *packed, const FillKernels *kernels, gsize bpp,
                                FillRect part, guint8 *out, gsize stride);
const guint8 *fill_packed_get (const FillPacked *packed, gsize bpp, gint x, gint y);
