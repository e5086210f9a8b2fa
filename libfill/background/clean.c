/* Recognizes clean art of two tones, where a threshold at the middle level finds the true edge. */

#include "background/background.h"
#include "match/rule.h"
#include "pixels/pixels.h"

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
  gfloat paper = fill_vector_sum (background->color) / 3 / background->copy->gain;
  gsize  sides[4];

  for (gsize square = 0; square < fill_grid_count (background->grid); square++)
    {
      gfloat tone = fill_vector_sum (background->copy->means[square]) / 3 / background->copy->gain;
      gboolean is_off =
        fabsf (tone - paper) > 0.25f && fabsf ((tone + paper) / 2 - 0.5f) > HALF_WAY_SLACK;

      fill_grid_get_sides (background->grid, square, sides);
      for (gint side = 0; side < 4 && is_off; side++)
        is_off = fill_vector_reach (background->copy->means[sides[side]] -
                                    background->copy->means[square]) < 3 * FILL_LEVEL;
      if (is_off)
        return FALSE;
    }

  return TRUE;
}

static gboolean
takes (const FillBackground *background, const FillRule *rule, FillVector color)
{
  color /= background->copy->gain;

  return fill_rule_test (
    rule, (FillColor) { (gdouble) color[0], (gdouble) color[1], (gdouble) color[2], 1.0 });
}

/* Whether @rule would take a smooth part of the background, such as a table or a second backdrop. A
 * part that differs from the main background as much as black from white does not count. */
static gboolean
takes_a_surface (const FillBackground *background, const FillRule *rule)
{
  gsize next = (gsize) background->grid.width + 1;

  for (gsize square = 0; square + next < fill_grid_count (background->grid); square++)
    if (background->kinds[square] != FILL_SQUARE_MARK &&
        fill_vector_reach (background->copy->samples[square] -
                           background->copy->samples[square + next]) < FILL_LEVEL &&
        takes (background, rule, background->copy->samples[square]) &&
        fill_vector_reach (background->copy->samples[square] - background->copy->means[square]) <
          FILL_LEVEL &&
        fill_vector_reach (background->copy->samples[square] - background->color) < BLACK_TO_WHITE)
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
    n_marks += fill_background_contrast (background, square, background->copy->samples[square]) >
               background->level;

  /* One sample of the marks in 500 may be missed, since a sharp tip can fade out without ever
   * reaching the rule's level. */
  for (gint i = 0; i < (gint) n_squares && n_missed * 500 <= n_marks; i++)
    {
      const FillSquares *squares = &background->copy->squares;
      gint   column = i % squares->across.n_squares, row = i / squares->across.n_squares;
      gsize  square = fill_squares_index (squares, column, row);
      gfloat contrast =
        fill_background_contrast (background, square, background->copy->samples[square]);
      FillPoint at;
      gint      steps;

      if (contrast <= FILL_LEVEL / 2 || 2 * column + 1 == squares->across.n_squares ||
          2 * row + 1 == squares->down.n_squares)
        continue;

      at = fill_squares_get_sample (squares, column, row);
      steps = count_steps_up (background, rule, at);
      n_missed += steps > SOFT_RIM && contrast > background->level;
      n_missed +=
        steps == 0 && contrast > background->level && is_barely_taken (background, rule, at);
      n_at_edge += steps == 1;
      n_in_blur += steps > 1;
    }

  return n_missed * 500 <= n_marks && (background->options.purpose != FILL_FOR_MEASURING ||
                                       4 * n_in_blur <= n_at_edge || is_half_way (background));
}
