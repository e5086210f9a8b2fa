/* What GEGL loads. Nothing else is exported. */

#include <glib.h>

#ifdef G_OS_WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include <gmodule.h>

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

  if (g_strcmp0 (bindtextdomain (GETTEXT_PACKAGE, NULL), bindtextdomain ("unbound", NULL)) == 0)
    bindtextdomain (GETTEXT_PACKAGE, locale);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}

const GeglModuleInfo *
gegl_module_query (GTypeModule *module)
{
  return &info;
}

gboolean
gegl_module_register (GTypeModule *module)
{
  g_autofree gchar *path = get_own_path ();
  GModule          *self;

  /* A copy in another folder came first. */
  if (rf_operations_exist ())
    return TRUE;

  /* The types are static, so the code must stay when GEGL closes the module. */
  self = path ? g_module_open (path, G_MODULE_BIND_LOCAL) : NULL;
  if (! self)
    return FALSE;

  g_module_make_resident (self);
  bind_catalogs (path);

  rf_operations_register ();

  return TRUE;
}
