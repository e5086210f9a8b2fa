/* Colors as vectors of four floats, for the steps that do arithmetic on many of them. */

#pragma once

#include <math.h>

#include "pixels/format.h"

#define FILL_LEVEL (1.0f / 255.0f)

/* Premultiplied red, green, blue and alpha. */
typedef gfloat FillVector __attribute__ ((vector_size (16), aligned (4)));

/* A pixel that is not finite gives NaNs or infinities. */
static inline __attribute__ ((always_inline)) FillVector
fill_vector_load_any (FillFormat format, const guint8 *pixel)
{
  FillColor color;

  if (format.sample == FILL_U8)
    {
      gint   rgb = format.channels > 2;
      gfloat alpha = format.channels % 2 ? 1.0f : (gfloat) pixel[format.channels - 1] * FILL_LEVEL;

      return (FillVector) { pixel[0], pixel[rgb], pixel[rgb + rgb], 255.0f } * (alpha * FILL_LEVEL);
    }

  color = fill_premultiply (fill_unpack (format, pixel));

  return (FillVector) { (gfloat) color.r, (gfloat) color.g, (gfloat) color.b, (gfloat) color.a };
}

/* The same, with a short cut that converts four bytes at once. */
static inline __attribute__ ((always_inline)) FillVector
fill_vector_load (FillFormat format, const guint8 *pixel)
{
  if (format.sample == FILL_U8 && format.channels == 4 && G_BYTE_ORDER == G_LITTLE_ENDIAN)
    {
      typedef gint32  Ints __attribute__ ((vector_size (16)));
      typedef guint16 Shorts __attribute__ ((vector_size (16)));
      typedef guint8  Bytes __attribute__ ((vector_size (16)));
      Bytes           bytes;
      Shorts          shorts;
      Ints            ints = { 0 };
      FillVector      levels;

      memcpy (&ints, pixel, 4);
      bytes = (Bytes) ints;
      shorts = (Shorts) __builtin_shufflevector (bytes, (Bytes) { 0 }, 0, 16, 1, 17, 2, 18, 3, 19,
                                                 4, 20, 5, 21, 6, 22, 7, 23);
      ints = (Ints) __builtin_shufflevector (shorts, (Shorts) { 0 }, 0, 8, 1, 9, 2, 10, 3, 11);
      levels = __builtin_convertvector (ints | (Ints) { 0, 0, 0, 255 }, FillVector);

      return levels * ((gfloat) pixel[3] * FILL_LEVEL * FILL_LEVEL);
    }

  return fill_vector_load_any (format, pixel);
}

static inline void
fill_vectors_load (FillFormat format, const guint8 *pixels, gsize count, FillVector *colors)
{
  gsize bpp = (gsize) fill_sample_size (format.sample) * (gsize) format.channels;

  if (format.sample == FILL_U8 && format.channels == 4)
    for (gsize i = 0; i < count; i++)
      colors[i] = fill_vector_load ((FillFormat) { FILL_U8, 4 }, pixels + 4 * i);
  else if (format.sample == FILL_U8 && format.channels == 3)
    for (gsize i = 0; i < count; i++)
      colors[i] = fill_vector_load ((FillFormat) { FILL_U8, 3 }, pixels + 3 * i);
  else
    for (gsize i = 0; i < count; i++)
      colors[i] = fill_vector_load (format, pixels + bpp * i);
}

static inline FillColor
fill_vector_to_color (FillVector vector)
{
  return (FillColor) { (gdouble) vector[0], (gdouble) vector[1], (gdouble) vector[2],
                       (gdouble) vector[3] };
}

/* The largest absolute value of red, green and blue. */
static inline gfloat
fill_vector_reach (FillVector vector)
{
  gfloat red = fabsf (vector[0]), green = fabsf (vector[1]), blue = fabsf (vector[2]);

  return MAX (red, MAX (green, blue));
}

/* The larger value in each channel. */
static inline FillVector
fill_vector_max (FillVector a, FillVector b)
{
  for (gint c = 0; c < 4; c++)
    a[c] = a[c] > b[c] ? a[c] : b[c];

  return a;
}

static inline FillVector
fill_vector_min (FillVector a, FillVector b)
{
  for (gint c = 0; c < 4; c++)
    a[c] = a[c] < b[c] ? a[c] : b[c];

  return a;
}

/* The sum of red, green and blue, without alpha. */
static inline gfloat
fill_vector_sum (FillVector vector)
{
  return vector[0] + vector[1] + vector[2];
}

/* The dot product, divided by 3 so that the distance between two opaque grays is the difference of
 * their values. */
static inline gfloat
fill_vector_dot (FillVector a, FillVector b)
{
  FillVector product = a * b;

  product += (FillVector) { product[2], product[3], product[0], product[1] };

  return (product[0] + product[1]) * (1.0f / 3.0f);
}

static inline gfloat
fill_vector_length (FillVector vector)
{
  return sqrtf (fill_vector_dot (vector, vector));
}
