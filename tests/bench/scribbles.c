/* libfill's side of the benchmark of scribbles, for scribbles.py to call. */

#include <gmodule.h>

#include "run/run.h"

G_MODULE_EXPORT gpointer bench_memory_new (void);
G_MODULE_EXPORT void     bench_memory_free (gpointer memory);
G_MODULE_EXPORT void     bench_spread (const guint8 *lines, const guint8 *hints, guint8 *flats,
                                       gint width, gint height, gint channels, FillMemory *memory,
                                       const FillRect *touched);

gpointer
bench_memory_new (void)
{
  return fill_memory_new ();
}

void
bench_memory_free (gpointer memory)
{
  fill_memory_free (memory);
}

/* With the dialog's settings, from gray or RGBA lines and RGBA hints. It writes what changed in
 * @flats. */
void
bench_spread (const guint8 *lines, const guint8 *hints, guint8 *flats, gint width, gint height,
              gint channels, FillMemory *memory, const FillRect *touched)
{
  const FillFormat rgba = { FILL_U8, 4 };
  gsize            stride = 4 * (gsize) width;
  FillRect         frame = { 0, 0, width, height };
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) art = fill_pixels_new_for_data (
    width, height, (FillFormat) { FILL_U8, channels }, lines, (gsize) width * (gsize) channels);
  g_autoptr (FillPixels) scribbles = fill_pixels_new_for_data (width, height, rgba, hints, stride);
  FillRecipe recipe = {
    .command = FILL_FLATS,
    .objects = { .kind = FILL_OBJECTS_ADAPTIVE, .sensitivity = 50.0, .diagonal = TRUE },
    .find = { .auto_gap = TRUE, .auto_min_area = TRUE },
    .flats = { .spreads = TRUE, .unmarked = FILL_UNMARKED_NEAREST, .ignore_tone = TRUE },
    .paint = { .kind = FILL_PAINT_FOUND, .opacity = 100.0 },
    .output = FILL_OUTPUT_NEW_LAYER
  };
  g_autoptr (FillResult) result = NULL;

  if (touched)
    fill_memory_touch_hints (memory, *touched);

  result = fill_run (task, &recipe,
                     &(FillSources) { .frame = frame,
                                      .target = art,
                                      .art = art,
                                      .art_place = frame,
                                      .canvas = rgba,
                                      .hints = scribbles,
                                      .memory = memory });
  g_assert_nonnull (result);
  fill_pixels_read (result->found.colors, result->changed,
                    flats + (gsize) result->changed.y * stride + 4 * (gsize) result->changed.x,
                    stride);
}
