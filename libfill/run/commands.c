/* The find step of each command. */

#include <math.h>

#include "find/find.h"
#include "match/rule.h"
#include "run/steps.h"

/* Moves @point from the image to the frame. A further seed gives its number as @entry. */
static FillPoint
place_point (FillTask *task, FillRect frame, FillPoint point, guint entry)
{
  g_autofree gchar *prefix = NULL;
  g_autofree gchar *cause = NULL;

  if (fill_rect_contains (frame, point.x, point.y))
    return (FillPoint) { point.x - frame.x, point.y - frame.y };

  prefix = entry > 0 ? g_strdup_printf (_("Entry %u of more-seeds: "), entry) : g_strdup ("");
  cause = g_strdup_printf (
    _("The point %d, %d is off the layer. Choose an x from %d to %d and a y from %d to %d."),
      point.x, point.y, frame.x, frame.x + frame.width - 1, frame.y, frame.y + frame.height - 1);
  fill_task_fail (task, FILL_ERROR_INPUT, "%s%s", prefix, cause);

  return (FillPoint) { 0, 0 };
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

  return (FillObjectOptions) {
    .diagonal = recipe->objects.diagonal,
    .method = find->method,
    .min_area = (guint64) ceil (find->min_area),
    .max_area = (guint64) (find->max_area > 0.0 ? MAX (find->max_area, 1.0) : 0.0),
    .which = find->which,
    .point = find->which >= FILL_WHICH_AT_POINT ? place_point (task, frame, find->point, 0)
                                                : (FillPoint) { 0, 0 },
    .chain_code = find->chain_code,
    .keep_contour = find->keep_contour,
    .keep_nested = find->keep_nested,
    .skip_edge_objects = find->skip_edge_objects,
    .measure = find->measure,
    .edge_holes = find->edge_holes,
    .gap = find->gap,
    .closed_edges = parse_edges (task, find->closed_edges),
    .take_inside = recipe->command == FILL_OUTSIDE && ! find->keep_inside,
    /* Other calls keep the rows of report format 1. */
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
      seeds[i].point = place_point (task, sources->frame, seeds[i].point, i);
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
      /* Such a region has other colors than the seed's, which must not pass for the surface. */
      .want_pure = recipe->edge.smooth && seed->spread != FILL_SPREAD_GRADUAL &&
                   (seed->spread == FILL_SPREAD_TO_BORDER || seed->criterion != FILL_COMPOSITE ||
                    seed->tolerance > FILL_SURFACE_NOISE),
      .method = recipe->find.method,
      .gradual = seed->spread == FILL_SPREAD_GRADUAL,
      .enclosed = seed->enclosed,
    });
}

/* For Contour Fill and Fill Outside Contour. */
static void
find_solids (const FillRecipe *recipe, const FillSources *sources, FillObjectOptions *options,
             FillResult *result)
{
  const FillObjects *objects = &result->objects;
  gboolean           are_labels = recipe->objects.kind == FILL_OBJECTS_LABELS;
  g_autoptr (FillBitmap) plain =
    recipe->find.auto_min_area && ! are_labels ? fill_objects_get_plain (objects) : NULL;

  if (recipe->find.auto_gap || are_labels)
    options->gap = options->take_inside || options->which == FILL_WHICH_CHAIN_CODE || are_labels
                     ? 0
                     : fill_suggest_gap (objects->bitmap, options);
  if (recipe->find.auto_min_area)
    options->min_area = 0;
  options->plain_marks = plain;

  if (recipe->command == FILL_CONTOUR)
    fill_find_measured (recipe, sources, options, result);
  else
    result->found = fill_find_outside (objects->bitmap, options);
}

void
fill_check_recipe (FillTask *task, const FillRecipe *recipe)
{
  const FillPoint   middle = { FILL_MAX_SIDE / 2, FILL_MAX_SIDE / 2 };
  FillRecipe        anywhere = *recipe;
  FillObjectOptions options;

  anywhere.find.which = FILL_WHICH_ALL;
  anywhere.find.min_area *= ! recipe->find.auto_min_area;
  options = fill_object_options (task, &anywhere, (FillRect) { 0 });
  fill_check_object_options (task, &options);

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
    }
  else if (recipe->command == FILL_LASSO)
    {
      fill_find_lassoed (task, recipe, sources, result);
      return;
    }
  else if (recipe->command == FILL_FLATS)
    {
      fill_find_page (task, recipe, sources, &options, result);
      return;
    }
  else
    {
      result->objects = fill_objects_sort (task, &recipe->objects, sources);
      if (recipe->paint.kind == FILL_PAINT_OPAQUE && result->objects.rule.kind == FILL_RULE_OPAQUE)
        fill_objects_keep_opaque (&result->objects);

      if (recipe->command == FILL_HOLES)
        result->found = fill_find_holes (result->objects.bitmap, &options);
      else
        find_solids (recipe, sources, &options, result);
    }

  result->figures.gap = options.gap;
  if (recipe->objects.kind == FILL_OBJECTS_ADAPTIVE && ! result->objects.doubt &&
      fill_objects_are_blank (&result->objects))
    result->objects.doubt = FILL_DOUBT_BLANK;
}
