/* Smith's span fill: fill a whole span, then push one seed for each run above and below it.
 *
 * Invariant: every unfilled run that touches a filled span has a seed on the stack.
 * Most pixels are read three times: once to fill them, and once from each neighboring row.
 *
 * Source: A. R. Smith, "Tint Fill" (1979), as Wikipedia's "Flood fill" gives it. We look one pixel
 * further at each end for diagonal neighbors.
 */

#include "methods/methods.h"

static void
push_runs (FillProbe *probe, FillList *stack, gint y, gint left, gint right)
{
  gboolean in_run = FALSE;

  for (gint x = left; x <= right; x++)
    {
      gboolean inside = fill_probe_inside (probe, x, y);

      if (inside && ! in_run)
        fill_list_push_point (stack, x, y);
      in_run = inside;
    }
}

void
fill_by_spans (FillProbe *probe, FillPoint seed)
{
  g_auto (FillList) stack = FILL_LIST (probe->task, FillPoint);
  gint corner = probe->diagonal ? 1 : 0;

  do
    if (fill_probe_inside (probe, seed.x, seed.y))
      {
        gint left, right;

        fill_probe_span (probe, seed.x, seed.y, &left, &right);
        push_runs (probe, &stack, seed.y - 1, left - corner, right + corner);
        push_runs (probe, &stack, seed.y + 1, left - corner, right + corner);
      }
  while (fill_list_pop (&stack, &seed));
}
