/* The vector kernels, written once in the compiler's vector notation.
 *
 * A tier defines VECTOR_BYTES, includes this file, and defines the two functions declared below.
 */

#pragma once

#include <string.h>

#include "distance.h"

#define LANES  (VECTOR_BYTES / 4)
#define INLINE static inline __attribute__ ((always_inline))

typedef uint8_t  Bytes __attribute__ ((vector_size (VECTOR_BYTES)));
typedef uint16_t Shorts __attribute__ ((vector_size (VECTOR_BYTES)));
typedef int32_t  Ints __attribute__ ((vector_size (VECTOR_BYTES)));
typedef uint64_t Longs __attribute__ ((vector_size (VECTOR_BYTES)));
typedef float    Floats __attribute__ ((vector_size (VECTOR_BYTES)));
typedef uint8_t  LaneBytes __attribute__ ((vector_size (LANES)));
typedef uint16_t LaneShorts __attribute__ ((vector_size (LANES * 2)));

/* One bit for each lane of 8 or of 32 bits; every lane is all ones or all zeros. */
INLINE uint64_t bits_of_bytes (Bytes lanes);
INLINE uint64_t bits_of_ints (Ints lanes);

INLINE Bytes
load (const uint8_t *bytes)
{
  Bytes vector;

  memcpy (&vector, bytes, sizeof vector);

  return vector;
}

INLINE Bytes
choose (Bytes mask, Bytes yes, Bytes no)
{
  return (yes & mask) | (no & ~mask);
}

INLINE Bytes
within (FillKernelSample sample, Bytes value, Bytes low, Bytes high)
{
  if (sample == FILL_KERNEL_U8)
    return (Bytes) (value - low <= high - low);
  if (sample == FILL_KERNEL_U16)
    return (Bytes) ((Shorts) value - (Shorts) low <= (Shorts) high - (Shorts) low);

  return (Bytes) (((Floats) value >= (Floats) low) & ((Floats) value <= (Floats) high));
}

/* 32 bits, each the AND of two neighbors. */
INLINE uint64_t
fold_pairs (uint64_t bits)
{
  bits &= bits >> 1 & 0x5555555555555555;
  bits = (bits | bits >> 1) & 0x3333333333333333;
  bits = (bits | bits >> 2) & 0x0f0f0f0f0f0f0f0f;
  bits = (bits | bits >> 4) & 0x00ff00ff00ff00ff;
  bits = (bits | bits >> 8) & 0x0000ffff0000ffff;

  return (bits | bits >> 16) & 0xffffffff;
}

/* 16 bits from the lowest 48, each the AND of three neighbors. */
INLINE uint64_t
fold_triples (uint64_t bits)
{
  bits &= bits >> 1 & bits >> 2 & 0x249249249249;
  bits = (bits | bits >> 2) & 0x0c30c30c30c3;
  bits = (bits | bits >> 4) & 0x00f00f00f00f;
  bits = (bits | bits >> 8) & 0x0000ff0000ff;

  return (bits | bits >> 16) & 0xffff;
}

/* A pixel is tested in units of one byte or four, and the units' bits are then folded into one. */
INLINE void
match_sized (FillKernelSample sample, int bpp, const FillBox *box, const uint8_t *pixels,
             size_t n_words, uint64_t *restrict bits)
{
  const int unit = bpp % 4 ? 1 : 4;
  const int period = bpp % 3 ? 32 : FILL_PATTERN_BYTES;

  for (size_t word = 0; word < n_words; word++, pixels += (size_t) 64 * (size_t) bpp)
    {
      uint64_t units[8] = { 0 };
      int      n = bpp / unit;

#pragma GCC unroll 32
      for (int at = 0; at < 64 * bpp; at += VECTOR_BYTES)
        {
          Bytes hit = within (sample, load (pixels + at), load (box->low + at % period),
                              load (box->high + at % period));

          units[at / unit / 64] |=
            (unit == 1 ? bits_of_bytes (hit) : bits_of_ints ((Ints) hit == -1)) << (at / unit % 64);
        }

#pragma GCC unroll 4
      for (; n % 2 == 0; n /= 2)
        for (int i = 0; i < n; i += 2)
          units[i / 2] = fold_pairs (units[i]) | fold_pairs (units[i + 1]) << 32;

      /* Most words are all one thing, and need no folding. */
      if (n == 3 && (units[0] & units[1] & units[2]) != UINT64_MAX)
        units[0] = fold_triples (units[0]) | fold_triples (units[0] >> 48 | units[1] << 16) << 16 |
                   fold_triples (units[1] >> 32 | units[2] << 32) << 32 |
                   fold_triples (units[2] >> 16) << 48;

      bits[word] = units[0];
    }
}

#define MATCH_CASE(type, size)                                                                     \
  case (type) * 64 + (size):                                                                       \
    match_sized (type, size, box, pixels, n_words, bits);                                          \
    break

static void
match (const FillBox *box, const uint8_t *pixels, size_t n_words, uint64_t *bits)
{
  switch ((int) box->sample * 64 + box->bpp)
    {
      MATCH_CASE (FILL_KERNEL_U8, 1);
      MATCH_CASE (FILL_KERNEL_U8, 2);
      MATCH_CASE (FILL_KERNEL_U8, 3);
      MATCH_CASE (FILL_KERNEL_U8, 4);
      MATCH_CASE (FILL_KERNEL_U8, 6);
      MATCH_CASE (FILL_KERNEL_U8, 8);
      MATCH_CASE (FILL_KERNEL_U8, 12);
      MATCH_CASE (FILL_KERNEL_U8, 16);
      MATCH_CASE (FILL_KERNEL_U16, 2);
      MATCH_CASE (FILL_KERNEL_U16, 4);
      MATCH_CASE (FILL_KERNEL_U16, 6);
      MATCH_CASE (FILL_KERNEL_U16, 8);
      MATCH_CASE (FILL_KERNEL_FLOAT, 4);
      MATCH_CASE (FILL_KERNEL_FLOAT, 8);
      MATCH_CASE (FILL_KERNEL_FLOAT, 12);
      MATCH_CASE (FILL_KERNEL_FLOAT, 16);
    default:
      fill_kernels_c.match (box, pixels, n_words, bits);
    }
}

/* Each lane gets a copy of the bits from its first pixel on, and keeps the one that is its own. */
INLINE void
copy_sized (int bpp, uint8_t *to, const uint8_t *from, uint64_t bits)
{
#pragma GCC unroll 64
  for (int at = 0; at < 64 * bpp; at += VECTOR_BYTES)
    {
      Bytes mask;

      if (bpp % 4 == 0)
        {
          Ints own = { 0 };

#pragma GCC unroll 8
          for (int lane = 0; lane < LANES; lane++)
            own[lane] = 1 << ((at + 4 * lane) / bpp - at / bpp);

          mask = (Bytes) ((own & (int32_t) (bits >> at / bpp & 0xff)) == own);
        }
      else
        {
          Longs copies = { 0 };
          Bytes own = { 0 };

#pragma GCC unroll 4
          for (int lane = 0; lane < VECTOR_BYTES / 8; lane++)
            copies[lane] = (bits >> (at + 8 * lane) / bpp & 0xff) * 0x0101010101010101;
#pragma GCC unroll 32
          for (int byte = 0; byte < VECTOR_BYTES; byte++)
            own[byte] = (uint8_t) (1 << ((at + byte) / bpp - (at + (byte & ~7)) / bpp));

          mask = (Bytes) (((Bytes) copies & own) == own);
        }

      mask = choose (mask, load (from + at), load (to + at));
      memcpy (to + at, &mask, sizeof mask);
    }
}

#define COPY_CASE(size)                                                                            \
  case size:                                                                                       \
    copy_sized (size, to, from, bits);                                                             \
    break

static void
copy (uint8_t *to, const uint8_t *from, uint64_t bits, int bpp)
{
  switch (bpp)
    {
      COPY_CASE (1);
      COPY_CASE (2);
      COPY_CASE (3);
      COPY_CASE (4);
      COPY_CASE (6);
      COPY_CASE (8);
      COPY_CASE (12);
      COPY_CASE (16);
    default:
      fill_kernels_c.copy (to, from, bits, bpp);
    }
}

#define MIX_INTEGERS(Lanes)                                                                        \
  {                                                                                                \
    Lanes  a, b;                                                                                   \
    Floats before, paint;                                                                          \
    size_t at = i / LANES * sizeof a;                                                              \
                                                                                                   \
    memcpy (&a, to + at, sizeof a);                                                                \
    memcpy (&b, from + at, sizeof b);                                                              \
    before = __builtin_convertvector (__builtin_convertvector (a, Ints), Floats);                  \
    paint = __builtin_convertvector (__builtin_convertvector (b, Ints), Floats);                   \
    a = __builtin_convertvector (                                                                  \
      __builtin_convertvector (before + (paint - before) * weight + 0.5f, Ints), Lanes);           \
    memcpy (to + at, &a, sizeof a);                                                                \
  }

static void
mix (FillKernelSample sample, uint8_t *to, const uint8_t *from, const float *weights,
     size_t n_samples)
{
  if (sample == FILL_KERNEL_DOUBLE)
    {
      fill_kernels_c.mix (sample, to, from, weights, n_samples);
      return;
    }

  for (size_t i = 0; i < n_samples; i += LANES)
    {
      Floats weight = (Floats) load ((const uint8_t *) (weights + i));

      if (sample == FILL_KERNEL_U8)
        {
          MIX_INTEGERS (LaneBytes)
        }
      else if (sample == FILL_KERNEL_U16)
        {
          MIX_INTEGERS (LaneShorts)
        }
      else
        {
          Bytes before = load (to + i * 4);
          Bytes paint = load (from + i * 4);
          Bytes mixed = (Bytes) ((Floats) before + ((Floats) paint - (Floats) before) * weight);

          /* The two ends are exact, whatever NaN or infinity the other side holds. */
          mixed = choose ((Bytes) (weight <= 0.0f), before,
                          choose ((Bytes) (weight >= 1.0f), paint, mixed));
          memcpy (to + i * 4, &mixed, sizeof mixed);
        }
    }
}
