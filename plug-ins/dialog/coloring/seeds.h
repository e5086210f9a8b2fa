/* Seed Fill's seeds as one list in the form of more-seeds. The config holds the whole list there,
 * and its first point in x and y as well, so that a script can repeat it.
 */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/call.h"

gchar *rf_seeds_get (GimpProcedureConfig *config);
void   rf_seeds_set (GimpProcedureConfig *config, const gchar *seeds);

/* Appends a seed for each of @points. @color may be NULL for the common paint. */
gchar *rf_seeds_add (const gchar *seeds, const GArray *points, GeglColor *color);
/* Those of @seeds that do not lie in the area at any of @points. */
gchar *rf_seeds_remove (const gchar *seeds, const GArray *points, FillTask *task,
                        const RfSlice *slice);
/* The smallest gap that keeps a fill off @goal, and where it is. 0 if no fill gets there, and -1 if
 * no gap holds it. */
gint rf_seeds_find_way (const gchar *seeds, FillPoint goal, FillTask *task, const RfSlice *slice,
                        FillPoint *opening);
/* Whether none of them takes the common paint. */
gboolean rf_seeds_have_colors (const gchar *seeds);

/* As CSS, and as exact as the color needs. */
gchar *rf_color_to_text (GeglColor *color);
/* Asks for a file, and returns @seeds with its own added. NULL if the user cancels, or with @error.
 */
gchar *rf_seeds_load (GtkWindow *parent, GimpImage *image, const gchar *seeds, GError **error);
