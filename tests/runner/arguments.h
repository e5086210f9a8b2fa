/* A command's arguments, from its own table and from words such as "gap=4". */

#pragma once

#include "commands/command.h"

/* @name is a procedure's without "plug-in-region-fill-", or "live-color" for that filter. */
const RfCommand *find_command (const gchar *name);
/* Arguments that are not among @words get the dialog's starting value, or else a script's default.
 * Free the result with rf_values_clear(). */
RfValues read_arguments (const RfCommand *command, gboolean starts_like_dialog, gchar **words);
/* A FillParseColorFunc for "#rrggbb". */
gboolean parse_color (const gchar *text, FillColor *color, gpointer data);
