#include "dialog/preview/worker.h"
#include "gimp/config.h"
#include "gimp/flats.h"

/* A call is not canceled for a newer one until it has run this long, so that the preview shows
 * results while a slider is dragged. */
#define GRACE    (120 * G_TIME_SPAN_MILLISECOND)
#define PAUSE_MS 350
/* A guess is tried only after this long with no other job, and so not while a slider is dragged. */
#define QUIET_MS 80

typedef enum
{
  JOB_PICTURE,
  JOB_CALL,
  JOB_SEEDS,
  JOB_SETTLE, /* the whole call, to replace the seeds that were painted one by one */
  JOB_SCRIBBLES,
  JOB_MARKS
} Job;

typedef struct
{
  FillTask *task;
  RfCall   *call; /* NULL if there was no work, or it was refused */
  GError   *error;
} Run;

typedef struct
{
  RfInspectFunc   inspect; /* NULL if none is wanted */
  RfInspectedFunc done;
  gpointer        data;
  Run            *run;
} Inspection;

/* A run with another guess than the one in the settings. */
typedef struct
{
  FillGuess        guess;
  Run             *run; /* NULL unless the thread is running it */
  cairo_surface_t *thumbnail;
  gint             abandon; /* atomic */
} Trial;

struct RfWorker
{
  const RfCommand     *command;
  GimpProcedureConfig *config;
  GimpDrawable       **drawables;
  const RfWorkerCalls *calls;
  gpointer             data;
  RfScene             *scene;
  RfSource            *art;
  guint                idle, pause, quiet;
  FillMemory          *memory;
  FillPixels          *remembered; /* the art that @memory was made from */
  GArray              *layers;
  RfLayerRoles         roles; /* the roles that @layers was listed for */

  /* While the thread runs, the fields in this group belong to it. */
  Job              job;
  Run             *run;
  GPtrArray       *runs;     /* those that are shown, in order */
  gboolean         is_sound; /* the last whole call ended with no error */
  RfPicture        picture;
  gint             slice_number;
  gboolean         is_partial;
  cairo_surface_t *surface;
  gint64           started;
  gint             threshold; /* 0 unless one is asked for */
  FillPoint        pick;      /* on the frame; outside it unless a color is asked for */
  GeglColor       *picked;

  GThread   *thread;
  gint       wants_call; /* atomic */
  gint       abandon;    /* atomic */
  gboolean   closing, wants_picture, wants_threshold, wants_reload, wants_settling;
  gboolean   wants_pick, has_new_marks;
  FillPoint  wanted_pick; /* on the image */
  guint      new_seeds;
  FillRect   new_scribbles;
  Inspection inspection;
  FillGuess  wanted_guess;
  Trial      trial;
};

typedef struct
{
  GSourceFunc  func;
  gpointer     data;
  GAsyncQueue *done;
} MainThreadCall;

static gboolean
serve_on_main_thread (gpointer data)
{
  MainThreadCall *call = data;
  GAsyncQueue    *done = g_async_queue_ref (call->done);

  call->func (call->data);
  g_async_queue_push (done, call);
  g_async_queue_unref (done);

  return G_SOURCE_REMOVE;
}

static void
invoke_on_main_thread (GSourceFunc func, gpointer data)
{
  MainThreadCall call = { func, data, g_async_queue_new () };

  g_idle_add (serve_on_main_thread, &call);
  g_async_queue_pop (call.done);
  g_async_queue_unref (call.done);
}

static gboolean
is_still_wanted (gdouble fraction, gpointer data)
{
  RfWorker *worker = data;

  /* Never cancel once the task has a result, since drawing that result still uses the task. */
  if (! worker->run || worker->picture.slice)
    return TRUE;

  return ! g_atomic_int_get (&worker->abandon) &&
         (! g_atomic_int_get (&worker->wants_call) ||
          g_get_monotonic_time () - worker->started < GRACE);
}

static void
run_free (gpointer data)
{
  Run *run = data;

  g_clear_pointer (&run->call, rf_call_free);
  fill_task_free (run->task);
  g_clear_error (&run->error);
  g_free (run);
}

static void schedule (RfWorker *worker);

static void
keep_run (RfWorker *worker, Run *run)
{
  if (worker->job != JOB_SEEDS)
    {
      g_ptr_array_set_size (worker->runs, 0);
      worker->calls->call_done (run->call, run->error, worker->data);
      worker->is_sound = ! run->error;
    }
  else if (run->error)
    {
      worker->wants_call = TRUE;
    }

  if (run->call && ! run->error)
    g_ptr_array_add (worker->runs, run);
  else
    run_free (run);
}

static gboolean
finish (gpointer data)
{
  RfWorker *worker = data;
  Run      *run;

  g_thread_join (g_steal_pointer (&worker->thread));
  run = g_steal_pointer (&worker->run);

  if (worker->abandon || (run && g_error_matches (run->error, FILL_ERROR, FILL_ERROR_CANCELLED)))
    {
      g_clear_pointer (&run, run_free);
      worker->wants_picture |= worker->job == JOB_SETTLE && ! worker->is_partial;
    }
  else
    {
      if (run)
        keep_run (worker, run);
      if (worker->surface)
        worker->calls->picture_done (worker->surface, worker->picture.patch,
                                     worker->is_partial && worker->job != JOB_SETTLE, worker->data);
      /* A soft edge is chosen for the whole picture, so the rest is drawn again too. */
      worker->wants_picture |= worker->job == JOB_MARKS && worker->is_partial;
      if (worker->threshold > 0)
        worker->calls->threshold_done (worker->threshold, worker->data);
    }

  if (worker->picked && ! worker->closing)
    worker->calls->pick_done (worker->picked, worker->data);
  g_clear_object (&worker->picked);

  worker->abandon = worker->closing;
  g_clear_pointer (&worker->surface, cairo_surface_destroy);
  schedule (worker);

  return G_SOURCE_REMOVE;
}

static void
add_to_picture (RfWorker *worker, const Run *run)
{
  RfPicture *picture = &worker->picture;

  picture->slice = &run->call->slices[worker->slice_number];
  if (picture->slice->result->painter)
    g_ptr_array_add (picture->painters, picture->slice->result->painter);
}

static FillRect
get_changed_blocks (const RfWorker *worker)
{
  const FillResult *result = worker->picture.slice->result;
  FillRect          area = worker->job >= JOB_SCRIBBLES ? result->changed
                           : result->painter            ? fill_painter_get_bounds (result->painter)
                                                        : (FillRect) { 0 };
  FillRect          blocks = { area.x / FILL_BLOCK, area.y / FILL_BLOCK, 0, 0 };

  blocks.width = (area.x + area.width + FILL_BLOCK - 1) / FILL_BLOCK - blocks.x;
  blocks.height = (area.y + area.height + FILL_BLOCK - 1) / FILL_BLOCK - blocks.y;

  return blocks;
}

static gpointer
work (gpointer data)
{
  RfWorker  *worker = data;
  RfPicture *picture = &worker->picture;
  Run       *run = worker->run;
  gboolean   has_run = run && run->call && rf_call_run (run->call, run->task, &run->error);
  g_autoptr (GPtrArray) painters = g_ptr_array_new ();

  picture->painters = painters;
  for (guint i = 0; i < worker->runs->len && (! run || worker->job == JOB_SEEDS); i++)
    add_to_picture (worker, g_ptr_array_index (worker->runs, i));
  if (has_run)
    add_to_picture (worker, run);

  worker->is_partial &= has_run;
  if (worker->is_partial && worker->job != JOB_SETTLE)
    picture->patch.blocks =
      fill_rect_intersect (picture->patch.blocks, get_changed_blocks (worker));

  worker->threshold = worker->threshold && picture->slice
                        ? fill_suggest_threshold (picture->slice->result->objects.pixels,
                                                  picture->slice->result->objects.rule.kind)
                        : 0;

  if (picture->plain)
    worker->picked = rf_render_pick (picture, worker->pick);
  if (! run || ! g_error_matches (run->error, FILL_ERROR, FILL_ERROR_CANCELLED))
    worker->surface = rf_render (picture);

  g_idle_add (finish, worker);

  return NULL;
}

static void
reload (RfWorker *worker)
{
  GimpImage *image = worker->scene->image;

  g_clear_pointer (&worker->layers, g_array_unref);
  rf_scene_free (worker->scene);
  worker->scene = rf_scene_new (image, invoke_on_main_thread);
  worker->art = NULL;
  worker->remembered = NULL;
  worker->roles = (RfLayerRoles) { 0 };
  worker->wants_reload = FALSE;
}

/* Lets the call reuse the page's division from the last run, unless the art is another source or
 * has been reloaded. What was found is reused only for marks. */
static void
lend_memory (RfWorker *worker, FillSources *sources)
{
  if (worker->remembered != sources->art)
    fill_memory_forget (worker->memory);
  if (worker->job != JOB_MARKS)
    fill_memory_forget_finding (worker->memory);

  fill_memory_touch_hints (worker->memory,
                           worker->job == JOB_SCRIBBLES
                             ? worker->new_scribbles
                             : (FillRect) { 0, 0, sources->frame.width, sources->frame.height });
  worker->remembered = sources->art;
  sources->memory = worker->memory;
}

static void
keep_last_seeds (FillRecipe *recipe, gsize n)
{
  FillSeed *seeds = (FillSeed *) recipe->seed.more;

  if (n > recipe->seed.n_more)
    return;

  memmove (seeds, seeds + recipe->seed.n_more - n, n * sizeof *seeds);
  recipe->seed.n_more = n;
  recipe->find.point = seeds->point;
}

static Run *
run_new (RfWorker *worker)
{
  Run *run = g_new0 (Run, 1);

  worker->calls->call_dropped (worker->data);
  if (worker->job != JOB_SEEDS && worker->job != JOB_SETTLE)
    {
      g_ptr_array_set_size (worker->runs, 0);
      worker->is_sound = FALSE;
    }
  if (worker->wants_reload)
    reload (worker);

  run->task = fill_task_new (is_still_wanted, worker);
  if (worker->calls->has_work (worker->data))
    run->call =
      rf_call_new (worker->command, worker->scene, worker->drawables, worker->config, &run->error);

  if (run->call)
    {
      worker->calls->prepare (run->call, worker->data);
      lend_memory (worker, &run->call->slices->sources);
      if (worker->job == JOB_SEEDS)
        keep_last_seeds (&run->call->slices->values.recipe, worker->new_seeds);
    }

  return run;
}

static Job
choose_job (const RfWorker *worker)
{
  Job job = worker->new_seeds > 0             ? JOB_SEEDS
            : worker->new_scribbles.width > 0 ? JOB_SCRIBBLES
            : worker->has_new_marks           ? JOB_MARKS
            : worker->wants_settling          ? JOB_SETTLE
                                              : JOB_PICTURE;

  return worker->wants_call || (job != JOB_PICTURE && ! worker->is_sound) ? JOB_CALL : job;
}

static void
list_layers (RfWorker *worker, GimpDrawable *drawable, const RfSlice *slice)
{
  RfLayerRoles roles = { GIMP_ITEM (slice ? slice->canvas.drawable : drawable),
                         slice ? slice->values.reference : NULL, NULL,
                         worker->picture.plain->frame };

  if (slice && slice->values.replaces_flats && GIMP_IS_LAYER (slice->canvas.neighbor))
    roles.replaced = rf_flats_find (slice->canvas.neighbor);

  if (memcmp (&roles, &worker->roles, sizeof roles) != 0)
    {
      g_clear_pointer (&worker->layers, g_array_unref);
      worker->layers = rf_layers_list (worker->scene, &roles);
      worker->roles = roles;
    }

  worker->picture.layers = worker->layers;
  worker->picture.target = roles.target;
}

static void
plan_picture (RfWorker *worker)
{
  const Run     *run = worker->run             ? worker->run
                       : worker->runs->len > 0 ? g_ptr_array_index (worker->runs, 0)
                                               : NULL;
  const RfSlice *slice;
  GimpDrawable  *drawable;
  FillRect       frame;

  worker->picture = (RfPicture) { .abandon = &worker->abandon };
  worker->calls->choose_picture (&worker->picture, &worker->slice_number, worker->data);
  slice = run && run->call ? &run->call->slices[worker->slice_number] : NULL;
  drawable = worker->drawables[worker->slice_number];

  if (! gimp_item_is_valid (GIMP_ITEM (drawable)))
    {
      worker->picture.patch.blocks = (FillRect) { 0 };
      return;
    }

  rf_config_get_frame (worker->config, drawable, &frame);
  worker->picture.plain =
    slice ? slice->canvas.target : rf_scene_open_drawable (worker->scene, drawable, frame);
  worker->art = slice ? slice->art : worker->picture.plain;
  if (worker->picture.show_layers)
    list_layers (worker, drawable, slice);
}

static gboolean
finish_inspection (gpointer data)
{
  RfWorker  *worker = data;
  Inspection inspection = worker->inspection;

  g_thread_join (g_steal_pointer (&worker->thread));
  worker->inspection = (Inspection) { 0 };
  inspection.done (inspection.run->error, inspection.data);
  run_free (inspection.run);
  schedule (worker);

  return G_SOURCE_REMOVE;
}

static gpointer
run_inspection (gpointer data)
{
  const Inspection *inspection = &((RfWorker *) data)->inspection;
  Run              *run = inspection->run;

  if (run->call)
    {
      inspection->inspect (run->task, run->call->slices, inspection->data);
      fill_task_check (run->task, &run->error);
    }
  g_idle_add (finish_inspection, data);

  return NULL;
}

static void
start_inspection (RfWorker *worker)
{
  Run *run = worker->inspection.run = g_new0 (Run, 1);

  run->task = fill_task_new (NULL, NULL);
  run->call =
    rf_call_new (worker->command, worker->scene, worker->drawables, worker->config, &run->error);
  worker->job = JOB_PICTURE;
  worker->idle = 0;
  worker->thread = g_thread_new ("inspection", run_inspection, worker);
}

static gboolean
start (gpointer data)
{
  RfWorker *worker = data;

  /* An inspection runs only when no other job is due, since a job would overwrite the message that
   * it puts in the status line. */
  if (choose_job (worker) == JOB_PICTURE && ! worker->wants_picture)
    {
      start_inspection (worker);
      return G_SOURCE_REMOVE;
    }

  worker->job = choose_job (worker);
  worker->is_partial = worker->job > JOB_CALL && ! worker->wants_picture;
  worker->run = worker->job == JOB_PICTURE ? NULL : run_new (worker);
  if (worker->job == JOB_CALL)
    g_clear_handle_id (&worker->pause, g_source_remove);

  worker->threshold = worker->wants_threshold;
  worker->wants_call = worker->wants_picture = worker->wants_settling = worker->wants_threshold =
    FALSE;
  worker->has_new_marks = FALSE;
  worker->new_seeds = 0;
  worker->new_scribbles = (FillRect) { 0 };
  plan_picture (worker);
  worker->pick = worker->wants_pick && worker->picture.plain
                   ? (FillPoint) { worker->wanted_pick.x - worker->picture.plain->frame.x,
                                   worker->wanted_pick.y - worker->picture.plain->frame.y }
                   : (FillPoint) { -1, -1 };
  worker->wants_pick = FALSE;

  worker->started = g_get_monotonic_time ();
  /* This is cleared only now, or the callbacks above could have scheduled a second thread. */
  worker->idle = 0;
  worker->thread = g_thread_new ("preview", work, worker);

  return G_SOURCE_REMOVE;
}

static gboolean
finish_trial (gpointer data)
{
  RfWorker *worker = data;
  Trial     trial;

  g_thread_join (g_steal_pointer (&worker->thread));
  trial = worker->trial;
  worker->trial = (Trial) { 0 };

  if (! trial.abandon && trial.guess == worker->wanted_guess)
    {
      worker->wanted_guess = FILL_GUESS_AUTO;
      worker->calls->guess_done (
        trial.guess, trial.run->error ? NULL : &trial.run->call->slices->result->figures,
        trial.thumbnail, worker->data);
    }

  cairo_surface_destroy (trial.thumbnail);
  run_free (trial.run);
  schedule (worker);

  return G_SOURCE_REMOVE;
}

static gpointer
run_trial (gpointer data)
{
  Trial *trial = &((RfWorker *) data)->trial;
  Run   *run = trial->run;

  if (run->call)
    rf_call_run (run->call, run->task, &run->error);
  if (run->call && ! g_atomic_int_get (&trial->abandon))
    trial->thumbnail = rf_render_thumbnail (run->call->slices, &trial->abandon);
  g_idle_add (finish_trial, data);

  return NULL;
}

static gboolean
is_trial_wanted (gdouble fraction, gpointer data)
{
  return ! g_atomic_int_get (&((Trial *) data)->abandon);
}

static gboolean
start_trial (gpointer data)
{
  RfWorker *worker = data;
  Run      *run = g_new0 (Run, 1);

  worker->quiet = 0;
  worker->trial = (Trial) { .guess = worker->wanted_guess, .run = run };
  run->task = fill_task_new (is_trial_wanted, &worker->trial);
  run->call =
    rf_call_new (worker->command, worker->scene, worker->drawables, worker->config, &run->error);

  if (run->call)
    {
      FillRecipe *recipe = &run->call->slices->values.recipe;

      worker->calls->prepare (run->call, worker->data);
      recipe->objects.guess = worker->trial.guess;
      recipe->objects.marks = NULL;
      /* These take time, and change neither the region nor the count. */
      recipe->edge = (FillEdgeRecipe) { 0 };
      recipe->find.measure_shape = recipe->find.place_numbers = FALSE;
    }

  worker->job = JOB_PICTURE;
  worker->thread = g_thread_new ("guess", run_trial, worker);

  return G_SOURCE_REMOVE;
}

static void
schedule (RfWorker *worker)
{
  gboolean has_job =
    worker->wants_picture || worker->inspection.inspect || choose_job (worker) != JOB_PICTURE;

  g_clear_handle_id (&worker->quiet, g_source_remove);
  if (has_job && worker->trial.run)
    g_atomic_int_set (&worker->trial.abandon, TRUE);
  if (worker->thread || worker->idle || worker->closing)
    return;

  if (has_job)
    worker->idle = g_idle_add (start, worker);
  else if (worker->wanted_guess)
    worker->quiet = g_timeout_add_full (G_PRIORITY_LOW, QUIET_MS, start_trial, worker, NULL);
}

static void
abandon_settling (RfWorker *worker)
{
  worker->wants_settling = FALSE;
  if (worker->thread && worker->job == JOB_SETTLE)
    g_atomic_int_set (&worker->abandon, TRUE);
}

void
rf_worker_redo_call (RfWorker *worker)
{
  g_atomic_int_set (&worker->wants_call, TRUE);
  worker->wanted_guess = FILL_GUESS_AUTO;
  abandon_settling (worker);
  schedule (worker);
}

static gboolean
on_pause (gpointer data)
{
  RfWorker *worker = data;

  if (worker->new_seeds > 0)
    return G_SOURCE_CONTINUE;

  worker->pause = 0;
  worker->wants_settling = TRUE;
  schedule (worker);

  return G_SOURCE_REMOVE;
}

void
rf_worker_add_seeds (RfWorker *worker, guint n)
{
  worker->new_seeds += n;
  abandon_settling (worker);
  g_clear_handle_id (&worker->pause, g_source_remove);
  worker->pause = g_timeout_add (PAUSE_MS, on_pause, worker);
  schedule (worker);
}

void
rf_worker_add_scribbles (RfWorker *worker, FillRect area)
{
  worker->new_scribbles = fill_rect_union (worker->new_scribbles, area);
  schedule (worker);
}

void
rf_worker_change_marks (RfWorker *worker)
{
  worker->has_new_marks = TRUE;
  schedule (worker);
}

void
rf_worker_reload (RfWorker *worker)
{
  worker->wants_reload = TRUE;
  rf_worker_redo_call (worker);
}

void
rf_worker_redo_picture (RfWorker *worker)
{
  worker->wants_picture = TRUE;
  schedule (worker);
}

void
rf_worker_suggest_threshold (RfWorker *worker)
{
  worker->wants_threshold = TRUE;
  rf_worker_redo_picture (worker);
}

void
rf_worker_inspect (RfWorker *worker, RfInspectFunc inspect, RfInspectedFunc done, gpointer data)
{
  worker->inspection = (Inspection) { inspect, done, data, NULL };
  schedule (worker);
}

void
rf_worker_try_guess (RfWorker *worker, FillGuess guess)
{
  worker->wanted_guess = guess;
  schedule (worker);
}

void
rf_worker_pick (RfWorker *worker, FillPoint point)
{
  worker->wants_pick = TRUE;
  worker->wanted_pick = point;
  rf_worker_redo_picture (worker);
}

RfSource *
rf_worker_get_art (RfWorker *worker)
{
  return worker->art;
}

RfWorker *
rf_worker_new (const RfCommand *command, GimpProcedureConfig *config, GimpImage *image,
               GimpDrawable **drawables, const RfWorkerCalls *calls, gpointer data)
{
  RfWorker worker = { .command = command,
                      .config = config,
                      .drawables = drawables,
                      .calls = calls,
                      .data = data,
                      .runs = g_ptr_array_new_with_free_func (run_free),
                      .memory = fill_memory_new (),
                      .scene = rf_scene_new (image, invoke_on_main_thread) };

  return g_memdup2 (&worker, sizeof worker);
}

void
rf_worker_free (RfWorker *worker)
{
  worker->closing = TRUE;
  g_atomic_int_set (&worker->abandon, TRUE);
  g_atomic_int_set (&worker->trial.abandon, TRUE);
  g_clear_handle_id (&worker->idle, g_source_remove);
  g_clear_handle_id (&worker->quiet, g_source_remove);
  g_clear_handle_id (&worker->pause, g_source_remove);

  while (worker->thread)
    g_main_context_iteration (NULL, TRUE);

  g_ptr_array_unref (worker->runs);
  g_clear_pointer (&worker->layers, g_array_unref);
  fill_memory_free (worker->memory);
  rf_scene_free (worker->scene);
  g_free (worker);
}
