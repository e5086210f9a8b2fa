/* The sortable table of measured objects. */

#pragma once

#include <libgimp/gimpui.h>

#include "common/job.h"

/* Calls @changed with @data when another row is selected. */
GtkWidget *rf_table_new (GCallback changed, gpointer data);
/* @job may be NULL, for an empty table. */
void rf_table_show (GtkWidget *table, const RfJob *job);
/* The index of the selected object, or -1. */
gint rf_table_get_selected (GtkWidget *table);
