/* A new layer or path is finished before it goes into the image, so it is there whole or not at
 * all. */

#include "output.h"

#include "flats.h"
#include "numbers.h"
#include "objects.h"
#include "write.h"

/* GIMP itself grows very slow with paths near this size. */
#define MAX_PATH_CORNERS 1000000

/* The layer that a new one goes next to; NULL for the top of the image. */
static GimpItem *
get_neighbor (const RfCanvas *canvas)
{
  GimpItem *item = canvas->neighbor;

  if (GIMP_IS_LAYER_MASK (item))
    item = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));

  return GIMP_IS_LAYER (item) && ! gimp_layer_is_floating_sel (GIMP_LAYER (item)) ? item : NULL;
}

/* Turns the canvas's item into a group, and returns the layers for it. */
static GPtrArray *
make_group (RfCanvas *canvas, const FillResult *result, GError **error)
{
  GPtrArray *layers = rf_flats_split (canvas->image, result->found.colors, canvas->format,
                                      canvas->target->frame, error);

  rf_canvas_clear (canvas);
  if (layers)
    canvas->item = GIMP_ITEM (gimp_group_layer_new (canvas->image, _("Flats")));

  return layers;
}

void
rf_replace_layer (GimpImage *image, GimpItem *old, GimpItem *by)
{
  g_autofree gchar *name = gimp_item_get_name (old);

  gimp_image_reorder_item (image, by, gimp_item_get_parent (old),
                           gimp_image_get_item_position (image, old));
  gimp_layer_set_opacity (GIMP_LAYER (by), gimp_layer_get_opacity (GIMP_LAYER (old)));
  gimp_image_remove_layer (image, GIMP_LAYER (old));
  gimp_item_set_name (by, name);
}

static gboolean
add_layer (RfSlice *slice, RfUndo *undo, RfProgress *progress, GError **error)
{
  RfCanvas         *canvas = &slice->canvas;
  const FillResult *result = slice->result;
  GimpItem         *neighbor = get_neighbor (canvas);
  gboolean          is_flats = slice->values.recipe.command == FILL_FLATS && neighbor;
  GimpItem *old = is_flats && slice->values.replaces_flats ? rf_flats_find (neighbor) : NULL;
  g_autoptr (GPtrArray) layers = NULL;

  if (old && (gimp_item_get_lock_content (old) || gimp_item_get_lock_position (old)))
    return rf_refuse (error, "%s",
                      _("The last flats are locked. Unlock them, or do not replace them."));

  if (! slice->values.layer_per_color)
    {
      rf_write_new_layer (canvas, result, progress);
      gimp_layer_set_offsets (GIMP_LAYER (canvas->item), canvas->target->frame.x,
                              canvas->target->frame.y);
    }
  else if (! (layers = make_group (canvas, result, error)))
    {
      return FALSE;
    }

  rf_undo_open (undo);
  canvas->item_is_placed = rf_flats_insert (undo->image, GIMP_LAYER (canvas->item), layers,
                                            neighbor, result->placement, is_flats);
  if (old)
    rf_replace_layer (undo->image, old, canvas->item);

  return TRUE;
}

/* The group goes above the source, with the table's first object on top. */
static gboolean
add_object_layers (RfSlice *slice, FillTask *task, RfUndo *undo, GError **error)
{
  RfCanvas *canvas = &slice->canvas;
  GimpItem *neighbor = get_neighbor (canvas);
  g_autoptr (GPtrArray) layers = rf_objects_new_layers (slice, task, error);

  if (! layers || layers->len == 0)
    return layers != NULL;

  canvas->item = GIMP_ITEM (gimp_group_layer_new (canvas->image, _("Objects")));
  rf_undo_open (undo);
  canvas->item_is_placed = rf_flats_insert (undo->image, GIMP_LAYER (canvas->item), NULL, neighbor,
                                            FILL_PLACE_ABOVE, FALSE);

  /* From the bottom up, since GIMP revisits all the layers above one that it inserts. */
  gimp_image_freeze_layers (undo->image);
  for (guint i = layers->len; i > 0; i--)
    gimp_image_insert_layer (undo->image, g_ptr_array_index (layers, i - 1),
                             GIMP_LAYER (canvas->item), 0);
  gimp_image_thaw_layers (undo->image);

  return TRUE;
}

static gboolean
add_labels (RfSlice *slice, FillTask *task, GError **error)
{
  slice->canvas.item = GIMP_ITEM (rf_objects_new_labels (slice, task, error));
  slice->canvas.item_is_placed = slice->canvas.item != NULL;

  return slice->canvas.item_is_placed;
}

static void
count_corners (const FillPoint *corners, gsize n_corners, gpointer total)
{
  *(gsize *) total += n_corners;
}

static void
add_stroke (const FillPoint *corners, gsize n_corners, gpointer data)
{
  RfCanvas           *canvas = data;
  g_autofree gdouble *points = g_new (gdouble, 6 * n_corners);

  /* Each anchor lies between its two handles, all three at the corner. */
  for (gsize i = 0; i < 3 * n_corners; i++)
    {
      FillPoint corner = corners[i / 3];

      points[2 * i] = corner.x + canvas->target->frame.x;
      points[2 * i + 1] = corner.y + canvas->target->frame.y;
    }

  gimp_path_stroke_new_from_points (GIMP_PATH (canvas->item), GIMP_PATH_STROKE_TYPE_BEZIER,
                                    6 * n_corners, points, TRUE);
}

static gboolean
add_path (RfCanvas *canvas, const FillResult *result, FillTask *task, RfUndo *undo, GError **error)
{
  gsize n_corners = 0;

  fill_outline (result->outline, count_corners, &n_corners);
  if (n_corners > MAX_PATH_CORNERS)
    return rf_refuse (error,
                      _("The region's outline has more than %d corners, too many for a path. Make "
                         "a selection instead."),
                        MAX_PATH_CORNERS);

  canvas->item = GIMP_ITEM (gimp_path_new (undo->image, _("Fill")));
  fill_outline (result->outline, add_stroke, canvas);
  if (! fill_task_check (task, error))
    return FALSE;

  gimp_item_set_visible (canvas->item, TRUE);
  rf_undo_open (undo);
  canvas->item_is_placed = gimp_image_insert_path (undo->image, GIMP_PATH (canvas->item), NULL, 0);

  return TRUE;
}

static gboolean
deliver (RfSlice *slice, FillTask *task, RfUndo *undo, RfProgress *progress, GError **error)
{
  FillOutput output = slice->values.recipe.output;

  if (output == FILL_OUTPUT_LAYER)
    return rf_write_in_place (&slice->canvas, slice->result, undo, progress, error);
  if (output == FILL_OUTPUT_PATH)
    return add_path (&slice->canvas, slice->result, task, undo, error);
  if (output == FILL_OUTPUT_NEW_LAYER)
    return add_layer (slice, undo, progress, error);
  if (output == FILL_OUTPUT_OBJECT_LAYERS)
    return add_object_layers (slice, task, undo, error);
  if (output == FILL_OUTPUT_LABELS)
    return add_labels (slice, task, error);

  if (output == FILL_OUTPUT_SELECTION)
    rf_write_selection (&slice->canvas, slice->result, slice->values.selection_mode, undo,
                        progress);

  return TRUE;
}

/* Adds the layer of numbers. It becomes the item that the call returns, unless there already is
 * one. */
static void
add_numbers (RfSlice *slice, RfUndo *undo)
{
  GimpLayer *layer = rf_numbers_new_layer (undo->image, slice->sources.frame,
                                           slice->result->numbers, slice->result->found.n_objects);

  rf_undo_open (undo);
  gimp_image_insert_layer (undo->image, layer, NULL, 0);
  if (GIMP_IS_LAYER (slice->canvas.drawable))
    gimp_image_set_selected_layers (
      undo->image, (const GimpLayer *[]) { GIMP_LAYER (slice->canvas.drawable), NULL });

  if (! slice->canvas.item)
    {
      slice->canvas.item = GIMP_ITEM (layer);
      slice->canvas.item_is_placed = TRUE;
    }
}

gboolean
rf_call_deliver (RfCall *call, FillTask *task, RfProgress *progress, GError **error)
{
  g_auto (RfUndo) undo = { call->slices->canvas.image, FALSE };

  for (RfSlice *slice = call->slices; slice < call->slices + call->n_slices; slice++)
    {
      if ((slice->result->painter || slice->values.recipe.output == FILL_OUTPUT_LABELS) &&
          ! deliver (slice, task, &undo, progress, error))
        return FALSE;

      if (slice->values.numbers_objects && slice->result->found.n_objects > 0)
        add_numbers (slice, &undo);

      g_clear_pointer (&slice->result->painter, fill_painter_free);
      g_clear_pointer (&slice->result->made_paint, fill_pixels_free);
    }

  return TRUE;
}
