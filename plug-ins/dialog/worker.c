#include "worker.h"

/* A job this young is left to finish, so that a slider shows results while it is dragged. */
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

  /* While the thread runs, these are its own. */
  FillTask        *task;
  RfJob           *job;
  GError          *error;
  gboolean         is_new;
  RfPicture        picture;
  cairo_surface_t *surface;
  gint64           started;
  gint             threshold; /* 0 unless one is asked for */

  GThread *thread;
  gint     wants_job; /* atomic */
  gint     closing;   /* atomic */
  gboolean wants_picture;
  gboolean wants_threshold;
  gboolean wants_reload;
};

typedef struct
{
  GSourceFunc  func;
  gpointer     data;
  GAsyncQueue *done;
} Call;

static gboolean
answer_call (gpointer data)
{
  Call        *call = data;
  GAsyncQueue *done = g_async_queue_ref (call->done);

  call->func (call->data);
  g_async_queue_push (done, call);
  g_async_queue_unref (done);

  return G_SOURCE_REMOVE;
}

static void
invoke_on_main_thread (GSourceFunc func, gpointer data)
{
  Call call = { func, data, g_async_queue_new () };

  g_idle_add (answer_call, &call);
  g_async_queue_pop (call.done);
  g_async_queue_unref (call.done);
}

static gboolean
is_still_wanted (gdouble fraction, gpointer data)
{
  RfWorker *worker = data;

  if (g_atomic_int_get (&worker->closing))
    return FALSE;

  return ! worker->is_new || ! g_atomic_int_get (&worker->wants_job) ||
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
        worker->calls->job_done (worker->job, worker->error, worker->data);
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
  RfWorker *worker = data;

  if (worker->is_new && worker->job)
    rf_job_run (worker->job, &worker->error);

  if (worker->threshold)
    worker->threshold = fill_suggest_threshold (worker->picture.job->object_source->pixels,
                                                rf_job_get_object_rule (worker->picture.job)->kind);

  if (worker->error)
    worker->picture.job = NULL;

  if (! g_error_matches (worker->error, FILL_ERROR, FILL_ERROR_CANCELLED))
    worker->surface = rf_render (&worker->picture);

  g_idle_add (finish, worker);

  return NULL;
}

static void
drop_job (RfWorker *worker)
{
  g_clear_pointer (&worker->job, rf_job_free);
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
  worker->wants_reload = FALSE;
}

static gboolean
start (gpointer data)
{
  RfWorker *worker = data;
  gint      slice = 0;
  RfJob    *shown;

  if (worker->wants_job)
    {
      worker->calls->job_dropped (worker->data);
      drop_job (worker);
      if (worker->wants_reload)
        reload (worker);
      worker->task = fill_task_new (is_still_wanted, worker);
      if (worker->calls->has_work (worker->data))
        worker->job = rf_job_new (worker->command, worker->scene, worker->task, worker->drawables,
                                  worker->config, &worker->error);
      worker->is_new = TRUE;
    }

  worker->wants_job = worker->wants_picture = FALSE;
  worker->picture = (RfPicture) { .abandon = &worker->closing };
  worker->calls->choose_picture (&worker->picture, &slice, worker->data);

  shown = worker->job && worker->job->slices ? g_ptr_array_index (worker->job->slices, slice)
                                             : worker->job;
  if (shown)
    worker->art = shown->art;
  else if (gimp_item_is_valid (GIMP_ITEM (worker->drawables[slice])))
    worker->art = rf_scene_open_drawable (worker->scene, worker->drawables[slice],
                                          rf_drawable_get_rect (worker->drawables[slice]));
  else
    worker->picture.patch.blocks = (FillRect) { 0 };

  worker->threshold = shown && worker->wants_threshold;
  worker->wants_threshold = FALSE;
  worker->picture.job = shown;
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
      (worker->wants_job || worker->wants_picture))
    worker->idle = g_idle_add (start, worker);
}

void
rf_worker_redo_job (RfWorker *worker)
{
  g_atomic_int_set (&worker->wants_job, TRUE);
  schedule (worker);
}

void
rf_worker_reload (RfWorker *worker)
{
  worker->wants_reload = TRUE;
  rf_worker_redo_job (worker);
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

  drop_job (worker);
  rf_scene_free (worker->scene);
  g_free (worker);
}
