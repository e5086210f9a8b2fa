#include <math.h>

#include "dialog/measuring/ruler.h"
#include "dialog/preview/points.h"
#include "gimp/parasite.h"

#define TICK 7.0
/* Holds the image's width and height when its scale was set, the scale, and its unit, with a space
 * between each two. */
#define PARASITE "region-fill-scale"

struct RfRuler
{
  RfDialogParts *parts;
  GtkWidget     *button, *popover, *entry, *note;
  FillPoint      from, to;
};

static gboolean
is_waiting (const RfRuler *ruler)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (ruler->button));
}

static void
show_scale (GtkWidget *button)
{
  RfRuler          *ruler = g_object_get_data (G_OBJECT (button), "ruler");
  g_autofree gchar *unit = NULL;
  g_autofree gchar *text = NULL;
  gdouble           scale;

  g_object_get (ruler->parts->config, "scale", &scale, "unit", &unit, NULL);
  text = scale > 0.0 ? g_strdup_printf ("1 px = %.4g %s", scale, unit) : g_strdup (_("Set Scale"));
  gtk_button_set_label (GTK_BUTTON (button), text);
  gtk_widget_set_visible (g_object_get_data (G_OBJECT (button), "clear"),
                          scale > 0.0 || (unit && *unit));
}

static void
on_toggled (RfRuler *ruler)
{
  rf_input_set_takes_drags (ruler->parts->input, is_waiting (ruler));
  if (is_waiting (ruler))
    rf_status_say (&ruler->parts->status, _("Drag along something whose length you know."), FALSE);
  else if (ruler->parts->worker)
    rf_worker_redo_call (ruler->parts->worker);
}

/* The scale is also attached to the image, so that it is saved in the image's file. */
static void
set_scale (RfDialogParts *parts, gdouble scale, const gchar *unit)
{
  gchar             number[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree gchar *text = g_strdup_printf ("%d %d %s %s", gimp_image_get_width (parts->image),
                                            gimp_image_get_height (parts->image),
                                            g_ascii_dtostr (number, sizeof number, scale), unit);
  g_autoptr (GimpParasite) parasite =
    gimp_parasite_new (PARASITE, GIMP_PARASITE_PERSISTENT, (guint32) strlen (text), text);

  gimp_image_attach_parasite (parts->image, parasite);
  g_object_set (parts->config, "scale", scale, "unit", unit, NULL);
}

/* Takes the scale from the image, since the saved settings may come from another image, and drops
 * it if the image was resized. Release 1.1 kept the scale only in the settings attached to the
 * image, so those are trusted if the image has no scale of its own. */
static void
recall_scale (RfDialogParts *parts)
{
  g_autofree gchar *text = rf_parasite_get_image_text (parts->image, PARASITE);
  g_auto (GStrv) words = g_strsplit (text ? text : "", " ", 4);
  gboolean fits = g_strv_length (words) == 4 &&
                  g_ascii_strtoll (words[0], NULL, 10) == gimp_image_get_width (parts->image) &&
                  g_ascii_strtoll (words[1], NULL, 10) == gimp_image_get_height (parts->image);

  if (text || ! rf_image_has_settings (parts->image, parts->config))
    g_object_set (parts->config, "scale", fits ? g_ascii_strtod (words[2], NULL) : 0.0, "unit",
                  fits ? words[3] : "", NULL);
}

static void
on_typed (RfRuler *ruler)
{
  g_autoptr (GError) error = NULL;
  gdouble           length;
  g_autofree gchar *unit =
    fill_parse_length (gtk_entry_get_text (GTK_ENTRY (ruler->entry)), &length, &error);

  if (! unit)
    {
      gtk_label_set_text (GTK_LABEL (ruler->note), error->message);
      return;
    }

  set_scale (ruler->parts,
             length / hypot (ruler->to.x - ruler->from.x, ruler->to.y - ruler->from.y), unit);
  gtk_widget_hide (ruler->popover);
}

static void
on_closed (RfRuler *ruler)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (ruler->button), FALSE);
}

static void
use_pixels (RfRuler *ruler)
{
  set_scale (ruler->parts, 0.0, "");
}

RfRuler *
rf_ruler_new (RfDialogParts *parts)
{
  RfRuler   *ruler = g_new0 (RfRuler, 1);
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 6, "border-width", 8, NULL);
  GtkWidget *clear;

  ruler->parts = parts;
  recall_scale (parts);
  ruler->button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "valign", GTK_ALIGN_CENTER, "tooltip-text",
                                _("Drag along something whose length you know."), NULL);
  gtk_container_add (GTK_CONTAINER (parts->status.widget), ruler->button);
  clear = rf_status_add_button (&parts->status, _("Pixels"), G_CALLBACK (use_pixels), ruler);
  g_object_set (clear, "no-show-all", TRUE, "tooltip-text", _("Measure in pixels again"), NULL);

  ruler->popover = gtk_popover_new (rf_view_get_widget (parts->view));
  ruler->note =
    g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 34, NULL);
  ruler->entry = gtk_entry_new ();
  gtk_container_add (GTK_CONTAINER (box), ruler->note);
  gtk_container_add (GTK_CONTAINER (box), ruler->entry);
  gtk_container_add (GTK_CONTAINER (ruler->popover), box);
  gtk_widget_show_all (box);

  g_object_set_data_full (G_OBJECT (ruler->button), "ruler", ruler, g_free);
  g_object_set_data (G_OBJECT (ruler->button), "clear", clear);
  g_signal_connect_swapped (ruler->button, "toggled", G_CALLBACK (on_toggled), ruler);
  g_signal_connect_swapped (ruler->entry, "activate", G_CALLBACK (on_typed), ruler);
  g_signal_connect_swapped (ruler->popover, "closed", G_CALLBACK (on_closed), ruler);
  g_signal_connect_object (parts->config, "notify", G_CALLBACK (show_scale), ruler->button,
                           G_CONNECT_SWAPPED);
  show_scale (ruler->button);

  return ruler;
}

/* Shift keeps the line horizontal or vertical. */
static FillPoint
get_end (const RfGesture *drag)
{
  FillPoint from = drag->points[0], to = drag->points[drag->n_points - 1];

  if (! (drag->modifiers & GDK_SHIFT_MASK))
    return to;

  return ABS (to.x - from.x) > ABS (to.y - from.y) ? (FillPoint) { to.x, from.y }
                                                   : (FillPoint) { from.x, to.y };
}

gboolean
rf_ruler_take (RfRuler *ruler, const RfGesture *gesture)
{
  g_autofree gchar *text = NULL;
  gdouble           x, y, length;

  if (! is_waiting (ruler))
    return FALSE;

  ruler->from = gesture->points[0];
  ruler->to = get_end (gesture);
  length = hypot (ruler->to.x - ruler->from.x, ruler->to.y - ruler->from.y);
  if (length == 0.0)
    return TRUE;

  x = (ruler->from.x + ruler->to.x) / 2.0;
  y = MIN (ruler->from.y, ruler->to.y);
  rf_view_locate (ruler->parts->view, &x, &y);
  text = g_strdup_printf (
    _("How long are these %.1f px? Type it with its unit, as in 10 mm, and press Enter."), length);
  gtk_label_set_text (GTK_LABEL (ruler->note), text);
  gtk_popover_set_pointing_to (
    GTK_POPOVER (ruler->popover),
    &(GdkRectangle) { (gint) x, (gint) (y - TICK), 1, (gint) (2.0 * TICK) });
  gtk_widget_show (ruler->popover);
  gtk_widget_grab_focus (ruler->entry);

  return TRUE;
}

void
rf_ruler_draw (RfRuler *ruler, cairo_t *cr)
{
  RfGesture drag = rf_input_get_drag (ruler->parts->input);
  FillPoint ends[] = { ruler->from, ruler->to };
  gdouble   x[2], y[2], angle;

  if (! is_waiting (ruler) || (drag.n_points == 0 && ! gtk_widget_get_visible (ruler->popover)))
    return;

  for (gint i = 0; i < 2; i++)
    {
      if (drag.n_points > 0)
        ends[i] = i == 0 ? drag.points[0] : get_end (&drag);
      x[i] = ends[i].x + 0.5;
      y[i] = ends[i].y + 0.5;
      rf_view_locate (ruler->parts->view, &x[i], &y[i]);
    }

  angle = atan2 (y[1] - y[0], x[1] - x[0]);
  cairo_move_to (cr, x[0], y[0]);
  cairo_line_to (cr, x[1], y[1]);
  for (gint i = 0; i < 2; i++)
    {
      cairo_move_to (cr, x[i] - TICK * sin (angle), y[i] + TICK * cos (angle));
      cairo_line_to (cr, x[i] + TICK * sin (angle), y[i] - TICK * cos (angle));
    }
  rf_stroke_mark (cr, 1.0, 0.9, 0.2);
}
