/* A line that says when the image's mode cannot hold the color, with a button to convert it. */

#pragma once

#include <libgimp/gimpui.h>

/* The button calls @convert with @data. */
GtkWidget *rf_notice_new (GCallback convert, gpointer data);
void rf_notice_update (GtkWidget *notice, GimpDrawable *drawable, GimpProcedureConfig *config);
