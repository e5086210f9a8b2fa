#include "dialog/measuring/export.h"

#include "gimp/config.h"

static void
suggest (GimpProcedureConfig *config, GFile *file)
{
  g_object_set_data_full (G_OBJECT (config), "suggested-report", g_object_ref (file),
                          g_object_unref);
}

static void
take_file (GimpProcedureConfig *config)
{
  g_autoptr (GFile) file = NULL;

  g_object_get (config, "report", &file, NULL);
  if (rf_get_object (config, "report"))
    suggest (config, file);
  if (file)
    g_object_set (config, "report", NULL, NULL);
}

void
rf_export_guard (GimpProcedureConfig *config)
{
  g_signal_connect (config, "notify::report", G_CALLBACK (take_file), NULL);
  take_file (config);
}

/* The file to suggest: a CSV file named after the image and in its folder, or else the last
 * report's file. May be NULL. */
static GFile *
get_suggestion (GimpProcedureConfig *config, GimpImage *image)
{
  g_autoptr (GFile) picture = gimp_image_get_file (image);
  GFile *last = g_object_get_data (G_OBJECT (config), "suggested-report");

  if (picture && g_file_is_native (picture))
    {
      g_autoptr (GFile) folder = g_file_get_parent (picture);
      g_autofree gchar *base = g_file_get_basename (picture);
      const gchar      *dot = strrchr (base, '.');
      g_autofree gchar *name =
        g_strdup_printf ("%.*s.csv", (gint) (dot ? (gsize) (dot - base) : strlen (base)), base);

      return g_file_get_child (folder, name);
    }

  return last ? g_object_ref (last) : NULL;
}

GFile *
rf_export_choose (GtkWindow *parent, GimpProcedureConfig *config, GimpImage *image)
{
  g_autoptr (GtkFileChooserNative) dialog = gtk_file_chooser_native_new (
    _("Save the Report As"), parent, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (dialog);
  g_autoptr (GFile) file = get_suggestion (config, image);
  g_autoptr (GFile) folder = file ? g_file_get_parent (file) : NULL;
  g_autofree gchar *base = file ? g_file_get_basename (file) : NULL;
  g_autofree gchar *name = base ? g_filename_display_name (base) : g_strdup (_("objects.csv"));

  gtk_file_chooser_set_do_overwrite_confirmation (chooser, TRUE);
  if (folder && g_file_is_native (folder))
    gtk_file_chooser_set_current_folder_file (chooser, folder, NULL);
  else
    gtk_file_chooser_set_current_folder (chooser, g_get_home_dir ());
  gtk_file_chooser_set_current_name (chooser, name);

  if (gtk_native_dialog_run (GTK_NATIVE_DIALOG (dialog)) != GTK_RESPONSE_ACCEPT)
    return NULL;

  g_clear_object (&file);
  file = gtk_file_chooser_get_file (chooser);
  suggest (config, file);

  return g_steal_pointer (&file);
}
