/* The find step of each command. */

#include <math.h>

#include "find/find.h"
#include "marks/marks.h"
#include "match/rule.h"
#include "run/memory.h"
#include "run/steps.h"

/* Converts @point from the image's coordinates to the frame's, and fails the task if it is off the
 * frame. For the error message, @entry is its number in the argument @list, or 0 if it is in
 * none. */
static FillPoint
place_point (FillTask *task, FillRect frame, FillPoint point, const gchar *list, guint entry)
{
  g_autofree gchar *prefix = NULL;
  g_autofree gchar *cause = NULL;

  if (fill_rect_contains (frame, point.x, point.y))
    return (FillPoint) { point.x - frame.x, point.y - frame.y };

  prefix = entry > 0 ? g_strdup_printf (_("Entry %u of %s: "), entry, list) : g_strdup ("");
  cause = g_strdup_printf (
    _("The point %d, %d is off the layer. Choose an x from %d to %d and a y from %d to %d."),
      point.x, point.y, frame.x, frame.x + frame.width - 1, frame.y, frame.y + frame.height - 1);
  fill_task_fail (task, FILL_ERROR_INPUT, "%s%s", prefix, cause);

  return (FillPoint) { 0, 0 };
}

/* The points of the argument @name, in the frame. */
static FillSeedPoints
place_seeds (FillTask *task, const gchar *name, const gchar *text, FillRect frame)
{
  FillSeedPoints seeds = fill_seed_points_parse (task, name, text);

  for (guint i = 0; i < seeds.n_points; i++)
    seeds.points[i] = place_point (task, frame, seeds.points[i], name, i + 1);

  return seeds;
}

static guint
parse_edges (FillTask *task, const gchar *text)
{
  static const gchar *const names[] = { "left", "top", "right", "bottom" };
  g_auto (GStrv) words = g_strsplit_set (text ? text : "", " \t\r\n,;", -1);
  guint edges = 0;

  for (gchar **word = words; *word; word++)
    {
      gsize side = 0;

      while (side < G_N_ELEMENTS (names) && g_ascii_strcasecmp (*word, names[side]) != 0)
        side++;

      if (side < G_N_ELEMENTS (names))
        edges |= 1u << side;
      else if (**word)
        fill_task_fail (task, FILL_ERROR_INPUT,
                        _("\"%s\" in closed-edges is no edge. Write left, top, right or bottom."),
                          *word);
    }

  return edges;
}

FillObjectOptions
fill_object_options (FillTask *task, const FillRecipe *recipe, FillRect frame)
{
  const FillFindRecipe *find = &recipe->find;
  gboolean              makes_layers = recipe->output == FILL_OUTPUT_OBJECT_LAYERS;

  return (FillObjectOptions) {
    .diagonal = recipe->objects.diagonal,
    .method = find->method,
    .min_area = (guint64) ceil (find->min_area),
    .max_area = (guint64) (find->max_area > 0.0 ? MAX (find->max_area, 1.0) : 0.0),
    .which = find->which,
    .point = find->which >= FILL_WHICH_AT_POINT ? place_point (task, frame, find->point, NULL, 0)
                                                : (FillPoint) { 0, 0 },
    .chain_code = find->chain_code,
    .keep_contour = find->keep_contour && ! makes_layers,
    .keep_nested = find->keep_nested && ! makes_layers,
    .skip_edge_objects = find->skip_edge_objects,
    .measure = find->measure || makes_layers || recipe->output == FILL_OUTPUT_LABELS,
    .edge_holes = find->edge_holes,
    .gap = find->gap,
    .closed_edges = parse_edges (task, find->closed_edges),
    .take_inside = recipe->command == FILL_OUTSIDE && ! find->keep_inside,
    /* This is off when nested rows are asked for without splitting, so that those calls still give
     * the rows of report format 1. */
    .seals_corners = ! find->nested_rows || find->split_touching,
  };
}

static FillFound
find_seeds (FillTask *task, const FillRecipe *recipe, const FillSources *sources, FillBitmap *clip)
{
  const FillSeedRecipe *seed = &recipe->seed;
  g_autofree FillSeed  *seeds = fill_alloc0 (task, seed->n_more + 1, sizeof *seeds);
  g_autoptr (FillBitmap) wall = seed->selection_is_wall && sources->has_selection
                                  ? fill_match_selection (task, sources->selection)
                                  : NULL;

  for (guint i = 0; seeds && i <= seed->n_more; i++)
    {
      seeds[i] = i > 0 ? seed->more[i - 1] : (FillSeed) { .point = recipe->find.point };
      seeds[i].point = place_point (task, sources->frame, seeds[i].point, "more-seeds", i);
    }

  return fill_find_seeds (
    task, sources->art,
    &(FillSeedOptions) {
      .seeds = seeds,
      .n_seeds = seed->n_more + 1,
      .tolerance = seed->tolerance,
      .criterion = seed->criterion,
      .border_color = seed->spread == FILL_SPREAD_TO_BORDER ? &seed->border_color : NULL,
      .under_color = seed->flood_under ? &seed->under_color : NULL,
      .wall = wall,
      .clip = clip,
      .diagonal = seed->diagonal,
      .gap = recipe->find.gap,
      .must_be_enclosed = seed->must_be_enclosed,
      .want_border = seed->re_border,
      /* With these settings the region can hold colors other than the seed's, which must not be
       * mistaken for the surface. */
      .want_pure = recipe->edge.smooth && seed->spread != FILL_SPREAD_GRADUAL &&
                   (seed->spread == FILL_SPREAD_TO_BORDER || seed->criterion != FILL_COMPOSITE ||
                    seed->tolerance > FILL_SURFACE_NOISE),
      .method = recipe->find.method,
      .gradual = seed->spread == FILL_SPREAD_GRADUAL,
      .enclosed = seed->enclosed,
    });
}

/* Suggests a minimum area, lowered if need be so that no object that has a seed is dropped as
 * dust. */
static guint64
suggest_min_area_sparing (FillBitmap *objects, const FillObjectOptions *options,
                          FillSeedPoints seeds)
{
  g_autoptr (FillBitmap) solids =
    fill_bitmap_settle (fill_enclose_as_asked (objects, options, FILL_METHOD_AUTO));
  g_autoptr (FillBitmap) points = fill_seed_points_draw (seeds, objects, 0);
  guint64 least = fill_suggest_min_area (solids, options->diagonal, options->plain_marks);
  g_auto (FillPatches) census = { 0 };

  fill_keep_marked (&solids, points, options->diagonal);
  census = fill_patches_read (solids, options->diagonal, FILL_NO_GRID);
  for (guint i = 0; i < census.n_pieces; i++)
    least = MIN (least, census.forms[i].area);

  return least;
}

/* The objects that Fill Outside Contour keeps, for a layer each. */
static void
list_kept (FillResult *result, gboolean diagonal)
{
  result->pieces = g_new0 (FillPieces, 1);
  result->pieces->bitmap = fill_bitmap_settle (fill_bitmap_invert (result->found.region));
  result->pieces->diagonal = diagonal;
  result->found.objects = fill_measure (result->pieces->bitmap, diagonal, &result->found.n_objects);
}

static void
add_to_region (FillFound *found, FillBitmap *more)
{
  FillFound wider =
    fill_found_new (fill_bitmap_combine (more, FILL_OR, found->region), found->count);

  wider.min_area = found->min_area;
  fill_found_clear (found);
  *found = wider;
}

/* The background model explains shadows and second surfaces too. Unless all holes are asked for,
 * only its usual color counts. */
static FillBitmap *
match_unlike_backdrop (const FillObjects *objects, FillOpenHoles which)
{
  const FillBackground *model = objects->background;
  FillTask             *task = objects->bitmap->task;

  if (! model || which == FILL_OPEN_ALL)
    return fill_match (task, objects->pixels, &objects->rule);

  return fill_match (task, model->pixels,
                     &(FillRule) { FILL_RULE_COLOR,
                                   objects->rule.level / (gdouble) model->copy->gain, model->paper,
                                   FILL_COMPOSITE, TRUE });
}

/* Takes out of a cut-out the holes that show the backdrop, and those that have a seed in them. */
static void
open_holes (const FillRecipe *recipe, const FillSources *sources, FillSeedPoints seeds,
            FillResult *result)
{
  const FillObjects *objects = &result->objects;

  if (recipe->find.open_holes && recipe->find.keep_inside)
    {
      g_autoptr (FillBitmap) all = match_unlike_backdrop (objects, recipe->find.open_holes);
      g_autoptr (FillBitmap) holes = fill_find_open_holes (
        result->found.region, objects->bitmap, all, sources->art, recipe->find.open_holes);

      add_to_region (&result->found, fill_bitmap_settle (holes));
    }
  if (seeds.n_points > 0)
    {
      g_autoptr (FillBitmap) points = fill_seed_points_draw (seeds, objects->bitmap, 0);
      g_autoptr (FillBitmap) outside =
        fill_bitmap_combine (objects->bitmap, FILL_OR, result->found.region);
      g_autoptr (FillBitmap) holes = fill_bitmap_invert (outside);

      fill_keep_marked (&holes, points, ! objects->diagonal);
      add_to_region (&result->found, holes);
    }
}

/* Finds the region of Contour Fill or Fill Outside Contour. */
static void
find_solids (const FillRecipe *recipe, const FillSources *sources, FillObjectOptions *options,
             const FillSeedPoints seeds[2], FillResult *result)
{
  const FillObjects *objects = &result->objects;
  gboolean           are_labels = recipe->objects.kind == FILL_OBJECTS_LABELS;
  g_autoptr (FillBitmap) plain =
    recipe->find.auto_min_area && ! are_labels && ! objects->has_no_dust
      ? fill_objects_get_plain (objects)
      : NULL;

  if (recipe->command == FILL_OUTSIDE && recipe->find.auto_gap && recipe->find.keep_inside &&
      ! objects->are_solids)
    options->edge_gap = fill_get_widest_gap (objects->bitmap);
  if (recipe->find.auto_gap || are_labels)
    options->gap = options->take_inside || options->which == FILL_WHICH_CHAIN_CODE || are_labels ||
                       objects->are_solids
                     ? 0
                     : fill_suggest_gap (objects->bitmap, options);
  if (recipe->find.auto_min_area)
    options->min_area = 0;
  options->plain_marks = plain;

  if (plain && options->which == FILL_WHICH_ALL && seeds[FILL_SEEDS_OBJECT].n_points > 0)
    {
      options->min_area =
        suggest_min_area_sparing (objects->bitmap, options, seeds[FILL_SEEDS_OBJECT]);
      options->plain_marks = NULL;
    }

  if (recipe->command == FILL_CONTOUR)
    fill_find_measured (recipe, options, seeds, result);
  else
    result->found = fill_find_outside (objects->bitmap, options);

  if (recipe->command == FILL_OUTSIDE)
    open_holes (recipe, sources, seeds[FILL_SEEDS_BACKGROUND], result);
}

/* Finds the objects, and then the region of Contour Fill, Fill Holes or Fill Outside Contour. */
static void
find_in_objects (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                 FillObjectOptions *options, FillResult *result)
{
  FillSeedPoints seeds[] = {
    place_seeds (task, "object-seeds", recipe->objects.object_seeds, sources->frame),
    place_seeds (task, "background-seeds", recipe->objects.background_seeds, sources->frame)
  };

  result->objects = fill_find_objects (task, recipe, sources, seeds);
  if (recipe->paint.kind == FILL_PAINT_OPAQUE && result->objects.rule.kind == FILL_RULE_OPAQUE)
    fill_objects_keep_opaque (&result->objects);

  if (recipe->command == FILL_HOLES)
    result->found = fill_find_holes (result->objects.bitmap, options);
  else
    find_solids (recipe, sources, options, seeds, result);

  g_free (seeds[0].points);
  g_free (seeds[1].points);
  result->figures.gap = options->gap;
  if (recipe->objects.kind == FILL_OBJECTS_ADAPTIVE && ! result->objects.are_solids &&
      (! result->objects.doubt || result->objects.doubt == FILL_DOUBT_UNSURE) &&
      fill_objects_are_blank (&result->objects))
    result->objects.doubt = FILL_DOUBT_BLANK;
}

/* Contour Fill and Fill Outside Contour: what is found or remembered, as the marks edit it. */
static void
find_with_marks (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                 FillObjectOptions *options, FillResult *result)
{
  g_auto (FillList) marks = fill_marks_parse (task, recipe->objects.marks);
  FillMemory *memory = sources->memory;
  gboolean    has_table = options->measure;

  for (guint i = 0; i < marks.length; i++)
    fill_list_at (&marks, FillMark, i).point =
      place_point (task, sources->frame, fill_list_at (&marks, FillMark, i).point, "marks", i + 1);

  result->changed = (FillRect) { 0, 0, sources->frame.width, sources->frame.height };
  if (memory && memory->finding && marks.length > 0)
    {
      result->finding = g_atomic_rc_box_acquire (memory->finding);
    }
  else
    {
      options->measure |= memory || marks.length > 0;
      find_in_objects (task, recipe, sources, options, result);
      if ((memory || marks.length > 0) && ! task->error)
        fill_keep_finding (task, recipe, result);
      if (memory)
        fill_memory_forget_finding (memory);
      if (memory && ! task->error)
        memory->finding = g_atomic_rc_box_acquire (result->finding);
    }

  if (marks.length > 0 && ! task->error)
    fill_apply_marks (&marks, recipe, sources, result);
  if (task->error)
    return;

  result->found.n_objects *= (gsize) has_table;
  if (recipe->command == FILL_CONTOUR)
    fill_finish_table (task, recipe, sources, result);
  else if (recipe->output == FILL_OUTPUT_OBJECT_LAYERS)
    list_kept (result, options->diagonal);
}

void
fill_check_recipe (FillTask *task, const FillRecipe *recipe)
{
  const FillPoint   middle = { FILL_MAX_SIDE / 2, FILL_MAX_SIDE / 2 };
  FillRecipe        anywhere = *recipe;
  FillObjectOptions options;
  FillList          marks = fill_marks_parse (task, recipe->objects.marks);

  fill_list_clear (&marks);
  anywhere.find.which = FILL_WHICH_ALL;
  anywhere.find.min_area *= ! recipe->find.auto_min_area;
  options = fill_object_options (task, &anywhere, (FillRect) { 0 });
  fill_check_object_options (task, &options);
  g_free (fill_seed_points_parse (task, "object-seeds", recipe->objects.object_seeds).points);
  g_free (
    fill_seed_points_parse (task, "background-seeds", recipe->objects.background_seeds).points);

  if (recipe->find.which == FILL_WHICH_CHAIN_CODE)
    fill_bitmap_unref (
      fill_draw_chain_code (task, FILL_MAX_SIDE, FILL_MAX_SIDE, middle, recipe->find.chain_code));
}

void
fill_find_region (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                  FillResult *result)
{
  FillObjectOptions options = fill_object_options (task, recipe, sources->frame);

  options.clip = result->clip;
  options.wall_colors = recipe->find.single_color_walls ? sources->art : NULL;

  if (recipe->command == FILL_SEED)
    {
      result->found = find_seeds (task, recipe, sources, result->clip);
      result->figures.gap = options.gap;
    }
  else if (recipe->command == FILL_LASSO)
    {
      fill_find_lassoed (task, recipe, sources, result);
    }
  else if (recipe->command == FILL_FLATS)
    {
      fill_find_page (task, recipe, sources, &options, result);
    }
  else if (recipe->command == FILL_HOLES)
    {
      find_in_objects (task, recipe, sources, &options, result);
    }
  else
    {
      find_with_marks (task, recipe, sources, &options, result);
    }
}
