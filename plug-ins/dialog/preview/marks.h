/* The clicks and strokes that say "this is an object" or "this is background". They live in the
 * argument "marks", and go when the window closes.
 */

#pragma once

#include "dialog/frame/parts.h"

typedef struct RfMarks RfMarks;

/* Adds its buttons to @bar, and lives as long as @bar does. */
RfMarks *rf_marks_new (RfDialogParts *parts, GtkWidget *bar);
/* FALSE if the gesture is meant for something else. */
gboolean rf_marks_take (RfMarks *marks, const RfGesture *gesture);
/* Draws the marks, and the @drag that is under way. */
void rf_marks_draw (RfMarks *marks, const RfGesture *drag, cairo_t *cr);
