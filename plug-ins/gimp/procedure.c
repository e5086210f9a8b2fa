/* One call of a procedure, from its dialog to its return values. */

#include <gmodule.h>

#include "config.h"
#include "live.h"
#include "output.h"
#include "procedure.h"
#include "report.h"
#include "slices.h"

/* GEGL would otherwise keep every tile that passes through it. */
#define GEGL_CACHE_BYTES (G_GUINT64_CONSTANT (2) << 20)

enum
{
  RETURN_AREA = 1,
  RETURN_COUNT,
  RETURN_X,
  RETURN_Y,
  RETURN_WIDTH,
  RETURN_HEIGHT,
  RETURN_ITEM,
  RETURN_OWN
};

static void
add_return (GimpProcedure *procedure, const gchar *name, RfType type, const gchar *help)
{
  if (type == RF_AREA)
    gimp_procedure_add_double_return_value (procedure, name, name, help, 0.0, G_MAXDOUBLE, 0.0,
                                            G_PARAM_READWRITE);
  else if (type == RF_STRING || type == RF_CHOICE)
    gimp_procedure_add_string_return_value (procedure, name, name, help, "", G_PARAM_READWRITE);
  else
    gimp_procedure_add_int_return_value (procedure, name, name, help, -G_MAXINT, G_MAXINT, 0,
                                         G_PARAM_READWRITE);
}

void
rf_register_returns (GimpProcedure *procedure, const RfCommand *command)
{
  if (command->subject >= RF_STARTS_LIVE)
    {
      gimp_procedure_add_item_return_value (procedure, "item", "item",
                                            _(command->count_help), FALSE, G_PARAM_READWRITE);
      return;
    }

  add_return (procedure, "area", RF_AREA,
              _("The number of pixels in the region, before edge, grow and feather"));
  add_return (procedure, "count", RF_INT, _(command->count_help));
  add_return (procedure, "x", RF_INT,
              _("The left of the region's bounding box, in image coordinates"));
  add_return (procedure, "y", RF_INT, _("The top of the bounding box"));
  add_return (procedure, "width", RF_INT,
              _("The width of the bounding box; 0 for an empty region"));
  add_return (procedure, "height", RF_INT, _("The height of the bounding box"));
  gimp_procedure_add_item_return_value (procedure, "item", "item",
                                        _("The new layer or path, if one was made"), TRUE,
                                          G_PARAM_READWRITE);

  for (const RfReturn *const *own = command->returns; own && *own; own++)
    add_return (procedure, (*own)->name, (*own)->type, _((*own)->help));
}

static GimpValueArray *
return_results (GimpProcedure *procedure, const RfCall *call)
{
  const FillFigures     *figures = &call->slices->result->figures;
  const RfCanvas        *canvas = &call->slices->canvas;
  const RfReturn *const *own = call->command->returns;
  GimpValueArray *values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);

  GIMP_VALUES_SET_DOUBLE (values, RETURN_AREA, (gdouble) figures->area);
  GIMP_VALUES_SET_INT (values, RETURN_COUNT, (gint) MIN (figures->count, G_MAXINT));
  GIMP_VALUES_SET_INT (values, RETURN_X, figures->bounds.x);
  GIMP_VALUES_SET_INT (values, RETURN_Y, figures->bounds.y);
  GIMP_VALUES_SET_INT (values, RETURN_WIDTH, figures->bounds.width);
  GIMP_VALUES_SET_INT (values, RETURN_HEIGHT, figures->bounds.height);
  GIMP_VALUES_SET_ITEM (values, RETURN_ITEM, canvas->item_is_placed ? canvas->item : NULL);

  for (gint i = 0; own && own[i]; i++)
    if (own[i]->type == RF_AREA)
      GIMP_VALUES_SET_DOUBLE (values, RETURN_OWN + i,
                              (gdouble) G_STRUCT_MEMBER (guint64, figures, own[i]->place));
    else if (own[i]->type == RF_STRING)
      GIMP_VALUES_TAKE_STRING (values, RETURN_OWN + i, rf_describe_doubt (figures, FALSE));
    else if (own[i]->type == RF_CHOICE)
      GIMP_VALUES_SET_STRING (values, RETURN_OWN + i, rf_name_guess (figures->guesses.used));
    else
      GIMP_VALUES_SET_INT (values, RETURN_OWN + i, G_STRUCT_MEMBER (gint, figures, own[i]->place));

  return values;
}

static GimpValueArray *
return_error (GimpProcedure *procedure, GError *error)
{
  gboolean is_bad_input = g_error_matches (error, FILL_ERROR, FILL_ERROR_INPUT);

  return gimp_procedure_new_return_values (
    procedure, is_bad_input ? GIMP_PDB_CALLING_ERROR : GIMP_PDB_EXECUTION_ERROR, error);
}

/* We use GEGL's buffers and none of its operations, which take most of a short call to load. */
static void
start_gegl (GimpRunMode run_mode)
{
  g_autofree gchar *no_modules = rf_installed_file ("no-such-folder");

  if (run_mode != GIMP_RUN_INTERACTIVE)
    g_setenv ("GEGL_PATH", no_modules, TRUE);

  g_object_set (gegl_config (), "use-opencl", FALSE, "threads", 1, NULL);
  gegl_init (NULL, NULL);
  g_object_set (gegl_config (), "tile-cache-size", GEGL_CACHE_BYTES, NULL);
}

/* The function of that name in the dialog module; NULL with @error. */
static gpointer
load_dialog (const gchar *function, GError **error)
{
  g_autofree gchar *program = g_strndup (g_get_prgname (), strcspn (g_get_prgname (), "."));
  g_autofree gchar *name = g_strconcat (program, "-dialog", NULL);
  g_autofree gchar *path = rf_installed_file (name);
  GModule          *module = g_module_open_full (path, G_MODULE_BIND_LOCAL, error);
  gpointer          func = NULL;

  if (module && ! g_module_symbol (module, function, &func))
    g_set_error_literal (error, G_MODULE_ERROR, G_MODULE_ERROR_FAILED, g_module_error ());

  if (! func)
    g_prefix_error_literal (
      error, _("The dialog is missing or damaged. Install the plug-in's whole folder again. "));

  return func;
}

/* Finding is the first half of the bar. GIMP's Cancel button ends the whole plug-in. */
static gboolean
report_finding (gdouble fraction, gpointer progress)
{
  rf_progress_update (progress, fraction / 2.0);

  return TRUE;
}

static gboolean
write_report (const RfSlice *slice, GError **error)
{
  if (! slice->values.report || rf_write_report (slice, slice->values.report, error))
    return TRUE;

  g_prefix_error (
    error,
    _("The report cannot be written to \"%s\", so nothing was painted. Choose another file. "),
      gimp_file_get_utf8_name (slice->values.report));

  return FALSE;
}

GimpValueArray *
rf_run_call (GimpProcedure *procedure, const RfCommand *command, GimpImage *image,
             GimpDrawable **drawables, GimpProcedureConfig *config)
{
  GError *error = NULL;
  g_auto (RfProgress) progress = rf_progress_new (command);
  g_autoptr (RfScene) scene = rf_scene_new (image, NULL);
  g_autoptr (FillTask) task = fill_task_new (report_finding, &progress);
  g_autoptr (RfCall) call = rf_call_new (command, scene, drawables, config, &error);

  if (call && rf_call_run (call, task, &error) && write_report (call->slices, &error) &&
      rf_call_deliver (call, task, &progress, &error))
    return return_results (procedure, call);

  return return_error (procedure, error);
}

static GimpValueArray *
run_live (GimpProcedure *procedure, const RfCommand *command, GimpRunMode run_mode,
          GimpImage *image, GimpDrawable *drawable, GimpProcedureConfig *config)
{
  GError         *error = NULL;
  RfRgbAnswer     answer = RF_KEEP_MODE;
  GimpItem       *item;
  GimpValueArray *values;

  if (command->subject == RF_STARTS_LIVE && run_mode == GIMP_RUN_INTERACTIVE &&
      gimp_image_get_base_type (image) != GIMP_RGB)
    {
      RfOfferRgbFunc offer = rf_live_check_start (image, drawable, &error)
                               ? (RfOfferRgbFunc) load_dialog ("rf_dialog_offer_rgb", &error)
                               : NULL;

      if (! offer)
        return return_error (procedure, error);

      answer = offer (command, image);
      if (answer == RF_GIVE_UP)
        return gimp_procedure_new_return_values (procedure, GIMP_PDB_CANCEL, NULL);
    }

  item = rf_live_run (command, image, drawable, config, answer == RF_CONVERT_TO_RGB, &error);
  if (! item)
    return return_error (procedure, error);

  values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
  GIMP_VALUES_SET_ITEM (values, 1, item);
  gimp_displays_flush ();

  return values;
}

/* The labels are in an image of their own, which a script shows or not as it likes. */
static void
show_new_image (GimpValueArray *values, GimpImage *given)
{
  GimpItem *item = gimp_value_array_length (values) > RETURN_ITEM
                     ? GIMP_VALUES_GET_ITEM (values, RETURN_ITEM)
                     : NULL;

  if (item && gimp_item_get_image (item) != given)
    gimp_display_new (gimp_item_get_image (item));
}

GimpValueArray *
rf_run (const RfCommand *command, GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image,
        GimpDrawable **drawables, GimpProcedureConfig *config)
{
  GimpDrawable             *selection[] = { NULL, NULL };
  g_autofree GimpDrawable **slices = NULL;
  GError                   *error = NULL;
  GimpValueArray           *values;

  start_gegl (command->subject >= RF_STARTS_LIVE ? GIMP_RUN_NONINTERACTIVE : run_mode);

  /* With nothing to work on, a call still tells what is wrong with its other arguments. */
  if (run_mode == GIMP_RUN_NONINTERACTIVE && (! drawables || ! drawables[0]) &&
      ! rf_check_arguments (command, config, &error))
    return return_error (procedure, error);

  if (command->subject == RF_ON_STACK)
    {
      drawables = slices = rf_list_slices (image, drawables, run_mode != GIMP_RUN_NONINTERACTIVE);
    }
  else if (command->subject == RF_ON_SELECTION)
    {
      selection[0] = GIMP_DRAWABLE (gimp_image_get_selection (image));
      drawables = selection;
    }

  if (! rf_check_drawables (command, image, drawables, &error))
    return return_error (procedure, error);

  if (command->subject >= RF_STARTS_LIVE)
    return run_live (procedure, command, run_mode, image, drawables[0], config);

  if (run_mode != GIMP_RUN_NONINTERACTIVE)
    rf_remember_drawables (command, config, image);

  /* Saved settings, which can come with someone else's image, never choose a file. */
  RF_FOREACH_ARGUMENT (command, argument)
    if (argument->type == RF_FILE && run_mode == GIMP_RUN_WITH_LAST_VALS)
      g_object_set (config, argument->name, NULL, NULL);

  if (run_mode == GIMP_RUN_INTERACTIVE)
    {
      RfDialogFunc run_dialog = (RfDialogFunc) load_dialog ("rf_dialog_run", &error);
      RfOutcome    outcome;

      if (! run_dialog)
        return return_error (procedure, error);

      outcome = run_dialog (command, procedure, config, image, drawables);
      if (outcome != RF_ACCEPTED)
        return gimp_procedure_new_return_values (
          procedure, outcome == RF_FINISHED ? GIMP_PDB_SUCCESS : GIMP_PDB_CANCEL, NULL);
    }

  values = rf_run_call (procedure, command, image, drawables, config);
  if (run_mode != GIMP_RUN_NONINTERACTIVE)
    show_new_image (values, image);

  return values;
}
