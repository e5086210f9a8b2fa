/* Tiles are written straight into a drawable, so GIMP must first save it for undo.
 *
 * The usual way, through the shadow buffer, has to write every tile within the merged bounds, and
 * under a selection the merge takes each pixel through floats, which alters deep and indexed pixels
 * that were never painted. No procedure just saves a drawable, but a fill at zero opacity does, at
 * the cost of sharing its tiles. It saves the selection's bounds, or everything if there is none.
 */

#include "undo.h"

#include "scene.h"

void
rf_undo_open (RfUndo *undo)
{
  if (undo->is_open)
    return;

  undo->is_open = TRUE;
  gimp_image_undo_group_start (undo->image);
  gimp_context_push ();
  gimp_context_set_feather (FALSE);
  gimp_context_set_opacity (0.0);
  gimp_context_set_paint_mode (GIMP_LAYER_MODE_NORMAL);
}

void
rf_undo_close (RfUndo *undo)
{
  if (! undo->is_open)
    return;

  gimp_context_pop ();
  gimp_image_undo_group_end (undo->image);
}

void
rf_undo_touch_selection (RfUndo *undo)
{
  rf_undo_open (undo);
  gimp_image_select_rectangle (undo->image, GIMP_CHANNEL_OP_ADD, -2, -2, 1, 1);
}

static gboolean
save_selected (GimpDrawable *drawable)
{
  return gimp_drawable_edit_fill (drawable, GIMP_FILL_WHITE);
}

/* A small area is selected for a moment, so that only it, and not the whole layer, counts against
 * the undo memory. That cannot be done for an area beyond the canvas, where no selection
 * reaches. */
static gboolean
save_with_no_selection (GimpImage *image, GimpDrawable *drawable, FillRect area)
{
  FillRect frame = rf_drawable_get_rect (drawable);
  gboolean saved;

  if (2.0 * area.width * area.height > (gdouble) frame.width * frame.height || area.x < 0 ||
      area.y < 0 || area.x + area.width > gimp_image_get_width (image) ||
      area.y + area.height > gimp_image_get_height (image))
    return save_selected (drawable);

  gimp_image_select_rectangle (image, GIMP_CHANNEL_OP_REPLACE, area.x, area.y, area.width,
                               area.height);
  saved = save_selected (drawable);
  gimp_selection_none (image);

  return saved;
}

/* For a selection that does not clip the result, and so must not limit what is saved. */
static gboolean
save_past_selection (RfUndo *undo, GimpDrawable *drawable, FillRect area,
                     const GeglRectangle *bounds)
{
  GimpDrawable *selection = GIMP_DRAWABLE (gimp_image_get_selection (undo->image));
  g_autoptr (GeglBuffer) mask = gimp_drawable_get_buffer (selection);
  g_autoptr (GeglBuffer) kept = gegl_buffer_new (bounds, gegl_buffer_get_format (mask));
  gboolean saved;

  gegl_buffer_copy (mask, bounds, GEGL_ABYSS_NONE, kept, bounds);
  gimp_selection_none (undo->image);
  saved = save_with_no_selection (undo->image, drawable, area);

  gegl_buffer_copy (kept, bounds, GEGL_ABYSS_NONE, mask, bounds);
  gegl_buffer_flush (mask);
  gimp_drawable_update (selection, bounds->x, bounds->y, bounds->width, bounds->height);
  rf_undo_touch_selection (undo);

  return saved;
}

gboolean
rf_undo_save_drawable (RfUndo *undo, GimpDrawable *drawable, FillRect area, gboolean is_clipped,
                       GError **error)
{
  gboolean has_selection, saved;
  gint     x1, y1, x2, y2;

  if (GIMP_IS_SELECTION (drawable))
    {
      rf_undo_touch_selection (undo);
      return TRUE;
    }

  rf_undo_open (undo);
  /* Without this, redo would draw a text layer's text again and lose the paint. */
  rf_drawable_rasterize (drawable);
  gimp_selection_bounds (undo->image, &has_selection, &x1, &y1, &x2, &y2);

  if (! has_selection)
    saved = save_with_no_selection (undo->image, drawable, area);
  else if (is_clipped)
    saved = save_selected (drawable);
  else
    saved = save_past_selection (undo, drawable, area, GEGL_RECTANGLE (x1, y1, x2 - x1, y2 - y1));

  return saved || rf_refuse (error, "%s",
                             _("GIMP will not paint on this drawable. Make sure that it is in the "
                                "image and is not locked."));
}
