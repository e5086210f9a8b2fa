/* The calls that a dialog makes itself. Each is one undo step, and says why if it fails. */

#pragma once

#include "dialog/frame/parts.h"

gboolean rf_apply (RfDialogParts *parts);
/* Flat Line Art with @scribbles, whose layer stays in the image if it is to @keep them. */
gboolean rf_apply_scribbles (RfDialogParts *parts, GVariant *scribbles, gboolean keep);
