#include <immintrin.h>

#define VECTOR_BYTES 32
#include "vector.h"

INLINE uint64_t
bits_of_bytes (Bytes lanes)
{
  return (uint32_t) _mm256_movemask_epi8 ((__m256i) lanes);
}

INLINE uint64_t
bits_of_ints (Ints lanes)
{
  return (uint32_t) _mm256_movemask_ps ((__m256) lanes);
}

const FillKernels fill_kernels_avx2 = { "avx2", match, copy, mix, distance };
