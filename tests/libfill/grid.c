#include "grid.h"

Grid *
grid_new (gint width, gint height)
{
  Grid *grid = g_malloc0 (sizeof *grid + (gsize) width * (gsize) height);

  grid->width = width;
  grid->height = height;

  return grid;
}

Grid *
grid_parse (const gchar *picture, FillPoint *seed)
{
  g_auto (GStrv) rows = g_strsplit (picture, "/", -1);
  Grid *grid = grid_new ((gint) strlen (rows[0]), (gint) g_strv_length (rows));

  FOR_CELLS (grid, x, y)
    {
      CELL (grid, x, y) = rows[y][x] == '#';
      if (rows[y][x] == 'S' && seed)
        *seed = (FillPoint) { x, y };
    }

  return grid;
}

static gint
random_side (GRand *rand)
{
  static const gint sides[] = { 1, 2, 7, 12, 33, 63, 64, 65, 127, 128, 129, 191, 200 };

  return sides[g_rand_int_range (rand, 0, G_N_ELEMENTS (sides))];
}

static void
draw_discs (Grid *grid, GRand *rand, gboolean flip)
{
  for (gint i = g_rand_int_range (rand, 1, 14); i > 0; i--)
    {
      gint cx = g_rand_int_range (rand, 0, grid->width);
      gint cy = g_rand_int_range (rand, 0, grid->height);
      gint radius = g_rand_int_range (rand, 1, flip ? 40 : 110);

      FOR_CELLS (grid, x, y)
        if ((x - cx) * (x - cx) + (y - cy) * (y - cy) <= radius * radius)
          CELL (grid, x, y) = flip ? ! CELL (grid, x, y) : i % 2 == 1;
    }
}

static gboolean
on_spiral (const Grid *grid, gint x, gint y)
{
  gint ring = MIN (MIN (x, grid->width - 1 - x), MIN (y, grid->height - 1 - y));

  return (ring % 2 == 0) != (x == ring && y == ring + 1);
}

Grid *
grid_random (guint32 number)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (number);
  gint    width = random_side (rand);
  Grid   *grid = grid_new (width, random_side (rand));
  gdouble density = g_rand_double_range (rand, 0.2, 0.9);

  switch (number % 6)
    {
    case 0:
    case 1:
      FOR_CELLS (grid, x, y)
        CELL (grid, x, y) = g_rand_double (rand) < density;
      break;
    case 2:
    case 3:
      draw_discs (grid, rand, number % 6 == 2);
      break;
    case 4:
      FOR_CELLS (grid, x, y)
        CELL (grid, x, y) = on_spiral (grid, x, y) != (density < 0.5);
      break;
    default:
      /* A maze: each room opens to the east or to the south. */
      FOR_CELLS (grid, x, y)
        if (x % 2 == 0 && y % 2 == 0)
          {
            gboolean east = g_rand_double (rand) < density;

            CELL (grid, x, y) = 1;
            CELL (grid, MIN (x + east, grid->width - 1), MIN (y + ! east, grid->height - 1)) = 1;
          }
    }

  return grid;
}

Grid *
grid_inverted (const Grid *grid)
{
  Grid *inverse = grid_new (grid->width, grid->height);

  FOR_CELLS (grid, x, y)
    CELL (inverse, x, y) = ! CELL (grid, x, y);

  return inverse;
}

gboolean
grid_get (const Grid *grid, gint x, gint y)
{
  return x >= 0 && y >= 0 && x < grid->width && y < grid->height && CELL (grid, x, y);
}

guint64
grid_count (const Grid *grid)
{
  guint64 count = 0;

  FOR_CELLS (grid, x, y)
    count += CELL (grid, x, y);

  return count;
}

FillBitmap *
grid_to_bitmap (FillTask *task, const Grid *grid)
{
  g_autoptr (FillBitmap) bitmap = fill_bitmap_new (task, grid->width, grid->height);

  FOR_CELLS (grid, x, y)
    if (CELL (grid, x, y))
      fill_bitmap_set (bitmap, x, y);

  /* A copy shares its uniform tiles, as a matched bitmap does. */
  return fill_bitmap_copy (bitmap);
}

void
assert_bitmap (FillTask *task, FillBitmap *bitmap, const Grid *expected)
{
  g_autoptr (GError) error = NULL;

  FOR_CELLS (expected, x, y)
    if (fill_bitmap_get (bitmap, x, y) != CELL (expected, x, y))
      g_error ("pixel %d,%d of %dx%d should be %d", x, y, expected->width, expected->height,
               CELL (expected, x, y));

  g_assert_cmpuint (fill_bitmap_count (bitmap), ==, grid_count (expected));
  fill_task_check (task, &error);
  g_assert_no_error (error);
}

gint *
reference_label (const Grid *grid, gboolean diagonal, gint *n_pieces)
{
  gsize                 size = (gsize) grid->width * (gsize) grid->height;
  gint                 *labels = g_new0 (gint, size);
  g_autofree FillPoint *queue = g_new (FillPoint, size);

  *n_pieces = 0;

  FOR_CELLS (grid, x, y)
    if (CELL (grid, x, y) && ! labels[y * grid->width + x])
      {
        gsize length = 1;

        queue[0] = (FillPoint) { x, y };
        labels[y * grid->width + x] = ++*n_pieces;

        for (gsize head = 0; head < length; head++)
          for (gint i = 0; i < 9; i++)
            {
              FillPoint next = { queue[head].x + i % 3 - 1, queue[head].y + i / 3 - 1 };

              if ((diagonal || i % 2) && grid_get (grid, next.x, next.y) &&
                  ! labels[next.y * grid->width + next.x])
                {
                  labels[next.y * grid->width + next.x] = *n_pieces;
                  queue[length++] = next;
                }
            }
      }

  return labels;
}

Grid *
reference_flood (const Grid *open, FillPoint seed, gboolean diagonal)
{
  gint             n_pieces;
  g_autofree gint *labels = reference_label (open, diagonal, &n_pieces);
  Grid            *region = grid_new (open->width, open->height);

  FOR_CELLS (open, x, y)
    CELL (region, x, y) =
      CELL (open, x, y) && labels[y * open->width + x] == labels[seed.y * open->width + seed.x];

  return region;
}

Grid *
reference_enclose (const Grid *objects, gboolean diagonal)
{
  g_autoptr (Grid) framed = grid_new (objects->width + 2, objects->height + 2);
  g_autoptr (Grid) exterior = NULL;
  Grid *solids = grid_new (objects->width, objects->height);

  FOR_CELLS (framed, x, y)
    CELL (framed, x, y) = ! grid_get (objects, x - 1, y - 1);

  exterior = reference_flood (framed, (FillPoint) { 0, 0 }, ! diagonal);

  FOR_CELLS (solids, x, y)
    CELL (solids, x, y) = ! CELL (exterior, x + 1, y + 1);

  return solids;
}

void
for_each_case (CaseFunc func, guint32 n_random, gconstpointer data)
{
  guint32 stride = g_test_quick () ? 7 : 1;

  for (gint size = 0; size < 16; size++)
    {
      g_autoptr (Grid) grid = grid_new (1 + size % 4, 1 + size / 4);

      for (guint32 bits = 0; bits < 1u << (grid->width * grid->height); bits += stride)
        {
          FOR_CELLS (grid, x, y)
            CELL (grid, x, y) = bits >> (y * grid->width + x) & 1;
          func (grid, bits, data);
        }
    }

  for (guint32 number = 0; number < n_random; number += stride)
    {
      g_autoptr (Grid) grid = grid_random (number);

      g_test_message ("random case %u", number);
      func (grid, number, data);
    }
}
