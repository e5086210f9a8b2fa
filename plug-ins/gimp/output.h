/* The last step of a call: it changes the image, as one undo step. */

#pragma once

#include "call.h"
#include "progress.h"

/* Writes the results to the image, and frees each one's painter as soon as it has been used. */
gboolean rf_call_deliver (RfCall *call, FillTask *task, RfProgress *progress, GError **error);
/* Gives @by, which is in the image too, the place, name and opacity of @old, and removes that. */
void rf_replace_layer (GimpImage *image, GimpItem *old, GimpItem *by);
