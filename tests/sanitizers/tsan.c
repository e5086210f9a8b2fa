/* Tells ThreadSanitizer how GLib, which is not built with it, orders its threads. */

#include <sanitizer/tsan_interface.h>

#include <glib.h>

#include "wrap.h"

/* The sanitizer has these, but no header declares them. */
void AnnotateIgnoreWritesBegin (const char *file, int line);
void AnnotateIgnoreWritesEnd (const char *file, int line);

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are the linker's */
WRAP (void, g_mutex_lock, GMutex *mutex)
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_mutex_unlock, GMutex *mutex)
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

WRAP (void, g_rec_mutex_lock, GRecMutex *mutex)
{
  __real_g_rec_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_rec_mutex_unlock, GRecMutex *mutex)
{
  __tsan_release (mutex);
  __real_g_rec_mutex_unlock (mutex);
}

/* Only the item is handed over, so the queue does not hide a race between two jobs. The queue's own
 * memory is GLib's affair. */
WRAP (void, g_async_queue_push, GAsyncQueue *queue, gpointer item)
{
  __tsan_release (item);
  AnnotateIgnoreWritesBegin (__FILE__, __LINE__);
  __real_g_async_queue_push (queue, item);
  AnnotateIgnoreWritesEnd (__FILE__, __LINE__);
}

WRAP (gpointer, g_async_queue_pop, GAsyncQueue *queue)
{
  gpointer item;

  AnnotateIgnoreWritesBegin (__FILE__, __LINE__);
  item = __real_g_async_queue_pop (queue);
  AnnotateIgnoreWritesEnd (__FILE__, __LINE__);
  __tsan_acquire (item);

  return item;
}

/* libfill's workers must start on a machine with one core too. */
WRAP (guint, g_get_num_processors, void) { return 4; }
/* NOLINTEND(bugprone-reserved-identifier) */
