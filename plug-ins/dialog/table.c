#include "table.h"

/* More rows would make the dialog slow. The report has them all. */
#define MAX_ROWS 2000

#define N_COLUMNS       11
#define COLUMN_ID       0
#define COLUMN_AREA_MM2 (N_COLUMNS - 1)

static GtkTreeView *
get_tree (GtkWidget *table)
{
  return g_object_get_data (G_OBJECT (table), "tree");
}

static void
show_number (GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model,
             GtkTreeIter *iter, gpointer index)
{
  gchar   text[64];
  gdouble number;

  gtk_tree_model_get (model, iter, GPOINTER_TO_INT (index), &number, -1);
  g_snprintf (text, sizeof text, "%.*f", GPOINTER_TO_INT (index) == COLUMN_AREA_MM2 ? 2 : 0,
              number);
  g_object_set (cell, "text", text, NULL);
}

GtkWidget *
rf_table_new (GCallback changed, gpointer data)
{
  const gchar
    *const titles
      [N_COLUMNS] = { _("No."),   _("Parent"),    _("Area"), _("Filled area"),
                                                               _("Holes"), _("Perimeter"), "X",       "Y",
                                                                             _("Width"), _("Height"),    "mm²" };
  GtkWidget        *table = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget        *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "height-request", 130,
                                             "shadow-type", GTK_SHADOW_IN, NULL);
  GtkWidget        *note = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "no-show-all", TRUE, NULL);
  g_autofree gchar *text =
    g_strdup_printf (_("Only the first %d objects are listed. A report has them all."), MAX_ROWS);
  g_autoptr (GtkListStore) store = NULL;
  GType      types[N_COLUMNS];
  GtkWidget *tree;

  for (gint i = 0; i < N_COLUMNS; i++)
    types[i] = G_TYPE_DOUBLE;
  store = gtk_list_store_newv (N_COLUMNS, types);
  tree = gtk_tree_view_new_with_model (GTK_TREE_MODEL (store));

  for (gint i = 0; i < N_COLUMNS; i++)
    {
      GtkCellRenderer *cell = g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "xalign", 1.0, NULL);

      gtk_tree_view_insert_column_with_data_func (GTK_TREE_VIEW (tree), i, titles[i], cell,
                                                  show_number, GINT_TO_POINTER (i), NULL);
      g_object_set (gtk_tree_view_get_column (GTK_TREE_VIEW (tree), i), "sort-column-id", i,
                    "alignment", 1.0, "expand", TRUE, NULL);
    }

  gtk_label_set_text (GTK_LABEL (note), text);
  gtk_container_add (GTK_CONTAINER (scroller), tree);
  gtk_container_add (GTK_CONTAINER (table), scroller);
  gtk_container_add (GTK_CONTAINER (table), note);
  g_object_set_data (G_OBJECT (table), "tree", tree);
  g_object_set_data (G_OBJECT (table), "note", note);
  g_signal_connect_swapped (gtk_tree_view_get_selection (GTK_TREE_VIEW (tree)), "changed", changed,
                            data);

  return table;
}

void
rf_table_show (GtkWidget *table, const RfSheet *sheet)
{
  GtkListStore *store = GTK_LIST_STORE (gtk_tree_view_get_model (get_tree (table)));
  gsize         n_objects = sheet ? sheet->result->found.n_objects : 0;
  gdouble       pixel_mm2 = sheet ? rf_scene_get_pixel_mm2 (sheet->art->scene) : 0.0;

  gtk_tree_selection_unselect_all (gtk_tree_view_get_selection (get_tree (table)));
  gtk_list_store_clear (store);
  gtk_widget_set_visible (g_object_get_data (G_OBJECT (table), "note"), n_objects > MAX_ROWS);

  for (gsize i = 0; i < MIN (n_objects, MAX_ROWS); i++)
    {
      const FillObject *object = &sheet->result->found.objects[i];
      const gdouble     numbers[N_COLUMNS] = { (gdouble) i + 1,
                                               object->parent,
                                               (gdouble) object->area,
                                               (gdouble) object->filled_area,
                                               (gdouble) object->holes,
                                               (gdouble) object->perimeter,
                                               object->bounds.x + sheet->sources.frame.x,
                                               object->bounds.y + sheet->sources.frame.y,
                                               object->bounds.width,
                                               object->bounds.height,
                                               (gdouble) object->filled_area * pixel_mm2 };
      GValue            values[N_COLUMNS] = { G_VALUE_INIT };
      gint              columns[N_COLUMNS];

      for (gint column = 0; column < N_COLUMNS; column++)
        {
          columns[column] = column;
          g_value_set_double (g_value_init (&values[column], G_TYPE_DOUBLE), numbers[column]);
        }

      gtk_list_store_insert_with_valuesv (store, NULL, -1, columns, values, N_COLUMNS);
    }
}

gint
rf_table_get_selected (GtkWidget *table)
{
  GtkTreeModel *model;
  GtkTreeIter   iter;
  gdouble       id = 0.0;

  if (gtk_tree_selection_get_selected (gtk_tree_view_get_selection (get_tree (table)), &model,
                                       &iter))
    gtk_tree_model_get (model, &iter, COLUMN_ID, &id, -1);

  return (gint) id - 1;
}
