/* Small things that every part of a plug-in needs. */

#pragma once

#include <libgimp/gimp.h>

#include "commands/command.h"

/* Sets a calling error, and returns FALSE. */
gboolean rf_refuse (GError **error, const gchar *format, ...) G_GNUC_PRINTF (2, 3);
/* The path of a file that is installed beside the executable. */
gchar *rf_installed_file (const gchar *name);
/* The translated label, without its mnemonic and its dots. */
gchar *rf_command_get_title (const RfCommand *command);
