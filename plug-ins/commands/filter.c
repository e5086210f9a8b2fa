#include "filter.h"

#define CORNER(name)                                                                               \
  { name,                                                                                          \
    RF_INT,                                                                                        \
    0,                                                                                             \
    RF_TAB_ADVANCED,                                                                               \
    N_ ("Corner of the selection"),                                                                \
    N_ ("Where the points count from. The filter sets it"),                                        \
    .max = FILL_MAX_SIDE,                                                                          \
    .is_internal = TRUE }

const RfArgument rf_selection_corner[2] = { CORNER ("corner-x"), CORNER ("corner-y") };

/* A filter that a procedure's scripts may use keeps that procedure's defaults. */
static gboolean
starts_like_dialog (const RfCommand *command)
{
  return ! command->name || (command->is_effect && command->effect);
}

gboolean
rf_filter_has_argument (const RfArgument *argument)
{
  return argument->type < RF_DRAWABLE && ! argument->needs_gimp;
}

gboolean
rf_filter_has_choice (const RfArgument *argument, const RfChoice *choice)
{
  if (argument->place == RF_AT (paint))
    return choice->id == RF_PAINT_COLOR || choice->id >= RF_PAINT_ERASE;

  if (argument->place == RF_IN (objects.within))
    return choice->id != FILL_WITHIN_SELECTION;

  return argument->place != RF_IN (objects.kind) || choice->id != FILL_OBJECTS_SELECTION;
}

const RfChoice *
rf_filter_get_default_choice (const RfCommand *command, const RfArgument *argument)
{
  const RfChoice *const *choice = argument->choices;

  if (starts_like_dialog (command) && argument->start && ! argument->effect_keeps_default)
    return rf_argument_find_choice (argument, argument->start);

  while (choice[1] && ! rf_filter_has_choice (argument, *choice))
    choice++;

  return *choice;
}

gboolean
rf_filter_get_default_boolean (const RfCommand *command, const RfArgument *argument)
{
  return starts_like_dialog (command) && argument->start ? g_str_equal (argument->start, "true")
                                                         : argument->value != 0.0;
}
