/* A new layer or path is finished before it goes into the image, so it is there whole or not at
 * all. */

#include "output.h"

/* GIMP itself grows very slow with paths near this size. */
#define MAX_PATH_CORNERS 1000000

/* The layer that a new one goes next to; NULL for the top of the image. */
static GimpItem *
get_neighbor (const RfJob *job)
{
  GimpItem *item = GIMP_ITEM (job->drawable);

  if (job->has_reference && job->paint_kind == RF_PAINT_FOUND &&
      gimp_item_get_image (GIMP_ITEM (job->art->origin)) == job->scene->image)
    item = GIMP_ITEM (job->art->origin);
  if (GIMP_IS_LAYER_MASK (item))
    item = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));

  return GIMP_IS_LAYER (item) && ! gimp_layer_is_floating_sel (GIMP_LAYER (item)) ? item : NULL;
}

static void
add_layer (RfJob *job, RfUndo *undo, RfProgress *progress)
{
  GimpLayer *layer = GIMP_LAYER (job->item);
  GimpItem  *neighbor = get_neighbor (job);
  gint       position = neighbor ? gimp_image_get_item_position (undo->image, neighbor) +
                               (job->placement == RF_PLACE_BELOW)
                                 : 0;

  rf_write_new_layer (job, progress);
  gimp_layer_set_offsets (layer, job->frame.x, job->frame.y);
  if (job->placement == RF_PLACE_MULTIPLY)
    {
      gimp_layer_set_mode (layer, GIMP_LAYER_MODE_MULTIPLY);
      gimp_layer_set_composite_mode (layer, GIMP_LAYER_COMPOSITE_UNION);
    }

  rf_undo_open (undo);
  job->item_is_placed = gimp_image_insert_layer (
    undo->image, layer, neighbor ? GIMP_LAYER (gimp_item_get_parent (neighbor)) : NULL, position);
}

static void
count_corners (const FillPoint *corners, gsize n_corners, gpointer total)
{
  *(gsize *) total += n_corners;
}

static void
add_stroke (const FillPoint *corners, gsize n_corners, gpointer data)
{
  RfJob              *job = data;
  g_autofree gdouble *points = g_new (gdouble, 6 * n_corners);

  /* Each anchor lies between its two handles, all three at the corner. */
  for (gsize i = 0; i < 3 * n_corners; i++)
    {
      FillPoint corner = corners[i / 3];

      points[2 * i] = corner.x + job->frame.x;
      points[2 * i + 1] = corner.y + job->frame.y;
    }

  gimp_path_stroke_new_from_points (GIMP_PATH (job->item), GIMP_PATH_STROKE_TYPE_BEZIER,
                                    6 * n_corners, points, TRUE);
}

static gboolean
add_path (RfJob *job, RfUndo *undo, GError **error)
{
  gsize n_corners = 0;

  fill_outline (job->outline, count_corners, &n_corners);
  if (n_corners > MAX_PATH_CORNERS)
    return rf_refuse (error,
                      _ ("The region's outline has more than %d corners, too many for a path. Make "
                         "a selection instead."),
                      MAX_PATH_CORNERS);

  job->item = GIMP_ITEM (gimp_path_new (undo->image, _ ("Fill")));
  fill_outline (job->outline, add_stroke, job);
  if (! fill_task_check (job->task, error))
    return FALSE;

  gimp_item_set_visible (job->item, TRUE);
  rf_undo_open (undo);
  job->item_is_placed = gimp_image_insert_path (undo->image, GIMP_PATH (job->item), NULL, 0);

  return TRUE;
}

static gboolean
output (RfJob *job, RfUndo *undo, RfProgress *progress, GError **error)
{
  if (job->area == 0)
    return TRUE;

  if (job->output == RF_OUTPUT_LAYER)
    return rf_write_in_place (job, undo, progress, error);
  if (job->output == RF_OUTPUT_PATH)
    return add_path (job, undo, error);

  if (job->output == RF_OUTPUT_NEW_LAYER)
    add_layer (job, undo, progress);
  else if (job->output == RF_OUTPUT_SELECTION)
    rf_write_selection (job, undo, progress);

  return TRUE;
}

gboolean
rf_job_output (RfJob *job, RfProgress *progress, GError **error)
{
  g_auto (RfUndo) undo = { job->scene->image, FALSE };

  if (! job->slices)
    return output (job, &undo, progress, error);

  for (guint i = 0; i < job->slices->len; i++)
    {
      RfJob *slice = g_ptr_array_index (job->slices, i);

      if (! output (slice, &undo, progress, error))
        return FALSE;

      g_clear_pointer (&slice->painter, fill_painter_free);
      g_clear_pointer (&slice->made_paint, fill_pixels_free);
    }

  return TRUE;
}
