/* Coloring on the preview: gestures become seeds or scribbles in the current color, and can be
 * undone. */

#pragma once

#include "desk.h"
#include "input.h"

typedef struct RfEasel RfEasel;

/* Adds its buttons to @bar. */
RfEasel   *rf_easel_new (RfDesk *desk, GtkWidget *bar);
void       rf_easel_free (RfEasel *easel);
GtkWidget *rf_easel_get_swatches (RfEasel *easel);

void rf_easel_use_color (RfEasel *easel, GeglColor *color);
void rf_easel_take (RfEasel *easel, const RfGesture *gesture);
void rf_easel_draw (RfEasel *easel, const RfGesture *drag, cairo_t *cr);
/* To be told of each change to the config. Returns whether the preview must be redone. */
gboolean rf_easel_notice (RfEasel *easel, const gchar *name);
/* It has no seeds or scribbles. */
gboolean rf_easel_is_empty (RfEasel *easel);
void     rf_easel_prepare (RfEasel *easel, RfCall *call);

/* Makes the call now, as one undo step, and starts afresh. The worker must be stopped. Returns
 * FALSE if it fails, and says why. */
gboolean rf_easel_apply (RfEasel *easel);
/* Puts back in the config the seeds that were last applied, for Repeat. */
void rf_easel_recall (RfEasel *easel);
/* Asks for a file, and adds its seeds. */
void rf_easel_load_seeds (RfEasel *easel);
