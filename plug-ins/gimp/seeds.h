/* A call's seeds, from its arguments or from a file. */

#pragma once

#include "buffers/format.h"
#include "host.h"

/* Returns an array of at least one FillSeed, or NULL with an @error that names the file. */
GArray *rf_read_seeds_file (GFile *file, FillParseColorFunc parse_color, gpointer data,
                            GError **error);
/* Puts all the seeds in the recipe, with colors for a canvas of @format. */
gboolean rf_read_seeds (RfValues *values, RfFormat format, GError **error);
