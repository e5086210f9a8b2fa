/* Keeps GIMP 3.0 from crashing over a copy of a group that holds filters. */

#pragma once

#include <glib-object.h>

/* Call it when GIMP has applied @filter, a GimpDrawableFilter, to @drawable. */
void rf_masks_follow (GObject *filter, GObject *drawable);
