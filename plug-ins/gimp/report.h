#pragma once

#include "call.h"

/* Writes the sheet's measurements as CSV, whole or not at all. */
gboolean rf_write_report (const RfSheet *sheet, GFile *file, GError **error);
