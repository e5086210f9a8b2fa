/* The graph that GIMP builds round a filter:
 *
 *     the stack of a group or image
 *       the node that blends a layer, which leaves the stack while the layer is hidden
 *         the layer: its source, and then its stack of filters
 *           one filter: input, translate, crop, the operation, crop, blending, cache, crop
 *
 * A crop that is not needed is a gegl:nop. A filter that is turned off leaves its stack. A group
 * has its source in a graph of its own.
 */

#include "graph.h"

#include "known.h"

#define BOUNDS_KEY "region-fill-bounds"
#define SOURCE     "gimp:buffer-source-validate"

/* The nodes round one operation. All are NULL outside GIMP, and in one that fails a check. */
typedef struct
{
  GeglNode *filter, *translate, *blending;
  GeglNode *layer; /* NULL while the filter is on none */
} Shape;

static gboolean
is_a (GeglNode *node, const gchar *operation)
{
  return node && g_strcmp0 (gegl_node_get_operation (node), operation) == 0;
}

static gboolean
has_property (GeglNode *node, const gchar *name, GType type)
{
  GParamSpec *spec = gegl_node_find_property (node, name);

  return spec && spec->value_type == type;
}

static GeglNode *
get_parent (GeglNode *node)
{
  return node ? gegl_node_get_parent (node) : NULL;
}

static GeglNode *
get_producer (GeglNode *node)
{
  return node && gegl_node_has_pad (node, "input") ? gegl_node_get_producer (node, "input", NULL)
                                                   : NULL;
}

/* The filter or layer before this one in its stack, and at last the stack's input. */
static GeglNode *
get_previous (GeglNode *node)
{
  GeglNode *producer = get_producer (node);

  return get_parent (producer) == get_parent (node) ? producer : NULL;
}

/* NULL for a node that is no graph, to which GEGL would add the proxy that it was asked for. */
static GeglNode *
get_output (GeglNode *graph)
{
  return is_a (graph, "GraphNode") && gegl_node_has_pad (graph, "output")
           ? gegl_node_get_output_proxy (graph, "output")
           : NULL;
}

static GeglNode *
find_child (GeglNode *graph, gboolean (*matches) (GeglNode *, const gchar *), const gchar *name)
{
  g_autoptr (GSList) children = graph ? gegl_node_get_children (graph) : NULL;

  for (GSList *child = children; child; child = child->next)
    if (matches (child->data, name))
      return child->data;

  return NULL;
}

static gboolean
holds (GeglNode *graph, const gchar *operation)
{
  return find_child (graph, is_a, operation) != NULL;
}

static GeglNode *
get_source (GeglNode *layer)
{
  GeglNode *source = find_child (layer, is_a, SOURCE);

  if (! source)
    source = find_child (find_child (layer, holds, SOURCE), is_a, SOURCE);

  return source && has_property (source, "buffer", GEGL_TYPE_BUFFER) ? source : NULL;
}

/* GIMP's GEGL Graph filter runs operations in a graph that is GEGL's own. */
static gboolean
is_in_gimp (GeglOperation *operation)
{
  GeglNode *parent = get_parent (operation->node);

  return rf_known_is_gimp () &&
         ! (parent && GEGL_IS_OPERATION_META (gegl_node_get_gegl_operation (parent)));
}

static gboolean
is_filter (Shape shape, GeglNode *crop)
{
  return (is_a (crop, "gegl:crop") || is_a (crop, "gegl:nop")) &&
         is_a (shape.translate, "gegl:translate") && get_parent (shape.translate) == shape.filter &&
         shape.blending && get_output (shape.filter);
}

/* A filter that GIMP is still building or taking apart has no input, and is simply not there. */
static Shape
read_shape (GeglOperation *operation)
{
  GeglNode *filter = get_parent (operation->node), *crop = get_producer (operation->node);
  Shape     shape = { filter, get_producer (crop), NULL, get_parent (get_parent (filter)) };

  if (! filter || ! shape.translate || ! is_in_gimp (operation) || ! rf_known_check ())
    return (Shape) { 0 };

  shape.blending = find_child (filter, gegl_node_has_pad, "aux2");
  if (is_filter (shape, crop) &&
      (! shape.layer || (get_source (shape.layer) && get_output (shape.layer))))
    return shape;

  rf_known_refuse ("the graph", is_filter (shape, crop) ? "a layer" : "a filter");

  return (Shape) { 0 };
}

gboolean
rf_graph_is_on_gimp_layer (GeglOperation *operation)
{
  return read_shape (operation).layer != NULL;
}

GeglNode *
rf_host_get_layer (GeglOperation *operation)
{
  return is_in_gimp (operation) ? read_shape (operation).layer : operation->node;
}

gboolean
rf_host_is_repeated (GeglOperation *operation)
{
  for (GeglNode *before = get_previous (read_shape (operation).filter); before;
       before = get_previous (before))
    if (holds (before, gegl_operation_get_name (operation)))
      return TRUE;

  return FALSE;
}

GeglNode *
rf_host_get_uncropped (GeglOperation *operation)
{
  return read_shape (operation).translate;
}

gboolean
rf_host_get_selection_corner (GeglOperation *operation, FillPoint *corner)
{
  Shape   shape = read_shape (operation);
  gdouble x = 0.0, y = 0.0;

  if (shape.translate)
    gegl_node_get (shape.translate, "x", &x, "y", &y, NULL);
  *corner = (FillPoint) { (gint) -x, (gint) -y };

  /* GIMP connects the selection to this pad. */
  return shape.blending && gegl_node_get_producer (shape.blending, "aux2", NULL);
}

static void
resize_crop (GeglNode *node, const GeglRectangle *old, const GeglRectangle *now)
{
  gdouble real_width, real_height;
  gint    width, height;

  if (is_a (node, "gegl:crop"))
    {
      gegl_node_get (node, "width", &real_width, "height", &real_height, NULL);
      if (real_width == old->width && real_height == old->height)
        gegl_node_set (node, "width", (gdouble) now->width, "height", (gdouble) now->height, NULL);
    }
  else if (is_a (node, "gimp:compose-crop") && has_property (node, "width", G_TYPE_INT) &&
           has_property (node, "height", G_TYPE_INT))
    {
      gegl_node_get (node, "width", &width, "height", &height, NULL);
      if (width == old->width && height == old->height)
        gegl_node_set (node, "width", now->width, "height", now->height, NULL);
    }
}

/* When the layer changes size, this resizes the crops that covered all of it. */
static void
follow_size (GeglNode *uncropped)
{
  GeglRectangle *known = g_object_get_data (G_OBJECT (uncropped), BOUNDS_KEY);
  GeglRectangle  old = *known, now = gegl_node_get_bounding_box (uncropped);
  g_autoptr (GSList) nodes = NULL;

  if (gegl_rectangle_is_empty (&now) || gegl_rectangle_equal (&old, &now))
    return;

  *known = now;
  nodes = gegl_node_get_children (gegl_node_get_parent (uncropped));
  for (GSList *node = nodes; node; node = node->next)
    resize_crop (node->data, &old, &now);
}

/* Asking for the bounds on each dab of a brush would be too slow. A change of size invalidates the
 * whole layer, so only changes that reach its top left corner are checked. */
static void
on_input_changed (GeglNode *uncropped, const GeglRectangle *area)
{
  GeglRectangle *known = g_object_get_data (G_OBJECT (uncropped), BOUNDS_KEY);

  if (gegl_node_get_parent (uncropped) && area->x <= known->x && area->y <= known->y)
    follow_size (uncropped);
}

void
rf_host_keep_crops_whole (GeglOperation *operation)
{
  GeglNode            *uncropped = rf_host_get_uncropped (operation);
  const GeglRectangle *bounds =
    uncropped
      ? gegl_operation_source_get_bounding_box (gegl_node_get_gegl_operation (uncropped), "input")
      : NULL;

  if (! bounds || gegl_rectangle_is_empty (bounds) ||
      g_object_get_data (G_OBJECT (uncropped), BOUNDS_KEY))
    return;

  g_object_set_data_full (G_OBJECT (uncropped), BOUNDS_KEY, g_memdup2 (bounds, sizeof *bounds),
                          g_free);
  g_signal_connect (uncropped, "invalidated", G_CALLBACK (on_input_changed), NULL);
}

void
rf_host_drop_cache (GeglOperation *operation)
{
  Shape     shape = read_shape (operation);
  GeglNode *cache = shape.layer ? find_child (shape.filter, is_a, "gegl:cache") : NULL;

  if (cache)
    gegl_node_set (cache, "operation", "gegl:nop", NULL);
}

static gboolean
takes_part (GeglNode *graph, GeglOperationContext *context)
{
  return get_output (graph) &&
         gegl_operation_context_node_get_context (context, get_output (graph));
}

gboolean
rf_host_is_asked_alone (GeglOperation *operation, GeglOperationContext *context)
{
  Shape shape = read_shape (operation);

  /* The only filters that may come after this one are its repeats, which do nothing. */
  for (GeglNode *filter = get_producer (get_output (get_parent (shape.filter)));
       holds (filter, gegl_operation_get_name (operation)) && ! holds (filter, "gegl:cache");
       filter = get_producer (filter))
    if (filter == shape.filter)
      return takes_part (shape.layer, context) && ! takes_part (get_parent (shape.layer), context);

  return FALSE;
}

GeglBuffer *
rf_graph_get_buffer (GeglNode *layer)
{
  GeglNode   *source = get_source (layer);
  GeglBuffer *buffer = NULL;

  if (source)
    gegl_node_get (source, "buffer", &buffer, NULL);

  return buffer;
}

GeglNode *
rf_host_get_pixels (GeglNode *layer)
{
  GeglNode *source = get_source (layer);

  if (! source)
    return layer;

  return get_parent (source) == layer ? get_output (layer) : source;
}

static gboolean
holds_filter (GeglNode *filters, const gchar *operation)
{
  return find_child (filters, holds, operation) != NULL;
}

gboolean
rf_host_has_filter_within (GeglNode *layer, const gchar *operation)
{
  return is_a (layer, operation) || find_child (layer, rf_host_has_filter_within, operation);
}

gboolean
rf_host_has_filter (GeglNode *layer, const gchar *operation)
{
  return is_a (layer, operation) || find_child (layer, holds_filter, operation);
}

GeglNode *
rf_host_get_stack (GeglNode *layer)
{
  return get_parent (get_parent (layer));
}

static gint
count_previous (GeglNode *node)
{
  gint count = 0;

  while ((node = get_previous (node)) && count < G_MAXINT16)
    count++;

  return count;
}

/* The place of the group that holds the layer counts first, and then the layer's own. */
gint
rf_host_get_height (GeglNode *layer, GeglNode *stack)
{
  GeglNode *holder = layer;

  while (holder && get_parent (holder) != stack)
    holder = get_parent (holder);

  return count_previous (holder) << 15 | count_previous (get_parent (layer));
}

gboolean
rf_host_is_within (GeglNode *layer, GeglNode *holder)
{
  while (layer && layer != holder)
    layer = get_parent (layer);

  return layer != NULL;
}
