#pragma once

#include "call.h"

/* It lasts as long as the sheet. */
FillTable rf_sheet_get_table (const RfSheet *sheet);
/* Writes the sheet's measurements as CSV, whole or not at all. */
gboolean rf_write_report (const RfSheet *sheet, GFile *file, GError **error);
