/* The outputs that keep the objects apart: a layer for each, or an image of their numbers. */

#pragma once

#include "call.h"

/* A layer for each outermost object, in the table's order, not yet in the image. NULL with @error.
 */
GPtrArray *rf_objects_new_layers (const RfSlice *slice, FillTask *task, GError **error);
/* The only layer of a new gray image, in which each object's pixels hold its row's number. */
GimpLayer *rf_objects_new_labels (const RfSlice *slice, FillTask *task, GError **error);
