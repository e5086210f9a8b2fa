#pragma once

#include "host.h"

/* The dialog is a module of its own, so that a call from a script does not pay to load GTK. */
typedef gboolean (*RfDialogFunc) (const RfCommand *command, GimpProcedure *procedure,
                                  GimpProcedureConfig *config, GimpImage *image,
                                  GimpDrawable **drawables);

GimpValueArray *rf_run (const RfCommand *command, GimpProcedure *procedure, GimpRunMode run_mode,
                        GimpImage *image, GimpDrawable **drawables, GimpProcedureConfig *config);
/* Registers the values that rf_run() returns. */
void rf_register_returns (GimpProcedure *procedure, const RfCommand *command);
