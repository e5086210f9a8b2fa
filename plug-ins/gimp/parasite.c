#include "parasite.h"

/* GIMP reports an error when it is asked for a parasite that is not there. */
static gboolean
has_parasite (GimpItem *item, const gchar *name)
{
  g_auto (GStrv) names = gimp_item_get_parasite_list (item);

  return names && g_strv_contains ((const gchar *const *) names, name);
}

GimpParasite *
rf_parasite_get (GimpItem *item, const gchar *name)
{
  return has_parasite (item, name) ? gimp_item_get_parasite (item, name) : NULL;
}

void
rf_parasite_remove (GimpItem *item, const gchar *name)
{
  if (has_parasite (item, name))
    gimp_item_detach_parasite (item, name);
}

void
rf_parasite_set_number (GimpItem *item, const gchar *name, guint number)
{
  g_autofree gchar *text = g_strdup_printf ("%u", number);
  g_autoptr (GimpParasite) parasite = gimp_parasite_new (
    name, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, (guint32) strlen (text), text);

  gimp_item_attach_parasite (item, parasite);
}

/* Returns the parasite's data as a string, and frees the parasite. Returns NULL for NULL. */
static gchar *
take_text (GimpParasite *given)
{
  g_autoptr (GimpParasite) parasite = given;
  guint32      size = 0;
  const gchar *data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;

  return g_strndup (data, size);
}

guint
rf_parasite_get_number (GimpItem *item, const gchar *name)
{
  g_autofree gchar *text = take_text (rf_parasite_get (item, name));

  return text ? (guint) g_ascii_strtoull (text, NULL, 10) : 0;
}

GimpParasite *
rf_parasite_get_of_image (GimpImage *image, const gchar *name)
{
  g_auto (GStrv) names = gimp_image_get_parasite_list (image);

  return names && g_strv_contains ((const gchar *const *) names, name)
           ? gimp_image_get_parasite (image, name)
           : NULL;
}

gchar *
rf_parasite_get_image_text (GimpImage *image, const gchar *name)
{
  return take_text (rf_parasite_get_of_image (image, name));
}

gboolean
rf_image_has_settings (GimpImage *image, GimpProcedureConfig *config)
{
  g_autofree gchar *name = g_strconcat (G_OBJECT_TYPE_NAME (config), "-last", NULL);
  g_autoptr (GimpParasite) parasite = rf_parasite_get_of_image (image, name);

  return parasite != NULL;
}
