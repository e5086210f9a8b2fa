/* The way from a layer's node to GIMP's own objects. */

#pragma once

#include "host.h"

/* Call it whenever GIMP updates a drawable. Returns whether that is for the first time. */
gboolean rf_drawables_note (GObject *drawable);
/* Each of these takes NULL, and returns a reference or NULL. */
GObject *rf_drawables_find (GeglNode *layer);
GObject *rf_drawables_get_image (GObject *drawable);
