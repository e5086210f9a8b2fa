#include "dialog/preview/layers.h"

typedef struct
{
  RfScene            *scene;
  const RfLayerRoles *roles;
  GArray             *steps;
  gboolean            has_target, has_reference;
} Lister;

static cairo_operator_t
get_mode (GimpLayer *layer)
{
  static const struct
  {
    GimpLayerMode    mode, legacy;
    cairo_operator_t like;
  } modes[] = {
    { GIMP_LAYER_MODE_MULTIPLY, GIMP_LAYER_MODE_MULTIPLY_LEGACY, CAIRO_OPERATOR_MULTIPLY },
    { GIMP_LAYER_MODE_SCREEN, GIMP_LAYER_MODE_SCREEN_LEGACY, CAIRO_OPERATOR_SCREEN },
    { GIMP_LAYER_MODE_OVERLAY, GIMP_LAYER_MODE_OVERLAY_LEGACY, CAIRO_OPERATOR_OVERLAY },
    { GIMP_LAYER_MODE_DARKEN_ONLY, GIMP_LAYER_MODE_DARKEN_ONLY_LEGACY, CAIRO_OPERATOR_DARKEN },
    { GIMP_LAYER_MODE_LIGHTEN_ONLY, GIMP_LAYER_MODE_LIGHTEN_ONLY_LEGACY, CAIRO_OPERATOR_LIGHTEN },
    { GIMP_LAYER_MODE_DIFFERENCE, GIMP_LAYER_MODE_DIFFERENCE_LEGACY, CAIRO_OPERATOR_DIFFERENCE },
    { GIMP_LAYER_MODE_ADDITION, GIMP_LAYER_MODE_ADDITION_LEGACY, CAIRO_OPERATOR_ADD },
    { GIMP_LAYER_MODE_DODGE, GIMP_LAYER_MODE_DODGE_LEGACY, CAIRO_OPERATOR_COLOR_DODGE },
    { GIMP_LAYER_MODE_BURN, GIMP_LAYER_MODE_BURN_LEGACY, CAIRO_OPERATOR_COLOR_BURN },
    { GIMP_LAYER_MODE_HARDLIGHT, GIMP_LAYER_MODE_HARDLIGHT_LEGACY, CAIRO_OPERATOR_HARD_LIGHT },
    { GIMP_LAYER_MODE_SOFTLIGHT, GIMP_LAYER_MODE_SOFTLIGHT_LEGACY, CAIRO_OPERATOR_SOFT_LIGHT },
  };
  GimpLayerMode mode = gimp_layer_get_mode (layer);

  for (gsize i = 0; i < G_N_ELEMENTS (modes); i++)
    if (mode == modes[i].mode || mode == modes[i].legacy)
      return modes[i].like;

  return CAIRO_OPERATOR_OVER;
}

static gboolean
holds (GimpItem *group, GimpItem *item)
{
  while (GIMP_IS_LAYER (item) && item != group)
    item = gimp_item_get_parent (item);

  return item == group;
}

static RfStep
describe (const Lister *lister, GimpLayer *layer, RfStepKind kind)
{
  GimpLayerMask *mask = gimp_layer_get_mask (layer);

  return (RfStep) {
    kind,
    layer,
    kind == RF_STEP_LAYER
      ? rf_scene_open_drawable (lister->scene, GIMP_DRAWABLE (layer), lister->roles->frame)
      : NULL,
    mask && gimp_layer_get_apply_mask (layer)
      ? rf_scene_open (lister->scene, mask, lister->roles->frame, rf_format_named ("Y u8"), FALSE)
      : NULL,
    get_mode (layer),
    gimp_layer_get_opacity (layer) / 100.0
  };
}

/* Adds the steps for @items, and frees that array. A group is drawn as a single layer, unless it is
 * in pass-through mode or holds one of the layers named in the roles. */
static void
add_all (Lister *lister, GimpItem **items) /* NOLINT(misc-no-recursion): as deep as groups are */
{
  const RfLayerRoles *roles = lister->roles;

  for (gsize i = gimp_core_object_array_get_length ((GObject **) items); i > 0; i--)
    {
      GimpItem *item = items[i - 1];
      gboolean  is_group =
        GIMP_IS_GROUP_LAYER (item) && item != roles->target && item != roles->reference;
      RfStep step = { .kind = RF_STEP_OPEN };

      if (item == roles->replaced ||
          ! (holds (item, roles->target) || gimp_item_get_visible (item)))
        continue;

      lister->has_target |= item == roles->target;
      lister->has_reference |= item == roles->reference;

      if (is_group && gimp_layer_get_mode (GIMP_LAYER (item)) == GIMP_LAYER_MODE_PASS_THROUGH)
        {
          add_all (lister, gimp_item_get_children (item));
          continue;
        }

      is_group = is_group && (holds (item, roles->target) || holds (item, roles->reference) ||
                              holds (item, roles->replaced));
      if (is_group)
        {
          g_array_append_val (lister->steps, step);
          add_all (lister, gimp_item_get_children (item));
        }

      step = describe (lister, GIMP_LAYER (item), is_group ? RF_STEP_CLOSE : RF_STEP_LAYER);
      g_array_append_val (lister->steps, step);
    }

  g_free (items);
}

GArray *
rf_layers_list (RfScene *scene, const RfLayerRoles *roles)
{
  Lister lister = { scene, roles, g_array_new (FALSE, FALSE, sizeof (RfStep)), FALSE,
                    ! roles->reference };

  add_all (&lister, (GimpItem **) gimp_image_get_layers (scene->image));
  if (! lister.has_target || ! lister.has_reference)
    g_clear_pointer (&lister.steps, g_array_unref);

  return lister.steps;
}
