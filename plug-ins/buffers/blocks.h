/* Paints a result block by block, and puts the blocks in a GEGL buffer. */

#pragma once

#include "format.h"

typedef struct
{
  FillPainter     *painter;
  FillRect         frame;
  FillProgressFunc progress; /* may be NULL */
  gpointer         progress_data;
  FillRect         area; /* in pixels of the frame */
  gint             x, y;
  FillRect         rect; /* of the current block */
  gsize            bpp, stride;
  guint8          *before, *after, *spare;
} RfBlocks;

RfBlocks rf_blocks_new (FillPainter *painter, FillRect frame, FillFormat format);
void     rf_blocks_clear (RfBlocks *blocks);

/* These step through the blocks within the painter's bounds, row by row: either all of them, or
 * only those that the painter touches. They return FALSE after the last one. */
gboolean rf_blocks_next (RfBlocks *blocks);
gboolean rf_blocks_next_touched (RfBlocks *blocks);
/* Copies @before to @after and paints on the copy. Returns whether any pixel changed. */
gboolean rf_blocks_paint (RfBlocks *blocks);
/* Writes @after to @buffer, in which the frame's corner is at @origin. Only the painted pixels are
 * converted to the stored format, so the others keep their exact bits and palette entries. */
void rf_blocks_put (RfBlocks *blocks, GeglBuffer *buffer, FillPoint origin, RfFormat format);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RfBlocks, rf_blocks_clear)
