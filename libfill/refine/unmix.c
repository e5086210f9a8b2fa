/* Grows the rim from the shore, and works out the old surface's share of each of its pixels.
 *
 * The share is the pixel's place between the ink and the surface. The rim takes pixels in the order
 * of falling share, as a watershed does, so it ends at the crest of a line. Where the share rises
 * again there is either a pocket, such as a pale speck in a pencil stroke, which is taken whole, or
 * the far side, which is left alone.
 *
 * A pixel at the crest may also hold some of the far side. If that is of another color, the three
 * colors are separated by least squares. If it is of the same color, the lighter neighbors on each
 * side decide how much of the surface is ours. Neither method depends on the region's color, so
 * filling it again finds the same shares.
 */

#include "refine/mix.h"

#define N_LEVELS 256
/* A pocket has at most this many pixels; more is an area in its own right. */
#define MAX_POCKET 200
/* A stroke that leaves FAINT_SHARE of the surface showing is too faint to keep the paint out of a
 * pocket. Behind a darker stroke, a pocket must be mere grain: at most GRAIN_DEPTH lighter. */
#define FAINT_SHARE 0.65f
#define GRAIN_DEPTH 0.15f
/* The crest of an inked line at least 1.5 pixels wide holds at most CREST_SHARE of surface. Behind
 * a lighter spot, any small area is a pocket unless more than TIP_PIXELS of its pixels are nearly
 * pure surface. That many allows for the end of a narrow tip that is cut off from the region. */
#define CREST_SHARE 0.27f
#define NEARLY_PURE 0.95f
#define TIP_PIXELS  5
/* On a sharp edge only one pixel is partly covered, so if a pixel holds any surface from one side,
 * its neighbor on that side holds about half or more. */
#define SHARP_SHARE 0.45f
#define SHARP_DROP  0.15f
/* The grain in a solid shape can be mistaken for a share of surface up to this. */
#define GRAIN_SHARE 0.1f

typedef struct
{
  FillWindow *window;
  guint16     heads[N_LEVELS]; /* lists of the queued pixels, by how much ink they hold */
  gint        lowest;
  Mix         mix; /* the latest one that was asked for */
  gint        surface, ink;
} Queue;

/* Returns the pixel's mix, which is valid until the next call. The last one is cached, since most
 * pixels have the same mix as the one before. */
static inline const Mix *
mix_of (Queue *queue, gint pixel)
{
  const FillWindow *window = queue->window;

  if (window->surfaces[pixel] != queue->surface || window->inks[pixel] != queue->ink)
    {
      queue->mix = make_mix (window, pixel);
      queue->surface = window->surfaces[pixel];
      queue->ink = window->inks[pixel];
    }

  return &queue->mix;
}

/* Only a flat ink or pencil is followed past the first crest. Anything else may be an object, whose
 * own shading must not be taken for the surface showing through. */
static inline gboolean
is_stroke (const FillWindow *window, gint pixel)
{
  return window->inks[pixel] == BLACK_PIXEL ||
         (window->is_clean && window->cores[window->inks[pixel]] == CORE_FLAT);
}

static void
push (Queue *queue, gint pixel, gint from, gint steps)
{
  FillWindow *window = queue->window;
  const Mix  *mix = mix_of (queue, from);
  gfloat      ink = 1.0f - fit_pixel (window, mix, pixel).share;
  gint        level = (gint) (CLAMP (ink, 0.0f, 1.0f) * (N_LEVELS - 1));

  window->kinds[pixel] = PIXEL_QUEUED;
  window->surfaces[pixel] = window->surfaces[from];
  window->inks[pixel] = window->inks[from];
  window->steps[pixel] = (guint8) steps;
  window->links[pixel] = queue->heads[level];
  queue->heads[level] = (guint16) pixel;
  queue->lowest = MIN (queue->lowest, level);
}

/* The greatest share of surface that a pocket may hold, if it is entered from the pixel @from,
 * whose share is @rim. */
static gfloat
lightest_in_pocket (const FillWindow *window, gint from, gfloat rim)
{
  FillVector surface = window->colors[window->surfaces[from]];
  /* If the surface is an earlier fill's paint, a pocket of that color was part of that fill. */
  gboolean is_painted = ! is_clear (surface) && ! are_alike (surface, papers[0], THIRD_COLOR);

  if (window->cores[window->inks[from]] == CORE_FLAT)
    return rim > CREST_SHARE || is_painted ? 1.0f + GRAIN_SHARE : rim + GRAIN_DEPTH;

  return rim >= FAINT_SHARE ? 1.0f + GRAIN_SHARE : rim + GRAIN_DEPTH;
}

/* Floods from @start over all that holds more surface than @rim, which is the share of the pixel
 * @from. Takes it into the rim if it is a pocket, and else marks it as beyond. */
static gboolean
take_pocket (Queue *queue, const Mix *mix, gint from, gfloat rim, gint start)
{
  FillWindow *window = queue->window;
  gfloat      most = lightest_in_pocket (window, from, rim);
  guint16     listed[MAX_POCKET + 4] = { (guint16) start };
  gint        n_listed = 1;
  gint        n_pure = 0;
  gint        most_pure = window->cores[window->inks[from]] == CORE_FLAT ? TIP_PIXELS : MAX_POCKET;
  gboolean    is_pocket = fit_pixel (window, mix, start).share <= most;

  window->kinds[start] = PIXEL_QUEUED;

  for (gint i = 0; i < n_listed && is_pocket; i++)
    for (gint side = 0; side < 4 && is_pocket; side++)
      {
        gint pixel = listed[i] + neighbors[side];
        Fit  fit;

        if (window->kinds[pixel] > PIXEL_OUTSIDE)
          continue;

        fit = window->kinds[pixel] != PIXEL_NONE ? fit_pixel (window, mix, pixel)
                                                 : (Fit) { 1.0f, 0.0f };
        if (fit.share <= rim || is_third_color (mix, fit, window->is_clean))
          continue;

        n_pure += fit.share > NEARLY_PURE;
        is_pocket = window->kinds[pixel] == PIXEL_OUTSIDE && fit.share <= most &&
                    n_listed < MAX_POCKET && n_pure <= most_pure;
        if (window->kinds[pixel] == PIXEL_OUTSIDE)
          {
            window->kinds[pixel] = PIXEL_QUEUED;
            listed[n_listed++] = (guint16) pixel;
          }
      }

  for (gint i = 0; i < n_listed; i++)
    if (is_pocket)
      push (queue, listed[i], from, window->steps[from]);
    else
      window->kinds[listed[i]] = PIXEL_BEYOND;

  return is_pocket;
}

/* Returns the fraction of a pixel's surface that belongs to our side of the line. @share is the
 * pixel's own share, and @ours and @beyond are those of its lightest neighbor on each side. */
static gfloat
divide_crest (gfloat share, gfloat ours, gfloat beyond)
{
  if (beyond <= share)
    return 1.0f;
  if (ours < SHARP_SHARE && beyond > share + SHARP_DROP)
    return 0.0f;
  if (ours >= SHARP_SHARE && beyond < SHARP_SHARE)
    return 1.0f;

  ours = MAX (ours - share, 0.0f);

  return ours / (ours + beyond - share);
}

static gfloat
find_our_side (Queue *queue, const Mix *mix, gint pixel, gfloat share)
{
  FillWindow *window = queue->window;
  gboolean    has_pockets = is_stroke (window, pixel);
  gfloat      ours = 0.0f, beyond = 0.0f;

  for (gint side = 0; side < 4; side++)
    {
      gint next = pixel + neighbors[side];
      gint past = next + neighbors[side];
      Fit  fit;

      /* The window's border is one pixel wide, so there is nothing past it. */
      if (window->kinds[next] == PIXEL_NONE)
        continue;

      fit = fit_pixel (window, mix, next);
      if (fit.share <= share ||
          (window->kinds[next] < PIXEL_QUEUED && is_third_color (mix, fit, window->is_clean)))
        continue;

      if (window->kinds[next] >= PIXEL_QUEUED ||
          (window->kinds[next] == PIXEL_OUTSIDE && has_pockets &&
           take_pocket (queue, mix, pixel, share, next)))
        ours = MAX (ours, fit.share);
      else /* The far side may be a lighter shade of our color. */
        beyond = MAX (beyond, fit.share / MAX (1.0f, window->kinds[past] != PIXEL_NONE
                                                       ? fit_pixel (window, mix, past).share
                                                       : 0.0f));
    }

  return divide_crest (share, ours, beyond);
}

/* Whether there is a line on both sides of the pixel, along @step and within two pixels. */
static inline gboolean
is_in_sliver (const FillWindow *window, const Mix *mix, gint pixel, gint step, gfloat share)
{
  for (gint way = -step; way <= step; way += 2 * step)
    {
      gint   at = pixel + way;
      gfloat near = window->kinds[at] != PIXEL_NONE ? fit_pixel (window, mix, at).share : INFINITY;

      if (near > share || (near > share - SLIVER_DEPTH &&
                           (window->kinds[at + way] == PIXEL_NONE ||
                            fit_pixel (window, mix, at + way).share > share - SLIVER_DEPTH)))
        return FALSE;
    }

  return TRUE;
}

static void
go_on (Queue *queue, gint next, gint pixel)
{
  FillWindow *window = queue->window;

  if (window->steps[pixel] < window->reach)
    push (queue, next, pixel, window->steps[pixel] + 1);
  else
    ask_for_reach (window, pixel);
}

/* Where two lines converge, the region's tip continues between them as a sliver under a pixel wide.
 * Its share goes up and down, and its pixels may touch only at corners. This queues the next
 * ones. */
static void
follow_sliver (Queue *queue, const Mix *mix, gint pixel, gint across)
{
  FillWindow *window = queue->window;
  gint        along = across == 1 ? SIDE : 1;

  for (gint i = 0; i < 6; i++)
    {
      gint next = pixel + (i < 3 ? along : -along) + (i % 3 - 1) * across;
      Fit  fit = window->kinds[next] == PIXEL_OUTSIDE ? fit_pixel (window, mix, next) : (Fit) { 0 };

      if (fit.share > SLIVER_DEPTH && fit.share < NEARLY_PURE && fit.error <= 2 * ROUNDING &&
          is_in_sliver (window, mix, next, across, fit.share))
        go_on (queue, next, pixel);
    }
}

static void
follow_slivers (Queue *queue, gint pixel, gfloat share)
{
  const FillWindow *window = queue->window;
  const Mix        *mix;

  if (window->cores[window->inks[pixel]] != CORE_FLAT)
    return;

  mix = mix_of (queue, pixel);
  for (gint across = 1; across <= SIDE; across += SIDE - 1)
    if (is_in_sliver (window, mix, pixel, across, share))
      follow_sliver (queue, mix, pixel, across);
}

static void
visit (Queue *queue, gint pixel)
{
  FillWindow *window = queue->window;
  const Mix  *mix = mix_of (queue, pixel);
  gboolean    is_shape = ! is_stroke (window, pixel);
  Fit         fit = fill_explain_mix (window, mix, pixel);
  gfloat      least_drop = window->is_clean ? 0.0f : GRAIN_SHARE / 2;
  gfloat      side;

  if (fit.share < ROUNDING / 2 || is_no_mix (mix, fit))
    {
      add_to_rim (window, pixel, PIXEL_OUTER_RIM, 0.0f);
      return;
    }

  follow_slivers (queue, pixel, fit.share);
  side = find_our_side (queue, mix, pixel, fit_pixel (window, mix, pixel).share);
  add_to_rim (window, pixel, side >= 0.5f ? PIXEL_OUTER_RIM : PIXEL_BEYOND, fit.share * side);
  if (side < 0.5f || (is_shape && fit.share < (window->is_clean ? 0.0f : GRAIN_SHARE)))
    return;

  for (gint i = 0; i < 4; i++)
    {
      gint next = pixel + neighbors[i];

      if (window->kinds[next] == PIXEL_QUEUED)
        window->steps[next] = MIN (window->steps[next], window->steps[pixel] + 1);
      else if (window->kinds[next] == PIXEL_OUTSIDE &&
               (! is_shape || fit_pixel (window, mix, next).share < fit.share - least_drop))
        go_on (queue, next, pixel);
    }
}

/* Adds to the rim those neighbors of @pixel that are in the region and still hold some ink, though
 * less than @pixel does. */
static void
go_inward (Queue *queue, gint pixel, gfloat share, gint steps)
{
  FillWindow *window = queue->window;
  gfloat      noise = window->is_clean ? ROUNDING / 2 : (gfloat) FILL_SURFACE_NOISE * LEVEL / 4;
  const Mix  *mix = mix_of (queue, pixel);

  for (gint side = 0; side < 4; side++)
    {
      gint next = pixel + neighbors[side];
      Fit  fit;

      if (window->kinds[next] != PIXEL_REGION)
        continue;

      fit = fit_pixel (window, mix, next);
      if (fit.share <= share || (1.0f - fit.share) * mix->length <= noise || is_no_mix (mix, fit))
        continue;

      window->surfaces[next] = window->surfaces[pixel];
      window->inks[next] = window->inks[pixel];
      window->steps[next] = (guint8) steps;
      add_to_rim (window, next, PIXEL_INNER_RIM, fit.share);
    }
}

/* A shore pixel that belongs to no line is left unpainted, unless it is only a speck of grain. */
static void
take_if_speck (FillWindow *window, gint pixel)
{
  gint n_around = 0;

  for (gint side = 0; side < 4; side++)
    n_around += window->kinds[pixel + neighbors[side]] >= PIXEL_INNER_RIM;

  window->costs[pixel] = 0;
  if (! window->is_clean && n_around >= 3)
    add_to_rim (window, pixel, PIXEL_OUTER_RIM, 1.0f);
  else
    window->kinds[pixel] = PIXEL_OUTSIDE;
}

void
fill_window_unmix (FillWindow *window)
{
  Queue    queue = { .window = window, .surface = -1 };
  gint     first = window->has_one_ink ? window->n_plain : 0;
  gboolean is_pencil = ! window->has_one_ink && window->is_pencil;

  for (gint i = 0; i < window->n_shore; i++)
    if (window->has_one_ink)
      {
        push (&queue, window->shore[i], window->shore[i], window->steps[window->shore[i]]);
      }
    else if (window->inks[window->shore[i]] == NO_PIXEL)
      {
        take_if_speck (window, window->shore[i]);
      }
    else
      {
        if (! is_pencil || window->inks[window->shore[i]] != BLACK_PIXEL)
          push (&queue, window->shore[i], window->shore[i], 1);
        go_inward (&queue, window->shore[i], 0.0f, 0);
      }

  for (gint i = first; i < window->n_rim; i++)
    if (window->kinds[window->rim[i]] == PIXEL_INNER_RIM &&
        window->steps[window->rim[i]] < window->reach / 2)
      go_inward (&queue, window->rim[i], window->shares[window->rim[i]],
                 window->steps[window->rim[i]] + 1);

  for (gint i = first, end = window->n_rim; i < end; i++)
    if (window->kinds[window->rim[i]] == PIXEL_INNER_RIM)
      follow_slivers (&queue, window->rim[i], window->shares[window->rim[i]]);

  if (is_pencil)
    fill_window_fade_into_pencil (window);

  while (queue.lowest < N_LEVELS)
    {
      gint pixel = queue.heads[queue.lowest];

      if (! pixel)
        {
          queue.lowest++;
          continue;
        }

      queue.heads[queue.lowest] = window->links[pixel];
      visit (&queue, pixel);
    }
}
