/* A pixel of a window, explained as a mix of surface and ink. */

#pragma once

#include "refine/window.h"

/* A color this far from every mix of surface and ink is a third one. */
#define THIRD_COLOR (12 * LEVEL)

/* The mixes of one surface and one ink. */
typedef struct
{
  FillVector surface;
  FillVector ink;     /* the ink's color minus the surface's */
  gfloat     length;  /* of that difference */
  FillVector per_way; /* dot this with (color - surface) to get the ink's share */
} Mix;

/* A pixel explained as a mix: the surface's share of it, and how far its color is from that mix. */
typedef struct
{
  gfloat share;
  gfloat error;
} Fit;

static const FillVector papers[] = { { 1.0f, 1.0f, 1.0f, 1.0f }, { 0.0f, 0.0f, 0.0f, 0.0f } };

static inline Mix
make_mix (const FillWindow *window, gint pixel)
{
  FillVector surface = window->colors[window->surfaces[pixel]];
  FillVector ink = way_to (window->colors[window->inks[pixel]], surface);
  gfloat     size = MAX (fill_vector_dot (ink, ink), LEVEL * LEVEL);

  return (Mix) { surface, ink, sqrtf (size), ink * (1.0f / size) };
}

/* Explains @color as a mix of surface and ink alone. The share may lie outside 0 to 1. */
static inline Fit
fit_two (const Mix *mix, FillVector color)
{
  FillVector way = way_to (color, mix->surface);
  gfloat     ink = fill_vector_dot (way, mix->per_way);

  return (Fit) { 1.0f - ink, fill_vector_length (way - mix->ink * ink) };
}

static inline Fit
fit_pixel (const FillWindow *window, const Mix *mix, gint pixel)
{
  return window->has_one_ink ? (Fit) { window->levels[pixel], 0.0f }
                             : fit_two (mix, window->colors[pixel]);
}

static inline gboolean
is_third_color (const Mix *mix, Fit fit, gboolean is_clean)
{
  return fit.error > (is_clean ? THIRD_COLOR : MAX (THIRD_COLOR, mix->length / 8));
}

static inline gboolean
is_no_mix (const Mix *mix, Fit fit)
{
  return fit.error > MAX (mix->length / 4, THIRD_COLOR);
}

static inline void
add_to_rim (FillWindow *window, gint pixel, PixelKind kind, gfloat share)
{
  window->kinds[pixel] = (guint8) kind;
  window->shares[pixel] = CLAMP (share, 0.0f, 1.0f);
  window->rim[window->n_rim++] = (guint16) pixel;
}

/* Explains the pixel as a mix, adding a third color if that fits better. The third color is a
 * neighbor's, or that of bare paper (white or transparent) that an earlier fill did not reach. */
Fit fill_explain_mix (const FillWindow *window, const Mix *mix, gint pixel);

/* In a pencil window, adds the part of the rim that lies on gray strokes. */
void fill_window_fade_into_pencil (FillWindow *window);
