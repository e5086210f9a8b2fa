/* The GimpPlugIn class that every executable shares, which registers its commands with GIMP. */

#pragma once

#include <libgimp/gimp.h>

#include "commands/command.h"

/* The type of a plug-in that registers @commands, a list that ends with NULL. */
GType rf_plug_in_type_for (const RfCommand *const *commands);

/* An executable's main program. */
#define RF_MAIN(...)                                                                               \
  static const RfCommand *const commands[] = { __VA_ARGS__, NULL };                                \
  GIMP_MAIN (rf_plug_in_type_for (commands))
