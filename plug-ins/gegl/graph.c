#include "graph.h"

#define BOUNDS_KEY "region-fill-bounds"

static gboolean
is_a (GeglNode *node, const gchar *operation)
{
  return node && g_strcmp0 (gegl_node_get_operation (node), operation) == 0;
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

static GeglNode *
find_child (GeglNode *graph, const gchar *operation)
{
  g_autoptr (GSList) children = gegl_node_get_children (graph);

  for (GSList *child = children; child; child = child->next)
    if (is_a (child->data, operation))
      return child->data;

  return NULL;
}

static gboolean
is_in_gimp (GeglOperation *operation)
{
  GeglNode *filter = get_parent (operation->node);

  return filter && gegl_has_operation ("gimp:normal") && gegl_node_has_pad (filter, "aux");
}

GeglNode *
rf_graph_get_uncropped (GeglOperation *operation)
{
  GeglNode *uncropped =
    is_in_gimp (operation) ? get_producer (get_producer (operation->node)) : NULL;

  return is_a (uncropped, "gegl:translate") ? uncropped : NULL;
}

gboolean
rf_graph_get_selection_corner (GeglOperation *operation, FillPoint *corner)
{
  GeglNode *uncropped = rf_graph_get_uncropped (operation);
  g_autoptr (GSList) nodes = uncropped ? gegl_node_get_children (get_parent (uncropped)) : NULL;
  gdouble x = 0.0, y = 0.0;

  if (uncropped)
    gegl_node_get (uncropped, "x", &x, "y", &y, NULL);
  *corner = (FillPoint) { (gint) -x, (gint) -y };

  /* GIMP connects the selection to the "aux2" pad of the node that blends the filter. */
  for (GSList *node = nodes; node; node = node->next)
    if (gegl_node_has_pad (node->data, "aux2") && gegl_node_get_producer (node->data, "aux2", NULL))
      return TRUE;

  return FALSE;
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
  else if (is_a (node, "gimp:compose-crop"))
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
rf_graph_keep_crops_whole (GeglOperation *operation)
{
  GeglNode            *uncropped = rf_graph_get_uncropped (operation);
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

static GeglNode *
get_cache (GeglOperation *operation)
{
  return is_in_gimp (operation) ? find_child (get_parent (operation->node), "gegl:cache") : NULL;
}

void
rf_graph_drop_cache (GeglOperation *operation)
{
  GeglNode *cache = get_cache (operation);

  if (cache)
    gegl_node_set (cache, "operation", "gegl:nop", NULL);
}

gboolean
rf_graph_is_asked_alone (GeglOperation *operation, GeglOperationContext *context)
{
  GeglNode *layer = is_in_gimp (operation) ? rf_graph_get_layer (operation) : NULL;
  GeglNode *filter = get_parent (operation->node), *blend = get_parent (layer);

  if (! layer || get_cache (operation) ||
      get_producer (gegl_node_get_output_proxy (get_parent (filter), "output")) != filter)
    return FALSE;

  return gegl_operation_context_node_get_context (context,
                                                  gegl_node_get_output_proxy (layer, "output")) &&
         ! (blend && gegl_operation_context_node_get_context (
                       context, gegl_node_get_output_proxy (blend, "output")));
}

GeglNode *
rf_graph_get_layer (GeglOperation *operation)
{
  return is_in_gimp (operation) ? get_parent (get_parent (get_parent (operation->node)))
                                : operation->node;
}

GeglNode *
rf_graph_get_stack (GeglNode *layer)
{
  return get_parent (get_parent (layer));
}

gboolean
rf_graph_is_group (GeglNode *layer)
{
  GeglNode *source = rf_graph_get_source (layer);

  return source && gegl_node_get_parent (source) != layer;
}

/* A group has its buffer in a graph of its own. */
GeglNode *
rf_graph_get_source (GeglNode *layer)
{
  g_autoptr (GSList) children = gegl_node_get_children (layer);
  GeglNode *source = find_child (layer, "gimp:buffer-source-validate");

  for (GSList *child = children; child && ! source; child = child->next)
    source = find_child (child->data, "gimp:buffer-source-validate");

  return source;
}

gboolean
rf_graph_is_within (GeglNode *node, GeglNode *graph)
{
  while (node && node != graph)
    node = gegl_node_get_parent (node);

  return node != NULL;
}
