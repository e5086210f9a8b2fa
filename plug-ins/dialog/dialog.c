/* The dialog of every command: it joins the controls, the worker and the view. */

#include <gmodule.h>

#include "gimp/report.h"
#include "controls.h"
#include "export.h"
#include "points.h"
#include "settings.h"
#include "status.h"
#include "table.h"
#include "worker.h"

/* With a window frame and a desktop's panels, this fits 1366x768. */
#define WIDTH       1040
#define HEIGHT      660
#define LEAK_RADIUS 16.0

typedef struct
{
  const RfCommand     *command;
  GimpProcedureConfig *config;
  GimpDrawable       **drawables;
  GtkWidget           *window;
  RfSettings          *settings;
  RfControls          *controls;
  RfView              *view;
  RfStatus             status;
  GtkWidget           *show_objects, *table, *export, *slice; /* each may be NULL */
  RfWorker            *worker;                                /* NULL once the dialog is closing */
  const RfCall        *call; /* the last that succeeded, while it lives */
  RfPatch              wanted;
  gboolean             was_left;
  gboolean             awaits_seed; /* nothing is painted until the user gives one */
  GFile               *report;      /* to write once the call is there */
} Dialog;

G_MODULE_EXPORT gboolean rf_dialog_run (const RfCommand *command, GimpProcedure *procedure,
                                        GimpProcedureConfig *config, GimpImage *image,
                                        GimpDrawable **drawables);

static const FillObject *
get_highlight (const Dialog *dialog)
{
  gint index = dialog->table && dialog->call ? rf_table_get_selected (dialog->table) : -1;

  return index >= 0 ? &dialog->call->sheets->result->found.objects[index] : NULL;
}

static gint
get_slice (const Dialog *dialog)
{
  return dialog->slice ? (gint) gtk_range_get_value (GTK_RANGE (dialog->slice)) - 1 : 0;
}

static void
redo_call (Dialog *dialog)
{
  if (! dialog->worker)
    return;

  rf_worker_redo_call (dialog->worker);
  gtk_widget_queue_draw (rf_view_get_widget (dialog->view));
}

static void
redo_picture (Dialog *dialog)
{
  if (dialog->worker)
    rf_worker_redo_picture (dialog->worker);
}

static void
choose_picture (RfPicture *picture, gint *slice, gpointer data)
{
  Dialog *dialog = data;

  *slice = get_slice (dialog);
  if (gimp_item_is_valid (GIMP_ITEM (dialog->drawables[*slice])))
    rf_view_set_frame (dialog->view, rf_drawable_get_rect (dialog->drawables[*slice]));

  picture->patch = dialog->wanted = rf_view_get_wanted (dialog->view);
  picture->show_objects =
    dialog->show_objects && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (dialog->show_objects));
  picture->highlight = get_highlight (dialog);
}

static void
call_dropped (gpointer data)
{
  Dialog *dialog = data;

  dialog->call = NULL;
  rf_status_show_busy (&dialog->status);
}

static void
write_report (Dialog *dialog)
{
  g_autoptr (GFile) file = g_steal_pointer (&dialog->report);
  g_autoptr (GError) error = NULL;

  if (! file || ! dialog->call)
    return;

  if (rf_write_report (dialog->call->sheets, file, &error))
    {
      g_autofree gchar *text =
        g_strdup_printf (_("The report is in \"%s\"."), gimp_file_get_utf8_name (file));

      rf_status_say (&dialog->status, text, FALSE);
    }
  else
    {
      rf_status_say (&dialog->status, error->message, TRUE);
    }
}

/* Coming back from the file chooser starts a new call, so the report waits for one. */
static void
export_report (Dialog *dialog)
{
  dialog->report = rf_export_choose (GTK_WINDOW (dialog->window), dialog->config);
  if (dialog->report)
    {
      gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->window), GTK_RESPONSE_OK, FALSE);
      dialog->was_left = FALSE;
      redo_call (dialog);
    }
}

static void
call_done (RfCall *call, const GError *error, gpointer data)
{
  Dialog *dialog = data;

  if (dialog->table)
    rf_table_show (dialog->table, error ? NULL : call->sheets);

  dialog->call = error ? NULL : call;
  gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->window), GTK_RESPONSE_OK,
                                     dialog->call != NULL);
  if (dialog->export)
    gtk_widget_set_sensitive (dialog->export, dialog->call != NULL);

  if (dialog->call)
    rf_settings_show (dialog->settings, &call->sheets->result->figures);

  if (call || error)
    rf_status_show (&dialog->status, call, error);
  else
    rf_status_say (&dialog->status, _("Click an area to fill it."), FALSE);

  write_report (dialog);
}

static gboolean
has_work (gpointer data)
{
  return ! ((Dialog *) data)->awaits_seed;
}

/* A seed may also be typed, or come with saved settings. */
static void
on_changed (const gchar *name, gpointer data)
{
  Dialog *dialog = data;

  if (g_strv_contains ((const gchar *const[]) { "x", "y", "more-seeds", NULL }, name))
    dialog->awaits_seed = FALSE;

  redo_call (dialog);
}

static void
picture_done (cairo_surface_t *surface, RfPatch patch, gpointer data)
{
  rf_view_show (((Dialog *) data)->view, surface, patch);
}

static void
suggest_threshold (Dialog *dialog)
{
  rf_worker_suggest_threshold (dialog->worker);
}

static void
threshold_done (gint threshold, gpointer data)
{
  g_object_set (((Dialog *) data)->config, "threshold", (gdouble) threshold, NULL);
}

static void
view_moved (gpointer data)
{
  Dialog *dialog = data;
  RfPatch wanted = rf_view_get_wanted (dialog->view);

  if (memcmp (&wanted, &dialog->wanted, sizeof wanted) != 0)
    redo_picture (dialog);
}

static void
view_clicked (FillPoint point, GdkModifierType modifiers, gpointer data)
{
  Dialog      *dialog = data;
  const gchar *picking = rf_controls_take_picker (dialog->controls);
  RfSource    *art = rf_worker_get_art (dialog->worker);

  if (picking && art)
    {
      g_autoptr (RfColor) color =
        rf_source_pick (art, point.x - art->frame.x, point.y - art->frame.y);

      g_object_set (dialog->config, picking, color, NULL);
    }
  else
    {
      rf_points_click (dialog->command->click, dialog->config, point,
                       dialog->awaits_seed ? 0 : modifiers, rf_view_get_zoom (dialog->view));
    }
}

static void
draw_marks (RfView *view, cairo_t *cr, gpointer data)
{
  Dialog           *dialog = data;
  const FillObject *object = get_highlight (dialog);
  gdouble           zoom = rf_view_get_zoom (view);

  if (! dialog->awaits_seed)
    rf_points_draw (dialog->command->click, dialog->config, view, cr);

  if (dialog->status.leak_gap > 0)
    {
      gdouble x = dialog->status.leak.x + 0.5, y = dialog->status.leak.y + 0.5;

      rf_view_locate (view, &x, &y);
      cairo_arc (cr, x, y, MAX (LEAK_RADIUS, dialog->status.leak_gap * zoom), 0.0, 2.0 * G_PI);
      rf_stroke_mark (cr, 1.0, 0.1, 0.1);
    }

  if (object)
    {
      gdouble x = object->bounds.x + dialog->call->sheets->sources.frame.x,
              y = object->bounds.y + dialog->call->sheets->sources.frame.y;

      rf_view_locate (view, &x, &y);
      cairo_rectangle (cr, x - 4.0, y - 4.0, object->bounds.width * zoom + 8.0,
                       object->bounds.height * zoom + 8.0);
      rf_stroke_mark (cr, 1.0, 0.6, 0.0);
    }
}

/* GIMP's own help knows nothing of us, so the installed page opens in the browser. */
static void
show_help (const gchar *help_id, gpointer window)
{
  Dialog           *dialog = g_object_get_data (window, "dialog");
  g_autofree gchar *name =
    g_strdup_printf ("help" G_DIR_SEPARATOR_S "%s.html", dialog->command->page);
  g_autofree gchar *path = rf_installed_file (name);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree gchar *uri = g_file_get_uri (file);
  g_autoptr (GError) error = NULL;

  if (! g_app_info_launch_default_for_uri (uri, NULL, &error))
    {
      g_prefix_error (&error, _("No browser would open the help page %s. "), path);
      rf_status_show (&dialog->status, NULL, error);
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

/* GIMP does not tell of changes, so the image is read again when the user comes back from it. */
static void
on_active_changed (GtkWindow *window, GParamSpec *spec, Dialog *dialog)
{
  if (! gtk_window_is_active (window))
    dialog->was_left = TRUE;
  else if (dialog->was_left && dialog->worker)
    rf_worker_reload (dialog->worker);
}

/* As gimp_procedure_dialog_new() makes it, but with our help. */
static GtkWidget *
new_window (Dialog *dialog, GimpProcedure *procedure)
{
  g_autofree gchar *title = rf_command_get_title (dialog->command);
  GtkWidget *window = g_object_new (GIMP_TYPE_PROCEDURE_DIALOG, "procedure", procedure, "config",
                                    dialog->config, "title", title, "help-func", show_help, NULL);

  g_object_set_data (G_OBJECT (window), "dialog", dialog);
  g_signal_connect (window, "key-press-event", G_CALLBACK (on_key_press), NULL);

  return window;
}

static GtkWidget *
new_view_bar (Dialog *dialog)
{
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  gsize      n_slices = gimp_core_object_array_get_length ((GObject **) dialog->drawables);

  gtk_container_add (GTK_CONTAINER (bar), rf_view_new_zoom_buttons (dialog->view));

  if (dialog->command->fixed.recipe.command != FILL_SEED)
    {
      dialog->show_objects = gtk_check_button_new_with_label (_("Show objects"));
      gtk_widget_set_tooltip_text (dialog->show_objects,
                                   _("Show in black the pixels that count as objects or lines"));
      g_signal_connect_swapped (dialog->show_objects, "toggled", G_CALLBACK (redo_picture), dialog);
      gtk_container_add (GTK_CONTAINER (bar), dialog->show_objects);
    }

  if (n_slices > 1)
    {
      dialog->slice =
        gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, 1.0, (gdouble) n_slices, 1.0);
      gtk_range_set_value (GTK_RANGE (dialog->slice), (gdouble) (1 + (n_slices >> 1)));
      gtk_scale_set_value_pos (GTK_SCALE (dialog->slice), GTK_POS_LEFT);
      g_signal_connect_swapped (dialog->slice, "value-changed", G_CALLBACK (redo_picture), dialog);
      gtk_container_add (GTK_CONTAINER (bar), gtk_label_new (_("Slice")));
      gtk_box_pack_start (GTK_BOX (bar), dialog->slice, TRUE, TRUE, 0);
    }
  else if (dialog->command->hint)
    {
      GtkWidget *hint = g_object_new (GTK_TYPE_LABEL, "label",
                                      _(dialog->command->hint), "xalign", 1.0, "wrap", TRUE,
                                        "max-width-chars", 30, NULL);

      gtk_style_context_add_class (gtk_widget_get_style_context (hint), GTK_STYLE_CLASS_DIM_LABEL);
      gtk_box_pack_start (GTK_BOX (bar), hint, TRUE, TRUE, 0);
    }

  return bar;
}

static void
build (Dialog *dialog, GimpImage *image)
{
  static const RfViewCalls view_calls = { view_moved, view_clicked, draw_marks };
  GtkWidget               *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget               *left = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  dialog->view = rf_view_new (rf_drawable_get_rect (dialog->drawables[0]), &view_calls, dialog);
  dialog->controls = rf_controls_new (dialog->command, dialog->config,
                                      gimp_image_get_precision (image) >= GIMP_PRECISION_U16_LINEAR,
                                      G_CALLBACK (suggest_threshold), dialog);
  rf_status_init (&dialog->status, dialog->config);

  gtk_container_add (GTK_CONTAINER (left), rf_view_get_widget (dialog->view));
  gtk_container_add (GTK_CONTAINER (left), new_view_bar (dialog));
  gtk_container_add (GTK_CONTAINER (left), dialog->status.widget);

  if (dialog->command->has_table)
    {
      dialog->table = rf_table_new (G_CALLBACK (redo_picture), dialog);
      gtk_container_add (GTK_CONTAINER (left), dialog->table);
      dialog->export = g_object_new (GTK_TYPE_BUTTON, "label",
                                     _("E_xport Table..."), "use-underline", TRUE, "valign",
                                       GTK_ALIGN_CENTER, NULL);
      gtk_container_add (GTK_CONTAINER (dialog->status.widget), dialog->export);
      g_signal_connect_swapped (dialog->export, "clicked", G_CALLBACK (export_report), dialog);
    }

  gtk_container_add (GTK_CONTAINER (columns), left);
  gtk_container_add (GTK_CONTAINER (columns), rf_controls_get_widget (dialog->controls));
  gtk_box_pack_start (GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (dialog->window))), columns,
                      TRUE, TRUE, 0);
  gtk_widget_show_all (columns);

  gtk_window_set_default_size (GTK_WINDOW (dialog->window), WIDTH, HEIGHT);
  g_signal_connect (dialog->window, "notify::is-active", G_CALLBACK (on_active_changed), dialog);
}

gboolean
rf_dialog_run (const RfCommand *command, GimpProcedure *procedure, GimpProcedureConfig *config,
               GimpImage *image, GimpDrawable **drawables)
{
  static const RfWorkerCalls worker_calls = { has_work,  choose_picture, call_dropped,
                                              call_done, picture_done,   threshold_done };
  Dialog   dialog = { .command = command, .config = config, .drawables = drawables };
  gboolean accepted;

  gimp_ui_init (GETTEXT_PACKAGE);
  if (command->has_table)
    rf_export_guard (config);

  /* The last run's seeds are in areas that are finished. */
  if (command->click == RF_CLICK_SEEDS)
    g_object_set (config, "more-seeds", "", NULL);
  if (command->click != RF_CLICK_NOTHING)
    rf_points_confine (config, rf_drawable_get_rect (drawables[0]));

  dialog.settings = rf_settings_new (command, config, image, on_changed, &dialog);
  dialog.window = new_window (&dialog, procedure);
  build (&dialog, image);
  gtk_widget_show (dialog.window);

  dialog.worker = rf_worker_new (command, config, image, drawables, &worker_calls, &dialog);
  dialog.awaits_seed = command->click == RF_CLICK_SEEDS;
  redo_call (&dialog);

  accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog.window));

  rf_settings_free (dialog.settings);
  gtk_widget_hide (dialog.window);
  dialog.call = NULL;
  g_clear_object (&dialog.report);
  rf_worker_free (g_steal_pointer (&dialog.worker));
  gtk_widget_destroy (dialog.window);
  gdk_display_flush (gdk_display_get_default ());

  return accepted;
}
