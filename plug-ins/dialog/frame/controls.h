/* The tabs of controls, built from a command's arguments. */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/config.h"

typedef struct RfControls RfControls;

/* The controls live as long as their widget. With @deep, for an image of more than 8 bits, the
 * sliders for levels show more decimals. The button beside the threshold calls @suggest with
 * @data. */
RfControls *rf_controls_new (const RfCommand *command, GimpProcedureConfig *config, gboolean deep,
                             GCallback suggest, gpointer data);
GtkWidget  *rf_controls_get_widget (RfControls *controls);
/* The color argument whose picker is pressed, or NULL. The picker is released. */
const gchar *rf_controls_take_picker (RfControls *controls);
