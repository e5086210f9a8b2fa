/* Separates three colors in one pixel by least squares. */

#include "refine/mix.h"

/* Explains @color as a mix of surface, ink and @third. If two of those already explain it to within
 * rounding, that simpler fit is returned. @two is the fit of surface and ink alone. */
static Fit
fit_three (const Mix *mix, FillVector color, FillVector third, Fit two)
{
  FillVector a = -mix->ink;
  FillVector b = third - mix->surface - mix->ink;
  FillVector p = color - mix->surface - mix->ink;
  gfloat     determinant = fill_vector_dot (a, a) * fill_vector_dot (b, b) -
                       fill_vector_dot (a, b) * fill_vector_dot (a, b);
  gfloat share = (fill_vector_dot (p, a) * fill_vector_dot (b, b) -
                  fill_vector_dot (p, b) * fill_vector_dot (a, b)) /
                 determinant;
  gfloat other = (fill_vector_dot (p, b) * fill_vector_dot (a, a) -
                  fill_vector_dot (p, a) * fill_vector_dot (a, b)) /
                 determinant;
  Fit without = { 0.0f, fill_vector_length (
                          p - b * (MAX (fill_vector_dot (p, b), 0.0f) / fill_vector_dot (b, b))) };

  if (MIN (two.error, without.error) <= ROUNDING || share <= 0.0f || other <= 0.0f)
    return without.error < two.error ? without : two;

  return (Fit) { share, fill_vector_length (p - a * share - b * other) };
}

Fit
fill_explain_mix (const FillWindow *window, const Mix *mix, gint pixel)
{
  Fit two = fit_pixel (window, mix, pixel);
  Fit best = two;

  for (gint i = 0; i < 6 && two.error > (i < 4 ? ROUNDING / 4 : ROUNDING / 2); i++)
    {
      gint       next = pixel + neighbors[i % 4];
      FillVector third = i < 4 ? window->colors[next] : papers[i - 4];

      if ((i >= 4 || (window->kinds[next] != PIXEL_NONE && ! is_ours (window, next))) &&
          is_third_color (mix, fit_two (mix, third), window->is_clean))
        {
          Fit three = fit_three (mix, window->colors[pixel], third, two);

          if (three.error < best.error && (i < 4 || three.error <= ROUNDING))
            best = three;
        }
    }

  return best;
}
