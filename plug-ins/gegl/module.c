/* What loads the live filters. Nothing else is exported.
 *
 * GEGL loads this library from its own folders. The AppImage and the macOS bundle keep GEGL from
 * looking in the user's, so the library is also a module of GIMP, for the profile's "modules".
 */

#include <glib.h>

#ifdef G_OS_WIN32
/* The part for user interfaces has a FillRect of its own. */
#define NOUSER
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include <gmodule.h>
#include <libgimpmodule/gimpmodule.h>

#include "operation.h"

G_MODULE_EXPORT const GeglModuleInfo *gegl_module_query (GTypeModule *module);
G_MODULE_EXPORT gboolean              gegl_module_register (GTypeModule *module);

static const GeglModuleInfo info = { GEGL_MODULE_ABI_VERSION };

static gchar *
get_own_path (void)
{
#ifdef G_OS_WIN32
  HMODULE handle = NULL;
  wchar_t path[4096] = { 0 };

  GetModuleHandleExW (GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, (LPCWSTR) &info, &handle);
  GetModuleFileNameW (handle, path, G_N_ELEMENTS (path) - 1);

  return g_utf16_to_utf8 (path, -1, NULL, NULL, NULL);
#else
  Dl_info found = { 0 };

  return dladdr (&info, &found) ? g_strdup (found.dli_fname) : NULL;
#endif
}

/* Our own plug-ins load GEGL's modules too, and have bound the domain to their own catalogs. */
static void
bind_catalogs (const gchar *path)
{
  g_autofree gchar *folder = g_path_get_dirname (path);
  g_autofree gchar *locale = g_build_filename (folder, "locale", NULL);

  /* GIMP's modules have no folders of their own, so the catalogs are then a plug-in's. */
  if (! g_file_test (locale, G_FILE_TEST_IS_DIR))
    {
      g_free (locale);
      locale = g_build_filename (folder, "..", "plug-ins", "region-fill-seed", "locale", NULL);
    }

  if (g_strcmp0 (bindtextdomain (GETTEXT_PACKAGE, NULL), bindtextdomain ("unbound", NULL)) == 0)
    bindtextdomain (GETTEXT_PACKAGE, locale);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}

const GeglModuleInfo *
gegl_module_query (GTypeModule *module)
{
  return &info;
}

static gboolean
register_filters (void)
{
  g_autofree gchar *path = get_own_path ();
  GModule          *self;

  /* A copy in another folder came first. */
  if (rf_operations_exist ())
    {
      if (g_strcmp0 (g_getenv (RF_FILTERS_VERSION), RF_VERSION) != 0)
        g_message ("%s was left out, because the live filters of another version are loaded.",
                   path);
      return TRUE;
    }

  /* The types are static, so the code must stay when GEGL closes the module. */
  self = path ? g_module_open (path, G_MODULE_BIND_LOCAL) : NULL;
  if (! self)
    return FALSE;

  g_module_make_resident (self);
  bind_catalogs (path);

  rf_operations_register ();
  g_setenv (RF_FILTERS_VERSION, RF_VERSION, TRUE);

  return TRUE;
}

gboolean
gegl_module_register (GTypeModule *module)
{
  return register_filters ();
}

const GimpModuleInfo *
gimp_module_query (GTypeModule *module)
{
  static char purpose[] = "Region Fill's live filters", author[] = "The Region Fill project";
  static char version[] = RF_VERSION, license[] = "GPL-3.0-or-later", year[] = "2026";
  static const GimpModuleInfo about = {
    GIMP_MODULE_ABI_VERSION, purpose, author, version, license, year
  };

  return &about;
}

gboolean
gimp_module_register (GTypeModule *module)
{
  return register_filters ();
}
