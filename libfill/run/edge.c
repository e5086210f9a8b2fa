/* Turns a region into the coverage that is painted: runs it under the lines, grows it, and then
 * feathers it or unmixes its rim. */

#include "run/edge.h"

#include "bitmap/bitmap.h"
#include "match/rule.h"
#include "refine/coverage.h"

FillColor
fill_get_surface (FillPixels *pixels, FillBitmap *region)
{
  FillPoint inner = { 0, 0 };

  fill_bitmap_find_inner (region, &inner);

  return fill_pixels_get_color (pixels, inner.x, inner.y);
}

/* The color runs under the lines only where the target is blank. */
static FillBitmap *
run_under_other_layers (FillPixels *target, FillBitmap *region, const FillSmoothOptions *options)
{
  FillRule rule = { .kind = FILL_RULE_COLOR,
                    .level = FILL_SURFACE_NOISE,
                    .color = fill_get_surface (target, region) };
  g_autoptr (FillBitmap) blank = fill_match (region->task, target, &rule);
  g_autoptr (FillBitmap) under = fill_run_under (region, options);

  fill_bitmap_apply (under, FILL_AND, blank);
  fill_bitmap_apply (under, FILL_OR, region);

  return fill_flood_from (under, region, FALSE);
}

FillCoverage *
fill_edge_cover (const FillEdge *edge, FillBitmap *part)
{
  FillSmoothOptions options = { .pixels = edge->art,
                                .pure = edge->pure,
                                .others = part != edge->whole ? edge->whole : NULL,
                                .dark_lines_only = edge->multiplied,
                                .cut_out = edge->cut_out };
  g_autoptr (FillBitmap) region = fill_bitmap_ref (part);
  FillCoverage *coverage;

  if (edge->meeting == FILL_MEET_UNDER)
    fill_bitmap_replace (&region, fill_run_under (region, &options));
  else if (edge->meeting == FILL_MEET_EITHER_LAYER)
    fill_bitmap_replace (&region, run_under_other_layers (edge->target, region, &options));

  if (edge->grow != 0)
    fill_bitmap_replace (&region, fill_grow (region, edge->grow));

  if (edge->grow > 0 && options.others)
    {
      g_autoptr (FillBitmap) others = fill_bitmap_combine (options.others, FILL_AND_NOT, part);

      fill_bitmap_apply (region, FILL_AND_NOT, others);
    }

  if (edge->meeting == FILL_MEET_HARD || edge->meeting == FILL_MEET_UNDER)
    return fill_coverage_new (region, edge->feather);

  if (edge->meeting != FILL_MEET_UNMIXED)
    {
      options.pixels = edge->target;
      options.pure = NULL;
    }

  coverage = fill_coverage_new_rimmed (region, &options, edge->is_ink);
  if (edge->held)
    fill_coverage_hold (coverage, edge->held);

  return coverage;
}
