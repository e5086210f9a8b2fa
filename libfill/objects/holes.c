/* Finds the holes in a cut-out through which the backdrop shows, as inside a handle. */

#include "find/find.h"
#include "match/rule.h"
#include "objects/objects.h"

/* Keeps the pieces of *@bitmap of which at least @share is in @other, and that have @least pixels.
 * If @judged is not NULL, only its pixels count for the share. */
static void
keep_mostly (FillBitmap **bitmap, FillBitmap *judged, FillBitmap *other, gdouble share,
             gdouble least)
{
  g_auto (FillPatches) census = fill_patches_read (*bitmap, FALSE, FILL_NO_GRID);
  g_autofree gdouble *sums = fill_alloc0 (other->task, census.n_pieces + 1, sizeof *sums);

  census.runs.length *= ! other->task->error;
  FILL_FOREACH_RUN (&census.runs, run)
    for (gint x = run->x0; x < run->x1; x += 64)
      {
        guint64 word =
          fill_low_bits (run->x1 - x) & (judged ? fill_word_at (judged, x, run->y) : FILL_ONES);

        sums[run->piece] += (gdouble) fill_count_bits (word & fill_word_at (other, x, run->y)) -
                            share * (gdouble) fill_count_bits (word);
      }

  fill_bitmap_replace (bitmap, fill_bitmap_new_like (other));
  FILL_FOREACH_RUN (&census.runs, run)
    if (sums[run->piece] >= 0.0 && (gdouble) census.forms[run->piece].area >= least)
      fill_bitmap_put_span (*bitmap, run->y, run->x0, run->x1 - 1, TRUE);
  fill_bitmap_settle (*bitmap);
}

/* The parts of @bitmap that are at least @width wide. */
static FillBitmap *
get_wide (FillBitmap *bitmap, gint width)
{
  g_autoptr (FillBitmap) places = fill_ball_places (bitmap, width, TRUE);

  return fill_ball_cover (places, width);
}

/* A solid thing is mostly wider than a pen, and has no thin, dark line round it. */
static void
keep_solid_things (FillBitmap **kept, FillBitmap *objects, FillPixels *art, gint pen)
{
  g_autoptr (FillBitmap) wide = get_wide (objects, pen);
  g_autoptr (FillBitmap) dark =
    fill_match (objects->task, art, &(FillRule) { FILL_RULE_DARK, .level = FILL_MIDDLE_LEVEL });
  g_autoptr (FillBitmap) wide_dark = get_wide (dark, MIN (2 * pen, FILL_MAX_GAP));
  g_autoptr (FillBitmap) lines = fill_bitmap_combine (dark, FILL_AND_NOT, wide_dark);
  g_autoptr (FillBitmap) near_lines = fill_grow (lines, 2);
  g_autoptr (FillBitmap) unlined = fill_bitmap_invert (near_lines);
  g_autoptr (FillBitmap) inner = fill_grow (*kept, -1);
  g_autoptr (FillBitmap) rim = fill_bitmap_combine (*kept, FILL_AND_NOT, inner);

  keep_mostly (kept, objects, wide, MOSTLY, 0.0);
  keep_mostly (kept, rim, unlined, BARELY, 0.0);
}

FillBitmap *
fill_find_open_holes (FillBitmap *outside, FillBitmap *objects, FillBitmap *marks, FillPixels *art,
                      FillOpenHoles which)
{
  gint pen = MIN (fill_get_widest_gap (objects), FILL_MAX_GAP);
  g_autoptr (FillBitmap) kept = fill_bitmap_invert (outside);
  g_autoptr (FillBitmap) backdrop = fill_bitmap_invert (marks);
  FillBitmap *holes = fill_bitmap_settle (fill_bitmap_combine (kept, FILL_AND_NOT, objects));
  FillPoint   any;

  /* A small hole may be a glint. */
  keep_mostly (&holes, NULL, backdrop, 0.5, which == FILL_OPEN_AUTO ? pen * pen / 2.0 : 0.0);
  if (which == FILL_OPEN_AUTO && fill_bitmap_find_any (holes, &any))
    {
      keep_solid_things (&kept, objects, art, pen);
      fill_bitmap_apply (holes, FILL_AND, kept);
    }

  return holes;
}
