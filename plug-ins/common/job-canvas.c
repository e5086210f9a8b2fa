/* What a job paints on and with, and whether it may. */

#include "job.h"

#define GRADIENT_SAMPLES 512
#define LOCKED_COLOR     7u
#define LOCKED_ALPHA     (1u << 3)

/* The layer that a mask belongs to, or the group that an item is in. */
static GimpItem *
get_owner (GimpItem *item)
{
  if (GIMP_IS_LAYER_MASK (item))
    return GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));

  return GIMP_IS_SELECTION (item) ? NULL : gimp_item_get_parent (item);
}

static gboolean
is_in_image (GimpImage *image, GimpItem *item)
{
  g_autofree gpointer *tops = NULL;

  for (GimpItem *owner = item; owner; owner = get_owner (owner))
    item = owner;

  tops = GIMP_IS_LAYER (item) ? (gpointer *) gimp_image_get_layers (image)
                              : (gpointer *) gimp_image_get_channels (image);
  for (gsize i = 0; tops && tops[i]; i++)
    if (tops[i] == item)
      return TRUE;

  return GIMP_IS_SELECTION (item);
}

static gboolean
check_paintable (RfJob *job, GError **error)
{
  if (! is_in_image (job->scene->image, GIMP_ITEM (job->drawable)))
    return rf_refuse (error, "%s",
                      _ ("The drawable has not been added to its image. Insert it first."));

  if (GIMP_IS_GROUP_LAYER (job->drawable))
    return rf_refuse (error, "%s",
                      _ ("A layer group cannot be painted. Choose a layer in it, or send the "
                         "result to a new layer."));

  if (! GIMP_IS_TEXT_LAYER (job->drawable) && rf_drawable_needs_rasterizing (job->drawable))
    return rf_refuse (error, "%s",
                      _ ("A vector or link layer cannot be painted. Rasterize it, or send the "
                         "result to a new layer."));

  for (GimpItem *item = GIMP_ITEM (job->drawable); item; item = get_owner (item))
    {
      g_autofree gchar *name = gimp_item_get_lock_content (item) ? gimp_item_get_name (item) : NULL;

      if (name)
        return rf_refuse (
          error,
          _ ("The pixels of \"%s\" are locked. Unlock them, or send the result to a new layer."),
          name);

      if (GIMP_IS_LAYER (job->drawable) && gimp_layer_get_lock_alpha (GIMP_LAYER (item)))
        job->locked |= LOCKED_ALPHA;
    }

  if (job->paint_kind == RF_PAINT_ERASE && job->locked & LOCKED_ALPHA)
    return rf_refuse (
      error, "%s",
      _ ("The layer's alpha channel is locked, so it cannot be erased. Unlock it first."));

  return TRUE;
}

/* The components that are switched off in the Channels dialog are kept, as by GIMP's own tools.
 * GIMP answers for alpha only in an RGB image. */
static guint
get_inactive_components (const RfJob *job)
{
  const GimpChannelType components[] = { GIMP_CHANNEL_RED, GIMP_CHANNEL_GREEN, GIMP_CHANNEL_BLUE,
                                         GIMP_CHANNEL_ALPHA };
  GimpImage            *image = job->scene->image;
  GimpImageBaseType     type = gimp_image_get_base_type (image);
  guint                 inactive = 0;

  if (! GIMP_IS_LAYER (job->drawable))
    return 0;
  if (type != GIMP_RGB)
    return gimp_image_get_component_active (image, type == GIMP_GRAY ? GIMP_CHANNEL_GRAY
                                                                     : GIMP_CHANNEL_INDEXED)
             ? 0
             : LOCKED_COLOR;

  for (guint i = 0; i < G_N_ELEMENTS (components); i++)
    if (! gimp_image_get_component_active (image, components[i]))
      inactive |= 1u << i;

  return inactive;
}

static void
create_layer (RfJob *job)
{
  static const GimpImageType types[] = { [GIMP_RGB] = GIMP_RGBA_IMAGE,
                                         [GIMP_GRAY] = GIMP_GRAYA_IMAGE,
                                         [GIMP_INDEXED] = GIMP_INDEXEDA_IMAGE };
  GimpImage                 *image = job->scene->image;

  job->item = GIMP_ITEM (
    gimp_layer_new (image, job->paint_kind == RF_PAINT_FOUND ? _ ("Flats") : _ ("Fill"),
                    job->frame.width, job->frame.height, types[gimp_image_get_base_type (image)],
                    100.0, gimp_image_get_default_new_layer_mode (image)));
  job->canvas = rf_format_of (GIMP_DRAWABLE (job->item));
}

gboolean
rf_job_prepare_canvas (RfJob *job, GError **error)
{
  gboolean is_preview = job->scene->invoke != NULL;

  if (job->output == RF_OUTPUT_LAYER)
    {
      job->adds_alpha = job->paint_kind == RF_PAINT_ERASE && GIMP_IS_LAYER (job->drawable) &&
                        ! fill_format_has_alpha (job->target->format.fill);
      job->canvas =
        job->adds_alpha ? rf_format_with_alpha (job->target->format) : job->target->format;

      job->locked = get_inactive_components (job);

      return check_paintable (job, error);
    }

  if (job->output == RF_OUTPUT_NEW_LAYER)
    {
      if (job->paint_kind == RF_PAINT_ERASE)
        return rf_refuse (
          error, "%s",
          _ ("There is nothing to erase on a new layer. Paint in place, or choose another paint."));

      /* A preview needs only the format. */
      create_layer (job);
      if (is_preview)
        gimp_item_delete (g_steal_pointer (&job->item));
    }
  else
    {
      job->canvas = rf_format_named (is_preview ? "R'G'B'A u8" : "Y float");
    }

  return TRUE;
}

static void
prepare_gradient (RfJob *job, GimpProcedureConfig *config)
{
  GimpGradient *gradient = rf_get_object (config, "gradient");
  GeglColor   **samples = gimp_gradient_get_uniform_samples (
    gradient ? gradient : gimp_context_get_gradient (), GRADIENT_SAMPLES, FALSE);
  FillColor *colors = g_new0 (FillColor, GRADIENT_SAMPLES);

  for (gint i = 0; samples && i < GRADIENT_SAMPLES; i++)
    colors[i] = rf_format_get_color (job->canvas, samples[i]);
  g_clear_pointer (&samples, gimp_color_array_free);

  job->gradient = (FillGradient) { .colors = colors,
                                   .n_colors = GRADIENT_SAMPLES,
                                   .radial = rf_get_choice (config, "gradient-shape", FALSE),
                                   .angle = rf_get_number (config, "gradient-angle", 0.0) };
}

static gboolean
prepare_source (RfJob *job, GimpProcedureConfig *config, GError **error)
{
  gboolean is_pattern = job->paint_kind == RF_PAINT_PATTERN;
  gpointer origin = rf_get_object (config, is_pattern ? "pattern" : "source");

  if (! origin && is_pattern)
    origin = gimp_context_get_pattern ();
  if (! origin)
    return rf_refuse (
      error, "%s",
      _ ("There is no source to take the pixels from. Choose one, or choose another paint."));

  job->paint.source =
    rf_scene_open (job->scene, origin, job->frame, rf_format_with_alpha (job->canvas),
                   is_pattern || rf_get_boolean (config, "source-tiled"))
      ->pixels;

  return TRUE;
}

gboolean
rf_job_prepare_paint (RfJob *job, GimpProcedureConfig *config, GError **error)
{
  g_autoptr (RfColor) from_context = NULL;
  GeglColor *color = rf_get_object (config, "color");
  FillBlend  blend = (FillBlend) rf_get_choice (config, "blend", FILL_BLEND_NORMAL);

  job->paint = (FillPaint) { .color = { 1.0, 1.0, 1.0, 1.0 }, .opacity = 1.0 };

  /* White marks the region for the selection, and a tint does so in a preview. */
  if (job->output > RF_OUTPUT_NEW_LAYER)
    {
      job->paint_kind = RF_PAINT_COLOR;
      if (job->scene->invoke)
        job->paint.color = (FillColor) { 0.1, 0.45, 1.0, 0.55 };
      return TRUE;
    }

  job->paint.opacity = rf_get_number (config, "opacity", 100.0) / 100.0;

  /* On a new layer the blend becomes the layer's place and mode. */
  if (job->output == RF_OUTPUT_LAYER)
    job->paint.blend = job->paint_kind == RF_PAINT_ERASE ? FILL_BLEND_ERASE : blend;
  else if (blend != FILL_BLEND_NORMAL)
    job->placement = blend == FILL_BLEND_BEHIND ? RF_PLACE_BELOW : RF_PLACE_MULTIPLY;

  switch (job->paint_kind)
    {
    case RF_PAINT_FOREGROUND:
      color = from_context = gimp_context_get_foreground ();
      break;
    case RF_PAINT_BACKGROUND:
      color = from_context = gimp_context_get_background ();
      break;
    case RF_PAINT_PATTERN:
    case RF_PAINT_IMAGE:
      return prepare_source (job, config, error);
    case RF_PAINT_GRADIENT:
      prepare_gradient (job, config);
      return TRUE;
    case RF_PAINT_SURROUNDING:
      job->surroundings =
        rf_scene_open (job->scene, job->art->origin, job->frame, job->canvas, FALSE);
      return TRUE;
    default:
      break;
    }

  if (color)
    job->paint.color = rf_format_get_color (job->canvas, color);

  return TRUE;
}
