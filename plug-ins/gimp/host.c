#include "host.h"

gboolean
rf_refuse (GError **error, const gchar *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (FILL_ERROR, FILL_ERROR_INPUT, format, arguments));
  va_end (arguments);

  return FALSE;
}

gchar *
rf_installed_file (const gchar *name)
{
  g_autofree gchar *folder = g_path_get_dirname (gimp_get_progname ());

  return g_build_filename (folder, name, NULL);
}

gchar *
rf_command_get_title (const RfCommand *command)
{
  gchar *title = gimp_strip_uline (_(command->label));

  if (g_str_has_suffix (title, "..."))
    title[strlen (title) - 3] = '\0';

  return title;
}
