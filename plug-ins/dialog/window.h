#pragma once

#include "desk.h"

/* As gimp_procedure_dialog_new() makes it, but with our help. */
GtkWidget *rf_window_new (RfDesk *desk);
