/* Every seed-fill method against breadth-first search, and the property that each is known for. */

#include "grid.h"

static const gchar *const method_names[] = { "auto",          "two-stack",   "span",
                                             "span-combined", "pixel-stack", "pixel-queue",
                                             "span-graph",    "walk",        "contour-march" };

/* Pictures on which the printed versions fail; "#" is a wall. */
static const gchar *const pictures[] = {
  "S./#.",
  "S../#..",
  ".#S",
  "S../.#.",
  "S../.#./...",
  "...#./....#/.S#../#..../...#.",
  ".#..../#...#./..#.../..S#../.#...#/....#.",
  "....../.#..../....../.#..#./...S../#....#/....../.#..../......",
};

static guint64
count_spans (const Grid *region)
{
  guint64 spans = 0;

  FOR_CELLS (region, x, y)
    spans += CELL (region, x, y) && ! grid_get (region, x - 1, y);

  return spans;
}

static guint64
count_cavities (const Grid *region, gboolean diagonal)
{
  g_autoptr (Grid) holes = reference_enclose (region, diagonal);
  gint n_holes;

  FOR_CELLS (region, x, y)
    CELL (holes, x, y) &= ! CELL (region, x, y);
  g_free (reference_label (holes, ! diagonal, &n_holes));

  return (guint64) n_holes;
}

static FillStats
check_flood (const Grid *open, FillPoint seed, gboolean diagonal, FillMethod method)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillBitmap) bitmap = grid_to_bitmap (task, open);
  g_autoptr (FillBitmap) region = fill_flood (bitmap, seed, diagonal, method);
  g_autoptr (Grid) expected = reference_flood (open, seed, diagonal);
  const FillStats *stats = fill_task_get_stats (task);

  assert_bitmap (task, region, expected);

  if (method == FILL_METHOD_TWO_STACK || method == FILL_METHOD_SPAN_GRAPH)
    g_assert_cmpuint (stats->rereads, ==, 0);
  if (method == FILL_METHOD_SPAN_GRAPH)
    g_assert_cmpuint (stats->reads, <=, (guint64) open->width * (guint64) open->height);
  if (method == FILL_METHOD_WALK)
    g_assert_cmpuint (stats->peak_list, ==, 0);
  if (method == FILL_METHOD_CONTOUR_MARCH)
    {
      g_assert_cmpuint (stats->spans, ==, count_spans (expected));
      g_assert_cmpuint (stats->cavities, ==, count_cavities (expected, diagonal));
    }

  return *stats;
}

static void
check_both_ways (const Grid *open, FillPoint seed, FillMethod method)
{
  check_flood (open, seed, FALSE, method);
  if (method != FILL_METHOD_WALK)
    check_flood (open, seed, TRUE, method);
}

static void
check_case (const Grid *open, guint32 number, gconstpointer data)
{
  FillMethod method = (FillMethod) GPOINTER_TO_INT (data);
  guint32    size = (guint32) (open->width * open->height);
  guint32    first = number * 2654435761u % size;
  guint32    wanted = size <= 16 && ! g_test_quick () ? size : 2;

  if (method == FILL_METHOD_WALK && size > 65 * 65)
    return;

  for (guint32 i = 0; i < size && wanted > 0; i++)
    {
      gint at = (gint) ((first + i * 1009) % size);

      if (open->cells[at] || i == 0)
        {
          check_both_ways (open, (FillPoint) { at % open->width, at / open->width }, method);
          wanted--;
        }
    }
}

static void
test_method (gconstpointer data)
{
  for (gsize i = 0; i < G_N_ELEMENTS (pictures); i++)
    {
      FillPoint seed;
      g_autoptr (Grid) walls = grid_parse (pictures[i], &seed);
      g_autoptr (Grid) open = grid_inverted (walls);

      check_both_ways (open, seed, (FillMethod) GPOINTER_TO_INT (data));
    }

  for_each_case (check_case, 600, data);
}

/* REGION_FILL_WALKS sets the number of bitmaps, for a run over millions. */
static void
test_walk_among_holes (void)
{
  const gchar *wanted = g_getenv ("REGION_FILL_WALKS");
  guint64 n_cases = wanted ? g_ascii_strtoull (wanted, NULL, 10) : g_test_quick () ? 5000 : 100000;
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint64 i = 0; i < n_cases; i++)
    {
      gint width = g_rand_int_range (rand, 5, 17);
      g_autoptr (Grid) open = grid_new (width, g_rand_int_range (rand, 5, 17));
      gdouble   walls = g_rand_double_range (rand, 0.05, 0.35);
      FillPoint seed = { .x = g_rand_int_range (rand, 0, width) };

      seed.y = g_rand_int_range (rand, 0, open->height);
      FOR_CELLS (open, x, y)
        CELL (open, x, y) = g_rand_double (rand) > walls || (x == seed.x && y == seed.y);

      check_flood (open, seed, FALSE, FILL_METHOD_WALK);
    }
}

static void
test_costs_on_a_blank (void)
{
  g_autoptr (Grid) none = grid_new (128, 128);
  g_autoptr (Grid) open = grid_inverted (none);
  const guint64 area = grid_count (open);
  FillStats     stats[G_N_ELEMENTS (method_names)];

  for (gsize method = 0; method < G_N_ELEMENTS (stats); method++)
    stats[method] = check_flood (open, (FillPoint) { 64, 64 }, FALSE, (FillMethod) method);

  g_assert_cmpuint (stats[FILL_METHOD_PIXEL_STACK].reads, ==, 4 * area);
  g_assert_cmpuint (stats[FILL_METHOD_PIXEL_STACK].peak_list, >, area / 4 * sizeof (FillPoint));
  g_assert_cmpuint (stats[FILL_METHOD_PIXEL_QUEUE].peak_list, <=, sizeof (FillPoint) * 4 * 128);
  g_assert_cmpfloat_with_epsilon ((gdouble) stats[FILL_METHOD_SPAN].reads / (gdouble) area, 3.0,
                                  0.1);
  g_assert_cmpfloat_with_epsilon ((gdouble) stats[FILL_METHOD_SPAN_COMBINED].reads / (gdouble) area,
                                  1.0, 0.1);
  g_assert_cmpuint (stats[FILL_METHOD_AUTO].reads, <, area / 64);
}

/* The region's directory, its two rows and its four tiles, and nothing else. */
static void
test_walk_allocates_only_the_region (void)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (Grid) open = grid_new (100, 100);
  g_autoptr (FillBitmap) bitmap = NULL;
  guint64 before;

  FOR_CELLS (open, x, y)
    CELL (open, x, y) = x % 7 != 3 || y % 5 != 2;
  bitmap = grid_to_bitmap (task, open);
  before = fill_task_get_stats (task)->allocations;

  fill_bitmap_unref (fill_flood (bitmap, (FillPoint) { 0, 0 }, FALSE, FILL_METHOD_WALK));
  g_assert_cmpuint (fill_task_get_stats (task)->allocations - before, ==, 1 + 2 + 4);
}

static void
test_walk_refuses_diagonals (void)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillBitmap) open = fill_bitmap_new (task, 3, 3);
  g_autoptr (GError) error = NULL;

  fill_bitmap_unref (fill_flood (open, (FillPoint) { 1, 1 }, TRUE, FILL_METHOD_WALK));
  fill_task_check (task, &error);
  g_assert_error (error, FILL_ERROR, FILL_ERROR_INPUT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  for (gsize method = 0; method < G_N_ELEMENTS (method_names); method++)
    {
      g_autofree gchar *path = g_strconcat ("/flood/", method_names[method], NULL);

      g_test_add_data_func (path, GSIZE_TO_POINTER (method), test_method);
    }

  g_test_add_func ("/flood/costs-on-a-blank", test_costs_on_a_blank);
  g_test_add_func ("/walk/among-holes", test_walk_among_holes);
  g_test_add_func ("/walk/allocates-only-the-region", test_walk_allocates_only_the_region);
  g_test_add_func ("/walk/refuses-diagonals", test_walk_refuses_diagonals);

  return g_test_run ();
}
