#include "dialog/preview/points.h"

#define MARK_RADIUS 5.0

static FillPoint
get_point (GimpProcedureConfig *config)
{
  FillPoint point;

  g_object_get (config, "x", &point.x, "y", &point.y, NULL);

  return point;
}

static void
set_point (GimpProcedureConfig *config, FillPoint point)
{
  g_object_set (config, "x", point.x, "y", point.y, NULL);
}

void
rf_point_confine (GimpProcedureConfig *config, FillRect frame)
{
  FillPoint point = get_point (config);

  if (! fill_rect_contains (frame, point.x, point.y))
    set_point (config, (FillPoint) { CLAMP (point.x, frame.x, frame.x + frame.width - 1),
                                     CLAMP (point.y, frame.y, frame.y + frame.height - 1) });
}

void
rf_point_choose (GimpProcedureConfig *config, FillPoint point)
{
  set_point (config, point);
  if (gimp_procedure_config_get_choice_id (config, "which") < FILL_WHICH_AT_POINT)
    g_object_set (config, "which", "at-point", NULL);
}

void
rf_stroke_mark (cairo_t *cr, gdouble red, gdouble green, gdouble blue)
{
  cairo_set_source_rgba (cr, 0.0, 0.0, 0.0, 0.8);
  cairo_set_line_width (cr, 4.0);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, red, green, blue);
  cairo_set_line_width (cr, 2.0);
  cairo_stroke (cr);
}

void
rf_point_draw (GimpProcedureConfig *config, RfView *view, cairo_t *cr)
{
  gdouble x = get_point (config).x + 0.5, y = get_point (config).y + 0.5;

  if (gimp_procedure_config_get_choice_id (config, "which") < FILL_WHICH_AT_POINT)
    return;

  rf_view_locate (view, &x, &y);
  cairo_arc (cr, x, y, MARK_RADIUS, 0.0, 2.0 * G_PI);
  rf_stroke_mark (cr, 1.0, 0.9, 0.2);
}
