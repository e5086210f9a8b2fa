/* The list store holds only each row's index, so that many rows are cheap. */

#include <math.h>

#include "dialog/measuring/table.h"
#include "dialog/preview/input.h"

/* More rows would make the dialog slow. The summary, the report and a copy have them all. */
#define MAX_ROWS 50000

struct RfTable
{
  GtkWidget         *widget, *note;
  GtkTreeView       *tree;
  GtkListStore      *store;
  GtkTreeViewColumn *columns[FILL_N_COLUMNS];
  FillTable          figures; /* owns what it points to */
  guint             *order;   /* the indices of all rows, in sorted order */
  gint               sorted_by, chosen;
  gboolean           descends, is_filling, has_copied;
  void (*changed) (gpointer data);
  gpointer data;
};

gchar *
rf_column_get_title (const FillTable *figures, gint column, const gchar *before_unit)
{
  const FillColumn *about = &fill_columns[column];

  if (figures->scale == 0.0 || about->power == 0)
    return g_strdup (_(about->title));

  return g_strconcat (_(about->title), before_unit, "(", figures->unit,
                        about->power == 2 ? "²)" : ")", NULL);
}

/* A scaled column keeps about the precision that it had in pixels. */
gchar *
rf_column_format (const FillTable *figures, gint column, gdouble value, gint least_decimals)
{
  gint decimals = MAX (fill_columns[column].decimals, least_decimals);

  if (figures->scale > 0.0)
    decimals += (gint) ceil (-log10 (figures->scale) * fill_columns[column].power - 0.5);

  return g_strdup_printf ("%.*f", CLAMP (decimals, 0, 24), value);
}

static guint
get_index (GtkTreeModel *model, GtkTreeIter *iter)
{
  guint index;

  gtk_tree_model_get (model, iter, 0, &index, -1);

  return index;
}

static void
add_index (GtkTreeModel *model, GtkTreePath *path, GtkTreeIter *iter, gpointer indices)
{
  guint index = get_index (model, iter);

  g_array_append_val (indices, index);
}

static GArray *
list_selected (const RfTable *table)
{
  GArray *indices = g_array_new (FALSE, FALSE, sizeof (guint));

  if (gtk_tree_view_get_model (table->tree))
    gtk_tree_selection_selected_foreach (gtk_tree_view_get_selection (table->tree), add_index,
                                         indices);

  return indices;
}

static void
show_number (GtkTreeViewColumn *view, GtkCellRenderer *cell, GtkTreeModel *model, GtkTreeIter *iter,
             gpointer data)
{
  const FillTable  *figures = &((RfTable *) data)->figures;
  gint              column = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (view), "column"));
  g_autofree gchar *text =
    fill_table_has (figures, column)
      ? rf_column_format (figures, column,
                          fill_table_get (figures, column, get_index (model, iter)), 0)
      : NULL;

  g_object_set (cell, "text", text, NULL);
}

static gint
compare_rows (gconstpointer left, gconstpointer right, gpointer data)
{
  const RfTable *table = data;
  guint          one = *(const guint *) left, other = *(const guint *) right;
  gdouble        a = fill_table_get (&table->figures, table->sorted_by, one);
  gdouble        b = fill_table_get (&table->figures, table->sorted_by, other);

  return a == b ? (one > other) - (one < other) : (a > b) != table->descends ? 1 : -1;
}

/* GTK's fixed-height mode spares it from measuring every row, but then the column widths must be
 * set here. */
static void
fit_column (RfTable *table, gint column)
{
  GtkTreeViewColumn *view = table->columns[column];
  g_autofree gchar  *title = rf_column_get_title (&table->figures, column, "\n");
  g_autofree gchar  *text = NULL;
  g_autoptr (PangoLayout) layout = NULL;
  gdouble widest = 0.0;
  gint    width;

  if (! strchr (title, '\n') && strchr (title, ' '))
    *strrchr (title, ' ') = '\n';
  gtk_tree_view_column_set_title (view, title);

  for (gsize row = 0; row < table->figures.n_rows; row++)
    widest = MAX (widest, fabs (fill_table_get (&table->figures, column, row)));
  text = rf_column_format (&table->figures, column, -widest, 0);
  layout = gtk_widget_create_pango_layout (GTK_WIDGET (table->tree), text);
  pango_layout_get_pixel_size (layout, &width, NULL);
  gtk_tree_view_column_set_min_width (view, width + 6);
}

static void
select_again (RfTable *table, const GArray *selected)
{
  g_autofree guint8 *was_selected = g_malloc0 (table->figures.n_rows + 1);

  for (guint i = 0; i < selected->len; i++)
    was_selected[g_array_index (selected, guint, i)] = TRUE;

  for (gsize i = 0; i < MIN (table->figures.n_rows, MAX_ROWS); i++)
    if (was_selected[table->order[i]])
      {
        g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices ((gint) i, -1);

        if (selected->len == 1)
          gtk_tree_view_set_cursor (table->tree, path, NULL, FALSE);
        else
          gtk_tree_selection_select_path (gtk_tree_view_get_selection (table->tree), path);
      }
}

static void
fill_rows (RfTable *table, const GArray *selected)
{
  gsize n_rows = table->figures.n_rows;

  if (! fill_table_has (&table->figures, table->sorted_by))
    table->sorted_by = FILL_COLUMN_ID;
  if (! fill_table_has (&table->figures, table->chosen))
    table->chosen = FILL_COLUMN_FILLED_AREA;

  table->order = g_renew (guint, table->order, MAX (n_rows, 1));
  for (guint i = 0; i < n_rows; i++)
    table->order[i] = i;
  if (table->sorted_by != FILL_COLUMN_ID || table->descends)
    {
      g_autoptr (GArray) order = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)),
                                                      table->order, (guint) n_rows);

      g_free (table->order);
      g_array_sort_with_data (order, compare_rows, table);
      table->order = g_array_steal (order, NULL);
    }

  for (gsize i = 0; i < MIN (n_rows, MAX_ROWS); i++)
    gtk_list_store_insert_with_values (table->store, NULL, -1, 0, table->order[i], -1);
  gtk_tree_view_set_model (table->tree, GTK_TREE_MODEL (table->store));

  for (gint column = 0; column < FILL_N_COLUMNS; column++)
    g_object_set (table->columns[column], "sort-indicator",
                  column == table->sorted_by && column != FILL_COLUMN_ID, "sort-order",
                  table->descends ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING, NULL);

  select_again (table, selected);
  table->is_filling = FALSE;
  table->changed (table->data);
}

static void
clear_rows (RfTable *table)
{
  table->is_filling = TRUE;
  gtk_tree_view_set_model (table->tree, NULL);
  gtk_list_store_clear (table->store);
}

static void
on_header_clicked (GtkTreeViewColumn *view, RfTable *table)
{
  gint column = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (view), "column"));
  g_autoptr (GArray) selected = list_selected (table);

  table->descends = column == table->sorted_by && ! table->descends;
  table->sorted_by = column;
  if (column > FILL_COLUMN_PARENT)
    table->chosen = column;

  clear_rows (table);
  fill_rows (table, selected);
}

static void
on_selection_changed (RfTable *table)
{
  if (! table->is_filling)
    table->changed (table->data);
}

static gboolean
on_key_press (RfTable *table, GdkEventKey *event)
{
  if (! (event->state & RF_PRIMARY_MASK) || gdk_keyval_to_lower (event->keyval) != GDK_KEY_c)
    return GDK_EVENT_PROPAGATE;

  rf_table_copy (table);

  return GDK_EVENT_STOP;
}

static void
add_column (RfTable *table, gint column)
{
  GtkCellRenderer *cell =
    g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "xalign", 1.0, "ypad", 0, NULL);
  GtkTreeViewColumn *view =
    g_object_new (GTK_TYPE_TREE_VIEW_COLUMN, "sizing", GTK_TREE_VIEW_COLUMN_FIXED, "clickable",
                  TRUE, "alignment", 1.0, "expand", TRUE, NULL);

  table->columns[column] = view;
  g_object_set_data (G_OBJECT (view), "column", GINT_TO_POINTER (column));
  gtk_tree_view_column_pack_start (view, cell, TRUE);
  gtk_tree_view_column_set_cell_data_func (view, cell, show_number, table, NULL);
  g_signal_connect (view, "clicked", G_CALLBACK (on_header_clicked), table);
  gtk_tree_view_append_column (table->tree, view);
}

RfTable *
rf_table_new (void (*changed) (gpointer data), gpointer data)
{
  RfTable          *table = g_new0 (RfTable, 1);
  g_autofree gchar *note =
    g_strdup_printf (_("Only the first %d objects are listed. A report has them all."), MAX_ROWS);
  GtkWidget *scroller =
    g_object_new (GTK_TYPE_SCROLLED_WINDOW, "height-request", 150, "vexpand", TRUE, "shadow-type",
                  GTK_SHADOW_IN, "overlay-scrolling", FALSE, NULL);

  table->changed = changed;
  table->data = data;
  table->chosen = FILL_COLUMN_FILLED_AREA;
  table->store = gtk_list_store_new (1, G_TYPE_UINT);
  table->tree =
    g_object_new (GTK_TYPE_TREE_VIEW, "fixed-height-mode", TRUE, "enable-search", FALSE, NULL);
  table->note =
    g_object_new (GTK_TYPE_LABEL, "label", note, "xalign", 0.0, "no-show-all", TRUE, NULL);
  table->widget = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);

  /* The columns for size and shape are shown before those for position. */
  for (gint column = 0; column < FILL_COLUMN_PERIMETER; column++)
    add_column (table, column);
  for (gint column = FILL_COLUMN_SHAPE; column < FILL_N_COLUMNS; column++)
    add_column (table, column);
  for (gint column = FILL_COLUMN_PERIMETER; column < FILL_COLUMN_SHAPE; column++)
    add_column (table, column);

  gtk_tree_selection_set_mode (gtk_tree_view_get_selection (table->tree), GTK_SELECTION_MULTIPLE);
  g_signal_connect_swapped (gtk_tree_view_get_selection (table->tree), "changed",
                            G_CALLBACK (on_selection_changed), table);
  g_signal_connect_swapped (table->tree, "key-press-event", G_CALLBACK (on_key_press), table);
  g_signal_connect_swapped (table->widget, "destroy", G_CALLBACK (clear_rows), table);
  gtk_container_add (GTK_CONTAINER (scroller), GTK_WIDGET (table->tree));
  gtk_container_add (GTK_CONTAINER (table->widget), scroller);
  gtk_container_add (GTK_CONTAINER (table->widget), table->note);

  return table;
}

static void
free_figures (RfTable *table)
{
  g_free ((gpointer) table->figures.objects);
  g_free ((gpointer) table->figures.shapes);
  g_free ((gpointer) table->figures.unit);
}

/* Copied rows go to the desktop's clipboard manager, if there is one, to outlast the plug-in. */
void
rf_table_free (RfTable *table)
{
  if (table->has_copied)
    gtk_clipboard_store (gtk_clipboard_get (GDK_SELECTION_CLIPBOARD));

  free_figures (table);
  g_object_unref (table->store);
  g_free (table->order);
  g_free (table);
}

/* The window shows only the most useful columns. A copy and the report have all of them. */
static gboolean
is_shown (const FillTable *figures, gint column, gboolean has_nested)
{
  if (column == FILL_COLUMN_PARENT)
    return has_nested;
  if (column == FILL_COLUMN_PERIMETER || column == FILL_COLUMN_MM2 ||
      (column >= FILL_COLUMN_X && column <= FILL_COLUMN_HEIGHT))
    return ! figures->has_shapes && fill_table_has (figures, column);

  return column != FILL_COLUMN_TOUCHES_EDGE && fill_table_has (figures, column);
}

void
rf_table_show (RfTable *table, const FillTable *figures, gboolean has_nested)
{
  g_autoptr (GArray) selected = list_selected (table);

  /* Keep the selection only if the selected rows still describe the same objects. */
  for (guint i = 0; i < selected->len; i++)
    {
      guint row = g_array_index (selected, guint, i);

      if (figures->n_rows != table->figures.n_rows ||
          memcmp (&figures->objects[row].bounds, &table->figures.objects[row].bounds,
                  sizeof (FillRect)) != 0)
        g_array_set_size (selected, 0);
    }

  clear_rows (table);
  free_figures (table);
  table->figures = *figures;
  table->figures.objects = g_memdup2 (figures->objects, figures->n_rows * sizeof (FillObject));
  table->figures.shapes = g_memdup2 (figures->shapes, figures->n_rows * sizeof (FillShape));
  table->figures.unit = g_strdup (figures->unit);

  for (gint column = 0; column < FILL_N_COLUMNS; column++)
    {
      gtk_tree_view_column_set_visible (table->columns[column],
                                        is_shown (figures, column, has_nested));
      if (is_shown (figures, column, has_nested))
        fit_column (table, column);
    }

  gtk_widget_set_visible (table->note, figures->n_rows > MAX_ROWS);
  fill_rows (table, selected);
}

GtkWidget *
rf_table_get_widget (RfTable *table)
{
  return table->widget;
}

const FillTable *
rf_table_get_figures (const RfTable *table)
{
  return &table->figures;
}

gint
rf_table_get_column (const RfTable *table)
{
  return table->chosen;
}

gssize
rf_table_get_selected (const RfTable *table)
{
  g_autoptr (GArray) indices = list_selected (table);

  return indices->len == 1 ? (gssize) g_array_index (indices, guint, 0) : -1;
}

void
rf_table_select (RfTable *table, gssize index)
{
  g_autoptr (GArray) selected = g_array_new (FALSE, FALSE, sizeof (guint));

  if (index >= 0)
    g_array_append_vals (selected, &(guint) { (guint) index }, 1);
  gtk_tree_selection_unselect_all (gtk_tree_view_get_selection (table->tree));
  select_again (table, selected);
}

/* The text has tabs and the user's decimal mark, so that it can be pasted into a spreadsheet. */
void
rf_table_copy (RfTable *table)
{
  const FillTable *figures = &table->figures;
  GtkClipboard    *clipboard = gtk_clipboard_get (GDK_SELECTION_CLIPBOARD);
  g_autoptr (GArray) rows = list_selected (table);
  g_autoptr (GString) text = g_string_new (NULL);

  if (rows->len == 0)
    g_array_append_vals (rows, table->order, (guint) figures->n_rows);

  for (guint line = 0; line <= rows->len; line++)
    {
      for (gint column = 0; column < FILL_N_COLUMNS; column++)
        if (fill_table_has (figures, column))
          {
            g_autofree gchar *cell =
              line == 0
                ? rf_column_get_title (figures, column, " ")
                : g_strdup_printf ("%.9g", fill_table_get (figures, column,
                                                           g_array_index (rows, guint, line - 1)));

            g_string_append_printf (text, "%s%s", column > 0 ? "\t" : "", cell);
          }
      g_string_append_c (text, '\n');
    }

  gtk_clipboard_set_text (clipboard, text->str, -1);
  gtk_clipboard_set_can_store (clipboard, NULL, 0);
  table->has_copied = TRUE;
}
