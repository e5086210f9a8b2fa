/* Otsu's threshold: the level that best separates a picture's levels into two classes. */

#include "match/rule.h"
#include "pixels/pixels.h"

#define STRIDE 3

static gint
otsu (const gdouble *histogram)
{
  gdouble total = 0.0, sum = 0.0, n_below = 0.0, sum_below = 0.0, best = 0.0;
  gint    first = 128, last = 128;

  for (gint level = 0; level < 256; level++)
    {
      total += histogram[level];
      sum += histogram[level] * level;
    }

  for (gint level = 1; level < 256; level++)
    {
      gdouble apart, spread;

      n_below += histogram[level - 1];
      sum_below += histogram[level - 1] * (level - 1);
      if (n_below == 0.0 || n_below == total)
        continue;

      apart = (sum - sum_below) / (total - n_below) - sum_below / n_below;
      spread = n_below * (total - n_below) * apart * apart;
      first = spread > best ? level : first;
      last = spread >= best ? level : last;
      best = MAX (best, spread);
    }

  return (first + last) / 2;
}

gint
fill_suggest_threshold (FillPixels *pixels, FillRuleKind kind)
{
  gdouble histogram[256] = { 0 };

  for (gint block_y = 0; block_y * FILL_BLOCK < pixels->height; block_y++)
    for (gint block_x = 0; block_x * FILL_BLOCK < pixels->width; block_x++)
      {
        FillRect rect = fill_block_rect (block_x, block_y, pixels->width, pixels->height);

        for (gint y = rect.y; y < rect.y + rect.height; y += STRIDE)
          for (gint x = rect.x; x < rect.x + rect.width; x += STRIDE)
            histogram[(
              gint) (fill_unit (fill_rule_level_of (kind, fill_pixels_get_color (pixels, x, y))) *
                       255.0 +
                     0.5)]++;
      }

  return otsu (histogram);
}
