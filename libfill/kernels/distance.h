/* The distance kernel. It is plain C that every tier includes, and the compiler vectorizes it. */

#pragma once

#include "kernels.h"

static inline __attribute__ ((always_inline)) void
distance_sized (const uint8_t *restrict pixels, int bpp, const float from[4], float scale,
                int16_t *restrict out)
{
  const float level = 1.0f / 255.0f;
  const float r = from[0], g = from[1], b = from[2], a = from[3];

  for (int i = 0; i < 64; i++, pixels += bpp)
    {
      float weight = (bpp == 4 ? (float) pixels[3] * level : 1.0f) * level;
      float red = (float) pixels[0] * weight - r, green = (float) pixels[1] * weight - g;
      float blue = (float) pixels[2] * weight - b, alpha = 255.0f * weight - a;
      float sum = (red * red + blue * blue) + (green * green + alpha * alpha);

      out[i] = (int16_t) (__builtin_sqrtf (sum * (1.0f / 3.0f)) * scale + 0.5f);
    }
}

static void
distance (const uint8_t *pixels, int bpp, const float from[4], float scale, int16_t *out)
{
  if (bpp == 4)
    distance_sized (pixels, 4, from, scale, out);
  else
    distance_sized (pixels, 3, from, scale, out);
}
