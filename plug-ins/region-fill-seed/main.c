#include "gimp/plug-in.h"

RF_MAIN (&rf_seed, &rf_lasso)
