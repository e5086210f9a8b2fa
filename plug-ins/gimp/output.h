/* The last step of a call: it changes the image, as one undo step. */

#pragma once

#include "call.h"
#include "progress.h"

/* It lets go of each result's painter when that is done. */
gboolean rf_call_deliver (RfCall *call, FillTask *task, RfProgress *progress, GError **error);
