/* The seeds, or the one point, that a command takes from clicks on the preview. */

#pragma once

#include "view.h"

/* Moves a remembered point that is off @frame onto it. */
void rf_points_confine (GimpProcedureConfig *config, FillRect frame);
void rf_points_click (RfClick click, GimpProcedureConfig *config, FillPoint point,
                      GdkModifierType modifiers, gdouble zoom);
void rf_points_draw (RfClick click, GimpProcedureConfig *config, RfView *view, cairo_t *cr);

/* Strokes the current path so that it shows on any picture. */
void rf_stroke_mark (cairo_t *cr, gdouble red, gdouble green, gdouble blue);
