/* The rim on pencil and other grainy gray.
 *
 * Such a stroke has no single crest, so a rim that stopped at the first crest would end in patches.
 * Instead, the paint fades as the cost of the path from the region grows. A step to a much darker
 * pixel is free, and a step to a lighter one costs more the lighter it is. So the paint goes
 * through grain, dies away inside shading, and stops on the far side of a line. The darker the
 * line, the sooner it stops.
 */

#include "refine/mix.h"

/* The paint has full strength up to FREE_COST, and fades to nothing at MOST_COST. */
#define FREE_COST 110
#define MOST_COST 255
/* A rise of this much in the share of surface costs the whole of MOST_COST. Once the path has
 * crossed a pixel with a lower share than this, a rise as large as that share is enough. */
#define MOST_RISE 0.36f
/* Each step costs as much as this rise, so the paint also fades along a stroke and in an even tone.
 */
#define STEP_RISE 0.03f

/* Dijkstra's search, with a list of pixels for each cost. */
typedef struct
{
  FillWindow *window;
  guint16     heads[MOST_COST];
} Search;

/* Queues @pixel, which keeps the cost of the first path that reaches it. Until it is visited, its
 * entry in shares holds @least, the lowest share of surface on that path. */
static void
reach (Search *search, gint pixel, gint from, gint cost, gfloat least)
{
  FillWindow *window = search->window;

  window->steps[pixel] = pixel == from ? 1 : window->steps[from] + 1;
  window->kinds[pixel] = PIXEL_QUEUED;
  window->surfaces[pixel] = window->surfaces[from];
  window->inks[pixel] = BLACK_PIXEL;
  window->shares[pixel] = least;
  window->links[pixel] = search->heads[cost];
  search->heads[cost] = (guint16) pixel;
}

static void
visit (Search *search, gint pixel, gint cost)
{
  FillWindow *window = search->window;
  Mix         mix = make_mix (window, pixel);
  Fit         plain = fit_pixel (window, &mix, pixel);
  Fit         fit = fill_explain_mix (window, &mix, pixel);
  gfloat      least = MIN (window->shares[pixel], plain.share);

  /* If a third color explains the pixel much better, an earlier fill faded out here. The surface
   * that it left is then painted at full strength. */
  gboolean is_faded = fit.error < plain.error / 2 && plain.error > 2 * ROUNDING;

  window->costs[pixel] = is_faded ? 0 : (guint8) cost;
  add_to_rim (window, pixel, PIXEL_OUTER_RIM, is_no_mix (&mix, fit) ? 0.0f : fit.share);

  for (gint side = 0; side < 4 && least > ROUNDING && ! is_no_mix (&mix, fit); side++)
    {
      gint   next = pixel + neighbors[side];
      gfloat rise, more;

      if (window->kinds[next] != PIXEL_OUTSIDE)
        continue;

      rise = fit_pixel (window, &mix, next).share - plain.share;
      more = MOST_COST * MAX (rise + STEP_RISE, 0.0f) / MIN (least, MOST_RISE);
      if ((gfloat) cost + more >= MOST_COST)
        continue;

      if (window->steps[pixel] < window->reach)
        reach (search, next, pixel, cost + (gint) more, least);
      else
        ask_for_reach (window, pixel);
    }
}

/* The paint's strength at a pixel. Grain makes the costs uneven, so the pixel's cost is averaged
 * with those of its neighbors. */
static gfloat
strength_at (const FillWindow *window, gint pixel)
{
  gint sum = window->costs[pixel];

  for (gint i = 0; i < 8; i++)
    {
      gint next = pixel + neighbors[i];

      sum += window->kinds[next] == PIXEL_OUTER_RIM ? window->costs[next]
             : window->kinds[next] == PIXEL_OUTSIDE ? MOST_COST
                                                    : 0;
    }

  return MIN ((MOST_COST - (gfloat) sum / 9) / (MOST_COST - FREE_COST), 1.0f);
}

void
fill_window_fade_into_pencil (FillWindow *window)
{
  Search search = { .window = window };
  gint   first = window->n_rim;

  for (gint i = 0; i < window->n_shore; i++)
    if (window->inks[window->shore[i]] == BLACK_PIXEL)
      reach (&search, window->shore[i], window->shore[i], 0, 1.0f);

  /* Pixels of equal cost are visited breadth first, so that each is reached in few steps. */
  for (gint cost = 0; cost < MOST_COST; cost++)
    while (search.heads[cost])
      {
        gint pixel = search.heads[cost];

        for (search.heads[cost] = 0; pixel; pixel = window->links[pixel])
          visit (&search, pixel, cost);
      }

  for (gint i = first; i < window->n_rim; i++)
    window->shares[window->rim[i]] *= strength_at (window, window->rim[i]);
}
