/* Sends each pixel uphill, away from the lines, and labels it by the peak that it reaches.
 *
 * The height is the exact distance to the nearest line, and within a line the negative distance to
 * its side, so basins meet at the narrowest of each opening and under the middle of each line. The
 * distance is by columns and then by rows, after Felzenszwalb and Huttenlocher (2012). The map
 * holds each stage in turn, so nothing else is of the page's size.
 */

#include <math.h>

#include "bitmap/bitmap.h"
#include "cells/cells.h"

#define FAR 1400 /* distances stop here, where the byte of a height does */
/* Codes for each doubling of the squared distance, in the open and in a line. */
#define OPEN_CODES 10.5f
#define LINE_CODES 4.0f
/* Until it is labeled, a pixel holds one of these, less its way uphill, in place of a basin. */
#define UNLABELED (FILL_MAX_CELLS - 1)
#define AT_PEAK   8
/* Of two equal heights, the earlier pixel's is higher. */
#define TIE 1e-6f

static const FillPoint ways[8] = { { -1, 0 },  { 0, -1 }, { 1, 0 }, { 0, 1 },
                                   { -1, -1 }, { 1, -1 }, { 1, 1 }, { -1, 1 } };

typedef struct
{
  gfloat  *heights[3]; /* of the rows above, here and below, each with a low pixel at both ends */
  gint    *sites;      /* of the lower envelope */
  gfloat  *levels, *starts, *slopes;
  guint32 *choices;
} Rows;

/* The exponent and mantissa of a float are nearly its logarithm. */
static inline guint32
encode (gfloat height)
{
  gfloat square = height * height;
  gint32 bits;
  gfloat doublings;

  memcpy (&bits, &square, sizeof bits);
  doublings = (gfloat) (bits - (127 << 23)) / (1 << 23);

  return (guint32) (gint) (height > 0.0f ? FILL_OPEN + doublings * OPEN_CODES
                                         : MAX (FILL_OPEN - 1 - doublings * LINE_CODES, 0.0f));
}

static void
list_clearances (FillCells *cells)
{
  for (gint code = FILL_OPEN; code < 256; code++)
    {
      gfloat doublings = (gfloat) (code - FILL_OPEN) / OPEN_CODES;

      cells->clearances[code] =
        sqrtf (ldexpf (1.0f + doublings - floorf (doublings), (gint) doublings));
    }
}

/* Twice the distance along the column to a pixel of the other kind, plus 1 in a line. */
static void
measure_columns (FillCells *cells, FillBitmap *lines)
{
  gsize width = (gsize) cells->width;

  for (gint y = 0; y < cells->height && fill_task_tick (lines->task); y++)
    {
      gint32       *row = (gint32 *) cells->map + (gsize) y * width;
      const gint32 *above = row - width;

      memset (row, 0, width * sizeof *row);
      for (gint tx = 0; tx < lines->columns; tx++)
        FILL_FOREACH_BIT (fill_word (lines, tx, y), bit)
          row[tx * FILL_TILE + bit] = 1;

      for (gsize x = 0; x < width && y == 0; x++)
        row[x] += 2 * FAR;
      for (gsize x = 0; x < width && y > 0; x++)
        row[x] = (above[x] & 1) != row[x] ? 2 + row[x] : above[x] + (above[x] < 2 * FAR ? 2 : 0);
    }

  for (gint y = cells->height - 2; y >= 0 && fill_task_tick (lines->task); y--)
    {
      gint32       *row = (gint32 *) cells->map + (gsize) y * width;
      const gint32 *below = row + width;

      for (gsize x = 0; x < width; x++)
        {
          gint32 other = (below[x] ^ row[x]) & 1 ? 2 + (row[x] & 1) : below[x] + 2;

          row[x] = MIN (row[x], other);
        }
    }
}

/* The squared heights of the run from @first to before @end, whose ends are sites at no distance.
 */
static void
measure_run (Rows *rows, const guint32 *columns, gint first, gint end, gint width, gfloat *out)
{
  gint top = -1;

  for (gint x = MAX (first - 1, 0); x < MIN (end + 1, width); x++)
    {
      gfloat drop = x < first || x == end ? 0.0f : (gfloat) (columns[x] >> 1);
      gfloat level = drop * drop, start = -INFINITY;

      for (; top >= 0; top--)
        {
          gfloat apart = (gfloat) (x - rows->sites[top]);

          start = ((level - rows->levels[top]) / apart + (gfloat) (x + rows->sites[top])) * 0.5f;
          if (start > rows->starts[top])
            break;
        }

      top++;
      rows->sites[top] = x;
      rows->levels[top] = level;
      rows->starts[top] = top > 0 ? start : -INFINITY;
    }

  for (gint x = end - 1; x >= first; x--)
    {
      gfloat apart;

      while (rows->starts[top] > (gfloat) x)
        top--;
      apart = (gfloat) (x - rows->sites[top]);
      out[x] = apart * apart + rows->levels[top];
    }
}

static void
measure_row (Rows *rows, const guint32 *columns, gint width, gfloat *out)
{
  for (gint first = 0, end = 0; first < width; first = end)
    {
      while (end < width && ! ((columns[end] ^ columns[first]) & 1))
        end++;
      measure_run (rows, columns, first, end, width, out);
    }

  for (gint x = 0; x < width; x++)
    out[x] = sqrtf (out[x]) * (gfloat) (1 - 2 * (gint) (columns[x] & 1));
}

static inline void
try_way (gfloat *restrict slopes, guint32 *restrict choices, gfloat *const *heights, gint width,
         guint32 way)
{
  FillPoint     step = ways[way];
  const gfloat *here = heights[1], *there = heights[1 + step.y] + step.x;
  const gfloat *across = here + step.x, *along = heights[1 + step.y];
  gfloat        scale = way < 4 ? 1.0f : (gfloat) (G_SQRT2 / 2.0);
  gfloat        tie = step.y < 0 || (step.y == 0 && step.x < 0) ? TIE : 0.0f;

  for (gint x = 0; x < width; x++)
    {
      gfloat slope = (there[x] - here[x]) * scale + tie;
      /* No way leads between two pixels of a line that touch at a corner. */
      gint    is_free = (here[x] < 0.0f) | (across[x] > 0.0f) | (along[x] > 0.0f);
      guint32 better = (guint32) - (is_free & (slope > slopes[x]));

      choices[x] = (choices[x] & ~better) | (way & better);
      slopes[x] = better ? slope : slopes[x];
    }
}

/* Labels those of the row's pixels that lead to a labeled one before them. */
static void
point_uphill (FillCells *cells, Rows *rows, guint32 *row, FillList *peaks)
{
  gint   width = cells->width;
  gssize steps[AT_PEAK];

  for (gint x = 0; x < width; x++)
    {
      rows->slopes[x] = 0.0f;
      rows->choices[x] = AT_PEAK;
    }

  for (guint32 way = 0; way < AT_PEAK; way++)
    {
      try_way (rows->slopes, rows->choices, rows->heights, width, way);
      steps[way] = (gssize) ways[way].y * width + ways[way].x;
    }

  for (gint x = 0; x < width; x++)
    row[x] = (UNLABELED - rows->choices[x]) << 8 | encode (rows->heights[1][x]);

  for (gint x = 0; x < width; x++)
    {
      guint32 way = rows->choices[x];
      guint8  height = row[x] & 255;

      if (way == AT_PEAK)
        {
          row[x] = (guint32) MIN (peaks->length, UNLABELED - AT_PEAK - 1) << 8 | height;
          fill_list_push (peaks, &height);
        }
      else if (steps[way] < 0 && row[x + steps[way]] >> 8 < UNLABELED - AT_PEAK)
        {
          row[x] = (row[x + steps[way]] & ~255u) | height;
        }
    }
}

static void
label_the_rest (FillTask *task, FillCells *cells)
{
  gssize steps[AT_PEAK];

  for (gint way = 0; way < AT_PEAK; way++)
    steps[way] = (gssize) ways[way].y * cells->width + ways[way].x;

  for (gint y = cells->height - 1; y >= 0 && fill_task_tick (task); y--)
    for (guint32 *row = cells->map + (gsize) y * (gsize) cells->width, *end = row + cells->width;
         end > row; end--)
      {
        guint32 *top = end - 1;

        while (*top >> 8 > UNLABELED - AT_PEAK)
          top += steps[UNLABELED - (*top >> 8)];

        for (guint32 *at = end - 1, *next; at != top; at = next)
          {
            next = at + steps[UNLABELED - (*at >> 8)];
            *at = (*top & ~255u) | (*at & 255);
          }
      }
}

void
fill_cells_find_basins (FillCells *cells, FillBitmap *lines, FillList *peaks)
{
  FillTask           *task = lines->task;
  gsize               stride = (gsize) cells->width + 2;
  g_autofree gfloat  *floats = fill_realloc (task, NULL, 6 * stride, sizeof *floats);
  g_autofree gint    *sites = fill_realloc (task, NULL, stride, sizeof *sites);
  g_autofree guint32 *choices = fill_realloc (task, NULL, stride, sizeof *choices);
  Rows                rows;
  guint8              none = 0;

  if (! floats || ! sites || ! choices || ! fill_list_push (peaks, &none))
    return;

  rows = (Rows) { { floats + 1, floats + stride + 1, floats + 2 * stride + 1 },
                  sites,
                  floats + 3 * stride,
                  floats + 4 * stride,
                  floats + 5 * stride,
                  choices };
  for (gsize i = 0; i < 3 * stride; i++)
    floats[i] = -2.0f * FAR;

  list_clearances (cells);
  measure_columns (cells, lines);

  for (gint y = 0; y <= cells->height && fill_task_tick (task); y++)
    {
      guint32 *row = cells->map + (gsize) y * (gsize) cells->width;
      gfloat  *newest = rows.heights[0];

      memmove ((gpointer) rows.heights, (gpointer) (rows.heights + 1), 2 * sizeof *rows.heights);
      rows.heights[2] = newest;

      if (y < cells->height)
        measure_row (&rows, row, cells->width, newest);
      for (gint x = 0; x < cells->width && y == cells->height; x++)
        newest[x] = -2.0f * FAR;

      if (y > 0)
        point_uphill (cells, &rows, row - cells->width, peaks);
    }

  if (peaks->length >= UNLABELED - AT_PEAK)
    fill_task_fail (task, FILL_ERROR_INPUT, "%s",
                    _("The page has too many tiny areas to spread colors over. Lower the sensitivity, or take a part of it."));
  if (! task->error)
    label_the_rest (task, cells);
}
