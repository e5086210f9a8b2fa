/* The row of swatches under the preview: the current color, the recent ones and a palette. */

#pragma once

#include <libgimp/gimpui.h>

typedef struct RfSwatches RfSwatches;

/* The user has chosen a color: here, or as GIMP's foreground. */
typedef void (*RfChosenFunc) (GeglColor *color, gboolean is_foreground, gpointer data);

/* They live as long as their widget, and keep @state up to date. */
RfSwatches *rf_swatches_new (GKeyFile *state, RfChosenFunc chosen, gpointer data);
GtkWidget  *rf_swatches_get_widget (RfSwatches *swatches);
GeglColor  *rf_swatches_get_color (RfSwatches *swatches);
/* Makes @color the current color, without calling the RfChosenFunc. */
void rf_swatches_show (RfSwatches *swatches, GeglColor *color);
/* Adds the current color to the recent ones. */
void rf_swatches_note_use (RfSwatches *swatches);
