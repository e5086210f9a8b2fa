/* The objects of one picture, as each command wants them. */

#include "find/find.h"
#include "objects/objects.h"
#include "run/steps.h"

static FillPurpose
get_purpose (const FillRecipe *recipe)
{
  if (recipe->command == FILL_CONTOUR && recipe->find.which != FILL_WHICH_LOBE)
    return FILL_FOR_MEASURING;

  return recipe->command == FILL_OUTSIDE && ! recipe->find.keep_inside ? FILL_FOR_INK
                                                                       : FILL_FOR_CUTTING;
}

static FillBitmap *
match_level (const FillObjects *objects, gdouble level)
{
  return fill_match (objects->bitmap->task, objects->pixels,
                     &(FillRule) { .kind = FILL_RULE_LIGHT, .level = MIN (level, 255.0) });
}

/* Takes only what is stronger than the clutter of a page. A stroke is somewhere about as strong as
 * usual ink, and the writing on the back is not. The rule's level holds the sensitivity. */
static void
keep_ink (FillObjects *objects)
{
  const FillBackground *model = objects->background;
  gdouble               scale = objects->rule.level / (gdouble) model->level;
  g_autoptr (FillBitmap) cores = match_level (objects, MOSTLY * scale * (gdouble) model->ink);

  objects->rule.level = MIN (scale * (gdouble) model->strong, 255.0);
  fill_bitmap_replace (&objects->bitmap, match_level (objects, objects->rule.level));
  if (! model->is_blank)
    fill_keep_marked (&objects->bitmap, cores, TRUE);
  fill_show_bitmap ("ink", objects->bitmap);
}

/* Removes small, faint specks, if the background makes any. Rough paper or cloth has them in its
 * grain, and a flat one has JPEG's ripple. */
static void
drop_specks (FillObjects *objects)
{
  const FillBackground *background = objects->background;
  g_autoptr (FillBitmap) kept = NULL;
  g_auto (FillPatches) census = { 0 };

  if (! background->is_flat && background->level <= LEAST_LEVEL &&
      fill_vector_sum (background->lighting) == 0.0f)
    return;

  kept = match_level (objects, (gdouble) (background->is_flat ? TEXTURE_TIMES : GRAIN_TIMES) *
                                 objects->rule.level);
  census = fill_patches_read (objects->bitmap, objects->diagonal, FILL_NO_GRID);
  objects->has_no_dust = background->is_flat;
  FILL_FOREACH_RUN (&census.runs, run)
    if (census.forms &&
        census.forms[run->piece].area >= (background->is_flat ? SPECK_AREA : LEAST_AREA))
      fill_set (kept, run->x0, run->y);
  fill_keep_marked (&objects->bitmap, fill_bitmap_settle (kept), objects->diagonal);
  fill_show_bitmap ("without specks", objects->bitmap);
}

/* Puts the winner's objects in the place of all that stands out, unless that is the winner. */
static gboolean
hold_contest (FillTask *task, FillObjects *objects, const FillRecipe *recipe)
{
  FillContest contest = fill_hold_contest (
    task, objects->background,
    (FillContestOptions) {
      recipe->objects.guess, objects->rule.level / 255.0 / (gdouble) objects->background->level,
      recipe->find.auto_split, objects->are_split, recipe->objects.within == FILL_WITHIN_AUTO,
      ! recipe->find.auto_min_area });

  objects->guesses = contest.guesses;
  objects->parts = contest.parts;
  if (contest.objects && contest.is_clear)
    objects->doubt = FILL_DOUBT_NONE;
  if (! objects->doubt && contest.guesses.rival)
    objects->doubt = FILL_DOUBT_UNSURE;
  if (! contest.objects)
    return FALSE;

  fill_bitmap_replace (&objects->bitmap, contest.objects);
  fill_show_bitmap ("the winner", objects->bitmap);
  objects->are_solids = objects->has_no_dust = TRUE;
  objects->are_split |= contest.parts.length > 0;

  return TRUE;
}

/* The selected pixels if objects are to be looked for only within the selection, and else NULL. */
static FillBitmap *
get_selected (FillTask *task, const FillObjectsRecipe *recipe, const FillSources *sources)
{
  return recipe->within != FILL_WITHIN_LAYER && sources->has_selection &&
             ! sources->target_is_selection && recipe->kind != FILL_OBJECTS_SELECTION
           ? fill_match_selection (task, sources->selection)
           : NULL;
}

/* The selected pixels beside one that is not. */
static FillBitmap *
get_rim (FillBitmap *selected)
{
  g_autoptr (FillBitmap) beyond = fill_bitmap_invert (selected);
  g_autoptr (FillBitmap) near = fill_bitmap_spread (beyond, FALSE);

  return fill_bitmap_combine (near, FILL_AND, selected);
}

static void
keep_to_selection (FillObjects *objects, const FillRecipe *recipe, FillBitmap *selected)
{
  g_autoptr (FillBitmap) rim = get_rim (selected);
  g_autoptr (FillBitmap) on_rim = fill_bitmap_combine (rim, FILL_AND, objects->bitmap);

  /* What has most of the rim is the background. */
  if (recipe->objects.kind == FILL_OBJECTS_AUTO && objects->rule.kind != FILL_RULE_OPAQUE &&
      2 * fill_bitmap_count (on_rim) > fill_bitmap_count (rim))
    {
      objects->rule.kind = objects->rule.kind == FILL_RULE_DARK ? FILL_RULE_LIGHT : FILL_RULE_DARK;
      fill_bitmap_replace (&objects->bitmap,
                           fill_match (rim->task, objects->pixels, &objects->rule));
    }

  fill_bitmap_apply (objects->bitmap, FILL_AND, selected);
  if (recipe->find.skip_edge_objects)
    {
      g_autoptr (FillBitmap) cut = fill_bitmap_combine (objects->bitmap, FILL_AND, selected);

      fill_keep_marked (&cut, rim, objects->diagonal);
      fill_bitmap_apply (objects->bitmap, FILL_AND_NOT, cut);
    }
}

/* Sees what kind of things the objects are, and takes away a frame round them. */
static void
take_census (FillObjects *objects, const FillRecipe *recipe, FillRect picture)
{
  g_auto (FillPatches) census =
    fill_patches_read (objects->bitmap, objects->diagonal, FILL_NO_GRID);
  FillShapes shapes;

  if (recipe->objects.within == FILL_WITHIN_AUTO &&
      fill_clear_frames (objects->bitmap, &census, picture,
                         recipe->command == FILL_CONTOUR ? HELD_TO_COUNT : HELD_TO_CUT))
    {
      fill_show_bitmap ("without frames", objects->bitmap);
      fill_patches_clear (&census);
      census = fill_patches_read (objects->bitmap, objects->diagonal, FILL_NO_GRID);
    }

  shapes = fill_census_get_shapes (&census);
  objects->are_solids |= shapes.is_crowd;
  objects->are_split |= recipe->find.auto_split && shapes.are_round;
}

FillObjects
fill_find_objects (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                   const FillSeedPoints seeds[2])
{
  const FillObjectsRecipe *wanted = &recipe->objects;
  g_autoptr (FillBitmap) selected = get_selected (task, wanted, sources);
  FillRect              box = selected ? fill_bitmap_get_bounds (selected) : (FillRect) { 0 };
  FillBackgroundOptions options = {
    get_purpose (recipe), wanted->shadows,
    wanted->within == FILL_WITHIN_AUTO && ! selected && get_purpose (recipe) != FILL_FOR_MEASURING,
    box.width > 0 ? box : (FillRect) { 0, 0, sources->frame.width, sources->frame.height }, selected
  };
  FillObjects objects = fill_objects_choose (task, wanted, &options, sources);
  gboolean    are_things = FALSE;

  objects.bitmap = fill_match (task, objects.pixels, &objects.rule);
  objects.are_split = recipe->find.split_touching && ! recipe->find.auto_split;
  fill_show_bitmap ("all that stands out", objects.bitmap);

  if (objects.background && recipe->command != FILL_HOLES)
    are_things = hold_contest (task, &objects, recipe);
  if (objects.background && ! are_things && options.purpose == FILL_FOR_INK)
    keep_ink (&objects);
  if (objects.background && ! are_things && recipe->find.auto_min_area)
    drop_specks (&objects);
  if (selected)
    keep_to_selection (&objects, recipe, selected);
  if (wanted->kind != FILL_OBJECTS_LABELS && ! are_things &&
      (wanted->within == FILL_WITHIN_AUTO || recipe->find.auto_gap || recipe->find.auto_split))
    take_census (&objects, recipe, options.area);

  if (objects.doubt == FILL_DOUBT_UNSURE && seeds[0].n_points + seeds[1].n_points > 0)
    objects.doubt = FILL_DOUBT_NONE;

  fill_apply_seeds (fill_bitmap_settle (objects.bitmap), seeds,
                    (FillSeedRules) { sources->art, objects.contrast,
                                      recipe->command == FILL_CONTOUR, objects.diagonal,
                                      objects.are_split });
  fill_show_bitmap ("after the seeds", objects.bitmap);

  return objects;
}
