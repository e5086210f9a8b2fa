/* libfill's side of the benchmark, for library.py to call. */

#include <gmodule.h>

#include "fill.h"

typedef enum
{
  JOB_SEED,
  JOB_HOLES,
  JOB_OUTSIDE,
  JOB_CONTOUR,
  JOB_MEASURE,
  JOB_REPORT
} Job;

typedef struct
{
  const guint8 *pixels;
  gint          side, channels, job, method;
  gdouble       tolerance;
  guint8       *mask;  /* if set, gets the region */
  guint64      *areas; /* if set, gets the objects' areas */
  guint64       count, reads, peak_list;
} Request;

G_MODULE_EXPORT void    bench_run (Request *request);
G_MODULE_EXPORT guint64 bench_read (const guint64 *words, gsize n_words);

static void
note_area (const FillObject *object, gpointer data)
{
  Request *request = data;

  if (request->areas)
    request->areas[request->count] = object->area;
  request->count++;
}

static FillFound
find (Request *request, FillTask *task, FillPixels *pixels)
{
  g_autoptr (FillBitmap) objects = NULL;
  FillObjectOptions options = { .diagonal = TRUE };
  FillFound         found = { 0 };

  if (request->job == JOB_SEED)
    return fill_find_seeds (task, pixels,
                            &(FillSeedOptions) { .seeds = &(FillSeed) { .has_color = FALSE },
                                                 .n_seeds = 1,
                                                 .tolerance = request->tolerance,
                                                 .method = (FillMethod) request->method });

  objects = fill_match (task, pixels, &(FillRule) { .kind = FILL_RULE_DARK, .level = 128.0 });

  if (request->job == JOB_HOLES)
    return fill_find_holes (objects, &options);
  if (request->job == JOB_OUTSIDE)
    return fill_find_outside (objects, &options);
  if (request->job == JOB_CONTOUR)
    return fill_find_contour (objects, &options);

  if (request->job == JOB_MEASURE)
    fill_scan (objects, TRUE, note_area, request);
  else
    found.objects = fill_measure (objects, TRUE, &found.n_objects);

  return found;
}

void
bench_run (Request *request)
{
  gint side = request->side;
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) pixels =
    fill_pixels_new_for_data (side, side, (FillFormat) { FILL_U8, request->channels },
                              request->pixels, (gsize) side * (gsize) request->channels);
  g_auto (FillFound) found = find (request, task, pixels);

  g_assert_true (fill_task_check (task, NULL));
  request->reads = fill_task_get_stats (task)->reads;
  request->peak_list = fill_task_get_stats (task)->peak_list;

  for (gint i = 0; request->mask && i < side * side; i++)
    request->mask[i] = (guint8) fill_bitmap_get (found.region, i % side, i / side);
}

/* One pass that only reads, compiled for this very CPU. */
guint64
bench_read (const guint64 *words, gsize n_words)
{
  guint64 sum = 0;

  for (gsize i = 0; i < n_words; i++)
    sum ^= words[i];

  return sum;
}
