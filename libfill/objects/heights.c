/* The height of each square, which is how far it stands out in one way, and cuts through them. */

#include "objects/contest.h"

/* The middle pixel of @square, and what it adds to an index along the @coarse axis of the model. Of
 * two middle pixels it takes the one that comes first as the squares are stored. */
static FillPoint
get_middle (FillAxis axis, gint square, FillAxis coarse)
{
  gint at =
    (fill_axis_first (axis, square) + fill_axis_first (axis, square + 1) - (axis.step > 0)) / 2;

  return (FillPoint) { at, fill_axis_locate (coarse, at).own };
}

static void
read_row (gint row, const FillVector *means, gpointer data)
{
  FillHeights *heights = data;
  FillSquares  squares = heights->squares;
  gint         first = get_middle (squares.down, row, heights->way.model->copy->squares.down).y;

  for (gint x = 0; x < squares.across.n_squares; x++)
    heights->values[fill_squares_index (squares, x, row)] =
      fill_way_measure (&heights->way, first + heights->columns[x].y, means[x]);
}

/* Blurs in place with the kernel 1, 2, 1, first across and then down. @before is room for a row. */
static void
smooth (guint16 *values, gssize width, gssize height, guint16 *before)
{
  for (guint16 *row = values; row < values + width * height; row += width)
    {
      memcpy (before, row, (gsize) width * sizeof *row);
      for (gssize x = 0; x < width; x++)
        row[x] = (guint16) (before[x - (x > 0)] + 2 * before[x] + before[x + (x + 1 < width)]);
    }

  memcpy (before, values, (gsize) width * sizeof *values);
  for (gssize y = 0; y < height; y++, values += width)
    for (gssize x = 0, down = y + 1 < height ? width : 0; x < width; x++)
      {
        gint sum = before[x] + 2 * values[x] + values[x + down];

        before[x] = values[x];
        values[x] = (guint16) ((sum + 8) / 16);
      }
}

FillHeights
fill_heights_new (FillTask *task, FillWay way, FillSquares squares, const FillCopy *copy)
{
  const FillBackground  *model = way.model;
  gint                   n = squares.across.n_squares, end = FILL_N_HEIGHTS;
  FillHeights            heights = { way, squares,
                                     .values = fill_realloc (task, NULL, fill_grid_count (squares.grid), 2) };
  g_autofree FillPoint  *columns = heights.columns = fill_alloc0 (task, (gsize) n, sizeof *columns);
  g_autofree FillVector *spare =
    fill_alloc0 (task, (guint) (n + squares.down.n_squares), sizeof *spare);
  guint all[FILL_N_HEIGHTS] = { 0 };

  fill_way_prepare (task, &heights.way);
  for (gint x = 0; x < n && ! task->error; x++)
    columns[x] = get_middle (squares.across, x, model->copy->squares.across);
  if (memcmp (&squares, &copy->squares, sizeof squares) != 0)
    fill_squares_read (task, &squares, model->pixels, NULL, read_row, &heights);
  else
    for (gint y = 0; y < squares.down.n_squares && ! task->error; read_row (y++, spare, &heights))
      for (gint x = 0; x < n; x++)
        spare[x] = copy->means[fill_squares_index (squares, x, y)] / copy->gains;
  if (task->error)
    return heights;

  smooth (heights.values, squares.grid.width, squares.grid.height, (guint16 *) spare);
  for (gint y = 0; y < squares.down.n_squares; y++)
    {
      FillPoint row = get_middle (squares.down, y, model->copy->squares.down);

      for (gint x = 0; x < n; x++)
        if (model->options.inside ? fill_get (model->options.inside, columns[x].x, row.x)
                                  : model->kinds[row.y + columns[x].y])
          all[heights.values[fill_squares_index (squares, x, y)]]++;
        else
          heights.values[fill_squares_index (squares, x, y)] = 0;
    }

  /* What lies below the ground, such as a shadow, must not form a class of its own. */
  heights.middle = fill_find_parting (all, fill_get_quantile (all, BARELY, 1, end));
  heights.ground = fill_get_quantile (all, 0.5, 1, heights.middle);
  heights.top = heights.middle < end ? fill_get_quantile (all, 0.5, heights.middle, end) : 0;
  heights.grain = heights.ground - fill_get_quantile (all, 1 / 6.0, 1, heights.middle);

  return heights;
}

void
fill_heights_clear (FillHeights *heights)
{
  g_clear_pointer (&heights->way.ground, g_free);
  g_clear_pointer (&heights->values, g_free);
}

/* Cuts again, a little higher, each piece whose half height is above its level, and returns whether
 * there was any. In a piece's height each square counts by its own, so its flanks count little. */
static gboolean
raise_levels (const FillHeights *heights, FillList *runs)
{
  g_auto (FillList) old = *runs;
  g_autofree gint   *levels = fill_alloc0 (old.task, old.length + 1, sizeof *levels);
  g_autofree gint64 *sums = fill_alloc0 (old.task, old.length + 1, sizeof *sums);
  g_autofree gint64 *squares = fill_alloc0 (old.task, old.length + 1, sizeof *squares);
  gboolean           is_any = FALSE;

  *runs = FILL_LIST (old.task, FillRun);
  old.length *= ! old.task->error;

  for (gsize i = 0; i < old.length; i++)
    levels[i] = (gint) fill_list_at (&old, FillRun, i).piece - heights->ground;
  fill_runs_number (&old, FALSE);
  FILL_FOREACH_SQUARE (heights->squares.grid, &old, run, square)
    {
      gint64 height = heights->values[square] - heights->ground;

      sums[run->piece] += height;
      squares[run->piece] += height * height;
    }

  for (gsize i = 0; i < old.length; i++)
    {
      FillRun  run = fill_list_at (&old, FillRun, i);
      gdouble  next = MIN ((gdouble) squares[run.piece] / (gdouble) sums[run.piece] / 2,
                           MOST_RISE * levels[i] + FILL_HEIGHT_LEVEL);
      gboolean rises = 32 * (gint) next > 33 * levels[i];

      *runs = fill_grid_cut (heights->squares.grid, heights->values,
                             (FillRect) { run.x0, run.y, run.x1 - run.x0, 1 },
                             heights->ground + (rises ? (gint) next : levels[i]), *runs);
      is_any |= rises;
    }

  return is_any;
}

FillList
fill_heights_cut (FillTask *task, const FillHeights *heights, gint level, gboolean halves)
{
  FillGrid grid = heights->squares.grid;
  FillList runs = fill_grid_cut (grid, heights->values, grid, MAX (level, heights->ground + 1),
                                 FILL_LIST (task, FillRun));

  while (halves && raise_levels (heights, &runs))
    ;

  return runs;
}
