/* A task's error, progress and cancellation, and allocations that fail the task instead of
 * aborting. */

#include "core/task.h"

GQuark
fill_error_quark (void)
{
  return g_quark_from_static_string ("fill-error");
}

FillTask *
fill_task_new (FillProgressFunc progress, gpointer data)
{
  FillTask *task = g_new0 (FillTask, 1);

  task->progress = progress;
  task->progress_data = data;

  return task;
}

void
fill_task_free (FillTask *task)
{
  g_clear_error (&task->error);
  g_free (task);
}

gboolean
fill_task_check (FillTask *task, GError **error)
{
  if (task->error)
    g_propagate_error (error, g_error_copy (task->error));

  return task->error == NULL;
}

const FillStats *
fill_task_get_stats (FillTask *task)
{
  return &task->stats;
}

void
fill_task_fail_allocation (FillTask *task, guint64 nth)
{
  task->failing_allocation = task->stats.allocations + nth;
}

void
fill_task_fail (FillTask *task, FillError code, const gchar *format, ...)
{
  va_list arguments;

  if (task->error)
    return;

  va_start (arguments, format);
  task->error = g_error_new_valist (FILL_ERROR, (gint) code, format, arguments);
  va_end (arguments);
}

void
fill_task_poll (FillTask *task)
{
  if (task->progress && ! task->progress (MIN (task->fraction, 1.0), task->progress_data))
    fill_task_fail (task, FILL_ERROR_CANCELLED, "%s", _("The fill was canceled."));
}

static gboolean
may_allocate (FillTask *task)
{
  return ++task->stats.allocations != task->failing_allocation;
}

void
fill_set_memory_error (GError **error)
{
  g_set_error_literal (
    error, FILL_ERROR, FILL_ERROR_MEMORY,
    _("There is not enough memory for this fill. Close other images or programs, "
                       "and try again."));
}

static gpointer
check_allocation (FillTask *task, gpointer memory)
{
  if (! memory && ! task->error)
    fill_set_memory_error (&task->error);

  return memory;
}

gpointer
fill_alloc0 (FillTask *task, gsize count, gsize size)
{
  return check_allocation (task,
                           may_allocate (task) ? g_try_malloc0_n (MAX (count, 1), size) : NULL);
}

gpointer
fill_realloc (FillTask *task, gpointer memory, gsize count, gsize size)
{
  return check_allocation (
    task, may_allocate (task) ? g_try_realloc_n (memory, MAX (count, 1), size) : NULL);
}
