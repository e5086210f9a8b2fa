/* Measuring objects one by one: those that touch, and their shapes.
 *
 *     pieces.c  numbers the joined pieces of one value
 *     split.c   values that part solids at their necks
 *     trace.c   an object with its holes filled, as spans
 *     labels.c  Contour Fill on numbered pieces
 *     shape.c   the shape columns, from spans
 */

#pragma once

#include "find/find.h"
#include "seeds/seeds.h"
#include "text/table.h"

/* Which pixels belong together. Without a @map, the pieces of @bitmap do. */
typedef struct FillPieces
{
  FillBitmap *bitmap;
  guint32    *map; /* a piece's number for each pixel, or 0 */
  gboolean    diagonal;
  FillBitmap *seams; /* where objects were split; may be NULL */
} FillPieces;

void fill_pieces_clear (FillPieces *pieces);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillPieces, fill_pieces_clear)

/* Gives @pieces a map, in which pixels of its bitmap join only where their @values are equal.
 * @objects gets a FillObject for each piece, in raster order, with the parent, the filled area and
 * the perimeter left unset. */
void fill_pieces_number (FillPieces *pieces, FillPixels *values, FillList *objects);

typedef struct
{
  gboolean        diagonal;
  gboolean        at_necks;   /* if FALSE, only the seeds split a solid */
  FillSeedPoints  objects;    /* each stroke gets a part of its own */
  FillSeedPoints  background; /* the parts under these are taken out of the solids */
  const FillList *parts;      /* if not NULL, runs whose pieces take the place of the necks */
} FillSplitOptions;

/* Splits @solids, and returns pixels that have a different value in each part, or NULL if the task
 * fails. *@seams gets the pixels where parts meet. @objects are the solids before their holes were
 * filled. */
FillPixels *fill_split_solids (FillBitmap *solids, FillBitmap *objects,
                               const FillSplitOptions *options, FillBitmap **seams);

/* An object with its holes filled. Row r of its bounds has the spans from edges[i] to before
 * edges[i + 1], for each second i from rows[r] to before rows[r + 1]. */
typedef struct
{
  FillRect bounds;
  gint    *edges;
  gint    *rows;
  guint64  area, perimeter;
  FillList cracks, room;
} FillSpans;

#define FILL_SPANS(task)                                                                           \
  ((FillSpans) { .cracks = FILL_LIST (task, FillPoint), .room = FILL_LIST (task, gint) })

#define FILL_FOREACH_SPAN(spans, line, span)                                                       \
  for (gint line = (spans)->bounds.y; (line) < (spans)->bounds.y + (spans)->bounds.height;         \
       (line)++)                                                                                   \
    for (const gint *span = (spans)->edges + (spans)->rows[(line) - (spans)->bounds.y];            \
         (span) < (spans)->edges + (spans)->rows[(line) - (spans)->bounds.y + 1]; (span) += 2)

/* Sets @spans to @object with its holes filled. It only reads @pieces, whose bitmap must be
 * settled. Returns FALSE if the spans' task fails. */
gboolean fill_spans_trace (FillSpans *spans, const FillPieces *pieces, const FillObject *object);
gboolean fill_spans_contain (const FillSpans *spans, FillPoint point);
void     fill_spans_clear (FillSpans *spans);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillSpans, fill_spans_clear)

/* Like fill_find_contour() for whole objects, where an object is a joined piece whose @values are
 * all equal. It also numbers @pieces. */
FillFound fill_find_labeled (FillPieces *pieces, FillPixels *values,
                             const FillObjectOptions *options);
/* Removes the objects whose entry in @keeps is 0. The children of such an object must have 0 too.
 * Returns how many objects are left. */
gsize fill_keep_objects (FillObject *objects, gsize n_objects, guint *keeps);

/* A shape for each object, to free with g_free(); NULL if there are none or the task fails. */
FillShape *fill_measure_shapes (const FillPieces *pieces, const FillObject *objects,
                                gsize n_objects, FillPixels *picture);
