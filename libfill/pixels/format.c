/* Questions about pixel formats, and the pixel helpers that are not inline. */

#include "pixels/format.h"

gint
fill_format_get_bpp (FillFormat format)
{
  return fill_sample_size (format.sample) * format.channels;
}

gboolean
fill_format_has_alpha (FillFormat format)
{
  return format.channels % 2 == 0;
}

FillFormat
fill_format_with_alpha (FillFormat format)
{
  return (FillFormat) { format.sample, format.channels + format.channels % 2 };
}

FillColor
fill_format_unpack (FillFormat format, const guint8 *pixel)
{
  return fill_unpack (format, pixel);
}

void
fill_format_pack (FillFormat format, FillColor color, guint8 *pixel)
{
  fill_pack (format, color, pixel);
}

void
fill_pixel_repeat (guint8 *to, const guint8 *pixel, gsize bpp, gsize count)
{
  gsize total = bpp * count;

  memmove (to, pixel, MIN (bpp, total));

  for (gsize done = bpp; done < total; done *= 2)
    memcpy (to + done, to, MIN (done, total - done));
}
