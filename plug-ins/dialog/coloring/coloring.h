/* Coloring on the preview: gestures become seeds or scribbles in the current color, and can be
 * undone. */

#pragma once

#include "dialog/frame/parts.h"
#include "dialog/preview/input.h"

typedef struct RfColoring     RfColoring;
typedef struct RfColoringTool RfColoringTool;

extern const RfColoringTool rf_seed_tool, rf_scribble_tool;

/* Adds its buttons to @bar. */
RfColoring *rf_coloring_new (RfDialogParts *parts, const RfColoringTool *tool, GtkWidget *bar);
void        rf_coloring_free (RfColoring *coloring);
GtkWidget  *rf_coloring_get_swatches (RfColoring *coloring);

void rf_coloring_use_color (RfColoring *coloring, GeglColor *color);
void rf_coloring_take (RfColoring *coloring, const RfGesture *gesture);
void rf_coloring_draw (RfColoring *coloring, const RfGesture *drag, cairo_t *cr);
/* Call this whenever the argument @name changes. Returns whether the preview must be redone. */
gboolean rf_coloring_follow_config (RfColoring *coloring, const gchar *name);
/* Runs the main loop until every gesture made so far has been carried out. */
void rf_coloring_wait (RfColoring *coloring);
/* Whether there are no seeds or scribbles. */
gboolean rf_coloring_is_empty (RfColoring *coloring);
void     rf_coloring_prepare (RfColoring *coloring, RfCall *call);

/* Runs the command on the image as one undo step, and then clears the marks. The worker must be
 * stopped. If the run fails, it shows the error and returns FALSE. */
gboolean rf_coloring_apply (RfColoring *coloring);
/* Puts back in the config the seeds that were last applied, for Repeat. */
void rf_coloring_recall (RfColoring *coloring);
/* Asks for a file, and adds its seeds. */
void rf_coloring_load_seeds (RfColoring *coloring);
