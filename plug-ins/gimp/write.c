#include "write.h"

#include "buffers/blocks.h"

/* Painting takes the second half of the progress bar. */
static gboolean
report_painting (gdouble fraction, gpointer progress)
{
  rf_progress_update (progress, 0.5 + fraction / 2.0);

  return TRUE;
}

static RfBlocks
blocks_new (const RfCanvas *canvas, const FillResult *result, RfProgress *progress)
{
  RfBlocks blocks = rf_blocks_new (result->painter, canvas->target->frame, canvas->format.fill);

  blocks.progress = report_painting;
  blocks.progress_data = progress;

  return blocks;
}

static FillRect
area_on_image (const RfBlocks *blocks)
{
  return (FillRect) { blocks->area.x + blocks->frame.x, blocks->area.y + blocks->frame.y,
                      blocks->area.width, blocks->area.height };
}

gboolean
rf_write_in_place (RfCanvas *canvas, const FillResult *result, RfUndo *undo, RfProgress *progress,
                   GError **error)
{
  g_auto (RfBlocks) blocks = blocks_new (canvas, result, progress);
  RfSource *target = canvas->target;
  FillPoint origin = { target->frame.x - target->place.x, target->frame.y - target->place.y };
  FillRect  changed = { 0 };

  if (canvas->adds_alpha)
    {
      rf_undo_open (undo);
      gimp_layer_add_alpha (GIMP_LAYER (canvas->drawable));
      target = rf_scene_open_drawable (target->scene, canvas->drawable, canvas->target->frame);
    }

  while (rf_blocks_next_touched (&blocks))
    {
      fill_pixels_read (target->pixels, blocks.rect, blocks.before, blocks.stride);
      if (! rf_blocks_paint (&blocks))
        continue;

      if (changed.width == 0 &&
          ! rf_undo_save_drawable (undo, canvas->drawable, area_on_image (&blocks),
                                   result->clip != NULL, error))
        return FALSE;
      changed = fill_rect_union (changed, blocks.rect);

      rf_blocks_put (&blocks, target->buffer, origin, target->format);
    }

  if (changed.width == 0)
    return TRUE;

  gegl_buffer_flush (target->buffer);
  gimp_drawable_update (canvas->drawable, origin.x + changed.x, origin.y + changed.y, changed.width,
                        changed.height);
  if (GIMP_IS_SELECTION (canvas->drawable))
    rf_undo_touch_selection (undo);

  return TRUE;
}

void
rf_write_new_layer (RfCanvas *canvas, const FillResult *result, RfProgress *progress)
{
  g_auto (RfBlocks) blocks = blocks_new (canvas, result, progress);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (canvas->item));

  while (rf_blocks_next_touched (&blocks))
    if (rf_blocks_paint (&blocks))
      rf_blocks_put (&blocks, buffer, (FillPoint) { 0, 0 },
                     (RfFormat) { canvas->format.fill, canvas->format.babl, canvas->format.babl });

  gegl_buffer_flush (buffer);
}

static void
combine (gfloat *selected, const gfloat *region, RfSelectionMode mode)
{
  for (gsize i = 0; i < (gsize) FILL_BLOCK * FILL_BLOCK; i++)
    if (mode == RF_SELECT_SUBTRACT)
      selected[i] = MAX (selected[i] - region[i], 0.0f);
    else if (mode == RF_SELECT_INTERSECT)
      selected[i] = MIN (selected[i], region[i]);
    else
      selected[i] = MIN (selected[i] + region[i], 1.0f);
}

void
rf_write_selection (RfCanvas *canvas, const FillResult *result, RfSelectionMode mode, RfUndo *undo,
                    RfProgress *progress)
{
  g_auto (RfBlocks) blocks = blocks_new (canvas, result, progress);
  GimpDrawable *selection = GIMP_DRAWABLE (gimp_image_get_selection (undo->image));
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (selection);
  FillRect area = area_on_image (&blocks);

  rf_undo_touch_selection (undo);
  if (mode == RF_SELECT_REPLACE || (mode == RF_SELECT_INTERSECT && area.width == 0))
    gimp_selection_none (undo->image);
  else if (mode == RF_SELECT_INTERSECT)
    gimp_image_select_rectangle (undo->image, GIMP_CHANNEL_OP_INTERSECT, area.x, area.y, area.width,
                                 area.height);

  while (mode == RF_SELECT_INTERSECT ? rf_blocks_next (&blocks) : rf_blocks_next_touched (&blocks))
    {
      GeglRectangle block = { blocks.rect.x + canvas->target->frame.x,
                              blocks.rect.y + canvas->target->frame.y, blocks.rect.width,
                              blocks.rect.height };
      GeglRectangle rect;
      gsize         first;

      if (! gegl_rectangle_intersect (&rect, &block, gegl_buffer_get_extent (buffer)))
        continue;

      first = (gsize) (rect.y - block.y) * blocks.stride + (gsize) (rect.x - block.x) * blocks.bpp;
      rf_blocks_paint (&blocks);

      if (mode != RF_SELECT_REPLACE)
        {
          gegl_buffer_get (buffer, &rect, 1.0, canvas->format.babl, blocks.spare + first,
                           (gint) blocks.stride, GEGL_ABYSS_NONE);
          combine ((gpointer) blocks.spare, (gpointer) blocks.after, mode);
        }

      gegl_buffer_set (buffer, &rect, 0, canvas->format.babl,
                       (mode == RF_SELECT_REPLACE ? blocks.after : blocks.spare) + first,
                       (gint) blocks.stride);
    }

  gegl_buffer_flush (buffer);
  gimp_drawable_update (selection, area.x, area.y, area.width, area.height);
  rf_undo_touch_selection (undo);
}
