#include "dialog/preview/marks.h"

#include "dialog/preview/points.h"
#include "objects/objects.h"

#define DOT_RADIUS 2.5

static const gchar *const names[] = {
  [FILL_MARKS_OBJECT] = "object-seeds", [FILL_MARKS_BACKGROUND] = "background-seeds"
};

struct RfMarks
{
  RfDialogParts *parts;
  GtkWidget     *tools[2], *undo;
  GPtrArray     *earlier; /* before each gesture, the text of both arguments */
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
  g_auto (GStrv) texts =
    marks->earlier->len ? g_ptr_array_steal_index (marks->earlier, marks->earlier->len - 1) : NULL;

  if (texts)
    g_object_set (marks->parts->config, names[0], texts[0], names[1], texts[1], NULL);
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
  const gchar *tips[] = { _("Click what was missed. Two clicks in one object part it, and a stroke from one to another joins them. Shift-click does the same."),
                            _("Click what is no object. A stroke across an object cuts it. Ctrl+Shift-click does the same.") };
  RfMarks     *marks = g_new0 (RfMarks, 1);

  marks->parts = parts;
  marks->earlier = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  g_object_set_data_full (G_OBJECT (bar), "marks", marks, marks_free);
  gtk_container_add (GTK_CONTAINER (bar), gtk_label_new (_("Mark as:")));

  for (gint kind = 0; kind < 2; kind++)
    {
      marks->tools[kind] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", labels[kind],
                                         "tooltip-text", tips[kind], "focus-on-click", FALSE, NULL);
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
append_stroke (GString *text, const RfGesture *gesture, FillRect frame)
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
            g_string_append_printf (text, "%s%d,%d", text->len ? " " : "", x, y);
        }
    }
}

gboolean
rf_marks_take (RfMarks *marks, const RfGesture *gesture)
{
  gint kind = get_tool (marks);
  g_autoptr (GString) text = NULL;
  gchar **texts;

  if (gesture->modifiers & GDK_SHIFT_MASK)
    kind = gesture->modifiers & RF_PRIMARY_MASK ? FILL_MARKS_BACKGROUND : FILL_MARKS_OBJECT;
  if (kind < 0)
    return FALSE;

  texts = g_new0 (gchar *, 3);
  g_object_get (marks->parts->config, names[0], &texts[0], names[1], &texts[1], NULL);
  g_ptr_array_add (marks->earlier, texts);
  gtk_widget_set_sensitive (marks->undo, TRUE);

  text = g_string_new (texts[kind]);
  append_stroke (text, gesture, rf_view_get_frame (marks->parts->view));
  g_object_set (marks->parts->config, names[kind], text->str, NULL);

  return TRUE;
}

static void
draw_points (RfView *view, FillMarks points, gboolean is_one_stroke, gint kind, cairo_t *cr)
{
  for (gsize first = 0, end; first < points.n_points; first = end)
    {
      end =
        is_one_stroke ? points.n_points : first + fill_marks_get_stroke (points, first).n_points;
      cairo_new_sub_path (cr);
      for (gsize i = first; i < end; i++)
        {
          gdouble x = points.points[i].x + 0.5, y = points.points[i].y + 0.5;

          rf_view_locate (view, &x, &y);
          if (end == first + 1)
            cairo_arc (cr, x, y, DOT_RADIUS, 0.0, 2.0 * G_PI);
          else
            cairo_line_to (cr, x, y);
        }
    }

  if (kind == FILL_MARKS_OBJECT)
    rf_stroke_mark (cr, 0.0, 1.0, 0.0);
  else
    rf_stroke_mark (cr, 1.0, 0.2, 0.2);
}

void
rf_marks_draw (RfMarks *marks, const RfGesture *drag, cairo_t *cr)
{
  for (gint kind = 0; kind < 2; kind++)
    {
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autofree gchar *text = NULL;
      FillMarks         points;

      g_object_get (marks->parts->config, names[kind], &text, NULL);
      points = fill_parse_marks (task, names[kind], text);
      draw_points (marks->parts->view, points, FALSE, kind, cr);
      g_free (points.points);
    }

  if (get_tool (marks) >= 0)
    draw_points (marks->parts->view, (FillMarks) { (FillPoint *) drag->points, drag->n_points },
                 TRUE, get_tool (marks), cr);
}
