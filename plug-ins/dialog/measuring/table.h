/* The sortable table of measured objects. */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/call.h"

typedef struct RfTable RfTable;

/* Calls @changed with @data when other rows are selected, or another column is chosen. */
RfTable   *rf_table_new (void (*changed) (gpointer data), gpointer data);
void       rf_table_free (RfTable *table);
GtkWidget *rf_table_get_widget (RfTable *table);

/* It keeps a copy. The same objects as before keep their selection. */
void             rf_table_show (RfTable *table, const FillTable *figures, gboolean has_nested);
const FillTable *rf_table_get_figures (const RfTable *table);
gint             rf_table_get_column (const RfTable *table);
/* The index of the object, if just one is selected; else -1. */
gssize rf_table_get_selected (const RfTable *table);
void   rf_table_select (RfTable *table, gssize index);
/* The selected rows, or all if there are none. */
void rf_table_copy (RfTable *table);

/* With its unit, if it has one. */
gchar *rf_column_get_title (const FillTable *figures, gint column, const gchar *before_unit);
/* In the user's locale, with at least @least_decimals. */
gchar *rf_column_format (const FillTable *figures, gint column, gdouble value, gint least_decimals);
