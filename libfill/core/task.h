/* The inside of a task: its error, its progress and its allocations. */

#pragma once

#include <string.h>

#include <glib/gi18n-lib.h>

#include "fill.h"

struct FillTask
{
  GError          *error;
  FillProgressFunc progress;
  gpointer         progress_data;
  gdouble          fraction;
  guint            ticks;
  guint64          failing_allocation;
  FillStats        stats;
  guint64 spare_tile[64]; /* takes the writes meant for a tile that could not be allocated */
};

void fill_task_fail (FillTask *task, FillError code, const gchar *format, ...) G_GNUC_PRINTF (3, 4);
void fill_task_poll (FillTask *task);

/* For memory that grows with the image. They return NULL on failure, and fail the task;
 * fill_realloc() then leaves @memory as it was. */
gpointer fill_alloc0 (FillTask *task, gsize count, gsize size);
gpointer fill_realloc (FillTask *task, gpointer memory, gsize count, gsize size);

/* Every long loop calls this, and stops on FALSE. */
static inline gboolean
fill_task_tick (FillTask *task)
{
  if (G_UNLIKELY ((++task->ticks & 255) == 0))
    fill_task_poll (task);

  return task->error == NULL;
}
