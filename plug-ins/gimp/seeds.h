/* A call's seeds, from its arguments or from a file. */

#pragma once

#include "buffers/format.h"
#include "host.h"

/* Returns an array of at least one FillSeed, or NULL with an @error that names the file. */
GArray *rf_read_seeds_file (GFile *file, FillParseColorFunc parse_color, gpointer data,
                            GError **error);
/* Puts all the seeds in the recipe, with colors for a canvas of @format. */
gboolean rf_read_seeds (RfValues *values, RfFormat format, GError **error);

/* The paint that a seed names in place of a color, as in "12,40=gradient". The names are those of
 * the "paint" argument's choices. Any other text gives FILL_SEED_COLOR. */
FillSeedPaint rf_find_seed_paint (const gchar *name);
/* Whether any of the seeds that were read names @paint. */
gboolean rf_any_seed_names (const RfValues *values, FillSeedPaint paint);
