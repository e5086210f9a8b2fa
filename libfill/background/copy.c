/* Reads a picture into squares. */

#include "background/copy.h"
#include "bitmap/bitmap.h"
#include "pixels/pixels.h"

/* These sums are exact, so their order does not matter. */
typedef gdouble Sum __attribute__ ((vector_size (32), aligned (8)));

static FillAxis
axis_new (gint start, gint length, gint scale)
{
  gint n = (length + scale - 1) / scale;

  /* With more factors of two than the length has, a pixel would lie between two squares. */
  return (FillAxis) { start, length, n + ((n & -n) > (length & -length)), 1 };
}

FillSquares
fill_squares_new (FillRect area, gint scale, gint turn)
{
  FillAxis across = axis_new (area.x, area.width, scale),
           down = axis_new (area.y, area.height, scale);
  FillAxis *inner = turn & 4 ? &down : &across, *outer = turn & 4 ? &across : &down;

  outer->step = inner->n_squares;
  across.step *= turn & 1 ? -1 : 1;
  down.step *= turn & 2 ? -1 : 1;

  return (FillSquares) { across, down, { inner->n_squares, outer->n_squares }, scale, turn };
}

/* How far @at is from the nearer end of 0 to @count. */
static gint
fold (gint at, gint count)
{
  return MIN (at, count - 1 - at);
}

/* A sample moves about in its square, so as not to fall in step with a ruling. */
static gint
place_sample (FillAxis axis, gint square, gint other)
{
  gint  own = fold (square, axis.n_squares), first = fill_axis_first (axis, own) - axis.start;
  guint mixed = ((guint) own * 73856093u ^ (guint) other * 19349663u) * 2654435761u;
  gint  at =
    first + (gint) (mixed >> 24) * (fill_axis_first (axis, own + 1) - axis.start - first) / 256;

  return axis.start + (own == square ? at : axis.length - 1 - at);
}

FillPoint
fill_squares_get_sample (const FillSquares *squares, gint column, gint row)
{
  return (
    FillPoint) { place_sample (squares->across, column, fold (row, squares->down.n_squares)),
                 place_sample (squares->down, row, fold (column, squares->across.n_squares)) };
}

/* A square's mean is taken from about four pixels along each side. */
static gboolean
is_read (FillAxis axis, gint at)
{
  return fold (at - axis.start, axis.length) % ((axis.length / axis.n_squares + 3) / 4) == 0;
}

static inline FillVector
load_finite (FillFormat format, const guint8 *pixel)
{
  FillVector color = fill_vector_load (format, pixel);

  return format.sample < FILL_FLOAT || isfinite (fill_vector_sum (color) + color[3])
           ? color
           : (FillVector) { 0 };
}

void
fill_squares_read (FillTask *task, const FillSquares *squares, FillPixels *pixels,
                   FillVector *samples, FillRowFunc func, gpointer data)
{
  FillAxis               across = squares->across, down = squares->down;
  gsize                  n = (gsize) across.n_squares, stride = (gsize) across.length * pixels->bpp;
  g_autofree guint8     *strip = fill_realloc (task, NULL, FILL_BLOCK, stride);
  g_autofree FillPoint  *used = fill_realloc (task, NULL, (gsize) across.length, sizeof *used);
  g_autofree FillPoint  *places = fill_realloc (task, NULL, n, sizeof *places);
  g_autofree Sum        *sums = fill_alloc0 (task, n, sizeof *sums);
  g_autofree gint       *counts = fill_alloc0 (task, n, sizeof *counts);
  g_autofree FillVector *means = fill_realloc (task, NULL, n, sizeof *means);
  gint                   n_used = 0, top = 0, bottom = 0;

  if (! strip || ! used || ! places || ! sums || ! counts || ! means)
    return;

  for (gint x = 0; x < across.length; x++)
    if (is_read (across, across.start + x))
      {
        used[n_used] = (FillPoint) { x, fill_axis_square (across, across.start + x) };
        counts[used[n_used++].y]++;
      }

  for (gint row = 0, y = down.start; row < down.n_squares && ! task->error; row++)
    {
      gint n_rows = 0;

      for (gint column = 0; column < across.n_squares && samples; column++)
        places[column] = fill_squares_get_sample (squares, column, row);
      for (gint end = fill_axis_first (down, row + 1); y < end; y++)
        {
          const guint8 *line;

          if (y >= bottom)
            {
              top = y;
              bottom = MIN ((y / FILL_BLOCK + 1) * FILL_BLOCK, down.start + down.length);
              fill_pixels_read (pixels, (FillRect) { across.start, y, across.length, bottom - y },
                                strip, stride);
              fill_task_poll (task);
            }
          line = strip + (gsize) (y - top) * stride;
          for (gsize i = 0; i < n && samples; i++)
            if (places[i].y == y)
              samples[(gsize) row * n + i] = load_finite (
                pixels->format, line + (gsize) (places[i].x - across.start) * pixels->bpp);
          if (! is_read (down, y))
            continue;
          for (gint i = 0; i < n_used; i++)
            sums[used[i].y] += __builtin_convertvector (
              load_finite (pixels->format, line + (gsize) used[i].x * pixels->bpp), Sum);
          n_rows++;
        }

      for (gsize i = 0; i < n; i++)
        means[i] = __builtin_convertvector (sums[i], FillVector) / (gfloat) (n_rows * counts[i]);
      memset (sums, 0, n * sizeof *sums);
      func (row, means, data);
    }
}

/* The middle row and column have no sample that a flip leaves in place, so their means stand in. */
static void
store_row (gint row, const FillVector *means, gpointer data)
{
  FillCopy *copy = data;
  gint      n = copy->squares.across.n_squares;

  for (gint column = 0; column < n; column++)
    {
      copy->means[row * n + column] = means[column];
      if (2 * column + 1 == n || 2 * row + 1 == copy->squares.down.n_squares)
        copy->samples[row * n + column] = means[column];
    }
}

/* Where the square that is stored at @index lies when the grid is upright. */
static gint
get_upright (const FillSquares *squares, gint index)
{
  gint n = squares->across.n_squares, m = squares->down.n_squares;
  gint column = index / ABS (squares->across.step) % n, row = index / ABS (squares->down.step) % m;

  return (squares->turn & 2 ? m - 1 - row : row) * n +
         (squares->turn & 1 ? n - 1 - column : column);
}

static void
choose_turn (FillCopy *copy, FillRect area)
{
  for (gint turn = 1; turn < 8; turn++)
    {
      FillSquares other = fill_squares_new (area, copy->squares.scale, turn);
      gint        order = copy->squares.grid.width - other.grid.width;

      for (gint i = 0; i < other.grid.width * other.grid.height && order == 0; i++)
        order = memcmp ((const guint8 *) &copy->means[get_upright (&other, i)],
                        (const guint8 *) &copy->means[get_upright (&copy->squares, i)],
                        sizeof (FillVector));
      if (order < 0)
        copy->squares = other;
    }
}

/* If the squares' colors span less than USUAL_RANGE, they are stretched to it. */
static gfloat
choose_gain (const FillCopy *copy, FillSample sample)
{
  FillVector low = { INFINITY, INFINITY, INFINITY }, high = -low;
  gsize      n_black = 0, n_squares = fill_grid_count (copy->squares.grid);
  gfloat     range, most;

  for (gsize square = 0; square < n_squares; square++)
    if (copy->is_inside[square] && copy->means[square][3] > 0.99f)
      {
        low = fill_vector_min (low, copy->means[square]);
        high = fill_vector_max (high, copy->means[square]);
        n_black += fill_vector_reach (copy->means[square]) == 0.0f;
      }

  /* One step of an integer format must not pass for a mark. But a picture with many squares of
   * exactly 0 is taken for a mask, and there it is one. */
  range = high[0] >= low[0] ? fill_vector_reach (high - low) : 0.0f;
  most = 10 * n_black > n_squares || sample > FILL_U16
           ? INFINITY
           : LEAST_LEVEL / 3 * (sample == FILL_U8 ? 255.0f : 65535.0f);

  return range > 1.0f    ? 1.0f / range
         : range > 1e-6f ? CLAMP (USUAL_RANGE / range, 1.0f, most)
                         : 1.0f;
}

/* A square is part of the picture if its corners are. Returns whether any is. */
static gboolean
mark_inside (FillCopy *copy, FillBitmap *inside)
{
  FillAxis across = copy->squares.across, down = copy->squares.down;
  gboolean is_any = FALSE;

  memset (copy->is_inside, TRUE, fill_grid_count (copy->squares.grid));
  for (gint y = 0; y < down.n_squares && inside; y++)
    for (gint x = 0; x < across.n_squares; x++)
      {
        guint8 *is_inside = &copy->is_inside[fill_squares_index (&copy->squares, x, y)];

        for (gint i = 0; i < 4; i++)
          *is_inside &= (guint8) fill_get (inside, fill_axis_first (across, x + i % 2) - i % 2,
                                           fill_axis_first (down, y + i / 2) - i / 2);
        is_any |= *is_inside;
      }

  return is_any;
}

FillCopy *
fill_copy_new (FillTask *task, FillPixels *pixels, FillRect area, FillBitmap *inside, gint scale)
{
  g_autoptr (FillCopy) copy = g_new0 (FillCopy, 1);
  const FillSquares *squares = &copy->squares;
  gsize              n = fill_grid_count ((copy->squares = fill_squares_new (area, scale, 0)).grid);
  g_autofree FillVector *upright = fill_realloc (task, NULL, n, sizeof *upright);

  copy->columns =
    fill_realloc (task, NULL, (gsize) area.width + (gsize) area.height, sizeof (gint));
  copy->means = fill_realloc (task, NULL, 2 * n, sizeof (FillVector));
  copy->is_inside = fill_realloc (task, NULL, n, 1);
  if (! upright || ! copy->columns || ! copy->means || ! copy->is_inside)
    return NULL;

  copy->rows = copy->columns + area.width;
  copy->samples = copy->means + n;
  fill_squares_read (task, squares, pixels, copy->samples, store_row, copy);
  if (task->error)
    return NULL;

  choose_turn (copy, area);
  for (gint x = 0; x < area.width + area.height; x++)
    {
      FillAxis axis = x < area.width ? squares->across : squares->down;

      copy->columns[x] = fill_axis_index (
        axis, fill_axis_square (axis, axis.start + (x < area.width ? x : x - area.width)));
    }
  for (FillVector *colors = copy->means; colors <= copy->samples; colors += n)
    {
      const FillVector *next = memcpy (upright, colors, n * sizeof *colors);

      for (gint y = 0; y < squares->down.n_squares; y++)
        for (gint x = 0; x < squares->across.n_squares; x++)
          colors[fill_squares_index (squares, x, y)] = *next++;
    }

  /* If the selection is too thin to hold a whole square, its bounding box is used instead. */
  if (! mark_inside (copy, inside))
    mark_inside (copy, NULL);
  copy->gain = choose_gain (copy, pixels->format.sample);
  for (gsize i = 0; i < 2 * n; i++)
    copy->means[i] *= (FillVector) { copy->gain, copy->gain, copy->gain, 1.0f };

  return g_steal_pointer (&copy);
}

void
fill_copy_free (FillCopy *copy)
{
  g_free (copy->columns);
  g_free (copy->means);
  g_free (copy->is_inside);
  g_free (copy);
}
