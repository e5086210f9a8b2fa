/* Every tier of kernels against plain C. It needs only the C library, so that it can be
 * cross-compiled. The argument, if any, names a tier that must be among them.
 */

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "kernels/kernels.h"

#define N_WORDS   3
#define MAX_BYTES (N_WORDS * 64 * 32)

static uint64_t
next_random (uint64_t *state)
{
  *state = *state * 6364136223846793005u + 1442695040888963407u;

  return *state ^ *state >> 29;
}

/* Samples take few values, so that many lie on the bounds. */
static void
put_sample (FillKernelSample sample, uint8_t *to, unsigned level)
{
  static const double reals[] = { -INFINITY, -0.5, 0.0, 0.25, 0.2500001, 1.0, 7.0, INFINITY, NAN };
  static const uint16_t integers[] = {
    0, 1, 0x007f, 0x0180, 0x7f81, 0x80fe, 0xfffe, 0xffff, 0x1234
  };
  float real = (float) reals[level];

  if (sample == FILL_KERNEL_U8)
    *to = level == 1 ? 1 : (uint8_t) integers[level];
  else if (sample == FILL_KERNEL_U16)
    memcpy (to, &integers[level], sizeof integers[0]);
  else if (sample == FILL_KERNEL_FLOAT)
    memcpy (to, &real, sizeof real);
  else
    memcpy (to, &reals[level], sizeof reals[0]);
}

static int
agrees (const FillKernels *tier, uint64_t number)
{
  uint64_t         state = number;
  FillKernelSample sample = (FillKernelSample) (number % 4);
  size_t           size = (size_t) 1 << sample;
  size_t           bpp = size * (1 + number / 4 % 4);
  uint8_t pixels[MAX_BYTES + 1] = { 0 }, paint[MAX_BYTES], results[2][MAX_BYTES], low[32], high[32];
  uint64_t bits[2][N_WORDS];
  uint64_t chosen = next_random (&state);
  float    weights[64 * 4];
  int16_t  distances[2][64];
  FillBox  box;

  /* Pixels of any format may be compared byte by byte. */
  FillKernelSample matched = number / 16 % 2 ? FILL_KERNEL_U8 : sample;

  for (size_t at = 0; at < bpp; at += (size_t) 1 << matched)
    {
      put_sample (matched, low + at,
                  next_random (&state) % bpp > 1 ? 0 : (unsigned) (next_random (&state) % 4));
      put_sample (matched, high + at,
                  next_random (&state) % bpp > 1 ? 7 : 3 + (unsigned) (next_random (&state) % 5));
    }
  fill_box_init (&box, matched, (int) bpp, low, high);

  for (size_t at = 0; at < bpp * 64 * N_WORDS; at += size)
    {
      put_sample (sample, pixels + 1 + at, (unsigned) (next_random (&state) % 9));
      put_sample (sample, paint + at, 1 + (unsigned) (next_random (&state) % 6));
    }
  for (size_t i = 0; i < sizeof weights / sizeof *weights; i++)
    weights[i] = (float) (next_random (&state) % 8) / 7.0f;

  for (int i = 0; i < 2; i++)
    {
      const FillKernels *kernels = i ? tier : &fill_kernels_c;

      memcpy (results[i], pixels + 1, bpp * 64 * N_WORDS);
      kernels->match (&box, pixels + 1, N_WORDS, bits[i]);
      kernels->copy (results[i], paint, chosen, (int) bpp);
      kernels->mix (sample, results[i] + 64 * bpp, paint, weights, 64 * bpp / size);
      kernels->distance (pixels + 1, 3 + (int) (number % 2), weights, 4080.0f, distances[i]);
    }

  return memcmp (distances[0], distances[1], sizeof distances[0]) == 0 &&
         memcmp (bits[0], bits[1], sizeof bits[0]) == 0 &&
         memcmp (results[0], results[1], bpp * 64 * N_WORDS) == 0;
}

int
main (int argc, char **argv)
{
  int found = argc < 2;

  for (int i = 0; fill_kernels_tier (i); i++)
    {
      const FillKernels *tier = fill_kernels_tier (i);

      for (uint64_t number = 0; number < 3200; number++)
        if (! agrees (tier, number))
          {
            printf ("%s differs from plain C in case %d\n", tier->name, (int) number);
            return 1;
          }

      printf ("%s agrees with plain C\n", tier->name);
      found = found || strcmp (argv[1], tier->name) == 0;
    }

  return ! found;
}
