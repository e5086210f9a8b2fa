/* Gets an operation all of its input. */

#pragma once

#include <gegl-plugin.h>

#include "fill.h"

/* Larger than any layer. */
#define RF_EVERYWHERE ((FillRect) { -G_MAXINT / 4, -G_MAXINT / 4, G_MAXINT / 2, G_MAXINT / 2 })

/* Whether a filter can work on all of that at once. */
gboolean rf_input_fits (const GeglRectangle *bounds);
/* An infinite rectangle becomes RF_EVERYWHERE. */
FillRect rf_rect_from_gegl (const GeglRectangle *rect);

/* The input at full size, with its bounds as its extent. NULL if it is empty, or too large. */
GeglBuffer *rf_input_fetch (GeglOperation *operation, GeglOperationContext *context, gint level);
/* The same at any time, as a copy that later changes to the layer leave alone. */
GeglBuffer *rf_input_copy (GeglOperation *operation);
/* What @node gives, as RGBA bytes. It differs from @old, which may be NULL, only within @touched,
 * and is @old again if it does not differ at all. NULL if it is empty, or too large. */
GeglBuffer *rf_input_copy_bytes (GeglNode *node, GeglBuffer *old, FillRect touched);
