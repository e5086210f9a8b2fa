#include "objects.h"

#include "measure/measure.h"

/* GIMP grows very slow with more layers than this. */
#define MAX_LAYERS 2000
/* The labels are written in bands of this many rows. */
#define BAND 256

static GimpLayer *
layer_new (const RfSlice *slice, FillPixels *cut_out, gsize row)
{
  FillRect           box, shown;
  g_autofree guint8 *pixels = fill_result_read_object (
    slice->result, cut_out, &slice->result->found.objects[row], &box, &shown);
  g_autofree gchar *name = g_strdup_printf (_("Object %u"), (guint) row + 1);
  gint              bpp = fill_format_get_bpp (slice->canvas.format.fill);
  g_autoptr (GeglBuffer) buffer = NULL;
  GimpLayer *layer;

  if (! pixels)
    return NULL;

  layer = rf_layer_new (slice->canvas.image, name, shown.width, shown.height);
  buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));
  gegl_buffer_set (
    buffer, GEGL_RECTANGLE (0, 0, shown.width, shown.height), 0, slice->canvas.format.babl,
    pixels + ((gssize) (shown.y - box.y) * box.width + shown.x - box.x) * bpp, box.width * bpp);
  gegl_buffer_flush (buffer);
  gimp_layer_set_offsets (layer, slice->sources.frame.x + shown.x,
                          slice->sources.frame.y + shown.y);

  return layer;
}

GPtrArray *
rf_objects_new_layers (const RfSlice *slice, FillTask *task, GError **error)
{
  const FillFound *found = &slice->result->found;
  g_autoptr (FillPixels) cut_out = fill_result_cut_out (slice->result, &slice->sources);
  g_autoptr (GPtrArray) layers = g_ptr_array_new ();

  if (found->count > MAX_LAYERS)
    {
      rf_refuse (
        error,
        _("There are more than %d objects, too many for a layer each. Raise the smallest area."),
          MAX_LAYERS);
      return NULL;
    }

  for (gsize row = 0; row < found->n_objects; row++)
    {
      GimpLayer *layer = found->objects[row].parent ? NULL : layer_new (slice, cut_out, row);

      if (layer)
        g_ptr_array_add (layers, layer);
    }

  if (fill_task_check (task, error))
    return g_steal_pointer (&layers);

  for (guint i = 0; i < layers->len; i++)
    gimp_item_delete (g_ptr_array_index (layers, i));

  return NULL;
}

/* An object comes after the one around it, and so is written over it. */
static void
write_band (const FillResult *result, FillSpans *spans, FillRect band, guint32 *numbers)
{
  for (gsize row = 0; row < result->found.n_objects; row++)
    if (fill_rect_intersect (band, result->found.objects[row].bounds).width > 0 &&
        fill_spans_trace (spans, result->pieces, &result->found.objects[row]))
      FILL_FOREACH_SPAN (spans, y, span)
        for (gint x = span[0]; x < span[1] && y >= band.y && y < band.y + band.height; x++)
          numbers[(gsize) (y - band.y) * (gsize) band.width + (gsize) x] = (guint32) row + 1;
}

static void
write_labels (const FillResult *result, FillTask *task, GimpDrawable *drawable, gboolean is_deep)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  g_auto (FillSpans) spans = FILL_SPANS (task);
  gint width = gimp_drawable_get_width (drawable), height = gimp_drawable_get_height (drawable);

  for (gint top = 0; top < height && ! task->error; top += BAND)
    {
      FillRect            band = { 0, top, width, MIN (BAND, height - top) };
      gsize               n_pixels = (gsize) width * (gsize) band.height;
      g_autofree guint32 *numbers = fill_alloc0 (task, n_pixels, sizeof *numbers);
      g_autofree guint16 *shorts = fill_alloc0 (task, n_pixels, sizeof *shorts);

      if (! numbers || ! shorts)
        return;

      write_band (result, &spans, band, numbers);
      for (gsize i = 0; i < n_pixels; i++)
        shorts[i] = (guint16) numbers[i];
      gegl_buffer_set (buffer, GEGL_RECTANGLE (0, top, width, band.height), 0, NULL,
                       is_deep ? (gpointer) numbers : shorts, GEGL_AUTO_ROWSTRIDE);
    }

  gegl_buffer_flush (buffer);
}

GimpLayer *
rf_objects_new_labels (const RfSlice *slice, FillTask *task, GError **error)
{
  FillRect   frame = slice->sources.frame;
  gboolean   is_deep = slice->result->found.n_objects > G_MAXUINT16;
  GimpImage *image = gimp_image_new_with_precision (frame.width, frame.height, GIMP_GRAY,
                                                    is_deep ? GIMP_PRECISION_U32_NON_LINEAR
                                                            : GIMP_PRECISION_U16_NON_LINEAR);
  GimpLayer *layer = gimp_layer_new (image, _("Labels"), frame.width, frame.height, GIMP_GRAY_IMAGE,
                                              100.0, GIMP_LAYER_MODE_NORMAL);
  gdouble    x_dpi, y_dpi;

  gimp_image_undo_disable (image);
  gimp_image_get_resolution (slice->canvas.image, &x_dpi, &y_dpi);
  gimp_image_set_resolution (image, x_dpi, y_dpi);
  gimp_image_insert_layer (image, layer, NULL, 0);
  write_labels (slice->result, task, GIMP_DRAWABLE (layer), is_deep);
  gimp_image_undo_enable (image);

  if (fill_task_check (task, error))
    return layer;

  gimp_image_delete (image);

  return NULL;
}
