/* The sortable table of measured objects. */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/call.h"

/* Calls @changed with @data when another row is selected. */
GtkWidget *rf_table_new (GCallback changed, gpointer data);
/* @sheet may be NULL, for an empty table. */
void rf_table_show (GtkWidget *table, const RfSheet *sheet);
/* The index of the selected object, or -1. */
gint rf_table_get_selected (GtkWidget *table);
