/* A run's one undo step, opened only when something is about to change. */

#pragma once

#include "host.h"

typedef struct
{
  GimpImage *image;
  gboolean   is_open;
} RfUndo;

void rf_undo_open (RfUndo *undo);
void rf_undo_close (RfUndo *undo);
/* Puts the selection in the step as it is now, and has GIMP take note of any change to it. */
void rf_undo_touch_selection (RfUndo *undo);
/* Puts in the step @area of the drawable, which is on the image. With @is_clipped, only what is
 * selected will change. */
gboolean rf_undo_save_drawable (RfUndo *undo, GimpDrawable *drawable, FillRect area,
                                gboolean is_clipped, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RfUndo, rf_undo_close)
