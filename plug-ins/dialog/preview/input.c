#include <math.h>

#include "dialog/preview/input.h"
#include "dialog/preview/points.h"

#define CLICK_SLACK 4.0 /* a press that moves further than this is a drag */
#define KEY_STEP    12.0
#define CURSOR_SIZE 8.0

struct RfInput
{
  RfView       *view;
  GtkWidget    *widget;
  gboolean      takes_drags;
  RfGestureFunc func;
  gpointer      data;

  gboolean        is_pressed, is_dragging, is_panning, holds_space, is_over;
  gdouble         last_x, last_y;
  GArray         *points;
  GdkModifierType modifiers;

  gboolean has_cursor; /* the arrow keys' cursor is shown, at @last_x and @last_y */
};

static void
input_free (gpointer data)
{
  g_array_unref (((RfInput *) data)->points);
  g_free (data);
}

static void
add_point (RfInput *input)
{
  FillPoint point = rf_view_get_point (input->view, input->last_x, input->last_y);

  g_array_append_val (input->points, point);
}

static void
finish (RfInput *input)
{
  RfGesture gesture = { (gpointer) input->points->data, input->points->len, input->modifiers };

  if (gesture.n_points > 1 ||
      fill_rect_contains (rf_view_get_frame (input->view), gesture.points->x, gesture.points->y))
    input->func (&gesture, input->data);
}

static void
begin (RfInput *input, guint modifiers)
{
  input->modifiers = (GdkModifierType) modifiers;
  g_array_set_size (input->points, 0);
  add_point (input);
}

static gboolean
on_press (GtkWidget *widget, GdkEventButton *event, RfInput *input)
{
  if (event->type != GDK_BUTTON_PRESS)
    return GDK_EVENT_STOP;

  gtk_widget_grab_focus (widget);
  input->is_pressed = event->button != GDK_BUTTON_SECONDARY;
  input->is_dragging = input->is_panning = event->button == GDK_BUTTON_MIDDLE || input->holds_space;
  input->has_cursor = FALSE;
  input->last_x = event->x;
  input->last_y = event->y;
  begin (input, event->state);

  return GDK_EVENT_STOP;
}

static gboolean
on_motion (GtkWidget *widget, GdkEventMotion *event, RfInput *input)
{
  gdouble dx = event->x - input->last_x, dy = event->y - input->last_y;

  if (input->is_pressed ? ! input->is_dragging && hypot (dx, dy) <= CLICK_SLACK : input->has_cursor)
    return GDK_EVENT_PROPAGATE;

  input->last_x = event->x;
  input->last_y = event->y;
  input->is_dragging = input->is_pressed;
  input->is_panning |= input->is_pressed && ! input->takes_drags;

  if (input->holds_space || (input->is_pressed && input->is_panning))
    {
      rf_view_pan (input->view, dx, dy);
    }
  else if (input->is_pressed)
    {
      add_point (input);
      gtk_widget_queue_draw (widget);
    }

  return GDK_EVENT_STOP;
}

static gboolean
on_release (GtkWidget *widget, GdkEventButton *event, RfInput *input)
{
  gboolean is_gesture = input->is_pressed && ! input->is_panning;

  input->is_pressed = FALSE;
  if (is_gesture)
    finish (input);
  gtk_widget_queue_draw (widget);

  return GDK_EVENT_STOP;
}

static gboolean
on_crossing (GtkWidget *widget, GdkEventCrossing *event, RfInput *input)
{
  input->is_over = event->type == GDK_ENTER_NOTIFY;

  return GDK_EVENT_PROPAGATE;
}

static gboolean
on_scroll (GtkWidget *widget, GdkEventScroll *event, RfInput *input)
{
  gdouble steps = (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);

  rf_view_zoom_by (input->view, event->direction == GDK_SCROLL_SMOOTH ? -event->delta_y : steps,
                   event->x, event->y);

  return GDK_EVENT_STOP;
}

/* Moves the arrow keys' cursor. It starts in the middle of the view, and pans the picture when it
 * reaches an edge. */
static void
move_cursor (RfInput *input, gdouble dx, gdouble dy)
{
  gdouble width = gtk_widget_get_allocated_width (input->widget),
          height = gtk_widget_get_allocated_height (input->widget);
  gdouble x = (input->has_cursor ? input->last_x : floor (width / 2.0)) + dx;
  gdouble y = (input->has_cursor ? input->last_y : floor (height / 2.0)) + dy;

  input->has_cursor = TRUE;
  input->last_x = CLAMP (x, 0.0, width - 1.0);
  input->last_y = CLAMP (y, 0.0, height - 1.0);
  rf_view_pan (input->view, input->last_x - x, input->last_y - y);
}

static gboolean
on_key_press (GtkWindow *window, GdkEventKey *event, RfInput *input)
{
  guint    key = event->keyval;
  gboolean has_focus = gtk_widget_is_focus (input->widget);
  gdouble  step = event->state & GDK_SHIFT_MASK ? 1.0 : KEY_STEP;

  if (key == GDK_KEY_space && (has_focus || input->is_over))
    {
      input->holds_space = TRUE;
      input->has_cursor = FALSE;
    }
  else if (has_focus && key >= GDK_KEY_Left && key <= GDK_KEY_Down)
    {
      move_cursor (input, step * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left)),
                   step * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up)));
    }
  else if (has_focus && input->has_cursor && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter))
    {
      begin (input, event->state);
      finish (input);
    }
  else
    {
      return ! GTK_IS_EDITABLE (gtk_window_get_focus (window)) &&
             rf_view_zoom_by_key (input->view, key);
    }

  return GDK_EVENT_STOP;
}

/* Losing the focus counts as releasing Space, since the release would go to another window. */
static gboolean
on_key_lost (GtkWindow *window, GdkEvent *event, RfInput *input)
{
  if (event->type != GDK_KEY_RELEASE || event->key.keyval == GDK_KEY_space)
    input->holds_space = FALSE;

  return GDK_EVENT_PROPAGATE;
}

static gboolean
on_draw (GtkWidget *widget, cairo_t *cr, RfInput *input)
{
  if (input->has_cursor && gtk_widget_is_focus (widget))
    {
      cairo_move_to (cr, input->last_x - CURSOR_SIZE, input->last_y);
      cairo_rel_line_to (cr, 2.0 * CURSOR_SIZE, 0.0);
      cairo_rel_move_to (cr, -CURSOR_SIZE, -CURSOR_SIZE);
      cairo_rel_line_to (cr, 0.0, 2.0 * CURSOR_SIZE);
      rf_stroke_mark (cr, 1.0, 1.0, 1.0);
    }
  if (gtk_widget_has_visible_focus (widget))
    gtk_render_focus (gtk_widget_get_style_context (widget), cr, 0, 0,
                      gtk_widget_get_allocated_width (widget),
                      gtk_widget_get_allocated_height (widget));

  return GDK_EVENT_PROPAGATE;
}

void
rf_input_set_takes_drags (RfInput *input, gboolean takes_drags)
{
  input->takes_drags = takes_drags;
}

RfGesture
rf_input_get_drag (RfInput *input)
{
  return (RfGesture) { (gpointer) input->points->data,
                       input->is_pressed && input->is_dragging && ! input->is_panning
                         ? input->points->len
                         : 0,
                       input->modifiers };
}

RfInput *
rf_input_new (RfView *view, gboolean takes_drags, RfGestureFunc func, gpointer data)
{
  RfInput   *input = g_new (RfInput, 1);
  GtkWidget *widget = rf_view_get_widget (view), *window = gtk_widget_get_toplevel (widget);

  *input = (RfInput) { view, widget, takes_drags,
                       func, data,   .points = g_array_new (FALSE, FALSE, sizeof (FillPoint)) };
  g_object_set_data_full (G_OBJECT (widget), "input", input, input_free);

  gtk_widget_set_can_focus (widget, TRUE);
  gtk_widget_add_events (widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                   GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK |
                                   GDK_SMOOTH_SCROLL_MASK | GDK_ENTER_NOTIFY_MASK |
                                   GDK_LEAVE_NOTIFY_MASK);
  g_signal_connect (widget, "draw", G_CALLBACK (on_draw), input);
  g_signal_connect (widget, "button-press-event", G_CALLBACK (on_press), input);
  g_signal_connect (widget, "motion-notify-event", G_CALLBACK (on_motion), input);
  g_signal_connect (widget, "button-release-event", G_CALLBACK (on_release), input);
  g_signal_connect (widget, "scroll-event", G_CALLBACK (on_scroll), input);
  g_signal_connect (widget, "enter-notify-event", G_CALLBACK (on_crossing), input);
  g_signal_connect (widget, "leave-notify-event", G_CALLBACK (on_crossing), input);
  g_signal_connect (window, "key-press-event", G_CALLBACK (on_key_press), input);
  g_signal_connect (window, "key-release-event", G_CALLBACK (on_key_lost), input);
  g_signal_connect (window, "focus-out-event", G_CALLBACK (on_key_lost), input);

  return input;
}
