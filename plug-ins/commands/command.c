#include "command.h"

gchar *
rf_describe_regions (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s px in %s region", "%s px in %s regions", n), area, count);
}

const gchar *
rf_describe_doubt (FillDoubt doubt)
{
  switch (doubt)
    {
    case FILL_DOUBT_BLANK:
      return _("The picture looks blank: nothing stands out from its background.");
    case FILL_DOUBT_NOISE:
      return _("The picture looks like noise: nothing can be told from its grain.");
    case FILL_DOUBT_NO_BACKGROUND:
      return _("The picture has no even background, so the result is only a guess.");
    case FILL_DOUBT_SCRIBBLES:
      return _("This layer looks like the scribbles, not the line art.");
    case FILL_DOUBT_UNSURE:
      return _("Check the result: much of the picture is hard to tell from its background.");
    default:
      return "";
    }
}

gchar *
rf_get_menu_path (const gchar *menu)
{
  if (menu && g_str_has_prefix (menu, "<Image>"))
    return g_strdup (menu);

  return g_strjoin ("/", "<Image>/Filters/Region Fill", menu ? _(menu) : NULL, NULL);
}

const RfArgument *
rf_command_find_argument (const RfCommand *command, const gchar *name)
{
  RF_FOREACH_ARGUMENT (command, argument)
    if (g_str_equal (argument->name, name))
      return argument;

  return NULL;
}

const RfChoice *
rf_argument_get_choice (const RfArgument *argument, gint id)
{
  const RfChoice *const *choice = argument->choices;

  while (choice[1] && (*choice)->id != id)
    choice++;

  return *choice;
}

const RfChoice *
rf_argument_find_choice (const RfArgument *argument, const gchar *name)
{
  const RfChoice *const *choice = argument->choices;

  while (*choice && ! g_str_equal ((*choice)->name, name))
    choice++;

  return *choice;
}

/* A shared argument may name one that this command does not have. */
static gboolean
term_holds (const RfCommand *command, const gchar *term, const RfValues *values)
{
  g_auto (GStrv) words = g_strsplit_set (term, "=|", -1);
  const RfArgument *argument = rf_command_find_argument (command, words[0] + (*term == '!'));

  if (! argument)
    return TRUE;
  if (! words[1])
    return ! RF_VALUE (gboolean, values, argument) == (*term == '!');

  return g_strv_contains (
    (const gchar *const *) words + 1,
    rf_argument_get_choice (argument, RF_VALUE (gint, values, argument))->name);
}

gboolean
rf_argument_applies (const RfCommand *command, const RfArgument *argument, const RfValues *values)
{
  g_auto (GStrv) terms = g_strsplit (argument->when ? argument->when : "", " ", -1);

  for (gsize i = 0; terms[i]; i++)
    if (! term_holds (command, terms[i], values))
      return FALSE;

  return TRUE;
}

void
rf_values_finish (RfValues *values)
{
  static const FillPaintKind kinds[] = { [RF_PAINT_PATTERN] = FILL_PAINT_PIXELS,
                                         [RF_PAINT_GRADIENT] = FILL_PAINT_GRADIENT,
                                         [RF_PAINT_IMAGE] = FILL_PAINT_PIXELS,
                                         [RF_PAINT_ERASE] = FILL_PAINT_ERASE,
                                         [RF_PAINT_SURROUNDING] = FILL_PAINT_SURROUNDING,
                                         [RF_PAINT_OPAQUE] = FILL_PAINT_OPAQUE,
                                         [RF_PAINT_FOUND] = FILL_PAINT_FOUND };

  values->recipe.paint.kind = kinds[values->paint];
  values->recipe.find.measure = values->report || values->numbers_objects;
  values->recipe.find.place_numbers = values->numbers_objects;
}

void
rf_values_clear (const RfCommand *command, RfValues *values)
{
  RF_FOREACH_ARGUMENT (command, argument)
    if (argument->type == RF_STRING || argument->type == RF_EDGES)
      g_clear_pointer (&RF_VALUE (gchar *, values, argument), g_free);
}
