/* libfill's side of measuring.py. */

#include <gmodule.h>

#include "run/run.h"

G_MODULE_EXPORT guint64 bench_measure (const guint8 *levels, gint side);

/* Makes the full table of the light objects, and returns its number of rows. */
guint64
bench_measure (const guint8 *levels, gint side)
{
  FillFormat gray = { FILL_U8, 1 };
  FillRect   frame = { 0, 0, side, side };
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) pixels = fill_pixels_new_for_data (side, side, gray, levels, (gsize) side);
  g_autoptr (FillResult) result = fill_run (
    task,
    &(FillRecipe) { .command = FILL_CONTOUR,
                    .output = FILL_OUTPUT_NONE,
                    .objects = { .kind = FILL_OBJECTS_LIGHT, .threshold = 128.0, .diagonal = TRUE },
                    .find = { .measure = TRUE, .measure_shape = TRUE, .nested_rows = TRUE } },
    &(FillSources) { .frame = frame,
                     .target = pixels,
                     .art = pixels,
                     .art_place = frame,
                     .canvas = gray,
                     .paint = pixels });

  g_assert_true (result && result->shapes);

  return result->found.n_objects;
}
