/* Chooses the kernels. Compiled for the baseline CPU. */

#include <stdlib.h>
#include <string.h>

#include "kernels.h"

const FillKernels *
fill_kernels_tier (int tier)
{
  if (tier == 0)
    return &fill_kernels_c;

#if defined(__x86_64__)
  if (tier == 1)
    return &fill_kernels_sse2;
  if (tier == 2 && __builtin_cpu_supports ("avx2"))
    return &fill_kernels_avx2;
#elif defined(__AARCH64EL__)
  if (tier == 1)
    return &fill_kernels_neon;
#endif

  return NULL;
}

const FillKernels *
fill_kernels_get (void)
{
  const char *wanted = getenv ("REGION_FILL_CPU");
  int         tier = 0;

  while (fill_kernels_tier (tier + 1) &&
         ! (wanted && strcmp (wanted, fill_kernels_tier (tier)->name) == 0))
    tier++;

  return fill_kernels_tier (tier);
}

void
fill_box_init (FillBox *box, FillKernelSample sample, int bpp, const uint8_t *low,
               const uint8_t *high)
{
  box->sample = sample;
  box->bpp = bpp;

  for (int offset = 0; offset < FILL_PATTERN_BYTES; offset += bpp)
    {
      memcpy (box->low + offset, low, (size_t) bpp);
      memcpy (box->high + offset, high, (size_t) bpp);
    }
}
