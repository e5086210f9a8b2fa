/* Shares blocks of work out to other threads.
 *
 * Bitmaps, pixels and tasks belong to the calling thread. So that thread loads all that a job needs
 * into the job's own memory, another works on that, and the calling thread takes the result.
 */

#pragma once

#include "core/task.h"

typedef struct FillWorkers FillWorkers;

typedef void (*FillJobFunc) (gpointer job, gpointer data);

/* A job has @job_size bytes. @work runs on any thread, and then any @finish on the calling one. A
 * few jobs are not worth starting a thread for, so @n_jobs says about how many there will be. */
FillWorkers *fill_workers_new (FillTask *task, gsize job_size, gint n_jobs, FillJobFunc work,
                               FillJobFunc finish, gpointer data);
/* Memory for a job, which is zeroed or as an earlier job left it. NULL if the task fails. */
gpointer fill_workers_get_job (FillWorkers *workers);
void     fill_workers_start (FillWorkers *workers, gpointer job);
/* Finishes every job that was started. Freeing does so too. */
void fill_workers_wait (FillWorkers *workers);
void fill_workers_free (FillWorkers *workers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillWorkers, fill_workers_free)
