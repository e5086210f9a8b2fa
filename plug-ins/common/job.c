/* Reads a job's arguments, and runs its find step. */

#include <math.h>

#include "job.h"

gboolean
rf_refuse (GError **error, const gchar *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (FILL_ERROR, FILL_ERROR_INPUT, format, arguments));
  va_end (arguments);

  return FALSE;
}

gboolean
rf_job_place_point (const RfJob *job, FillPoint *point, GError **error)
{
  FillRect frame = job->frame;

  if (! fill_rect_contains (frame, point->x, point->y))
    return rf_refuse (
      error,
      _ ("The point %d, %d is off the layer. Choose an x from %d to %d and a y from %d to %d."),
      point->x, point->y, frame.x, frame.x + frame.width - 1, frame.y, frame.y + frame.height - 1);

  *point = (FillPoint) { point->x - frame.x, point->y - frame.y };

  return TRUE;
}

static void
prepare_art (RfJob *job, GimpProcedureConfig *config)
{
  GimpDrawable *reference = rf_get_object (config, "reference");
  GimpDrawable *art = reference ? reference : job->drawable;

  if (! reference && rf_get_boolean (config, "sample-merged"))
    art = rf_scene_get_merged (job->scene);

  job->has_reference = reference && reference != job->drawable;
  job->target = rf_scene_open_drawable (job->scene, job->drawable, job->frame);
  job->art =
    art == job->drawable ? job->target : rf_scene_open_drawable (job->scene, art, job->frame);
}

static gboolean
prepare_objects (RfJob *job, GimpProcedureConfig *config, RfObjects kind, GError **error)
{
  static const FillRuleKind rules[] = { [RF_OBJECTS_DARK] = FILL_RULE_DARK,
                                        [RF_OBJECTS_LIGHT] = FILL_RULE_LIGHT,
                                        [RF_OBJECTS_OPAQUE] = FILL_RULE_OPAQUE,
                                        [RF_OBJECTS_SELECTION] = FILL_RULE_LIGHT };
  FillObjectOptions        *options = &job->options;
  gdouble                   max_area = rf_get_number (config, "max-area", 0.0);

  job->object_source =
    kind == RF_OBJECTS_SELECTION ? rf_scene_open_selection (job->scene, job->frame) : job->art;
  job->guess_objects = kind == RF_OBJECTS_AUTO;
  job->object_rule =
    (FillRule) { .kind = rules[kind], .level = rf_get_number (config, "threshold", 0.0) };

  if (kind == RF_OBJECTS_COLOR || kind == RF_OBJECTS_NOT_COLOR)
    job->object_rule = (FillRule) { .kind = FILL_RULE_COLOR,
                                    .level = rf_get_number (config, "tolerance", 0.0),
                                    .color = rf_format_get_color (
                                      job->art->format, rf_get_object (config, "object-color")),
                                    .invert = kind == RF_OBJECTS_NOT_COLOR };

  options->diagonal = rf_get_boolean (config, "diagonal-objects");
  options->min_area = (guint64) ceil (rf_get_number (config, "min-area", 0.0));
  options->max_area = (guint64) (max_area > 0.0 ? MAX (max_area, 1.0) : 0.0);
  options->which = (FillWhich) rf_get_choice (config, "which", FILL_WHICH_ALL);
  options->point = rf_get_point (config);

  return options->which < FILL_WHICH_AT_POINT || rf_job_place_point (job, &options->point, error);
}

static gboolean
check_objects (const RfCommand *command, GimpProcedureConfig *config, GError **error)
{
  for (const RfArgument *const *argument = command->arguments; *argument; argument++)
    {
      const gchar *name = (*argument)->name;
      GimpItem    *item = (*argument)->type == RF_DRAWABLE ? rf_get_object (config, name) : NULL;

      if ((*argument)->type == RF_COLOR && ! rf_get_object (config, name))
        return rf_refuse (error, _ ("The argument %s needs a color."), name);
      if (item && ! gimp_item_is_valid (item))
        return rf_refuse (
          error, _ ("The drawable chosen as %s no longer exists. Choose another, or none."), name);
    }

  return TRUE;
}

static gboolean
prepare (RfJob *job, GimpProcedureConfig *config, GError **error)
{
  gboolean  has_paint = rf_has (config, "paint");
  gboolean  on_selection = GIMP_IS_SELECTION (job->drawable);
  RfObjects objects = (RfObjects) rf_get_choice (config, "objects",
                                                 on_selection ? RF_OBJECTS_LIGHT : RF_OBJECTS_AUTO);

  job->frame = rf_drawable_get_rect (job->drawable);
  job->options.method = (FillMethod) rf_get_choice (config, "method", FILL_METHOD_AUTO);
  job->options.gap = (gint) rf_get_number (config, "gap", 0.0);
  job->smooth = rf_get_choice (config, "edge", FALSE);
  job->grow = (gint) rf_get_number (config, "grow", 0.0);
  job->feather = rf_get_number (config, "feather", 0.0);
  job->selection_mode =
    (GimpChannelOps) rf_get_choice (config, "selection-mode", GIMP_CHANNEL_OP_REPLACE);

  /* A command with no such arguments selects on the selection, or makes a layer of its own. */
  job->output = (RfOutput) rf_get_choice (
    config, "output",
    job->command->subject == RF_ON_SELECTION ? RF_OUTPUT_LAYER : RF_OUTPUT_NEW_LAYER);
  job->paint_kind = (RfPaint) rf_get_choice (
    config, "paint", job->output == RF_OUTPUT_LAYER ? RF_PAINT_COLOR : RF_PAINT_FOUND);

  prepare_art (job, config);

  /* In the selection itself, what is selected is the object, whatever its rim says. */
  if (on_selection && objects == RF_OBJECTS_AUTO && job->art == job->target)
    objects = RF_OBJECTS_LIGHT;

  if (has_paint && ! on_selection && objects != RF_OBJECTS_SELECTION &&
      job->output != RF_OUTPUT_SELECTION && ! gimp_selection_is_empty (job->scene->image))
    job->selection = rf_scene_open_selection (job->scene, job->frame);

  return (! rf_has (config, "diagonal-objects") || prepare_objects (job, config, objects, error)) &&
         rf_job_prepare_canvas (job, error) && rf_job_prepare_paint (job, config, error);
}

static RfJob *
job_alloc (const RfCommand *command, RfScene *scene, FillTask *task, GimpDrawable *drawable)
{
  RfJob job = { .command = command, .scene = scene, .task = task, .drawable = drawable };

  return g_memdup2 (&job, sizeof job);
}

static gboolean
prepare_stack (RfJob *job, GimpDrawable **layers, GimpProcedureConfig *config, GError **error)
{
  job->slices = g_ptr_array_new_with_free_func ((GDestroyNotify) rf_job_free);
  job->scene->n_sharing = (gint) gimp_core_object_array_get_length ((GObject **) layers);

  for (; *layers; layers++)
    {
      RfJob *slice = job_alloc (job->command, job->scene, job->task, *layers);

      g_ptr_array_add (job->slices, slice);
      if (! prepare (slice, config, error))
        return FALSE;

      job->frame = fill_rect_union (job->frame, slice->frame);
      job->options = slice->options;
      job->selection = slice->selection;
    }

  if (job->selection)
    job->selection = rf_scene_open_selection (job->scene, job->frame);

  return TRUE;
}

gboolean
rf_check_drawables (const RfCommand *command, GimpImage *image, GimpDrawable **drawables,
                    GError **error)
{
  if (! drawables || ! drawables[0] || (drawables[1] && command->subject != RF_ON_STACK))
    return rf_refuse (error, "%s",
                      command->subject == RF_ON_STACK
                        ? _ ("Select the layers that are the slices of the volume.")
                        : _ ("Select exactly one layer, mask or channel."));

  for (; *drawables; drawables++)
    if (! gimp_item_is_valid (GIMP_ITEM (*drawables)) ||
        gimp_item_get_image (GIMP_ITEM (*drawables)) != image)
      return rf_refuse (
        error, "%s",
        _ ("The drawable is not part of the image. Pass the image that it belongs to."));

  return TRUE;
}

RfJob *
rf_job_new (const RfCommand *command, RfScene *scene, FillTask *task, GimpDrawable **drawables,
            GimpProcedureConfig *config, GError **error)
{
  g_autoptr (RfJob) job = NULL;

  if (! rf_check_drawables (command, scene->image, drawables, error) ||
      ! check_objects (command, config, error))
    return NULL;

  job = job_alloc (command, scene, task, drawables[0]);

  if (! (command->subject == RF_ON_STACK ? prepare_stack (job, drawables, config, error)
                                         : prepare (job, config, error)))
    return NULL;
  if (command->prepare && ! command->prepare (job, config, error))
    return NULL;

  return g_steal_pointer (&job);
}

const FillRule *
rf_job_get_object_rule (RfJob *job)
{
  RfSource *source = job->object_source;

  if (job->guess_objects)
    {
      FillRect own = fill_rect_intersect (source->place, job->frame);

      job->object_rule.kind = fill_rule_guess (
        source->pixels,
        (FillRect) { own.x - job->frame.x, own.y - job->frame.y, own.width, own.height },
        job->object_rule.level);
      job->guess_objects = FALSE;
    }

  return &job->object_rule;
}

FillBitmap *
rf_job_get_objects (RfJob *job)
{
  if (! job->objects)
    job->objects = fill_match (job->task, job->object_source->pixels, rf_job_get_object_rule (job));

  return job->objects;
}

FillBitmap *
rf_job_match_selection (RfJob *job, RfSource *selection)
{
  return fill_match (job->task, selection->pixels,
                     &(FillRule) { .kind = FILL_RULE_LIGHT, .level = 1e-9 });
}

static void
match_clip (RfJob *job)
{
  if (job->selection)
    job->options.clip = job->clip = rf_job_match_selection (job, job->selection);
}

static void
measure_and_refine (RfJob *job)
{
  g_autoptr (FillBitmap) clipped = job->clip
                                     ? fill_bitmap_combine (job->found.region, FILL_AND, job->clip)
                                     : fill_bitmap_ref (job->found.region);

  job->area = fill_bitmap_count (clipped);
  if (job->area == 0)
    return;

  job->bounds = fill_bitmap_get_bounds (clipped);
  job->gradient.box = job->bounds;
  job->bounds.x += job->frame.x;
  job->bounds.y += job->frame.y;
  g_clear_pointer (&clipped, fill_bitmap_unref);

  rf_job_refine (job);
}

gboolean
rf_job_run (RfJob *job, GError **error)
{
  match_clip (job);
  job->found = job->command->find (job);

  if (! job->slices)
    measure_and_refine (job);

  for (guint i = 0; job->slices && i < job->slices->len; i++)
    {
      RfJob *slice = g_ptr_array_index (job->slices, i);

      match_clip (slice);
      measure_and_refine (slice);
      job->area += slice->area;
      job->bounds = fill_rect_union (job->bounds, slice->bounds);
    }

  return fill_task_check (job->task, error);
}

void
rf_job_free (RfJob *job)
{
  if (job->item && ! job->item_is_placed)
    gimp_item_delete (job->item);
  if (job->free_data)
    job->free_data (job->data);

  g_clear_pointer (&job->slices, g_ptr_array_unref);
  g_clear_pointer (&job->painter, fill_painter_free);
  g_clear_pointer (&job->made_paint, fill_pixels_free);
  g_clear_pointer (&job->outline, fill_bitmap_unref);
  g_clear_pointer (&job->objects, fill_bitmap_unref);
  g_clear_pointer (&job->clip, fill_bitmap_unref);
  fill_found_clear (&job->found);
  g_free ((gpointer) job->gradient.colors);
  g_free ((gpointer) job->options.chain_code);
  g_free (job);
}
