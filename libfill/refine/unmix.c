/* Works out the old surface's share of each rim pixel.
 *
 * The share is the pixel's place between the surface and the line's ink. The ink is found by
 * climbing to the line's core. A hairline has no core, so it takes the strongest like ink nearby,
 * and black if that is a gray. A hairline's pixels also hold the surface of its far side, whose
 * share is left for the fill over there.
 */

#include "refine/window.h"

#define MAX_CLIMB      6
#define MAX_INKS       12
#define FEW_COLORS     16 /* a rim with no more colors than this may well be aliased art */
#define LEAST_CONTRAST (24 * LEVEL)
#define UNKNOWN        (-1.0f)

typedef struct
{
  FillVector color;
  gboolean   solid; /* it was seen as a patch of flat color */
} Ink;

typedef struct
{
  FillWindow *window;
  Ink         inks[MAX_INKS];
  gint        n_inks;
  Ink         flats[FEW_COLORS]; /* the rim's colors; solid here means not a step of a ramp */
  gint        n_flats;           /* above FEW_COLORS if there are too many to list */
} Unmixer;

/* A pixel, explained as a mix. */
typedef struct
{
  gfloat share;
  gfloat error;
} Fit;

static const FillVector black = { 0.0f, 0.0f, 0.0f, 1.0f };

static inline gboolean
are_alike (FillVector a, FillVector b, gfloat within)
{
  return dot (a - b, a - b) <= within * within;
}

static inline gboolean
point_one_way (FillVector a, FillVector b, gfloat cosine)
{
  gfloat product = dot (a, b);

  return product >= 0.0f && product * product >= cosine * cosine * dot (a, a) * dot (b, b);
}

/* One step up the line's flank, keeping to its hue; @cell itself at the top. */
static gint
step_up (const FillWindow *window, gint cell, FillVector surface)
{
  FillVector here = window->colors[cell] - surface;
  gboolean   clear = is_clear (surface);
  gfloat     best = clear ? here[3] : dot (here, here);
  gboolean   has_hue = ! clear && best > LEAST_CONTRAST * LEAST_CONTRAST;
  gint       top = cell;

  for (gint i = 0; i < 8; i++)
    if (window->kinds[cell + neighbors[i]] != CELL_NONE)
      {
        FillVector there = window->colors[cell + neighbors[i]] - surface;
        gfloat     height = clear ? there[3] : dot (there, there);

        if (height > best && (! has_hue || point_one_way (here, there, 0.9f)))
          {
            best = height;
            top = cell + neighbors[i];
          }
      }

  return top;
}

static gboolean
is_solid (const FillWindow *window, gint cell, FillVector surface)
{
  gfloat grain = depth_in (window->colors[cell], surface) / 10.0f;
  gint   n_same = 0;
  gint   n_close = 0;

  for (gint i = 0; i < 8; i++)
    if (window->kinds[cell + neighbors[i]] != CELL_NONE)
      {
        n_same +=
          are_alike (window->colors[cell + neighbors[i]], window->colors[cell], 1.5f * LEVEL);
        n_close += are_alike (window->colors[cell + neighbors[i]], window->colors[cell], grain);
      }

  return n_same >= 3 || n_close >= 7;
}

/* Keeps the strongest ink of each hue. */
static void
note_ink (Unmixer *unmixer, Ink ink, FillVector surface)
{
  FillVector way = ink.color - surface;

  if (dot (way, way) < LEAST_CONTRAST * LEAST_CONTRAST)
    return;

  for (Ink *known = unmixer->inks; known < unmixer->inks + unmixer->n_inks; known++)
    if (point_one_way (known->color - surface, way, 0.995f))
      {
        if (are_alike (known->color, ink.color, 1.5f * LEVEL))
          known->solid |= ink.solid;
        else if (dot (way, way) > dot (known->color - surface, known->color - surface))
          *known = ink;
        return;
      }

  if (unmixer->n_inks < MAX_INKS)
    unmixer->inks[unmixer->n_inks++] = ink;
}

/* The core above @cell. Each cell is climbed once, and each core's ink is noted once. */
static Ink
climb (Unmixer *unmixer, gint cell, FillVector surface)
{
  FillWindow *window = unmixer->window;
  gint        path[MAX_CLIMB];
  gint        n_steps = 0;

  while (! window->peaks[cell])
    {
      gint next = n_steps < MAX_CLIMB ? step_up (window, cell, surface) : cell;

      if (next == cell)
        {
          window->peaks[cell] = (guint16) cell;
          window->solid[cell] = (guint8) is_solid (window, cell, surface);
          note_ink (unmixer, (Ink) { window->colors[cell], window->solid[cell] }, surface);
        }
      else
        {
          path[n_steps++] = cell;
          cell = next;
        }
    }

  cell = window->peaks[cell];
  while (n_steps > 0)
    window->peaks[path[--n_steps]] = (guint16) cell;

  return (Ink) { window->colors[cell], window->solid[cell] };
}

/* Whether the pixel lies between a lighter one of ours and a darker one. */
static gboolean
is_on_ramp (const FillWindow *window, gint cell, FillVector surface)
{
  gfloat here = depth_in (window->colors[cell], surface);

  for (gint i = 0; i < 4; i++)
    if (is_ours (window, cell - neighbors[i]) && window->kinds[cell + neighbors[i]] != CELL_NONE &&
        depth_in (window->colors[cell - neighbors[i]], surface) < here &&
        depth_in (window->colors[cell + neighbors[i]], surface) > here)
      return TRUE;

  return FALSE;
}

static Ink *
find_flat (Unmixer *unmixer, FillVector color)
{
  for (gint i = 0; i < unmixer->n_flats && unmixer->n_flats <= FEW_COLORS; i++)
    if (are_alike (unmixer->flats[i].color, color, 0.0f))
      return &unmixer->flats[i];

  return NULL;
}

/* In art of few colors, a color is a mix only if it is never seen but on a ramp. */
static void
list_flats (Unmixer *unmixer)
{
  const FillWindow *window = unmixer->window;

  for (gint i = 0; i < window->n_rim; i++)
    {
      gint cell = window->rim[i];
      Ink *flat = find_flat (unmixer, window->colors[cell]);

      if (! flat)
        {
          if (unmixer->n_flats++ == FEW_COLORS)
            return;

          flat = &unmixer->flats[unmixer->n_flats - 1];
          *flat = (Ink) { window->colors[cell], FALSE };
        }

      flat->solid =
        flat->solid || ! is_on_ramp (window, cell, window->colors[window->surfaces[cell]]);
    }
}

/* How much of the surface in the pixel is on our side, going by its lighter neighbors. */
static gfloat
our_side (const FillWindow *window, gint cell, FillVector surface)
{
  gfloat here = depth_in (window->colors[cell], surface);
  gfloat lighter[2] = { 0.0f, 0.0f }; /* beyond, and ours */

  for (gint side = 0; side < 2 && (side == 0 || lighter[0] > 0.0f); side++)
    for (gint i = 0; i < 4; i++)
      if (window->kinds[cell + neighbors[i]] != CELL_NONE &&
          is_ours (window, cell + neighbors[i]) == side)
        {
          gfloat drop = here - depth_in (window->colors[cell + neighbors[i]], surface);

          lighter[side] += MAX (drop, 0.0f);
        }

  return lighter[0] > 0.0f ? lighter[1] / (lighter[0] + lighter[1]) : 1.0f;
}

static Fit
fit_two (FillVector pixel, FillVector surface, FillVector ink)
{
  FillVector axis = surface - ink;
  gfloat     share = dot (pixel - ink, axis) / MAX (dot (axis, axis), LEVEL * LEVEL);

  share = CLAMP (share, 0.0f, 1.0f);

  return (Fit) { share, length (pixel - ink - axis * share) };
}

/* Least squares with the far side's color as a third; the error is infinite if that is no help. */
static Fit
fit_three (FillVector pixel, FillVector surface, FillVector ink, FillVector beyond)
{
  FillVector a = surface - ink;
  FillVector b = beyond - ink;
  FillVector p = pixel - ink;
  gfloat     determinant = dot (a, a) * dot (b, b) - dot (a, b) * dot (a, b);
  gfloat     share, other;

  if (determinant <= 0.005f * dot (a, a) * dot (b, b) ||
      dot (b, b) < LEAST_CONTRAST * LEAST_CONTRAST)
    return (Fit) { 0.0f, INFINITY };

  share = (dot (p, a) * dot (b, b) - dot (p, b) * dot (a, b)) / determinant;
  other = (dot (p, b) * dot (a, a) - dot (p, a) * dot (a, b)) / determinant;
  share = CLAMP (share, 0.0f, 1.0f);

  return (Fit) { share, length (p - a * share - b * MAX (other, 0.0f)) };
}

static FillVector
full_strength (Ink ink, FillVector surface)
{
  return ! ink.solid && point_one_way (ink.color - surface, black - surface, 0.995f) ? black
                                                                                     : ink.color;
}

static gfloat
share_on_color (const Unmixer *unmixer, gint cell, FillVector surface, Ink peak)
{
  const FillWindow *window = unmixer->window;
  FillVector        pixel = window->colors[cell];
  Fit               best = fit_two (pixel, surface, peak.color);
  gfloat            handicap = peak.solid ? 0.0f : 3 * LEVEL;
  gfloat            contrast = length (peak.color - surface);
  gboolean          is_tinted;

  for (gint i = 0; i < unmixer->n_inks && ! (peak.solid && best.error <= 3 * LEVEL); i++)
    {
      FillVector ink = full_strength (unmixer->inks[i], surface);
      Fit        fit = fit_two (pixel, surface, ink);

      if (fit.error < best.error + handicap && length (ink - surface) >= contrast)
        {
          best = fit;
          handicap = 0.0f;
        }
    }

  if (length (surface - pixel) < LEAST_CONTRAST * (1.0f - best.share))
    return 0.0f;

  best.share *= our_side (window, cell, surface);

  /* Paint from beyond a hairline may be in the pixel already. */
  is_tinted = ! peak.solid && ! point_one_way (pixel - surface, black - surface, 0.9995f);
  for (gint i = 0; i < 4 && is_tinted; i++)
    if (window->kinds[cell + neighbors[i]] != CELL_NONE && ! is_ours (window, cell + neighbors[i]))
      {
        Fit fit = fit_three (pixel, surface, black, window->colors[cell + neighbors[i]]);

        if (fit.error + 2 * LEVEL < best.error)
          best = fit;
      }

  return best.error < MAX (contrast / 4, 8 * LEVEL) ? best.share : 0.0f;
}

static gfloat
share_on_clear (const FillWindow *window, gint cell, FillVector surface, Ink peak)
{
  gfloat contrast = (peak.solid ? peak.color[3] : 1.0f) - surface[3];

  if (contrast < LEAST_CONTRAST)
    return 0.0f;

  return (1.0f - depth_in (window->colors[cell], surface) / contrast) *
         our_side (window, cell, surface);
}

/* The share of the rim cell, or UNKNOWN if that needs all the window's inks and some are to come.
 */
static gfloat
unmix_cell (Unmixer *unmixer, gint cell, gboolean has_all_inks)
{
  FillWindow *window = unmixer->window;
  FillVector  surface = window->colors[window->surfaces[cell]];
  const Ink  *flat = find_flat (unmixer, window->colors[cell]);
  Ink         peak;

  if (flat && flat->solid)
    return 0.0f;

  /* The margin gives its inks, but its shares are another window's work. */
  peak = climb (unmixer, cell, surface);
  if (! is_in_block (window, cell))
    return 0.0f;

  if (is_clear (surface))
    return share_on_clear (window, cell, surface, peak);
  if (has_all_inks ||
      (peak.solid && fit_two (window->colors[cell], surface, peak.color).error <= 3 * LEVEL))
    return share_on_color (unmixer, cell, surface, peak);

  return UNKNOWN;
}

void
fill_window_unmix (FillWindow *window)
{
  Unmixer unmixer = { .window = window };

  memset (window->peaks, 0, (gsize) (window->area.height + 2) * SIDE * sizeof *window->peaks);
  list_flats (&unmixer);

  for (gint pass = 0; pass < 2; pass++)
    for (gint i = 0; i < window->n_rim; i++)
      if (pass == 0 || window->shares[i] < 0.0f)
        {
          gint   cell = window->rim[i];
          gfloat share = unmix_cell (&unmixer, cell, pass == 1);

          /* A pixel of the region that is no mix is simply painted. */
          window->shares[i] = share == 0.0f && window->kinds[cell] == CELL_INNER_RIM ? 1.0f : share;
        }
}
