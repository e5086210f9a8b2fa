/* What every executable is to GIMP. */

#include <stdlib.h>

#include "config.h"
#include "plug-in.h"
#include "procedure.h"

G_DECLARE_FINAL_TYPE (RfPlugIn, rf_plug_in, RF, PLUG_IN, GimpPlugIn)

struct _RfPlugIn /* NOLINT(bugprone-reserved-identifier): GObject's macros want this name */
{
  GimpPlugIn parent;
  gboolean   has_run;
};

G_DEFINE_TYPE (RfPlugIn, rf_plug_in, GIMP_TYPE_PLUG_IN)

static const RfCommand *const *rf_commands;

static GList *
query_procedures (GimpPlugIn *plug_in)
{
  GList *names = NULL;

  for (const RfCommand *const *command = rf_commands; *command; command++)
    names = g_list_append (names, g_strdup ((*command)->name));

  return names;
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config, gpointer command)
{
  GimpValueArray *values = rf_run (command, procedure, run_mode, image, drawables, config);

  RF_PLUG_IN (gimp_procedure_get_plug_in (procedure))->has_run = TRUE;

  /* GIMP would put "Calling error" before what is only advice. */
  if (run_mode == GIMP_RUN_INTERACTIVE && gimp_value_array_length (values) > 1 &&
      GIMP_VALUES_GET_ENUM (values, 0) == GIMP_PDB_CALLING_ERROR)
    {
      gimp_message (GIMP_VALUES_GET_STRING (values, 1));
      gimp_value_array_unref (values);
      values = gimp_procedure_new_return_values (procedure, GIMP_PDB_CANCEL, NULL);
    }

  return values;
}

/* GIMP closes the pipe as soon as it has the return values. libgimp would next write a farewell to
 * it, and warn whenever it loses that race. */
static void
quit (GimpPlugIn *plug_in)
{
  if (RF_PLUG_IN (plug_in)->has_run)
    _Exit (EXIT_SUCCESS);
}

static GimpProcedure *
register_command (GimpPlugIn *plug_in, const RfCommand *command)
{
  static const gint sensitivities[] = {
    [RF_ON_DRAWABLE] = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
    [RF_ON_SELECTION] = GIMP_PROCEDURE_SENSITIVE_DRAWABLE | GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                        GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES,
    [RF_ON_STACK] = GIMP_PROCEDURE_SENSITIVE_DRAWABLE | GIMP_PROCEDURE_SENSITIVE_DRAWABLES,
    [RF_STARTS_LIVE] = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
    [RF_TOGGLES_LIVE] = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
    [RF_ENDS_LIVE] = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
  };
  GimpProcedure *procedure = gimp_image_procedure_new (
    plug_in, command->name, GIMP_PDB_PROC_TYPE_PLUGIN, run, (gpointer) command, NULL);
  g_autofree gchar *menu = rf_get_menu_path (command->menu);

  gimp_procedure_set_image_types (procedure, "*");
  gimp_procedure_set_sensitivity_mask (procedure, sensitivities[command->subject]);
  gimp_procedure_set_menu_label (procedure, _(command->label));
  gimp_procedure_add_menu_path (procedure, menu);
  gimp_procedure_set_documentation (procedure, _(command->summary), _(command->help),
                                                                      command->name);
  gimp_procedure_set_attribution (procedure, "The Region Fill project", "GPL-3.0-or-later", "2026");

  RF_FOREACH_ARGUMENT (command, argument)
    rf_register_argument (procedure, argument);
  gimp_procedure_add_boolean_aux_argument (
    procedure, RF_STARTED, RF_STARTED, RF_STARTED, FALSE,
    (GParamFlags) (G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE));
  rf_register_returns (procedure, command);

  return procedure;
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const gchar *name)
{
  /* A color argument needs babl, which libgimp starts only for a run. */
  babl_init ();

  for (const RfCommand *const *command = rf_commands; *command; command++)
    if (g_str_equal ((*command)->name, name))
      return register_command (plug_in, *command);

  return NULL;
}

/* All executables share one domain. GIMP looks for it in each one's own "locale" folder. */
static gboolean
set_i18n (GimpPlugIn *plug_in, const gchar *name, gchar **domain, gchar **folder)
{
  *domain = g_strdup (GETTEXT_PACKAGE);

  return TRUE;
}

static void
rf_plug_in_class_init (RfPlugInClass *klass)
{
  GIMP_PLUG_IN_CLASS (klass)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS (klass)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS (klass)->set_i18n = set_i18n;
  GIMP_PLUG_IN_CLASS (klass)->quit = quit;
}

/* babl plans each conversion anew in every process. Left to itself, it spends a second on timing
 * whether a lookup table would pay. */
static void
rf_plug_in_init (RfPlugIn *plug_in)
{
  g_setenv ("BABL_LUT", "0", FALSE);
}

GType
rf_plug_in_type_for (const RfCommand *const *commands)
{
  rf_commands = commands;

  return rf_plug_in_get_type ();
}
