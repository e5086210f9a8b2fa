/* Scribbles that are drawn on Flat Line Art's preview. They are a GVariant, which never changes, so
 * the history and the preview's thread can share it.
 */

#pragma once

#include "dialog/preview/input.h"
#include "gimp/call.h"

GVariant *rf_scribbles_new (void);
/* Returns @scribbles with one more stroke, which erases if @color is NULL. @radius is in pixels of
 * the screen. @area is set to the stroke's bounding box on the image. */
GVariant *rf_scribbles_add (GVariant *scribbles, const RfGesture *stroke, GeglColor *color,
                            gdouble radius, gdouble zoom, FillRect *area);
void      rf_scribbles_draw (GVariant *scribbles, RfView *view, cairo_t *cr);
/* Makes @call see @scribbles drawn over its scribble layer, if it has one. */
void rf_scribbles_add_to_call (GVariant *scribbles, RfCall *call);
/* Returns a new layer, not yet in the image, with @scribbles drawn over those of the call's
 * scribble layer. */
GimpLayer *rf_scribbles_to_layer (GVariant *scribbles, RfCall *call);
