#include "gimp/plug-in.h"

RF_MAIN (&rf_contour, &rf_measure)
