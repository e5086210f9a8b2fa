/* A command's arguments as the properties of a GEGL operation. */

#pragma once

#include <gegl.h>

#include "buffers/format.h"
#include "commands/command.h"

/* The values of an object's properties, for any thread to get and set. */
typedef struct
{
  GMutex  lock;
  guint   count;
  GValue *values;
} RfProperties;

/* Installs the properties with IDs from 1, in the order in which GIMP's dialog should show them. */
void rf_properties_install (GObjectClass *klass, const RfCommand *command);

/* Sets each property to its default. */
void rf_properties_init (RfProperties *properties, GObjectClass *klass);
void rf_properties_clear (RfProperties *properties);
void rf_properties_set (RfProperties *properties, guint id, const GValue *value);
/* Whether the property still has its default. */
gboolean rf_properties_are_unset (RfProperties *properties, GParamSpec *spec);
/* Stores a value without emitting "notify", which would make GEGL render again. */
void rf_properties_set_quietly (RfProperties *properties, GObject *owner, const gchar *name,
                                const GValue *value);
void rf_properties_get (RfProperties *properties, guint id, GValue *value);

/* Release the result with rf_values_clear(). Colors are made for @format. */
RfValues rf_properties_read (GObject *object, const RfCommand *command, RfFormat format);

/* Translated, and without a mnemonic. */
gchar *rf_plain_label (const gchar *label);
