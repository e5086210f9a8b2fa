#include <math.h>

#include "dialog/measuring/summary.h"

#define MAX_BINS 40

typedef struct
{
  GtkWidget *text, *bars, *low, *high;
  gint       n_bins;
  gsize      counts[MAX_BINS], most;
} Summary;

static gboolean
on_draw (GtkWidget *widget, cairo_t *cr, const Summary *summary)
{
  gdouble width = gtk_widget_get_allocated_width (widget),
          height = gtk_widget_get_allocated_height (widget);

  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.25);
  cairo_paint (cr);

  for (gint i = 0; i < summary->n_bins; i++)
    cairo_rectangle (
      cr, round (i * width / summary->n_bins) + 1.0, height,
      round ((i + 1) * width / summary->n_bins) - round (i * width / summary->n_bins) - 1.0,
      -ceil ((height - 2.0) * (gdouble) summary->counts[i] / (gdouble) summary->most));
  cairo_set_source_rgb (cr, 0.25, 0.55, 0.9);
  cairo_fill (cr);

  return GDK_EVENT_STOP;
}

GtkWidget *
rf_summary_new (void)
{
  Summary   *summary = g_new0 (Summary, 1);
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 2, NULL);

  summary->text = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 30,
                                "selectable", TRUE, "can-focus", FALSE, NULL);
  summary->bars =
    g_object_new (GTK_TYPE_DRAWING_AREA, "height-request", 44, "hexpand", TRUE, "tooltip-text",
                  _("Click a column's title to see its histogram"), NULL);
  summary->low = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL);
  summary->high = g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, NULL);
  atk_object_set_name (gtk_widget_get_accessible (summary->bars), _("Histogram"));
  g_signal_connect (summary->bars, "draw", G_CALLBACK (on_draw), summary);

  gtk_grid_attach (GTK_GRID (grid), summary->text, 0, 0, 2, 1);
  gtk_grid_attach (GTK_GRID (grid), summary->bars, 0, 1, 2, 1);
  gtk_grid_attach (GTK_GRID (grid), summary->low, 0, 2, 1, 1);
  gtk_grid_attach (GTK_GRID (grid), summary->high, 1, 2, 1, 1);
  g_object_set_data_full (G_OBJECT (grid), "summary", summary, g_free);

  return grid;
}

static void
set_figure (GtkWidget *label, const FillTable *figures, gint column, gdouble value)
{
  g_autofree gchar *text = rf_column_format (figures, column, value, 0);

  gtk_label_set_text (GTK_LABEL (label), figures->n_rows > 0 ? text : "");
}

static void
describe (Summary *summary, const FillTable *figures, gint column, gdouble total, gdouble squares)
{
  gdouble           n = (gdouble) figures->n_rows;
  g_autofree gchar *title = rf_column_get_title (figures, column, " ");
  g_autofree gchar *count = g_strdup_printf ("%" G_GSIZE_FORMAT, figures->n_rows);
  g_autofree gchar *sum = rf_column_format (figures, column, total, 0);
  g_autofree gchar *mean = rf_column_format (figures, column, total / MAX (n, 1.0), 1);
  g_autofree gchar *spread =
    rf_column_format (figures, column, sqrt (squares / MAX (n - 1.0, 1.0)), 1);
  g_autofree gchar *text = g_strdup_printf (
    _("%s: count %s, total %s\nmean %s, standard deviation %s"), title, count, sum, mean, spread);

  gtk_label_set_text (GTK_LABEL (summary->text), text);
}

void
rf_summary_show (GtkWidget *widget, const FillTable *figures, gint column)
{
  Summary *summary = g_object_get_data (G_OBJECT (widget), "summary");
  gsize    n = figures->n_rows;
  gdouble  total = 0.0, squares = 0.0, low = G_MAXDOUBLE, high = -G_MAXDOUBLE;

  for (gsize row = 0; row < n; row++)
    {
      gdouble value = fill_table_get (figures, column, row);

      total += value;
      low = MIN (low, value);
      high = MAX (high, value);
    }

  /* The number of bins follows the Rice rule. */
  summary->n_bins = (gint) MIN (ceil (2.0 * cbrt ((gdouble) n)), MAX_BINS);
  summary->most = 1;
  memset (summary->counts, 0, sizeof summary->counts);

  for (gsize row = 0; row < n; row++)
    {
      gdouble value = fill_table_get (figures, column, row);
      gdouble place = high > low ? (value - low) / (high - low) : 0.5;
      gsize  *count =
        &summary
           ->counts[place > 0.0 ? MIN ((gint) (place * summary->n_bins), summary->n_bins - 1) : 0];

      ++*count;
      summary->most = MAX (summary->most, *count);
      squares += pow (value - total / (gdouble) n, 2.0);
    }

  describe (summary, figures, column, total, squares);
  set_figure (summary->low, figures, column, n > 0 ? low : 0.0);
  set_figure (summary->high, figures, column, n > 0 ? high : 0.0);
  gtk_widget_queue_draw (summary->bars);
}
