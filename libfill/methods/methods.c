/* Chooses a method, and holds the steps that several seed fills take. */

#include "methods/methods.h"

void
fill_probe_span (FillProbe *probe, gint x, gint y, gint *left, gint *right)
{
  *left = *right = x;

  while (fill_probe_inside (probe, *left - 1, y))
    --*left;
  while (fill_probe_inside (probe, *right + 1, y))
    ++*right;

  fill_bitmap_put_span (probe->region, y, *left, *right, TRUE);
  probe->task->stats.spans++;
}

void
fill_probe_neighbors (FillProbe *probe, FillPoint point, FillList *list)
{
  for (gint direction = 0; direction < 8; direction += probe->diagonal ? 1 : 2)
    {
      FillPoint next = fill_step (point, direction);

      if (fill_probe_inside (probe, next.x, next.y))
        {
          fill_set (probe->region, next.x, next.y);
          fill_list_push (list, &next);
        }
    }
}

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
                    _ ("The fixed-memory walk cannot spread across corners. Turn off diagonal "
                       "neighbors, or choose another method."));
  else if (fill_get_at (open, seed) && ! open->task->error)
    methods[method](&probe, seed);

  return probe.region;
}
