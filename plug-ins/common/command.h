/* What an executable declares: for each command, its arguments, its find step and its wording.
 * The dialog is built from the same declaration.
 */

#pragma once

#include <glib/gi18n-lib.h>
#include <libgimp/gimp.h>

#include "fill.h"

typedef struct RfJob RfJob;

typedef enum
{
  RF_BOOLEAN,
  RF_INT,
  RF_DOUBLE,
  RF_COORDINATE, /* "x" and "y", which share a row in the dialog */
  RF_AREA,
  RF_CHOICE,
  RF_STRING,
  RF_COLOR,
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
  RfTab                  tab;
  const gchar           *label;
  const gchar           *help;
  gdouble                value, min, max; /* of a number or a boolean */
  const RfChoice *const *choices;         /* ends with NULL; the first is the default */
  /* The control shows only when each of these terms, apart by spaces, holds:
   * "boolean" or "choice=this|that". */
  const gchar *when;
} RfArgument;

/* Lists of pointers that end with NULL. */
#define RF_CHOICES(...)   ((const RfChoice *const[]) { __VA_ARGS__, NULL })
#define RF_ARGUMENTS(...) ((const RfArgument *const[]) { __VA_ARGS__, NULL })
#define RF_OPTION(...)    (&(const RfChoice) { .name = __VA_ARGS__ })
#define RF_ARGUMENT(...)  (&(const RfArgument) { .name = __VA_ARGS__ })

typedef enum
{
  RF_ON_DRAWABLE,
  RF_ON_SELECTION,
  RF_ON_STACK
} RfSubject;

/* Returns for a script, after those that all commands have. */
typedef struct
{
  const gchar *name;
  RfType       type; /* RF_INT or RF_DOUBLE */
  const gchar *help;
} RfReturn;

#define RF_MAX_RETURNS 3

typedef struct
{
  const gchar *name;
  const gchar *label;
  const gchar *menu; /* NULL for Filters > Region Fill */
  const gchar *summary;
  const gchar *help;
  const gchar *page; /* of the manual */
  RfSubject    subject;

  /* Scripts may pass arguments by position: a new one goes at the very end. */
  const RfArgument *const *arguments;
  const gchar             *count_help;
  RfReturn                 returns[RF_MAX_RETURNS];

  /* Reads what else the command needs. It runs where GIMP may be called. May be NULL. */
  gboolean (*prepare) (RfJob *job, GimpProcedureConfig *config, GError **error);
  /* May run on another thread, so it calls only libfill. */
  FillFound (*find) (RfJob *job);
  /* Runs before the image is changed, and can still stop that. May be NULL. */
  gboolean (*before_output) (RfJob *job, GimpProcedureConfig *config, GError **error);
  /* The dialog's line of figures, for a count of @n. */
  gchar *(*describe) (gulong n, const gchar *area, const gchar *count);
  const gchar *hint; /* what a click on the preview does; NULL if nothing */
} RfCommand;

/* Each executable defines this list, which ends with NULL. */
extern const RfCommand *const rf_commands[];

/* The translated label, without its mnemonic and its dots. */
gchar            *rf_command_get_title (const RfCommand *command);
const RfArgument *rf_command_find_argument (const RfCommand *command, const gchar *name);

/* A describe() for the commands that count regions. */
gchar *rf_describe_regions (gulong n, const gchar *area, const gchar *count);

/* The dialog is a module of its own, so that a call from a script does not pay to load GTK. */
typedef gboolean (*RfDialogFunc) (const RfCommand *command, GimpProcedure *procedure,
                                  GimpProcedureConfig *config, GimpImage *image,
                                  GimpDrawable **drawables);

/* The path of a file that is installed beside the executable. */
gchar *rf_installed_file (const gchar *name);
