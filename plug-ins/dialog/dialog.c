/* The dialog of every command: it joins the controls, the worker and the view. */

#include <gmodule.h>

#include "controls.h"
#include "easel.h"
#include "export.h"
#include "marks.h"
#include "measuring.h"
#include "gimp/procedure.h"
#include "notice.h"
#include "points.h"
#include "settings.h"
#include "state.h"
#include "window.h"

#define LEAK_RADIUS 16.0

typedef struct
{
  RfDesk       desk;
  RfSettings  *settings;
  RfControls  *controls;
  RfMeasuring *measuring; /* may be NULL */
  RfMarks     *marks;     /* may be NULL */
  RfEasel     *easel;     /* may be NULL */
  GtkWidget   *notice;
  GtkWidget   *show_objects, *show_layers, *slice; /* each may be NULL */
  RfPatch      wanted;
  FillRect     page; /* of Flat Line Art, which may go from the given flats back to their lines */
  gboolean     has_applied;
} Dialog;

G_MODULE_EXPORT RfOutcome rf_dialog_run (const RfCommand *command, GimpProcedure *procedure,
                                         GimpProcedureConfig *config, GimpImage *image,
                                         GimpDrawable **drawables);

static gboolean
is_checked (GtkWidget *button)
{
  return button && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button));
}

static gint
get_slice (const Dialog *dialog)
{
  return dialog->slice ? (gint) gtk_range_get_value (GTK_RANGE (dialog->slice)) - 1 : 0;
}

static void
redo_call (Dialog *dialog)
{
  if (! dialog->desk.worker)
    return;

  rf_worker_redo_call (dialog->desk.worker);
  gtk_widget_queue_draw (rf_view_get_widget (dialog->desk.view));
}

static void
redo_picture (Dialog *dialog)
{
  if (dialog->desk.worker)
    rf_worker_redo_picture (dialog->desk.worker);
}

static void
choose_picture (RfPicture *picture, gint *slice, gpointer data)
{
  Dialog *dialog = data;

  *slice = get_slice (dialog);
  if (dialog->page.width > 0)
    rf_view_set_frame (dialog->desk.view, dialog->page);
  else if (gimp_item_is_valid (GIMP_ITEM (dialog->desk.drawables[*slice])))
    rf_view_set_frame (dialog->desk.view, rf_drawable_get_rect (dialog->desk.drawables[*slice]));

  picture->patch = dialog->wanted = rf_view_get_wanted (dialog->desk.view);
  picture->show_objects = is_checked (dialog->show_objects);
  picture->show_outlines = dialog->measuring != NULL;
  picture->show_layers = is_checked (dialog->show_layers);
  picture->highlight = dialog->measuring ? rf_measuring_get_highlight (dialog->measuring) : NULL;
}

static void
call_dropped (gpointer data)
{
  Dialog *dialog = data;

  if (dialog->measuring)
    rf_measuring_drop (dialog->measuring);
  dialog->page = (FillRect) { 0 };
  rf_status_show_busy (&dialog->desk.status);
}

static void
call_done (RfCall *call, const GError *error, gpointer data)
{
  Dialog *dialog = data;

  gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->desk.window), GTK_RESPONSE_OK,
                                     ! error && (call || dialog->has_applied));
  rf_notice_update (dialog->notice, dialog->desk.drawables[0], dialog->desk.config);
  gtk_widget_queue_draw (rf_view_get_widget (dialog->desk.view));

  if (call && ! error)
    rf_settings_show (dialog->settings, &call->sheets->result->figures);

  if (call || error)
    rf_status_show (&dialog->desk.status, call, error);
  else
    rf_status_say (&dialog->desk.status, _("Click an area to fill it."), FALSE);

  if (dialog->measuring)
    rf_measuring_show (dialog->measuring, call && ! error ? call->sheets : NULL);
}

/* Seed Fill paints nothing until the user gives a seed. */
static gboolean
has_work (gpointer data)
{
  Dialog *dialog = data;

  return dialog->desk.command->click != RF_CLICK_SEEDS || ! rf_easel_is_empty (dialog->easel);
}

static void
prepare (RfCall *call, gpointer data)
{
  Dialog *dialog = data;

  call->sheets->values.recipe.find.measure = dialog->desk.command->has_table;
  if (dialog->desk.command->click == RF_CLICK_SCRIBBLES)
    dialog->page = call->sheets->sources.frame;
  if (dialog->easel)
    rf_easel_prepare (dialog->easel, call);
}

static void
on_changed (const gchar *name, gpointer data)
{
  Dialog *dialog = data;

  if (! dialog->easel || rf_easel_notice (dialog->easel, name))
    redo_call (dialog);
  else
    rf_notice_update (dialog->notice, dialog->desk.drawables[0], dialog->desk.config);
}

static void
picture_done (cairo_surface_t *surface, RfPatch patch, gboolean is_partial, gpointer data)
{
  (is_partial ? rf_view_mend : rf_view_show) (((Dialog *) data)->desk.view, surface, patch);
}

static void
suggest_threshold (Dialog *dialog)
{
  rf_worker_suggest_threshold (dialog->desk.worker);
}

static void
threshold_done (gint threshold, gpointer data)
{
  g_object_set (((Dialog *) data)->desk.config, "threshold", (gdouble) threshold, NULL);
}

static void
pick_done (GeglColor *color, gpointer data)
{
  rf_easel_use_color (((Dialog *) data)->easel, color);
}

static void
view_moved (gpointer data)
{
  Dialog *dialog = data;
  RfPatch wanted = rf_view_get_wanted (dialog->desk.view);

  if (memcmp (&wanted, &dialog->wanted, sizeof wanted) != 0)
    redo_picture (dialog);
}

static void
start_worker (Dialog *dialog)
{
  static const RfWorkerCalls calls = { has_work,  prepare,      choose_picture, call_dropped,
                                       call_done, picture_done, pick_done,      threshold_done };
  RfDesk                    *desk = &dialog->desk;

  desk->worker =
    rf_worker_new (desk->command, desk->config, desk->image, desk->drawables, &calls, dialog);
  gtk_widget_set_sensitive (desk->window, TRUE);
  gtk_widget_grab_focus (rf_view_get_widget (desk->view));
  redo_call (dialog);
}

/* It must not read the image while we change that. */
static void
stop_worker (Dialog *dialog)
{
  gtk_widget_set_sensitive (dialog->desk.window, FALSE);
  if (dialog->measuring)
    rf_measuring_drop (dialog->measuring);
  g_clear_pointer (&dialog->desk.worker, rf_worker_free);
}

static void
apply (Dialog *dialog)
{
  if (! has_work (dialog))
    return;

  stop_worker (dialog);
  dialog->has_applied |= rf_easel_apply (dialog->easel);
  start_worker (dialog);
}

static void
convert_to_rgb (Dialog *dialog)
{
  stop_worker (dialog);
  if (gimp_image_is_valid (dialog->desk.image) &&
      gimp_image_get_base_type (dialog->desk.image) != GIMP_RGB)
    gimp_image_convert_rgb (dialog->desk.image);
  gimp_displays_flush ();
  start_worker (dialog);
}

static void
on_gesture (const RfGesture *gesture, gpointer data)
{
  Dialog      *dialog = data;
  const gchar *picking = rf_controls_take_picker (dialog->controls);
  RfSource    *art = dialog->desk.worker ? rf_worker_get_art (dialog->desk.worker) : NULL;

  if (! art)
    return;

  if (picking)
    {
      g_autoptr (RfColor) color =
        rf_source_pick (art, gesture->points->x - art->frame.x, gesture->points->y - art->frame.y);

      g_object_set (dialog->desk.config, picking, color, NULL);
    }
  else if (dialog->easel)
    {
      rf_easel_take (dialog->easel, gesture);
    }
  else if (dialog->desk.command->click == RF_CLICK_CHOOSES &&
           ! (dialog->measuring && rf_measuring_take_ruler (dialog->measuring, gesture)) &&
           ! (dialog->marks && rf_marks_take (dialog->marks, gesture)) &&
           ! (dialog->measuring && rf_measuring_take (dialog->measuring, gesture)))
    {
      rf_point_choose (dialog->desk.config, gesture->points[0]);
    }
}

static void
draw_marks (RfView *view, cairo_t *cr, gpointer data)
{
  Dialog   *dialog = data;
  gdouble   zoom = rf_view_get_zoom (view);
  RfGesture drag = rf_input_get_drag (dialog->desk.input);

  if (dialog->easel)
    rf_easel_draw (dialog->easel, &drag, cr);
  else if (dialog->desk.command->click == RF_CLICK_CHOOSES)
    rf_point_draw (dialog->desk.config, view, cr);

  if (dialog->desk.status.leak_gap > 0)
    {
      gdouble x = dialog->desk.status.leak.x + 0.5, y = dialog->desk.status.leak.y + 0.5;

      rf_view_locate (view, &x, &y);
      cairo_arc (cr, x, y, MAX (LEAK_RADIUS, dialog->desk.status.leak_gap * zoom), 0.0, 2.0 * G_PI);
      rf_stroke_mark (cr, 1.0, 0.1, 0.1);
    }

  if (dialog->measuring)
    rf_measuring_draw (dialog->measuring, cr);
  if (dialog->marks)
    rf_marks_draw (dialog->marks, &drag, cr);
}

/* GIMP does not tell of changes, so the image is read again when the user comes back from it. */
static void
on_active_changed (GtkWindow *window, GParamSpec *spec, Dialog *dialog)
{
  if (! gtk_window_is_active (window))
    dialog->desk.was_left = TRUE;
  else if (dialog->desk.was_left && dialog->desk.worker)
    rf_worker_reload (dialog->desk.worker);
}

static GtkWidget *
add_toggle (Dialog *dialog, GtkWidget *bar, GtkWidget *button, const gchar *tip)
{
  gtk_widget_set_tooltip_text (button, tip);
  g_signal_connect_swapped (button, "toggled", G_CALLBACK (redo_picture), dialog);
  gtk_container_add (GTK_CONTAINER (bar), button);

  return button;
}

static GtkWidget *
new_view_bar (Dialog *dialog)
{
  const RfCommand *command = dialog->desk.command;
  GtkWidget       *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  gsize n_slices = gimp_core_object_array_get_length ((GObject **) dialog->desk.drawables);

  gtk_container_add (GTK_CONTAINER (bar), rf_view_new_zoom_buttons (dialog->desk.view));

  if (command->colors_pages)
    dialog->show_layers = add_toggle (
      dialog, bar,
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "active", TRUE, "focus-on-click", FALSE, "image",
                    gtk_image_new_from_icon_name (GIMP_ICON_DIALOG_LAYERS, GTK_ICON_SIZE_MENU),
                    NULL),
      _("Show the other visible layers"));
  if (command->click == RF_CLICK_SEEDS || command->click == RF_CLICK_SCRIBBLES)
    dialog->easel = rf_easel_new (&dialog->desk, bar);
  if (rf_command_find_argument (command, "object-seeds"))
    dialog->marks = rf_marks_new (&dialog->desk, bar);
  if (command->click != RF_CLICK_SEEDS && ! command->has_table)
    dialog->show_objects =
      add_toggle (dialog, bar,
                  gtk_check_button_new_with_label (
                    command->colors_pages ? _("Show lines") : _("Show objects")),
                    _("Show in black the pixels that count as objects or lines"));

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
  else if (dialog->desk.command->hint)
    {
      GtkWidget *hint =
        g_object_new (GTK_TYPE_LABEL, "label",
                      _(dialog->desk.command->hint), "xalign", 1.0, "wrap", TRUE, "width-chars",
                        dialog->marks ? 14 : 22, "max-width-chars", 30, NULL);

      gtk_style_context_add_class (gtk_widget_get_style_context (hint), GTK_STYLE_CLASS_DIM_LABEL);
      gtk_box_pack_start (GTK_BOX (bar), hint, TRUE, TRUE, 0);
    }

  return bar;
}

static void
build (Dialog *dialog)
{
  static const RfViewCalls view_calls = { view_moved, draw_marks };
  RfDesk                  *desk = &dialog->desk;
  GtkWidget               *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget               *left = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *right = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   6, "hexpand", FALSE, NULL);
  GtkWidget *all = columns, *bar;

  desk->view = rf_view_new (rf_drawable_get_rect (desk->drawables[0]), &view_calls, dialog);
  dialog->controls =
    rf_controls_new (desk->command, desk->config,
                     gimp_image_get_precision (desk->image) >= GIMP_PRECISION_U16_LINEAR,
                     G_CALLBACK (suggest_threshold), dialog);
  dialog->notice = rf_notice_new (G_CALLBACK (convert_to_rgb), dialog);
  rf_status_init (&desk->status, desk->config);

  gtk_container_add (GTK_CONTAINER (left), rf_view_get_widget (desk->view));
  gtk_container_add (GTK_CONTAINER (left), bar = new_view_bar (dialog));
  if (dialog->easel)
    gtk_container_add (GTK_CONTAINER (left), rf_easel_get_swatches (dialog->easel));
  gtk_container_add (GTK_CONTAINER (left), dialog->notice);
  gtk_container_add (GTK_CONTAINER (left), desk->status.widget);

  gtk_box_pack_start (GTK_BOX (right), rf_controls_get_widget (dialog->controls), TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (columns), left);
  gtk_container_add (GTK_CONTAINER (columns), right);

  if (desk->command->click == RF_CLICK_SEEDS)
    {
      rf_status_add_button (&desk->status, _("Load Seeds..."), G_CALLBACK (rf_easel_load_seeds),
                                             dialog->easel);
      rf_status_add_button (&desk->status, _("Appl_y"), G_CALLBACK (apply), dialog);
    }

  if (desk->command->has_table)
    {
      dialog->measuring = rf_measuring_new (desk, bar, right);
      all = rf_measuring_add_table (dialog->measuring, columns);
    }

  gtk_box_pack_start (GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (desk->window))), all, TRUE,
                      TRUE, 0);
  gtk_widget_show_all (all);
  rf_notice_update (dialog->notice, desk->drawables[0], desk->config);

  desk->input = rf_input_new (desk->view, dialog->easel != NULL, on_gesture, dialog);
  g_signal_connect (desk->window, "notify::is-active", G_CALLBACK (on_active_changed), dialog);
}

/* Returns whether the user pressed OK. Work is not thrown away without a question. */
static gboolean
run_window (Dialog *dialog)
{
  while (! gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog->desk.window)))
    if (! dialog->easel || rf_easel_is_empty (dialog->easel) ||
        rf_window_may_discard (&dialog->desk))
      return FALSE;

  return TRUE;
}

/* Runs the window until the user is done with it. */
static RfOutcome
converse (Dialog *dialog)
{
  while (run_window (dialog))
    {
      if (! has_work (dialog))
        {
          rf_easel_recall (dialog->easel);
          return RF_FINISHED;
        }

      /* Scribbles that were drawn here are in no argument. If their call fails, they are still
       * here. */
      if (dialog->desk.command->click != RF_CLICK_SCRIBBLES || rf_easel_is_empty (dialog->easel))
        return RF_ACCEPTED;

      stop_worker (dialog);
      if (rf_easel_apply (dialog->easel))
        return RF_FINISHED;
      start_worker (dialog);
    }

  return RF_CANCELED;
}

RfOutcome
rf_dialog_run (const RfCommand *command, GimpProcedure *procedure, GimpProcedureConfig *config,
               GimpImage *image, GimpDrawable **drawables)
{
  g_autoptr (GKeyFile) state = rf_state_load ();
  Dialog    dialog = { .desk = { command, procedure, config, image, drawables, .state = state } };
  RfDesk   *desk = &dialog.desk;
  RfOutcome outcome;

  gimp_ui_init (GETTEXT_PACKAGE);
  if (rf_command_find_argument (command, "report"))
    rf_export_guard (config);
  RF_FOREACH_ARGUMENT (command, argument)
    if (argument->is_fleeting)
      g_object_set (config, argument->name, "", NULL);

  /* The last run's seeds are in areas that are finished. */
  if (command->click == RF_CLICK_SEEDS)
    g_object_set (config, "more-seeds", "", "seeds-file", NULL, NULL);
  if (command->click == RF_CLICK_SEEDS || command->click == RF_CLICK_CHOOSES)
    rf_point_confine (config, rf_drawable_get_rect (drawables[0]));

  dialog.settings = rf_settings_new (command, config, image, on_changed, &dialog);
  desk->window = rf_window_new (desk);
  build (&dialog);
  rf_state_restore_window (state, command, GTK_WINDOW (desk->window), image, desk->view);
  gtk_widget_show (desk->window);
  start_worker (&dialog);

  outcome = converse (&dialog);

  rf_settings_free (dialog.settings);
  rf_state_keep_window (state, command, GTK_WINDOW (desk->window), image, desk->view);
  gtk_widget_hide (desk->window);
  stop_worker (&dialog);
  g_clear_pointer (&dialog.easel, rf_easel_free);
  gtk_widget_destroy (desk->window);
  g_clear_pointer (&dialog.measuring, rf_measuring_free);
  gdk_display_flush (gdk_display_get_default ());
  rf_state_save (state);

  return outcome;
}
