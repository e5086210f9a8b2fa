/* Builds a region's coverage, with a hard, feathered or soft edge, and hands out its blocks. */

#include "pixels/pixels.h"
#include "refine/coverage.h"

/* As in GIMP's Select > Feather. */
#define FEATHER_PER_SIGMA 3.5

FillCoverage *
fill_coverage_new (FillBitmap *region, gdouble feather)
{
  FillCoverage *coverage = g_new0 (FillCoverage, 1);

  coverage->solid = fill_bitmap_settle (fill_bitmap_ref (region));
  coverage->rims = FILL_LIST (region->task, FillRim *);
  coverage->rim_numbers = FILL_MAP (region->task, sizeof (FillPoint));
  coverage->sigma = CLAMP (feather, 0.0, FILL_MAX_FEATHER) / FEATHER_PER_SIGMA;
  coverage->reach = (gint) ceil (3.0 * coverage->sigma);
  coverage->bounds =
    fill_rect_intersect (fill_rect_widen (fill_bitmap_get_bounds (region), coverage->reach),
                         (FillRect) { 0, 0, region->width, region->height });

  return coverage;
}

FillCoverage *
fill_coverage_new_rimmed (FillBitmap *region, const FillSmoothOptions *options, gboolean is_ink)
{
  FillCoverage *coverage = fill_coverage_new (region, 0.0);

  fill_find_rims (region, options, is_ink, &coverage->rims);
  for (guint i = 0; i < coverage->rims.length; i++)
    {
      FillPoint block = fill_list_at (&coverage->rims, FillRim *, i)->block;

      fill_map_set (&coverage->rim_numbers, &block, i + 1);
      coverage->bounds = fill_rect_union (
        coverage->bounds, fill_block_rect (block.x, block.y, region->width, region->height));
    }

  return coverage;
}

FillCoverage *
fill_coverage_new_smooth (FillBitmap *region, const FillSmoothOptions *options)
{
  return fill_coverage_new_rimmed (region, options, FALSE);
}

void
fill_coverage_hold (FillCoverage *coverage, FillBitmap *held)
{
  for (gsize i = 0; i < coverage->rims.length; i++)
    {
      FillRim *rim = fill_list_at (&coverage->rims, FillRim *, i);
      gsize    n_kept = 0;

      for (gsize at = 0, size; at < rim->length; at += size)
        {
          FillPoint point = fill_rim_point (rim, rim->pixels + at);

          size = rim->pixels[at].has_offset ? 3 : 1;
          if (fill_get_at (held, point) &&
              fill_get_at (coverage->solid, point) != (2 * rim->pixels[at].share > FILL_RIM_FULL))
            continue;
          memmove (rim->pixels + n_kept, rim->pixels + at, size * sizeof *rim->pixels);
          n_kept += size;
        }
      rim->length = n_kept;
    }
}

void
fill_coverage_free (FillCoverage *coverage)
{
  fill_bitmap_unref (coverage->solid);
  for (gsize i = 0; i < coverage->rims.length; i++)
    g_free (fill_list_at (&coverage->rims, FillRim *, i));
  fill_list_clear (&coverage->rims);
  fill_map_clear (&coverage->rim_numbers);
  g_free (coverage);
}

static const FillRim *
get_rim (FillCoverage *coverage, gint block_x, gint block_y)
{
  guint number = fill_map_get (&coverage->rim_numbers, &(FillPoint) { block_x, block_y });

  return number > 0 ? fill_list_at (&coverage->rims, FillRim *, number - 1) : NULL;
}

gboolean
fill_coverage_touches (FillCoverage *coverage, gint block_x, gint block_y)
{
  FillRect block = { block_x * FILL_BLOCK, block_y * FILL_BLOCK, FILL_BLOCK, FILL_BLOCK };

  return fill_rect_intersect (block, coverage->bounds).width > 0 &&
         (get_rim (coverage, block_x, block_y) ||
          fill_bitmap_get_uniform (coverage->solid, fill_rect_widen (block, coverage->reach)) !=
            fill_tile_empty);
}

const FillRim *
fill_coverage_get (FillCoverage *coverage, gint block_x, gint block_y, FillCover *cover)
{
  const FillRim *rim = get_rim (coverage, block_x, block_y);

  if (coverage->reach > 0 && fill_feather (coverage, block_x, block_y, cover))
    return NULL;

  for (gint i = 0; i < (gint) FILL_BLOCK_WORDS; i++)
    cover->full[i] = fill_word (coverage->solid, 2 * block_x + i % 2, block_y * FILL_BLOCK + i / 2);
  memset (cover->partial, 0, sizeof cover->partial);

  if (rim)
    FILL_FOREACH_RIM_PIXEL (rim, pixel)
      cover->full[pixel->place / 64] &= ~FILL_BIT (pixel->place);

  return rim;
}
