/* libfill's side of the benchmark of finding objects, for finding.py to call. */

#include <gmodule.h>

#include "run/run.h"

typedef enum
{
  JOB_COUNT,
  JOB_CUT_OUT,
  JOB_INK
} Job;

G_MODULE_EXPORT void bench_find (const guint8 *rgb, gint width, gint height, Job job);

/* What the dialogs start on, but for the soft edge, which the rivals lack. */
static FillRecipe
make_recipe (Job job)
{
  return (FillRecipe) { .command = job == JOB_COUNT ? FILL_CONTOUR : FILL_OUTSIDE,
                        .objects = { .kind = FILL_OBJECTS_ADAPTIVE,
                                     .sensitivity = 50.0,
                                     .diagonal = TRUE,
                                     .within = FILL_WITHIN_AUTO,
                                     .shadows =
                                       job == JOB_COUNT ? FILL_SHADOWS_KEEP : FILL_SHADOWS_REMOVE },
                        .find = { .auto_gap = TRUE,
                                  .auto_min_area = TRUE,
                                  .auto_split = TRUE,
                                  .measure = job == JOB_COUNT,
                                  .keep_inside = job == JOB_CUT_OUT },
                        .paint = { .kind = FILL_PAINT_ERASE, .opacity = 100.0 },
                        .output = job == JOB_COUNT ? FILL_OUTPUT_NONE : FILL_OUTPUT_LAYER };
}

void
bench_find (const guint8 *rgb, gint width, gint height, Job job)
{
  FillRect   frame = { 0, 0, width, height };
  FillRecipe recipe = make_recipe (job);
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) art =
    fill_pixels_new_for_data (width, height, (FillFormat) { FILL_U8, 3 }, rgb, (gsize) width * 3);
  g_autoptr (FillResult) result = fill_run (
    task, &recipe,
    &(FillSources) {
      .frame = frame, .target = art, .art = art, .art_place = frame, .canvas = { FILL_U8, 4 } });

  g_assert_nonnull (result);
}
