/* Controls for the arguments that may be "none", which GIMP's own property widgets cannot show. */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/config.h"

GtkWidget *rf_drawable_chooser_new (GimpProcedureConfig *config, const gchar *name);
/* With none chosen, a pattern or gradient shows the context's, and a palette is unchecked. */
GtkWidget *rf_resource_chooser_new (GimpProcedureConfig *config, const RfArgument *argument);
/* A check button for each edge. */
GtkWidget *rf_edges_chooser_new (GimpProcedureConfig *config, const gchar *name);
/* GIMP's current palette, unless that is its history of colors, which nobody chose. */
GimpPalette *rf_get_first_palette (void);
