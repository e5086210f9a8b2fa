/* Tells line art on paper from line art on a transparent layer. */

#include "live/live.h"
#include "match/rule.h"
#include "pixels/pixels.h"

/* Transparent line art never covers this share of its layer. */
#define PAPER_SHARE 0.6
/* Paper is at least this light, out of 255. */
#define PAPER_LEVEL 160.0

gboolean
fill_art_is_on_paper (FillTask *task, FillPixels *art)
{
  g_autoptr (FillBitmap) opaque =
    fill_match (task, art, &(FillRule) { .kind = FILL_RULE_OPAQUE, .level = FILL_MIDDLE_LEVEL });
  g_autoptr (FillBitmap) light =
    fill_match (task, art, &(FillRule) { .kind = FILL_RULE_LIGHT, .level = PAPER_LEVEL });
  gdouble n_opaque = (gdouble) fill_bitmap_count (opaque);

  /* A sheet may lie on a larger, transparent layer. */
  return n_opaque > PAPER_SHARE * art->width * art->height ||
         ((gdouble) fill_bitmap_count (light) > PAPER_SHARE * n_opaque &&
          n_opaque > (1.0 - PAPER_SHARE) / 2.0 * art->width * art->height);
}
