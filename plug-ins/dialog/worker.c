#include "worker.h"

/* A call this young is left to finish, so that a slider shows results while it is dragged. */
#define GRACE (120 * G_TIME_SPAN_MILLISECOND)

struct RfWorker
{
  const RfCommand     *command;
  GimpProcedureConfig *config;
  GimpDrawable       **drawables;
  const RfWorkerCalls *calls;
  gpointer             data;
  RfScene             *scene;
  RfSource            *art;
  guint                idle;
  FillMemory          *memory;
  FillPixels          *remembered; /* the art that it is of */

  /* While the thread runs, these are its own. */
  FillTask        *task;
  RfCall          *call;
  GError          *error;
  gboolean         is_new;
  RfPicture        picture;
  cairo_surface_t *surface;
  gint64           started;
  gint             threshold; /* 0 unless one is asked for */

  GThread *thread;
  gint     wants_call; /* atomic */
  gint     closing;    /* atomic */
  gboolean wants_picture;
  gboolean wants_threshold;
  gboolean wants_reload;
};

typedef struct
{
  GSourceFunc  func;
  gpointer     data;
  GAsyncQueue *done;
} Errand;

static gboolean
run_errand (gpointer data)
{
  Errand      *errand = data;
  GAsyncQueue *done = g_async_queue_ref (errand->done);

  errand->func (errand->data);
  g_async_queue_push (done, errand);
  g_async_queue_unref (done);

  return G_SOURCE_REMOVE;
}

static void
invoke_on_main_thread (GSourceFunc func, gpointer data)
{
  Errand errand = { func, data, g_async_queue_new () };

  g_idle_add (run_errand, &errand);
  g_async_queue_pop (errand.done);
  g_async_queue_unref (errand.done);
}

static gboolean
is_still_wanted (gdouble fraction, gpointer data)
{
  RfWorker *worker = data;

  if (g_atomic_int_get (&worker->closing))
    return FALSE;

  return ! worker->is_new || ! g_atomic_int_get (&worker->wants_call) ||
         g_get_monotonic_time () - worker->started < GRACE;
}

static void schedule (RfWorker *worker);

static gboolean
finish (gpointer data)
{
  RfWorker *worker = data;
  gboolean  canceled = g_error_matches (worker->error, FILL_ERROR, FILL_ERROR_CANCELLED);

  g_thread_join (g_steal_pointer (&worker->thread));

  if (! canceled && ! worker->closing)
    {
      if (worker->is_new)
        worker->calls->call_done (worker->call, worker->error, worker->data);
      if (worker->surface)
        worker->calls->picture_done (worker->surface, worker->picture.patch, worker->data);
    }

  if (worker->threshold > 0 && ! worker->closing)
    worker->calls->threshold_done (worker->threshold, worker->data);

  worker->is_new = FALSE;
  g_clear_pointer (&worker->surface, cairo_surface_destroy);
  schedule (worker);

  return G_SOURCE_REMOVE;
}

static gpointer
work (gpointer data)
{
  RfWorker          *worker = data;
  const FillObjects *objects;

  if (worker->is_new && worker->call)
    rf_call_run (worker->call, worker->task, &worker->error);

  if (worker->error)
    worker->picture.sheet = NULL;

  objects = worker->picture.sheet ? &worker->picture.sheet->result->objects : NULL;
  worker->threshold =
    worker->threshold && objects ? fill_suggest_threshold (objects->pixels, objects->rule.kind) : 0;

  if (! g_error_matches (worker->error, FILL_ERROR, FILL_ERROR_CANCELLED))
    worker->surface = rf_render (&worker->picture);

  g_idle_add (finish, worker);

  return NULL;
}

static void
drop_call (RfWorker *worker)
{
  g_clear_pointer (&worker->call, rf_call_free);
  g_clear_pointer (&worker->task, fill_task_free);
  g_clear_error (&worker->error);
}

static void
reload (RfWorker *worker)
{
  GimpImage *image = worker->scene->image;

  rf_scene_free (worker->scene);
  worker->scene = rf_scene_new (image, invoke_on_main_thread);
  worker->art = NULL;
  worker->remembered = NULL;
  worker->wants_reload = FALSE;
}

/* The page's division lasts until its art is another, or is read again. */
static void
lend_memory (RfWorker *worker, FillSources *sources)
{
  if (worker->remembered != sources->art)
    fill_memory_forget (worker->memory);

  fill_memory_touch_hints (worker->memory,
                           (FillRect) { 0, 0, sources->frame.width, sources->frame.height });
  worker->remembered = sources->art;
  sources->memory = worker->memory;
}

static gboolean
start (gpointer data)
{
  RfWorker *worker = data;
  gint      slice = 0;
  RfSheet  *shown;

  if (worker->wants_call)
    {
      worker->calls->call_dropped (worker->data);
      drop_call (worker);
      if (worker->wants_reload)
        reload (worker);
      worker->task = fill_task_new (is_still_wanted, worker);
      if (worker->calls->has_work (worker->data))
        worker->call = rf_call_new (worker->command, worker->scene, worker->drawables,
                                    worker->config, &worker->error);
      if (worker->call)
        {
          worker->call->sheets->values.recipe.find.measure = worker->command->has_table;
          lend_memory (worker, &worker->call->sheets->sources);
        }
      worker->is_new = TRUE;
    }

  worker->wants_call = worker->wants_picture = FALSE;
  worker->picture = (RfPicture) { .abandon = &worker->closing };
  worker->calls->choose_picture (&worker->picture, &slice, worker->data);

  shown = worker->call ? &worker->call->sheets[slice] : NULL;
  if (shown)
    worker->art = shown->art;
  else if (gimp_item_is_valid (GIMP_ITEM (worker->drawables[slice])))
    worker->art = rf_scene_open_drawable (worker->scene, worker->drawables[slice],
                                          rf_drawable_get_rect (worker->drawables[slice]));
  else
    worker->picture.patch.blocks = (FillRect) { 0 };

  worker->threshold = shown && worker->wants_threshold;
  worker->wants_threshold = FALSE;
  worker->picture.sheet = shown;
  worker->picture.plain = worker->art;
  worker->started = g_get_monotonic_time ();
  /* Not before now, or the calls above could have scheduled a second thread. */
  worker->idle = 0;
  worker->thread = g_thread_new ("preview", work, worker);

  return G_SOURCE_REMOVE;
}

static void
schedule (RfWorker *worker)
{
  if (! worker->thread && ! worker->idle && ! worker->closing &&
      (worker->wants_call || worker->wants_picture))
    worker->idle = g_idle_add (start, worker);
}

void
rf_worker_redo_call (RfWorker *worker)
{
  g_atomic_int_set (&worker->wants_call, TRUE);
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
                      .memory = fill_memory_new (),
                      .scene = rf_scene_new (image, invoke_on_main_thread) };

  return g_memdup2 (&worker, sizeof worker);
}

void
rf_worker_free (RfWorker *worker)
{
  g_atomic_int_set (&worker->closing, TRUE);
  g_clear_handle_id (&worker->idle, g_source_remove);

  while (worker->thread)
    g_main_context_iteration (NULL, TRUE);

  drop_call (worker);
  fill_memory_free (worker->memory);
  rf_scene_free (worker->scene);
  g_free (worker);
}
