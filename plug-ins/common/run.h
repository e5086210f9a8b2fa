#pragma once

#include "command.h"

GimpValueArray *rf_run (const RfCommand *command, GimpProcedure *procedure, GimpRunMode run_mode,
                        GimpImage *image, GimpDrawable **drawables, GimpProcedureConfig *config);
/* Registers the values that rf_run() returns. */
void rf_register_returns (GimpProcedure *procedure, const RfCommand *command);
