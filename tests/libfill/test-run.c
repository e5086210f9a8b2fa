/* The decisions of fill_run(), with no GIMP. */

#include <math.h>

#include "grid.h"
#include "run/run.h"

#define SIDE 100

static const FillFormat rgba = { FILL_U8, 4 };
static const FillColor  white = { 1, 1, 1, 1 }, black = { 0, 0, 0, 1 }, clear = { 0 },
                       red = { 1, 0, 0, 1 }, yellow = { 1, 1, 0, 1 };

/* A layer at 10, 20 with a ring 5 px wide whose middle has a radius of 30. */
typedef struct
{
  guint8      data[SIDE * SIDE * 4];
  FillPixels *pixels;
  FillSources sources;
} Layer;

static void
layer_free (Layer *layer)
{
  fill_pixels_free (layer->pixels);
  g_free (layer);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Layer, layer_free)

static Layer *
layer_new (FillColor ground, FillColor ink)
{
  Layer   *layer = g_new0 (Layer, 1);
  FillRect frame = { 10, 20, SIDE, SIDE };

  for (gint y = 0; y < SIDE; y++)
    for (gint x = 0; x < SIDE; x++)
      {
        gdouble   share = CLAMP (3.0 - fabs (hypot (x - 50, y - 50) - 30.0), 0.0, 1.0);
        gdouble   tint = ground.a > 0.0 ? share : 1.0;
        FillColor color = { ground.r + (ink.r - ground.r) * tint,
                            ground.g + (ink.g - ground.g) * tint,
                            ground.b + (ink.b - ground.b) * tint,
                            ground.a + (ink.a - ground.a) * share };

        fill_format_pack (rgba, color, layer->data + (gsize) (y * SIDE + x) * 4);
      }

  layer->pixels = fill_pixels_new_for_data (SIDE, SIDE, rgba, layer->data, (gsize) SIDE * 4);
  layer->sources = (FillSources) { .frame = frame,
                                   .target = layer->pixels,
                                   .art = layer->pixels,
                                   .art_place = frame,
                                   .canvas = rgba,
                                   .paint = layer->pixels };

  return layer;
}

static FillRecipe
recipe_of (FillCommand command)
{
  return (FillRecipe) { .command = command,
                        .objects = { .threshold = 128.0, .diagonal = TRUE },
                        .find = { .point = { 60, 70 }, .keep_inside = TRUE },
                        .seed.tolerance = 15.0,
                        .edge.smooth = TRUE,
                        .paint = { .color = red, .opacity = 100.0 } };
}

/* The pixel at @radius to the right of the center, painted on @under or on nothing. */
static FillColor
painted_at (const FillResult *result, const Layer *under, gint radius)
{
  static guint8 block[FILL_BLOCK * FILL_BLOCK * 4];

  memset (block, 0, sizeof block);
  if (under)
    fill_pixels_read (under->pixels, (FillRect) { 0, 0, SIDE, SIDE }, block,
                      (gsize) FILL_BLOCK * 4);
  fill_painter_paint (result->painter, 0, 0, block);

  return fill_format_unpack (rgba, block + (gsize) (50 * FILL_BLOCK + 50 + radius) * 4);
}

static void
test_auto_follows_the_rim (void)
{
  const FillColor    grounds[] = { white, black, clear };
  const FillRuleKind kinds[] = { FILL_RULE_DARK, FILL_RULE_LIGHT, FILL_RULE_OPAQUE };
  FillRecipe         recipe = recipe_of (FILL_HOLES);

  for (gint i = 0; i < 3; i++)
    {
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (Layer) layer = layer_new (grounds[i], i == 1 ? white : black);
      g_autoptr (FillResult) result = fill_run (task, &recipe, &layer->sources);

      g_assert_cmpint (result->objects.rule.kind, ==, kinds[i]);
      g_assert_cmpuint (result->figures.count, ==, 1);
      g_assert_cmpint (result->figures.bounds.x, ==, 10 + 50 - 27);
    }
}

static void
test_a_new_layer_keeps_the_lines_visible (void)
{
  const struct
  {
    FillColor     ground;
    gboolean      smooth;
    FillBlend     blend;
    FillPlacement placement;
  } cases[] = { { clear, TRUE, FILL_BLEND_NORMAL, FILL_PLACE_BELOW },
                { white, TRUE, FILL_BLEND_NORMAL, FILL_PLACE_MULTIPLY },
                { yellow, TRUE, FILL_BLEND_NORMAL, FILL_PLACE_ABOVE },
                { white, FALSE, FILL_BLEND_NORMAL, FILL_PLACE_ABOVE },
                { white, TRUE, FILL_BLEND_BEHIND, FILL_PLACE_BELOW } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (Layer) layer = layer_new (cases[i].ground, black);
      g_autoptr (FillResult) result = NULL;
      FillRecipe recipe = recipe_of (FILL_SEED);

      recipe.output = FILL_OUTPUT_NEW_LAYER;
      recipe.edge.smooth = cases[i].smooth;
      recipe.paint.blend = cases[i].blend;
      result = fill_run (task, &recipe, &layer->sources);

      /* Only a layer that lets the lines show runs under them, to their middle. */
      g_assert_cmpint (result->placement, ==, cases[i].placement);
      g_assert_cmpfloat (painted_at (result, NULL, 29).a, ==,
                         cases[i].placement != FILL_PLACE_ABOVE);
      g_assert_cmpfloat (painted_at (result, NULL, 32).a, ==, 0.0);
    }
}

static void
test_lines_elsewhere_are_run_under (void)
{
  g_autoptr (Layer) lines = layer_new (white, black);
  g_autoptr (Layer) blank = layer_new (white, white);
  FillRecipe recipe = recipe_of (FILL_SEED);

  for (FillArtKind kind = FILL_ART_OWN; kind <= FILL_ART_REFERENCE; kind++)
    {
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (FillResult) result = NULL;
      const Layer *target = kind == FILL_ART_OWN ? lines : blank;

      lines->sources.art_kind = kind;
      lines->sources.target = target->pixels;
      result = fill_run (task, &recipe, &lines->sources);
      g_assert_cmpfloat (painted_at (result, target, 29).r, ==, kind != FILL_ART_OWN);
      g_assert_cmpfloat (painted_at (result, target, 29).g, ==, 0.0);
    }
}

static void
test_the_selection_clips_all_but_a_selection (void)
{
  static guint8 half[SIDE * SIDE];
  g_autoptr (FillPixels) selection =
    fill_pixels_new_for_data (SIDE, SIDE, (FillFormat) { FILL_U8, 1 }, half, SIDE);
  g_autoptr (Layer) layer = layer_new (white, white);
  FillRecipe recipe = recipe_of (FILL_SEED);

  memset (half, 255, sizeof half / 2);
  layer->sources.selection = selection;
  layer->sources.has_selection = TRUE;

  for (recipe.output = FILL_OUTPUT_SELECTION; recipe.output <= FILL_OUTPUT_NONE; recipe.output++)
    {
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (FillResult) result = fill_run (task, &recipe, &layer->sources);

      g_assert_cmpuint (result->figures.area, ==,
                        recipe.output == FILL_OUTPUT_SELECTION ? 10000 : 5000);
    }
}

static void
test_a_point_off_the_frame_is_named (void)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (Layer) layer = layer_new (white, black);
  g_autoptr (GError) error = NULL;
  FillRecipe recipe = recipe_of (FILL_SEED);

  recipe.seed.more = &(FillSeed) { .point = { 5, 25 } };
  recipe.seed.n_more = 1;
  g_assert_null (fill_run (task, &recipe, &layer->sources));
  fill_task_check (task, &error);
  g_assert_nonnull (strstr (error->message, "Entry 1 of more-seeds: The point 5, 25"));
}

static void
test_each_allocation_fails (void)
{
  g_autoptr (Layer) layer = layer_new (white, black);
  g_autoptr (Layer) everything = layer_new (white, white);

  layer->sources.selection = everything->pixels;

  for (FillCommand command = FILL_SEED; command <= FILL_LASSO; command++)
    for (guint64 nth = 1; TRUE; nth++)
      {
        g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
        g_autoptr (FillResult) result = NULL;
        FillRecipe recipe = recipe_of (command);

        recipe.paint.kind = command == FILL_HOLES ? FILL_PAINT_SURROUNDING : FILL_PAINT_COLOR;
        layer->sources.has_selection = command == FILL_LASSO;
        if (command == FILL_LASSO)
          {
            recipe.objects.kind = FILL_OBJECTS_ADAPTIVE;
            recipe.find.gap = 3;
          }
        fill_task_fail_allocation (task, nth);
        if (command == FILL_CAVITIES)
          fill_run_stack (task, 1, &(const FillRecipe *) { &recipe },
                          &(const FillSources *) { &layer->sources }, NULL, &result);
        else
          result = fill_run (task, &recipe, &layer->sources);

        g_assert_true ((result == NULL) == (fill_task_get_stats (task)->allocations >= nth));
        if (result)
          break;
      }
}

/* Two discs that touch, one with a hole and a dot in it. */
static void
test_each_allocation_of_measuring_fails (void)
{
  g_autoptr (Layer) layer = layer_new (black, black);

  for (gint y = 0; y < SIDE; y++)
    for (gint x = 0; x < SIDE; x++)
      {
        gdouble left = hypot (x - 28, y - 50), right = hypot (x - 70, y - 50);

        if ((left < 23.0 && fabs (left - 5.0) > 2.0) || right < 23.0)
          fill_format_pack (rgba, x < 49 ? white : yellow,
                            layer->data + (gsize) (y * SIDE + x) * 4);
      }

  for (gint job = 0; job < 4; job++)
    for (guint64 nth = 1; TRUE; nth++)
      {
        g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
        g_autoptr (FillResult) result = NULL;
        FillRecipe recipe = recipe_of (FILL_CONTOUR);

        recipe.find.measure = recipe.find.measure_shape = recipe.find.place_numbers = TRUE;
        recipe.find.split_touching = job % 2;
        recipe.objects.diagonal = job < 3;
        recipe.objects.kind = job == 2 ? FILL_OBJECTS_LABELS : FILL_OBJECTS_AUTO;
        fill_task_fail_allocation (task, nth);
        result = fill_run (task, &recipe, &layer->sources);

        g_assert_true ((result == NULL) == (fill_task_get_stats (task)->allocations >= nth));
        if (result)
          {
            g_assert_nonnull (result->shapes);
            g_assert_nonnull (result->numbers);
            g_assert_cmpuint (result->found.n_objects, ==, job == 0 ? 1 : 2);
            break;
          }
      }
}

/* A short, soft line of any color, which runs off the top or the bottom. */
static void
draw_line_at_edge (Layer *layer, GRand *random)
{
  gdouble start = g_rand_double_range (random, 0.0, SIDE);
  gdouble slope = g_rand_double_range (random, -3.0, 3.0);
  gdouble radius = g_rand_double_range (random, 1.0, 6.0);
  guint32 ink = g_rand_int (random);

  for (gint i = 0; i < SIDE * SIDE; i++)
    {
      gint    depth = MIN (i / SIDE, SIDE - 1 - i / SIDE);
      gdouble share = CLAMP ((radius - fabs (i % SIDE - start - slope * depth)) / 2.0, 0.0, 1.0);

      for (gint c = 0; c < 3 && depth < 12; c++)
        layer->data[i * 4 + c] =
          (guint8) lround (layer->data[i * 4 + c] * (1.0 - share) + (ink >> 8 * c & 255) * share);
    }
}

/* A pixel that is further from the paper than its line's ink has a share of paper below 0. Lines
 * of many colors have such pixels in the top and bottom rows, past which nothing may be read. The
 * sanitized build is the one that sees such a read. */
static void
test_colored_lines_run_off_the_edge (void)
{
  for (guint32 seed = 0; seed < 400; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (Layer) layer = layer_new (white, white);
      g_autoptr (FillResult) result = NULL;
      FillRecipe recipe = recipe_of (FILL_SEED);

      for (gint line = 0; line < 12; line++)
        draw_line_at_edge (layer, random);

      result = fill_run (task, &recipe, &layer->sources);
      g_assert_cmpfloat (painted_at (result, layer, 0).g, ==, 0.0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/run/auto-follows-the-rim", test_auto_follows_the_rim);
  g_test_add_func ("/run/new-layer", test_a_new_layer_keeps_the_lines_visible);
  g_test_add_func ("/run/lines-elsewhere", test_lines_elsewhere_are_run_under);
  g_test_add_func ("/run/selection", test_the_selection_clips_all_but_a_selection);
  g_test_add_func ("/run/point-off-the-frame", test_a_point_off_the_frame_is_named);
  g_test_add_func ("/run/colored-lines-at-the-edge", test_colored_lines_run_off_the_edge);
  g_test_add_func ("/run/each-allocation-fails", test_each_allocation_fails);
  g_test_add_func ("/run/measuring-fails", test_each_allocation_of_measuring_fails);

  return g_test_run ();
}
