/* libfill's side of the benchmark of finding objects, for finding.py to call. */

#include <gmodule.h>

#include "measure/measure.h"
#include "pixels/pixels.h"
#include "run/run.h"

typedef enum
{
  JOB_COUNT,
  JOB_CUT_OUT,
  JOB_INK
} Job;

typedef struct
{
  const guint8 *pixels;
  gint          width, height, channels, job;
  gint32       *out; /* if set, gets the row of each pixel's object, or the alpha that is left */
  gint          count, doubt;
  const gchar  *object_seeds, *background_seeds;
} Request;

G_MODULE_EXPORT void bench_find (Request *request);

/* What the dialogs start on. */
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
                        .edge.smooth = job != JOB_COUNT,
                        .paint = { .kind = FILL_PAINT_ERASE, .opacity = 100.0 },
                        .output = job == JOB_COUNT ? FILL_OUTPUT_NONE : FILL_OUTPUT_LAYER };
}

static void
write_rows (const Request *request, FillTask *task, const FillResult *result)
{
  g_auto (FillSpans) spans = FILL_SPANS (task);

  for (gsize i = 0; i < result->found.n_objects &&
                    fill_spans_trace (&spans, result->pieces, &result->found.objects[i]);
       i++)
    FILL_FOREACH_SPAN (&spans, y, span)
      for (gint x = span[0]; x < span[1]; x++)
        request->out[(gsize) y * (gsize) request->width + (gsize) x] = (gint32) i + 1;
}

static void
write_alpha (const Request *request, FillPixels *art, const FillResult *result)
{
  g_autofree guint8 *block = g_malloc0 (FILL_BLOCK_PIXELS * 4);

  for (gint top = 0; top < request->height; top += FILL_BLOCK)
    for (gint left = 0; left < request->width; left += FILL_BLOCK)
      {
        FillRect rect =
          fill_block_rect (left / FILL_BLOCK, top / FILL_BLOCK, art->width, art->height);

        for (gint i = 0; i < rect.width * rect.height; i++)
          fill_pack ((FillFormat) { FILL_U8, 4 },
                     fill_pixels_get_color (art, left + i % rect.width, top + i / rect.width),
                     block + (gsize) (i / rect.width * FILL_BLOCK + i % rect.width) * 4);
        if (result->painter)
          fill_painter_paint (result->painter, left / FILL_BLOCK, top / FILL_BLOCK, block);
        for (gint i = 0; i < rect.width * rect.height; i++)
          request->out[(gsize) (top + i / rect.width) * (gsize) art->width +
                       (gsize) (left + i % rect.width)] =
            block[(i / rect.width * FILL_BLOCK + i % rect.width) * 4 + 3];
      }
}

void
bench_find (Request *request)
{
  FillRect   frame = { 0, 0, request->width, request->height };
  FillRecipe recipe = make_recipe ((Job) request->job);
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) art = fill_pixels_new_for_data (
    frame.width, frame.height, (FillFormat) { FILL_U8, request->channels }, request->pixels,
    (gsize) frame.width * (gsize) request->channels);
  g_autoptr (FillResult) result = NULL;

  recipe.objects.object_seeds = request->object_seeds;
  recipe.objects.background_seeds = request->background_seeds;
  recipe.edge.smooth &= request->out != NULL;
  result = fill_run (
    task, &recipe,
    &(FillSources) {
      .frame = frame, .target = art, .art = art, .art_place = frame, .canvas = { FILL_U8, 4 } });
  g_assert_nonnull (result);
  request->count = (gint) result->figures.count;
  request->doubt = (gint) result->figures.doubt;

  if (request->out && request->job == JOB_COUNT)
    write_rows (request, task, result);
  else if (request->out)
    write_alpha (request, art, result);
}
