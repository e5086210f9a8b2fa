/* The notes that we attach to layers and images, and that are saved with them. */

#pragma once

#include "host.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GimpParasite, gimp_parasite_free)

/* NULL if the item has none of that name. */
GimpParasite *rf_parasite_get (GimpItem *item, const gchar *name);
void          rf_parasite_remove (GimpItem *item, const gchar *name);

/* A number is kept in decimal. Getting it gives 0 if there is none. */
void  rf_parasite_set_number (GimpItem *item, const gchar *name, guint number);
guint rf_parasite_get_number (GimpItem *item, const gchar *name);

/* These give NULL if the image has none of that name. */
GimpParasite *rf_parasite_get_of_image (GimpImage *image, const gchar *name);
gchar        *rf_parasite_get_image_text (GimpImage *image, const gchar *name);
/* Whether GIMP has attached the settings that the procedure last had on this image. */
gboolean rf_image_has_settings (GimpImage *image, GimpProcedureConfig *config);
