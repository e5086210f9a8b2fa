/* Finds the ends of lines. There is little ink round an end, and all of it lies to one side. */

#include <math.h>

#include "spread/cells.h"

/* The ink is looked at for this many line widths round. */
#define WIDTHS_ROUND 3.0f
#define MIN_RADIUS   6
#define MAX_RADIUS   64
#define SIDE         (2 * MAX_RADIUS + 1)
/* At an end, the centroid of that ink is at least LEAST_SHIFT of the radius away, and the ink fills
 * less than MOST_INK of the disc. At the side of a solid shape, it would fill half. */
#define LEAST_SHIFT 0.35f
#define MOST_INK    0.3f
#define MAX_PROBES  128

static gboolean
is_line (const FillCells *cells, gint x, gint y)
{
  return (guint) x < (guint) cells->basins.width && (guint) y < (guint) cells->basins.height &&
         fill_entry_height (fill_cells_at (cells, x, y)) < FILL_OPEN;
}

static gboolean
is_end (const FillCells *cells, FillPoint start)
{
  gint      radius = CLAMP ((gint) (WIDTHS_ROUND * cells->line_width), MIN_RADIUS, MAX_RADIUS);
  gint      side = 2 * radius + 1;
  guint8    seen[SIDE * SIDE];
  guint16   queue[SIDE * SIDE];
  gint      n_ink = 1;
  FillPoint sum = { 0, 0 };
  gint      farthest = 0;

  memset (seen, 0, (gsize) side * (gsize) side);
  queue[0] = (guint16) (radius * side + radius);
  seen[queue[0]] = TRUE;

  for (gint next = 0; next < n_ink; next++)
    for (gint i = 0; i < 9; i++)
      {
        gint x = queue[next] % side - radius + i % 3 - 1,
             y = queue[next] / side - radius + i / 3 - 1;
        gint place = (y + radius) * side + x + radius;

        if (x * x + y * y <= radius * radius && ! seen[place] &&
            is_line (cells, start.x + x, start.y + y))
          {
            seen[place] = TRUE;
            queue[n_ink++] = (guint16) place;
            farthest = MAX (farthest, x * x + y * y);
            sum = (FillPoint) { sum.x + x, sum.y + y };
          }
      }

  /* A dot has no ends. */
  return farthest >= (radius - 1) * (radius - 1) &&
         hypotf ((gfloat) sum.x, (gfloat) sum.y) > LEAST_SHIFT * (gfloat) (radius * n_ink) &&
         (gfloat) n_ink < MOST_INK * (gfloat) G_PI * (gfloat) (radius * radius);
}

/* The lines nearest to the saddle lie on a ring round it, on opposite sides. */
guint8
fill_count_line_ends (const FillCells *cells, const FillLink *link)
{
  gfloat    clearance = cells->basins.clearances[link->saddle];
  gint      n_probes = MIN (8 + (gint) (6.0f * clearance), MAX_PROBES);
  FillPoint first = { 0, 0 };
  guint8    n_found = 0, n_ends = 0;

  for (gint ring = 0; ring < 6 && n_found < 2; ring++)
    for (gint i = 0; i < n_probes && n_found < 2; i++)
      {
        gfloat    radius = clearance + (gfloat) ring * (0.6f + 0.02f * clearance);
        gfloat    angle = 2.0f * (gfloat) G_PI * (gfloat) i / (gfloat) n_probes;
        FillPoint way = { (gint) lroundf (radius * cosf (angle)),
                          (gint) lroundf (radius * sinf (angle)) };
        FillPoint point = { link->at.x + way.x, link->at.y + way.y };

        if ((n_found == 0 || way.x * first.x + way.y * first.y < 0) &&
            is_line (cells, point.x, point.y))
          {
            first = way;
            n_found++;
            n_ends += is_end (cells, point) ? 1 : 0;
          }
      }

  return n_ends;
}
