/* A line that says when the image's mode cannot hold the color, with a button to convert it. */

#pragma once

#include <gmodule.h>
#include <libgimp/gimpui.h>

#include "gimp/procedure.h"

/* The same offer in a window of its own. An RfOfferRgbFunc. */
G_MODULE_EXPORT RfRgbAnswer rf_dialog_offer_rgb (const RfCommand *command, GimpImage *image);

/* The button calls @convert with @data. */
GtkWidget *rf_notice_new (GCallback convert, gpointer data);
void rf_notice_update (GtkWidget *notice, GimpDrawable *drawable, GimpProcedureConfig *config);
