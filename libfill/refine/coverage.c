/* Builds a region's coverage, with a hard, feathered, anti-aliased or matted edge, and hands it out
 * a block at a time. */

#include <math.h>

#include "pixels/pixels.h"
#include "refine/coverage.h"
#include "refine/matte.h"

/* As in GIMP's Select > Feather. */
#define FEATHER_PER_SIGMA 3.5

static gpointer
block_key (gint block_x, gint block_y)
{
  return GUINT_TO_POINTER ((guint) block_y * (FILL_MAX_SIDE / FILL_BLOCK + 1) + (guint) block_x);
}

FillCoverage *
fill_coverage_new (FillBitmap *region, gdouble feather)
{
  FillCoverage *coverage = g_new0 (FillCoverage, 1);

  coverage->solid = fill_bitmap_settle (fill_bitmap_ref (region));
  coverage->sigma = CLAMP (feather, 0.0, FILL_MAX_FEATHER) / FEATHER_PER_SIGMA;
  coverage->reach = (gint) ceil (3.0 * coverage->sigma);
  coverage->bounds =
    fill_rect_intersect (fill_rect_widen (fill_bitmap_get_bounds (region), coverage->reach),
                         (FillRect) { 0, 0, region->width, region->height });

  return coverage;
}

static void
keep_rim (gint block_x, gint block_y, FillRim *rim, gpointer data)
{
  FillCoverage *coverage = data;

  g_hash_table_insert (coverage->rims, block_key (block_x, block_y), rim);
  coverage->bounds =
    fill_rect_union (coverage->bounds, fill_block_rect (block_x, block_y, coverage->solid->width,
                                                        coverage->solid->height));
}

FillCoverage *
fill_coverage_new_smooth (FillBitmap *region, const FillSmoothOptions *options)
{
  FillCoverage *coverage = fill_coverage_new (region, 0.0);

  coverage->rims = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  fill_find_rims (region, options, keep_rim, coverage);

  return coverage;
}

FillCoverage *
fill_coverage_new_matte (FillBitmap *region, const FillMatteOptions *options)
{
  FillCoverage *coverage = fill_coverage_new (region, 0.0);

  coverage->rims = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  fill_find_mattes (region, options, keep_rim, coverage);

  return coverage;
}

void
fill_coverage_free (FillCoverage *coverage)
{
  fill_bitmap_unref (coverage->solid);
  g_clear_pointer (&coverage->rims, g_hash_table_unref);
  g_free (coverage);
}

static const FillRim *
get_rim (FillCoverage *coverage, gint block_x, gint block_y)
{
  return coverage->rims ? g_hash_table_lookup (coverage->rims, block_key (block_x, block_y)) : NULL;
}

gboolean
fill_coverage_touches (FillCoverage *coverage, gint block_x, gint block_y)
{
  FillRect block = { block_x * FILL_BLOCK, block_y * FILL_BLOCK, FILL_BLOCK, FILL_BLOCK };

  if (fill_rect_intersect (block, coverage->bounds).width == 0)
    return FALSE;

  return get_rim (coverage, block_x, block_y) ||
         fill_bitmap_get_uniform (coverage->solid, fill_rect_widen (block, coverage->reach)) !=
           fill_tile_empty;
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

  for (gsize i = 0; rim && i < rim->n_pixels; i++)
    cover->full[rim->pixels[i].place / 64] &= ~FILL_BIT (rim->pixels[i].place);

  return rim;
}
