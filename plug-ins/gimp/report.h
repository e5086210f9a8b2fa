/* The table of a slice's measurements, and the file that it is exported to. */

#pragma once

#include "call.h"

/* The table points into @slice, and is valid only as long as that is. */
FillTable rf_slice_get_table (const RfSlice *slice);
/* Writes the slice's measurements as CSV, whole or not at all. */
gboolean rf_write_report (const RfSlice *slice, GFile *file, GError **error);
