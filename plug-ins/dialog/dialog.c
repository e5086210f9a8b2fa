/* The dialog of every command: it joins the controls, the worker and the view. */

#include <gmodule.h>

#include "dialog/coloring/coloring.h"
#include "dialog/frame/controls.h"
#include "dialog/frame/notice.h"
#include "dialog/frame/settings.h"
#include "dialog/frame/state.h"
#include "dialog/frame/window.h"
#include "dialog/measuring/export.h"
#include "dialog/measuring/measuring.h"
#include "dialog/preview/marks.h"
#include "dialog/preview/points.h"
#include "dialog/preview/thumbnails.h"
#include "gimp/procedure.h"

#define LEAK_RADIUS 16.0

typedef struct
{
  RfDialogParts parts;
  RfSettings   *settings;
  RfControls   *controls;
  RfMeasuring  *measuring;  /* may be NULL */
  RfMarks      *marks;      /* may be NULL */
  RfColoring   *coloring;   /* may be NULL */
  RfThumbnails *thumbnails; /* may be NULL */
  GtkWidget    *notice;
  GtkWidget    *show_objects, *show_erased, *show_layers, *slice_scale; /* each may be NULL */
  RfPatch       wanted;
  FillRect      page; /* the call's frame, which is the line art's if flats were given */
  gboolean      has_applied;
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
  return dialog->slice_scale ? (gint) gtk_range_get_value (GTK_RANGE (dialog->slice_scale)) - 1 : 0;
}

static FillRect
get_frame (const Dialog *dialog, gint slice_number)
{
  FillRect frame;

  rf_config_get_frame (dialog->parts.config, dialog->parts.drawables[slice_number], &frame);

  return frame;
}

static void
redo_call (Dialog *dialog)
{
  if (! dialog->parts.worker)
    return;

  rf_worker_redo_call (dialog->parts.worker);
  gtk_widget_queue_draw (rf_view_get_widget (dialog->parts.view));
}

static void
outdate_thumbnails (Dialog *dialog)
{
  if (dialog->thumbnails)
    rf_thumbnails_outdate (dialog->thumbnails);
}

static void
redo_picture (Dialog *dialog)
{
  if (dialog->parts.worker)
    rf_worker_redo_picture (dialog->parts.worker);
}

static void
choose_picture (RfPicture *picture, gint *slice_number, gpointer data)
{
  Dialog *dialog = data;

  *slice_number = get_slice (dialog);
  if (dialog->page.width > 0)
    rf_view_set_frame (dialog->parts.view, dialog->page);
  else if (gimp_item_is_valid (GIMP_ITEM (dialog->parts.drawables[*slice_number])))
    rf_view_set_frame (dialog->parts.view, get_frame (dialog, *slice_number));

  picture->patch = dialog->wanted = rf_view_get_wanted (dialog->parts.view);
  picture->show_objects = is_checked (dialog->show_objects);
  picture->show_erased = is_checked (dialog->show_erased);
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
  if (dialog->thumbnails)
    rf_thumbnails_begin_call (dialog->thumbnails);
  dialog->page = (FillRect) { 0 };
  rf_status_show_busy (&dialog->parts.status);
}

static void
call_done (RfCall *call, const GError *error, gpointer data)
{
  Dialog *dialog = data;

  gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->parts.window), GTK_RESPONSE_OK,
                                     ! error && (call || dialog->has_applied));
  rf_notice_update (dialog->notice, dialog->parts.drawables[0], dialog->parts.config);
  gtk_widget_queue_draw (rf_view_get_widget (dialog->parts.view));

  if (call && ! error)
    rf_settings_show (dialog->settings, &call->slices->result->figures);

  if (call || error)
    rf_status_show (&dialog->parts.status, call, error);
  else
    rf_status_say (&dialog->parts.status, _("Click an area to fill it."), FALSE);

  if (dialog->measuring)
    rf_measuring_show (dialog->measuring, call && ! error ? call->slices : NULL);
  if (dialog->thumbnails)
    rf_thumbnails_end_call (dialog->thumbnails,
                            call && ! error ? &call->slices->result->figures.guesses : NULL);
}

/* Seed Fill paints nothing until the user gives a seed. */
static gboolean
has_work (gpointer data)
{
  Dialog *dialog = data;

  return dialog->parts.command->click != RF_CLICK_SEEDS ||
         ! rf_coloring_is_empty (dialog->coloring);
}

static void
prepare (RfCall *call, gpointer data)
{
  Dialog *dialog = data;

  call->slices->values.recipe.find.measure = dialog->parts.command->has_table;
  call->slices->values.recipe.find.place_numbers = dialog->parts.command->has_table;
  if (call->n_slices == 1)
    dialog->page = call->slices->sources.frame;
  if (dialog->coloring)
    rf_coloring_prepare (dialog->coloring, call);
}

static void
on_changed (const gchar *name, gpointer data)
{
  Dialog *dialog = data;

  if (g_str_equal (name, "marks") && dialog->parts.worker)
    {
      rf_worker_change_marks (dialog->parts.worker);
      gtk_widget_queue_draw (rf_view_get_widget (dialog->parts.view));
      return;
    }

  if (! g_str_equal (name, rf_guess.name))
    outdate_thumbnails (dialog);

  if (! dialog->coloring || rf_coloring_follow_config (dialog->coloring, name))
    redo_call (dialog);
  else
    rf_notice_update (dialog->notice, dialog->parts.drawables[0], dialog->parts.config);
}

static void
picture_done (cairo_surface_t *surface, RfPatch patch, gboolean is_partial, gpointer data)
{
  (is_partial ? rf_view_show_part : rf_view_show) (((Dialog *) data)->parts.view, surface, patch);
}

static void
suggest_threshold (Dialog *dialog)
{
  rf_worker_suggest_threshold (dialog->parts.worker);
}

static void
threshold_done (gint threshold, gpointer data)
{
  g_object_set (((Dialog *) data)->parts.config, "threshold", (gdouble) threshold, NULL);
}

static void
pick_done (GeglColor *color, gpointer data)
{
  rf_coloring_use_color (((Dialog *) data)->coloring, color);
}

static void
guess_done (FillGuess guess, const FillFigures *figures, cairo_surface_t *thumbnail, gpointer data)
{
  rf_thumbnails_show (((Dialog *) data)->thumbnails, guess, figures, thumbnail);
}

static void
view_moved (gpointer data)
{
  Dialog *dialog = data;
  RfPatch wanted = rf_view_get_wanted (dialog->parts.view);

  if (memcmp (&wanted, &dialog->wanted, sizeof wanted) != 0)
    redo_picture (dialog);
}

static void
start_worker (Dialog *dialog)
{
  static const RfWorkerCalls calls = { has_work,     prepare,        choose_picture,
                                       call_dropped, call_done,      picture_done,
                                       pick_done,    threshold_done, guess_done };
  RfDialogParts             *parts = &dialog->parts;

  parts->worker =
    rf_worker_new (parts->command, parts->config, parts->image, parts->drawables, &calls, dialog);
  gtk_widget_set_sensitive (parts->window, TRUE);
  gtk_widget_grab_focus (rf_view_get_widget (parts->view));
  outdate_thumbnails (dialog);
  redo_call (dialog);
}

static void
wait_for_gestures (Dialog *dialog)
{
  if (dialog->coloring)
    rf_coloring_wait (dialog->coloring);
}

/* The worker must not read the image while the dialog changes it. */
static void
stop_worker (Dialog *dialog)
{
  gtk_widget_set_sensitive (dialog->parts.window, FALSE);
  wait_for_gestures (dialog);
  if (dialog->measuring)
    rf_measuring_drop (dialog->measuring);
  g_clear_pointer (&dialog->parts.worker, rf_worker_free);
}

static void
apply (Dialog *dialog)
{
  wait_for_gestures (dialog);
  if (! has_work (dialog))
    return;

  stop_worker (dialog);
  dialog->has_applied |= rf_coloring_apply (dialog->coloring);
  start_worker (dialog);
}

static void
convert_to_rgb (Dialog *dialog)
{
  stop_worker (dialog);
  if (gimp_image_is_valid (dialog->parts.image) &&
      gimp_image_get_base_type (dialog->parts.image) != GIMP_RGB)
    gimp_image_convert_rgb (dialog->parts.image);
  gimp_displays_flush ();
  start_worker (dialog);
}

static void
on_gesture (const RfGesture *gesture, gpointer data)
{
  Dialog      *dialog = data;
  const gchar *picking = rf_controls_take_picker (dialog->controls);
  RfSource    *art = dialog->parts.worker ? rf_worker_get_art (dialog->parts.worker) : NULL;

  if (! art)
    return;

  if (picking)
    {
      g_autoptr (RfColor) color =
        rf_source_pick (art, gesture->points->x - art->frame.x, gesture->points->y - art->frame.y);

      g_object_set (dialog->parts.config, picking, color, NULL);
    }
  else if (dialog->coloring)
    {
      rf_coloring_take (dialog->coloring, gesture);
    }
  else if (dialog->parts.command->click == RF_CLICK_CHOOSES &&
           ! (dialog->measuring && rf_measuring_take_ruler (dialog->measuring, gesture)) &&
           ! (dialog->marks && rf_marks_take (dialog->marks, gesture)) &&
           ! (dialog->measuring && rf_measuring_take (dialog->measuring, gesture)))
    {
      rf_point_choose (dialog->parts.config, gesture->points[0]);
    }
}

static void
draw_marks (RfView *view, cairo_t *cr, gpointer data)
{
  Dialog   *dialog = data;
  gdouble   zoom = rf_view_get_zoom (view);
  RfGesture drag = rf_input_get_drag (dialog->parts.input);

  if (dialog->coloring)
    rf_coloring_draw (dialog->coloring, &drag, cr);
  else if (dialog->parts.command->click == RF_CLICK_CHOOSES)
    rf_point_draw (dialog->parts.config, view, cr);

  if (dialog->parts.status.leak_gap > 0)
    {
      gdouble x = dialog->parts.status.leak.x + 0.5, y = dialog->parts.status.leak.y + 0.5;

      rf_view_locate (view, &x, &y);
      cairo_arc (cr, x, y, MAX (LEAK_RADIUS, dialog->parts.status.leak_gap * zoom), 0.0,
                 2.0 * G_PI);
      rf_stroke_mark (cr, 1.0, 0.1, 0.1);
    }

  if (dialog->measuring)
    rf_measuring_draw (dialog->measuring, cr);
  if (dialog->marks)
    rf_marks_draw (dialog->marks, &drag, cr);
}

/* GIMP does not notify a plug-in of changes to the image, so the image is read again whenever the
 * user comes back to this window. */
static void
on_active_changed (GtkWindow *window, GParamSpec *spec, Dialog *dialog)
{
  if (! gtk_window_is_active (window))
    {
      dialog->parts.was_left = TRUE;
    }
  else if (dialog->parts.was_left && dialog->parts.worker)
    {
      outdate_thumbnails (dialog);
      rf_worker_reload (dialog->parts.worker);
    }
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
  const RfCommand *command = dialog->parts.command;
  GtkWidget       *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  gsize n_slices = gimp_core_object_array_get_length ((GObject **) dialog->parts.drawables);

  gtk_container_add (GTK_CONTAINER (bar), rf_view_new_zoom_buttons (dialog->parts.view));

  if (command->colors_pages)
    dialog->show_layers = add_toggle (
      dialog, bar,
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "active", TRUE, "focus-on-click", FALSE, "image",
                    gtk_image_new_from_icon_name (GIMP_ICON_DIALOG_LAYERS, GTK_ICON_SIZE_MENU),
                    NULL),
      _("Show the other visible layers"));
  if (command->click == RF_CLICK_SEEDS || command->click == RF_CLICK_SCRIBBLES)
    dialog->coloring = rf_coloring_new (
      &dialog->parts, command->click == RF_CLICK_SEEDS ? &rf_seed_tool : &rf_scribble_tool, bar);
  if (rf_command_find_argument (command, "marks"))
    dialog->marks = rf_marks_new (&dialog->parts, bar);
  if (command->fixed.recipe.command == FILL_OUTSIDE)
    dialog->show_erased = add_toggle (
      dialog, bar,
      gtk_check_button_new_with_label (_("Show erased")),
                                       _("Show faintly what is erased, to see where to mark"));
  if (command->click != RF_CLICK_SEEDS && ! command->has_table)
    dialog->show_objects =
      add_toggle (dialog, bar,
                  gtk_check_button_new_with_label (
                    command->colors_pages ? _("Show lines") : _("Show objects")),
                    _("Show in black the pixels that count as objects or lines"));

  if (n_slices > 1)
    {
      dialog->slice_scale =
        gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, 1.0, (gdouble) n_slices, 1.0);
      gtk_range_set_value (GTK_RANGE (dialog->slice_scale), (gdouble) (1 + (n_slices >> 1)));
      gtk_scale_set_value_pos (GTK_SCALE (dialog->slice_scale), GTK_POS_LEFT);
      g_signal_connect_swapped (dialog->slice_scale, "value-changed", G_CALLBACK (redo_picture),
                                dialog);
      gtk_container_add (GTK_CONTAINER (bar), gtk_label_new (_("Slice")));
      gtk_box_pack_start (GTK_BOX (bar), dialog->slice_scale, TRUE, TRUE, 0);
    }
  else if (dialog->parts.command->hint)
    {
      GtkWidget *hint =
        g_object_new (GTK_TYPE_LABEL, "label",
                      _(dialog->parts.command->hint), "xalign", 1.0, "wrap", TRUE, "width-chars",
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
  RfDialogParts           *parts = &dialog->parts;
  GtkWidget               *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget               *left = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget               *pictures = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *right = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   6, "hexpand", FALSE, NULL);
  GtkWidget *all = columns, *bar;

  parts->view = rf_view_new (get_frame (dialog, 0), &view_calls, dialog);
  dialog->controls =
    rf_controls_new (parts->command, parts->config,
                     gimp_image_get_precision (parts->image) >= GIMP_PRECISION_U16_LINEAR,
                     G_CALLBACK (suggest_threshold), dialog);
  dialog->notice = rf_notice_new (G_CALLBACK (convert_to_rgb), dialog);
  rf_status_init (&parts->status, parts->config);

  gtk_container_add (GTK_CONTAINER (pictures), rf_view_get_widget (parts->view));
  if (rf_command_find_argument (parts->command, rf_guess.name))
    dialog->thumbnails = rf_thumbnails_new (parts, pictures);

  gtk_container_add (GTK_CONTAINER (left), pictures);
  gtk_container_add (GTK_CONTAINER (left), bar = new_view_bar (dialog));
  if (dialog->coloring)
    gtk_container_add (GTK_CONTAINER (left), rf_coloring_get_swatches (dialog->coloring));
  gtk_container_add (GTK_CONTAINER (left), dialog->notice);
  gtk_container_add (GTK_CONTAINER (left), parts->status.widget);

  gtk_box_pack_start (GTK_BOX (right), rf_controls_get_widget (dialog->controls), TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (columns), left);
  gtk_container_add (GTK_CONTAINER (columns), right);

  if (parts->command->click == RF_CLICK_SEEDS)
    {
      rf_status_add_button (&parts->status, _("Load Seeds..."), G_CALLBACK (rf_coloring_load_seeds),
                                              dialog->coloring);
      rf_status_add_button (&parts->status, _("Appl_y"), G_CALLBACK (apply), dialog);
    }

  if (parts->command->has_table)
    {
      dialog->measuring = rf_measuring_new (parts, bar, right);
      all = rf_measuring_add_table (dialog->measuring, columns);
    }

  gtk_box_pack_start (GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (parts->window))), all, TRUE,
                      TRUE, 0);
  gtk_widget_show_all (all);
  rf_notice_update (dialog->notice, parts->drawables[0], parts->config);

  parts->input = rf_input_new (parts->view, dialog->coloring != NULL, on_gesture, dialog);
  g_signal_connect (parts->window, "notify::is-active", G_CALLBACK (on_active_changed), dialog);
}

/* Returns whether the user pressed OK. Canceling asks first if seeds or scribbles would be lost. */
static gboolean
run_window (Dialog *dialog)
{
  gboolean is_accepted;

  do
    {
      is_accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog->parts.window));
      wait_for_gestures (dialog);
    }
  while (! is_accepted && dialog->coloring && ! rf_coloring_is_empty (dialog->coloring) &&
         ! rf_window_may_discard (&dialog->parts));

  return is_accepted;
}

/* Runs the window until the user is done with it. */
static RfOutcome
converse (Dialog *dialog)
{
  while (run_window (dialog))
    {
      if (! has_work (dialog))
        {
          rf_coloring_recall (dialog->coloring);
          return RF_FINISHED;
        }

      /* No argument holds the scribbles drawn on the preview, so the dialog must make that call
       * itself. If it fails, the window stays open and keeps them. */
      if (dialog->parts.command->click != RF_CLICK_SCRIBBLES ||
          rf_coloring_is_empty (dialog->coloring))
        return RF_ACCEPTED;

      stop_worker (dialog);
      if (rf_coloring_apply (dialog->coloring))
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
  Dialog dialog = { .parts = { command, procedure, config, image, drawables, .state = state } };
  RfDialogParts *parts = &dialog.parts;
  RfOutcome      outcome;

  gimp_ui_init (GETTEXT_PACKAGE);
  if (rf_command_find_argument (command, "report"))
    rf_export_guard (config);
  RF_FOREACH_ARGUMENT (command, argument)
    if (argument->is_fleeting)
      g_object_set (config, argument->name, argument->choices ? argument->choices[0]->name : "",
                    NULL);

  /* Start without the last run's seeds, since their areas are already filled. */
  if (command->click == RF_CLICK_SEEDS)
    g_object_set (config, "more-seeds", "", "seeds-file", NULL, NULL);
  if (command->click == RF_CLICK_SEEDS || command->click == RF_CLICK_CHOOSES)
    rf_point_confine (config, get_frame (&dialog, 0));

  dialog.settings = rf_settings_new (command, config, image, on_changed, &dialog);
  parts->window = rf_window_new (parts);
  build (&dialog);
  rf_state_restore_window (state, command, GTK_WINDOW (parts->window), image, parts->view);
  gtk_widget_show (parts->window);
  start_worker (&dialog);

  outcome = converse (&dialog);

  rf_settings_free (dialog.settings);
  rf_state_keep_window (state, command, GTK_WINDOW (parts->window), image, parts->view);
  gtk_widget_hide (parts->window);
  stop_worker (&dialog);
  g_clear_pointer (&dialog.coloring, rf_coloring_free);
  gtk_widget_destroy (parts->window);
  g_clear_pointer (&dialog.measuring, rf_measuring_free);
  gdk_display_flush (gdk_display_get_default ());
  rf_state_save (state);

  return outcome;
}
