/* Parts the pieces on a grid at their necks, by a watershed on the distance to the background. */

#include "core/sets.h"
#include "objects/contest.h"

/* Steps to the side, to the corner and like a knight's give the distance to within 2%
 * (Borgefors, 1986). */
#define UNIT 16
#define PAD  2
#define FAR  16383

static inline void
relax (guint16 *depth, gssize way, gssize stride)
{
  const guint16 *row = depth - way * stride, *far = row - way * stride;

  *depth = (guint16) MIN (
    MIN (*depth, MIN (depth[-way], row[0]) + UNIT),
    MIN (MIN (row[-1], row[1]) + 23, MIN (MIN (row[-2], row[2]), MIN (far[-1], far[1])) + 36));
}

/* The picture's edge is no background, so the margin is far from it while distances are measured,
 * and lowest afterward. */
static void
set_margin (FillGrid grid, guint16 *depths, guint16 value)
{
  for (gint y = 0; y < grid.height + 2 * PAD; y++)
    for (gint x = 0; x < grid.width + 2 * PAD; x++)
      {
        if (x == PAD && y >= PAD && y < grid.height + PAD)
          x += grid.width;
        depths[(gssize) y * (grid.width + 2 * PAD) + x] = value;
      }
}

/* Gives @square the basin of its deepest neighbor, or a new one. Basins that meet here become one,
 * unless this is a neck: clearly shallower than both. */
static inline void
flood (const guint16 *depths, guint *basins, gssize square, gssize stride)
{
  const gssize steps[] = {
    -1, 1, -stride, stride, -stride - 1, -stride + 1, stride - 1, stride + 1
  };
  guint own = 0;
  gint  deepest = 0;

  for (gint i = 0; i < 8; i++)
    if (basins[square + steps[i]] && depths[square + steps[i]] > deepest)
      {
        deepest = depths[square + steps[i]];
        own = basins[square + steps[i]];
      }

  basins[square] = own = own ? fill_root (basins, own) : (guint) square;
  for (gint i = 0; i < 8; i++)
    if (basins[square + steps[i]] && basins[square + steps[i]] != own)
      {
        guint other = fill_root (basins, basins[square + steps[i]]);
        guint lower = depths[other] < depths[own] ? other : own;

        if (depths[lower] - depths[square] < MAX (NECK_DEPTH * UNIT, NECK_SHARE * depths[lower]))
          basins[lower] = own = own + other - lower;
      }
}

guint
fill_split_at_necks (FillThings *things, const FillHeights *heights)
{
  FillGrid            grid = things->grid;
  FillList           *runs = &things->runs;
  guint32            *labels = things->labels;
  gssize              stride = grid.width + 2 * PAD, origin = PAD * stride + PAD;
  gsize               size = (gsize) stride * (gsize) (grid.height + 2 * PAD), n_squares = 0;
  g_autofree guint16 *depths = fill_alloc0 (runs->task, size, sizeof *depths);
  g_autofree guint   *basins = fill_alloc0 (runs->task, size, sizeof *basins);
  g_autofree guint   *starts = fill_alloc0 (runs->task, FAR + 2, sizeof *starts);
  guint32            *order = labels;
  FillList            parts = FILL_LIST (runs->task, FillRun);
  guint               n_parts = 0;

  if (! depths || ! basins || ! starts)
    return runs->length = 0;

  /* The outline lies between two squares, where the heights pass their level. */
  set_margin (grid, depths, FAR);
  FILL_FOREACH_RUN (runs, run)
  for (gint x = run->x0; x < run->x1; x++)
    depths[origin + run->y * stride + x] = FAR;
  FILL_FOREACH_SIDE (things, run, square, beside)
    {
      guint16 *depth = depths + origin + run->y * stride + square % grid.width;
      gint     own = heights->values[square], drop = MAX (own - heights->values[beside], 1);

      *depth =
        (guint16) MIN (*depth, CLAMP (UNIT * (own - things->levels[square]) / drop, 1, UNIT));
    }

  FILL_FOREACH_RUN (runs, run)
  for (gssize at = origin + run->y * stride + run->x0, end = at + run->x1 - run->x0; at < end; at++)
    relax (depths + (order[n_squares++] = (guint32) at), 1, stride);
  for (gsize i = n_squares; i-- > 0;)
    {
      relax (depths + order[i], -1, stride);
      starts[FAR - depths[order[i]] + 1]++;
    }
  set_margin (grid, depths, 0);

  for (gint i = 1; i <= FAR; i++)
    starts[i] += starts[i - 1];
  FILL_FOREACH_RUN (runs, run)
  for (gssize at = origin + run->y * stride + run->x0, end = at + run->x1 - run->x0; at < end; at++)
    order[starts[FAR - depths[at]]++] = (guint32) at;
  for (gsize i = 0; i < n_squares && fill_task_tick (runs->task); i++)
    flood (depths, basins, order[i], stride);

  /* A basin's number is kept in the labels, at the place of its peak. */
  memset (labels, 0, fill_grid_count (grid) * sizeof *labels);
  FILL_FOREACH_RUN (runs, run)
  for (gint x = run->x0, end = x; x < run->x1 && ! runs->task->error; x = end)
    {
      const guint *row = basins + origin + run->y * stride;
      guint        peak = fill_root (basins, row[x]);
      guint32 *number = labels + (peak - origin) / stride * grid.width + (peak - origin) % stride;

      while (end < run->x1 && (row[end] == peak || fill_root (basins, row[end]) == peak))
        end++;
      *number = *number ? *number : ++n_parts;
      fill_list_push (&parts, (&(FillRun) { run->y, x, end, *number - 1 }));
    }

  fill_list_clear (runs);
  *runs = parts;

  return n_parts;
}
