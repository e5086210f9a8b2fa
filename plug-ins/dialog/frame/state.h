/* What the windows remember that is no argument: their sizes, their views, and the colors at hand.
 */

#pragma once

#include "dialog/preview/view.h"

/* The group for what all commands share. */
#define RF_SHARED_STATE "colors"

/* Empty if there is none yet. */
GKeyFile *rf_state_load (void);
void      rf_state_save (GKeyFile *state);

void rf_state_restore_window (GKeyFile *state, const RfCommand *command, GtkWindow *window,
                              GimpImage *image, RfView *view);
void rf_state_keep_window (GKeyFile *state, const RfCommand *command, GtkWindow *window,
                           GimpImage *image, RfView *view);
