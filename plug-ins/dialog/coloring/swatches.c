#include "dialog/coloring/seeds.h"
#include "dialog/coloring/swatches.h"
#include "dialog/frame/choosers.h"
#include "dialog/frame/state.h"

#define N_RECENT     12
#define MAX_SWATCHES 512
#define SIDE         16
#define WATCH_MS     300

struct RfSwatches
{
  GtkWidget   *widget, *current, *recent, *palette, *chooser;
  GKeyFile    *state;
  RfChosenFunc chosen;
  gpointer     data;
  gchar       *foreground; /* as it was last seen */
  guint        watch;
  gboolean     is_showing;
};

GeglColor *
rf_swatches_get_color (RfSwatches *swatches)
{
  return gimp_color_button_get_color (GIMP_COLOR_BUTTON (swatches->current));
}

void
rf_swatches_show (RfSwatches *swatches, GeglColor *color)
{
  swatches->is_showing = TRUE;
  gimp_color_button_set_color (GIMP_COLOR_BUTTON (swatches->current), color);
  swatches->is_showing = FALSE;
}

static void
on_current_changed (RfSwatches *swatches)
{
  g_autoptr (RfColor) color = rf_swatches_get_color (swatches);

  if (! swatches->is_showing)
    swatches->chosen (color, FALSE, swatches->data);
}

static void
on_swatch_clicked (GtkWidget *button, RfSwatches *swatches)
{
  GeglColor *color = g_object_get_data (G_OBJECT (button), "color");

  rf_swatches_show (swatches, color);
  swatches->chosen (color, FALSE, swatches->data);
}

/* The swatches fill two rows, column by column. */
static void
add_swatch (RfSwatches *swatches, GtkWidget *grid, gint index, GeglColor *color)
{
  static const gchar css[] =
    "button { padding: 0; min-width: 0; min-height: 0; border-radius: 0; margin: 0 }";
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();
  g_autofree gchar *name = rf_color_to_text (color);
  GtkWidget        *button =
    g_object_new (GTK_TYPE_BUTTON, "focus-on-click", FALSE, "tooltip-text", name, NULL);
  GtkWidget *area = gimp_color_area_new (color, GIMP_COLOR_AREA_FLAT, 0);

  gtk_css_provider_load_from_data (style, css, -1, NULL);
  gtk_style_context_add_provider (gtk_widget_get_style_context (button), GTK_STYLE_PROVIDER (style),
                                  GTK_STYLE_PROVIDER_PRIORITY_USER + 1);
  gtk_widget_set_size_request (area, SIDE, SIDE);
  atk_object_set_name (gtk_widget_get_accessible (button), name);
  g_object_set_data_full (G_OBJECT (button), "color", gegl_color_duplicate (color), g_object_unref);
  g_signal_connect (button, "clicked", G_CALLBACK (on_swatch_clicked), swatches);

  gtk_container_add (GTK_CONTAINER (button), area);
  gtk_grid_attach (GTK_GRID (grid), button, index / 2, index % 2, 1, 1);
  gtk_widget_show_all (button);
}

static void
empty (GtkWidget *grid)
{
  while (gtk_grid_get_child_at (GTK_GRID (grid), 0, 0))
    gtk_grid_remove_column (GTK_GRID (grid), 0);
}

static void
show_recent (RfSwatches *swatches)
{
  g_auto (GStrv) names =
    g_key_file_get_string_list (swatches->state, RF_SHARED_STATE, "recent", NULL, NULL);

  empty (swatches->recent);
  for (gint i = 0, n = 0; names && names[i] && i < N_RECENT; i++)
    {
      g_autoptr (RfColor) color = gimp_color_parse_css (names[i]);

      if (color)
        add_swatch (swatches, swatches->recent, n++, color);
    }
}

/* A color that is already among the recent ones keeps its place, where the user expects it. */
void
rf_swatches_note_use (RfSwatches *swatches)
{
  g_auto (GStrv) names =
    g_key_file_get_string_list (swatches->state, RF_SHARED_STATE, "recent", NULL, NULL);
  g_autoptr (RfColor) color = rf_swatches_get_color (swatches);
  g_autofree gchar *name = rf_color_to_text (color);
  const gchar      *kept[N_RECENT] = { name };
  gsize             n_kept = 1;

  if (names && g_strv_contains ((const gchar *const *) names, name))
    return;

  for (; names && n_kept < N_RECENT && names[n_kept - 1]; n_kept++)
    kept[n_kept] = names[n_kept - 1];

  g_key_file_set_string_list (swatches->state, RF_SHARED_STATE, "recent", kept, n_kept);
  show_recent (swatches);
}

static void
show_palette (RfSwatches *swatches)
{
  GimpResource *palette =
    gimp_resource_chooser_get_resource (GIMP_RESOURCE_CHOOSER (swatches->chooser));
  GeglColor       **colors = palette ? gimp_palette_get_colors (GIMP_PALETTE (palette)) : NULL;
  g_autofree gchar *name = palette ? gimp_resource_get_name (palette) : NULL;

  empty (swatches->palette);
  for (gint i = 0; colors && colors[i] && i < MAX_SWATCHES; i++)
    add_swatch (swatches, swatches->palette, i, colors[i]);

  g_key_file_set_string (swatches->state, RF_SHARED_STATE, "palette", name ? name : "");
  g_clear_pointer (&colors, gimp_color_array_free);
}

/* GIMP does not notify a plug-in when the foreground color changes, so this polls it. */
static gboolean
watch_foreground (gpointer data)
{
  RfSwatches *swatches = data;
  g_autoptr (RfColor) color = gimp_context_get_foreground ();
  g_autofree gchar *before = swatches->foreground;

  swatches->foreground = rf_color_to_text (color);
  if (g_strcmp0 (before, swatches->foreground) != 0)
    {
      rf_swatches_show (swatches, color);
      if (before)
        swatches->chosen (color, TRUE, swatches->data);
    }

  return G_SOURCE_CONTINUE;
}

static void
on_destroy (RfSwatches *swatches)
{
  g_clear_handle_id (&swatches->watch, g_source_remove);
  g_clear_pointer (&swatches->foreground, g_free);
}

static GtkWidget *
chooser_new (GKeyFile *state)
{
  g_autofree gchar *name = g_key_file_get_string (state, RF_SHARED_STATE, "palette", NULL);
  GimpPalette      *palette = name && *name ? gimp_palette_get_by_name (name) : NULL;

  return gimp_palette_chooser_new (_("Swatches"), NULL,
                                     palette ? palette : rf_get_first_palette ());
}

RfSwatches *
rf_swatches_new (GKeyFile *state, RfChosenFunc chosen, gpointer data)
{
  RfSwatches *swatches = g_new (RfSwatches, 1);
  g_autoptr (RfColor) color = gimp_context_get_foreground ();
  GtkWidget *scroller =
    g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER,
                  "hscrollbar-policy", GTK_POLICY_AUTOMATIC, "hexpand", TRUE, NULL);

  *swatches = (RfSwatches) {
    gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10),
    gimp_color_button_new (_("Current color"), 44, 24, color, GIMP_COLOR_AREA_FLAT),
                           gtk_grid_new (), gtk_grid_new (), chooser_new (state), state, chosen,
                           data, .watch = g_timeout_add (WATCH_MS, watch_foreground, swatches)
    };
  g_object_set_data_full (G_OBJECT (swatches->widget), "swatches", swatches, g_free);

  gtk_widget_set_tooltip_text (swatches->current, _("Current color"));
  atk_object_set_name (gtk_widget_get_accessible (swatches->current), _("Current color"));
  gtk_widget_set_size_request (swatches->recent, N_RECENT / 2 * (SIDE + 2), -1);
  gtk_container_add (GTK_CONTAINER (scroller), swatches->palette);
  gtk_container_add (GTK_CONTAINER (swatches->widget), swatches->current);
  gtk_container_add (GTK_CONTAINER (swatches->widget), swatches->recent);
  gtk_container_add (GTK_CONTAINER (swatches->widget), scroller);
  gtk_container_add (GTK_CONTAINER (swatches->widget), swatches->chooser);

  watch_foreground (swatches);
  show_recent (swatches);
  show_palette (swatches);
  g_signal_connect_swapped (swatches->current, "color-changed", G_CALLBACK (on_current_changed),
                            swatches);
  g_signal_connect_swapped (swatches->chooser, "resource-set", G_CALLBACK (show_palette), swatches);
  g_signal_connect_swapped (swatches->widget, "destroy", G_CALLBACK (on_destroy), swatches);

  return swatches;
}

GtkWidget *
rf_swatches_get_widget (RfSwatches *swatches)
{
  return swatches->widget;
}
