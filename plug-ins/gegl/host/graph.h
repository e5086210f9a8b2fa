/* What the adapter's events need of GIMP's graph. */

#pragma once

#include "host.h"

/* The layer's own pixels, before any filter; NULL outside GIMP. The caller must unref it. */
GeglBuffer *rf_graph_get_buffer (GeglNode *layer);
/* Whether the operation is on a layer of a GIMP that has passed all checks. */
gboolean rf_graph_is_on_gimp_layer (GeglOperation *operation);
