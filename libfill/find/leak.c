/* Finds the opening through which a fill escapes to the picture's edge, or to a given point. */

#include "find/find.h"

/* The fill with openings up to @width closed; NULL if it still escapes. */
static FillBitmap *
try_gap (FillBitmap *open, FillPoint seed, const FillPoint *goal, gboolean diagonal, gint width)
{
  g_auto (FillGap) gap = fill_gap_new (open, width, diagonal, FALSE);
  g_autoptr (FillBitmap) region = fill_gap_flood (&gap, seed, ! goal, FILL_METHOD_AUTO);

  return (goal ? fill_get_at (region, *goal) : fill_bitmap_touches_edge (region))
           ? NULL
           : g_steal_pointer (&region);
}

/* The middle of the widest opening through which @held would escape. */
static gboolean
find_opening (FillBitmap *open, FillBitmap *held, const FillPoint *goal, gboolean diagonal,
              FillPoint *opening)
{
  g_autoptr (FillBitmap) rest = fill_bitmap_combine (open, FILL_AND_NOT, held);
  g_autoptr (FillBitmap) escape = goal ? fill_flood (rest, *goal, diagonal, FILL_METHOD_AUTO)
                                       : fill_flood_from_edge (rest, diagonal);
  g_autoptr (FillBitmap) beside = fill_bitmap_spread (escape, diagonal);
  g_autoptr (FillBitmap) doors = fill_bitmap_combine (held, FILL_AND, beside);
  gint widest = 0;

  FILL_FOREACH_PIXEL (doors, point)
    {
      gint width = fill_bitmap_distance2 (open, point, FALSE, FILL_MAX_GAP / 2 + 2, FALSE);

      if (width > widest)
        {
          widest = width;
          *opening = point;
        }
    }

  return widest > 0;
}

gint
fill_find_leak (FillBitmap *open, FillPoint seed, const FillPoint *goal, gboolean diagonal,
                gint tried, FillPoint *leak)
{
  g_autoptr (FillBitmap) held = NULL;
  gint enough = tried;

  while (! held && enough < FILL_MAX_GAP)
    {
      tried = enough;
      enough = CLAMP (2 * enough, 1, FILL_MAX_GAP);
      held = try_gap (open, seed, goal, diagonal, enough);
    }

  while (held && enough - tried > 1)
    {
      gint        middle = (tried + enough) / 2;
      FillBitmap *region = try_gap (open, seed, goal, diagonal, middle);

      if (region)
        {
          fill_bitmap_unref (held);
          held = region;
        }
      *(region ? &enough : &tried) = middle;
    }

  return held && find_opening (open, held, goal, diagonal, leak) ? enough : -1;
}
