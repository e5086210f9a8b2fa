#include "dialog/preview/marks.h"

#include "dialog/preview/points.h"
#include "marks/marks.h"

#define DOT_RADIUS 2.5

enum
{
  OBJECT,
  BACKGROUND
};

struct RfMarks
{
  RfDialogParts *parts;
  GtkWidget     *tools[2], *undo;
  GPtrArray     *earlier; /* before each gesture, the text of the marks */
};

/* -1 if neither tool is pressed. */
static gint
get_tool (const RfMarks *marks)
{
  for (gint kind = 0; kind < 2; kind++)
    if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (marks->tools[kind])))
      return kind;

  return -1;
}

static void
on_toggled (GtkToggleButton *button, RfMarks *marks)
{
  if (gtk_toggle_button_get_active (button))
    gtk_toggle_button_set_active (
      GTK_TOGGLE_BUTTON (marks->tools[GTK_WIDGET (button) == marks->tools[0]]), FALSE);
  rf_input_set_takes_drags (marks->parts->input, get_tool (marks) >= 0);
}

static void
undo (RfMarks *marks)
{
  g_autofree gchar *text =
    marks->earlier->len ? g_ptr_array_steal_index (marks->earlier, marks->earlier->len - 1) : NULL;

  if (text)
    g_object_set (marks->parts->config, "marks", text, NULL);
  gtk_widget_set_sensitive (marks->undo, marks->earlier->len > 0);
}

static gboolean
on_key_press (GtkWidget *window, GdkEventKey *event, RfMarks *marks)
{
  if (! (event->state & RF_PRIMARY_MASK) || gdk_keyval_to_lower (event->keyval) != GDK_KEY_z)
    return GDK_EVENT_PROPAGATE;

  undo (marks);

  return GDK_EVENT_STOP;
}

static void
marks_free (gpointer data)
{
  g_ptr_array_unref (((RfMarks *) data)->earlier);
  g_free (data);
}

RfMarks *
rf_marks_new (RfDialogParts *parts, GtkWidget *bar)
{
  const gchar *labels[] = { C_("mark", "Object"), C_("mark", "Background") };
  const gchar *tips[] = {
    _("Click or draw on what was missed. Shift-click does the same."),
      _("Click or draw on what is no object. Ctrl+Shift-click does the same."),
        _("Click an object that was missed, or draw from one to another to join them. Shift-click does the same."),
          _("Click what is no object, or draw across one to part it. Ctrl+Shift-click does the same.") };
  RfMarks *marks = g_new0 (RfMarks, 1);

  marks->parts = parts;
  marks->earlier = g_ptr_array_new_with_free_func (g_free);
  g_object_set_data_full (G_OBJECT (bar), "marks", marks, marks_free);
  gtk_container_add (GTK_CONTAINER (bar), gtk_label_new (_("Mark as:")));

  for (gint kind = 0; kind < 2; kind++)
    {
      marks->tools[kind] =
        g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", labels[kind], "tooltip-text",
                      tips[kind + 2 * parts->command->has_table], "focus-on-click", FALSE, NULL);
      g_signal_connect (marks->tools[kind], "toggled", G_CALLBACK (on_toggled), marks);
      gtk_container_add (GTK_CONTAINER (bar), marks->tools[kind]);
    }

  marks->undo = gtk_button_new_from_icon_name (GIMP_ICON_EDIT_UNDO, GTK_ICON_SIZE_MENU);
  g_object_set (marks->undo, "tooltip-text",
                _("Undo (Ctrl+Z)"), "sensitive", FALSE, "focus-on-click", FALSE, NULL);
  atk_object_set_name (gtk_widget_get_accessible (marks->undo), _("Undo (Ctrl+Z)"));
  g_signal_connect_swapped (marks->undo, "clicked", G_CALLBACK (undo), marks);
  g_signal_connect (parts->window, "key-press-event", G_CALLBACK (on_key_press), marks);
  gtk_container_add (GTK_CONTAINER (bar), marks->undo);

  return marks;
}

/* Appends every pixel along the gesture that lies within @frame, because points count as one stroke
 * only if each is next to the one before. */
static void
append_stroke (GString *text, const RfGesture *gesture, gint kind, FillRect frame)
{
  for (gsize i = 0; i < gesture->n_points; i++)
    {
      FillPoint from = gesture->points[i - (i > 0)], to = gesture->points[i];
      gint      steps = MAX (MAX (ABS (to.x - from.x), ABS (to.y - from.y)), 1);

      for (gint step = 1; step <= steps; step++)
        {
          gint x = from.x + (to.x - from.x) * step / steps,
               y = from.y + (to.y - from.y) * step / steps;

          if (fill_rect_contains (frame, x, y))
            g_string_append_printf (text, "%s%d,%d=%s", text->len ? " " : "", x, y,
                                    kind == OBJECT ? "object" : "background");
        }
    }
}

gboolean
rf_marks_take (RfMarks *marks, const RfGesture *gesture)
{
  gint kind = get_tool (marks);
  g_autoptr (GString) text = NULL;
  gchar *before;

  if (gesture->modifiers & GDK_SHIFT_MASK)
    kind = gesture->modifiers & RF_PRIMARY_MASK ? BACKGROUND : OBJECT;
  if (kind < 0)
    return FALSE;

  g_object_get (marks->parts->config, "marks", &before, NULL);
  g_ptr_array_add (marks->earlier, before);
  gtk_widget_set_sensitive (marks->undo, TRUE);

  text = g_string_new (before);
  append_stroke (text, gesture, kind, rf_view_get_frame (marks->parts->view));
  g_object_set (marks->parts->config, "marks", text->str, NULL);

  return TRUE;
}

/* Adds a point to the path of a stroke that has @n_points. */
static void
add_point (RfView *view, FillPoint point, gsize n_points, cairo_t *cr)
{
  gdouble x = point.x + 0.5, y = point.y + 0.5;

  rf_view_locate (view, &x, &y);
  if (n_points == 1)
    cairo_arc (cr, x, y, DOT_RADIUS, 0.0, 2.0 * G_PI);
  else
    cairo_line_to (cr, x, y);
}

static void
stroke_path (gboolean is_object, cairo_t *cr)
{
  if (is_object)
    rf_stroke_mark (cr, 0.0, 1.0, 0.0);
  else
    rf_stroke_mark (cr, 1.0, 0.2, 0.2);
}

void
rf_marks_draw (RfMarks *marks, const RfGesture *drag, cairo_t *cr)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autofree gchar *text = NULL;
  g_auto (FillList) made = { 0 };

  g_object_get (marks->parts->config, "marks", &text, NULL);
  made = fill_marks_parse (task, text);
  for (gsize first = 0, n; first < made.length; first += n)
    {
      const FillMark *stroke = &fill_list_at (&made, FillMark, first);

      n = fill_marks_get_stroke (&made, first);
      cairo_new_path (cr);
      for (gsize i = 0; i < n; i++)
        add_point (marks->parts->view, stroke[i].point, n, cr);
      stroke_path (stroke->is_object, cr);
    }

  for (gsize i = 0; i < drag->n_points && get_tool (marks) >= 0; i++)
    add_point (marks->parts->view, drag->points[i], drag->n_points, cr);
  stroke_path (get_tool (marks) == OBJECT, cr);
}
