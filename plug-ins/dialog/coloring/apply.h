/* Runs the command on the image from within the dialog. Each run is one undo step, and shows an
 * error message if it fails. */

#pragma once

#include "dialog/frame/parts.h"

gboolean rf_apply (RfDialogParts *parts);
/* Runs Flat Line Art with @scribbles. With @keep, they stay in the image as a hidden layer. */
gboolean rf_apply_scribbles (RfDialogParts *parts, GVariant *scribbles, gboolean keep);
