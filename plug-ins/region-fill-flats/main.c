#include "gimp/plug-in.h"

RF_MAIN (&rf_flats, &rf_live_start, &rf_live_toggle, &rf_live_to_flats, &rf_live_to_layers)
