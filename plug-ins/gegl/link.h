/* The link from a layer of scribbles to its line art.
 *
 * A filter on the art marks that layer for as long as the layer lives, so the link outlasts the
 * merging of that filter. A mark keeps a copy of the lines as they were last read, so the link
 * outlasts the layer too. It goes when the last link to it does. Any thread may call any of this.
 */

#pragma once

#include <gegl.h>

#include "fill.h"

typedef struct RfMark RfMark;

typedef struct
{
  RfMark   *mark;    /* NULL if no line art was found */
  gint      number;  /* stands for the mark and the offset */
  guint     edition; /* counts the changes to the art */
  FillPoint offset;  /* of the art, from the corner of the scribbles */
} RfLink;

/* Marks a layer as the line art of the page with that number. */
void rf_link_mark (GeglNode *layer, gint page);

/* Links @layer to the art that suits it best. @last_art is the number of the last link of @layer,
 * or of the layer that it was copied from. Returns whether the lines may have changed. */
gboolean rf_link_update (RfLink *link, GeglNode *layer, gint page, gint last_art);
/* Whether a saved file would have the link too: the art is there, and still has its filter. */
gboolean rf_link_will_be_saved (const RfLink *link);
RfLink   rf_link_copy (const RfLink *link);
void     rf_link_clear (RfLink *link);
/* The lines as RGBA bytes, never to be written to; NULL if there are none. It is the same buffer
 * until a pixel of them changes. */
GeglBuffer *rf_link_read_lines (const RfLink *link);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RfLink, rf_link_clear)
