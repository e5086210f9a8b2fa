/* Closing gaps, finding leaks and growing, on shapes whose right answer is known. */

#include <math.h>

#include "find/find.h"
#include "grid.h"

static FillBitmap *
flood_with_gap (FillBitmap *open, FillPoint seed, gint width)
{
  g_auto (FillGap) gap = fill_gap_new (open, width, FALSE, FALSE);

  return fill_gap_flood (&gap, seed, FALSE, FILL_METHOD_AUTO);
}

/* A square room, turned by @angle, with a door in one wall. Cells are 1 where open. */
typedef struct
{
  gdouble angle, half_side, thickness, door;
} Room;

/* How far outside the middle of the wall a pixel is, and how far along it from the door. */
static gdouble
beyond_wall (const Room *room, const Grid *grid, gint x, gint y, gdouble *from_door)
{
  gdouble dx = x - grid->width / 2.0 + 0.3, dy = y - grid->height / 2.0 + 0.1;
  gdouble u = dx * cos (room->angle) + dy * sin (room->angle);
  gdouble v = dy * cos (room->angle) - dx * sin (room->angle);

  *from_door = u > 0.0 ? fabs (v) - room->door / 2.0 : (gdouble) INFINITY;

  return MAX (fabs (u), fabs (v)) - room->half_side;
}

/* The door's width: the distance between the centers of its two posts, less one. */
static gdouble
draw_room (const Room *room, Grid *open)
{
  g_autoptr (GArray) posts = g_array_new (FALSE, FALSE, sizeof (FillPoint));
  gdouble narrowest = INFINITY;

  FOR_CELLS (open, x, y)
    {
      gdouble  from_door;
      gboolean wall = fabs (beyond_wall (room, open, x, y, &from_door)) <= room->thickness / 2.0;

      CELL (open, x, y) = ! wall || from_door < 0.0;
      if (! CELL (open, x, y) && from_door < 4.0)
        g_array_append_val (posts, ((FillPoint) { x, y }));
    }

  for (guint i = 0; i < posts->len * posts->len; i++)
    {
      FillPoint a = g_array_index (posts, FillPoint, i / posts->len);
      FillPoint b = g_array_index (posts, FillPoint, i % posts->len);

      if ((b.y - a.y) * cos (room->angle) - (b.x - a.x) * sin (room->angle) >= room->door)
        narrowest = MIN (narrowest, hypot (a.x - b.x, a.y - b.y) - 1.0);
    }

  return narrowest;
}

static void
test_rooms_at_any_angle (void)
{
  for (guint32 number = 0; number < (g_test_quick () ? 30 : 300); number++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (number);
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (Grid) open = grid_new (330, 330);
      g_autoptr (FillBitmap) bitmap = NULL;
      g_autoptr (FillBitmap) held = NULL;
      Room      room = { .angle = number % 8 ? g_rand_double_range (rand, 0.0, 2 * G_PI) : 0.0,
                         .half_side = 60.0,
                         .thickness = 1.5 + number % 3 };
      FillPoint seed = { 165, 165 }, leak;
      gint      width, leak_gap;

      room.door = g_rand_double_range (rand, 4.0, number % 2 ? 12.0 : 60.0);
      width = (gint) ceil (draw_room (&room, open));
      g_test_message ("room %u, door %d", number, width);
      bitmap = grid_to_bitmap (task, open);
      held = flood_with_gap (bitmap, seed, width);

      FOR_CELLS (open, x, y)
        {
          gdouble from_door;
          gdouble beyond = beyond_wall (&room, open, x, y, &from_door);
          gdouble slack = room.thickness / 2.0 + (from_door < 1.0 ? 2.0 + width / 8.0 : 0.0);

          if (fabs (beyond) > slack)
            g_assert_cmpint (fill_bitmap_get (held, x, y), ==, beyond < 0.0);
        }

      leak_gap = fill_find_leak (bitmap, seed, NULL, FALSE, 0, &leak);
      g_assert_cmpint (leak_gap, <=, width);
      g_assert_cmpint (leak_gap, >=, width - 2);
      g_assert_cmpfloat (
        hypot (leak.x - 165 - 60.0 * cos (room.angle), leak.y - 165 - 60.0 * sin (room.angle)), <,
        4.0 + width / 4.0);
    }
}

/* A closed shape is filled exactly as with no gap, from a seed anywhere. */
static void
test_tips_are_reached (void)
{
  for (guint32 number = 0; number < (g_test_quick () ? 30 : 300); number++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (number);
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (Grid) open = grid_new (200, 200);
      g_autoptr (Grid) expected = NULL;
      g_autoptr (FillBitmap) bitmap = NULL;
      gdouble angle = g_rand_double_range (rand, 0.0, 2 * G_PI);
      gdouble slope = g_rand_double_range (rand, 0.04, 0.25);

      FOR_CELLS (open, x, y)
        {
          gdouble along = (x - 100) * cos (angle) + (y - 100) * sin (angle) + 80.0;

          CELL (open, x, y) = along < 160.0 && fabs ((y - 100) * cos (angle) -
                                                     (x - 100) * sin (angle)) < along * slope;
        }
      bitmap = grid_to_bitmap (task, open);
      expected = reference_flood (open, (FillPoint) { 100, 100 }, FALSE);
      g_test_message ("wedge %u", number);

      for (gint along = -20; along <= 70; along += 45)
        {
          FillPoint seed = { (gint) lround (100 + along * cos (angle)),
                             (gint) lround (100 + along * sin (angle)) };
          g_autoptr (FillBitmap) region = flood_with_gap (bitmap, seed, 1 + (gint) number % 24);

          assert_bitmap (task, region, expected);
        }
    }
}

static void
check_within_plain_fill (const Grid *open, guint32 number, gconstpointer data)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillBitmap) bitmap = grid_to_bitmap (task, open);
  FillPoint seed = { (gint) (number % (guint) open->width),
                     (gint) (number / 7 % (guint) open->height) };
  g_autoptr (FillBitmap) region = flood_with_gap (bitmap, seed, 1 + (gint) (number % 9));
  g_autoptr (Grid) plain = reference_flood (open, seed, FALSE);

  g_assert_cmpint (fill_bitmap_get (region, seed.x, seed.y), ==, CELL (open, seed.x, seed.y));
  FOR_CELLS (open, x, y)
    g_assert_cmpint (fill_bitmap_get (region, x, y), <=, CELL (plain, x, y));
}

static void
test_within_plain_fill (void)
{
  for_each_case (check_within_plain_fill, 300, NULL);
}

static void
test_grow_by_a_disc (void)
{
  static const gint radii[] = { 0, 1, -1, 2, -3, 7, -9, 70, -66 };

  for (guint32 number = 0; number < (g_test_quick () ? 18 : 108); number++)
    {
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (Grid) grid = grid_random (number * 5 + 3);
      g_autoptr (Grid) expected = grid_new (grid->width, grid->height);
      g_autoptr (FillBitmap) bitmap = grid_to_bitmap (task, grid);
      gint radius = radii[number % G_N_ELEMENTS (radii)];
      g_autoptr (FillBitmap) grown = fill_grow (bitmap, radius);
      gboolean sought = radius >= 0;

      FOR_CELLS (grid, x, y)
        {
          gboolean near = FALSE;

          for (gint v = MAX (y - ABS (radius), 0);
               v <= MIN (y + ABS (radius), grid->height - 1) && ! near; v++)
            for (gint u = MAX (x - ABS (radius), 0);
                 u <= MIN (x + ABS (radius), grid->width - 1) && ! near; u++)
              near = CELL (grid, u, v) == sought &&
                     (u - x) * (u - x) + (v - y) * (v - y) <= radius * radius;
          CELL (expected, x, y) = near == sought;
        }

      assert_bitmap (task, grown, expected);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/gap/rooms-at-any-angle", test_rooms_at_any_angle);
  g_test_add_func ("/gap/tips-are-reached", test_tips_are_reached);
  g_test_add_func ("/gap/within-plain-fill", test_within_plain_fill);
  g_test_add_func ("/grow/by-a-disc", test_grow_by_a_disc);

  return g_test_run ();
}
