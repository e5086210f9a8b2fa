/* The one point that a command takes from a click on the preview. */

#pragma once

#include "dialog/preview/view.h"

/* Moves a remembered point that is off @frame onto it. */
void rf_point_confine (GimpProcedureConfig *config, FillRect frame);
/* Sets the point, and has the command take the object there. */
void rf_point_choose (GimpProcedureConfig *config, FillPoint point);
void rf_point_draw (GimpProcedureConfig *config, RfView *view, cairo_t *cr);

/* Strokes the current path so that it shows on any picture. */
void rf_stroke_mark (cairo_t *cr, gdouble red, gdouble green, gdouble blue);
