/* A command's arguments as GIMP holds them. */

#pragma once

#include "host.h"

/* A hidden argument that a dialog sets, so as to notice a reset to GIMP's defaults. */
#define RF_STARTED "dialog-started"

void rf_register_argument (GimpProcedure *procedure, const RfArgument *argument);

/* GIMP does not save an argument that is a drawable, so each has a hidden one that names it. */
void rf_remember_drawables (const RfCommand *command, GimpProcedureConfig *config,
                            GimpImage *image);

/* Reads every argument except the colors, which need a format. Release the result with
 * rf_values_clear(). */
RfValues rf_config_read (const RfCommand *command, GimpProcedureConfig *config);
/* Returns the object in the argument @name, which the config still owns. A file with an empty name
 * gives NULL, since that is Script-Fu's only way to pass no file. */
gpointer rf_get_object (GimpProcedureConfig *config, const gchar *name);
/* Sets *@frame to the part of @drawable that a command works on. That is all of it, unless the
 * command looks at the visible image, which ends at the canvas's edge. Returns FALSE, and all of
 * it, if no such part is on the canvas. */
gboolean rf_config_get_frame (GimpProcedureConfig *config, GimpDrawable *drawable, FillRect *frame);
/* The color that "paint" stands for; NULL if it is no plain color. */
GeglColor *rf_config_get_plain_color (GimpProcedureConfig *config);
