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

/* The wall has a break, so the page has two regions only if the automatic gap closes it. */
static void
test_a_failed_run_is_not_remembered (void)
{
  g_autofree Page *page = g_new0 (Page, 1);
  FillRecipe       recipe = recipe_of (FILL_UNMARKED_OWN_COLOR);
  gboolean         has_failed = TRUE;

  recipe.find.auto_gap = TRUE;
  for (gint y = 0; y < HEIGHT; y++)
    if (ABS (y - HEIGHT / 2) > 3)
      dab (page->lines, WIDTH / 2, y, 1, 0xff);

  for (guint64 nth = 1; has_failed; nth++)
    {
      g_autoptr (FillMemory) memory = fill_memory_new ();
      g_autoptr (FillTask) failing = fill_task_new (NULL, NULL);
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autofree guint8 *flats = NULL;
      FillRect           changed = { 0 };

      fill_task_fail_allocation (failing, nth);
      g_free (color (failing, page, &recipe, memory, &changed));
      has_failed = ! fill_task_check (failing, NULL);

      flats = color (task, page, &recipe, memory, &changed);
      g_assert_cmpint (memcmp (flats, flats + BYTES - 4, 4), !=, 0);
      /* Nobody saw the failed run, so all of the next one is new. */
      g_assert_cmpint (changed.width, ==, has_failed ? WIDTH : 0);
      g_assert_cmpint (changed.height, ==, has_failed ? HEIGHT : 0);
    }
}

static FillResult *
run_on (FillTask *task, const FillRecipe *recipe, FillPixels *lines, FillPixels *hints,
        FillRect frame)
{
  return fill_run (task, recipe,
                   &(FillSources) { .frame = frame,
                                    .target = lines,
                                    .art = lines,
                                    .art_place = frame,
                                    .canvas = rgba,
                                    .hints = hints });
}

#define N_ROOMS  3
#define N_PAINTS 6

static guint32
get_paint (gint number)
{
  return 0xff | (guint32) (number + 1) << (8 + 8 * (number % 3));
}

/* Counts the scribbled pixels of each room one by one, and checks that no color has more than the
 * one that the room gets. */
static void
assert_the_most_votes_win (Page *page)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  FillRecipe         recipe = recipe_of (FILL_UNMARKED_OWN_COLOR);
  g_autofree guint8 *flats = NULL;
  FillRect           changed;
  gint               votes[N_ROOMS][N_PAINTS] = { { 0 } }, won[N_ROOMS] = { 0 };

  recipe.flats.spreads = FALSE;
  for (gint i = 0; i < WIDTH * HEIGHT; i++)
    page->lines[i * 4 + 3] = i % (WIDTH / N_ROOMS) == 0 && i % WIDTH > 0 ? 255 : 0;
  flats = color (task, page, &recipe, NULL, &changed);

  for (gint i = 0; i < WIDTH * HEIGHT; i++)
    for (gint paint = 0; paint < N_PAINTS && ! page->lines[i * 4 + 3]; paint++)
      {
        guint32 bytes = GUINT32_TO_BE (get_paint (paint));
        gint    room = i % WIDTH / (WIDTH / N_ROOMS);

        if (memcmp (page->hints + (gsize) i * 4, &bytes, 4) != 0)
          continue;
        votes[room][paint]++;
        won[room] += memcmp (flats + (gsize) i * 4, &bytes, 4) == 0;
      }

  for (gint room = 0; room < N_ROOMS; room++)
    for (gint paint = 0; paint < N_PAINTS; paint++)
      g_assert_cmpint (won[room], >=, votes[room][paint]);
}

static void
test_the_most_votes_win (void)
{
  g_autofree Page *stripes = g_new0 (Page, 1);

  /* 400, 350 and 250 pixels, so that no color has half of them. */
  for (gint i = 0; i < 1000; i++)
    dab (stripes->hints, 5 + i % 50, 5 + i / 50, 0, get_paint ((i >= 400) + (i >= 750)));
  assert_the_most_votes_win (stripes);

  for (guint32 seed = 0; seed < (g_test_slow () ? 60 : 6); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autofree Page *page = g_new0 (Page, 1);

      for (gint n = 0; n < 40; n++)
        {
          gint x = g_rand_int_range (random, 0, WIDTH), y = g_rand_int_range (random, 0, HEIGHT);
          gint radius = g_rand_int_range (random, 0, 15);

          dab (page->hints, x, y, radius, get_paint (g_rand_int_range (random, 0, N_PAINTS)));
        }
      assert_the_most_votes_win (page);
    }
}

#define LARGE 1600
/* The colors meet here, which is not where two blocks do. */
#define MIDDLE 816

static void
read_nothing (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  memset (pixels, 0, stride * (gsize) rect.height);
}

/* How far a point lies from the border between two scribbles: below 0 on the side of the red one.
 */
typedef gdouble (*Side) (gint x, gint y);

static gdouble
left_and_right (gint x, gint y)
{
  return x - MIDDLE;
}

static gdouble
above_and_below (gint x, gint y)
{
  return y - MIDDLE;
}

/* Two scribbles, 48 pixels wide and 1,200 apart, along the whole page. */
static void
read_long_scribbles (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  read_nothing (rect, pixels, stride, NULL);
  for (gint y = 0; y < rect.height; y++)
    for (gint x = 0; x < rect.width; x++)
      {
        gdouble side = (*(Side *) data) (rect.x + x, rect.y + y);
        guint8 *pixel = pixels + (gsize) y * stride + (gsize) x * 4;

        if (fabs (side) >= 600.0 && fabs (side) < 648.0)
          pixel[side < 0.0 ? 0 : 2] = pixel[3] = 255;
      }
}

static void
test_long_scribbles_meet_halfway (void)
{
  Side sides[] = { left_and_right, above_and_below };

  for (gsize i = 0; i < G_N_ELEMENTS (sides); i++)
    {
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (FillPixels) lines =
        fill_pixels_new (LARGE, LARGE, rgba, 0, read_nothing, NULL, NULL);
      g_autoptr (FillPixels) hints =
        fill_pixels_new (LARGE, LARGE, rgba, 0, read_long_scribbles, &sides[i], NULL);
      FillRecipe recipe = recipe_of (FILL_UNMARKED_NEAREST);
      g_autoptr (FillResult) result =
        run_on (task, &recipe, lines, hints, (FillRect) { 0, 0, LARGE, LARGE });
      g_autofree guint8 *flats = g_malloc ((gsize) LARGE * LARGE * 4);
      gint               n_wrong = 0;

      fill_pixels_read (result->found.colors, (FillRect) { 0, 0, LARGE, LARGE }, flats,
                        (gsize) LARGE * 4);
      for (gint at = 0; at < LARGE * LARGE; at++)
        {
          gdouble side = sides[i](at % LARGE, at / LARGE);

          /* A scribble's shape is kept in squares of 8 pixels, which moves the border a little. */
          n_wrong += fabs (side) > 4.0 && flats[at * 4 + (side < 0.0 ? 0 : 2)] != 255;
        }
      g_assert_cmpint (n_wrong, ==, 0);
    }
}

/* At the middle of a ring of scribbles, all of them are about equally near. */
static void
read_ring (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  read_nothing (rect, pixels, stride, NULL);
  for (gint y = 0; y < rect.height; y++)
    for (gint x = 0; x < rect.width; x++)
      {
        gdouble across = left_and_right (rect.x + x, 0), down = above_and_below (0, rect.y + y);
        guint8 *pixel = pixels + (gsize) y * stride + (gsize) x * 4;

        if (fabs (hypot (across, down) - 624.0) < 24.0)
          pixel[down < 0.0 ? 0 : 2] = pixel[3] = 255;
      }
}

static void
test_the_halves_of_a_ring_meet_in_its_middle (void)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) lines = fill_pixels_new (LARGE, LARGE, rgba, 0, read_nothing, NULL, NULL);
  g_autoptr (FillPixels) hints = fill_pixels_new (LARGE, LARGE, rgba, 0, read_ring, NULL, NULL);
  FillRecipe recipe = recipe_of (FILL_UNMARKED_NEAREST);
  g_autoptr (FillResult) result =
    run_on (task, &recipe, lines, hints, (FillRect) { 0, 0, LARGE, LARGE });

  for (gint y = MIDDLE - 32; y < MIDDLE + 32; y++)
    for (gint x = MIDDLE - 32; x < MIDDLE + 32 && ABS (y - MIDDLE) > 16; x++)
      g_assert_cmpfloat (fill_pixels_get_color (result->found.colors, x, y).r, ==, y < MIDDLE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/scribbles/incremental-equals-fresh", test_incremental_equals_fresh);
  g_test_add_func ("/scribbles/failed-run", test_a_failed_run_spoils_no_memory);
  g_test_add_func ("/scribbles/failed-run-is-not-remembered", test_a_failed_run_is_not_remembered);
  g_test_add_func ("/scribbles/most-votes-win", test_the_most_votes_win);
  g_test_add_func ("/scribbles/long-ones-meet-halfway", test_long_scribbles_meet_halfway);
  g_test_add_func ("/scribbles/halves-of-a-ring", test_the_halves_of_a_ring_meet_in_its_middle);

  return g_test_run ();
}
