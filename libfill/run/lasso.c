/* Fill Inside Lasso. */

#include "find/find.h"
#include "match/rule.h"
#include "run/steps.h"

/* Paint is at least this many pixels across somewhere. */
#define PAINT_SIZE 3

/* Finds the areas that were painted earlier, which stand out from the paper just as lines do. The
 * difference is that a line touches the paper, while paint is walled off from it by ink. */
static FillBitmap *
find_paint (FillPixels *art, FillBitmap *lines, FillBitmap *paper)
{
  g_autoptr (FillBitmap) ink = fill_match (lines->task, art, &fill_ink_rule);
  g_autoptr (FillBitmap) colored = fill_bitmap_combine (lines, FILL_AND_NOT, ink);
  g_autoptr (FillBitmap) beside = fill_bitmap_spread (paper, FALSE);
  g_autoptr (FillBitmap) on_paper = fill_flood_from (colored, beside, FALSE);
  g_autoptr (FillBitmap) walled = fill_bitmap_combine (colored, FILL_AND_NOT, on_paper);
  g_autoptr (FillBitmap) wide = fill_ball_places (walled, PAINT_SIZE, FALSE);

  return fill_flood_from (walled, wide, FALSE);
}

/* Chooses the gap size in the same way as Flat Line Art does. */
static gint
choose_gap (const FillObjects *lines)
{
  g_autoptr (FillCells) cells = fill_divide_lines (lines, FALSE);

  return cells ? fill_cells_suggest_gap (lines->bitmap->task, cells) : 0;
}

void
fill_find_lassoed (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                   FillResult *result)
{
  g_autoptr (FillBitmap) inside = NULL;
  g_autoptr (FillBitmap) open = NULL;
  FillBitmap *region;
  gint        gap = recipe->find.gap;
  guint64     count;

  if (! sources->has_selection)
    {
      fill_task_fail (
        task, FILL_ERROR_INPUT, "%s",
        _("Nothing is selected. Draw round the areas with Free Select, and run this again."));
      result->found =
        fill_found_new (fill_bitmap_new (task, sources->frame.width, sources->frame.height), 0);
      return;
    }

  result->objects = fill_objects_classify_lines (task, &recipe->objects, sources);
  inside =
    fill_match (task, sources->selection, &(FillRule) { .kind = FILL_RULE_LIGHT, .level = 127.5 });
  open = fill_bitmap_settle (fill_bitmap_invert (result->objects.bitmap));

  if (recipe->objects.kind == FILL_OBJECTS_ADAPTIVE)
    {
      g_autoptr (FillBitmap) paint = find_paint (sources->art, result->objects.bitmap, open);

      fill_bitmap_apply (open, FILL_OR, paint);
      fill_bitmap_apply (result->objects.bitmap, FILL_AND_NOT, paint);
    }

  if (recipe->find.auto_gap)
    gap = choose_gap (&result->objects);

  region = fill_find_inside (open, inside, ! recipe->objects.diagonal, gap, &count);
  result->figures.gap = gap;
  result->found = fill_found_new (region, count);
}
