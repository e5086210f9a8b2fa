/* The colors and pixels that a call paints with, fetched from GIMP. */

#pragma once

#include "scene.h"

/* Completes the recipe of @values, whose seeds have been read, and @sources, for a canvas of
 * @format. */
gboolean rf_paints_open (RfValues *values, RfSource *art, RfFormat format, FillSources *sources,
                         GError **error);
/* Frees what rf_read_seeds() and rf_paints_open() put in the recipe. */
void rf_paints_clear (FillRecipe *recipe);
