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
/* Saves the selection in the undo step as it is now, and makes GIMP notice any change to its
 * pixels. */
void rf_undo_touch_selection (RfUndo *undo);
/* Saves @area of the drawable, given in image coordinates, in the undo step. @is_clipped says that
 * only selected pixels will change. */
gboolean rf_undo_save_drawable (RfUndo *undo, GimpDrawable *drawable, FillRect area,
                                gboolean is_clipped, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RfUndo, rf_undo_close)
