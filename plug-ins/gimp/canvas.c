#include "canvas.h"

#define LOCKED_COLOR 7u
#define LOCKED_ALPHA (1u << 3)

/* The layer that a mask belongs to, or the group that an item is in. */
static GimpItem *
get_owner (GimpItem *item)
{
  if (GIMP_IS_LAYER_MASK (item))
    return GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));

  return GIMP_IS_SELECTION (item) ? NULL : gimp_item_get_parent (item);
}

gboolean
rf_item_is_in_image (GimpImage *image, GimpItem *item)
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
check_paintable (RfCanvas *canvas, GError **error)
{
  if (! rf_item_is_in_image (canvas->image, GIMP_ITEM (canvas->drawable)))
    return rf_refuse (error, "%s",
                      _("The drawable has not been added to its image. Insert it first."));

  if (GIMP_IS_GROUP_LAYER (canvas->drawable))
    return rf_refuse (error, "%s",
                      _("A layer group cannot be painted. Choose a layer in it, or send the "
                         "result to a new layer."));

  if (! GIMP_IS_TEXT_LAYER (canvas->drawable) && rf_drawable_needs_rasterizing (canvas->drawable))
    return rf_refuse (error, "%s",
                      _("A vector or link layer cannot be painted. Rasterize it, or send the "
                         "result to a new layer."));

  for (GimpItem *item = GIMP_ITEM (canvas->drawable); item; item = get_owner (item))
    {
      g_autofree gchar *name = gimp_item_get_lock_content (item) ? gimp_item_get_name (item) : NULL;

      if (name)
        return rf_refuse (
          error,
          _("The pixels of \"%s\" are locked. Unlock them, or send the result to a new layer."),
            name);

      if (GIMP_IS_LAYER (canvas->drawable) && gimp_layer_get_lock_alpha (GIMP_LAYER (item)))
        canvas->locked |= LOCKED_ALPHA;
    }

  return TRUE;
}

/* Components that are switched off in the Channels dialog are not painted, as with GIMP's own
 * tools. GIMP reports the state of alpha only for an RGB image. */
static guint
get_inactive_components (const RfCanvas *canvas)
{
  const GimpChannelType components[] = { GIMP_CHANNEL_RED, GIMP_CHANNEL_GREEN, GIMP_CHANNEL_BLUE,
                                         GIMP_CHANNEL_ALPHA };
  GimpImage            *image = canvas->image;
  GimpImageBaseType     type = gimp_image_get_base_type (image);
  guint                 inactive = 0;

  if (! GIMP_IS_LAYER (canvas->drawable))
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

GimpLayer *
rf_layer_new (GimpImage *image, const gchar *name, gint width, gint height)
{
  static const GimpImageType types[] = { [GIMP_RGB] = GIMP_RGBA_IMAGE,
                                         [GIMP_GRAY] = GIMP_GRAYA_IMAGE,
                                         [GIMP_INDEXED] = GIMP_INDEXEDA_IMAGE };

  return gimp_layer_new (image, name, width, height, types[gimp_image_get_base_type (image)], 100.0,
                         gimp_image_get_default_new_layer_mode (image));
}

gboolean
rf_canvas_open (RfCanvas *canvas, RfScene *scene, GimpDrawable *drawable, FillRect frame,
                const FillRecipe *recipe, GError **error)
{
  gboolean is_preview = scene->invoke != NULL;

  *canvas = (RfCanvas) { .image = scene->image,
                         .drawable = drawable,
                         .neighbor = GIMP_ITEM (drawable),
                         .target = rf_scene_open_drawable (scene, drawable, frame) };

  if (recipe->output == FILL_OUTPUT_LAYER)
    {
      canvas->format = canvas->target->format;
      canvas->locked = get_inactive_components (canvas);

      return check_paintable (canvas, error);
    }

  if (recipe->output == FILL_OUTPUT_OBJECT_LAYERS)
    {
      canvas->format = rf_format_with_alpha (canvas->target->format);

      return GIMP_IS_LAYER (drawable) ||
             rf_refuse (
               error, "%s",
               _("Objects can be cut out of a layer only, and not out of a mask or channel."));
    }

  if (recipe->output != FILL_OUTPUT_NEW_LAYER)
    {
      canvas->format = rf_format_named (is_preview ? "R'G'B'A u8" : "Y float");
      return TRUE;
    }

  if (recipe->paint.kind == FILL_PAINT_OPAQUE)
    return rf_refuse (
      error, "%s",
      _("Holes can be made opaque only in place. Paint in place, or choose another paint."));

  /* A preview makes the layer only to learn its format, and deletes it again. */
  canvas->item = GIMP_ITEM (
    rf_layer_new (canvas->image, recipe->command == FILL_FLATS
                  ? _("Flats")
                  : _("Fill"), canvas->target->frame.width, canvas->target->frame.height));
  canvas->format = rf_format_of (GIMP_DRAWABLE (canvas->item));
  if (is_preview)
    rf_canvas_clear (canvas);

  return TRUE;
}

gboolean
rf_canvas_prepare_erasing (RfCanvas *canvas, FillOutput output, GError **error)
{
  if (output == FILL_OUTPUT_NEW_LAYER)
    return rf_refuse (
      error, "%s",
      _("There is nothing to erase on a new layer. Paint in place, or choose another paint."));

  if (output != FILL_OUTPUT_LAYER)
    return TRUE;

  if (canvas->locked & LOCKED_ALPHA)
    return rf_refuse (
      error, "%s",
      _("The layer's alpha channel is locked, so it cannot be erased. Unlock it first."));

  canvas->adds_alpha =
    GIMP_IS_LAYER (canvas->drawable) && ! fill_format_has_alpha (canvas->format.fill);
  if (canvas->adds_alpha)
    canvas->format = rf_format_with_alpha (canvas->format);

  return TRUE;
}

void
rf_canvas_clear (RfCanvas *canvas)
{
  if (canvas->item && ! canvas->item_is_placed)
    gimp_item_delete (g_steal_pointer (&canvas->item));
}
