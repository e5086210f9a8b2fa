#include "input.h"

#include "fill.h"

static GeglNode *
get_producer (GeglNode *node, const gchar *wanted)
{
  GeglNode *producer = node ? gegl_node_get_producer (node, "input", NULL) : NULL;

  return producer && g_strcmp0 (gegl_node_get_operation (producer), wanted) == 0 ? producer : NULL;
}

/* GIMP's filter is a graph of: input, translate, crop, the operation, and then its blending. */
GeglNode *
rf_input_get_uncropped (GeglOperation *operation)
{
  GeglNode *parent = operation->node ? gegl_node_get_parent (operation->node) : NULL;

  if (! parent || ! gegl_has_operation ("gimp:normal") || ! gegl_node_has_pad (parent, "aux"))
    return NULL;

  return get_producer (get_producer (operation->node, "gegl:crop"), "gegl:translate");
}

GeglBuffer *
rf_input_fetch (GeglOperation *operation, GeglOperationContext *context, gint level)
{
  const GeglRectangle *given = gegl_operation_source_get_bounding_box (operation, "input");
  const Babl          *format = gegl_operation_get_source_format (operation, "input");
  GObject             *input = gegl_operation_context_get_object (context, "input");
  GeglNode            *uncropped = rf_input_get_uncropped (operation);
  GeglRectangle        bounds;
  GeglBuffer          *whole;

  if (! given || ! format || ! input)
    return NULL;

  bounds = uncropped ? gegl_node_get_bounding_box (uncropped) : *given;
  if (bounds.width <= 0 || bounds.height <= 0 || bounds.width > FILL_MAX_SIDE ||
      bounds.height > FILL_MAX_SIDE || (gdouble) bounds.width * bounds.height > RF_MAX_PIXELS ||
      ABS ((gint64) bounds.x) + ABS ((gint64) bounds.y) > G_MAXINT / 4)
    return NULL;

  if (level == 0 && gegl_rectangle_equal (&bounds, given))
    return gegl_buffer_create_sub_buffer (GEGL_BUFFER (input), &bounds);

  /* What came down the graph is cropped, or was rendered for a smaller scale. */
  whole = gegl_buffer_new (&bounds, format);
  gegl_node_blit_buffer (uncropped ? uncropped
                                   : gegl_operation_get_source_node (operation, "input"),
                         whole, &bounds, 0, GEGL_ABYSS_NONE);

  return whole;
}
