/* The layers that Flat Line Art makes. Each carries a parasite that names its line art. */

#pragma once

#include "canvas.h"

void rf_flats_mark (GimpItem *flats, GimpItem *line_art);
/* What @item was made from, if it is such a layer or is in such a group; else NULL. */
GimpItem *rf_flats_get_line_art (GimpItem *item);
/* The topmost flats that were made from @line_art, or NULL. */
GimpItem *rf_flats_find (GimpItem *line_art);
/* The visible layer nearest to @scribbles that could be their line art, or NULL. */
GimpItem *rf_flats_guess_line_art (GimpItem *scribbles);

/* Makes a layer for each color that the result paints, none of them in the image yet. NULL with
 * @error if there are too many. */
GPtrArray *rf_flats_split (const RfCanvas *canvas, const FillResult *result, GError **error);
