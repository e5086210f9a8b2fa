/* Runs jobs on a small thread pool. Only a few jobs exist at a time, and their memory is reused. */

#include "core/workers.h"

#define MAX_THREADS     4
#define FEW_JOBS        16
#define JOBS_PER_THREAD 3

struct FillWorkers
{
  FillTask    *task;
  gsize        job_size;
  FillJobFunc  work, finish;
  gpointer     data;
  GThreadPool *pool; /* NULL if the calling thread does the work */
  GAsyncQueue *done;
  gint         n_buffers, max_buffers;
};

static void
run_job (gpointer job, gpointer data)
{
  FillWorkers *workers = data;

  workers->work (job, workers->data);
  g_async_queue_push (workers->done, job);
}

FillWorkers *
fill_workers_new (FillTask *task, gsize job_size, gint n_jobs, FillJobFunc work, FillJobFunc finish,
                  gpointer data)
{
  FillWorkers *workers = g_new (FillWorkers, 1);
  gint         n_threads = (gint) MIN (g_get_num_processors (), MAX_THREADS);
  g_autoptr (GError) no_threads = NULL;

  *workers = (FillWorkers) { task, job_size, work, finish, data, NULL, g_async_queue_new (), 0, 1 };

  if (n_threads > 1 && n_jobs > FEW_JOBS)
    workers->pool = g_thread_pool_new (run_job, workers, n_threads, TRUE, &no_threads);
  if (workers->pool && no_threads)
    g_thread_pool_free (g_steal_pointer (&workers->pool), FALSE, TRUE);
  if (workers->pool)
    workers->max_buffers = JOBS_PER_THREAD * n_threads;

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
  if (workers->pool)
    g_thread_pool_push (workers->pool, job, NULL);
  else
    run_job (job, workers);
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
  if (workers->pool)
    g_thread_pool_free (workers->pool, FALSE, TRUE);
  g_async_queue_unref (workers->done);
  g_free (workers);
}
