/* The sortable table of measured objects. */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/call.h"

typedef struct RfTable RfTable;

/* Calls @changed with @data when other rows are selected, or another column is chosen. */
RfTable   *rf_table_new (void (*changed) (gpointer data), gpointer data);
void       rf_table_free (RfTable *table);
GtkWidget *rf_table_get_widget (RfTable *table);

/* Shows a copy of @figures. The selection is kept if the objects are the same as before. */
void             rf_table_show (RfTable *table, const FillTable *figures, gboolean has_nested);
const FillTable *rf_table_get_figures (const RfTable *table);
gint             rf_table_get_column (const RfTable *table);
/* The index of the object, if just one is selected; else -1. */
gssize rf_table_get_selected (const RfTable *table);
void   rf_table_select (RfTable *table, gssize index);
/* Copies the selected rows to the clipboard, or all rows if none is selected. */
void rf_table_copy (RfTable *table);

/* The column's title, followed by @before_unit and its unit if it has one. */
gchar *rf_column_get_title (const FillTable *figures, gint column, const gchar *before_unit);
/* Formats a value of the column in the user's locale, with at least @least_decimals before the
 * scale is taken into account. */
gchar *rf_column_format (const FillTable *figures, gint column, gdouble value, gint least_decimals);
