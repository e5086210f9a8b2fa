/* Shares blocks of work out to other threads.
 *
 * Only the calling thread may use bitmaps, pixels and tasks. So it copies all that a job needs into
 * the job's own memory, another thread works on that, and the calling thread takes the result.
 */

#pragma once

#include "core/task.h"

typedef struct FillWorkers FillWorkers;

typedef void (*FillJobFunc) (gpointer job, gpointer data);

/* A job has @job_size bytes. @work runs on any thread. Then @finish, which may be NULL, runs on the
 * calling thread, in the order in which the jobs end. @n_jobs is about how many jobs there will be;
 * if they are few, no threads are started. */
FillWorkers *fill_workers_new (FillTask *task, gsize job_size, gint n_jobs, FillJobFunc work,
                               FillJobFunc finish, gpointer data);
/* Returns memory for a job, either zeroed or as an earlier job left it. It must be passed to
 * fill_workers_start(). NULL without memory, and the task has then failed. */
gpointer fill_workers_get_job (FillWorkers *workers);
void     fill_workers_start (FillWorkers *workers, gpointer job);
/* Finishes every job that was started. Freeing does so too. */
void fill_workers_wait (FillWorkers *workers);
void fill_workers_free (FillWorkers *workers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillWorkers, fill_workers_free)
