/* Linels: the sides between a set pixel and an unset one. They join into closed contours that
 * never cross or touch themselves.
 */

#pragma once

#include "bitmap/bitmap.h"

typedef struct
{
  FillPoint pixel; /* the set one */
  gint      side;  /* the direction of the unset one */
} FillLinel;

/* The next linel of the contour, which keeps the set pixels on its left. */
static inline FillLinel
fill_linel_next (FillBitmap *bitmap, FillLinel linel, gboolean diagonal)
{
  FillPoint ahead = fill_step (linel.pixel, linel.side + 2);
  FillPoint corner = fill_step (linel.pixel, linel.side + 1);
  gboolean  goes_ahead = fill_get_at (bitmap, ahead);

  if ((goes_ahead || diagonal) && fill_get_at (bitmap, corner))
    return (FillLinel) { corner, (linel.side + 6) % 8 };
  if (goes_ahead)
    return (FillLinel) { ahead, linel.side };

  return (FillLinel) { linel.pixel, (linel.side + 2) % 8 };
}

static inline gboolean
fill_linel_equal (FillLinel a, FillLinel b)
{
  return a.side == b.side && fill_point_equal (a.pixel, b.pixel);
}
