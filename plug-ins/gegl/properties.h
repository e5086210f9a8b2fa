/* A command's arguments as the properties of a GEGL operation. */

#pragma once

#include <gegl.h>

#include "buffers/format.h"
#include "commands/command.h"

/* Numbers them from 1, in the order in which GIMP's dialog should show them. Returns how many. */
guint rf_properties_install (GObjectClass *klass, const RfCommand *command);

/* Release the result with rf_values_clear(). Colors are made for @format. */
RfValues rf_properties_read (GObject *object, const RfCommand *command, RfFormat format);

/* Translated, and without a mnemonic. */
gchar *rf_plain_label (const gchar *label);
