/* What a command is: a table of its arguments, which says where each value lands, and its wording.
 * Procedures, dialogs and the reference are all made from it. Nothing here knows libgimp.
 */

#pragma once

#include <stddef.h>

#include <glib/gi18n-lib.h>

#include "run/run.h"

/* The live filters set this variable to their version, inside GIMP, and plug-ins inherit it. A key
 * or a property of the filters would not do, since it would be saved in XCF files. */
#define RF_FILTERS_VERSION "REGION_FILL_FILTERS_VERSION"

typedef enum
{
  RF_PAINT_COLOR,
  RF_PAINT_FOREGROUND,
  RF_PAINT_BACKGROUND,
  RF_PAINT_PATTERN,
  RF_PAINT_GRADIENT,
  RF_PAINT_IMAGE,
  RF_PAINT_ERASE,
  RF_PAINT_SURROUNDING,
  RF_PAINT_OPAQUE,
  RF_PAINT_FOUND
} RfPaint;

typedef enum
{
  RF_SELECT_REPLACE,
  RF_SELECT_ADD,
  RF_SELECT_SUBTRACT,
  RF_SELECT_INTERSECT
} RfSelectionMode;

/* A call's arguments: the recipe, and what only its host can turn into pixels or deliver. */
typedef struct
{
  FillRecipe      recipe;
  RfPaint         paint;
  gchar          *more_seeds, *history;
  gboolean        sample_merged, source_tiled, layer_per_color, replaces_flats, shows_scribbles;
  gboolean        numbers_objects;
  gint            page_number, last_art;
  gdouble         scale;
  gchar          *unit;
  RfSelectionMode selection_mode;
  gpointer reference, source, hints, pattern, gradient, palette, report, seeds_file; /* not owned */
} RfValues;

typedef enum
{
  RF_BOOLEAN,
  RF_INT,
  RF_DOUBLE,
  RF_COORDINATE, /* "x" and "y", which share a row in the dialog */
  RF_AREA,       /* a gdouble */
  RF_CHOICE,     /* a gint */
  RF_EDGES,      /* a string of their names */
  RF_STRING,
  RF_ART_COLOR,    /* a FillColor to compare with */
  RF_CANVAS_COLOR, /* and one to paint */
  RF_DRAWABLE,
  RF_PATTERN,
  RF_GRADIENT,
  RF_PALETTE,
  RF_FILE
} RfType;

typedef enum
{
  RF_TAB_FILL,
  RF_TAB_REGION,
  RF_TAB_OUTPUT,
  RF_TAB_ADVANCED,
  RF_N_TABS
} RfTab;

typedef struct
{
  const gchar *name;
  gint         id;
  const gchar *label;
  const gchar *help;
} RfChoice;

typedef struct
{
  const gchar           *name;
  RfType                 type;
  gsize                  place; /* in RfValues; see RF_AT() */
  RfTab                  tab;
  const gchar           *label;
  const gchar           *help;
  gdouble                value, min, max; /* of a number or a boolean */
  const RfChoice *const *choices;         /* ends with NULL; the first is the default */
  /* It has an effect only when each of these terms, separated by spaces, holds:
   * "boolean", "!boolean" or "choice=this|that". */
  const gchar *when;
  /* What a dialog with no saved settings starts on, if not on the default: a choice, "true" or
   * "false". For a filter's color, its default. */
  const gchar *start;
  const gchar *after;     /* the argument whose control its own follows, if not the one before it */
  const gchar *chosen_by; /* the boolean that has it chosen from the picture */
  gsize        figure;    /* and where the choice then is; see RF_FIGURE() */
  gboolean     has_no_row;  /* the dialog sets it in some other way */
  gboolean     is_fleeting; /* it belongs to one picture, and is never saved with the settings */
  gboolean     needs_gimp;  /* so a live filter does not have it */
  gboolean effect_keeps_default; /* saved layer effects lack it, so they do not start on @start */
  gboolean is_internal;          /* a filter keeps its own state in it, and shows no control */
} RfArgument;

#define RF_AT(field)      offsetof (RfValues, field)
#define RF_IN(step_field) RF_AT (recipe.step_field)

/* Lists of pointers that end with NULL. */
#define RF_CHOICES(...)   ((const RfChoice *const[]) { __VA_ARGS__, NULL })
#define RF_ARGUMENTS(...) ((const RfArgument *const[]) { __VA_ARGS__, NULL })
#define RF_RETURNS(...)   ((const RfReturn *const[]) { __VA_ARGS__, NULL })
#define RF_OPTION(...)    (&(const RfChoice) { .name = __VA_ARGS__ })
#define RF_ARGUMENT(...)  (&(const RfArgument) { .name = __VA_ARGS__ })
#define RF_RETURN(...)    (&(const RfReturn) { .name = __VA_ARGS__ })

/* A figure that a script gets back, after those that all commands have. */
typedef struct
{
  const gchar *name;
  RfType type; /* RF_INT for a gint, RF_AREA for a guint64, RF_CHOICE for a guess, or RF_STRING for
                  a doubt */
  gsize        place; /* in FillFigures; see RF_FIGURE() */
  const gchar *help;
} RfReturn;

#define RF_FIGURE(field) offsetof (FillFigures, field)

typedef enum
{
  RF_ON_DRAWABLE,
  RF_ON_SELECTION,
  RF_ON_STACK,
  /* These have no dialog, and return only an item, which count_help describes. */
  RF_STARTS_LIVE,
  RF_TOGGLES_LIVE,
  RF_ENDS_LIVE
} RfSubject;

/* What a click on the preview does. */
typedef enum
{
  RF_CLICK_NOTHING,
  RF_CLICK_SEEDS,
  RF_CLICK_CHOOSES,
  RF_CLICK_SCRIBBLES
} RfClick;

typedef struct
{
  const gchar *name;
  const gchar *label;
  const gchar *menu; /* a whole path, a submenu of Filters > Region Fill, or NULL for that itself */
  const gchar *summary;
  const gchar *help;
  const gchar *page; /* of the manual */
  RfSubject    subject;
  const gchar *filter, *filter_title; /* of its GEGL operation, if it has one */
  const gchar *effect,
    *effect_title;    /* of the one in the menu, which starts on what the dialog starts on */
  gboolean is_effect; /* this is the copy for that */

  RfValues fixed; /* all that no argument sets */
  /* Scripts may pass arguments by position: a new one goes at the very end. */
  const RfArgument *const *arguments;
  const gchar             *count_help;
  const RfReturn *const   *returns; /* may be NULL */

  /* The dialog's line of figures, for a count of @n. */
  gchar *(*describe) (gulong n, const gchar *area, const gchar *count);
  RfClick      click;
  const gchar *hint; /* says what a click does */
  gboolean     has_table;
  gboolean     colors_pages; /* its objects are lines, and its preview shows the other layers too */
} RfCommand;

extern const RfCommand rf_seed, rf_contour, rf_measure, rf_holes, rf_selection_holes, rf_cavities,
  rf_outside, rf_flats, rf_lasso, rf_live_flats, rf_legacy_color, rf_live_start, rf_live_toggle,
  rf_live_to_flats, rf_live_to_layers;

#define RF_FOREACH_ARGUMENT(command, argument)                                                     \
  for (const RfArgument *const *argument##_at = (command)->arguments, *(argument) = NULL;          \
       ((argument) = *argument##_at); argument##_at++)

/* Where the argument's value is. */
#define RF_VALUE(Type, values, argument) G_STRUCT_MEMBER (Type, values, (argument)->place)

const RfArgument *rf_command_find_argument (const RfCommand *command, const gchar *name);
/* The choice that @id stands for. */
const RfChoice *rf_argument_get_choice (const RfArgument *argument, gint id);
/* NULL if it has none of that name. */
const RfChoice *rf_argument_find_choice (const RfArgument *argument, const gchar *name);
/* Whether the argument has an effect with the other values as they are. */
gboolean rf_argument_applies (const RfCommand *command, const RfArgument *argument,
                              const RfValues *values);

/* Fills in what follows from the arguments, once they have landed. */
void rf_values_finish (RfValues *values);
/* Frees the strings. */
void rf_values_clear (const RfCommand *command, RfValues *values);

/* The path of a command's menu, to free. */
gchar *rf_get_menu_path (const gchar *menu);
/* The argument that chooses a guess. */
extern const RfArgument rf_guess;
/* The name of a guess in scripts; empty for none. */
const gchar *rf_name_guess (FillGuess guess);
/* A sentence for the user, to free; empty for no doubt. It calls a guess what the windows do if
 * @is_in_window, and else what scripts do. */
gchar *rf_describe_doubt (const FillFigures *figures, gboolean is_in_window);
/* A describe() for the commands that count regions. */
gchar *rf_describe_regions (gulong n, const gchar *area, const gchar *count);
