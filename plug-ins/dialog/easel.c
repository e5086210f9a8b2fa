#include "apply.h"
#include "easel.h"
#include "gimp/config.h"
#include "points.h"
#include "run/gestures.h"
#include "scribbles.h"
#include "seeds.h"
#include "state.h"
#include "swatches.h"

#define BRUSH_SIZE 6.0

struct RfEasel
{
  RfDesk     *desk;
  gboolean    takes_seeds;
  RfSwatches *swatches;
  GtkWidget  *undo, *redo, *clear;
  GtkWidget  *leak, *brush, *keep; /* one for seeds, the other for scribbles */

  /* The marks are the seeds as a string, or the scribbles. */
  GVariant *marks, *applied;
  GQueue    undone, done; /* earlier marks, the nearest first */
  gboolean  is_writing;   /* to the config */
  gboolean  was_plain;    /* the paint was a color */
};

static GVariant *
wrap_seeds (gchar *seeds)
{
  return g_variant_ref_sink (g_variant_new_take_string (seeds));
}

static GVariant *
no_marks (const RfEasel *easel)
{
  return easel->takes_seeds ? wrap_seeds (g_strdup ("")) : rf_scribbles_new ();
}

static const gchar *
get_seeds (const RfEasel *easel)
{
  return g_variant_get_string (easel->marks, NULL);
}

gboolean
rf_easel_is_empty (RfEasel *easel)
{
  return easel->takes_seeds ? ! *get_seeds (easel) : g_variant_n_children (easel->marks) == 0;
}

static void
forget (GQueue *history)
{
  g_queue_clear_full (history, (GDestroyNotify) g_variant_unref);
}

static void
update_buttons (RfEasel *easel)
{
  gtk_widget_set_sensitive (easel->undo, easel->done.length > 0);
  gtk_widget_set_sensitive (easel->redo, easel->undone.length > 0);
  gtk_widget_set_sensitive (easel->clear, ! rf_easel_is_empty (easel));
  gtk_widget_queue_draw (rf_view_get_widget (easel->desk->view));
}

/* Takes @marks, and puts the present ones in @history. */
static void
go_to (RfEasel *easel, GVariant *marks, GQueue *history)
{
  g_queue_push_head (history, easel->marks);
  easel->marks = marks;

  easel->is_writing = TRUE;
  if (easel->takes_seeds)
    rf_seeds_set (easel->desk->config, get_seeds (easel));
  easel->is_writing = FALSE;
  update_buttons (easel);
}

static void
change (RfEasel *easel, GVariant *marks)
{
  forget (&easel->undone);
  go_to (easel, marks, &easel->done);
}

static void
step (RfEasel *easel, GQueue *from, GQueue *to)
{
  if (from->length == 0 || ! easel->desk->worker)
    return;

  go_to (easel, g_queue_pop_head (from), to);
  rf_worker_redo_call (easel->desk->worker);
}

static void
undo (RfEasel *easel)
{
  step (easel, &easel->done, &easel->undone);
}

static void
redo (RfEasel *easel)
{
  step (easel, &easel->undone, &easel->done);
}

static void
clear (RfEasel *easel)
{
  if (! easel->desk->worker)
    return;

  change (easel, no_marks (easel));
  rf_worker_redo_call (easel->desk->worker);
}

static void
on_chosen (GeglColor *color, gboolean is_foreground, gpointer data)
{
  RfEasel *easel = data;

  if (easel->takes_seeds && ! is_foreground)
    g_object_set (easel->desk->config, "color", color, "paint", "color", NULL);
  else if (easel->takes_seeds && easel->was_plain)
    g_object_set (easel->desk->config, "paint", "foreground", NULL);
}

/* Returns whether the paint is a color. */
static gboolean
follow_paint (RfEasel *easel)
{
  g_autoptr (RfColor) color = rf_config_get_plain_color (easel->desk->config);

  if (color)
    rf_swatches_show (easel->swatches, color);

  return color != NULL;
}

gboolean
rf_easel_notice (RfEasel *easel, const gchar *name)
{
  gboolean was_plain = easel->was_plain;

  if (easel->is_writing || ! easel->takes_seeds)
    return ! easel->is_writing;

  if (g_str_equal (name, "paint") || g_str_equal (name, "color"))
    {
      easel->was_plain = follow_paint (easel);

      return ! (was_plain && easel->was_plain && rf_seeds_have_colors (get_seeds (easel)));
    }

  /* Seeds may also be typed, or come with saved settings. Reset leaves only the default point. */
  if (g_strv_contains ((const gchar *const[]) { "x", "y", "more-seeds", NULL }, name) ||
      (g_str_equal (name, RF_STARTED) && g_str_equal (get_seeds (easel), "0,0")))
    {
      g_variant_unref (easel->marks);
      easel->marks = g_str_equal (name, RF_STARTED)
                       ? no_marks (easel)
                       : wrap_seeds (rf_seeds_get (easel->desk->config));
      update_buttons (easel);
    }

  return TRUE;
}

static void
add_seeds (RfEasel *easel, const GArray *points)
{
  g_autoptr (RfColor) color = rf_config_get_plain_color (easel->desk->config);

  if (points->len == 0)
    return;

  change (easel, wrap_seeds (rf_seeds_add (get_seeds (easel), points, color)));
  rf_worker_add_seeds (easel->desk->worker, points->len);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (easel->desk->window), GTK_RESPONSE_OK, TRUE);
  if (color)
    rf_swatches_note_use (easel->swatches);
}

static void
remove_seeds (RfEasel *easel, const GArray *points, FillTask *task, const RfSheet *sheet)
{
  g_autofree gchar *rest = rf_seeds_remove (get_seeds (easel), points, task, sheet);

  if (g_str_equal (rest, get_seeds (easel)))
    return;

  change (easel, wrap_seeds (g_steal_pointer (&rest)));
  rf_worker_redo_call (easel->desk->worker);
}

static void
find_leak (RfEasel *easel, FillPoint goal, FillTask *task, const RfSheet *sheet)
{
  FillPoint opening;
  gint      gap = rf_seeds_find_way (get_seeds (easel), goal, task, sheet, &opening);

  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (easel->leak), FALSE);
  if (gap > 0)
    rf_status_show_leak (&easel->desk->status, opening, gap);
  else
    rf_status_say (&easel->desk->status,
                   gap == 0 ? _("No fill gets there.")
                            : _("The way there is too wide to close as a gap."), TRUE);
}

/* All but a plain click must look at the picture. The worker's pixels are its thread's own. */
static void
take_seeds (RfEasel *easel, const RfGesture *gesture)
{
  const RfDesk *desk = easel->desk;
  gboolean      seeks_leak = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (easel->leak));
  gboolean      removes = (gesture->modifiers & GDK_SHIFT_MASK) != 0;
  g_autoptr (RfScene) scene = rf_scene_new (desk->image, NULL);
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (RfCall) call = NULL;
  g_autoptr (GArray) points = NULL;
  g_autoptr (GError) error = NULL;

  if ((seeks_leak || removes || gesture->n_points > 1) &&
      ! (call = rf_call_new (desk->command, scene, desk->drawables, desk->config, NULL)))
    {
      rf_worker_redo_call (desk->worker);
      return;
    }

  points =
    gesture->n_points > 1
      ? fill_trace_areas (task, &call->sheets->values.recipe, &call->sheets->sources,
                          gesture->points, gesture->n_points)
      : g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (FillPoint)), gesture->points, 1);

  if (! fill_task_check (task, &error))
    rf_status_say (&easel->desk->status, error->message, TRUE);
  else if (seeks_leak)
    find_leak (easel, gesture->points[0], task, call->sheets);
  else if (removes)
    remove_seeds (easel, points, task, call->sheets);
  else
    add_seeds (easel, points);
}

void
rf_easel_load_seeds (RfEasel *easel)
{
  g_autoptr (GError) error = NULL;
  gchar *seeds =
    rf_seeds_load (GTK_WINDOW (easel->desk->window), easel->desk->image, get_seeds (easel), &error);

  if (seeds)
    change (easel, wrap_seeds (seeds));
  if (seeds && easel->desk->worker)
    rf_worker_redo_call (easel->desk->worker);

  /* The status line is about to be rewritten, as the window comes back to the front. */
  if (error)
    {
      GtkWidget *box =
        gtk_message_dialog_new (GTK_WINDOW (easel->desk->window), GTK_DIALOG_MODAL,
                                GTK_MESSAGE_ERROR, GTK_BUTTONS_CLOSE, "%s", error->message);

      gtk_dialog_run (GTK_DIALOG (box));
      gtk_widget_destroy (box);
    }
}

static GVariant *
with_stroke (RfEasel *easel, const RfGesture *stroke, FillRect *area)
{
  g_autoptr (RfColor) color =
    stroke->modifiers & GDK_SHIFT_MASK ? NULL : rf_swatches_get_color (easel->swatches);

  return rf_scribbles_add (easel->marks, stroke, color,
                           gtk_spin_button_get_value (GTK_SPIN_BUTTON (easel->brush)) / 2.0,
                           rf_view_get_zoom (easel->desk->view), area);
}

void
rf_easel_use_color (RfEasel *easel, GeglColor *color)
{
  rf_swatches_show (easel->swatches, color);
  on_chosen (color, FALSE, easel);
}

void
rf_easel_take (RfEasel *easel, const RfGesture *gesture)
{
  FillRect frame = rf_view_get_frame (easel->desk->view), area;

  if (gesture->modifiers & GDK_CONTROL_MASK)
    {
      rf_worker_pick (easel->desk->worker, gesture->points[gesture->n_points - 1]);
    }
  else if (easel->takes_seeds)
    {
      take_seeds (easel, gesture);
    }
  else
    {
      change (easel, with_stroke (easel, gesture, &area));
      rf_worker_add_scribbles (easel->desk->worker, (FillRect) { area.x - frame.x, area.y - frame.y,
                                                                 area.width, area.height });
      rf_swatches_note_use (easel->swatches);
    }
}

void
rf_easel_draw (RfEasel *easel, const RfGesture *drag, cairo_t *cr)
{
  FillRect area;
  g_autoptr (GVariant) shown = NULL;

  if (! easel->takes_seeds)
    {
      shown = drag->n_points > 0 && ! (drag->modifiers & GDK_CONTROL_MASK)
                ? with_stroke (easel, drag, &area)
                : g_variant_ref (easel->marks);
      rf_scribbles_draw (shown, easel->desk->view, cr);
      return;
    }

  for (gsize i = 0; i < drag->n_points; i++)
    {
      gdouble x = drag->points[i].x + 0.5, y = drag->points[i].y + 0.5;

      rf_view_locate (easel->desk->view, &x, &y);
      cairo_line_to (cr, x, y);
    }
  rf_stroke_mark (cr, 1.0, 1.0, 1.0);
}

void
rf_easel_prepare (RfEasel *easel, RfCall *call)
{
  if (! easel->takes_seeds && ! rf_easel_is_empty (easel))
    rf_scribbles_lend (easel->marks, call);
}

gboolean
rf_easel_apply (RfEasel *easel)
{
  if (! (easel->takes_seeds
           ? rf_apply (easel->desk)
           : rf_apply_scribbles (easel->desk, easel->marks,
                                 gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (easel->keep)))))
    return FALSE;

  g_clear_pointer (&easel->applied, g_variant_unref);
  easel->applied = g_variant_ref (easel->marks);
  change (easel, no_marks (easel));
  forget (&easel->done);
  update_buttons (easel);

  return TRUE;
}

void
rf_easel_recall (RfEasel *easel)
{
  if (easel->applied)
    change (easel, g_variant_ref (easel->applied));
}

static gboolean
on_key_press (GtkWidget *window, GdkEventKey *event, RfEasel *easel)
{
  guint key = gdk_keyval_to_lower (event->keyval);

  if (! (event->state & GDK_CONTROL_MASK) || (key != GDK_KEY_z && key != GDK_KEY_y))
    return GDK_EVENT_PROPAGATE;

  (key == GDK_KEY_y || event->state & GDK_SHIFT_MASK ? redo : undo) (easel);

  return GDK_EVENT_STOP;
}

static GtkWidget *
add_button (RfEasel *easel, GtkWidget *bar, const gchar *icon, const gchar *tip,
            void (*action) (RfEasel *easel))
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon, GTK_ICON_SIZE_MENU);

  gtk_widget_set_tooltip_text (button, tip);
  gtk_widget_set_focus_on_click (button, FALSE);
  atk_object_set_name (gtk_widget_get_accessible (button), tip);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (action), easel);
  gtk_container_add (GTK_CONTAINER (bar), button);

  return button;
}

RfEasel *
rf_easel_new (RfDesk *desk, GtkWidget *bar)
{
  RfEasel   *easel = g_new0 (RfEasel, 1);
  GtkWidget *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);

  easel->desk = desk;
  easel->takes_seeds = desk->command->click == RF_CLICK_SEEDS;
  easel->marks = no_marks (easel);
  easel->swatches = rf_swatches_new (desk->state, on_chosen, easel);
  easel->undo = add_button (easel, buttons, GIMP_ICON_EDIT_UNDO, _("Undo (Ctrl+Z)"), undo);
  easel->redo = add_button (easel, buttons, GIMP_ICON_EDIT_REDO, _("Redo (Ctrl+Shift+Z)"), redo);
  easel->clear = add_button (easel, buttons, GIMP_ICON_EDIT_CLEAR, _("Clear"), clear);
  gtk_container_add (GTK_CONTAINER (bar), buttons);

  if (easel->takes_seeds)
    {
      easel->was_plain = follow_paint (easel);
      easel->leak =
        g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label",
                      _("Find leak"), "focus-on-click", FALSE, "tooltip-text",
                        _("Press this, then click a place that should have stayed empty"), NULL);
      gtk_container_add (GTK_CONTAINER (bar), easel->leak);
    }
  else
    {
      easel->brush = gtk_spin_button_new_with_range (2.0, 60.0, 2.0);
      gtk_spin_button_set_value (GTK_SPIN_BUTTON (easel->brush), BRUSH_SIZE);
      gtk_widget_set_tooltip_text (easel->brush, _("Brush size, in pixels of the screen"));
      atk_object_set_name (gtk_widget_get_accessible (easel->brush),
                           _("Brush size, in pixels of the screen"));
      gtk_widget_set_valign (easel->brush, GTK_ALIGN_CENTER);
      gtk_container_add (GTK_CONTAINER (bar), easel->brush);
      easel->keep = g_object_new (
        GTK_TYPE_CHECK_BUTTON, "label",
        _("Keep scribbles"), "tooltip-text",
          _("Keep what you scribble here as a hidden layer, to edit later"), "active",
            ! g_key_file_get_boolean (desk->state, RF_SHARED_STATE, "drop-scribbles", NULL), NULL);
      gtk_container_add (GTK_CONTAINER (desk->status.widget), easel->keep);
    }

  update_buttons (easel);
  g_signal_connect (desk->window, "key-press-event", G_CALLBACK (on_key_press), easel);

  return easel;
}

GtkWidget *
rf_easel_get_swatches (RfEasel *easel)
{
  return rf_swatches_get_widget (easel->swatches);
}

void
rf_easel_free (RfEasel *easel)
{
  if (easel->keep)
    g_key_file_set_boolean (easel->desk->state, RF_SHARED_STATE, "drop-scribbles",
                            ! gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (easel->keep)));

  forget (&easel->done);
  forget (&easel->undone);
  g_clear_pointer (&easel->applied, g_variant_unref);
  g_variant_unref (easel->marks);
  g_free (easel);
}
