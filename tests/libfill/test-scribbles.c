/* Coloring from scribbles, on random pages. */

#include <math.h>

#include "grid.h"
#include "run/run.h"

#define WIDTH  300
#define HEIGHT 200
#define BYTES  ((gsize) WIDTH * HEIGHT * 4)

static const FillFormat rgba = { FILL_U8, 4 };
static const FillRect   whole = { 0, 0, WIDTH, HEIGHT };

typedef struct
{
  guint8 lines[BYTES], hints[BYTES];
} Page;

static FillRect
dab (guint8 *pixels, gint x, gint y, gint radius, guint32 color)
{
  FillRect box = fill_rect_intersect (whole, fill_rect_widen ((FillRect) { x, y, 1, 1 }, radius));

  for (gint row = box.y; row < box.y + box.height; row++)
    for (gint column = box.x; column < box.x + box.width; column++)
      for (gint c = 0; c < 4 && hypot (column - x, row - y) <= radius; c++)
        pixels[(row * WIDTH + column) * 4 + c] = (guint8) (color >> (24 - 8 * c));

  return box;
}

/* Broken arcs, of any width and strength. */
static Page *
page_new (GRand *random)
{
  Page *page = g_new0 (Page, 1);

  for (gint n = g_rand_int_range (random, 1, 14); n > 0; n--)
    {
      gint    x = g_rand_int_range (random, 0, WIDTH), y = g_rand_int_range (random, 0, HEIGHT);
      gint    radius = g_rand_int_range (random, 8, 120), pen = g_rand_int_range (random, 0, 4);
      gint    length = (gint) (radius * g_rand_double_range (random, 2.0, 7.0));
      guint32 ink = (guint32) g_rand_int_range (random, 60, 256);

      for (gint i = 0; i < 2 * length; i++)
        dab (page->lines, x + (gint) (radius * cos (n + 0.5 * i / radius)),
             y + (gint) (radius * sin (n + 0.5 * i / radius)), pen, ink);
    }

  return page;
}

static FillRecipe
recipe_of (FillUnmarked unmarked)
{
  return (FillRecipe) { .command = FILL_FLATS,
                        .objects = { .threshold = 128.0, .diagonal = TRUE },
                        .flats = { .spreads = TRUE, .unmarked = unmarked },
                        .paint.opacity = 100.0,
                        .output = FILL_OUTPUT_NEW_LAYER };
}

/* The flats' pixels, or NULL if the task failed. */
static guint8 *
color (FillTask *task, Page *page, const FillRecipe *recipe, FillMemory *memory, FillRect *changed)
{
  g_autoptr (FillPixels) lines =
    fill_pixels_new_for_data (WIDTH, HEIGHT, rgba, page->lines, BYTES / HEIGHT);
  g_autoptr (FillPixels) hints =
    fill_pixels_new_for_data (WIDTH, HEIGHT, rgba, page->hints, BYTES / HEIGHT);
  FillSources sources = { .frame = whole,
                          .target = lines,
                          .art = lines,
                          .art_place = whole,
                          .canvas = rgba,
                          .hints = hints,
                          .memory = memory };
  g_autoptr (FillResult) result = fill_run (task, recipe, &sources);
  guint8 *flats = result ? g_malloc (BYTES) : NULL;

  if (result)
    {
      fill_pixels_read (result->found.colors, whole, flats, BYTES / HEIGHT);
      *changed = result->changed;
    }

  return flats;
}

static void
assert_as_fresh (Page *page, const FillRecipe *recipe, const guint8 *flats)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  FillRect           changed;
  g_autofree guint8 *fresh = color (task, page, recipe, NULL, &changed);

  g_assert_cmpmem (flats, BYTES, fresh, BYTES);
}

static FillRect
scribble (Page *page, GRand *random)
{
  static const guint32 colors[] = { 0xff0000ff, 0x00c000ff, 0x2020ffff, 0xffe00090, 0 };
  guint32              paint = colors[g_rand_int_range (random, 0, G_N_ELEMENTS (colors))];
  gint x = g_rand_int_range (random, 0, WIDTH), y = g_rand_int_range (random, 0, HEIGHT);

  return dab (page->hints, x, y, g_rand_int_range (random, 1, paint ? 14 : 90), paint);
}

static void
test_incremental_equals_fresh (void)
{
  for (guint32 seed = 0; seed < (g_test_slow () ? 60 : 6); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (FillMemory) memory = fill_memory_new ();
      g_autofree Page   *page = page_new (random);
      g_autofree guint8 *before = NULL;
      FillRecipe         recipe = recipe_of (seed % 3);

      recipe.flats.ignore_tone = recipe.find.auto_gap = recipe.find.auto_min_area = seed % 2 == 1;

      for (gint stroke = 0; stroke < 12; stroke++)
        {
          g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
          FillRect changed;
          guint8  *flats;

          fill_memory_touch_hints (memory, scribble (page, random));
          recipe.find.gap = stroke < 8 ? 0 : 5;
          flats = color (task, page, &recipe, memory, &changed);
          assert_as_fresh (page, &recipe, flats);

          for (gint i = 0; i < WIDTH * HEIGHT; i++)
            {
              if (before && ! fill_rect_contains (changed, i % WIDTH, i / WIDTH))
                g_assert_cmpmem (flats + (gsize) i * 4, 4, before + (gsize) i * 4, 4);
              if (recipe.flats.unmarked != FILL_UNMARKED_EMPTY)
                g_assert_cmpuint (flats[i * 4 + 3], ==, 255);
            }

          g_free (before);
          before = flats;
        }
    }
}

static void
test_a_failed_run_spoils_no_memory (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autofree Page *page = page_new (random);
  FillRecipe       recipe = recipe_of (FILL_UNMARKED_OWN_COLOR);
  gboolean         has_failed = TRUE;

  recipe.flats.ignore_tone = recipe.find.auto_gap = recipe.find.auto_min_area = TRUE;
  for (gint stroke = 0; stroke < 6; stroke++)
    scribble (page, random);

  for (guint64 nth = 1; has_failed; nth += g_test_slow () ? 1 : 3)
    {
      g_autoptr (FillMemory) memory = fill_memory_new ();
      g_autoptr (FillTask) failing = fill_task_new (NULL, NULL);
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autofree guint8 *spoiled = NULL;
      g_autofree guint8 *flats = NULL;
      FillRect           changed;

      fill_task_fail_allocation (failing, nth);
      spoiled = color (failing, page, &recipe, memory, &changed);
      has_failed = fill_task_get_stats (failing)->allocations >= nth;
      g_assert_true ((spoiled == NULL) == has_failed);

      flats = color (task, page, &recipe, memory, &changed);
      assert_as_fresh (page, &recipe, flats);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/scribbles/incremental-equals-fresh", test_incremental_equals_fresh);
  g_test_add_func ("/scribbles/failed-run", test_a_failed_run_spoils_no_memory);

  return g_test_run ();
}
