#include <arm_neon.h>

#define VECTOR_BYTES 16
#include "vector.h"

INLINE uint64_t
bits_of_bytes (Bytes lanes)
{
  const Bytes places = { 1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128 };
  uint8x16_t  bits = (uint8x16_t) (lanes & places);

  return vaddv_u8 (vget_low_u8 (bits)) | (uint64_t) vaddv_u8 (vget_high_u8 (bits)) << 8;
}

INLINE uint64_t
bits_of_ints (Ints lanes)
{
  const Ints places = { 1, 2, 4, 8 };

  return vaddvq_u32 ((uint32x4_t) (lanes & places));
}

const FillKernels fill_kernels_neon = { "neon", match, copy, mix, distance };
