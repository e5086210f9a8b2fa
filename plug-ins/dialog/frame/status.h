/* The status line under the preview. It shows the result's figures, or a problem and a button that
 * fixes it. */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/call.h"

typedef struct
{
  GimpProcedureConfig *config;
  GtkWidget           *widget;
  GtkWidget           *label, *icon, *spinner, *mend;
  gint                 leak_gap;             /* above 0 while there is a leak to show */
  FillPoint            leak;                 /* on the image */
  GimpItem            *scribbles, *line_art; /* set while the button offers to use them */
} RfStatus;

void rf_status_init (RfStatus *status, GimpProcedureConfig *config);
/* Adds a button that calls @action with @data. */
GtkWidget *rf_status_add_button (RfStatus *status, const gchar *label, GCallback action,
                                 gpointer data);
void       rf_status_show_busy (RfStatus *status);
void       rf_status_say (RfStatus *status, const gchar *text, gboolean is_warning);
void       rf_status_show_leak (RfStatus *status, FillPoint leak, gint gap);
void       rf_status_show (RfStatus *status, const RfCall *call, const GError *error);

/* A number as the status line writes it, to free. */
gchar *rf_group_digits (guint64 number);
