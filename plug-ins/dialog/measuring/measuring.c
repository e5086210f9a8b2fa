#include "dialog/measuring/export.h"
#include "dialog/measuring/measuring.h"
#include "dialog/measuring/ruler.h"
#include "dialog/measuring/summary.h"
#include "dialog/preview/points.h"
#include "gimp/numbers.h"
#include "gimp/report.h"

#define NUMBER_SIZE 11
/* The numbers are drawn only if the view has this many square pixels for each. With less, they
 * would hide the picture and each other. */
#define NUMBER_ROOM 500

struct RfMeasuring
{
  RfDialogParts *parts;
  RfTable       *table;
  RfRuler       *ruler;
  GtkWidget     *summary, *show_numbers, *copy, *export;
  const RfSlice *slice;
  FillNumber    *numbers; /* for the table's rows, which stay while the next call runs */
  gssize         selected;
  GFile         *report; /* to be written once the running call has its result */
};

static void
on_table_changed (gpointer data)
{
  RfMeasuring *measuring = data;
  gssize       selected = rf_table_get_selected (measuring->table);

  rf_summary_show (measuring->summary, rf_table_get_figures (measuring->table),
                   rf_table_get_column (measuring->table));
  if ((selected >= 0 || measuring->selected >= 0) && measuring->parts->worker)
    rf_worker_redo_picture (measuring->parts->worker);
  measuring->selected = selected;
}

static void
write_report (RfMeasuring *measuring)
{
  g_autoptr (GFile) file = g_steal_pointer (&measuring->report);
  g_autoptr (GError) error = NULL;
  g_autofree gchar *text = NULL;

  if (! file || ! measuring->slice)
    return;

  text = rf_write_report (measuring->slice, file, &error)
    ? g_strdup_printf (_("The report is in \"%s\"."), gimp_file_get_utf8_name (file))
    : g_strdup (error->message);
  rf_status_say (&measuring->parts->status, text, error != NULL);
}

/* Coming back from the file chooser may have started a new call. The report then waits for it. */
static void
export_report (RfMeasuring *measuring)
{
  RfDialogParts *parts = measuring->parts;

  measuring->report = rf_export_choose (GTK_WINDOW (parts->window), parts->config, parts->image);
  parts->was_left = FALSE;
  if (measuring->slice)
    write_report (measuring);
  else if (measuring->report && parts->worker)
    {
      gtk_dialog_set_response_sensitive (GTK_DIALOG (parts->window), GTK_RESPONSE_OK, FALSE);
      rf_worker_redo_call (parts->worker);
    }
}

RfMeasuring *
rf_measuring_new (RfDialogParts *parts, GtkWidget *bar, GtkWidget *side)
{
  RfMeasuring *measuring = g_new0 (RfMeasuring, 1);

  measuring->parts = parts;
  measuring->selected = -1;
  measuring->table = rf_table_new (on_table_changed, measuring);
  measuring->summary = rf_summary_new ();
  gtk_container_add (GTK_CONTAINER (side), measuring->summary);

  measuring->show_numbers =
    g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _("Numbers"), "active", TRUE, NULL);
  g_signal_connect_swapped (measuring->show_numbers, "toggled", G_CALLBACK (gtk_widget_queue_draw),
                            rf_view_get_widget (parts->view));
  gtk_container_add (GTK_CONTAINER (bar), measuring->show_numbers);
  gtk_box_reorder_child (GTK_BOX (bar), measuring->show_numbers, 1);

  measuring->ruler = rf_ruler_new (parts);
  measuring->copy =
    rf_status_add_button (&parts->status, _("Copy"), G_CALLBACK (rf_table_copy), measuring->table);
  gtk_widget_set_tooltip_text (measuring->copy,
                               _("Copy the selected rows, or all if none is selected"));
  measuring->export = rf_status_add_button (
    &parts->status, _("E_xport Table..."), G_CALLBACK (export_report), measuring);

  return measuring;
}

GtkWidget *
rf_measuring_add_table (RfMeasuring *measuring, GtkWidget *above)
{
  GtkWidget *panes = g_object_new (GTK_TYPE_PANED, "orientation", GTK_ORIENTATION_VERTICAL,
                                   "wide-handle", TRUE, NULL);

  gtk_widget_set_margin_bottom (above, 4);
  gtk_paned_pack1 (GTK_PANED (panes), above, TRUE, FALSE);
  gtk_paned_pack2 (GTK_PANED (panes), rf_table_get_widget (measuring->table), TRUE, FALSE);

  return panes;
}

void
rf_measuring_free (RfMeasuring *measuring)
{
  g_clear_object (&measuring->report);
  rf_table_free (measuring->table);
  g_free (measuring->numbers);
  g_free (measuring);
}

void
rf_measuring_show (RfMeasuring *measuring, const RfSlice *slice)
{
  FillTable figures = slice ? rf_slice_get_table (slice) : (FillTable) { 0 };

  measuring->slice = slice;
  g_free (measuring->numbers);
  measuring->numbers =
    slice ? g_memdup2 (slice->result->numbers, figures.n_rows * sizeof (FillNumber)) : NULL;
  rf_table_show (measuring->table, &figures, slice && slice->values.recipe.find.nested_rows);
  gtk_widget_set_sensitive (measuring->export, slice != NULL);
  gtk_widget_set_sensitive (measuring->copy, slice != NULL);
  write_report (measuring);
}

void
rf_measuring_drop (RfMeasuring *measuring)
{
  measuring->slice = NULL;
}

const FillObject *
rf_measuring_get_highlight (const RfMeasuring *measuring)
{
  return measuring->slice && measuring->selected >= 0
           ? &measuring->slice->result->found.objects[measuring->selected]
           : NULL;
}

gboolean
rf_measuring_take_ruler (RfMeasuring *measuring, const RfGesture *gesture)
{
  return rf_ruler_take (measuring->ruler, gesture);
}

gboolean
rf_measuring_take (RfMeasuring *measuring, const RfGesture *gesture)
{
  const RfSlice    *slice = measuring->slice;
  const FillObject *object;

  if (gesture->modifiers & RF_PRIMARY_MASK ||
      gimp_procedure_config_get_choice_id (measuring->parts->config, "which") >=
        FILL_WHICH_AT_POINT)
    return FALSE;

  if (slice)
    {
      object = fill_result_find_object (
        slice->result, (FillPoint) { gesture->points->x - slice->sources.frame.x,
                                     gesture->points->y - slice->sources.frame.y });
      rf_table_select (measuring->table, object ? object - slice->result->found.objects : -1);
    }

  return TRUE;
}

static gboolean
locate_number (RfView *view, const FillTable *figures, FillNumber number, gdouble *x, gdouble *y)
{
  GtkWidget *widget = rf_view_get_widget (view);

  *x = number.middle.x + figures->origin.x + 0.5;
  *y = number.middle.y + figures->origin.y + 0.5;
  rf_view_locate (view, x, y);

  return *x >= 0.0 && *y >= 0.0 && *x < gtk_widget_get_allocated_width (widget) &&
         *y < gtk_widget_get_allocated_height (widget);
}

static void
draw_numbers (RfView *view, const FillTable *figures, const FillNumber *numbers, cairo_t *cr)
{
  GtkWidget *widget = rf_view_get_widget (view);
  gint room = gtk_widget_get_allocated_width (widget) * gtk_widget_get_allocated_height (widget);
  cairo_region_t *taken = cairo_region_create ();
  gdouble         x, y;

  for (gsize row = 0; row < figures->n_rows && room >= 0; row++)
    room -= locate_number (view, figures, numbers[row], &x, &y) ? NUMBER_ROOM : 0;

  for (gsize row = 0; row < figures->n_rows && room >= 0; row++)
    if (locate_number (view, figures, numbers[row], &x, &y))
      {
        FillRect rect =
          fill_number_get_box (row + 1, (FillPoint) { (gint) x, (gint) y }, NUMBER_SIZE);
        GdkRectangle box = { rect.x, rect.y, rect.width, rect.height };

        /* Two numbers that overlap would read as a third. */
        if (cairo_region_contains_rectangle (taken, &box) != CAIRO_REGION_OVERLAP_OUT)
          continue;

        cairo_region_union_rectangle (taken, &box);
        rf_draw_number (cr, row + 1, x, y, NUMBER_SIZE);
      }

  cairo_region_destroy (taken);
}

void
rf_measuring_draw (RfMeasuring *measuring, cairo_t *cr)
{
  const FillTable *figures = rf_table_get_figures (measuring->table);
  RfView          *view = measuring->parts->view;

  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (measuring->show_numbers)))
    draw_numbers (view, figures, measuring->numbers, cr);

  if (measuring->selected >= 0)
    {
      FillRect box = figures->objects[measuring->selected].bounds;
      gdouble  x = box.x + figures->origin.x, y = box.y + figures->origin.y;

      rf_view_locate (view, &x, &y);
      cairo_rectangle (cr, x - 4.0, y - 4.0, box.width * rf_view_get_zoom (view) + 8.0,
                       box.height * rf_view_get_zoom (view) + 8.0);
      rf_stroke_mark (cr, 1.0, 0.6, 0.0);
    }

  rf_ruler_draw (measuring->ruler, cr);
}
