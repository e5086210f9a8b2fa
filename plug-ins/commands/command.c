#include "command.h"

gchar *
rf_describe_regions (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s px in %s region", "%s px in %s regions", n), area, count);
}

const RfArgument rf_guess = {
  "guess",
  RF_CHOICE,
  RF_IN (objects.guess),
  RF_TAB_REGION,
  N_ ("Objects stand out as"),
  N_ ("The way in which objects stand out. Each choice means the same on any picture"),
  .choices =
    RF_CHOICES (RF_OPTION ("auto", FILL_GUESS_AUTO, N_ ("The best guess")),
                RF_OPTION ("background", FILL_GUESS_BACKGROUND, N_ ("Unlike the background")),
                RF_OPTION ("dark", FILL_GUESS_DARK, N_ ("Darker")),
                RF_OPTION ("very-dark", FILL_GUESS_VERY_DARK, N_ ("Much darker")),
                RF_OPTION ("light", FILL_GUESS_LIGHT, N_ ("Lighter")),
                RF_OPTION ("very-light", FILL_GUESS_VERY_LIGHT, N_ ("Much lighter")),
                RF_OPTION ("red", FILL_GUESS_RED, N_ ("Redder")),
                RF_OPTION ("yellow", FILL_GUESS_YELLOW, N_ ("Yellower")),
                RF_OPTION ("green", FILL_GUESS_GREEN, N_ ("Greener")),
                RF_OPTION ("blue", FILL_GUESS_BLUE, N_ ("Bluer")),
                RF_OPTION ("tint", FILL_GUESS_TINT, N_ ("Another tint")),
                RF_OPTION ("color", FILL_GUESS_COLOR, N_ ("Another color")),
                RF_OPTION ("faint", FILL_GUESS_FAINT, N_ ("Even faintly different"))),
  .when = "objects=adaptive",
  .after = "objects",
  .is_fleeting = TRUE
};

const gchar *
rf_name_guess (FillGuess guess)
{
  return guess ? rf_argument_get_choice (&rf_guess, (gint) guess)->name : "";
}

gchar *
rf_describe_doubt (const FillFigures *figures, gboolean is_in_window)
{
  const RfChoice *rival = rf_argument_get_choice (&rf_guess, (gint) figures->guesses.rival);

  switch (figures->doubt)
    {
    case FILL_DOUBT_BLANK:
      return g_strdup (_("The picture looks blank: nothing stands out from its background."));
    case FILL_DOUBT_NOISE:
      return g_strdup (_("The picture looks like noise: nothing can be told from its grain."));
    case FILL_DOUBT_NO_BACKGROUND:
      return g_strdup (_("The picture has no even background, so the result is only a guess."));
    case FILL_DOUBT_SCRIBBLES:
      return g_strdup (_("This layer looks like the scribbles, not the line art."));
    case FILL_DOUBT_UNSURE:
      return g_strdup_printf (_("Check the result: good guesses disagree. Try the guess \"%s\"."),
                                is_in_window ? _(rival->label) : rival->name);
    default:
      return g_strdup ("");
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
