/* Codes line art in the format that code.h describes. */

#include "legacy/code.h"

static guint
divide (guint a, guint b)
{
  return (a + b / 2) / b;
}

void
fill_code_lines (const guint8 *from, guint8 *to, gsize n_pixels, gboolean on_paper,
                 gboolean is_gray)
{
  guint32 sign = is_gray ? (on_paper ? FILL_SIGN_GRAY_PAPER : FILL_SIGN_GRAY_CLEAR)
                         : (on_paper ? FILL_SIGN_PAPER : FILL_SIGN_CLEAR);

  for (gsize i = 0; i < n_pixels; i++, from += 4, to += 4)
    {
      /* The white that the pixel holds is paper, and the rest is ink. */
      guint white = on_paper || is_gray ? MIN (from[0], MIN (from[1], from[2])) : 0;
      guint amount = divide (from[3] * (255 - white), 255);

      for (gint c = 0; c < 3; c++)
        {
          guint ink =
            amount > 1 && from[c] > white ? divide (15 * (from[c] - white), 255 - white) : 0;

          to[c] = (guint8) (ink << 4 | (sign >> 8 * c & 255));
        }
      to[3] = (guint8) MAX (amount, 1);
    }
}
