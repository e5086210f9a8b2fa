/* The dialog's window, before any controls are put in it. */

#pragma once

#include "dialog/frame/parts.h"

/* As gimp_procedure_dialog_new() makes it, but with our help. */
GtkWidget *rf_window_new (RfDialogParts *parts);
/* Asks whether the window may close, and lose the work that was done in it. */
gboolean rf_window_may_discard (RfDialogParts *parts);
