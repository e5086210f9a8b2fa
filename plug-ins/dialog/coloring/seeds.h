/* Seed Fill's seeds as one string, in the syntax of the more-seeds argument. That argument holds
 * the whole list, and x and y hold its first point as well, so that a script can repeat the
 * call. */

#pragma once

#include <libgimp/gimpui.h>

#include "gimp/call.h"

gchar *rf_seeds_get (GimpProcedureConfig *config);
void   rf_seeds_set (GimpProcedureConfig *config, const gchar *seeds);

/* Returns @seeds with one more for each of @points. @paint is a color or the name of another paint.
 * If it is NULL, the new seeds use the command's "paint" argument. */
gchar *rf_seeds_add (const gchar *seeds, const GArray *points, const gchar *paint);
/* Returns @seeds without those that lie in an area that a click at any of @points would fill. */
gchar *rf_seeds_remove (const gchar *seeds, const GArray *points, FillTask *task,
                        const RfSlice *slice);
/* Returns the smallest gap setting that keeps the fill from reaching @goal, and sets @opening to
 * the place where it leaks. Returns 0 if no fill reaches @goal, and -1 if no setting stops it. */
gint rf_seeds_find_leak (const gchar *seeds, FillPoint goal, FillTask *task, const RfSlice *slice,
                         FillPoint *opening);
/* Whether every seed has a paint of its own. */
gboolean rf_seeds_have_colors (const gchar *seeds);

/* Returns the color as CSS: "#rrggbb" if that is exact, and otherwise rgba() with decimals. */
gchar *rf_color_to_text (GeglColor *color);
/* Asks for a file, and returns @seeds followed by the seeds in it. Returns NULL if the user
 * cancels, or with @error set if the file cannot be read. */
gchar *rf_seeds_load (GtkWindow *parent, GimpImage *image, const gchar *seeds, GError **error);
