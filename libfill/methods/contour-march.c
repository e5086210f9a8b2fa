/* Mathieu's filling by contour marching. Marching round a contour of linels collects its west
 * linels, and each of those starts one span. A span that ends on an unmarked linel has found a new
 * contour, which is marched in turn. All contours but one are cavities.
 *
 * Invariant: each span has one west linel, pushed once, so each span is explored once.
 *
 * Source: G. Mathieu, "Filling Driven by Contour Marching". Its pseudo-code lacks four helpers and
 * recurses on cavities. We keep the idea with one stack and no recursion, start from any seed, and
 * take either connectivity. Marching sees filled pixels as still open.
 */

#include "flood/linel.h"
#include "methods/methods.h"

static void
march (FillProbe *probe, FillPoint pixel, FillBitmap *east_marks, FillList *starts)
{
  const FillLinel first = { pixel, FILL_EAST };
  FillLinel       linel = first;

  do
    {
      if (linel.side == FILL_EAST)
        fill_set (east_marks, linel.pixel.x, linel.pixel.y);
      else if (linel.side == FILL_WEST)
        fill_list_push (starts, &linel.pixel);

      linel = fill_linel_next (probe->open, linel, probe->diagonal);
      probe->task->stats.reads += 2;
    }
  while (! fill_linel_equal (linel, first) && fill_task_tick (probe->task));
}

static FillPoint
end_of_span (FillProbe *probe, FillPoint start)
{
  gint past = fill_bitmap_next (probe->open, start.x, start.y, FALSE);

  probe->task->stats.reads += (guint64) (past - start.x);

  return (FillPoint) { past - 1, start.y };
}

void
fill_by_contour_marching (FillProbe *probe, FillPoint seed)
{
  g_autoptr (FillBitmap) east_marks = fill_bitmap_new_like (probe->open);
  g_auto (FillList) starts = FILL_LIST (probe->task, FillPoint);
  FillPoint start;

  march (probe, end_of_span (probe, seed), east_marks, &starts);

  while (fill_list_pop (&starts, &start))
    {
      FillPoint end = end_of_span (probe, start);

      if (! fill_get_at (east_marks, end))
        {
          probe->task->stats.cavities++;
          march (probe, end, east_marks, &starts);
        }

      fill_bitmap_put_span (probe->region, start.y, start.x, end.x, TRUE);
      probe->task->stats.spans++;
    }
}
