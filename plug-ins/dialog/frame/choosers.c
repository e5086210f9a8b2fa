#include "dialog/frame/choosers.h"

#define BOTH_WAYS   ((GBindingFlags) (G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE))
#define NO_DRAWABLE (-1)

static gboolean
drawable_to_id (GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  g_value_set_int (to, g_value_get_object (from) ? gimp_item_get_id (g_value_get_object (from))
                                                 : NO_DRAWABLE);

  return TRUE;
}

static gboolean
id_to_drawable (GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  g_value_set_object (
    to, g_value_get_int (from) > 0 ? gimp_drawable_get_by_id (g_value_get_int (from)) : NULL);

  return TRUE;
}

GtkWidget *
rf_drawable_chooser_new (GimpProcedureConfig *config, const gchar *name)
{
  GtkWidget *combo = gimp_drawable_combo_box_new (NULL, NULL, NULL);

  gimp_int_combo_box_prepend (GIMP_INT_COMBO_BOX (combo), GIMP_INT_STORE_VALUE, NO_DRAWABLE,
                              GIMP_INT_STORE_LABEL, _("(None)"), -1);
  g_object_set (combo, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  g_object_bind_property_full (config, name, combo, "value", BOTH_WAYS, drawable_to_id,
                               id_to_drawable, NULL, NULL);

  return combo;
}

typedef struct
{
  GimpProcedureConfig *config;
  const RfArgument    *argument;
  GtkWidget           *chooser;
  GtkWidget           *check; /* for a palette */
  gboolean             is_syncing;
} Resource;

GimpPalette *
rf_get_first_palette (void)
{
  GimpPalette      *current = gimp_context_get_palette ();
  g_autofree gchar *name = current ? gimp_resource_get_name (GIMP_RESOURCE (current)) : NULL;
  /* Translators: the name that GIMP itself gives this palette */
  const gchar *history = _("Color History");
  GimpPalette *usual =
    ! name || g_str_equal (name, history) ? gimp_palette_get_by_name ("Pastels") : NULL;

  return usual ? usual : current;
}

static GimpResource *
get_shown_resource (const Resource *resource)
{
  GimpResource *chosen = rf_get_object (resource->config, resource->argument->name);

  if (chosen)
    return chosen;
  if (resource->argument->type == RF_PALETTE)
    return GIMP_RESOURCE (rf_get_first_palette ());

  return resource->argument->type == RF_PATTERN ? GIMP_RESOURCE (gimp_context_get_pattern ())
                                                : GIMP_RESOURCE (gimp_context_get_gradient ());
}

static void
store_resource (Resource *resource)
{
  gboolean is_used =
    ! resource->check || gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (resource->check));

  if (resource->is_syncing)
    return;

  resource->is_syncing = TRUE;
  g_object_set (
    resource->config, resource->argument->name,
    is_used ? gimp_resource_chooser_get_resource (GIMP_RESOURCE_CHOOSER (resource->chooser)) : NULL,
    NULL);
  resource->is_syncing = FALSE;
}

static void
show_resource (GtkWidget *box)
{
  Resource *resource = g_object_get_data (G_OBJECT (box), "resource");

  if (resource->is_syncing)
    return;

  resource->is_syncing = TRUE;
  gimp_resource_chooser_set_resource (GIMP_RESOURCE_CHOOSER (resource->chooser),
                                      get_shown_resource (resource));
  if (resource->check)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (resource->check),
                                  rf_get_object (resource->config, resource->argument->name) !=
                                    NULL);
  resource->is_syncing = FALSE;
}

GtkWidget *
rf_resource_chooser_new (GimpProcedureConfig *config, const RfArgument *argument)
{
  g_autofree gchar *signal = g_strconcat ("notify::", argument->name, NULL);
  g_autofree gchar *title = gimp_strip_uline (_(argument->label));
  GtkWidget        *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  Resource         *resource = g_new0 (Resource, 1);

  *resource = (Resource) { .config = config, .argument = argument };
  g_object_set_data_full (G_OBJECT (box), "resource", resource, g_free);

  if (argument->type == RF_PALETTE)
    {
      resource->chooser =
        gimp_palette_chooser_new (title, NULL, GIMP_PALETTE (get_shown_resource (resource)));
      resource->check = gtk_check_button_new ();
      gtk_container_add (GTK_CONTAINER (box), resource->check);
      g_object_bind_property (resource->check, "active", resource->chooser, "sensitive",
                              G_BINDING_SYNC_CREATE);
      g_signal_connect_swapped (resource->check, "toggled", G_CALLBACK (store_resource), resource);
    }
  else if (argument->type == RF_PATTERN)
    {
      resource->chooser =
        gimp_pattern_chooser_new (title, NULL, GIMP_PATTERN (get_shown_resource (resource)));
    }
  else
    {
      resource->chooser =
        gimp_gradient_chooser_new (title, NULL, GIMP_GRADIENT (get_shown_resource (resource)));
    }

  gtk_box_pack_start (GTK_BOX (box), resource->chooser, TRUE, TRUE, 0);
  show_resource (box);
  g_signal_connect_swapped (resource->chooser, "resource-set", G_CALLBACK (store_resource),
                            resource);
  g_signal_connect_object (config, signal, G_CALLBACK (show_resource), box, G_CONNECT_SWAPPED);

  return box;
}

static gboolean
edges_to_active (GBinding *binding, const GValue *from, GValue *to, gpointer edge)
{
  g_value_set_boolean (to, g_value_get_string (from) && strstr (g_value_get_string (from), edge));

  return TRUE;
}

static gboolean
active_to_edges (GBinding *binding, const GValue *from, GValue *to, gpointer edge)
{
  g_autoptr (GObject) config = g_binding_dup_source (binding);
  g_autofree gchar *before = NULL;
  GString          *edges;

  g_object_get (config, g_binding_get_source_property (binding), &before, NULL);
  edges = g_string_new (before);
  g_string_replace (edges, edge, "", 0);
  g_string_replace (edges, "  ", " ", 0);
  if (g_value_get_boolean (from))
    g_string_append_printf (edges, " %s", (const gchar *) edge);

  g_value_take_string (to, g_strstrip (g_string_free (edges, FALSE)));

  return TRUE;
}

GtkWidget *
rf_edges_chooser_new (GimpProcedureConfig *config, const gchar *name)
{
  const gchar *const edges[][2] = { { "left", _("Left") },
                                      { "top", _("Top") },
                                        { "right", _("Right") }, { "bottom", _("Bottom") } };
  GtkWidget         *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);

  for (gint i = 0; i < 4; i++)
    {
      GtkWidget *check = gtk_check_button_new_with_label (edges[i][1]);

      g_object_bind_property_full (config, name, check, "active", BOTH_WAYS, edges_to_active,
                                   active_to_edges, (gpointer) edges[i][0], NULL);
      gtk_grid_attach (GTK_GRID (grid), check, i / 2, i % 2, 1, 1);
    }

  return grid;
}
