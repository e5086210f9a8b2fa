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
  FillRect         rect; /* of the block in hand */
  gsize            bpp, stride;
  guint8          *before, *after, *spare;
} RfBlocks;

RfBlocks rf_blocks_new (FillPainter *painter, FillRect frame, FillFormat format);
void     rf_blocks_clear (RfBlocks *blocks);

/* These visit the blocks of the painter's bounds, in rows: all of them, or those that it touches.
 */
gboolean rf_blocks_next (RfBlocks *blocks);
gboolean rf_blocks_next_touched (RfBlocks *blocks);
/* Paints @before into @after, and says whether that changed it. */
gboolean rf_blocks_paint (RfBlocks *blocks);
/* Only the painted pixels are converted to @format's stored one, so the others keep their bits and
 * palette entries. The frame's corner is at @origin of the buffer. */
void rf_blocks_put (RfBlocks *blocks, GeglBuffer *buffer, FillPoint origin, RfFormat format);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RfBlocks, rf_blocks_clear)
