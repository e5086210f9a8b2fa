/* Chooses a method. */

#include "methods/methods.h"

FillBitmap *
fill_flood (FillBitmap *open, FillPoint seed, gboolean diagonal, FillMethod method)
{
  static void (*const methods[]) (FillProbe *, FillPoint) = {
    [FILL_METHOD_TWO_STACK] = fill_by_two_stacks,
    [FILL_METHOD_SPAN] = fill_by_spans,
    [FILL_METHOD_SPAN_COMBINED] = fill_by_combined_spans,
    [FILL_METHOD_PIXEL_STACK] = fill_by_pixel_stack,
    [FILL_METHOD_PIXEL_QUEUE] = fill_by_pixel_queue,
    [FILL_METHOD_SPAN_GRAPH] = fill_by_span_graph,
    [FILL_METHOD_WALK] = fill_by_walking,
    [FILL_METHOD_CONTOUR_MARCH] = fill_by_contour_marching,
  };
  FillProbe probe = { open, fill_bitmap_new_like (open), open->task, diagonal };

  g_return_val_if_fail (method < G_N_ELEMENTS (methods), probe.region);

  if (method == FILL_METHOD_AUTO)
    {
      g_autoptr (FillBitmap) seeds = probe.region;

      fill_bitmap_set (seeds, seed.x, seed.y);

      return fill_flood_from (open, seeds, diagonal);
    }

  if (method == FILL_METHOD_WALK && diagonal)
    fill_task_fail (open->task, FILL_ERROR_INPUT, "%s",
                    _("The fixed-memory walk cannot spread across corners. Turn off diagonal "
                       "neighbors, or choose another method."));
  else if (fill_get_at (open, seed) && ! open->task->error)
    methods[method](&probe, seed);

  return probe.region;
}
