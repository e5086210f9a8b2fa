/* Chooses the file for a report. A dialog writes a report only when the user exports one. */

#pragma once

#include <libgimp/gimpui.h>

/* Clears the "report" argument whenever saved settings set it, so that the file is neither
 * overwritten nor saved again. rf_export_choose() may still suggest that file. */
void rf_export_guard (GimpProcedureConfig *config);
/* Asks for a file, and for confirmation if it exists. Returns NULL if the user cancels. */
GFile *rf_export_choose (GtkWindow *parent, GimpProcedureConfig *config, GimpImage *image);
