/* The commands that set a page up for Live Color, and that turn it into ordinary layers. */

#pragma once

#include "host.h"

/* Whether Start Live Color could work on @drawable, if the image were RGB. */
gboolean rf_live_check_start (GimpImage *image, GimpDrawable *drawable, GError **error);
/* Returns the item that is the procedure's return value, or NULL with @error and the image
 * unchanged. With @converts_to_rgb, Start Live Color first makes the image RGB, in the same undo
 * step. */
GimpItem *rf_live_run (const RfCommand *command, GimpImage *image, GimpDrawable *drawable,
                       GimpProcedureConfig *config, gboolean converts_to_rgb, GError **error);
