/* Choosing the file for a report. A dialog writes one only when asked to, there and then. */

#pragma once

#include <libgimp/gimpui.h>

/* Takes out of @config any file that saved settings put there, now or later, so that it is neither
 * written nor saved again. It is only offered by rf_export_choose(). */
void rf_export_guard (GimpProcedureConfig *config);
/* Asks for a file, and before replacing one. NULL if the user cancels. */
GFile *rf_export_choose (GtkWindow *parent, GimpProcedureConfig *config, GimpImage *image);
