/* The kernels in plain C. Every other tier must give the same bytes. */

#include <string.h>

#include "distance.h"

static const size_t sample_sizes[] = { 1, 2, 4, 8 };

typedef union
{
  uint8_t  u8;
  uint16_t u16;
  float    f32;
  double   f64;
} Sample;

static inline double
load (FillKernelSample sample, const uint8_t *bytes)
{
  Sample value;

  switch (sample)
    {
    case FILL_KERNEL_U8:
      return *bytes;
    case FILL_KERNEL_U16:
      memcpy (&value, bytes, sizeof value.u16);
      return value.u16;
    case FILL_KERNEL_FLOAT:
      memcpy (&value, bytes, sizeof value.f32);
      return (double) value.f32;
    default:
      memcpy (&value, bytes, sizeof value.f64);
      return value.f64;
    }
}

static void
match (const FillBox *box, const uint8_t *pixels, size_t n_words, uint64_t *bits)
{
  size_t size = sample_sizes[box->sample];

  memset (bits, 0, n_words * sizeof *bits);

  for (size_t i = 0; i < n_words * 64; i++, pixels += box->bpp)
    {
      uint64_t inside = 1;

      for (size_t at = 0; at < (size_t) box->bpp; at += size)
        {
          double value = load (box->sample, pixels + at);

          inside &= value >= load (box->sample, box->low + at) &&
                    value <= load (box->sample, box->high + at);
        }

      bits[i / 64] |= inside << i % 64;
    }
}

static void
copy (uint8_t *to, const uint8_t *from, uint64_t bits, int bpp)
{
  for (; bits; bits &= bits - 1)
    {
      size_t at = (size_t) __builtin_ctzll (bits) * (size_t) bpp;

      memcpy (to + at, from + at, (size_t) bpp);
    }
}

static void
mix (FillKernelSample sample, uint8_t *to, const uint8_t *from, const float *weights,
     size_t n_samples)
{
  size_t size = sample_sizes[sample];

  for (size_t i = 0; i < n_samples; i++, to += size, from += size)
    {
      double before = load (sample, to);
      double paint = load (sample, from);
      float  mixed = (float) before + ((float) paint - (float) before) * weights[i];
      Sample value;

      if (weights[i] <= 0.0f)
        continue;

      if (weights[i] >= 1.0f)
        memcpy (&value, from, size);
      else if (sample == FILL_KERNEL_U8)
        value.u8 = (uint8_t) (mixed + 0.5f);
      else if (sample == FILL_KERNEL_U16)
        value.u16 = (uint16_t) (mixed + 0.5f);
      else if (sample == FILL_KERNEL_FLOAT)
        value.f32 = mixed;
      else
        value.f64 = before + (paint - before) * (double) weights[i];

      memcpy (to, &value, size);
    }
}

const FillKernels fill_kernels_c = { "c", match, copy, mix, distance };
