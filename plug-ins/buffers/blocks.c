#include "blocks.h"

#include "pixels/pixels.h"

#define BLOCK_BYTES (FILL_BLOCK_PIXELS * FILL_MAX_BPP)

RfBlocks
rf_blocks_new (FillPainter *painter, FillRect frame, FillFormat format)
{
  FillRect area = fill_painter_get_bounds (painter);
  gsize    bpp = (gsize) fill_format_get_bpp (format);
  guint8  *memory = g_malloc0 (3 * BLOCK_BYTES);

  return (RfBlocks) { .painter = painter,
                      .frame = frame,
                      .area = area,
                      .x = area.x / FILL_BLOCK - 1,
                      .y = area.y / FILL_BLOCK,
                      .bpp = bpp,
                      .stride = bpp * FILL_BLOCK,
                      .before = memory,
                      .after = memory + BLOCK_BYTES,
                      .spare = memory + 2 * BLOCK_BYTES };
}

void
rf_blocks_clear (RfBlocks *blocks)
{
  g_free (blocks->before);
}

gboolean
rf_blocks_next (RfBlocks *blocks)
{
  FillRect area = blocks->area;

  if (++blocks->x * FILL_BLOCK >= area.x + area.width)
    {
      blocks->x = area.x / FILL_BLOCK;
      blocks->y++;
      if (blocks->progress)
        blocks->progress (
          MIN ((blocks->y * FILL_BLOCK - area.y) / (gdouble) MAX (area.height, 1), 1.0),
          blocks->progress_data);
    }

  blocks->rect = fill_block_rect (blocks->x, blocks->y, blocks->frame.width, blocks->frame.height);

  return blocks->y * FILL_BLOCK < area.y + area.height;
}

gboolean
rf_blocks_next_touched (RfBlocks *blocks)
{
  while (rf_blocks_next (blocks))
    if (fill_painter_touches (blocks->painter, blocks->x, blocks->y))
      return TRUE;

  return FALSE;
}

gboolean
rf_blocks_paint (RfBlocks *blocks)
{
  memcpy (blocks->after, blocks->before, blocks->stride * FILL_BLOCK);
  fill_painter_paint (blocks->painter, blocks->x, blocks->y, blocks->after);

  for (gsize y = 0; y < (gsize) blocks->rect.height; y++)
    if (memcmp (blocks->before + y * blocks->stride, blocks->after + y * blocks->stride,
                (gsize) blocks->rect.width * blocks->bpp) != 0)
      return TRUE;

  return FALSE;
}

static void
put_converted (RfBlocks *blocks, GeglBuffer *buffer, GeglRectangle rect, RfFormat format)
{
  const Babl        *fish = babl_fish (format.babl, format.stored);
  gsize              stored_bpp = (gsize) babl_format_get_bytes_per_pixel (format.stored);
  g_autofree guint8 *wide =
    stored_bpp > FILL_MAX_BPP ? g_malloc_n (FILL_BLOCK_PIXELS, stored_bpp) : NULL;
  guint8 *stored = wide ? wide : blocks->spare;

  gegl_buffer_get (buffer, &rect, 1.0, format.stored, stored, (gint) stored_bpp * FILL_BLOCK,
                   GEGL_ABYSS_NONE);

  for (gsize row = 0; row < (gsize) rect.height * FILL_BLOCK; row += FILL_BLOCK)
    for (gsize at = row, end = row + (gsize) rect.width; at < end; at++)
      {
        gsize first = at;

        while (at < end && memcmp (blocks->before + at * blocks->bpp,
                                   blocks->after + at * blocks->bpp, blocks->bpp) != 0)
          at++;
        if (at > first)
          babl_process (fish, blocks->after + first * blocks->bpp, stored + first * stored_bpp,
                        (glong) (at - first));
      }

  gegl_buffer_set (buffer, &rect, 0, format.stored, stored, (gint) stored_bpp * FILL_BLOCK);
}

void
rf_blocks_put (RfBlocks *blocks, GeglBuffer *buffer, FillPoint origin, RfFormat format)
{
  GeglRectangle rect = { origin.x + blocks->rect.x, origin.y + blocks->rect.y, blocks->rect.width,
                         blocks->rect.height };

  if (format.babl == format.stored)
    gegl_buffer_set (buffer, &rect, 0, format.babl, blocks->after, (gint) blocks->stride);
  else
    put_converted (blocks, buffer, rect, format);
}
