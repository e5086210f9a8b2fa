#include "input.h"

#include "buffers/format.h"
#include "host/host.h"

#define MAX_PIXELS 4e9

gboolean
rf_input_fits (const GeglRectangle *bounds)
{
  return bounds->width > 0 && bounds->height > 0 && bounds->width <= FILL_MAX_SIDE &&
         bounds->height <= FILL_MAX_SIDE &&
         (gdouble) bounds->width * bounds->height <= MAX_PIXELS &&
         ABS ((gint64) bounds->x) + ABS ((gint64) bounds->y) <= G_MAXINT / 4;
}

FillRect
rf_rect_from_gegl (const GeglRectangle *rect)
{
  gint64 reach = ABS ((gint64) rect->x) + ABS ((gint64) rect->y) + ABS ((gint64) rect->width) +
                 ABS ((gint64) rect->height);

  return reach < G_MAXINT / 4 ? (FillRect) { rect->x, rect->y, rect->width, rect->height }
                              : RF_EVERYWHERE;
}

static GeglNode *
get_input_node (GeglOperation *operation)
{
  GeglNode *uncropped = rf_host_get_uncropped (operation);

  return uncropped ? uncropped : gegl_operation_get_source_node (operation, "input");
}

/* The node must have been asked for its bounds, which settles its format. */
static const Babl *
get_output_format (GeglNode *node)
{
  GeglOperation *operation = gegl_node_get_gegl_operation (node);

  return operation ? gegl_operation_get_format (operation, "output") : NULL;
}

GeglBuffer *
rf_input_copy (GeglOperation *operation)
{
  GeglNode     *node = operation->node ? get_input_node (operation) : NULL;
  GeglRectangle bounds = node ? gegl_node_get_bounding_box (node) : (GeglRectangle) { 0 };
  GeglBuffer   *copy;

  if (! rf_input_fits (&bounds) || ! get_output_format (node))
    return NULL;

  copy = gegl_buffer_new (&bounds, get_output_format (node));
  gegl_node_blit_buffer (node, copy, &bounds, 0, GEGL_ABYSS_NONE);

  return copy;
}

GeglBuffer *
rf_input_fetch (GeglOperation *operation, GeglOperationContext *context, gint level)
{
  const GeglRectangle *given = gegl_operation_source_get_bounding_box (operation, "input");
  GObject             *input = gegl_operation_context_get_object (context, "input");
  GeglRectangle        bounds;

  if (! given || ! input)
    return NULL;

  bounds = rf_host_get_uncropped (operation)
             ? gegl_node_get_bounding_box (rf_host_get_uncropped (operation))
             : *given;
  if (level == 0 && gegl_rectangle_equal (&bounds, given) && rf_input_fits (&bounds))
    return gegl_buffer_create_sub_buffer (GEGL_BUFFER (input), &bounds);

  /* What came down the graph is cropped, or was rendered for a smaller scale. */
  return rf_input_copy (operation);
}

static gboolean
are_equal (GeglBuffer *a, GeglBuffer *b, const GeglRectangle *area)
{
  GeglBufferIterator *tiles =
    gegl_buffer_iterator_new (a, area, 0, NULL, GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 2);

  gegl_buffer_iterator_add (tiles, b, area, 0, NULL, GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (tiles))
    if (memcmp (tiles->items[0].data, tiles->items[1].data, 4 * (gsize) tiles->length) != 0)
      {
        gegl_buffer_iterator_stop (tiles);
        return FALSE;
      }

  return TRUE;
}

GeglBuffer *
rf_input_copy_bytes (GeglNode *node, GeglBuffer *old, FillRect touched)
{
  GeglRectangle bounds = gegl_node_get_bounding_box (node), area = bounds;
  const Babl   *format;
  g_autoptr (GeglBuffer) copy = NULL;

  if (! rf_input_fits (&bounds) || ! get_output_format (node))
    return NULL;

  format = rf_format_as_perceptual_bytes (get_output_format (node));
  if (old && (gegl_buffer_get_format (old) != format ||
              ! gegl_rectangle_equal (gegl_buffer_get_extent (old), &bounds)))
    old = NULL;
  if (old &&
      ! gegl_rectangle_intersect (
        &area, &bounds, GEGL_RECTANGLE (touched.x, touched.y, touched.width, touched.height)))
    return g_object_ref (old);

  /* The copy shares its tiles until they are written to. */
  copy = old ? gegl_buffer_dup (old) : gegl_buffer_new (&bounds, format);
  gegl_node_blit_buffer (node, copy, &area, 0, GEGL_ABYSS_NONE);

  return g_object_ref (old && are_equal (old, copy, &area) ? old : copy);
}
