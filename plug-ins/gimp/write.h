/* Paints a result's blocks and sends them to GIMP. Only the tiles that change are written. */

#pragma once

#include "canvas.h"
#include "progress.h"
#include "undo.h"

gboolean rf_write_in_place (RfCanvas *canvas, const FillResult *result, RfUndo *undo,
                            RfProgress *progress, GError **error);
void     rf_write_new_layer (RfCanvas *canvas, const FillResult *result, RfProgress *progress);
void     rf_write_selection (RfCanvas *canvas, const FillResult *result, RfSelectionMode mode,
                             RfUndo *undo, RfProgress *progress);
