/* The row kernels, and the table that picks them for a CPU.
 *
 * This folder needs only the C library, so it cross-compiles with no other package.
 * A kernel works on words: groups of 64 pixels, bit n for pixel n.
 */

#pragma once

#include <stddef.h>
#include <stdint.h>

/* A multiple of every pixel's size and of every vector's. */
#define FILL_PATTERN_BYTES 96

/* In the order of FillSample. */
typedef enum
{
  FILL_KERNEL_U8,
  FILL_KERNEL_U16,
  FILL_KERNEL_FLOAT,
  FILL_KERNEL_DOUBLE
} FillKernelSample;

/* The pixels whose every sample lies from that of @low to that of @high. Both repeat one pixel,
 * and low <= high. With FILL_KERNEL_U8, @bpp may be that of any format. */
typedef struct
{
  FillKernelSample sample;
  int              bpp;
  uint8_t          low[FILL_PATTERN_BYTES];
  uint8_t          high[FILL_PATTERN_BYTES];
} FillBox;

typedef struct
{
  const char *name;
  /* Sets the bit of each pixel in @box. */
  void (*match) (const FillBox *box, const uint8_t *pixels, size_t n_words, uint64_t *bits);
  /* Copies the pixels of one word whose bits are set. */
  void (*copy) (uint8_t *to, const uint8_t *from, uint64_t bits, int bpp);
  /* Moves each sample toward @from by its weight, 0 to 1. @n_samples is a multiple of 64. */
  void (*mix) (FillKernelSample sample, uint8_t *to, const uint8_t *from, const float *weights,
               size_t n_samples);
  /* For one word of RGB or RGBA bytes, each pixel's distance from a premultiplied color, as
   * fill_vector_length() gives it, times @scale. That must fit in 15 bits. */
  void (*distance) (const uint8_t *pixels, int bpp, const float from[4], float scale, int16_t *out);
} FillKernels;

extern const FillKernels fill_kernels_c;
extern const FillKernels fill_kernels_sse2;
extern const FillKernels fill_kernels_avx2;
extern const FillKernels fill_kernels_neon;

/* The tiers that this CPU runs, from 0 for plain C upward; NULL past the best. */
const FillKernels *fill_kernels_tier (int tier);
/* The best tier, or the one that REGION_FILL_CPU names. */
const FillKernels *fill_kernels_get (void);

void fill_box_init (FillBox *box, FillKernelSample sample, int bpp, const uint8_t *low,
                    const uint8_t *high);
