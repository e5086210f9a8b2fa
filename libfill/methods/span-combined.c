/* Heckbert's span fill, which fills while it scans.
 *
 * An entry is a stretch of a row to scan and the direction of travel. A span found there is carried
 * onward whole, but is turned back only where it overhangs the stretch.
 *
 * Invariant: nothing is left to fill on the row that an entry came from, along its stretch. So
 * filled pixels are read again only where the region closes round a hole.
 *
 * Source: P. Heckbert, "A Seed Fill Algorithm" (1990), as Wikipedia's "Flood fill" gives it. We
 * fill the seed's span first, and widen the stretches by a pixel for diagonal neighbors.
 */

#include "methods/methods.h"

typedef struct
{
  gint y, left, right, dy;
} Stretch;

static void
push (FillList *stack, Stretch stretch)
{
  if (stretch.left <= stretch.right)
    fill_list_push (stack, &stretch);
}

void
fill_by_combined_spans (FillProbe *probe, FillPoint seed)
{
  g_auto (FillList) stack = FILL_LIST (probe->task, Stretch);
  gint    corner = probe->diagonal ? 1 : 0;
  gint    left, right;
  Stretch at;

  fill_probe_span (probe, seed.x, seed.y, &left, &right);
  push (&stack, (Stretch) { seed.y - 1, left - corner, right + corner, -1 });
  push (&stack, (Stretch) { seed.y + 1, left - corner, right + corner, 1 });

  while (fill_list_pop (&stack, &at))
    for (gint x = at.left; x <= at.right; x++)
      if (fill_probe_inside (probe, x, at.y))
        {
          fill_probe_span (probe, x, at.y, &left, &right);
          push (&stack, (Stretch) { at.y + at.dy, left - corner, right + corner, at.dy });
          push (&stack, (Stretch) { at.y - at.dy, left - corner, at.left - 2 + corner, -at.dy });
          push (&stack, (Stretch) { at.y - at.dy, at.right + 2 - corner, right + corner, -at.dy });
          x = right + 1;
        }
}
