/* One thread works on a window: a square of blocks, and the margin that their rim depends on. */

#pragma once

#include "refine/survey.h"

/* The most steps that a foot goes into the region, and that a surface is carried out of it. */
#define SURFACE_REACH (NEARBY + AREA_WIDTH)
/* Paint may come from within NEAR_MARGIN. The rest is for its crests, and their surfaces. */
#define NEAR_MARGIN (REACH + N_DRAINS + 1)
#define MARGIN      (NEAR_MARGIN + REACH + NEARBY + SURFACE_REACH + NEARBY)

#define WINDOW_BLOCKS 4
#define WANTED        (WINDOW_BLOCKS * FILL_BLOCK)
#define SIDE          (WANTED + 2 * (MARGIN + NEARBY))
#define N_PIXELS      (SIDE * SIDE)
#define FIRST_PIXEL   (NEARBY * SIDE + NEARBY)

/* Heights are kept in this unit. A pixel that cannot be climbed has one of the values below. */
#define HEIGHT_UNIT       (LEVEL / 16)
#define IN_UNITS(height)  ((gint) ((height) * (1.0f / HEIGHT_UNIT)))
#define IS_INSIDE(height) ((height) == IN_REGION || (height) == IN_PURE)

enum
{
  IN_REGION = -1,
  IN_PURE = -2, /* in the region, and no foot of a line */
  TAKEN = -3,   /* by other paint */
  NOWHERE = -4
};

typedef struct
{
  FillVector tint, per_tint; /* a pixel's tint, dotted with the second, is the ink's share of it */
  gfloat     height;
} Ink;

/* What has been worked out for one pixel. */
typedef struct
{
  gint   pixel;
  gint   ink, own_ink; /* numbers of its ink, and of the ink that it gives as a crest; or 0 */
  gfloat share;        /* of surface */
  gfloat least, cost;  /* on the best paths from the region: the lowest share, or 0; and the cost */
  gfloat part;         /* how much of the share is on our side */
  gint16 up;           /* from this pixel to the next toward the crest; 0 at the top */
  guint8 has_climbed : 1, leaps : 1;
  guint8 round; /* the latest one that changed it */
} Mix;

/* A pixel that waits its turn, with what it had when the round began. */
typedef struct
{
  gint   mix;
  gfloat least, cost;
} Step;

typedef struct
{
  guint64 region, pure, taken, edge;
} WindowBits;

/* Pixels are numbered row by row, with a border of NEARBY pixels that are NOWHERE. Mixes and inks
 * are numbered from 1, the survey's inks first. Little of this memory is ever touched. */
typedef struct
{
  FillSurvey   survey;
  FillRect     wanted, area;
  gint         n_edge, n_surfaces, n_mixes, n_inks;
  WindowBits   bits[SIDE][SIDE / 64 + 1];
  gint16       heights[N_PIXELS + 64];
  gint         edge[N_PIXELS], surface_numbers[N_PIXELS], mix_numbers[N_PIXELS];
  FillVector   surfaces[N_PIXELS]; /* the first is the usual one */
  Mix          mixes[N_PIXELS];
  Ink          inks[2 * N_PIXELS];
  Step         steps[2][N_PIXELS]; /* for odd and even rounds */
  gsize        rim_lengths[WINDOW_BLOCKS * WINDOW_BLOCKS];
  FillRimPixel rims[WINDOW_BLOCKS * WINDOW_BLOCKS][3 * FILL_BLOCK_PIXELS];
  guint8       raw[];
} Window;

/* Opposite ones are paired, and the four sides come first. */
static const gint neighbors[8] = { 1, -1, SIDE, -SIDE, SIDE + 1, -SIDE - 1, SIDE - 1, -SIDE + 1 };

/* The steps, in their order. Seeping asks for the share of each pixel outside that it comes to. */
void fill_window_find_surfaces (Window *window);
void fill_window_seep (Window *window);
Mix *fill_window_unmix (Window *window, gint pixel);

static inline FillPoint
place_of (const Window *window, gint pixel)
{
  return (FillPoint) { pixel % SIDE - NEARBY + window->area.x,
                       pixel / SIDE - NEARBY + window->area.y };
}

static inline FillVector
color_at (const Window *window, gint pixel)
{
  return fill_vector_load (window->survey.format, window->raw + (gsize) pixel * window->survey.bpp);
}

static inline FillVector
surface_at (const Window *window, gint pixel)
{
  return window->surfaces[window->n_surfaces > 1 ? window->surface_numbers[pixel] : 0];
}

static inline FillVector
tint_at (const Window *window, gint pixel)
{
  return tint_of (color_at (window, pixel), surface_at (window, pixel));
}

static inline gfloat
height_at (const Window *window, gint pixel)
{
  return (gfloat) window->heights[pixel] * HEIGHT_UNIT;
}

/* Whether the heights stay from @low to @high for AREA_WIDTH pixels, in three of the eight
 * directions. So they do in an area and at its rim, and not in a line or a speck. */
static inline gboolean
is_in_area (const Window *window, gint pixel, gint low, gint high)
{
  const gint16 *at = &window->heights[pixel];
  gint          n_rays = 0;

  for (gint i = 0; i < 8 && *at >= low && *at <= high; i++)
    for (gssize n = 1, step = neighbors[i];
         n <= AREA_WIDTH && at[n * step] >= low && at[n * step] <= high; n++)
      n_rays += n == AREA_WIDTH;

  return n_rays >= 3;
}

static inline Mix *
mix_at (Window *window, gint pixel)
{
  if (! window->mix_numbers[pixel])
    window->mixes[window->mix_numbers[pixel] = window->n_mixes++] = (Mix) { .pixel = pixel };

  return &window->mixes[window->mix_numbers[pixel]];
}

/* Returns the ink's number. */
static inline gint
add_ink (Window *window, FillVector tint)
{
  gfloat height = MAX (fill_vector_length (tint), HEIGHT_UNIT);

  window->inks[window->n_inks] = (Ink) { tint, tint / (height * height), height };

  return window->n_inks++;
}

/* What is left of @tint besides the ink that it holds. */
static inline FillVector
get_rest (FillVector tint, const Ink *ink)
{
  return tint - ink->tint * fill_vector_dot (tint, ink->per_tint);
}
