/* XCF files hold each property by name, and a choice by its number. Neither may ever change. */

#include <gegl-plugin.h>

#include "commands/filter.h"
#include "properties.h"

#define MAX_AREA     1e15
#define SLIDER_AREA  10000.0
#define SLIDER_GAMMA 3.0

typedef struct
{
  GObjectClass    *klass;
  const RfCommand *command;
  guint            count;
} Installer;

gchar *
rf_plain_label (const gchar *label)
{
  GString *text = g_string_new (_(label));

  g_string_replace (text, "_", "", 0);

  return g_string_free (text, FALSE);
}

/* The array of values is never freed, because GObject keeps using it. */
static GType
register_choices (const Installer *installer, const RfArgument *argument)
{
  g_autofree gchar *name =
    g_strconcat (G_OBJECT_CLASS_NAME (installer->klass), "-", argument->name, NULL);
  GArray *values = g_array_new (TRUE, TRUE, sizeof (GEnumValue));

  for (const RfChoice *const *choice = argument->choices; *choice; choice++)
    if (rf_filter_has_choice (argument, *choice))
      g_array_append_vals (
        values, &(GEnumValue) { (*choice)->id, _((*choice)->label), (*choice)->name }, 1);

  return g_enum_register_static (name, (gpointer) g_array_free (values, FALSE));
}

static GParamSpec *
make_coordinate (const RfArgument *argument, const gchar *label)
{
  g_autofree gchar *nick = g_strdup_printf ("%s %c", label, g_ascii_toupper (argument->name[0]));
  GParamSpec       *spec = gegl_param_spec_int (
    argument->name, nick,
    _("From the corner of the layer, or of the selection if there is one"), -G_MAXINT / 2,
      G_MAXINT / 2, 0, -G_MAXINT / 2, G_MAXINT / 2, 1.0, G_PARAM_READWRITE);

  gegl_param_spec_set_property_key (spec, "unit", "pixel-coordinate");
  gegl_param_spec_set_property_key (spec, "axis", argument->name);
  gegl_param_spec_int_set_steps (GEGL_PARAM_SPEC_INT (spec), 1, 10);

  return spec;
}

static GParamSpec *
make_number (const RfArgument *argument, const gchar *label)
{
  gboolean    is_area = argument->type == RF_AREA;
  GParamSpec *spec =
    gegl_param_spec_double (argument->name, label,
                            _(argument->help), argument->min, is_area ? MAX_AREA : argument->max,
                              argument->value, argument->min, is_area ? SLIDER_AREA : argument->max,
                              is_area ? SLIDER_GAMMA : 1.0, G_PARAM_READWRITE);

  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (spec), 1.0, 10.0);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (spec), is_area ? 0 : 1);

  return spec;
}

static GParamSpec *
make_spec (const Installer *installer, const RfArgument *argument, const gchar *label)
{
  const GParamFlags flags = G_PARAM_READWRITE;
  const gchar      *name = argument->name, *help = _(argument->help);
  gint              min = (gint) argument->min, max = (gint) argument->max;
  GParamSpec       *spec;

  switch (argument->type)
    {
    case RF_BOOLEAN:
      return g_param_spec_boolean (
        name, label, help, rf_filter_get_default_boolean (installer->command, argument), flags);
    case RF_INT:
      spec = gegl_param_spec_int (name, label, help, min, max, (gint) argument->value, min, max,
                                  1.0, flags);
      gegl_param_spec_int_set_steps (GEGL_PARAM_SPEC_INT (spec), 1, 10);
      return spec;
    case RF_DOUBLE:
    case RF_AREA:
      return make_number (argument, label);
    case RF_COORDINATE:
      return make_coordinate (argument, label);
    case RF_CHOICE:
      return gegl_param_spec_enum (name, label, help, register_choices (installer, argument),
                                   rf_filter_get_default_choice (installer->command, argument)->id,
                                   flags);
    case RF_ART_COLOR:
    case RF_CANVAS_COLOR:
      spec = gegl_param_spec_color_from_string (name, label, help,
                                                argument->start ? argument->start : "black", flags);
      if (argument->place == RF_IN (paint.color))
        gegl_param_spec_set_property_key (spec, "role", "color-primary");
      return spec;
    default:
      return g_param_spec_string (name, label, help, "", flags);
    }
}

static void
append_term (GString *condition, const RfCommand *command, const gchar *term)
{
  g_auto (GStrv) words = g_strsplit_set (term, "=|", -1);
  const RfArgument *other = rf_command_find_argument (command, words[0]);
  const gchar      *before = " {";

  if (! other || ! rf_filter_has_argument (other))
    return;

  g_string_append_printf (condition, " & %s", other->name);
  for (gchar **word = words + 1; *word; word++)
    {
      const RfChoice *choice = rf_argument_find_choice (other, *word);

      if (choice && rf_filter_has_choice (other, choice))
        {
          g_string_append_printf (condition, "%s%s", before, *word);
          before = ", ";
        }
    }

  if (words[1])
    g_string_append_c (condition, '}');
}

/* Returns the condition under which GIMP shows the control, in the syntax of GEGL's "visible" key.
 * Two controls are always hidden and left to scripts: the method, since all find the same region
 * and a slow one could not be canceled, and refusing a leak, since a filter cannot point it out. */
static gchar *
make_condition (const RfCommand *command, const RfArgument *argument)
{
  g_auto (GStrv) terms = g_strsplit (argument->when ? argument->when : "", " ", -1);
  gboolean is_hidden = argument->place == RF_IN (find.method) ||
                       argument->place == RF_IN (seed.must_be_enclosed) || argument->is_internal;
  GString *condition = g_string_new (is_hidden ? "0" : "1");

  for (gchar **term = terms; *term; term++)
    append_term (condition, command, *term);
  if (argument->chosen_by && rf_command_find_argument (command, argument->chosen_by))
    g_string_append_printf (condition, " & ! %s", argument->chosen_by);

  return g_string_free (condition, FALSE);
}

static void
install (Installer *installer, const RfArgument *argument, const gchar *label)
{
  g_autofree gchar *plain = NULL;
  g_autofree gchar *condition = NULL;
  GParamSpec       *spec;

  if (! argument || ! rf_filter_has_argument (argument) ||
      g_object_class_find_property (installer->klass, argument->name))
    return;

  plain = rf_plain_label (label ? label : argument->label);
  condition = make_condition (installer->command, argument);
  spec = make_spec (installer, argument, plain);
  gegl_param_spec_set_property_key (spec, "visible", condition);
  g_object_class_install_property (installer->klass, ++installer->count, spec);
}

/* Installs an argument after its "Auto" box. That label is clear only beside the slider, as in our
 * own dialogs, so here the box is labeled with its help text. */
static void
install_with_chooser (Installer *installer, const RfArgument *argument)
{
  const RfArgument *chooser =
    argument->chosen_by ? rf_command_find_argument (installer->command, argument->chosen_by) : NULL;

  install (installer, chooser, chooser ? chooser->help : NULL);
  install (installer, argument, NULL);
}

static void
install_with_kin (Installer *installer, const RfArgument *argument)
{
  install_with_chooser (installer, argument);

  RF_FOREACH_ARGUMENT (installer->command, other)
    if (g_strcmp0 (other->after, argument->name) == 0)
      install_with_chooser (installer, other);
}

void
rf_properties_install (GObjectClass *klass, const RfCommand *command)
{
  Installer installer = { klass, command, 0 };

  RF_FOREACH_ARGUMENT (command, argument)
    if (argument->type == RF_COORDINATE && ! argument->when)
      install (&installer, argument, NULL);

  for (RfTab tab = 0; tab < RF_N_TABS; tab++)
    RF_FOREACH_ARGUMENT (command, argument)
      if (argument->tab == tab)
        install_with_kin (&installer, argument);

  for (gsize i = 0; i < G_N_ELEMENTS (rf_selection_corner) && command->name; i++)
    install (&installer, &rf_selection_corner[i], NULL);
}

void
rf_properties_init (RfProperties *properties, GObjectClass *klass)
{
  g_autofree GParamSpec **specs = g_object_class_list_properties (klass, &properties->count);

  g_mutex_init (&properties->lock);
  properties->values = g_new0 (GValue, properties->count);
  for (guint i = 0; i < properties->count; i++)
    g_param_value_set_default (
      specs[i], g_value_init (&properties->values[specs[i]->param_id - 1], specs[i]->value_type));
}

void
rf_properties_clear (RfProperties *properties)
{
  for (guint i = 0; i < properties->count; i++)
    g_value_unset (&properties->values[i]);
  g_free (properties->values);
  g_mutex_clear (&properties->lock);
}

void
rf_properties_set (RfProperties *properties, guint id, const GValue *value)
{
  g_mutex_lock (&properties->lock);
  g_value_copy (value, &properties->values[id - 1]);
  g_mutex_unlock (&properties->lock);
}

gboolean
rf_properties_are_unset (RfProperties *properties, GParamSpec *spec)
{
  g_auto (GValue) value = G_VALUE_INIT;

  rf_properties_get (properties, spec->param_id, g_value_init (&value, spec->value_type));

  return g_param_value_defaults (spec, &value);
}

void
rf_properties_set_quietly (RfProperties *properties, GObject *owner, const gchar *name,
                           const GValue *value)
{
  rf_properties_set (
    properties, g_object_class_find_property (G_OBJECT_GET_CLASS (owner), name)->param_id, value);
}

void
rf_properties_get (RfProperties *properties, guint id, GValue *value)
{
  g_mutex_lock (&properties->lock);
  g_value_copy (&properties->values[id - 1], value);
  g_mutex_unlock (&properties->lock);
}

RfValues
rf_properties_read (GObject *object, const RfCommand *command, RfFormat format)
{
  RfValues values = command->fixed;

  RF_FOREACH_ARGUMENT (command, argument)
    if (argument->type == RF_ART_COLOR || argument->type == RF_CANVAS_COLOR)
      {
        g_autoptr (RfColor) color = NULL;

        g_object_get (object, argument->name, &color, NULL);
        if (color)
          RF_VALUE (FillColor, &values, argument) = rf_format_get_color (format, color);
      }
    else if (rf_filter_has_argument (argument))
      {
        g_object_get (object, argument->name, G_STRUCT_MEMBER_P (&values, argument->place), NULL);
      }

  rf_values_finish (&values);

  return values;
}
