#pragma once

#include "common/job.h"

/* Writes the job's measurements as CSV, whole or not at all. */
gboolean rf_write_report (const RfJob *job, GFile *file, GError **error);
