#include <emmintrin.h>

#define VECTOR_BYTES 16
#include "vector.h"

INLINE uint64_t
bits_of_bytes (Bytes lanes)
{
  return (uint32_t) _mm_movemask_epi8 ((__m128i) lanes);
}

INLINE uint64_t
bits_of_ints (Ints lanes)
{
  return (uint32_t) _mm_movemask_ps ((__m128) lanes);
}

const FillKernels fill_kernels_sse2 = { "sse2", match, copy, mix, distance };
