/* Recognizes clean art of two tones, where a threshold at the middle level finds the true edge. */

#include "background/background.h"
#include "match/rule.h"
#include "pixels/pixels.h"

/* A mark is barely taken if it passes the rule's level by less than BARELY. SOFT_RIM is the widest
 * soft rim of a clean picture, in pixels. */
#define BARELY         24.0 /* in levels */
#define SOFT_RIM       8
#define BLACK_TO_WHITE (240 * FILL_LEVEL)
/* A level that is within this of half way moves a blurred edge too little to measure. */
#define HALF_WAY_SLACK (6 * FILL_LEVEL)

/* The fewest steps in a straight line from @point to a pixel that @rule takes, with each pixel
 * stronger than the one before. Returns more than SOFT_RIM if there is no such line. */
static gint
count_steps_up (const FillBackground *background, const FillRule *rule, FillPoint point)
{
  gint        fewest = SOFT_RIM + 1;
  FillPixels *pixels = background->pixels;

  for (gint ray = 0; ray < 9; ray++)
    {
      gdouble last = (gdouble) -INFINITY;

      for (gint step = 0; step < fewest; step++)
        {
          gint      x = CLAMP (point.x + (ray % 3 - 1) * step, 0, pixels->width - 1);
          gint      y = CLAMP (point.y + (ray / 3 - 1) * step, 0, pixels->height - 1);
          FillColor color = fill_pixels_get_color (pixels, x, y);

          if (! (fill_rule_strength_of (rule, color) > last))
            break;
          if (fill_rule_test (rule, color))
            fewest = step;

          last = fill_rule_strength_of (rule, color);
        }
    }

  return fewest;
}

/* Whether the pixel is the top of a mark that @rule only just takes, and would break into bits. */
static gboolean
is_barely_taken (const FillBackground *background, const FillRule *rule, FillPoint point)
{
  FillPixels *pixels = background->pixels;
  FillColor   color = fill_pixels_get_color (pixels, point.x, point.y);
  FillRule    strict = *rule;

  strict.level += rule->kind == FILL_RULE_DARK ? -BARELY : BARELY;
  if (! fill_rule_test (rule, color))
    return FALSE;

  for (gint i = 0; i < 25; i++)
    if (fill_rule_test (
          &strict, fill_pixels_get_color (pixels, CLAMP (point.x + i % 5 - 2, 0, pixels->width - 1),
                                          CLAMP (point.y + i / 5 - 2, 0, pixels->height - 1))))
      return FALSE;

  return TRUE;
}

/* Whether the middle level is at half the height of every mark that has a flat top. */
static gboolean
is_half_way (const FillBackground *background)
{
  gfloat paper = fill_vector_sum (background->color) / 3 / background->gain;
  gsize  sides[4];

  for (gsize square = 0; square < fill_grid_count (background->grid); square++)
    {
      gfloat   tone = fill_vector_sum (background->means[square]) / 3 / background->gain;
      gboolean is_off =
        fabsf (tone - paper) > 0.25f && fabsf ((tone + paper) / 2 - 0.5f) > HALF_WAY_SLACK;

      fill_grid_get_sides (background->grid, square, sides);
      for (gint side = 0; side < 4 && is_off; side++)
        is_off = fill_vector_reach (background->means[sides[side]] - background->means[square]) <
                 3 * FILL_LEVEL;
      if (is_off)
        return FALSE;
    }

  return TRUE;
}

static gboolean
takes (const FillBackground *background, const FillRule *rule, FillVector color)
{
  color /= background->gain;

  return fill_rule_test (
    rule, (FillColor) { (gdouble) color[0], (gdouble) color[1], (gdouble) color[2], 1.0 });
}

/* Whether @rule would take a smooth part of the background, such as a table or a second backdrop. A
 * part that differs from the main background as much as black from white does not count. */
static gboolean
takes_a_surface (const FillBackground *background, const FillRule *rule)
{
  for (gsize square = 0; square < fill_grid_count (background->grid); square++)
    if (background->kinds[square] != FILL_SQUARE_MARK &&
        takes (background, rule, background->samples[square]) &&
        fill_vector_reach (background->samples[square] - background->means[square]) < FILL_LEVEL &&
        fill_vector_reach (background->samples[square] - background->color) < BLACK_TO_WHITE)
      return TRUE;

  return FALSE;
}

gboolean
fill_background_agrees (const FillBackground *background, const FillRule *rule)
{
  gsize n_squares = fill_grid_count (background->grid);
  gsize n_marks = 0, n_missed = 0, n_at_edge = 0, n_in_blur = 0;

  if (! background->is_flat || background->grain > 0.0f ||
      takes (background, rule, background->color) || takes_a_surface (background, rule))
    return FALSE;

  for (gsize square = 0; square < n_squares; square++)
    n_marks += fill_background_contrast (background, square, background->samples[square]) >
               background->level;

  /* One sample of the marks in 500 may be missed, since a sharp tip can fade out without ever
   * reaching the rule's level. */
  for (gsize square = 0; square < n_squares && n_missed * 500 <= n_marks; square++)
    {
      gfloat contrast = fill_background_contrast (background, square, background->samples[square]);
      gint   steps = contrast > FILL_LEVEL / 2
                       ? count_steps_up (background, rule,
                                         fill_background_sample_at (
                                         background, (gint) square % background->grid.width,
                                         (gint) square / background->grid.width))
                       : 0;

      n_missed += steps > SOFT_RIM && contrast > background->level;
      n_missed += steps == 0 && contrast > background->level &&
                  is_barely_taken (
                    background, rule,
                    fill_background_sample_at (background, (gint) square % background->grid.width,
                                               (gint) square / background->grid.width));
      n_at_edge += steps == 1;
      n_in_blur += steps > 1;
    }

  return n_missed * 500 <= n_marks && (background->options.purpose != FILL_FOR_MEASURING ||
                                       4 * n_in_blur <= n_at_edge || is_half_way (background));
}
