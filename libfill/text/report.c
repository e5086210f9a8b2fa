/* The rows of the CSV report. */

#include "fill.h"

static void
append_number (GString *report, const gchar *format, gdouble number, gchar after)
{
  gchar text[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append (report, g_ascii_formatd (text, sizeof text, format, number));
  g_string_append_c (report, after);
}

void
fill_report_append_row (GString *report, const FillObject *object, gsize id, FillPoint origin,
                        gdouble pixel_mm2)
{
  g_string_append_printf (report,
                          "%" G_GSIZE_FORMAT ",%u,%" G_GUINT64_FORMAT ",%" G_GUINT64_FORMAT
                          ",%" G_GUINT64_FORMAT ",%" G_GUINT64_FORMAT ",%d,%d,%d,%d,",
                          id, object->parent, object->area, object->filled_area, object->holes,
                          object->perimeter, object->bounds.x + origin.x,
                          object->bounds.y + origin.y, object->bounds.width, object->bounds.height);
  append_number (report, "%.6f", object->centroid_x + origin.x, ',');
  append_number (report, "%.6f", object->centroid_y + origin.y, ',');
  g_string_append (report, object->touches_edge ? "1," : "0,");
  append_number (report, "%.9g", (gdouble) object->filled_area * pixel_mm2, '\n');
}
