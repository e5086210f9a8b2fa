#include <math.h>

#include "canvas.h"
#include "numbers.h"

/* The layer is drawn in parts, as cairo's surfaces are limited in size. */
#define PART_SIDE 2048

void
rf_draw_number (cairo_t *cr, gsize number, gdouble x, gdouble y, gdouble size)
{
  gchar                text[24];
  cairo_text_extents_t ink;

  g_snprintf (text, sizeof text, "%" G_GSIZE_FORMAT, number);
  cairo_select_font_face (cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
  cairo_set_font_size (cr, size);
  cairo_text_extents (cr, text, &ink);

  cairo_move_to (cr, round (x - ink.x_bearing - ink.width / 2.0),
                 round (y - ink.y_bearing - ink.height / 2.0));
  cairo_text_path (cr, text);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, size / 4.0);
  cairo_set_source_rgb (cr, 0.0, 0.0, 0.0);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, 1.0, 1.0, 1.0);
  cairo_fill (cr);
}

static void
draw_part (GeglBuffer *buffer, FillRect part, const FillNumber *numbers, gsize n_numbers)
{
  cairo_surface_t *surface =
    cairo_image_surface_create (CAIRO_FORMAT_ARGB32, part.width, part.height);
  cairo_t *cr = cairo_create (surface);

  for (gsize i = 0; i < n_numbers; i++)
    {
      FillNumber number = numbers[i];
      FillRect   box = fill_number_get_box (i + 1, number.middle, number.size);

      if (number.size > 0 &&
          fill_rect_intersect (fill_rect_widen (box, number.size), part).width > 0)
        rf_draw_number (cr, i + 1, number.middle.x + 0.5 - part.x, number.middle.y + 0.5 - part.y,
                        number.size);
    }

  cairo_surface_flush (surface);
  if (cairo_image_surface_get_data (surface))
    gegl_buffer_set (buffer, GEGL_RECTANGLE (part.x, part.y, part.width, part.height), 0,
                     babl_format ("cairo-ARGB32"), cairo_image_surface_get_data (surface),
                     cairo_image_surface_get_stride (surface));

  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

GimpLayer *
rf_numbers_new_layer (GimpImage *image, FillRect frame, const FillNumber *numbers, gsize n_numbers)
{
  GimpLayer *layer = rf_layer_new (image, _("Numbers"), frame.width, frame.height);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));

  for (gint y = 0; y < frame.height; y += PART_SIDE)
    for (gint x = 0; x < frame.width; x += PART_SIDE)
      draw_part (
        buffer,
        (FillRect) { x, y, MIN (PART_SIDE, frame.width - x), MIN (PART_SIDE, frame.height - y) },
        numbers, n_numbers);

  gegl_buffer_flush (buffer);
  gimp_layer_set_offsets (layer, frame.x, frame.y);

  return layer;
}
