#include "dialog/coloring/apply.h"
#include "dialog/coloring/scribbles.h"
#include "gimp/output.h"
#include "gimp/procedure.h"
#include "gimp/undo.h"

gboolean
rf_apply (RfDialogParts *parts)
{
  GimpValueArray *values =
    rf_run_call (parts->procedure, parts->command, parts->image, parts->drawables, parts->config);
  gboolean is_done = GIMP_VALUES_GET_ENUM (values, 0) == GIMP_PDB_SUCCESS;

  if (! is_done)
    gimp_message (GIMP_VALUES_GET_STRING (values, 1));
  gimp_value_array_unref (values);
  gimp_displays_flush ();

  return is_done;
}

/* Whether the new scribble layer can replace @old without loss. It holds a copy of only those
 * pixels of @old that lie within @frame. */
static gboolean
can_replace (GimpImage *image, gpointer old, FillRect frame)
{
  FillRect both;

  if (! GIMP_IS_LAYER (old) || G_OBJECT_TYPE (old) != GIMP_TYPE_LAYER ||
      gimp_item_get_image (old) != image || gimp_item_get_lock_content (old) ||
      gimp_layer_get_mask (old))
    return FALSE;

  both = fill_rect_union (frame, rf_drawable_get_rect (old));

  return both.width == frame.width && both.height == frame.height;
}

static GimpLayer *
make_layer (RfDialogParts *parts, GVariant *scribbles, gpointer *old)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (RfScene) scene = rf_scene_new (parts->image, NULL);
  g_autoptr (RfCall) call =
    rf_call_new (parts->command, scene, parts->drawables, parts->config, &error);

  if (! call)
    {
      gimp_message (error->message);
      return NULL;
    }

  *old = call->slices->values.hints;

  return rf_scribbles_to_layer (scribbles, call);
}

gboolean
rf_apply_scribbles (RfDialogParts *parts, GVariant *scribbles, gboolean keep)
{
  g_auto (RfUndo) undo = { parts->image, FALSE };
  gpointer               old = NULL;
  GimpLayer             *layer = make_layer (parts, scribbles, &old);
  g_autofree GimpLayer **flats = NULL;
  gboolean               is_done;

  if (! layer)
    return FALSE;

  rf_undo_open (&undo);
  g_object_set (parts->config, "hints", layer, NULL);
  is_done = rf_apply (parts);

  if (! is_done || ! keep)
    {
      g_object_set (parts->config, "hints", old, NULL);
      gimp_item_delete (GIMP_ITEM (layer));
      return is_done;
    }

  flats = gimp_image_get_selected_layers (parts->image);
  gimp_item_set_visible (GIMP_ITEM (layer), FALSE);
  gimp_image_insert_layer (parts->image, layer, NULL, 0);
  if (can_replace (parts->image, old, rf_drawable_get_rect (GIMP_DRAWABLE (layer))))
    rf_replace_layer (parts->image, old, GIMP_ITEM (layer));
  gimp_image_set_selected_layers (parts->image, (const GimpLayer **) flats);

  /* Setting the argument again makes the saved settings record the layer's final name. */
  g_object_set (parts->config, "hints", NULL, NULL);
  g_object_set (parts->config, "hints", layer, NULL);
  gimp_displays_flush ();

  return TRUE;
}
