#include "commands/shared.h"
#include "dialog/frame/choosers.h"
#include "dialog/frame/controls.h"

#define WIDTH 340

struct RfControls
{
  const RfCommand     *command;
  GimpProcedureConfig *config;
  gboolean             deep;
  GtkWidget           *notebook;
  GtkWidget           *tabs[RF_N_TABS];
  GSList              *rows;
  GtkSizeGroup        *labels;
  GtkToggleButton     *picker; /* the one that is pressed */
};

static void
update_row (GtkWidget *row, const RfCommand *command, const RfValues *values)
{
  const RfArgument *argument = g_object_get_data (G_OBJECT (row), "argument");
  const gchar      *note = argument->choices
                             ? rf_argument_get_choice (argument, RF_VALUE (gint, values, argument))->help
                             : NULL;
  g_autofree gchar *tip = g_strjoin ("\n", _(argument->help), note ? _(note) : NULL, NULL);

  /* A choice on the Advanced tab has room for a label under it, which shows this help in full. */
  if (GTK_IS_LABEL (row))
    gtk_label_set_text (GTK_LABEL (row), tip);

  gtk_widget_set_tooltip_text (row, tip);
  gtk_widget_set_visible (row, rf_argument_applies (command, argument, values));
}

static void
update (GtkWidget *notebook)
{
  RfControls *controls = g_object_get_data (G_OBJECT (notebook), "controls");
  RfValues    values = rf_config_read (controls->command, controls->config);

  for (GSList *row = controls->rows; row; row = row->next)
    update_row (row->data, controls->command, &values);

  rf_values_clear (controls->command, &values);
}

static void
on_picker_toggled (GtkToggleButton *button, RfControls *controls)
{
  if (! gtk_toggle_button_get_active (button))
    {
      controls->picker = NULL;
      return;
    }

  rf_controls_take_picker (controls);
  controls->picker = button;
}

const gchar *
rf_controls_take_picker (RfControls *controls)
{
  GtkToggleButton *picker = controls->picker;

  if (! picker)
    return NULL;

  gtk_toggle_button_set_active (picker, FALSE);

  return g_object_get_data (G_OBJECT (picker), "name");
}

static GtkWidget *
pair_new (GtkWidget *first, GtkWidget *second, gboolean equal)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  gtk_box_pack_start (GTK_BOX (box), first, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (box), second, equal, TRUE, 0);

  return box;
}

static GtkWidget *
color_new (RfControls *controls, const gchar *name)
{
  GtkWidget *picker = gtk_toggle_button_new ();

  gtk_button_set_image (GTK_BUTTON (picker), gtk_image_new_from_icon_name (
                                               GIMP_ICON_COLOR_PICKER_GRAY, GTK_ICON_SIZE_MENU));
  gtk_widget_set_tooltip_text (picker, _("Pick this color with the next click on the preview"));
  atk_object_set_name (gtk_widget_get_accessible (picker),
                       _("Pick this color with the next click on the preview"));
  g_object_set_data (G_OBJECT (picker), "name", (gpointer) name);
  g_signal_connect (picker, "toggled", G_CALLBACK (on_picker_toggled), controls);

  return pair_new (gimp_prop_color_select_new (G_OBJECT (controls->config), name, 40, 16,
                                               GIMP_COLOR_AREA_SMALL_CHECKS),
                   picker, FALSE);
}

static GtkWidget *
spin_new (RfControls *controls, const gchar *name)
{
  GtkWidget *spin = gimp_prop_spin_button_new (G_OBJECT (controls->config), name, 1.0, 10.0, 0);

  g_object_set (spin, "width-chars", 5, "max-width-chars", 5, NULL);

  return spin;
}

static gboolean
show_limit (GtkSpinButton *spin)
{
  if (gtk_spin_button_get_value (spin) == 0.0)
    gtk_entry_set_text (GTK_ENTRY (spin), _("No limit"));

  return gtk_spin_button_get_value (spin) == 0.0;
}

static gint
read_limit (GtkSpinButton *spin, gdouble *value)
{
  *value = 0.0;

  return g_str_equal (gtk_entry_get_text (GTK_ENTRY (spin)), _("No limit"));
}

static GtkWidget *
limit_new (RfControls *controls, const gchar *name)
{
  GtkWidget *spin = spin_new (controls, name);

  gtk_spin_button_set_numeric (GTK_SPIN_BUTTON (spin), FALSE);
  g_signal_connect (spin, "output", G_CALLBACK (show_limit), NULL);
  g_signal_connect (spin, "input", G_CALLBACK (read_limit), NULL);
  show_limit (GTK_SPIN_BUTTON (spin));

  return spin;
}

static GtkWidget *
slider_new (RfControls *controls, const RfArgument *argument)
{
  gint digits = argument->type == RF_INT ? 0 : controls->deep && argument->max == 255.0 ? 3 : 1;
  GtkWidget *slider =
    gimp_prop_spin_scale_new (G_OBJECT (controls->config), argument->name, 1.0, 10.0, digits);
  g_autofree gchar *name = gimp_strip_uline (_(argument->label));

  /* Large values are rare and can be typed, so the slider covers only the small ones, finely. */
  if (argument->max == FILL_MAX_GROW)
    gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (slider), MAX (argument->min, -30.0), 30.0);
  atk_object_set_name (gtk_widget_get_accessible (slider), name);
  gimp_spin_scale_set_constrain_drag (GIMP_SPIN_SCALE (slider), TRUE);

  return slider;
}

static GtkWidget *
field_new (RfControls *controls, const RfArgument *argument)
{
  GObject *config = G_OBJECT (controls->config);

  switch (argument->type)
    {
    case RF_COORDINATE:
      return pair_new (spin_new (controls, "x"), spin_new (controls, "y"), TRUE);
    case RF_AREA:
      return argument->place == RF_IN (find.max_area) ? limit_new (controls, argument->name)
                                                      : spin_new (controls, argument->name);
    case RF_CHOICE:
      return gimp_prop_choice_combo_box_new (config, argument->name);
    case RF_EDGES:
      return rf_edges_chooser_new (controls->config, argument->name);
    case RF_STRING:
      return gimp_prop_entry_new (config, argument->name, -1);
    case RF_ART_COLOR:
    case RF_CANVAS_COLOR:
      return color_new (controls, argument->name);
    case RF_DRAWABLE:
      return rf_drawable_chooser_new (controls->config, argument->name);
    default:
      return rf_resource_chooser_new (controls->config, argument);
    }
}

static GtkWidget *
row_new (RfControls *controls, const RfArgument *argument)
{
  GtkWidget *row, *label, *field;

  if (argument->type == RF_BOOLEAN)
    return gimp_prop_check_button_new (G_OBJECT (controls->config), argument->name, NULL);
  if (argument->type == RF_INT || argument->type == RF_DOUBLE)
    return slider_new (controls, argument);

  row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  label = gtk_label_new_with_mnemonic (_(argument->label));
  field = field_new (controls, argument);

  gtk_label_set_xalign (GTK_LABEL (label), 0.0f);
  gtk_size_group_add_widget (controls->labels, label);
  gtk_box_pack_start (GTK_BOX (row), label, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (row), field, TRUE, TRUE, 0);

  if (GTK_IS_BOX (field))
    {
      g_autoptr (GList) children = gtk_container_get_children (GTK_CONTAINER (field));

      field = children->data;
    }
  gtk_label_set_mnemonic_widget (GTK_LABEL (label), field);

  return row;
}

static GtkWidget *
suggester_new (GCallback suggest, gpointer data)
{
  GtkWidget *button = gtk_button_new_with_label (_("Auto"));

  gtk_widget_set_tooltip_text (button, _("Choose a threshold that suits this picture"));
  g_signal_connect_swapped (button, "clicked", suggest, data);

  return button;
}

static void
add_row (RfControls *controls, const RfArgument *argument, GtkWidget *row)
{
  GtkWidget **tab = &controls->tabs[argument->tab];

  if (! *tab)
    *tab = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                         "border-width", 10, NULL);

  g_object_set_data (G_OBJECT (row), "argument", (gpointer) argument);
  controls->rows = g_slist_prepend (controls->rows, row);
  gtk_widget_show_all (row);
  gtk_widget_set_no_show_all (row, TRUE);
  gtk_box_pack_start (GTK_BOX (*tab), row, FALSE, FALSE, 0);

  for (GSList *other = controls->rows; other && argument->after; other = other->next)
    if (g_str_equal (((RfArgument *) g_object_get_data (other->data, "argument"))->name,
                     argument->after))
      {
        gint position;

        gtk_container_child_get (GTK_CONTAINER (*tab), other->data, "position", &position, NULL);
        gtk_box_reorder_child (GTK_BOX (*tab), row, position + 1);
      }
}

/* Whether the argument shares another argument's row, or has no control at all. */
static gboolean
lacks_own_row (const RfCommand *command, const RfArgument *argument)
{
  RF_FOREACH_ARGUMENT (command, other)
    if (g_strcmp0 (other->chosen_by, argument->name) == 0)
      return TRUE;

  return g_str_equal (argument->name, "y") || argument->type == RF_FILE || argument->has_no_row;
}

static void
controls_free (gpointer data)
{
  g_object_unref (((RfControls *) data)->labels);
  g_slist_free (((RfControls *) data)->rows);
  g_free (data);
}

RfControls *
rf_controls_new (const RfCommand *command, GimpProcedureConfig *config, gboolean deep,
                 GCallback suggest, gpointer data)
{
  const gchar *const titles[RF_N_TABS] = {
    command->has_table ? _("Objects") : _("Fill"), _("Region"), _("Finish"), _("Advanced") };
  RfControls *controls = g_new (RfControls, 1);

  *controls = (RfControls) { .command = command,
                             .config = config,
                             .deep = deep,
                             .notebook = gtk_notebook_new (),
                             .labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL) };
  g_object_set_data_full (G_OBJECT (controls->notebook), "controls", controls, controls_free);
  g_object_set (controls->notebook, "hexpand", FALSE, "width-request", WIDTH, NULL);

  RF_FOREACH_ARGUMENT (command, argument)
    {
      const RfArgument *automatic =
        argument->chosen_by ? rf_command_find_argument (command, argument->chosen_by) : NULL;

      if (automatic)
        add_row (controls, argument,
                 pair_new (row_new (controls, argument), row_new (controls, automatic), FALSE));
      else if (argument == &rf_threshold)
        add_row (controls, argument,
                 pair_new (row_new (controls, argument), suggester_new (suggest, data), FALSE));
      else if (! lacks_own_row (command, argument))
        add_row (controls, argument, row_new (controls, argument));
      if (argument->tab == RF_TAB_ADVANCED && argument->choices)
        add_row (
          controls, argument,
          g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "max-width-chars", 30, NULL));
    }

  /* A tab scrolls when its rows are too many for the screen. */
  for (gint tab = 0; tab < RF_N_TABS; tab++)
    if (controls->tabs[tab])
      {
        GtkWidget *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                            GTK_POLICY_NEVER, "overlay-scrolling", FALSE, NULL);

        gtk_container_add (GTK_CONTAINER (scroller), controls->tabs[tab]);
        gtk_notebook_append_page (GTK_NOTEBOOK (controls->notebook), scroller,
                                  gtk_label_new (titles[tab]));
      }

  g_signal_connect_object (config, "notify", G_CALLBACK (update), controls->notebook,
                           G_CONNECT_SWAPPED);
  update (controls->notebook);

  return controls;
}

GtkWidget *
rf_controls_get_widget (RfControls *controls)
{
  return controls->notebook;
}
