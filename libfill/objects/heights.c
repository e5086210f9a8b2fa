/* The height of each square, which is how far it stands out in one way, and cuts through those
 * heights. */

#include "objects/contest.h"

typedef struct
{
  FillHeights   *heights;
  const FillWay *way;
  gint          *middles; /* of the columns */
  guint16       *row;
} Reading;

/* Of two middle pixels it takes the one that comes first as the squares are stored. */
static gint
get_middle (FillAxis axis, gint square)
{
  return (fill_axis_first (axis, square) + fill_axis_first (axis, square + 1) - (axis.step > 0)) /
         2;
}

static void
read_row (gint row, const FillVector *means, gpointer data)
{
  const Reading     *reading = data;
  const FillSquares *squares = &reading->heights->squares;
  guint16           *out = reading->heights->values + fill_squares_index (squares, 0, row);

  fill_way_measure (reading->way, reading->middles, get_middle (squares->down, row), means,
                    squares->across.n_squares, reading->row);
  for (gssize x = 0; x < squares->across.n_squares; x++)
    out[x * squares->across.step] = reading->row[x];
}

/* Blurs in place with the kernel 1, 2, 1, both across and down. @rows is room for three rows. */
static void
smooth (guint16 *values, gsize width, gsize height, guint16 *rows)
{
  for (gsize y = 0; y <= height; y++)
    {
      const guint16 *next = values + MIN (y, height - 1) * width;
      guint16       *above = rows + (y + 1) % 3 * width, *here = rows + (y + 2) % 3 * width,
              *below = rows + y % 3 * width;

      for (gsize x = 1; x + 1 < width; x++)
        below[x] = (guint16) (next[x - 1] + 2 * next[x] + next[x + 1]);
      below[0] = (guint16) (3 * next[0] + next[width > 1]);
      below[width - 1] = (guint16) (3 * next[width - 1] + next[width - 1 - (width > 1)]);

      if (y == 0)
        memcpy (here, below, width * sizeof *here);
      for (gsize x = 0; x < width && y > 0; x++)
        values[(y - 1) * width + x] = (guint16) ((above[x] + 2 * here[x] + below[x] + 8) / 16);
    }
}

/* The lowest height that @count squares do not pass. @below holds how many lie below each. */
static gint
get_quantile (const guint *below, gdouble count)
{
  gint height = 0;

  while (height < FILL_N_HEIGHTS - 1 && below[height + 1] < count)
    height++;

  return height;
}

/* The middle is the level that best parts the heights in two (Otsu, 1979). What lies below the
 * ground, such as a shadow, must not form a class, so the lowest heights count as one. */
static void
find_levels (FillHeights *heights, guint *below)
{
  guint   total;
  gint    least, first = 0, last = 0;
  gdouble sum = 0.0, low_sum = 0.0, best = 0.0;

  for (gsize i = 0; i < fill_grid_count (heights->squares.grid); i++)
    below[heights->values[i] + 1] += heights->values[i] > 0;
  for (gint i = 1; i <= FILL_N_HEIGHTS; i++)
    below[i] += below[i - 1];

  total = below[FILL_N_HEIGHTS];
  least = get_quantile (below, LEAST_GROUND * total);
  for (gint i = least; i < FILL_N_HEIGHTS; i++)
    sum += (gdouble) (i - least) * (below[i + 1] - below[i]);
  for (gint i = least + 1; i < FILL_N_HEIGHTS && below[i] < total; i++)
    {
      gdouble apart = (sum - low_sum) / (total - below[i]) - low_sum / MAX (below[i], 1);
      gdouble variance = apart * apart * below[i] * (total - below[i]);

      first = variance > best ? i : first;
      last = variance >= best ? i : last;
      best = MAX (best, variance);
      low_sum += (gdouble) (i - least) * (below[i + 1] - below[i]);
    }

  heights->middle = best > 0.0 ? (first + last) / 2 : FILL_N_HEIGHTS;
  heights->ground = get_quantile (below, below[heights->middle] / 2.0);
  heights->top = get_quantile (below, (below[heights->middle] + total) / 2.0);
  heights->grain = heights->ground - get_quantile (below, below[heights->middle] / 6.0);
}

FillHeights
fill_heights_new (FillTask *task, const FillWay *way, const FillSquares *squares,
                  const FillCopy *copy)
{
  FillGrid               grid = squares->grid;
  gint                   n = squares->across.n_squares;
  FillHeights            heights = { *squares,
                                     .values = fill_realloc (task, NULL, fill_grid_count (grid), 2) };
  g_autofree gint       *middles = fill_realloc (task, NULL, (gsize) n, sizeof *middles);
  g_autofree FillVector *means = fill_realloc (task, NULL, (gsize) n, sizeof *means);
  g_autofree guint16    *rows = fill_alloc0 (task, 3 * (gsize) MAX (grid.width, n), sizeof *rows);
  g_autofree guint      *below = fill_alloc0 (task, FILL_N_HEIGHTS + 1, sizeof *below);
  Reading                reading = { &heights, way, middles, rows };
  FillBitmap            *inside = way->background->options.inside;

  if (! heights.values || ! middles || ! means || ! rows || ! below)
    return heights;

  for (gint x = 0; x < n; x++)
    middles[x] = get_middle (squares->across, x);
  for (gint y = 0; copy && y < squares->down.n_squares; y++)
    {
      for (gint x = 0; x < n; x++)
        means[x] = copy->means[fill_squares_index (squares, x, y)] /
                   (FillVector) { copy->gain, copy->gain, copy->gain, 1.0f };
      read_row (y, means, &reading);
    }
  if (! copy)
    fill_squares_read (task, squares, way->background->pixels, NULL, read_row, &reading);
  if (! task->error)
    smooth (heights.values, (gsize) grid.width, (gsize) grid.height, rows);
  for (gint y = 0; inside && y < squares->down.n_squares; y++)
    for (gint x = 0, middle = get_middle (squares->down, y); x < n; x++)
      if (! fill_get (inside, middles[x], middle))
        heights.values[fill_squares_index (squares, x, y)] = 0;
  if (! task->error)
    find_levels (&heights, below);

  return heights;
}

/* Appends the parts of @run that reach @level. */
static void
cut_run (const FillHeights *heights, FillRun run, gint level, FillList *runs)
{
  const guint16 *row = heights->values + (gsize) run.y * (gsize) heights->squares.grid.width;

  for (gint x = run.x0; x < run.x1;)
    {
      FillRun part = { run.y, 0, 0, (guint) level };

      while (x < run.x1 && row[x] < level)
        x++;
      for (part.x0 = x; x < run.x1 && row[x] >= level;)
        x++;
      part.x1 = x;
      if (part.x1 > part.x0)
        fill_list_push (runs, &part);
    }
}

/* Cuts again, a little higher, each piece whose half height is above its level. Returns whether
 * there was any. In a piece's height each square counts by its own, so the flanks hardly lower it.
 */
static gboolean
raise_levels (const FillHeights *heights, FillList *runs)
{
  g_autofree guint   *levels = fill_realloc (runs->task, NULL, runs->length + 1, sizeof *levels);
  g_autofree gdouble *sums = fill_alloc0 (runs->task, 2 * runs->length + 1, sizeof *sums);
  FillList            cut = FILL_LIST (runs->task, FillRun);
  gboolean            is_any = FALSE;

  if (! levels || ! sums)
    return FALSE;

  for (gsize i = 0; i < runs->length; i++)
    levels[i] = fill_list_at (runs, FillRun, i).piece;
  fill_runs_number (runs, FALSE);
  FILL_FOREACH_RUN (runs, run)
  {
    const guint16 *row = heights->values + (gsize) run->y * (gsize) heights->squares.grid.width;
    gint64         sum = 0, squares = 0;

    for (gint x = run->x0; x < run->x1; x++)
      {
        sum += row[x] - heights->ground;
        squares += (gint64) (row[x] - heights->ground) * (row[x] - heights->ground);
      }
    sums[2 * (gsize) run->piece] += (gdouble) sum;
    sums[2 * (gsize) run->piece + 1] += (gdouble) squares;
  }

  for (gsize i = 0; i < runs->length; i++)
    {
      FillRun        run = fill_list_at (runs, FillRun, i);
      const gdouble *own = sums + 2 * (gsize) run.piece;
      gint           level = (gint) levels[i] - heights->ground;
      gint           next =
        (gint) MIN (own[1] / MAX (own[0], 1.0) / 2, MOST_RISE * level + FILL_HEIGHT_LEVEL);

      run.piece = levels[i];
      if (32 * next > 33 * level)
        cut_run (heights, run, heights->ground + next, &cut);
      else
        fill_list_push (&cut, &run);
      is_any |= 32 * next > 33 * level;
    }

  fill_list_clear (runs);
  *runs = cut;

  return is_any;
}

void
fill_heights_cut (const FillHeights *heights, gint level, gboolean halves, FillList *runs)
{
  for (gint y = 0; y < heights->squares.grid.height && fill_task_tick (runs->task); y++)
    cut_run (heights, (FillRun) { y, 0, heights->squares.grid.width, 0 },
             MAX (level, heights->ground + 1), runs);
  while (halves && ! runs->task->error && raise_levels (heights, runs))
    ;
}
