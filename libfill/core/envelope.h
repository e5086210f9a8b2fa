/* Which of several points is nearest, for each pixel of a row.
 *
 * The squared distance to a point is a parabola along the row, and the nearest is their lower
 * envelope, which takes linear time (Meijster, Roerdink and Hesselink, 2000; Felzenszwalb and
 * Huttenlocher, 2012). Doubles hold these whole numbers exactly.
 */

#pragma once

#include <math.h>

#include <glib.h>

typedef struct
{
  gint          x;
  gdouble       level; /* the squared distance of the point from the row */
  gdouble       start; /* the point is the nearest one for x greater than this */
  gconstpointer owner;
} FillParabola;

/* Adds a parabola that lies to the right of the @n before it, and returns how many there are now.
 * Of two that are equally near, the left one wins. */
static inline gint
fill_envelope_add (FillParabola *envelope, gint n, FillParabola next)
{
  next.start = -HUGE_VAL;

  for (; n > 0; n--)
    {
      const FillParabola *last = &envelope[n - 1];

      next.start = ((next.level - last->level) / (next.x - last->x) + (next.x + last->x)) * 0.5;
      if (next.start > last->start)
        break;
    }

  envelope[n] = next;

  return n + 1;
}
