/* Sets the scale from a drag along a known length. */

#pragma once

#include "dialog/frame/parts.h"

typedef struct RfRuler RfRuler;

/* Adds its buttons to the status line, and lives as long as they do. */
RfRuler *rf_ruler_new (RfDialogParts *parts);
/* Asks for the real length of the drag. Returns FALSE if the ruler is not waiting for one. */
gboolean rf_ruler_take (RfRuler *ruler, const RfGesture *gesture);
void     rf_ruler_draw (RfRuler *ruler, cairo_t *cr);
