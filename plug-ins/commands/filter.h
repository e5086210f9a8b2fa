/* A command as a live filter, which has no context, selection or other drawable. */

#pragma once

#include "command.h"

#define RF_LINE_ART_FILTER     "region-fill:line-art"
#define RF_LEGACY_LINES_FILTER "region-fill:lines"

extern const RfArgument rf_page_number;
/* Where the filter of a procedure counts its points from: x, and then y. */
extern const RfArgument rf_selection_corner[2];

gboolean rf_filter_has_argument (const RfArgument *argument);
gboolean rf_filter_has_choice (const RfArgument *argument, const RfChoice *choice);

/* A filter has the procedure's defaults. One with no procedure has those of the dialogs. */
const RfChoice *rf_filter_get_default_choice (const RfCommand *command, const RfArgument *argument);
gboolean rf_filter_get_default_boolean (const RfCommand *command, const RfArgument *argument);
