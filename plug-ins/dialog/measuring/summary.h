/* The count, total, mean and spread of a column, over its histogram. */

#pragma once

#include "dialog/measuring/table.h"

GtkWidget *rf_summary_new (void);
void       rf_summary_show (GtkWidget *summary, const FillTable *figures, gint column);
