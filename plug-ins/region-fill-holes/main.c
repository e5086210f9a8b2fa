#include "gimp/plug-in.h"

RF_MAIN (&rf_holes, &rf_selection_holes, &rf_cavities)
