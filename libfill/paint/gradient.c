/* A gradient as a source of paint. */

#include <math.h>

#include "pixels/pixels.h"

/* The colors are spread over a table this long, which is finer than 8-bit steps by far. */
#define TABLE_LENGTH 8192

typedef struct
{
  gboolean radial;
  gdouble  center_x, center_y;
  gdouble  per_x, per_y; /* the change in position for one pixel */
  gsize    bpp;
  guint8   table[];
} Gradient;

static void
read_gradient (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const Gradient *gradient = data;

  for (gint row = 0; row < rect.height; row++, pixels += stride)
    for (gint column = 0; column < rect.width; column++)
      {
        gdouble x = (rect.x + column - gradient->center_x) * gradient->per_x;
        gdouble y = (rect.y + row - gradient->center_y) * gradient->per_y;
        gdouble position = fill_unit (gradient->radial ? sqrt (x * x + y * y) : 0.5 + x + y);

        fill_pixel_copy (pixels + (gsize) column * gradient->bpp,
                         gradient->table +
                           (gsize) (position * (TABLE_LENGTH - 1) + 0.5) * gradient->bpp,
                         gradient->bpp);
      }
}

static FillColor
sample (const FillGradient *gradient, gdouble position)
{
  gdouble   at = position * (gradient->n_colors - 1);
  gint      index = MIN ((gint) at, gradient->n_colors - 2);
  gdouble   t = at - index;
  FillColor a = gradient->colors[index];
  FillColor b = gradient->colors[index + 1];

  return (FillColor) { a.r + (b.r - a.r) * t, a.g + (b.g - a.g) * t, a.b + (b.b - a.b) * t,
                       a.a + (b.a - a.a) * t };
}

/* The first and last colors fall on the centers of the box's outermost pixels: along the angle for
 * a linear gradient, and on the ellipse that fits the box for a radial one. */
FillPixels *
fill_pixels_new_gradient (gint width, gint height, FillFormat format, const FillGradient *options)
{
  gsize     bpp = (gsize) fill_format_get_bpp (format);
  Gradient *gradient = g_malloc (sizeof *gradient + TABLE_LENGTH * bpp);
  gdouble   across = options->box.width - 1;
  gdouble   down = options->box.height - 1;
  gdouble   dx = cos (options->angle * G_PI / 180.0);
  gdouble   dy = -sin (options->angle * G_PI / 180.0);
  gdouble   length = MAX (fabs (dx) * across + fabs (dy) * down, 1.0);

  gradient->radial = options->radial;
  gradient->center_x = options->box.x + across / 2.0;
  gradient->center_y = options->box.y + down / 2.0;
  gradient->per_x = options->radial ? 2.0 / MAX (across, 1.0) : dx / length;
  gradient->per_y = options->radial ? 2.0 / MAX (down, 1.0) : dy / length;
  gradient->bpp = bpp;

  for (gsize i = 0; i < TABLE_LENGTH; i++)
    fill_pack (format, sample (options, (gdouble) i / (TABLE_LENGTH - 1)),
               gradient->table + i * bpp);

  return fill_pixels_new (width, height, format, 0, read_gradient, gradient, g_free);
}
