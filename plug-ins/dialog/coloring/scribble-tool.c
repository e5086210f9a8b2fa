/* Flat Line Art's tool: a drag on the preview is a scribble. */

#include "dialog/coloring/apply.h"
#include "dialog/coloring/scribbles.h"
#include "dialog/coloring/tool.h"
#include "dialog/frame/state.h"

#define BRUSH_SIZE 6.0

typedef struct
{
  GtkWidget *brush, *keep;
} Scribbling;

static void
start (RfColoring *coloring, GtkWidget *bar)
{
  Scribbling  *self = coloring->state = g_new (Scribbling, 1);
  const gchar *tip = _("Brush size, in pixels of the screen");
  gboolean     drops =
    g_key_file_get_boolean (coloring->parts->state, RF_SHARED_STATE, "drop-scribbles", NULL);

  self->brush = gtk_spin_button_new_with_range (2.0, 60.0, 2.0);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->brush), BRUSH_SIZE);
  gtk_widget_set_tooltip_text (self->brush, tip);
  atk_object_set_name (gtk_widget_get_accessible (self->brush), tip);
  gtk_widget_set_valign (self->brush, GTK_ALIGN_CENTER);
  gtk_container_add (GTK_CONTAINER (bar), self->brush);

  self->keep = gtk_check_button_new_with_label (_("Keep scribbles"));
  gtk_widget_set_tooltip_text (self->keep,
                               _("Keep what you scribble here as a hidden layer, to edit later"));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->keep), ! drops);
  gtk_container_add (GTK_CONTAINER (coloring->parts->status.widget), self->keep);
}

static gboolean
keeps_scribbles (const RfColoring *coloring)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (((Scribbling *) coloring->state)->keep));
}

static void
finish (RfColoring *coloring)
{
  g_key_file_set_boolean (coloring->parts->state, RF_SHARED_STATE, "drop-scribbles",
                          ! keeps_scribbles (coloring));
  g_free (coloring->state);
}

static GVariant *
with_stroke (RfColoring *coloring, const RfGesture *stroke, FillRect *area)
{
  g_autoptr (RfColor) color =
    stroke->modifiers & GDK_SHIFT_MASK ? NULL : rf_swatches_get_color (coloring->swatches);

  return rf_scribbles_add (
    coloring->marks, stroke, color,
    gtk_spin_button_get_value (GTK_SPIN_BUTTON (((Scribbling *) coloring->state)->brush)) / 2.0,
    rf_view_get_zoom (coloring->parts->view), area);
}

static void
take (RfColoring *coloring, const RfGesture *gesture)
{
  FillRect frame = rf_view_get_frame (coloring->parts->view), area;

  rf_coloring_change (coloring, with_stroke (coloring, gesture, &area));
  rf_worker_add_scribbles (coloring->parts->worker, (FillRect) { area.x - frame.x, area.y - frame.y,
                                                                 area.width, area.height });
  rf_swatches_note_use (coloring->swatches);
}

static void
draw (RfColoring *coloring, const RfGesture *drag, cairo_t *cr)
{
  FillRect area;
  g_autoptr (GVariant) shown = drag->n_points > 0 && ! (drag->modifiers & RF_PRIMARY_MASK)
                                 ? with_stroke (coloring, drag, &area)
                                 : g_variant_ref (coloring->marks);

  rf_scribbles_draw (shown, coloring->parts->view, cr);
}

static gboolean
apply (RfColoring *coloring)
{
  return rf_apply_scribbles (coloring->parts, coloring->marks, keeps_scribbles (coloring));
}

static void
prepare (RfColoring *coloring, RfCall *call)
{
  if (! rf_coloring_is_empty (coloring))
    rf_scribbles_add_to_call (coloring->marks, call);
}

const RfColoringTool rf_scribble_tool = { rf_scribbles_new,  start, finish, take, draw, apply,
                                          .prepare = prepare };
