/* Gets an operation all of its input. */

#pragma once

#include <gegl-plugin.h>

#define RF_MAX_PIXELS 4e9

/* Under a selection, GIMP crops a filter's input to the selection's bounds. A region must be found
 * in the whole layer all the same, so this returns the node before that crop; NULL if there is
 * none. Its coordinates are the operation's. */
GeglNode *rf_input_get_uncropped (GeglOperation *operation);

/* The input at full size, with its bounds as its extent. NULL if it is empty, or too large. */
GeglBuffer *rf_input_fetch (GeglOperation *operation, GeglOperationContext *context, gint level);
