/* Filters for the small grid of colors that stands for a picture. */

#include "background/copy.h"

#define MAX_LEVELS 16

FillVector *
fill_grid_copy (FillTask *task, FillGrid grid, const FillVector *values)
{
  FillVector *copy = fill_realloc (task, NULL, fill_grid_count (grid), sizeof *copy);

  return copy ? memcpy (copy, values, fill_grid_count (grid) * sizeof *copy) : NULL;
}

/* Filters one row or column in place. @line comes padded with @radius copies of each end value. */
typedef void (*LineFunc) (FillVector *line, gint length, gint radius);

static void
filter_lines (FillTask *task, FillGrid grid, FillVector *values, gint radius, gfloat sign,
              LineFunc func)
{
  g_autofree FillVector *line = fill_realloc (
    task, NULL, (gsize) MAX (grid.width, grid.height) + 2 * (gsize) radius + 1, sizeof *line);

  for (gint down = 0; down < 2 && line; down++)
    {
      gint   length = down ? grid.height : grid.width;
      gssize step = down ? grid.width : 1;

      for (gint number = 0; number < (down ? grid.width : grid.height); number++)
        {
          FillVector *first = values + (down ? number : (gssize) number * grid.width);

          for (gint i = -radius; i <= length + radius - 1; i++)
            line[i + radius] = first[CLAMP (i, 0, length - 1) * step] * sign;
          func (line, length, radius);
          for (gint i = 0; i < length; i++)
            first[i * step] = line[i] * sign;
        }
    }
}

/* Finds the maximum of each window. Each pass doubles the length that the maxima cover. */
static void
spread_line (FillVector *line, gint length, gint radius)
{
  for (gint done = 1, size = 2 * radius + 1, more; done < size; done += more)
    {
      more = MIN (done, size - done);
      for (gint i = 0; i + done + more <= length + 2 * radius; i++)
        line[i] = fill_vector_max (line[i], line[i + more]);
    }
}

static void
blur_line (FillVector *line, gint length, gint radius)
{
  FillVector sum = { 0 };

  for (gint i = 0; i < 2 * radius; i++)
    sum += line[i];

  for (gint i = 0; i < length; i++)
    {
      FillVector leaving = line[i];

      sum += line[i + 2 * radius];
      line[i] = sum * (1.0f / (gfloat) (2 * radius + 1));
      sum -= leaving;
    }
}

void
fill_grid_spread (FillTask *task, FillGrid grid, FillVector *values, gint radius, gfloat sign)
{
  filter_lines (task, grid, values, radius, sign, spread_line);
}

void
fill_grid_blur (FillTask *task, FillGrid grid, FillVector *values, gint radius)
{
  filter_lines (task, grid, values, radius, 1.0f, blur_line);
}

/* Interpolates the coarser @level at the square @x, @y of the next finer level. */
static FillVector
enlarge (const FillVector *level, FillGrid size, gint x, gint y)
{
  gint near_x = x / 2, far_x = CLAMP (near_x + x % 2 * 2 - 1, 0, size.width - 1);
  gint near_y = y / 2, far_y = CLAMP (near_y + y % 2 * 2 - 1, 0, size.height - 1);

  return (level[near_y * size.width + near_x] * 9.0f +
          (level[near_y * size.width + far_x] + level[far_y * size.width + near_x]) * 3.0f +
          level[far_y * size.width + far_x]) /
         16.0f;
}

/* By pulling and pushing through a pyramid (Gortler, Grzeszczuk, Szeliski and Cohen, 1996). */
void
fill_grid_fill_in (FillTask *task, FillGrid grid, FillVector *values, gint smoothing)
{
  g_autofree FillVector *pyramid =
    fill_alloc0 (task, fill_grid_count (grid) + MAX_LEVELS, sizeof *pyramid);
  FillVector *levels[MAX_LEVELS] = { values };
  FillGrid    sizes[MAX_LEVELS] = { grid };
  gint        top = 0;

  for (; pyramid && fill_grid_count (sizes[top]) > 1; top++)
    {
      levels[top + 1] = top > 0 ? levels[top] + fill_grid_count (sizes[top]) : pyramid;
      sizes[top + 1] = (FillGrid) { (sizes[top].width + 1) / 2, (sizes[top].height + 1) / 2 };
      for (gint y = 0; y < sizes[top].height; y++)
        for (gint x = 0; x < sizes[top].width; x++)
          levels[top + 1][y / 2 * sizes[top + 1].width + x / 2] +=
            levels[top][y * sizes[top].width + x];
    }

  /* A square of a level is trusted once a quarter of it is known. */
  for (gint level = top; level >= 0 && pyramid; level--)
    for (gint y = 0; y < sizes[level].height; y++)
      for (gint x = 0; x < sizes[level].width; x++)
        {
          FillVector *own = &levels[level][y * sizes[level].width + x];
          FillVector  around =
            level < top ? enlarge (levels[level + 1], sizes[level + 1], x, y) : (FillVector) { 0 };
          gfloat trust = level == top ? 1.0f
                         : level < smoothing
                           ? 0.0f
                           : MIN (4.0f * (*own)[3] / (gfloat) (1 << 2 * level), 1.0f);

          *own = around * (1.0f - trust) + *own * (trust / MAX ((*own)[3], 1.0f));
        }
}
