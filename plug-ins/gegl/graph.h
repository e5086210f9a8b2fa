/* What a filter can learn of its layer from the graph that GIMP builds round it:
 *
 *     the stack of a group or image
 *       the node that blends a layer, which leaves the stack while the layer is hidden
 *         the layer: its buffer, and then its stack of filters
 *           one filter: input, translate, crop, the operation, crop, blending, cache, crop
 *
 * Outside GIMP there is no such graph, and an operation's own node stands for its layer.
 */

#pragma once

#include <gegl-plugin.h>

#include "fill.h"

/* GIMP crops a filter's input to the selection that the filter was added under. This is the node
 * before that crop, or NULL if there is none. Its coordinates are the operation's. */
GeglNode *rf_graph_get_uncropped (GeglOperation *operation);
/* Whether the filter was added under a selection. @corner is set to the point of the layer that is
 * now the origin of the operation's coordinates. GIMP loses that origin when it copies a filter. */
gboolean rf_graph_get_selection_corner (GeglOperation *operation, FillPoint *corner);
/* GIMP 3.0 does not update a layer's filters when undo changes the layer's size. This makes their
 * crops follow the size. Call it from the operation's prepare(). */
void rf_graph_keep_crops_whole (GeglOperation *operation);
/* GIMP caches each filter's output, at 16 bytes a pixel. This turns that cache off, for a filter
 * that keeps its own output. Never call it during a render. */
void rf_graph_drop_cache (GeglOperation *operation);
/* Whether GIMP asks for the layer by itself, and not for the canvas or to merge the filter. The
 * bucket fill, the tools that select by color and the thumbnail do that. FALSE if any cache would
 * keep the answer. */
gboolean rf_graph_is_asked_alone (GeglOperation *operation, GeglOperationContext *context);

/* The node that gives the layer with all its filters; NULL while the filter is on none. */
GeglNode *rf_graph_get_layer (GeglOperation *operation);
/* The stack that the layer is in; NULL if it is hidden, or not in an image. */
GeglNode *rf_graph_get_stack (GeglNode *layer);
/* The node that gives the layer's own pixels, before any filter; NULL outside GIMP. */
GeglNode *rf_graph_get_source (GeglNode *layer);
gboolean  rf_graph_is_group (GeglNode *layer);
gboolean  rf_graph_is_within (GeglNode *node, GeglNode *graph);
