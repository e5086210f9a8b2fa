#include <math.h>

#include "canvas.h"
#include "numbers.h"

/* The font size is this fraction of the objects' mean side length, kept within the two limits. */
#define SIDE_SHARE 0.35
#define LEAST_SIZE 9.0
#define MOST_SIZE  200.0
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
draw_part (GeglBuffer *buffer, FillRect part, const FillObject *objects, gsize n_objects,
           gdouble size)
{
  cairo_surface_t *surface =
    cairo_image_surface_create (CAIRO_FORMAT_ARGB32, part.width, part.height);
  cairo_t *cr = cairo_create (surface);
  FillRect nearby = fill_rect_widen (part, (gint) (4.0 * size));

  for (gsize i = 0; i < n_objects; i++)
    if (fill_rect_contains (nearby, (gint) objects[i].centroid_x, (gint) objects[i].centroid_y))
      rf_draw_number (cr, i + 1, objects[i].centroid_x + 0.5 - part.x,
                      objects[i].centroid_y + 0.5 - part.y, size);

  cairo_surface_flush (surface);
  if (cairo_image_surface_get_data (surface))
    gegl_buffer_set (buffer, GEGL_RECTANGLE (part.x, part.y, part.width, part.height), 0,
                     babl_format ("cairo-ARGB32"), cairo_image_surface_get_data (surface),
                     cairo_image_surface_get_stride (surface));

  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

GimpLayer *
rf_numbers_new_layer (GimpImage *image, FillRect frame, const FillObject *objects, gsize n_objects)
{
  GimpLayer *layer = rf_layer_new (image, _("Numbers"), frame.width, frame.height);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));
  gdouble side = 0.0;

  for (gsize i = 0; i < n_objects; i++)
    side += sqrt ((gdouble) objects[i].filled_area) / (gdouble) n_objects;

  for (gint y = 0; y < frame.height; y += PART_SIDE)
    for (gint x = 0; x < frame.width; x += PART_SIDE)
      draw_part (
        buffer,
        (FillRect) { x, y, MIN (PART_SIDE, frame.width - x), MIN (PART_SIDE, frame.height - y) },
        objects, n_objects, CLAMP (SIDE_SHARE * side, LEAST_SIZE, MOST_SIZE));

  gegl_buffer_flush (buffer);
  gimp_layer_set_offsets (layer, frame.x, frame.y);

  return layer;
}
