/* Tells ThreadSanitizer how GLib and GEGL, which are not built with it, order their threads. */

#include <sanitizer/tsan_interface.h>

#include <gegl.h>

#define WRAP(Type, name, ...)                                                                      \
  Type __real_##name (__VA_ARGS__);                                                                \
  Type __wrap_##name (__VA_ARGS__);                                                                \
  Type __wrap_##name (__VA_ARGS__)

typedef struct
{
  GeglParallelDistributeFunc func;
  gpointer                   data;
  gchar                      start, end;
} Share;

static void
run_share (gint i, gint n, gpointer data)
{
  Share *share = data;

  __tsan_acquire (&((Share *) data)->start);
  share->func (i, n, share->data);
  __tsan_release (&share->end);
}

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

WRAP (void, gegl_parallel_distribute, gint n, GeglParallelDistributeFunc func, gpointer data)
{
  Share share = { .func = func, .data = data };

  __tsan_release (&share.start);
  __real_gegl_parallel_distribute (n, run_share, &share);
  __tsan_acquire (&share.end);
}
/* NOLINTEND(bugprone-reserved-identifier) */
