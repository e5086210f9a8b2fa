/* The layers that Flat Line Art makes. Each carries a parasite that names its line art. */

#pragma once

#include "canvas.h"

/* Inserts @layer next to @neighbor, or on top if that is NULL. If @layer is a group, @members may
 * list layers to put in it. With @is_flats, it is marked as made from @neighbor. */
gboolean rf_flats_insert (GimpImage *image, GimpLayer *layer, GPtrArray *members,
                          GimpItem *neighbor, FillPlacement placement, gboolean is_flats);
void     rf_flats_mark (GimpItem *flats, GimpItem *line_art);
gboolean rf_flats_are_marked (GimpItem *item);
/* The line art that @item was made from, if @item is flats or is in a group of flats; else NULL. */
GimpItem *rf_flats_get_line_art (GimpItem *item);
/* The topmost flats that were made from @line_art, or NULL. */
GimpItem *rf_flats_find (GimpItem *line_art);
/* The visible layer nearest to @scribbles that could be their line art, or NULL. */
GimpItem *rf_flats_guess_line_art (GimpItem *scribbles);

/* Makes a layer for each color in @colors, whose place on the image is @frame. The layers are not
 * yet in the image. Returns NULL with @error if there are too many colors. */
GPtrArray *rf_flats_split (GimpImage *image, FillPixels *colors, RfFormat format, FillRect frame,
                           GError **error);
