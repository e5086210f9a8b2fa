/* The commands that set a page up for Live Color, and that turn it into ordinary layers. */

#pragma once

#include "host.h"

/* Returns the item that the procedure does, or NULL with @error and the image unchanged. */
GimpItem *rf_live_run (const RfCommand *command, GimpImage *image, GimpDrawable *drawable,
                       GimpProcedureConfig *config, GError **error);
