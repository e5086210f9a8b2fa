/* Controls that GIMP's own property widgets do not offer: for arguments that may be "none", and for
 * a set of edges. */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/config.h"

GtkWidget *rf_drawable_chooser_new (GimpProcedureConfig *config, const gchar *name);
/* If the argument is not set, a pattern or gradient chooser shows GIMP's current one, and a palette
 * chooser has its box unchecked. */
GtkWidget *rf_resource_chooser_new (GimpProcedureConfig *config, const RfArgument *argument);
/* A check button for each edge. */
GtkWidget *rf_edges_chooser_new (GimpProcedureConfig *config, const gchar *name);
/* The palette to show at first: GIMP's current one, or Pastels if that is only the color
 * history. */
GimpPalette *rf_get_first_palette (void);
