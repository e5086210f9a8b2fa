/* Tells a passage of even width, such as a corridor or a margin, from an opening between line ends.
 *
 *     ######################          ######
 *        :    :    :    :                 :       Across a passage the walls stay the same distance
 *     ######################          ######      apart as we go along. At an opening they end.
 */

#include <math.h>

#include "find/find.h"

#define N_ANGLES 16
#define N_STEPS  12
/* A passage must go on for twice its width plus this much, so that a gap in a thick line is not
 * taken for one. */
#define LEAST_LENGTH 16.0
/* Its width must stay within the share EVENNESS at EVEN_STEPS of the steps. The other steps may be
 * at doors in its walls. */
#define EVENNESS   0.2
#define EVEN_STEPS 7

typedef struct
{
  gdouble x, y;
} Spot;

static Spot
move (Spot from, Spot way, gdouble distance)
{
  return (Spot) { from.x + way.x * distance, from.y + way.y * distance };
}

/* The distance from @from to the first wall in the direction @way, up to @limit. The picture's edge
 * counts as a wall. */
static gdouble
reach (FillBitmap *open, Spot from, Spot way, gdouble limit)
{
  gint steps = 0;

  for (Spot at = from;
       steps < 2 * limit && fill_get (open, (gint) floor (at.x), (gint) floor (at.y));)
    at = move (from, way, ++steps / 2.0);

  return steps / 2.0;
}

/* Walks along the passage, and returns a bit for each step at which it is still about @width wide.
 * The walk keeps to the middle, so it can follow a bend. */
static guint
walk (FillBitmap *open, Spot at, Spot across, gdouble step, gdouble width)
{
  guint even = 0;

  for (gint i = 0; i < N_STEPS; i++)
    {
      gdouble left, right;

      at = move (at, (Spot) { -across.y, across.x }, step);
      left = reach (open, at, across, 2.0 * width);
      right = reach (open, at, (Spot) { -across.x, -across.y }, 2.0 * width);
      if (left == 0.0)
        break;

      if (fabs (left + right - width) <= EVENNESS * width + 1.0)
        {
          even |= 1u << i;
          at = move (at, across, (left - right) / 2.0);
        }
    }

  return even;
}

gboolean
fill_is_passage (FillBitmap *open, FillPoint point, gint widest)
{
  Spot    at = { point.x + 0.5, point.y + 0.5 };
  Spot    across = { 0.0, 0.0 };
  gdouble width = widest + 1.0;
  guint   ahead, behind;

  for (gint i = 0; i < N_ANGLES; i++)
    {
      Spot    way = { cos (G_PI * i / N_ANGLES), sin (G_PI * i / N_ANGLES) };
      gdouble chord =
        reach (open, at, way, width) + reach (open, at, (Spot) { -way.x, -way.y }, width);

      if (chord < width)
        {
          width = chord;
          across = way;
        }
    }

  if (width < FILL_LEAST_PASSAGE || width > widest)
    return FALSE;

  ahead = walk (open, at, across, (2.0 * width + LEAST_LENGTH) / N_STEPS, width);
  behind = walk (open, at, across, -(2.0 * width + LEAST_LENGTH) / N_STEPS, width);

  for (gint n_ahead = 0; n_ahead <= N_STEPS; n_ahead++)
    if (fill_count_bits (ahead & fill_low_bits (n_ahead)) +
          fill_count_bits (behind & fill_low_bits (N_STEPS - n_ahead)) >=
        EVEN_STEPS)
      return TRUE;

  return FALSE;
}
