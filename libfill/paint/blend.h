/* Blends paint into one pixel. Colors are mixed as they are stored, that is, as perceptual
 * values. */

#pragma once

#include "pixels/format.h"

#define FILL_LOCK_ALPHA 8u

static inline FillColor
fill_weigh (FillColor a, gdouble a_weight, FillColor b, gdouble b_weight, gdouble alpha)
{
  /* A color with a weight of 0 must have no effect, even if it is NaN or infinite. */
  if (a_weight <= 0.0 || b_weight <= 0.0)
    {
      a = b_weight <= 0.0 ? a : b;
      return (FillColor) { a.r, a.g, a.b, alpha };
    }

  b_weight /= a_weight + b_weight;
  a_weight = 1.0 - b_weight;

  return (FillColor) { a.r * a_weight + b.r * b_weight, a.g * a_weight + b.g * b_weight,
                       a.b * a_weight + b.b * b_weight, alpha };
}

/* @amount is coverage times opacity. Erasing what has no alpha, such as a mask, makes it black. */
static inline FillColor
fill_blend (FillColor old, FillColor paint, gdouble amount, FillBlend blend, gboolean has_alpha,
            gboolean alpha_locked)
{
  gdouble cover = amount * fill_unit (paint.a);
  gdouble alpha = fill_unit (old.a);
  gdouble both = cover + alpha * (1.0 - cover);

  if (blend == FILL_BLEND_ERASE)
    {
      if (! has_alpha)
        return fill_weigh (old, 1.0 - amount, (FillColor) { 0 }, amount, 1.0);

      old.a = alpha_locked ? old.a : alpha * (1.0 - amount);
      return old;
    }

  if (blend == FILL_BLEND_BEHIND)
    return alpha_locked ? old : fill_weigh (old, alpha, paint, cover * (1.0 - alpha), both);

  if (blend == FILL_BLEND_MULTIPLY)
    {
      FillColor product = { old.r * paint.r, old.g * paint.g, old.b * paint.b, 1.0 };

      paint = alpha_locked ? product : fill_weigh (paint, 1.0 - alpha, product, alpha, 1.0);
    }

  if (alpha_locked)
    return alpha > 0.0 ? fill_weigh (old, 1.0 - cover, paint, cover, old.a) : old;

  return fill_weigh (old, alpha * (1.0 - cover), paint, cover, both);
}

/* Replaces the @share of @old that is @surface, which is premultiplied, by @painted. */
static inline FillColor
fill_swap_share (FillColor old, FillColor surface, FillColor painted, gdouble share)
{
  FillColor sum = fill_premultiply (old);
  gdouble   top =
    MAX (1.0, MAX (MAX (old.r, MAX (old.g, old.b)), MAX (painted.r, MAX (painted.g, painted.b))));
  gdouble bottom =
    MIN (0.0, MIN (MIN (old.r, MIN (old.g, old.b)), MIN (painted.r, MIN (painted.g, painted.b))));

  painted = fill_premultiply (painted);
  sum.a += share * (painted.a - surface.a);
  if (sum.a < 1.0 / 510.0)
    return (FillColor) { old.r, old.g, old.b, 0.0 };

  sum.r = (sum.r + share * (painted.r - surface.r)) / sum.a;
  sum.g = (sum.g + share * (painted.g - surface.g)) / sum.a;
  sum.b = (sum.b + share * (painted.b - surface.b)) / sum.a;

  return (FillColor) { CLAMP (sum.r, bottom, top), CLAMP (sum.g, bottom, top),
                       CLAMP (sum.b, bottom, top), sum.a > 0.999 ? 1.0 : sum.a };
}
