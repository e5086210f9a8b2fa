/* Gives the dialog's settings their starting values, and turns off a setting's "Auto" box when the
 * user sets its value. */

#pragma once

#include "gimp/config.h"

typedef struct RfSettings RfSettings;

/* Gives @config the dialog's own defaults if nothing was saved, and again after each reset. Calls
 * @changed with @data whenever a value changes, unless rf_settings_show() changed it. */
RfSettings *rf_settings_new (const RfCommand *command, GimpProcedureConfig *config,
                             GimpImage *image, void (*changed) (const gchar *name, gpointer data),
                             gpointer   data);
void        rf_settings_free (RfSettings *settings);
/* Puts the values that were chosen from the picture into their controls. */
void rf_settings_show (RfSettings *settings, const FillFigures *figures);
