/* Runs jobs on a few threads. Only a few jobs exist at a time, and their memory is reused.
 *
 * It makes do with as many threads as can be started, or none. A GThreadPool cannot: if only some
 * of its threads start, GLib 2.84 frees the pool under them.
 */

#include "core/workers.h"

#define MAX_THREADS     4
#define FEW_JOBS        16
#define JOBS_PER_THREAD 3
/* Of jobs with more bytes than this, only one waits at a time. */
#define LARGE_JOB (8 << 20)

struct FillWorkers
{
  FillTask    *task;
  gsize        job_size;
  FillJobFunc  work, finish;
  gpointer     data;
  GThread     *threads[MAX_THREADS];
  gint         n_threads; /* 0 if the calling thread does the work */
  GAsyncQueue *waiting, *done;
  gint         n_buffers, max_buffers;
};

static void
run_job (FillWorkers *workers, gpointer job)
{
  workers->work (job, workers->data);
  g_async_queue_push (workers->done, job);
}

/* A thread ends when it is given @data itself in place of a job. */
static gpointer
run_thread (gpointer data)
{
  FillWorkers *workers = data;
  gpointer     job;

  while ((job = g_async_queue_pop (workers->waiting)) != workers)
    run_job (workers, job);

  return NULL;
}

FillWorkers *
fill_workers_new (FillTask *task, gsize job_size, gint n_jobs, FillJobFunc work, FillJobFunc finish,
                  gpointer data)
{
  FillWorkers *workers = g_new (FillWorkers, 1);
  gint         n_wanted = (gint) MIN (g_get_num_processors (), MAX_THREADS);

  *workers = (FillWorkers) { task,
                             job_size,
                             work,
                             finish,
                             data,
                             .waiting = g_async_queue_new (),
                             .done = g_async_queue_new () };

  for (gint i = 0; i < n_wanted && n_wanted > 1 && n_jobs > FEW_JOBS; i++)
    {
      g_autoptr (GError) refusal = NULL;
      GThread *thread = g_thread_try_new ("region-fill", run_thread, workers, &refusal);

      if (! thread)
        break;
      workers->threads[workers->n_threads++] = thread;
    }

  workers->max_buffers =
    job_size > LARGE_JOB ? workers->n_threads + 1 : MAX (JOBS_PER_THREAD * workers->n_threads, 1);

  return workers;
}

static gpointer
finish_one (FillWorkers *workers)
{
  gpointer job = g_async_queue_pop (workers->done);

  if (workers->finish)
    workers->finish (job, workers->data);

  return job;
}

gpointer
fill_workers_get_job (FillWorkers *workers)
{
  gpointer job;

  if (workers->n_buffers == workers->max_buffers)
    return finish_one (workers);

  job = fill_alloc0 (workers->task, 1, workers->job_size);
  workers->n_buffers += job != NULL;

  return job;
}

void
fill_workers_start (FillWorkers *workers, gpointer job)
{
  if (workers->n_threads > 0)
    g_async_queue_push (workers->waiting, job);
  else
    run_job (workers, job);
}

void
fill_workers_wait (FillWorkers *workers)
{
  for (; workers->n_buffers > 0; workers->n_buffers--)
    g_free (finish_one (workers));
}

void
fill_workers_free (FillWorkers *workers)
{
  fill_workers_wait (workers);
  for (gint i = 0; i < workers->n_threads; i++)
    g_async_queue_push (workers->waiting, workers);
  for (gint i = 0; i < workers->n_threads; i++)
    g_thread_join (workers->threads[i]);

  g_async_queue_unref (workers->waiting);
  g_async_queue_unref (workers->done);
  g_free (workers);
}
