#include "command.h"

gchar *
rf_installed_file (const gchar *name)
{
  g_autofree gchar *folder = g_path_get_dirname (gimp_get_progname ());

  return g_build_filename (folder, name, NULL);
}

gchar *
rf_command_get_title (const RfCommand *command)
{
  gchar *title = gimp_strip_uline (_ (command->label));

  if (g_str_has_suffix (title, "..."))
    title[strlen (title) - 3] = '\0';

  return title;
}

gchar *
rf_describe_regions (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s px in %s region", "%s px in %s regions", n), area, count);
}

const RfArgument *
rf_command_find_argument (const RfCommand *command, const gchar *name)
{
  for (const RfArgument *const *argument = command->arguments; *argument; argument++)
    if (g_str_equal ((*argument)->name, name))
      return *argument;

  return NULL;
}
