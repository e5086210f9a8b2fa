#include <math.h>

#include "dialog/preview/view.h"

#define MAX_ZOOM  64.0
#define ZOOM_STEP 1.5

typedef struct
{
  cairo_surface_t *surface;
  RfPatch          patch;
} Shown;

struct RfView
{
  GtkWidget         *widget;
  const RfViewCalls *calls;
  gpointer           data;
  FillRect           frame;

  gboolean fits;
  gdouble  zoom;
  gdouble  center_x, center_y; /* in the frame */
  Shown    whole, latest;      /* @whole is shown wherever @latest does not reach */
};

static void
view_free (gpointer data)
{
  RfView *view = data;

  cairo_surface_destroy (view->whole.surface);
  cairo_surface_destroy (view->latest.surface);
  g_free (view);
}

static gdouble
fitting_zoom (const RfView *view)
{
  gdouble across = (gdouble) gtk_widget_get_allocated_width (view->widget) / view->frame.width;
  gdouble down = (gdouble) gtk_widget_get_allocated_height (view->widget) / view->frame.height;

  return MIN (MIN (across, down), MAX_ZOOM);
}

static void
to_frame (const RfView *view, gdouble *x, gdouble *y)
{
  *x = view->center_x + (*x - gtk_widget_get_allocated_width (view->widget) / 2.0) / view->zoom;
  *y = view->center_y + (*y - gtk_widget_get_allocated_height (view->widget) / 2.0) / view->zoom;
}

void
rf_view_locate (RfView *view, gdouble *x, gdouble *y)
{
  *x = (*x - view->frame.x - view->center_x) * view->zoom +
       gtk_widget_get_allocated_width (view->widget) / 2.0;
  *y = (*y - view->frame.y - view->center_y) * view->zoom +
       gtk_widget_get_allocated_height (view->widget) / 2.0;
}

/* Limits the view's center so that the view stays on the frame, or centers the frame if it fits. */
static gdouble
confine (gdouble center, gdouble half_view, gint length)
{
  return 2.0 * half_view >= length ? length / 2.0 : CLAMP (center, half_view, length - half_view);
}

static void
settle (RfView *view)
{
  if (view->fits)
    view->zoom = fitting_zoom (view);

  view->center_x =
    confine (view->center_x, gtk_widget_get_allocated_width (view->widget) / 2.0 / view->zoom,
             view->frame.width);
  view->center_y =
    confine (view->center_y, gtk_widget_get_allocated_height (view->widget) / 2.0 / view->zoom,
             view->frame.height);

  gtk_widget_queue_draw (view->widget);
  view->calls->moved (view->data);
}

/* The point under (@x, @y) of the widget stays there. */
static void
zoom_at (RfView *view, gdouble zoom, gdouble x, gdouble y)
{
  gdouble before = view->zoom;

  to_frame (view, &x, &y);
  view->fits = FALSE;
  view->zoom = CLAMP (zoom, MIN (fitting_zoom (view), 1.0), MAX_ZOOM);
  view->center_x = x + (view->center_x - x) * before / view->zoom;
  view->center_y = y + (view->center_y - y) * before / view->zoom;
  settle (view);
}

static FillRect
all_blocks (const RfView *view)
{
  return (FillRect) { 0, 0, (view->frame.width + FILL_BLOCK - 1) / FILL_BLOCK,
                      (view->frame.height + FILL_BLOCK - 1) / FILL_BLOCK };
}

RfPatch
rf_view_get_wanted (RfView *view)
{
  gdouble left = 0.0, top = 0.0;
  gdouble right = gtk_widget_get_allocated_width (view->widget),
          bottom = gtk_widget_get_allocated_height (view->widget);
  gint     level = (gint) floor (-log2 (view->zoom * gtk_widget_get_scale_factor (view->widget)));
  FillRect seen;

  to_frame (view, &left, &top);
  to_frame (view, &right, &bottom);
  seen =
    (FillRect) { (gint) MAX (left / FILL_BLOCK, 0.0), (gint) MAX (top / FILL_BLOCK, 0.0), 0, 0 };
  seen.width = (gint) (right / FILL_BLOCK) + 1 - seen.x;
  seen.height = (gint) (bottom / FILL_BLOCK) + 1 - seen.y;

  return (RfPatch) { fill_rect_intersect (seen, all_blocks (view)),
                     CLAMP (level, 0, RF_MAX_LEVEL) };
}

static void
keep (Shown *shown, cairo_surface_t *surface, RfPatch patch)
{
  cairo_surface_destroy (shown->surface);
  *shown = (Shown) { cairo_surface_reference (surface), patch };
}

void
rf_view_show (RfView *view, cairo_surface_t *surface, RfPatch patch)
{
  FillRect all = all_blocks (view);

  keep (&view->latest, surface, patch);
  if (memcmp (&patch.blocks, &all, sizeof all) == 0)
    keep (&view->whole, surface, patch);

  gtk_widget_queue_draw (view->widget);
}

void
rf_view_show_part (RfView *view, cairo_surface_t *surface, RfPatch patch)
{
  RfPatch  shown = view->latest.patch;
  gint     side = FILL_BLOCK >> shown.level;
  cairo_t *cr;

  if (! view->latest.surface || patch.level != shown.level)
    return;

  cr = cairo_create (view->latest.surface);
  cairo_translate (cr, (patch.blocks.x - shown.blocks.x) * side,
                   (patch.blocks.y - shown.blocks.y) * side);
  cairo_rectangle (cr, 0, 0, patch.blocks.width * side, patch.blocks.height * side);
  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_fill (cr);
  cairo_destroy (cr);
  gtk_widget_queue_draw (view->widget);
}

static void
draw_shown (RfView *view, cairo_t *cr, const Shown *shown, cairo_pattern_t *checks)
{
  gdouble scale = view->zoom * (1 << shown->patch.level);
  gdouble x = view->frame.x + shown->patch.blocks.x * FILL_BLOCK;
  gdouble y = view->frame.y + shown->patch.blocks.y * FILL_BLOCK;

  if (! shown->surface)
    return;

  rf_view_locate (view, &x, &y);
  cairo_save (cr);
  cairo_rectangle (cr, x, y, shown->patch.blocks.width * FILL_BLOCK * view->zoom,
                   shown->patch.blocks.height * FILL_BLOCK * view->zoom);
  cairo_clip (cr);
  cairo_set_source (cr, checks);
  cairo_paint (cr);

  cairo_translate (cr, x, y);
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, shown->surface, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter (cairo_get_source (cr),
                            scale >= 2.0 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
  cairo_paint (cr);
  cairo_restore (cr);
}

static gboolean
on_draw (GtkWidget *widget, cairo_t *cr, RfView *view)
{
  g_autoptr (RfColor) light = gegl_color_new ("#e8e8e8");
  g_autoptr (RfColor) dark = gegl_color_new ("#c4c4c4");
  cairo_pattern_t *checks = gimp_cairo_checkerboard_create (cr, 8, light, dark);
  gdouble          x = view->frame.x, y = view->frame.y;

  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.25);
  cairo_paint (cr);

  rf_view_locate (view, &x, &y);
  cairo_save (cr);
  cairo_rectangle (cr, round (x), round (y), round (view->frame.width * view->zoom),
                   round (view->frame.height * view->zoom));
  cairo_clip (cr);
  if (view->whole.surface != view->latest.surface)
    draw_shown (view, cr, &view->whole, checks);
  draw_shown (view, cr, &view->latest, checks);
  cairo_restore (cr);
  cairo_pattern_destroy (checks);

  view->calls->draw_marks (view, cr, view->data);

  return GDK_EVENT_PROPAGATE;
}

void
rf_view_pan (RfView *view, gdouble dx, gdouble dy)
{
  view->center_x -= dx / view->zoom;
  view->center_y -= dy / view->zoom;
  settle (view);
}

void
rf_view_zoom_by (RfView *view, gdouble steps, gdouble x, gdouble y)
{
  zoom_at (view, view->zoom * pow (ZOOM_STEP, steps), x, y);
}

FillPoint
rf_view_get_point (RfView *view, gdouble x, gdouble y)
{
  x += 0.5;
  y += 0.5;
  to_frame (view, &x, &y);

  return (FillPoint) { (gint) floor (x) + view->frame.x, (gint) floor (y) + view->frame.y };
}

static void
on_realize (GtkWidget *widget)
{
  g_autoptr (GdkCursor) cursor =
    gdk_cursor_new_from_name (gtk_widget_get_display (widget), "crosshair");

  gdk_window_set_cursor (gtk_widget_get_window (widget), cursor);
}

static void
zoom_to (RfView *view, gdouble zoom)
{
  zoom_at (view, zoom, gtk_widget_get_allocated_width (view->widget) / 2.0,
           gtk_widget_get_allocated_height (view->widget) / 2.0);
}

static void
zoom_out (RfView *view)
{
  zoom_to (view, view->zoom / ZOOM_STEP);
}

static void
zoom_in (RfView *view)
{
  zoom_to (view, view->zoom * ZOOM_STEP);
}

static void
zoom_actual (RfView *view)
{
  zoom_to (view, 1.0);
}

static void
zoom_fit (RfView *view)
{
  view->fits = TRUE;
  settle (view);
}

gboolean
rf_view_zoom_by_key (RfView *view, guint key)
{
  switch (key)
    {
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
      zoom_in (view);
      return TRUE;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
      zoom_out (view);
      return TRUE;
    case GDK_KEY_1:
      zoom_actual (view);
      return TRUE;
    case GDK_KEY_0:
      zoom_fit (view);
      return TRUE;
    default:
      return FALSE;
    }
}

RfViewport
rf_view_get_viewport (RfView *view)
{
  return (RfViewport) { view->fits ? 0.0 : view->zoom, view->center_x, view->center_y };
}

void
rf_view_set_viewport (RfView *view, RfViewport viewport)
{
  if (! (viewport.zoom > 1e-4 && viewport.zoom <= MAX_ZOOM && isfinite (viewport.x + viewport.y)))
    return;

  view->fits = FALSE;
  view->zoom = viewport.zoom;
  view->center_x = viewport.x;
  view->center_y = viewport.y;
}

FillRect
rf_view_get_frame (RfView *view)
{
  return view->frame;
}

GtkWidget *
rf_view_new_zoom_buttons (RfView *view)
{
  const struct
  {
    const gchar *icon, *tip;
    void (*action) (RfView *view);
  } buttons[] = {
    { GIMP_ICON_ZOOM_OUT, N_ ("Zoom out. The wheel zooms too; Space or the middle button pans."),
      zoom_out },
    { GIMP_ICON_ZOOM_IN, N_ ("Zoom in"), zoom_in },
    { GIMP_ICON_ZOOM_ORIGINAL, N_ ("Actual pixels"), zoom_actual },
    { GIMP_ICON_ZOOM_FIT_BEST, N_ ("Show the whole layer"), zoom_fit },
  };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);

  for (gsize i = 0; i < G_N_ELEMENTS (buttons); i++)
    {
      GtkWidget *button = gtk_button_new_from_icon_name (buttons[i].icon, GTK_ICON_SIZE_MENU);

      gtk_widget_set_tooltip_text (button, _(buttons[i].tip));
      gtk_widget_set_focus_on_click (button, FALSE);
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (buttons[i].action), view);
      gtk_container_add (GTK_CONTAINER (box), button);
    }

  return box;
}

void
rf_view_set_frame (RfView *view, FillRect frame)
{
  if (memcmp (&frame, &view->frame, sizeof frame) == 0)
    return;

  view->frame = frame;
  g_clear_pointer (&view->whole.surface, cairo_surface_destroy);
  settle (view);
}

gdouble
rf_view_get_zoom (RfView *view)
{
  return view->zoom;
}

GtkWidget *
rf_view_get_widget (RfView *view)
{
  return view->widget;
}

RfView *
rf_view_new (FillRect frame, const RfViewCalls *calls, gpointer data)
{
  RfView *view = g_new (RfView, 1);

  *view = (RfView) { .widget = gtk_drawing_area_new (),
                     .calls = calls,
                     .data = data,
                     .frame = frame,
                     .fits = TRUE,
                     .zoom = 1.0 };

  g_object_set_data_full (G_OBJECT (view->widget), "view", view, view_free);
  g_object_set (view->widget, "expand", TRUE, "width-request", 400, "height-request", 240, NULL);
  atk_object_set_name (gtk_widget_get_accessible (view->widget), _("Preview"));

  g_signal_connect (view->widget, "draw", G_CALLBACK (on_draw), view);
  g_signal_connect (view->widget, "realize", G_CALLBACK (on_realize), NULL);
  g_signal_connect_swapped (view->widget, "size-allocate", G_CALLBACK (settle), view);

  return view;
}
