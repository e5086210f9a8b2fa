#include "arguments.h"

#include <string.h>

const RfCommand *
find_command (const gchar *name)
{
  static const RfCommand *const commands[] = { &rf_seed,  &rf_contour, &rf_measure,
                                               &rf_holes, &rf_outside, &rf_flats };

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (strrchr (commands[i]->name, '-') + 1, name))
      return commands[i];
  if (! g_str_equal (name, "live-color"))
    g_error ("There is no command %s.", name);

  return &rf_live_flats;
}

gboolean
parse_color (const gchar *text, FillColor *color, gpointer data)
{
  guint64 code;

  if (*text != '#' || ! g_ascii_string_to_unsigned (text + 1, 16, 0, 0xffffff, &code, NULL))
    return FALSE;

  *color = (FillColor) { (gdouble) (code >> 16) / 255.0, (gdouble) (code >> 8 & 255) / 255.0,
                         (gdouble) (code & 255) / 255.0, 1.0 };

  return TRUE;
}

/* With no @text, the argument gets its default. Returns FALSE if @text is no value for it. */
static gboolean
set_argument (RfValues *values, const RfArgument *argument, const gchar *text)
{
  gdouble         number = text ? g_ascii_strtod (text, NULL) : argument->value;
  const RfChoice *choice;

  switch (argument->type)
    {
    case RF_BOOLEAN:
      RF_VALUE (gboolean, values, argument) = text ? g_str_equal (text, "true") : number != 0.0;
      return TRUE;
    case RF_INT:
    case RF_COORDINATE:
      RF_VALUE (gint, values, argument) = (gint) number;
      return TRUE;
    case RF_DOUBLE:
    case RF_AREA:
      RF_VALUE (gdouble, values, argument) = number;
      return TRUE;
    case RF_CHOICE:
      choice = text ? rf_argument_find_choice (argument, text) : argument->choices[0];
      RF_VALUE (gint, values, argument) = choice ? choice->id : 0;
      return choice != NULL;
    case RF_EDGES:
    case RF_STRING:
      g_free (RF_VALUE (gchar *, values, argument));
      RF_VALUE (gchar *, values, argument) = g_strdup (text ? text : "");
      return TRUE;
    case RF_ART_COLOR:
    case RF_CANVAS_COLOR:
      return parse_color (text ? text : "#000000", &RF_VALUE (FillColor, values, argument), NULL);
    default:
      return text == NULL;
    }
}

RfValues
read_arguments (const RfCommand *command, gboolean starts_like_dialog, gchar **words)
{
  RfValues values = command->fixed;

  RF_FOREACH_ARGUMENT (command, argument)
    set_argument (&values, argument, starts_like_dialog ? argument->start : NULL);

  for (; *words; words++)
    {
      g_auto (GStrv) sides = g_strsplit (*words, "=", 2);
      const RfArgument *argument = rf_command_find_argument (command, sides[0]);

      if (! argument || ! set_argument (&values, argument, sides[1]))
        g_error ("The command does not take %s.", *words);
    }

  rf_values_finish (&values);

  return values;
}
