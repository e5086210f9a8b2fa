#include "call.h"

#include "config.h"
#include "flats.h"
#include "paints.h"
#include "seeds.h"

gboolean
rf_check_drawables (const RfCommand *command, GimpImage *image, GimpDrawable **drawables,
                    GError **error)
{
  if (! drawables || ! drawables[0] || (drawables[1] && command->subject != RF_ON_STACK))
    return rf_refuse (error, "%s",
                      command->subject == RF_ON_STACK
                      ? _("Select the layers that are the slices of the volume.")
                      : _("Select exactly one layer, mask or channel."));

  for (; *drawables; drawables++)
    if (! gimp_item_is_valid (GIMP_ITEM (*drawables)))
      return rf_refuse (error, "%s",
                        _("The layer is gone: it was deleted, or its image was closed."));
    else if (gimp_item_get_image (GIMP_ITEM (*drawables)) != image)
      return rf_refuse (
        error, "%s",
        _("The drawable is not part of the image. Pass the image that it belongs to."));

  return TRUE;
}

static gboolean
check_objects (const RfCommand *command, GimpProcedureConfig *config, GError **error)
{
  RF_FOREACH_ARGUMENT (command, argument)
    {
      const gchar *name = argument->name;
      GimpItem    *item = argument->type == RF_DRAWABLE ? rf_get_object (config, name) : NULL;

      if ((argument->type == RF_ART_COLOR || argument->type == RF_CANVAS_COLOR) &&
          ! rf_get_object (config, name))
        return rf_refuse (error, _("The argument %s needs a color."), name);
      if (item && ! gimp_item_is_valid (item))
        return rf_refuse (
          error, _("The drawable chosen as %s no longer exists. Choose another, or none."), name);
    }

  return TRUE;
}

gboolean
rf_check_arguments (const RfCommand *command, GimpProcedureConfig *config, GError **error)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  RfValues values = rf_config_read (command, config);
  gboolean is_sound;

  fill_check_recipe (task, &values.recipe);
  is_sound = fill_task_check (task, error) && fill_check_scale (values.scale, values.unit, error) &&
             rf_read_seeds (&values, rf_format_named ("R'G'B'A u8"), error);
  rf_paints_clear (&values.recipe);
  rf_values_clear (command, &values);

  return is_sound;
}

static void
open_sources (RfSlice *slice, RfScene *scene, gboolean has_selection)
{
  const RfValues *values = &slice->values;
  RfCanvas       *canvas = &slice->canvas;
  FillRect        frame = canvas->target->frame;
  GimpDrawable   *art = values->reference       ? values->reference
                        : values->sample_merged ? rf_scene_get_merged (scene)
                                                : canvas->drawable;

  slice->art =
    art == canvas->drawable ? canvas->target : rf_scene_open_drawable (scene, art, frame);
  slice->sources = (FillSources) {
    .frame = frame,
    .target = canvas->target->pixels,
    .target_is_selection = GIMP_IS_SELECTION (canvas->drawable),
    .art = slice->art->pixels,
    .art_kind = art == canvas->drawable ? FILL_ART_OWN
                : values->reference     ? FILL_ART_REFERENCE
                                        : FILL_ART_VISIBLE,
    .art_place = slice->art->place,
    .has_selection = has_selection,
    .canvas = canvas->format.fill,
    .locked = canvas->locked,
  };

  if (has_selection || values->recipe.objects.kind == FILL_OBJECTS_SELECTION)
    slice->sources.selection = rf_scene_open_selection (scene, frame)->pixels;

  /* Flats go next to their lines. */
  if (values->recipe.command == FILL_FLATS && values->reference &&
      gimp_item_get_image (values->reference) == scene->image)
    canvas->neighbor = values->reference;
}

/* A color that has no effect is left alone, since converting one takes time. */
static void
read_colors (RfSlice *slice, const RfCommand *command, GimpProcedureConfig *config)
{
  RF_FOREACH_ARGUMENT (command, argument)
    if ((argument->type == RF_ART_COLOR || argument->type == RF_CANVAS_COLOR) &&
        rf_argument_applies (command, argument, &slice->values))
      RF_VALUE (FillColor, &slice->values, argument) = rf_format_get_color (
        argument->type == RF_ART_COLOR ? slice->art->format : slice->canvas.format,
        rf_get_object (config, argument->name));
}

/* A run leaves its new flats selected. If the next run is given those, it works on the line art
 * that they were made from. */
static GimpDrawable *
choose_drawable (const RfValues *values, GimpDrawable *given)
{
  GimpItem *line_art = values->recipe.flats.spreads || values->replaces_flats
                         ? rf_flats_get_line_art (GIMP_ITEM (given))
                         : NULL;

  return line_art ? GIMP_DRAWABLE (line_art) : given;
}

/* The seeds are read here too: their colors need the canvas's format, and one may erase it. */
static gboolean
open_canvas (RfSlice *slice, RfScene *scene, GimpDrawable *given, GimpProcedureConfig *config,
             GError **error)
{
  const FillRecipe *recipe = &slice->values.recipe;
  GimpDrawable     *drawable = choose_drawable (&slice->values, given);
  FillRect          frame;

  if (! rf_config_get_frame (config, drawable, &frame))
    return rf_refuse (error, "%s",
                      _("The layer is off the canvas, where nothing is visible. Move it onto the "
                        "canvas, or do not look at all visible layers (sample-merged)."));

  if (! rf_canvas_open (&slice->canvas, scene, drawable, frame, recipe, error) ||
      ! rf_read_seeds (&slice->values, slice->canvas.format, error))
    return FALSE;

  if (recipe->paint.kind == FILL_PAINT_ERASE || rf_any_seed_names (&slice->values, FILL_SEED_ERASE))
    return rf_canvas_prepare_erasing (&slice->canvas, recipe->output, error);

  return TRUE;
}

RfCall *
rf_call_new (const RfCommand *command, RfScene *scene, GimpDrawable **drawables,
             GimpProcedureConfig *config, GError **error)
{
  g_autoptr (RfCall) call = NULL;
  FillRect box = { 0 };
  gboolean has_selection;

  if (! rf_check_drawables (command, scene->image, drawables, error) ||
      ! check_objects (command, config, error))
    return NULL;

  has_selection = ! gimp_selection_is_empty (scene->image);
  scene->n_sharing = (gint) gimp_core_object_array_get_length ((GObject **) drawables);
  call = g_malloc0 (sizeof *call + (gsize) scene->n_sharing * sizeof (RfSlice));
  call->command = command;

  for (; *drawables; drawables++)
    {
      RfSlice *slice = &call->slices[call->n_slices++];

      slice->values = rf_config_read (command, config);
      if (! fill_check_scale (slice->values.scale, slice->values.unit, error) ||
          ! open_canvas (slice, scene, *drawables, config, error))
        return NULL;

      open_sources (slice, scene, has_selection);
      read_colors (slice, command, config);
      if (! rf_paints_open (&slice->values, slice->art, slice->canvas.format, &slice->sources,
                            error))
        return NULL;

      box = fill_rect_union (box, slice->sources.frame);
    }

  if (command->subject == RF_ON_STACK && has_selection)
    call->stack_selection = rf_scene_open_selection (scene, box)->pixels;

  return g_steal_pointer (&call);
}

static void
run_stack (RfCall *call, FillTask *task)
{
  g_autofree const FillRecipe  **recipes = g_new (const FillRecipe *, call->n_slices);
  g_autofree const FillSources **sources = g_new (const FillSources *, call->n_slices);
  g_autofree FillResult        **results = g_new (FillResult *, call->n_slices);

  for (gint z = 0; z < call->n_slices; z++)
    {
      recipes[z] = &call->slices[z].values.recipe;
      sources[z] = &call->slices[z].sources;
    }

  fill_run_stack (task, call->n_slices, recipes, sources, call->stack_selection, results);
  for (gint z = 0; z < call->n_slices; z++)
    call->slices[z].result = results[z];
}

gboolean
rf_call_run (RfCall *call, FillTask *task, GError **error)
{
  if (call->command->subject == RF_ON_STACK)
    run_stack (call, task);
  else
    call->slices->result = fill_run (task, &call->slices->values.recipe, &call->slices->sources);

  return fill_task_check (task, error);
}

void
rf_call_free (RfCall *call)
{
  for (RfSlice *slice = call->slices; slice < call->slices + call->n_slices; slice++)
    {
      g_clear_pointer (&slice->result, fill_result_free);
      rf_canvas_clear (&slice->canvas);
      rf_paints_clear (&slice->values.recipe);
      rf_values_clear (call->command, &slice->values);
    }

  g_clear_pointer (&call->scribbles, fill_pixels_free);
  g_free (call);
}
