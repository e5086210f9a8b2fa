/* Reads a picture into squares. */

#include "background/copy.h"
#include "pixels/pixels.h"

/* These sums are exact, so their order does not matter. */
typedef gdouble Sum __attribute__ ((vector_size (32), aligned (8)));

/* How far @at is from the nearer end of 0 to @count. */
#define FOLD(at, count) MIN (at, (count) - 1 - (at))

FillPlace
fill_axis_locate (FillAxis axis, gint at)
{
  gdouble place =
    CLAMP ((at - axis.start + 0.5) * axis.n_squares / axis.length - 0.5, 0, axis.n_squares - 1);

  return (FillPlace) { fill_axis_index (axis, fill_axis_square (axis, at)),
                       { fill_axis_index (axis, (gint) place),
                         fill_axis_index (axis, (gint) ceil (place)) },
                       { (gfloat) (floor (place) + 1 - place), (gfloat) (place - floor (place)) } };
}

FillSquares
fill_squares_new (FillRect area, gint scale, gint turn)
{
  gint n = (area.width + scale - 1) / scale, m = (area.height + scale - 1) / scale;

  /* With more factors of two than its side has, a pixel would lie between two squares. */
  n += (n & -n) > (area.width & -area.width);
  m += (m & -m) > (area.height & -area.height);

  return (FillSquares) { { area.x, area.width, n, (turn & 4 ? m : 1) * (turn & 1 ? -1 : 1) },
                         { area.y, area.height, m, (turn & 4 ? 1 : n) * (turn & 2 ? -1 : 1) },
                         { 0, 0, turn & 4 ? m : n, turn & 4 ? n : m },
                         scale,
                         turn };
}

/* A sample moves about in its square, so as not to fall in step with a ruling. */
static gint
place_sample (FillAxis axis, gint square, gint other)
{
  gint  own = FOLD (square, axis.n_squares), first = fill_axis_first (axis, own);
  guint mixed = ((guint) own * 73856093u ^ (guint) other * 19349663u) * 2654435761u;
  gint  at = first + (gint) (mixed >> 24) * (fill_axis_first (axis, own + 1) - first) / 256;

  return own == square ? at : 2 * axis.start + axis.length - 1 - at;
}

FillPoint
fill_squares_get_sample (const FillSquares *squares, gint column, gint row)
{
  FillAxis across = squares->across, down = squares->down;

  return (FillPoint) { place_sample (across, column, FOLD (row, down.n_squares)),
                       place_sample (down, row, FOLD (column, across.n_squares)) };
}

/* A square's mean is taken from about four pixels along each side. */
#define IS_READ(axis, i)                                                                           \
  (FOLD (i, (axis).length) % (((axis).length / (axis).n_squares + 3) / 4) == 0)

static inline FillVector
load_finite (const FillPixels *pixels, const guint8 *line, gint x)
{
  FillVector color = fill_vector_load (pixels->format, line + (gsize) x * pixels->bpp);
  gboolean   is_finite =
    pixels->format.sample < FILL_FLOAT || isfinite (fill_vector_dot (color, color));

  return is_finite ? color : (FillVector) { 0 };
}

const guint8 *
fill_read_line (const FillSquares *squares, FillPixels *pixels, gint y, guint8 *strip)
{
  gsize    stride = (gsize) squares->across.length * pixels->bpp;
  gint     n = MIN (FILL_BLOCK - y % FILL_BLOCK, squares->down.start + squares->down.length - y);
  FillRect rect = { squares->across.start, y, squares->across.length, n };

  strip += (gsize) (y % FILL_BLOCK) * stride;
  if (y == squares->down.start || y % FILL_BLOCK == 0)
    fill_pixels_read (pixels, rect, strip, stride);

  return strip;
}

void
fill_squares_read (FillTask *task, const FillSquares *squares, FillPixels *pixels,
                   FillVector *samples, FillRowFunc func, gpointer data)
{
  FillAxis              across = squares->across, down = squares->down;
  gint                  n = across.n_squares, n_used = 0;
  g_autofree guint8    *strip = fill_alloc0 (task, FILL_BLOCK * pixels->bpp, (guint) across.length);
  g_autofree FillPoint *used = fill_alloc0 (task, (guint) (across.length + n), sizeof *used);
  g_autofree Sum       *sums = fill_alloc0 (task, (guint) n, sizeof *sums);
  g_autofree FillVector *means = fill_alloc0 (task, (guint) n, sizeof *means);
  g_autofree gint       *counts = fill_alloc0 (task, (guint) n, sizeof *counts);

  for (gint x = 0; x < across.length && ! task->error; x++)
    if (IS_READ (across, x))
      {
        used[n_used] = (FillPoint) { x, fill_axis_square (across, across.start + x) };
        counts[used[n_used++].y]++;
      }

  for (gint row = 0, y = down.start, n_rows = 0; row < down.n_squares && ! task->error;
       row++, n_rows = 0)
    {
      FillPoint *places = used + n_used;

      for (gint i = 0; i < n && samples; i++)
        places[i] = fill_squares_get_sample (squares, i, row);
      for (gint end = fill_axis_first (down, row + 1); y < end; y++)
        {
          const guint8 *line = fill_read_line (squares, pixels, y, strip);
          gint          n_read = IS_READ (down, y - down.start) ? n_used : 0;

          for (gint i = 0; i < n && samples; i++)
            if (places[i].y == y)
              samples[row * n + i] = load_finite (pixels, line, places[i].x - across.start);
          for (gint i = 0; i < n_read; i++)
            sums[used[i].y] += __builtin_convertvector (load_finite (pixels, line, used[i].x), Sum);
          n_rows += n_read > 0;
        }

      for (gint i = 0; i < n; sums[i++] = (Sum) { 0 })
        means[i] = __builtin_convertvector (sums[i], FillVector) / (gfloat) (n_rows * counts[i]);
      func (row, means, data);
      fill_task_poll (task);
    }
}

/* The middle row and column have no sample that a flip leaves in place, so their means stand in. */
static void
store_row (gint row, const FillVector *means, gpointer data)
{
  FillCopy *copy = data;

  for (gint i = 0, n = copy->grid.width; i < n; i++)
    {
      copy->means[row * n + i] = means[i];
      if (2 * i + 1 == n || 2 * row + 1 == copy->grid.height)
        copy->samples[row * n + i] = means[i];
    }
}

/* Where the square that is stored at @index lies when the grid is upright. */
static gint
get_upright (const FillSquares *squares, gint index)
{
  gint n = squares->across.n_squares, m = squares->down.n_squares;
  gint x = index / ABS (squares->across.step) % n, y = index / ABS (squares->down.step) % m;

  return (squares->turn & 2 ? m - 1 - y : y) * n + (squares->turn & 1 ? n - 1 - x : x);
}

/* Stores the upright copy in the @wanted turn, or the first by sorting, with a @spare grid. */
static void
turn_copy (FillCopy *copy, FillRect area, gint wanted, FillVector *spare)
{
  for (gint turn = 1; turn < 8 && wanted != 0; turn++)
    {
      FillSquares other = fill_squares_new (area, copy->squares.scale, turn);
      gint        order =
        wanted > 0 ? (turn == wanted ? -1 : 1) : copy->squares.grid.width - other.grid.width;

      for (gint i = 0; i < copy->n_squares && order == 0; i++)
        order = memcmp ((guint8 *) &copy->means[get_upright (&other, i)],
                        (guint8 *) &copy->means[get_upright (&copy->squares, i)], sizeof *spare);
      copy->squares = order < 0 ? other : copy->squares;
    }

  copy->grid = copy->squares.grid;
  for (FillVector *colors = copy->means; colors <= copy->samples; colors += copy->n_squares)
    {
      memcpy (spare, colors, (gsize) copy->n_squares * sizeof *spare);
      for (gint i = 0; i < copy->n_squares; i++)
        colors[i] = spare[get_upright (&copy->squares, i)];
    }
}

/* A square is part of the picture if its corners are. If the selection is too thin to hold any, its
 * bounding box is used instead. @beyond is room for a grid. */
static void
mark_places (FillTask *task, FillCopy *copy, FillBitmap *inside, FillVector *beyond)
{
  FillAxis across = copy->squares.across, down = copy->squares.down;

  memset (copy->places, 1, (gsize) copy->n_squares);
  for (gint i = 0, n = across.n_squares; i < 4 * copy->n_squares && inside; i++)
    copy->places[fill_squares_index (copy->squares, i / 4 % n, i / 4 / n)] &=
      (guint8) fill_get (inside, fill_axis_first (across, i / 4 % n + i % 2) - i % 2,
                         fill_axis_first (down, i / 4 / n + i / 2 % 2) - i / 2 % 2);
  if (! memchr (copy->places, 1, (gsize) copy->n_squares))
    memset (copy->places, 1, (gsize) copy->n_squares);

  copy->rim = 1 + MIN (copy->grid.width, copy->grid.height) / 25;
  for (gint i = 0; i < copy->n_squares; i++)
    beyond[i][0] = (gfloat) ! copy->places[i];
  fill_grid_filter (task, copy->grid, inside ? beyond : NULL, copy->rim, FILL_HIGHEST);
  for (gint i = 0, n = copy->grid.width; i < copy->n_squares; i++)
    if (beyond[i][0] > 0.0f || MIN (FOLD (i % n, n), FOLD (i / n, copy->grid.height)) < copy->rim)
      copy->places[i] *= FILL_AT_RIM;
}

/* Stretches a narrow range of colors, but not so far that one step of an integer format passes for
 * a mark. A picture with many squares of exactly 0 is a mask, though, and there it is one. */
static void
stretch (FillCopy *copy, FillSample sample)
{
  FillVector low = { INFINITY, INFINITY, INFINITY }, high = -low;
  gfloat     range, most = LEAST_LEVEL / 3 * (sample == FILL_U8 ? 255.0f : 65535.0f);
  gssize     n_black = 0;

  FILL_FOREACH_INSIDE (copy, square)
    if (copy->means[square][3] > 0.99f)
      {
        low = fill_vector_min (low, copy->means[square]);
        high = fill_vector_max (high, copy->means[square]);
        n_black += fill_vector_reach (copy->means[square]) == 0.0f;
      }

  range = high[0] >= low[0] ? fill_vector_reach (high - low) : 0.0f;
  most = 10 * n_black > copy->n_squares || sample > FILL_U16 ? INFINITY : most;
  copy->gain = range > 1e-6f ? MIN (CLAMP (USUAL_RANGE / range, 1, most), 1 / range) : 1.0f;
  copy->gains = (FillVector) { copy->gain, copy->gain, copy->gain, 1.0f };
  copy->low = range > 0.0f ? low * copy->gain : (FillVector) { 0 };
  for (gssize i = 0; i < 2 * copy->n_squares; i++)
    copy->means[i] *= copy->gains;
}

FillCopy *
fill_copy_new (FillTask *task, FillPixels *pixels, FillRect area, FillBitmap *inside, gint scale,
               gint turn)
{
  FillSquares            squares = fill_squares_new (area, scale, 0);
  gsize                  n = fill_grid_count (squares.grid);
  g_autofree FillVector *spare = fill_realloc (task, NULL, n, sizeof *spare);
  FillCopy copy = { squares, squares.grid, (gssize) n, fill_alloc0 (task, 2 * n, sizeof *spare),
                    .places = fill_alloc0 (task, n, 1) };

  if (copy.means)
    fill_squares_read (task, &squares, pixels, copy.samples = copy.means + n, store_row, &copy);
  if (copy.means && ! task->error)
    {
      turn_copy (&copy, area, turn, spare);
      mark_places (task, &copy, inside, spare);
      stretch (&copy, pixels->format.sample);
    }

  return g_memdup2 (&copy, sizeof copy);
}

void
fill_copy_free (FillCopy *copy)
{
  g_free (copy->means);
  g_free (copy->places);
  g_free (copy);
}

FillVector
fill_copy_get_median (const FillCopy *copy, const FillVector *colors, const guint8 *kinds, gint min)
{
  FillVector median = { 0.0f, 0.0f, 0.0f, 1.0f };

  for (gint c = 0, middle; c < 3; c++)
    {
      guint counts[FILL_N_HEIGHTS] = { 0 };

      for (gint i = 0; i < copy->n_squares; i++)
        counts[fill_to_height (colors[i][c] - copy->low[c])] += kinds[i] >= min;
      middle = fill_get_quantile (counts, 0.5, 1, FILL_N_HEIGHTS);
      for (gint i = 0; i < copy->n_squares; i++)
        if (kinds[i] >= min && fill_to_height (colors[i][c] - copy->low[c]) == middle)
          median[c] = colors[i][c];
    }

  return median;
}
