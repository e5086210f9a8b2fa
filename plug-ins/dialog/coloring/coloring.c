/* What coloring by seeds and by scribbles share: the swatches, and undo. */

#include "dialog/coloring/tool.h"

gboolean
rf_coloring_is_empty (RfColoring *coloring)
{
  g_autoptr (GVariant) none = coloring->tool->new_marks ();

  return g_variant_get_size (coloring->marks) == g_variant_get_size (none);
}

static void
forget (GQueue *history)
{
  g_queue_clear_full (history, (GDestroyNotify) g_variant_unref);
}

static void
update_buttons (RfColoring *coloring)
{
  gtk_widget_set_sensitive (coloring->undo, coloring->done.length > 0);
  gtk_widget_set_sensitive (coloring->redo, coloring->undone.length > 0);
  gtk_widget_set_sensitive (coloring->clear, ! rf_coloring_is_empty (coloring));
  gtk_widget_queue_draw (rf_view_get_widget (coloring->parts->view));
}

/* Makes @marks the current ones, taking ownership, and pushes the previous ones onto @history. */
static void
go_to (RfColoring *coloring, GVariant *marks, GQueue *history)
{
  g_queue_push_head (history, coloring->marks);
  coloring->marks = marks;

  if (coloring->tool->marks_changed)
    coloring->tool->marks_changed (coloring);
  update_buttons (coloring);
}

void
rf_coloring_replace (RfColoring *coloring, GVariant *marks)
{
  g_variant_unref (coloring->marks);
  coloring->marks = marks;
  update_buttons (coloring);
}

void
rf_coloring_change (RfColoring *coloring, GVariant *marks)
{
  forget (&coloring->undone);
  go_to (coloring, marks, &coloring->done);
}

static void
step (RfColoring *coloring, GQueue *from, GQueue *to)
{
  rf_coloring_wait (coloring);
  if (from->length == 0 || ! coloring->parts->worker)
    return;

  go_to (coloring, g_queue_pop_head (from), to);
  rf_worker_redo_call (coloring->parts->worker);
}

static void
undo (RfColoring *coloring)
{
  step (coloring, &coloring->done, &coloring->undone);
}

static void
redo (RfColoring *coloring)
{
  step (coloring, &coloring->undone, &coloring->done);
}

static void
clear (RfColoring *coloring)
{
  rf_coloring_wait (coloring);
  if (! coloring->parts->worker)
    return;

  rf_coloring_change (coloring, coloring->tool->new_marks ());
  rf_worker_redo_call (coloring->parts->worker);
}

static void
on_chosen (GeglColor *color, gboolean is_foreground, gpointer data)
{
  RfColoring *coloring = data;

  if (coloring->tool->color_chosen)
    coloring->tool->color_chosen (coloring, color, is_foreground);
}

gboolean
rf_coloring_follow_config (RfColoring *coloring, const gchar *name)
{
  return ! coloring->tool->notice || coloring->tool->notice (coloring, name);
}

void
rf_coloring_use_color (RfColoring *coloring, GeglColor *color)
{
  rf_swatches_show (coloring->swatches, color);
  on_chosen (color, FALSE, coloring);
}

void
rf_coloring_take (RfColoring *coloring, const RfGesture *gesture)
{
  if (gesture->modifiers & RF_PRIMARY_MASK)
    rf_worker_pick (coloring->parts->worker, gesture->points[gesture->n_points - 1]);
  else
    coloring->tool->take (coloring, gesture);
}

void
rf_coloring_draw (RfColoring *coloring, const RfGesture *drag, cairo_t *cr)
{
  coloring->tool->draw (coloring, drag, cr);
}

void
rf_coloring_prepare (RfColoring *coloring, RfCall *call)
{
  if (coloring->tool->prepare)
    coloring->tool->prepare (coloring, call);
}

void
rf_coloring_wait (RfColoring *coloring)
{
  if (coloring->tool->wait)
    coloring->tool->wait (coloring);
}

gboolean
rf_coloring_apply (RfColoring *coloring)
{
  if (! coloring->tool->apply (coloring))
    return FALSE;

  g_clear_pointer (&coloring->applied, g_variant_unref);
  coloring->applied = g_variant_ref (coloring->marks);
  rf_coloring_change (coloring, coloring->tool->new_marks ());
  forget (&coloring->done);
  update_buttons (coloring);

  return TRUE;
}

void
rf_coloring_recall (RfColoring *coloring)
{
  if (coloring->applied)
    rf_coloring_change (coloring, g_variant_ref (coloring->applied));
}

static gboolean
on_key_press (GtkWidget *window, GdkEventKey *event, RfColoring *coloring)
{
  guint key = gdk_keyval_to_lower (event->keyval);

  if (! (event->state & RF_PRIMARY_MASK) || (key != GDK_KEY_z && key != GDK_KEY_y))
    return GDK_EVENT_PROPAGATE;

  (key == GDK_KEY_y || event->state & GDK_SHIFT_MASK ? redo : undo) (coloring);

  return GDK_EVENT_STOP;
}

static GtkWidget *
add_button (RfColoring *coloring, GtkWidget *bar, const gchar *icon, const gchar *tip,
            void (*action) (RfColoring *coloring))
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon, GTK_ICON_SIZE_MENU);

  gtk_widget_set_tooltip_text (button, tip);
  gtk_widget_set_focus_on_click (button, FALSE);
  atk_object_set_name (gtk_widget_get_accessible (button), tip);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (action), coloring);
  gtk_container_add (GTK_CONTAINER (bar), button);

  return button;
}

RfColoring *
rf_coloring_new (RfDialogParts *parts, const RfColoringTool *tool, GtkWidget *bar)
{
  RfColoring *coloring = g_new0 (RfColoring, 1);
  GtkWidget  *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);

  coloring->parts = parts;
  coloring->tool = tool;
  coloring->marks = coloring->tool->new_marks ();
  coloring->swatches = rf_swatches_new (parts->state, on_chosen, coloring);
  coloring->undo = add_button (coloring, buttons, GIMP_ICON_EDIT_UNDO, _("Undo (Ctrl+Z)"), undo);
  coloring->redo =
    add_button (coloring, buttons, GIMP_ICON_EDIT_REDO, _("Redo (Ctrl+Shift+Z)"), redo);
  coloring->clear = add_button (coloring, buttons, GIMP_ICON_EDIT_CLEAR, _("Clear"), clear);
  gtk_container_add (GTK_CONTAINER (bar), buttons);

  coloring->tool->start (coloring, bar);
  update_buttons (coloring);
  g_signal_connect (parts->window, "key-press-event", G_CALLBACK (on_key_press), coloring);

  return coloring;
}

GtkWidget *
rf_coloring_get_swatches (RfColoring *coloring)
{
  return rf_swatches_get_widget (coloring->swatches);
}

void
rf_coloring_free (RfColoring *coloring)
{
  coloring->tool->finish (coloring);
  forget (&coloring->done);
  forget (&coloring->undone);
  g_clear_pointer (&coloring->applied, g_variant_unref);
  g_variant_unref (coloring->marks);
  g_free (coloring);
}
