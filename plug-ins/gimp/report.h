#pragma once

#include "call.h"

/* It lasts as long as the slice. */
FillTable rf_sheet_get_table (const RfSlice *slice);
/* Writes the slice's measurements as CSV, whole or not at all. */
gboolean rf_write_report (const RfSlice *slice, GFile *file, GError **error);
