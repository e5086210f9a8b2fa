/* Finds the surface under each pixel near the edge, and each pixel's height above it. */

#include "refine/window.h"

static inline void
measure (Window *window, gint pixel)
{
  gfloat height = fill_vector_length (tint_at (window, pixel)) * (1.0f / HEIGHT_UNIT);

  window->heights[pixel] = (gint16) (isfinite (height) ? MIN (height + 0.5f, G_MAXINT16) : NOWHERE);
}

/* Sets the heights above the usual surface, for the word from @first on, and lists its edge. */
static void
read_word (Window *window, gint first, WindowBits bits, guint64 all)
{
  const FillSurvey  *survey = &window->survey;
  const FillKernels *kernels = survey->options.pixels->kernels;
  guint64            outside = all & ~(bits.region | bits.taken);
  gint16             heights[64];

  if (fill_count_bits (outside) >= 8 && survey->format.sample == FILL_U8 && survey->bpp >= 3 &&
      ! is_clear (survey->surface) && ! (survey->long_ways & FILL_SHORT_CUT_DISTANCE))
    {
      kernels->distance (window->raw + (gsize) first * survey->bpp, (gint) survey->bpp,
                         (const gfloat *) &survey->surface, 1.0f / HEIGHT_UNIT, heights);
      kernels->copy ((guint8 *) &window->heights[first], (guint8 *) heights, outside, 2);
      outside = 0;
    }

  FILL_FOREACH_BIT (outside, bit)
    measure (window, first + bit);
  FILL_FOREACH_BIT (bits.pure | bits.taken, bit)
    window->heights[first + bit] = bits.pure >> bit & 1 ? IN_PURE : TAKEN;
  FILL_FOREACH_BIT (bits.edge, bit)
    window->edge[window->n_edge++] = first + bit;
}

/* Looks into the region along eight rays. The further a ray gets, the less ink it has seen, and
 * best is one that soon meets a flat color. A tip that is too narrow for any, and has an ink's hue,
 * is that ink on the usual surface. */
static FillVector
look_inward (const Window *window, gint pixel)
{
  const FillSurvey *survey = &window->survey;
  const gint16     *heights = window->heights;
  FillVector        sum = color_at (window, pixel);
  gfloat            total = 1.0f;

  for (gint i = 0; i < 8; i++)
    {
      gint       step = neighbors[i], across = neighbors[i ^ 2], end = pixel, n = 0, power = 0;
      FillVector color = color_at (window, pixel);

      while (power < NEARBY - 1 && ! is_usual (survey, color) && IS_INSIDE (heights[end + step]) &&
             IS_INSIDE (heights[end + 2 * step]))
        {
          color = color_at (window, end += step);
          power = ++n;
          if (survey->noise == 0.0f && is_within (color_at (window, end + step) - color, 0.0f) &&
              is_within (color_at (window, end + across) - color, 0.0f))
            power = 2 * NEARBY - 1 - n;
        }
      if (is_usual (survey, color))
        return survey->surface;

      power *= IS_INSIDE (heights[end + across]) && IS_INSIDE (heights[end - across]);
      sum += color * (gfloat) ((1 << 2 * power) - 1);
      total += (gfloat) ((1 << 2 * power) - 1);
    }

  if (total == 1.0f && survey->is_even &&
      find_ink (survey, tint_of (sum, survey->surface), get_slack (survey, 0.0f)))
    return survey->surface;

  return isfinite (square (sum)) ? sum / total : survey->surface;
}

static void
set_surface (Window *window, gint pixel, FillVector surface)
{
  if (window->n_surfaces == 1)
    memset (window->surface_numbers, 0,
            sizeof (gint) * (gsize) (window->area.height + 2 * NEARBY) * SIDE);
  window->surface_numbers[pixel] = window->n_surfaces;
  window->surfaces[window->n_surfaces++] = surface;
}

/* Gives each pixel outside the surface of the nearest edge pixel. Meanwhile, a height of TAKEN
 * marks those that have one. */
static void
carry_outward (Window *window)
{
  gint *queue = window->edge, n_queued = window->n_edge;

  for (gint step = 0, next = 0; step < SURFACE_REACH; step++)
    for (gint end = n_queued; next < end; next++)
      for (gint side = 0, pixel; side < 4; side++)
        if (window->heights[pixel = queue[next] + neighbors[side]] >= 0)
          {
            window->heights[pixel] = TAKEN;
            window->surface_numbers[pixel] = window->surface_numbers[queue[next]];
            queue[n_queued++] = pixel;
          }

  for (gint i = window->n_edge; i < n_queued; i++)
    measure (window, queue[i]);
}

void
fill_window_find_surfaces (Window *window)
{
  const FillSurvey *survey = &window->survey;
  gint              width = window->area.width, height = window->area.height;

  window->n_edge = 0;
  window->n_surfaces = 1;
  window->surfaces[0] = survey->surface;
  for (gint y = -NEARBY, first = NEARBY; y < height + NEARBY; y++, first += SIDE)
    {
      for (gint x = -NEARBY; x < width + NEARBY; x++)
        window->heights[first + x] = NOWHERE;
      if (y >= 0 && y < height && width > 0)
        memset (&window->heights[first], IN_REGION, (gsize) width * sizeof *window->heights);
      for (gint x = 0; x < width && y >= 0 && y < height; x += 64)
        read_word (window, first + x, window->bits[y][x / 64], fill_low_bits (width - x));
    }

  if (! survey->is_even || survey->long_ways & FILL_SHORT_CUT_ONE_SURFACE)
    set_surface (window, 0, survey->surface);
  for (const gint *pixel = window->edge; pixel < window->edge + window->n_edge; pixel++)
    {
      FillVector surface = color_at (window, *pixel);

      if (! is_usual (survey, surface) &&
          ! is_usual (survey, surface = look_inward (window, *pixel)))
        set_surface (window, *pixel, surface);
    }
  if (window->n_surfaces > 1)
    carry_outward (window);
}
