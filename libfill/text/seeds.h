/* The two forms in which seeds are written: as a list, and as a table. */

#pragma once

#include "fill.h"

#define FILL_MAX_COLOR_BYTES  64
#define FILL_MAX_QUOTED_CHARS 40

/* The bytes of a text file as UTF-8; NULL with @error if they are no text. */
gchar *fill_decode_text (const guint8 *bytes, gsize size, GError **error);

/* Replaces the contents of @seeds. On an error, *@n_good is the number of rows, including any
 * header, that were read before it. */
gboolean fill_parse_seed_table (const gchar *text, FillParseColorFunc parse_color, gpointer data,
                                GArray *seeds, guint *n_good, GError **error);
