/* Fetches the whole input of an operation, whichever part GEGL is rendering. */

#pragma once

#include <gegl-plugin.h>

#include "fill.h"

/* Larger than any layer. */
#define RF_EVERYWHERE ((FillRect) { -G_MAXINT / 4, -G_MAXINT / 4, G_MAXINT / 2, G_MAXINT / 2 })

/* Whether @bounds is not empty, and small enough for a filter to work on all at once. */
gboolean rf_input_fits (const GeglRectangle *bounds);
/* An infinite rectangle becomes RF_EVERYWHERE. */
FillRect rf_rect_from_gegl (const GeglRectangle *rect);

/* The input at full size, with its bounds as its extent. NULL if it is empty, or too large. */
GeglBuffer *rf_input_fetch (GeglOperation *operation, GeglOperationContext *context, gint level);
/* The same, but it can be called outside a render, and later changes to the layer do not affect the
 * copy. */
GeglBuffer *rf_input_copy (GeglOperation *operation);
/* Returns the output of @node as 8-bit RGBA, or NULL if it is empty or too large. If @old is an
 * earlier copy, only @touched is read again, and @old itself is returned if nothing has changed. */
GeglBuffer *rf_input_copy_bytes (GeglNode *node, GeglBuffer *old, FillRect touched);
