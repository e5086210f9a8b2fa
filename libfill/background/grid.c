#include "background/grid.h"

FillVector *
fill_grid_copy (FillTask *task, FillGrid grid, const FillVector *values)
{
  FillVector *copy = fill_grid_new (task, grid, sizeof *copy);

  return copy ? memcpy (copy, values, fill_grid_count (grid) * sizeof *copy) : NULL;
}

/* Gives each of the first @length values the mean or the highest of the @size from it on. For the
 * highest, each pass doubles the length that a value covers. */
static void
filter_line (FillVector *line, gint length, gint size, gboolean is_mean)
{
  FillVector sum = { 0 };

  for (gint done = 1; done < size && ! is_mean; done *= 2)
    for (gint i = 0, more = MIN (done, size - done); i + done + more < length + size; i++)
      line[i] = fill_vector_max (line[i], line[i + more]);

  for (gint i = 1 - size; i < length && is_mean; i++)
    {
      FillVector leaving = i < 0 ? (FillVector) { 0 } : line[i];

      sum += line[i + size - 1];
      if (i >= 0)
        line[i] = sum * (1.0f / (gfloat) size);
      sum -= leaving;
    }
}

void
fill_grid_filter (FillTask *task, FillGrid grid, FillVector *values, gint radius, FillFilter filter)
{
  g_autofree FillVector *line =
    fill_alloc0 (task, (guint) (grid.width + grid.height + 2 * radius), sizeof *line);
  gfloat sign = filter == FILL_LOWEST ? -1.0f : 1.0f;

  for (gint n = 0; n < grid.height + grid.width && line && values; n++)
    {
      gint        length = n < grid.height ? grid.width : grid.height;
      gssize      step = n < grid.height ? 1 : grid.width;
      FillVector *first = values + (n < grid.height ? (gssize) n * grid.width : n - grid.height);

      for (gint i = -radius; i < length + radius; i++)
        line[i + radius] = first[CLAMP (i, 0, length - 1) * step] * sign;
      filter_line (line, length, 2 * radius + 1, filter == FILL_MEAN);
      for (gint i = 0; i < length; i++)
        first[i * step] = line[i] * sign;
    }
}

/* Ever wider blurs of the known colors fill what the narrower ones left. A blur is trusted where a
 * quarter of it is known. */
FillVector *
fill_grid_fill_in (FillTask *task, FillGrid grid, const FillVector *colors, const guint8 *kinds,
                   gint least, gint radius)
{
  gsize                  n = fill_grid_count (grid);
  g_autofree FillVector *known = fill_alloc0 (task, n, sizeof *known);
  FillVector            *surface = fill_alloc0 (task, n, sizeof *surface);

  for (gsize i = 0; i < n && ! task->error; i++)
    if (kinds[i] >= least)
      known[i] = (FillVector) { colors[i][0], colors[i][1], colors[i][2], 1.0f };
  for (gfloat left = 1.0f; left > 0.01f && radius < 3 * (grid.width + grid.height) && ! task->error;
       radius = 3 * radius + 2)
    {
      fill_grid_filter (task, grid, known, radius, FILL_MEAN);
      left = 0.0f;
      for (gsize i = 0; i < n; i++)
        {
          surface[i] += known[i] * ((1.0f - surface[i][3]) / MAX (known[i][3], 0.25f));
          left = MAX (left, 1.0f - surface[i][3]);
        }
    }
  for (gsize i = 0; i < n && ! task->error; i++)
    surface[i] /= MAX (surface[i][3], 1e-6f);

  return surface;
}

gint
fill_get_quantile (const guint *counts, gdouble share, gint from, gint to)
{
  guint total = 0;

  for (gint height = from; height < to; height++)
    total += counts[height];
  for (guint seen = 0; from < to - 1 && (seen += counts[from]) < share * total;)
    from++;

  return from;
}

gint
fill_find_parting (const guint *counts, gint least)
{
  gdouble sum = 0.0, low_sum = 0.0, best = 0.0;
  gint64  total = 0, low = 0;
  gint    first = FILL_N_HEIGHTS, last = first;

  for (gint i = 1; i < FILL_N_HEIGHTS; total += counts[i++])
    sum += (gdouble) MAX (i, least) * counts[i];
  for (gint i = 1; i < FILL_N_HEIGHTS && (low += counts[i]) < total; i++)
    {
      gdouble variance;

      low_sum += (gdouble) MAX (i, least) * counts[i];
      variance = i < least ? 0.0
                           : pow (sum * (gdouble) low - low_sum * (gdouble) total, 2) /
                               (gdouble) MAX (low * (total - low), 1);
      first = variance > best ? i + 1 : first;
      last = variance >= best && variance > 0.0 ? i + 1 : last;
      best = MAX (best, variance);
    }

  return (first + last) / 2;
}

FillList
fill_grid_cut (FillGrid grid, const guint16 *heights, FillRect rect, gint level, FillList runs)
{
  for (gint y = rect.y; y < rect.y + rect.height && fill_task_tick (runs.task); y++)
    for (gint x = rect.x, start, end = x + rect.width; x < end; x++)
      {
        for (start = x; x < end && heights[(gssize) y * grid.width + x] >= level;)
          x++;
        if (x > start)
          fill_list_push (&runs, (&(FillRun) { y, start, x, (guint) level }));
      }

  return runs;
}

FillPatches
fill_patches_new (FillList runs, gboolean diagonal, FillGrid grid)
{
  FillPatches patches = { grid, runs, .n_pieces = fill_runs_number_alike (&runs, diagonal) };

  patches.forms = fill_runs_measure (&runs, patches.n_pieces);
  patches.labels = fill_alloc0 (runs.task, fill_grid_count (grid) + 1, sizeof (guint32));
  if (runs.task->error)
    patches.runs.length = patches.n_pieces = 0;
  if (grid.width > 0)
    FILL_FOREACH_SQUARE (grid, &patches.runs, run, square)
      patches.labels[square] = run->piece + 1;

  return patches;
}

FillPatches
fill_patches_read (FillBitmap *bitmap, gboolean diagonal, FillGrid grid)
{
  FillList runs = FILL_LIST (bitmap->task, FillRun);

  fill_runs_read (&runs, fill_bitmap_settle (bitmap));

  return fill_patches_new (runs, diagonal, grid);
}

void
fill_patches_clear (FillPatches *patches)
{
  fill_list_clear (&patches->runs);
  g_clear_pointer (&patches->labels, g_free);
  g_clear_pointer (&patches->forms, g_free);
}
