/* The empty window, and its help. */

#include "dialog/frame/window.h"

/* GIMP's help system has no pages for these plug-ins, so the installed page opens in the
 * browser. */
static void
show_help (const gchar *help_id, gpointer window)
{
  RfDialogParts    *parts = g_object_get_data (window, "parts");
  g_autofree gchar *name =
    g_strdup_printf ("help" G_DIR_SEPARATOR_S "%s.html", parts->command->page);
  g_autofree gchar *path = rf_installed_file (name);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree gchar *uri = g_file_get_uri (file);
  g_autoptr (GError) error = NULL;

  if (! g_app_info_launch_default_for_uri (uri, NULL, &error))
    {
      g_prefix_error (&error, _("No browser would open the help page %s. "), path);
      rf_status_show (&parts->status, NULL, error);
    }
}

/* GIMP 3.2 does not pass F1 on to a dialog's own help. */
static gboolean
on_key_press (GtkWidget *window, GdkEventKey *event)
{
  if (event->keyval != GDK_KEY_F1)
    return GDK_EVENT_PROPAGATE;

  show_help (NULL, window);

  return GDK_EVENT_STOP;
}

GtkWidget *
rf_window_new (RfDialogParts *parts)
{
  g_autofree gchar *title = rf_command_get_title (parts->command);
  GtkWidget        *window =
    g_object_new (GIMP_TYPE_PROCEDURE_DIALOG, "procedure", parts->procedure, "config",
                  parts->config, "title", title, "help-func", show_help, NULL);

  g_object_set_data (G_OBJECT (window), "parts", parts);
  g_signal_connect (window, "key-press-event", G_CALLBACK (on_key_press), NULL);

  return window;
}

gboolean
rf_window_may_discard (RfDialogParts *parts)
{
  GtkWidget *box = gtk_message_dialog_new (GTK_WINDOW (parts->window), GTK_DIALOG_MODAL,
                                           GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE, "%s",
                                           _("Discard what you have done in this window?"));
  gint       answer;

  gtk_window_set_title (GTK_WINDOW (box), _("Unsaved Work"));
  gtk_dialog_add_buttons (GTK_DIALOG (box), _("_Discard"), GTK_RESPONSE_ACCEPT,
                                              _("_Keep Working"), GTK_RESPONSE_CANCEL, NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (box), GTK_RESPONSE_CANCEL);
  answer = gtk_dialog_run (GTK_DIALOG (box));
  gtk_widget_destroy (box);

  return answer == GTK_RESPONSE_ACCEPT;
}
