/* The last step of a job: it changes the image, as one undo step. */

#pragma once

#include "progress.h"
#include "undo.h"

gboolean rf_job_output (RfJob *job, RfProgress *progress, GError **error);

/* Each writes only the tiles that change. */
gboolean rf_write_in_place (RfJob *job, RfUndo *undo, RfProgress *progress, GError **error);
void     rf_write_new_layer (RfJob *job, RfProgress *progress);
void     rf_write_selection (RfJob *job, RfUndo *undo, RfProgress *progress);
