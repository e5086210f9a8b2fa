/* Enclosing, labeling, measuring and outlining objects, against slow references. */

#include "find/find.h"
#include "grid.h"
#include "methods/methods.h"

/* Pictures on which the printed versions fail; "#" is an object. */
static const gchar *const pictures[] = {
  ".#/#.",
  ".#.#/#..#/.##.",
  "#",
  ".",
  "../.#/../#./..",
  "#.#",
  ".###./#...#/#.#.#/#...#/.###.",
  "..#/#.#/.#.",
  ".###./#...#/..#..",
  "#/./.",
  ".##./#S.#/.#.#/..#.",
  "..###./.#...#/#S.#.#/.#...#/..###.",
};

typedef void (*CheckFunc) (FillTask *task, FillBitmap *bitmap, const Grid *objects,
                           gboolean diagonal);

static void
check_enclose (FillTask *task, FillBitmap *bitmap, const Grid *objects, gboolean diagonal)
{
  static const FillMethod methods[] = { FILL_METHOD_AUTO, FILL_METHOD_CONTOUR_MARCH,
                                        FILL_METHOD_CONTOUR_LABEL, FILL_METHOD_EXTERNAL_CONTOUR };
  g_autoptr (Grid) expected = reference_enclose (objects, diagonal);
  gint n_solids, n_pieces;

  g_free (reference_label (expected, diagonal, &n_solids));
  g_free (reference_label (objects, diagonal, &n_pieces));

  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      g_autoptr (FillBitmap) solids = fill_enclose (bitmap, diagonal, methods[i]);

      assert_bitmap (task, solids, expected);
      g_assert_cmpuint (fill_count_solids (solids, diagonal), ==, n_solids);
    }

  g_assert_cmpuint (fill_count_pieces (bitmap, diagonal), ==, n_pieces);
}

static void
check_labels (FillTask *task, FillBitmap *bitmap, const Grid *objects, gboolean diagonal)
{
  g_autoptr (Grid) solids = reference_enclose (objects, diagonal);
  g_autoptr (Grid) expected = grid_new (objects->width, objects->height);
  FillContours contours = { .objects = bitmap, .diagonal = diagonal };

  for (gint side = 0; side < 4; side++)
    contours.sides[side] = fill_bitmap_new_like (bitmap);
  fill_bitmap_unref (fill_between_contours (&contours, fill_trace_labels));

  for (gint side = 0; side < 4; side++)
    {
      FOR_CELLS (objects, x, y)
        {
          FillPoint beyond = fill_step ((FillPoint) { x, y }, 2 * side);

          CELL (expected, x, y) = CELL (objects, x, y) && ! grid_get (solids, beyond.x, beyond.y);
        }

      assert_bitmap (task, contours.sides[side], expected);
      fill_bitmap_unref (contours.sides[side]);
    }
}

static gboolean
is_sampled (gint nth)
{
  return nth < 8 || nth % 997 == 0;
}

static void
check_lobes (FillTask *task, FillBitmap *bitmap, const Grid *objects, gboolean diagonal)
{
  g_autoptr (Grid) solids = reference_enclose (objects, diagonal);
  g_autoptr (Grid) background = grid_inverted (objects);
  gint n_seen = 0;

  FOR_CELLS (objects, x, y)
    if (CELL (solids, x, y) && CELL (background, x, y) && is_sampled (++n_seen))
      {
        FillObjectOptions options = { .diagonal = diagonal,
                                      .method = FILL_METHOD_EXTERNAL_CONTOUR,
                                      .which = FILL_WHICH_LOBE,
                                      .point = { x, y } };
        g_autoptr (Grid) expected = reference_flood (background, options.point, ! diagonal);
        g_auto (FillFound) found = fill_find_contour (bitmap, &options);

        assert_bitmap (task, found.region, expected);
        g_assert_cmpuint (found.count, ==, 1);
      }
}

/* Checks one object's row against that object alone, and notes it as the parent of what is in it.
 */
static void
check_object (const FillObject *object, const Grid *alone, gboolean diagonal, gint id,
              gint *innermost)
{
  g_autoptr (Grid) solid = reference_enclose (alone, diagonal);
  g_autoptr (Grid) holes = grid_new (alone->width, alone->height);
  FillRect bounds = { 0 };
  gdouble  sum_x = 0.0, sum_y = 0.0;
  guint64  perimeter = 0;
  gint     n_holes;

  g_assert_cmpint (object->parent, ==, innermost[object->first.y * alone->width + object->first.x]);

  FOR_CELLS (alone, x, y)
    if (CELL (solid, x, y))
      {
        innermost[y * alone->width + x] = id;
        bounds = fill_rect_union (bounds, (FillRect) { x, y, 1, 1 });
        perimeter += (guint64) (4 - grid_get (solid, x - 1, y) - grid_get (solid, x + 1, y) -
                                grid_get (solid, x, y - 1) - grid_get (solid, x, y + 1));
        CELL (holes, x, y) = ! CELL (alone, x, y);
        sum_x += x * CELL (alone, x, y);
        sum_y += y * CELL (alone, x, y);
      }
  g_free (reference_label (holes, ! diagonal, &n_holes));

  g_assert_cmpuint (object->area, ==, grid_count (alone));
  g_assert_cmpuint (object->filled_area, ==, grid_count (solid));
  g_assert_cmpuint (object->holes, ==, (guint64) n_holes);
  g_assert_cmpuint (object->perimeter, ==, perimeter);
  g_assert_cmpmem (&object->bounds, sizeof bounds, &bounds, sizeof bounds);
  g_assert_cmpfloat_with_epsilon (object->centroid_x, sum_x / (gdouble) object->area, 1e-9);
  g_assert_cmpfloat_with_epsilon (object->centroid_y, sum_y / (gdouble) object->area, 1e-9);
  g_assert_cmpint (object->touches_edge, ==,
                   ! bounds.x || ! bounds.y || bounds.x + bounds.width == alone->width ||
                     bounds.y + bounds.height == alone->height);
}

/* What a plain scan reports is in the list of measured objects. */
static void
check_scanned (const FillObject *object, gpointer data)
{
  const FillObject *measured = data;

  while (! fill_point_equal (measured->first, object->first))
    measured++;

  g_assert_cmpuint (object->area, ==, measured->area);
  g_assert_cmpmem (&object->bounds, sizeof (FillRect), &measured->bounds, sizeof (FillRect));
  g_assert_cmpfloat_with_epsilon (object->centroid_x, measured->centroid_x, 1e-9);
  g_assert_cmpfloat_with_epsilon (object->centroid_y, measured->centroid_y, 1e-9);
  g_assert_cmpint (object->touches_edge, ==, measured->touches_edge);
}

static void
check_measure (FillTask *task, FillBitmap *bitmap, const Grid *objects, gboolean diagonal)
{
  gint             n_expected;
  g_autofree gint *labels = reference_label (objects, diagonal, &n_expected);
  g_autofree gint *innermost = g_new0 (gint, (gsize) objects->width * (gsize) objects->height);
  g_autoptr (Grid) alone = grid_new (objects->width, objects->height);
  gsize                  n_measured;
  g_autofree FillObject *measured = fill_measure (bitmap, diagonal, &n_measured);

  g_assert_cmpuint (n_measured, ==, (gsize) n_expected);
  g_assert_cmpuint (fill_scan (bitmap, diagonal, check_scanned, measured), ==, n_measured);

  for (gint id = 1; id <= MIN (n_expected, 30); id++)
    {
      FOR_CELLS (objects, x, y)
        CELL (alone, x, y) = labels[y * objects->width + x] == id;
      check_object (&measured[id - 1], alone, diagonal, id, innermost);
    }
}

/* Flips all to the right of each vertical side: the even-odd rule. */
static void
draw_polygon (const FillPoint *corners, gsize n_corners, gpointer data)
{
  Grid *grid = data;

  for (gsize i = 0; i < n_corners; i++)
    {
      FillPoint a = corners[i];
      FillPoint b = corners[(i + 1) % n_corners];

      g_assert_true ((a.x == b.x) != (a.y == b.y));
      g_assert_true ((a.x == b.x) != (b.x == corners[(i + 2) % n_corners].x));

      for (gint y = MIN (a.y, b.y); y < MAX (a.y, b.y); y++)
        for (gint x = a.x; x < grid->width; x++)
          CELL (grid, x, y) ^= 1;
    }
}

static void
check_outline (FillTask *task, FillBitmap *bitmap, const Grid *objects, gboolean diagonal)
{
  g_autoptr (Grid) drawn = grid_new (objects->width, objects->height);

  fill_outline (bitmap, draw_polygon, drawn);
  assert_bitmap (task, bitmap, drawn);
}

static void
check_case (const Grid *objects, guint32 number, gconstpointer data)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillBitmap) bitmap = grid_to_bitmap (task, objects);

  for (gboolean diagonal = FALSE; diagonal <= TRUE; diagonal++)
    ((CheckFunc) data) (task, bitmap, objects, diagonal);
}

static void
test_all_cases (gconstpointer check)
{
  for (gsize i = 0; i < G_N_ELEMENTS (pictures); i++)
    {
      g_autoptr (Grid) objects = grid_parse (pictures[i], NULL);

      check_case (objects, 0, check);
    }

  for_each_case (check_case, 600, check);
}

/* Near the densities at which noise joins up, so that there are several large pieces to flood. */
static void
test_measure_large_noise (void)
{
  for (guint32 number = 0; number < 4; number++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (number);
      g_autoptr (Grid) objects = grid_new (530, 300);
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (FillBitmap) bitmap = NULL;
      gboolean diagonal = number % 2 == 1;

      FOR_CELLS (objects, x, y)
        CELL (objects, x, y) = g_rand_double (rand) < (diagonal ? 0.41 : 0.6);

      bitmap = grid_to_bitmap (task, objects);
      check_measure (task, bitmap, objects, diagonal);
      g_assert_cmpuint (fill_task_get_stats (task)->reads, >, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_data_func ("/contours/enclose", (gconstpointer) check_enclose, test_all_cases);
  g_test_add_data_func ("/contours/labels", (gconstpointer) check_labels, test_all_cases);
  g_test_add_data_func ("/contours/lobes", (gconstpointer) check_lobes, test_all_cases);
  g_test_add_data_func ("/contours/measure", (gconstpointer) check_measure, test_all_cases);
  g_test_add_func ("/contours/measure-large-noise", test_measure_large_noise);
  g_test_add_data_func ("/contours/outline", (gconstpointer) check_outline, test_all_cases);

  return g_test_run ();
}
