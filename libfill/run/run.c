/* The order of the steps, for one drawable and for a stack. */

#include "run/memory.h"
#include "run/numbers.h"
#include "run/steps.h"

/* The selection does not clip the result if it is the target, the output or the source of the
 * objects. Nor does it for flats, which cover the whole page, or for a lasso, where it only chooses
 * the areas. */
static gboolean
is_clipped (const FillRecipe *recipe, const FillSources *sources)
{
  return sources->has_selection && ! sources->target_is_selection &&
         recipe->command != FILL_FLATS && recipe->command != FILL_LASSO &&
         recipe->objects.kind != FILL_OBJECTS_SELECTION && recipe->output != FILL_OUTPUT_SELECTION;
}

static FillResult *
result_new (FillTask *task, const FillRecipe *recipe, const FillSources *sources)
{
  FillResult *result = g_new0 (FillResult, 1);

  if (is_clipped (recipe, sources))
    result->clip = fill_match_selection (task, sources->selection);

  return result;
}

void
fill_result_free (FillResult *result)
{
  g_clear_pointer (&result->painter, fill_painter_free);
  g_clear_pointer (&result->made_paint, fill_pixels_free);
  g_clear_pointer (&result->seed_gradient, fill_pixels_free);
  g_clear_pointer (&result->shadows, fill_pixels_free);
  g_clear_pointer (&result->outline, fill_bitmap_unref);
  g_clear_pointer (&result->held, fill_bitmap_unref);
  g_clear_pointer (&result->clip, fill_bitmap_unref);
  if (result->pieces)
    fill_pieces_clear (result->pieces);
  g_free (result->pieces);
  g_free (result->shapes);
  g_free (result->numbers);
  fill_found_clear (&result->found);
  if (result->finding)
    result->objects.contrast = NULL;
  fill_objects_clear (&result->objects);
  g_clear_pointer (&result->finding, fill_finding_unref);
  g_free (result);
}

/* Whether the parts do not overlap, and make up the region. */
static gboolean
are_parts_sound (const FillFound *found)
{
  g_autoptr (FillBitmap) rest = fill_bitmap_copy (found->region);
  guint64 sum = 0;

  for (guint i = 0; i < found->parts->len; i++)
    {
      FillBitmap *part = g_array_index (found->parts, FillPart, i).region;

      sum += fill_bitmap_count (part);
      fill_bitmap_apply (rest, FILL_AND_NOT, part);
    }

  return (sum == fill_bitmap_count (found->region) && fill_bitmap_count (rest) == 0) ||
         rest->task->error;
}

/* From what was found to the figures and the painter. */
static void
finish (const FillRecipe *recipe, const FillSources *sources, FillResult *result)
{
  const FillFound *found = &result->found;
  FillRect         frame = sources->frame;
  FillBitmap *clipped = result->clip ? fill_bitmap_combine (found->region, FILL_AND, result->clip)
                                     : fill_bitmap_ref (found->region);
  FillRect    bounds = fill_bitmap_get_bounds (clipped);

  FILL_ASSERT (are_parts_sound (found));
  fill_show_bitmap ("region", found->region);
  result->figures = (FillFigures) { .gap = result->figures.gap,
                                    .min_area = found->min_area,
                                    .doubt = result->objects.doubt,
                                    .guesses = result->objects.guesses,
                                    .area = fill_bitmap_count (clipped),
                                    .count = found->count,
                                    .leaked = found->leaked,
                                    .leak_gap = found->leak_gap,
                                    .leak = { -1, -1 } };
  fill_bitmap_unref (clipped);

  if (found->leak_gap > 0)
    result->figures.leak = (FillPoint) { found->leak.x + frame.x, found->leak.y + frame.y };

  if (result->figures.area > 0)
    {
      result->figures.bounds =
        (FillRect) { bounds.x + frame.x, bounds.y + frame.y, bounds.width, bounds.height };
      fill_make_painter (recipe, sources, bounds, result);
    }
}

FillResult *
fill_run (FillTask *task, const FillRecipe *recipe, const FillSources *sources)
{
  g_autoptr (FillResult) result = result_new (task, recipe, sources);

  fill_find_region (task, recipe, sources, result);
  if (recipe->find.place_numbers && result->found.n_objects > 0 && ! task->error)
    result->numbers = fill_place_numbers (result);
  if (result->found.region)
    finish (recipe, sources, result);

  /* Nobody sees a failed run, so the next one cannot be told as a change from it. */
  if (task->error && sources->memory)
    fill_memory_forget_result (sources->memory);

  return task->error ? NULL : g_steal_pointer (&result);
}

/* One slice may be all object, so the slices vote on what objects are. */
static void
classify_slices (FillTask *task, gint n_slices, const FillRecipe *const *recipes,
                 const FillSources *const *sources, FillResult **results)
{
  guint        votes[FILL_RULE_OPAQUE + 1] = { 0 };
  FillRuleKind winner = FILL_RULE_OPAQUE;

  for (gint z = 0; z < n_slices; z++)
    {
      results[z] = result_new (task, recipes[z], sources[z]);
      results[z]->objects = fill_objects_choose (task, &recipes[z]->objects, NULL, sources[z]);
      if (! results[z]->objects.contrast && ++votes[results[z]->objects.rule.kind] > votes[winner])
        winner = results[z]->objects.rule.kind;
    }

  for (gint z = 0; z < n_slices; z++)
    {
      FillObjects *objects = &results[z]->objects;

      if (! objects->contrast)
        objects->rule.kind = winner;
      objects->bitmap = fill_match (task, objects->pixels, &objects->rule);
    }
}

static FillBitmap *
reframe (FillBitmap *bitmap, FillRect from, FillRect to)
{
  return fill_bitmap_place (bitmap, (FillPoint) { from.x - to.x, from.y - to.y }, to.width,
                            to.height);
}

gboolean
fill_run_stack (FillTask *task, gint n_slices, const FillRecipe *const *recipes,
                const FillSources *const *sources, FillPixels *selection, FillResult **results)
{
  g_autofree FillBitmap **placed = g_new (FillBitmap *, n_slices);
  g_autofree FillBitmap **regions = g_new (FillBitmap *, n_slices);
  g_autoptr (FillBitmap) clip =
    is_clipped (recipes[0], sources[0]) ? fill_match_selection (task, selection) : NULL;
  FillObjectOptions options = fill_object_options (task, recipes[0], sources[0]->frame);
  FillRect          box = { 0 };
  FillFigures       figures = { 0 };
  FillCavities      cavities;

  classify_slices (task, n_slices, recipes, sources, results);
  for (gint z = 0; z < n_slices; z++)
    box = fill_rect_union (box, sources[z]->frame);
  for (gint z = 0; z < n_slices; z++)
    placed[z] = reframe (results[z]->objects.bitmap, sources[z]->frame, box);

  options.clip = clip;
  cavities = fill_find_cavities (placed, n_slices, &options, regions);
  figures.count = cavities.count;
  figures.surface = cavities.surface;

  for (gint z = 0; z < n_slices; z++)
    {
      results[z]->found = fill_found_new (reframe (regions[z], box, sources[z]->frame), 0);
      fill_bitmap_unref (regions[z]);
      fill_bitmap_unref (placed[z]);

      finish (recipes[z], sources[z], results[z]);
      figures.area += results[z]->figures.area;
      figures.bounds = fill_rect_union (figures.bounds, results[z]->figures.bounds);
    }

  for (gint z = 0; z < n_slices; z++)
    if (task->error)
      g_clear_pointer (&results[z], fill_result_free);
    else
      results[z]->figures = figures;

  return task->error == NULL;
}
