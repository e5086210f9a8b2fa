/* Recognizes clean art of two tones, where a threshold at the middle level finds the true edge. */

#include "background/background.h"
#include "match/rule.h"
#include "pixels/pixels.h"

/* The fewest steps in a straight line from @point to a pixel that @rule takes, with each pixel
 * stronger than the one before. Returns more than SOFT_RIM if there is no such line. */
static gint
count_steps_up (FillPixels *pixels, const FillRule *rule, FillPoint point)
{
  gint fewest = SOFT_RIM + 1;

  for (gint ray = 0; ray < 9; ray++)
    {
      gdouble last = (gdouble) -INFINITY;

      for (gint step = 0; step < fewest; step++)
        {
          FillColor color = fill_pixels_get_color (
            pixels, CLAMP (point.x + (ray % 3 - 1) * step, 0, pixels->width - 1),
            CLAMP (point.y + (ray / 3 - 1) * step, 0, pixels->height - 1));

          if (! (fill_rule_strength_of (rule, color) > last))
            break;
          fewest = fill_rule_test (rule, color) ? step : fewest;
          last = fill_rule_strength_of (rule, color);
        }
    }

  return fewest;
}

gboolean
fill_background_agrees (const FillBackground *model, const FillRule *rule)
{
  const FillCopy *copy = model->copy;
  FillRule        firm = *rule;
  gsize           n_marks = 0, n_missed = 0, n_at_edge = 0, n_in_blur = 0;
  gfloat          most = 0.0f;

  if (! model->is_flat || model->grain > 0.0f || fill_rule_test (rule, model->paper))
    return FALSE;

  /* A mark that the rule only just takes would break into bits. */
  firm.level += (rule->kind == FILL_RULE_DARK ? -2 : 2) * 255 * (gdouble) LEAST_LEVEL;
  FILL_FOREACH_INSIDE (copy, square)
    n_marks += fill_vector_reach (copy->samples[square] - model->color) > model->level;

  /* One sample of the marks in 500 may be missed, since a sharp tip can fade out. */
  for (gint i = 0, n = copy->squares.across.n_squares;
       i < copy->n_squares && n_missed * 500 <= n_marks; i++)
    {
      gint       x = i % n, y = i / n, square = fill_squares_index (copy->squares, x, y), steps;
      FillVector sample = copy->samples[square];
      gfloat     contrast = fill_vector_reach (sample - model->color * sample[3]);

      if (contrast <= FILL_LEVEL / 2 || 2 * x + 1 == n || 2 * y + 1 == copy->squares.down.n_squares)
        continue;

      /* A table or a second backdrop is no mark, unless it is as far off as black from white. */
      if (model->kinds[square] != FILL_IS_MARK && contrast > STRONG_LEVEL &&
          contrast < PURE_WHITE && fill_vector_reach (sample - copy->means[square]) < FILL_LEVEL)
        return FALSE;

      steps = count_steps_up (model->pixels, &firm, fill_squares_get_sample (&copy->squares, x, y));
      n_missed += steps > SOFT_RIM && contrast > model->level;
      most = MAX (most, contrast);
      n_at_edge += steps == 1;
      n_in_blur += steps > 1;
    }

  /* A blurred edge is measured truly only if the middle level is at half the marks' height. */
  return n_missed * 500 <= n_marks &&
         (model->options.purpose != FILL_FOR_MEASURING || 4 * n_in_blur <= n_at_edge ||
          fabsf (fabsf (2 * model->color[1] - copy->gain) - most) < LEAST_LEVEL);
}
