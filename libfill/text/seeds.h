/* The two forms in which seeds are written: as a list, and as a table. */

#pragma once

#include "fill.h"

#define FILL_MAX_COLOR_BYTES  64
#define FILL_MAX_QUOTED_CHARS 40

/* The bytes of a text file as UTF-8; NULL with @error if they are no text. */
gchar *fill_decode_text (const guint8 *bytes, gsize size, GError **error);

/* Appends to @seeds. On an error, *@n_good says how many rows had looked like a table's. */
gboolean fill_parse_seed_table (const gchar *text, FillParseColorFunc parse_color, gpointer data,
                                GArray *seeds, guint *n_good, GError **error);
