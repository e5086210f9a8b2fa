/* Extends a region under the lines around it.
 *
 * The region and whatever lies beyond a line both advance into it, a pixel at a time, and meet in
 * its middle. A middle pixel goes to both, so the fills on the two sides leave no seam.
 */

#include "bitmap/disc.h"
#include "refine/coverage.h"

#define MAX_DEPTH 16
#define HALO      (2 * MAX_DEPTH)
#define ROWS      (FILL_TILE + 2 * HALO)

/* A tile and its halo, two words wide, with an empty row above and below. */
typedef guint64 Patch[2][ROWS + 2];

FillBitmap *
fill_add_rim (FillBitmap *region, const FillSmoothOptions *options)
{
  FillBitmap *result = fill_bitmap_copy (region);
  g_autoptr (FillCoverage) soft = fill_coverage_new_smooth (region, options);
  FillRim **rims = (FillRim **) (gpointer) soft->rims.items;

  for (gsize i = 0; i < soft->rims.length; i++)
    FILL_FOREACH_RIM_PIXEL (rims[i], pixel)
      fill_set (result, fill_rim_point (rims[i], pixel).x, fill_rim_point (rims[i], pixel).y);

  return result;
}

static void
read_patch (FillBitmap *bitmap, gint tx, gint ty, Patch patch)
{
  for (gint half = 0; half < 2; half++)
    for (gint y = 0; y < ROWS + 2; y++)
      patch[half][y] = y > 0 && y <= ROWS ? fill_word_at (bitmap, (tx + half) * FILL_TILE - HALO,
                                                          ty * FILL_TILE - HALO + y - 1)
                                          : 0;
}

/* The pixels of @room next to @side. */
static void
find_front (Patch side, Patch room, gboolean diagonal, Patch front)
{
  guint64 corners = diagonal ? FILL_ONES : 0;

  for (gint y = 1; y <= ROWS; y++)
    {
      guint64 above_or_below[2] = { side[0][y - 1] | side[0][y + 1],
                                    side[1][y - 1] | side[1][y + 1] };
      guint64 low = side[0][y] | (above_or_below[0] & corners);
      guint64 high = side[1][y] | (above_or_below[1] & corners);

      front[0][y] = (above_or_below[0] | low << 1 | low >> 1 | high << 63) & room[0][y];
      front[1][y] = (above_or_below[1] | high << 1 | high >> 1 | low >> 63) & room[1][y];
    }
}

static void
race (Patch ours, Patch theirs, Patch room)
{
  guint64 moved = 1;

  for (gint step = 0; step < MAX_DEPTH && moved; step++)
    {
      Patch our_front, their_front;

      /* Stepping to eight neighbors and to four in turn keeps the fronts nearly round. */
      find_front (ours, room, step % 2 == 0, our_front);
      find_front (theirs, room, step % 2 == 0, their_front);

      moved = 0;
      for (gint half = 0; half < 2; half++)
        for (gint y = 1; y <= ROWS; y++)
          {
            ours[half][y] |= our_front[half][y];
            theirs[half][y] |= their_front[half][y];
            room[half][y] &= ~(our_front[half][y] | their_front[half][y]);
            moved |= our_front[half][y];
          }
    }
}

static FillBitmap *
run_into (FillBitmap *region, FillBitmap *lines)
{
  g_autoptr (FillBitmap) room = fill_bitmap_combine (lines, FILL_AND_NOT, region);
  g_autoptr (FillBitmap) either = fill_bitmap_combine (region, FILL_OR, lines);
  g_autoptr (FillBitmap) rivals = fill_bitmap_invert (either);
  g_autoptr (FillBitmap) near = fill_bitmap_dilate (region, MAX_DEPTH);
  FillBitmap *result = fill_bitmap_copy (region);

  FILL_FOREACH_TILE (region->task, near->extent, tx, ty)
    if (fill_tile (near, tx, ty) != fill_tile_empty && fill_tile (region, tx, ty) != fill_tile_full)
      {
        Patch   ours, theirs, free;
        guint64 words[FILL_TILE];

        read_patch (region, tx, ty, ours);
        read_patch (rivals, tx, ty, theirs);
        read_patch (room, tx, ty, free);
        race (ours, theirs, free);

        for (gint y = 0; y < FILL_TILE; y++)
          words[y] = ours[0][1 + HALO + y] >> HALO | ours[1][1 + HALO + y] << (64 - HALO);
        fill_tile_store (result, tx, ty, words);
      }

  return result;
}

/* Ink too wide to be crossed from both sides is a shape, not a line. */
static FillBitmap *
find_lines (FillTask *task, FillPixels *pixels, const FillRule *is_ink)
{
  g_autoptr (FillBitmap) ink = fill_match (task, pixels, is_ink);
  g_autoptr (FillBitmap) places = fill_ball_places (ink, 2 * MAX_DEPTH + 1, FALSE);
  g_autoptr (FillBitmap) shapes = fill_ball_cover (places, 2 * MAX_DEPTH + 3);

  return fill_bitmap_combine (ink, FILL_AND_NOT, shapes);
}

FillBitmap *
fill_run_under (FillBitmap *region, const FillSmoothOptions *options)
{
  FillRule is_line = { .kind = FILL_RULE_COLOR, .level = FILL_SURFACE_NOISE, .invert = TRUE };
  g_autoptr (FillBitmap) lines = NULL;
  g_autoptr (FillBitmap) flank = NULL;
  FillPoint inner;

  if (! fill_bitmap_find_inner (region, &inner))
    return fill_bitmap_copy (region);

  is_line.color = fill_pixels_get_color (options->pixels, inner.x, inner.y);

  /* On paper, only ink that is at least half dark can hide paint. Anything paler is not a line. */
  if (is_line.color.a > FILL_SURFACE_NOISE / 255.0)
    is_line.level = FILL_MIDDLE_LEVEL;

  if (options->dark_lines_only)
    is_line.criterion = FILL_VALUE;

  lines = find_lines (region->task, options->pixels, &is_line);
  flank = fill_add_rim (region, options);
  fill_bitmap_apply (flank, FILL_AND_NOT, lines);
  fill_bitmap_apply (flank, FILL_OR, region);

  return run_into (flank, lines);
}
