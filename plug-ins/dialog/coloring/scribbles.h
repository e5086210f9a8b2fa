/* Scribbles that are drawn on Flat Line Art's preview. They are a GVariant, which never changes, so
 * the history and the preview's thread can share it.
 */

#pragma once

#include "dialog/preview/input.h"
#include "gimp/call.h"

GVariant *rf_scribbles_new (void);
/* With one more stroke, which erases if @color is NULL. @radius is on the screen. @area gets its
 * box on the image. */
GVariant *rf_scribbles_add (GVariant *scribbles, const RfGesture *stroke, GeglColor *color,
                            gdouble radius, gdouble zoom, FillRect *area);
void      rf_scribbles_draw (GVariant *scribbles, RfView *view, cairo_t *cr);
/* Lays them over the call's own. */
void rf_scribbles_lend (GVariant *scribbles, RfCall *call);
/* A layer, not yet in the image, with them and the call's own. */
GimpLayer *rf_scribbles_to_layer (GVariant *scribbles, RfCall *call);
