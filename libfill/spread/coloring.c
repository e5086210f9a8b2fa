/* From the colors of cells to pixels. */

#include "spread/coloring.h"
#include "pixels/format.h"

/* A shared cell is worked out in squares of this side, from the few spots that can win there. If
 * those are more than MAX_WINNERS, all of the cell's spots are tried, which is only slower. */
#define SQUARE      32
#define MAX_WINNERS 256
#define MAX_PROBES  8

void
fill_coloring_unref (FillColoring *coloring)
{
  if (! g_atomic_ref_count_dec (&coloring->references))
    return;

  fill_cells_unref (coloring->cells);
  g_free (coloring->colors);
  g_free (coloring->of_cell);
  g_free (coloring->spots);
  g_free (coloring);
}

guint64
fill_coloring_count (const FillColoring *coloring)
{
  return coloring->count;
}

static gboolean
have_one_color (const FillColoring *a, guint in_a, const FillColoring *b, guint in_b)
{
  return a->bpp == b->bpp &&
         fill_pixel_equal (a->colors + in_a * a->bpp, b->colors + in_b * b->bpp, a->bpp);
}

FillRect
fill_coloring_compare (const FillColoring *a, const FillColoring *b)
{
  FillRect changed = { 0 };

  for (guint cell = 1; cell < a->cells->n_cells; cell++)
    {
      FillCellColor one = a->of_cell[cell], other = b->of_cell[cell];
      gboolean      is_same =
        one.n_spots == other.n_spots && have_one_color (a, one.index, b, other.index);

      for (guint i = 0; i < one.n_spots && is_same; i++)
        is_same =
          memcmp (&a->spots[one.first + i].middle, &b->spots[other.first + i].middle,
                  sizeof (FillPoint)) == 0 &&
          a->spots[one.first + i].radius == b->spots[other.first + i].radius &&
          a->spots[one.first + i].top == b->spots[other.first + i].top &&
          have_one_color (a, a->spots[one.first + i].index, b, b->spots[other.first + i].index);

      if (! is_same)
        changed = fill_rect_union (changed, a->cells->cells[cell].bounds);
    }

  return changed;
}

typedef struct
{
  guint           cell;
  const FillSpot *spots; /* @few, or the cell's own */
  gsize           n_spots;
  FillSpot        few[MAX_WINNERS];
} Winners;

/* Whether @spot reaches the square round @middle, and is nearer than @rival to one of its corners.
 * If it is not, then it is nearer to none of its pixels. @rival may be NULL. */
static gboolean
can_win (const FillSpot *spot, const FillSpot *rival, gint64 rival_distance2, FillPoint middle)
{
  gint64 x = spot->middle.x - middle.x, y = spot->middle.y - middle.y;
  gint64 reach = (gint64) spot->radius + SQUARE;

  if (rival &&
      x * x + y * y - rival_distance2 >= (gint64) SQUARE * (ABS (spot->middle.x - rival->middle.x) +
                                                            ABS (spot->middle.y - rival->middle.y)))
    return FALSE;

  return x * x + y * y <= reach * reach;
}

static void
find_winners (const FillColoring *coloring, guint cell, FillRect square, Winners *winners)
{
  const FillCellColor *own = &coloring->of_cell[cell];
  const FillSpot      *spots = coloring->spots + own->first;
  FillPoint            middle = { square.x + SQUARE / 2, square.y + SQUARE / 2 };
  gint64               distance2;
  const FillSpot      *nearest = fill_nearest_spot (spots, own->n_sharing, middle, 0, &distance2);
  gboolean             is_mixed = FALSE;
  gsize                count = 0;

  if (nearest)
    winners->few[count++] = *nearest;

  for (const FillSpot *spot = spots; spot < spots + own->n_spots; spot++)
    if (can_win (spot, nearest, distance2, middle))
      {
        if (count++ < MAX_WINNERS)
          winners->few[count - 1] = *spot;
        is_mixed |= ! nearest || spot->index != nearest->index;
      }

  if (! is_mixed)
    count = nearest ? 1 : 0;

  winners->cell = cell;
  winners->spots = count > MAX_WINNERS ? spots : winners->few;
  winners->n_spots = count > MAX_WINNERS ? own->n_spots : count;
}

/* Whether the straight line from @nook to @point never rises above the nook's top. This keeps a
 * nook's color from appearing as an island on the far side of the open space. */
static gboolean
is_in_sight (const FillCells *cells, const FillSpot *nook, FillPoint point)
{
  FillPoint way = { point.x - nook->middle.x, point.y - nook->middle.y };
  gint      n_probes = MIN (MAX (ABS (way.x), ABS (way.y)) / 2, MAX_PROBES);

  for (gint i = 1; i < n_probes; i++)
    if (fill_entry_height (fill_cells_at (cells, nook->middle.x + way.x * i / n_probes,
                                          nook->middle.y + way.y * i / n_probes)) > nook->top)
      return FALSE;

  return TRUE;
}

/* Most squares lie in one cell of one color. If this one does, fills it and returns TRUE. */
static gboolean
read_plain_square (const FillColoring *coloring, FillRect square, guint8 *pixels, gsize stride)
{
  FillEntry            first = fill_cells_at (coloring->cells, square.x, square.y), differences = 0;
  const FillCellColor *own = &coloring->of_cell[fill_entry_basin (first)];

  for (gint y = 0; y < square.height && fill_entry_basin (differences) == 0; y++)
    for (gint x = 0; x < square.width; x++)
      differences |= fill_cells_at (coloring->cells, square.x + x, square.y + y) ^ first;
  if (fill_entry_basin (differences) != 0 || own->n_spots > 0)
    return FALSE;

  fill_pixel_repeat (pixels, coloring->colors + own->index * coloring->bpp, coloring->bpp,
                     (gsize) square.width);
  for (gsize y = 1; y < (gsize) square.height; y++)
    memcpy (pixels + y * stride, pixels, (gsize) square.width * coloring->bpp);

  return TRUE;
}

static void
read_square (const FillColoring *coloring, FillRect square, guint8 *pixels, gsize stride)
{
  Winners winners;
  gint64  distance2;

  if (read_plain_square (coloring, square, pixels, stride))
    return;

  winners.cell = 0;

  for (gint y = 0; y < square.height; y++, pixels += stride)
    for (gint x = 0; x < square.width; x++)
      {
        guint cell = fill_entry_basin (fill_cells_at (coloring->cells, square.x + x, square.y + y));
        guint index = coloring->of_cell[cell].index;

        if (G_UNLIKELY (coloring->of_cell[cell].n_spots > 0))
          {
            FillPoint       point = { square.x + x, square.y + y };
            const FillSpot *spot;

            if (winners.cell != cell || cell == 0)
              find_winners (coloring, cell, square, &winners);
            spot = fill_nearest_spot (
              winners.spots, winners.n_spots, point,
              fill_entry_height (fill_cells_at (coloring->cells, square.x + x, square.y + y)),
              &distance2);
            if (spot && spot->top < G_MAXUINT8 && ! is_in_sight (coloring->cells, spot, point))
              spot =
                fill_nearest_spot (winners.spots, winners.n_spots, point, G_MAXUINT8, &distance2);
            index = spot ? spot->index : index;
          }

        fill_pixel_copy (pixels + (gsize) x * coloring->bpp,
                         coloring->colors + index * coloring->bpp, coloring->bpp);
      }
}

static void
read_coloring (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const FillColoring *coloring = data;

  for (gint y = 0; y < rect.height; y += SQUARE)
    for (gint x = 0; x < rect.width; x += SQUARE)
      read_square (
        coloring, fill_rect_intersect (rect, (FillRect) { rect.x + x, rect.y + y, SQUARE, SQUARE }),
        pixels + (gsize) y * stride + (gsize) x * coloring->bpp, stride);
}

FillPixels *
fill_pixels_new_coloring (FillColoring *coloring)
{
  g_atomic_ref_count_inc (&coloring->references);

  return fill_pixels_new (coloring->cells->basins.width, coloring->cells->basins.height,
                          coloring->format, 0, read_coloring, coloring,
                          (GDestroyNotify) fill_coloring_unref);
}
