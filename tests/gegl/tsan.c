/* Tells ThreadSanitizer how GEGL, which is not built with it, orders its threads. */

#include <sanitizer/tsan_interface.h>

#include <gegl.h>

#include "wrap.h"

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
WRAP (void, gegl_parallel_distribute, gint n, GeglParallelDistributeFunc func, gpointer data)
{
  Share share = { .func = func, .data = data };

  __tsan_release (&share.start);
  __real_gegl_parallel_distribute (n, run_share, &share);
  __tsan_acquire (&share.end);
}
/* NOLINTEND(bugprone-reserved-identifier) */
