/* Runs a command as a GIMP procedure, with or without its dialog. */

#pragma once

#include "host.h"

typedef enum
{
  RF_CANCELED,
  RF_ACCEPTED,
  RF_FINISHED /* the dialog has made the calls itself */
} RfOutcome;

/* The dialog is a module of its own, so that a call from a script does not pay to load GTK. */
typedef RfOutcome (*RfDialogFunc) (const RfCommand *command, GimpProcedure *procedure,
                                   GimpProcedureConfig *config, GimpImage *image,
                                   GimpDrawable **drawables);

typedef enum
{
  RF_GIVE_UP,
  RF_KEEP_MODE,
  RF_CONVERT_TO_RGB
} RfRgbAnswer;

/* Asks what to do with an image that is not RGB, for a command that has no dialog of its own. */
typedef RfRgbAnswer (*RfOfferRgbFunc) (const RfCommand *command, GimpImage *image);

GimpValueArray *rf_run (const RfCommand *command, GimpProcedure *procedure, GimpRunMode run_mode,
                        GimpImage *image, GimpDrawable **drawables, GimpProcedureConfig *config);
/* Runs the command once with the present values of @config, and no dialog. Returns the same values
 * as rf_run(). */
GimpValueArray *rf_run_call (GimpProcedure *procedure, const RfCommand *command, GimpImage *image,
                             GimpDrawable **drawables, GimpProcedureConfig *config);
/* Registers the values that rf_run() returns. */
void rf_register_returns (GimpProcedure *procedure, const RfCommand *command);
