/* Converts between stored samples and colors. The functions are inline, for loops over many
 * pixels. */

#pragma once

#include <string.h>

#include "fill.h"

static inline gint
fill_sample_size (FillSample sample)
{
  return 1 << sample;
}

static inline gdouble
fill_sample_load (FillSample sample, const guint8 *pixel, gsize channel)
{
  guint16 u16;
  gfloat  f32;
  gdouble f64;

  switch (sample)
    {
    case FILL_U8:
      return pixel[channel] / 255.0;
    case FILL_U16:
      memcpy (&u16, pixel + channel * sizeof u16, sizeof u16);
      return u16 / 65535.0;
    case FILL_FLOAT:
      memcpy (&f32, pixel + channel * sizeof f32, sizeof f32);
      return (gdouble) f32;
    default:
      memcpy (&f64, pixel + channel * sizeof f64, sizeof f64);
      return f64;
    }
}

/* Clamps to 0 to 1; NaN gives 0. */
static inline gdouble
fill_unit (gdouble value)
{
  return value > 0.0 ? MIN (value, 1.0) : 0.0;
}

static inline void
fill_sample_store (FillSample sample, guint8 *pixel, gsize channel, gdouble value)
{
  guint16 u16;
  gfloat  f32;

  switch (sample)
    {
    case FILL_U8:
      pixel[channel] = (guint8) (fill_unit (value) * 255.0 + 0.5);
      break;
    case FILL_U16:
      u16 = (guint16) (fill_unit (value) * 65535.0 + 0.5);
      memcpy (pixel + channel * sizeof u16, &u16, sizeof u16);
      break;
    case FILL_FLOAT:
      f32 = (gfloat) value;
      memcpy (pixel + channel * sizeof f32, &f32, sizeof f32);
      break;
    default:
      memcpy (pixel + channel * sizeof value, &value, sizeof value);
    }
}

static inline FillColor
fill_unpack (FillFormat format, const guint8 *pixel)
{
  gdouble   first = fill_sample_load (format.sample, pixel, 0);
  FillColor color = { first, first, first, 1.0 };

  if (format.channels >= 3)
    {
      color.g = fill_sample_load (format.sample, pixel, 1);
      color.b = fill_sample_load (format.sample, pixel, 2);
    }
  if (format.channels % 2 == 0)
    color.a = fill_sample_load (format.sample, pixel, (gsize) format.channels - 1);

  return color;
}

static inline void
fill_pack (FillFormat format, FillColor color, guint8 *pixel)
{
  fill_sample_store (format.sample, pixel, 0, color.r);

  if (format.channels >= 3)
    {
      fill_sample_store (format.sample, pixel, 1, color.g);
      fill_sample_store (format.sample, pixel, 2, color.b);
    }
  if (format.channels % 2 == 0)
    fill_sample_store (format.sample, pixel, (gsize) format.channels - 1, color.a);
}

/* A fully transparent pixel gives zeros, whatever color it hides. */
static inline FillColor
fill_premultiply (FillColor color)
{
  if (color.a == 0.0)
    return (FillColor) { 0 };

  return (FillColor) { color.r * color.a, color.g * color.a, color.b * color.a, color.a };
}

/* memcpy() and memcmp() of one pixel, without a call for the commonest sizes. */
static inline void
fill_pixel_copy (guint8 *to, const guint8 *from, gsize bpp)
{
  if (bpp == 4)
    memcpy (to, from, 4);
  else if (bpp == 3)
    memcpy (to, from, 3);
  else if (bpp == 1)
    *to = *from;
  else
    memcpy (to, from, bpp);
}

static inline gboolean
fill_pixel_equal (const guint8 *a, const guint8 *b, gsize bpp)
{
  return bpp == 4 ? memcmp (a, b, 4) == 0 : *a == *b && memcmp (a, b, bpp) == 0;
}

/* Writes @count copies of @pixel. */
void fill_pixel_repeat (guint8 *to, const guint8 *pixel, gsize bpp, gsize count);
