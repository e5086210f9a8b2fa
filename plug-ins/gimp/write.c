#include "write.h"

#include "pixels/pixels.h"

#define BLOCK_BYTES ((gsize) FILL_BLOCK * FILL_BLOCK * FILL_MAX_BPP)

/* Visits the blocks of an area, in rows. */
typedef struct
{
  FillPainter *painter;
  FillRect     frame;
  RfProgress  *progress;
  FillRect     area; /* in pixels of the frame */
  gint         x, y;
  FillRect     rect; /* of the block in hand */
  gsize        bpp, stride;
  guint8      *before, *after, *spare;
} Blocks;

static Blocks
blocks_new (const RfCanvas *canvas, const FillResult *result, RfProgress *progress)
{
  FillRect area = fill_painter_get_bounds (result->painter);
  gsize    bpp = (gsize) fill_format_get_bpp (canvas->format.fill);
  guint8  *memory = g_malloc0 (3 * BLOCK_BYTES);

  return (Blocks) { result->painter,
                    canvas->target->frame,
                    progress,
                    area,
                    area.x / FILL_BLOCK - 1,
                    area.y / FILL_BLOCK,
                    { 0 },
                    bpp,
                    bpp * FILL_BLOCK,
                    memory,
                    memory + BLOCK_BYTES,
                    memory + 2 * BLOCK_BYTES };
}

static void
blocks_clear (Blocks *blocks)
{
  g_free (blocks->before);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Blocks, blocks_clear)

static gboolean
blocks_next (Blocks *blocks)
{
  FillRect area = blocks->area;

  if (++blocks->x * FILL_BLOCK >= area.x + area.width)
    {
      blocks->x = area.x / FILL_BLOCK;
      blocks->y++;
      rf_progress_update (
        blocks->progress,
        0.5 + 0.5 * MIN ((blocks->y * FILL_BLOCK - area.y) / (gdouble) MAX (area.height, 1), 1.0));
    }

  blocks->rect = fill_block_rect (blocks->x, blocks->y, blocks->frame.width, blocks->frame.height);

  return blocks->y * FILL_BLOCK < area.y + area.height;
}

static gboolean
blocks_next_touched (Blocks *blocks)
{
  while (blocks_next (blocks))
    if (fill_painter_touches (blocks->painter, blocks->x, blocks->y))
      return TRUE;

  return FALSE;
}

static FillRect
area_on_image (const Blocks *blocks)
{
  return (FillRect) { blocks->area.x + blocks->frame.x, blocks->area.y + blocks->frame.y,
                      blocks->area.width, blocks->area.height };
}

static GeglRectangle
to_gegl (FillRect rect)
{
  return (GeglRectangle) { rect.x, rect.y, rect.width, rect.height };
}

/* Paints @before into @after, and says whether that changed it. */
static gboolean
paint (Blocks *blocks)
{
  memcpy (blocks->after, blocks->before, blocks->stride * FILL_BLOCK);
  fill_painter_paint (blocks->painter, blocks->x, blocks->y, blocks->after);

  for (gsize y = 0; y < (gsize) blocks->rect.height; y++)
    if (memcmp (blocks->before + y * blocks->stride, blocks->after + y * blocks->stride,
                (gsize) blocks->rect.width * blocks->bpp) != 0)
      return TRUE;

  return FALSE;
}

/* Only the painted pixels are converted, so the others keep their bits and palette entries. */
static void
put_converted (Blocks *blocks, GeglBuffer *buffer, RfFormat format)
{
  const Babl   *fish = babl_fish (format.babl, format.stored);
  gsize         stored_bpp = (gsize) babl_format_get_bytes_per_pixel (format.stored);
  GeglRectangle rect = to_gegl (blocks->rect);

  gegl_buffer_get (buffer, &rect, 1.0, format.stored, blocks->spare, (gint) stored_bpp * FILL_BLOCK,
                   GEGL_ABYSS_NONE);

  for (gsize row = 0; row < (gsize) rect.height * FILL_BLOCK; row += FILL_BLOCK)
    for (gsize at = row, end = row + (gsize) rect.width; at < end; at++)
      {
        gsize first = at;

        while (at < end && memcmp (blocks->before + at * blocks->bpp,
                                   blocks->after + at * blocks->bpp, blocks->bpp) != 0)
          at++;
        if (at > first)
          babl_process (fish, blocks->after + first * blocks->bpp,
                        blocks->spare + first * stored_bpp, (glong) (at - first));
      }

  gegl_buffer_set (buffer, &rect, 0, format.stored, blocks->spare, (gint) stored_bpp * FILL_BLOCK);
}

static void
put (Blocks *blocks, GeglBuffer *buffer, const Babl *format)
{
  GeglRectangle rect = to_gegl (blocks->rect);

  gegl_buffer_set (buffer, &rect, 0, format, blocks->after, (gint) blocks->stride);
}

gboolean
rf_write_in_place (RfCanvas *canvas, const FillResult *result, RfUndo *undo, RfProgress *progress,
                   GError **error)
{
  g_auto (Blocks) blocks = blocks_new (canvas, result, progress);
  RfSource *target = canvas->target;
  FillRect  changed = { 0 };

  if (canvas->adds_alpha)
    {
      rf_undo_open (undo);
      gimp_layer_add_alpha (GIMP_LAYER (canvas->drawable));
      target = rf_scene_open_drawable (target->scene, canvas->drawable, canvas->target->frame);
    }

  while (blocks_next_touched (&blocks))
    {
      fill_pixels_read (target->pixels, blocks.rect, blocks.before, blocks.stride);
      if (! paint (&blocks))
        continue;

      if (changed.width == 0 &&
          ! rf_undo_save_drawable (undo, canvas->drawable, area_on_image (&blocks),
                                   result->clip != NULL, error))
        return FALSE;
      changed = fill_rect_union (changed, blocks.rect);

      if (target->format.babl == target->format.stored)
        put (&blocks, target->buffer, target->format.babl);
      else
        put_converted (&blocks, target->buffer, target->format);
    }

  if (changed.width == 0)
    return TRUE;

  gegl_buffer_flush (target->buffer);
  gimp_drawable_update (canvas->drawable, changed.x, changed.y, changed.width, changed.height);
  if (GIMP_IS_SELECTION (canvas->drawable))
    rf_undo_touch_selection (undo);

  return TRUE;
}

void
rf_write_new_layer (RfCanvas *canvas, const FillResult *result, RfProgress *progress)
{
  g_auto (Blocks) blocks = blocks_new (canvas, result, progress);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (canvas->item));

  while (blocks_next_touched (&blocks))
    if (paint (&blocks))
      put (&blocks, buffer, canvas->format.babl);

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
  g_auto (Blocks) blocks = blocks_new (canvas, result, progress);
  GimpDrawable *selection = GIMP_DRAWABLE (gimp_image_get_selection (undo->image));
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (selection);
  FillRect area = area_on_image (&blocks);

  rf_undo_touch_selection (undo);
  if (mode == RF_SELECT_REPLACE || (mode == RF_SELECT_INTERSECT && area.width == 0))
    gimp_selection_none (undo->image);
  else if (mode == RF_SELECT_INTERSECT)
    gimp_image_select_rectangle (undo->image, GIMP_CHANNEL_OP_INTERSECT, area.x, area.y, area.width,
                                 area.height);

  while (mode == RF_SELECT_INTERSECT ? blocks_next (&blocks) : blocks_next_touched (&blocks))
    {
      GeglRectangle block = { blocks.rect.x + canvas->target->frame.x,
                              blocks.rect.y + canvas->target->frame.y, blocks.rect.width,
                              blocks.rect.height };
      GeglRectangle rect;
      gsize         first;

      if (! gegl_rectangle_intersect (&rect, &block, gegl_buffer_get_extent (buffer)))
        continue;

      first = (gsize) (rect.y - block.y) * blocks.stride + (gsize) (rect.x - block.x) * blocks.bpp;
      paint (&blocks);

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
