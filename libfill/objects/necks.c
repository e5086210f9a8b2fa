/* Parts the pieces on a grid at their necks, by a watershed on the distance to the background. */

#include "core/sets.h"
#include "objects/contest.h"

/* Straight, slanting and knight's steps give the distance to within 2% (Borgefors, 1986). */
#define UNIT 16
#define PAD  2
#define FAR  0x3f3f

static inline void
relax (guint16 *depth, gssize way, gssize stride)
{
  const guint16 *row = depth - way * stride, *far = row - way * stride;

  *depth = (guint16) MIN (
    MIN (*depth, MIN (depth[-way], row[0]) + UNIT),
    MIN (MIN (row[-1], row[1]) + 23, MIN (MIN (row[-2], row[2]), MIN (far[-1], far[1])) + 36));
}

/* Gives @square the basin of its deepest neighbor, or a new one. Basins that meet here become one,
 * unless this is a neck: clearly shallower than both. */
static inline void
flood (const guint16 *depths, guint *basins, gssize square, gssize stride)
{
  const gssize steps[] = {
    -1, 1, -stride, stride, -stride - 1, 1 - stride, stride - 1, stride + 1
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

void
fill_split_at_necks (FillThings *things, const FillHeights *heights)
{
  FillPatches        *all = &things->all;
  FillGrid            grid = all->grid;
  FillList            parts = FILL_LIST (all->runs.task, FillRun);
  gssize              stride = grid.width + 2 * PAD, origin = PAD * stride + PAD;
  gsize               size = (gsize) stride * (gsize) (grid.height + 2 * PAD), n_squares = 0;
  g_autofree guint16 *depths = fill_realloc (parts.task, NULL, size, sizeof *depths);
  g_autofree guint   *basins = fill_alloc0 (parts.task, size, sizeof *basins);
  g_autofree guint   *starts = fill_alloc0 (parts.task, FAR + 2, sizeof *starts);
  guint32            *order = all->labels;

  if (parts.task->error)
    return;

  /* The picture's edge is no background. The outline lies between two squares, where the heights
   * pass their level. */
  memset (depths, FAR >> 8, size * sizeof *depths);
  for (gssize y = 0; y < grid.height; y++)
    for (gint x = 0; x < grid.width; x++)
      depths[origin + y * stride + x] = all->labels[y * grid.width + x] ? FAR : 0;
  FILL_FOREACH_SIDE (all, run, square, beside)
    {
      guint16 *depth = depths + origin + square + (gssize) 2 * PAD * run->y;
      gint     own = heights->values[square], drop = MAX (own - heights->values[beside], 1);

      *depth =
        (guint16) MIN (*depth, CLAMP (UNIT * (own - things->levels[square]) / drop, 1, UNIT));
    }

  FILL_FOREACH_SQUARE ((FillGrid) { .width = (gint) stride }, &all->runs, run, square)
    relax (depths + (order[n_squares++] = (guint32) (origin + square)), 1, stride);
  for (gsize i = n_squares; i-- > 0; starts[FAR - depths[order[i]] + 1]++)
    relax (depths + order[i], -1, stride);
  for (gint i = 1; i <= FAR; i++)
    starts[i] += starts[i - 1];
  FILL_FOREACH_SQUARE ((FillGrid) { .width = (gint) stride }, &all->runs, run, square)
    order[starts[FAR - depths[origin + square]]++] = (guint32) (origin + square);
  for (gsize i = 0; i < n_squares && fill_task_tick (parts.task); i++)
    flood (depths, basins, order[i], stride);

  FILL_FOREACH_RUN (&all->runs, run)
    for (gint x = run->x0; x < run->x1 && ! parts.task->error; x++)
      fill_runs_add_pixel (&parts, x, run->y,
                           fill_root (basins, basins[origin + run->y * stride + x]));
  fill_patches_clear (all);
  *all = fill_patches_new (parts, TRUE, grid);
}
