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

guint
rf_parasite_get_number (GimpItem *item, const gchar *name)
{
  g_autoptr (GimpParasite) parasite = rf_parasite_get (item, name);
  guint32           size = 0;
  const gchar      *data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  g_autofree gchar *text = g_strndup (data ? data : "", size);

  return (guint) g_ascii_strtoull (text, NULL, 10);
}
