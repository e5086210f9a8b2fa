/* What the dialogs remember besides their arguments: window sizes, zoom and position, and
 * swatches. */

#pragma once

#include "dialog/preview/view.h"

/* The group for what all commands share. */
#define RF_SHARED_STATE "colors"

/* Returns an empty key file if nothing has been saved yet. */
GKeyFile *rf_state_load (void);
void      rf_state_save (GKeyFile *state);

void rf_state_restore_window (GKeyFile *state, const RfCommand *command, GtkWindow *window,
                              GimpImage *image, RfView *view);
void rf_state_keep_window (GKeyFile *state, const RfCommand *command, GtkWindow *window,
                           GimpImage *image, RfView *view);
