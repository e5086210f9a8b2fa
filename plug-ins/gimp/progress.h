/* GIMP's progress bar, shown once a run takes long enough to need it. */

#pragma once

#include "host.h"

typedef struct
{
  const RfCommand *command;
  gint64           next_time;
  gboolean         is_shown;
} RfProgress;

RfProgress rf_progress_new (const RfCommand *command);
void       rf_progress_update (RfProgress *progress, gdouble fraction);
void       rf_progress_end (RfProgress *progress);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RfProgress, rf_progress_end)
