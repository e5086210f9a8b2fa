/* What Contour Fill adds to the dialog: the table, its summary, the scale and the numbers. */

#pragma once

#include "dialog/frame/parts.h"

typedef struct RfMeasuring RfMeasuring;

/* Adds controls to the view's @bar, to the column at the @side and to the status line. */
RfMeasuring *rf_measuring_new (RfDialogParts *parts, GtkWidget *bar, GtkWidget *side);
/* Returns a widget that has the table below @above. */
GtkWidget *rf_measuring_add_table (RfMeasuring *measuring, GtkWidget *above);
/* Call this only after the window has been destroyed. */
void rf_measuring_free (RfMeasuring *measuring);

/* @slice is NULL if the call failed. It must live until rf_measuring_drop(). */
void rf_measuring_show (RfMeasuring *measuring, const RfSlice *slice);
void rf_measuring_drop (RfMeasuring *measuring);

/* The slice's object whose row is selected, or NULL. */
const FillObject *rf_measuring_get_highlight (const RfMeasuring *measuring);
/* Selects the row of the clicked object. Returns FALSE if the click is meant to choose the object
 * to fill instead. */
gboolean rf_measuring_take (RfMeasuring *measuring, const RfGesture *gesture);
void     rf_measuring_draw (RfMeasuring *measuring, cairo_t *cr);
/* Passes the gesture to the ruler. Returns FALSE unless the user is setting the scale. */
gboolean rf_measuring_take_ruler (RfMeasuring *measuring, const RfGesture *gesture);
