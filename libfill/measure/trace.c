/* Walks round an object along the sides of its pixels, with the object on the left. Each upright
 * side that is passed begins or ends a span of the filled object.
 */

#include <stdlib.h>

#include "measure/measure.h"

/* For south, east, north and west: the step, and the offset of the pixel ahead on the left. The
 * pixel ahead on the right is the entry in lefts[] for the previous direction. */
static const FillPoint steps[4] = { { 0, 1 }, { 1, 0 }, { 0, -1 }, { -1, 0 } };
static const FillPoint lefts[4] = { { 0, 0 }, { 0, -1 }, { -1, -1 }, { -1, 0 } };

static inline guint32
piece_at (const FillPieces *pieces, gint x, gint y)
{
  if (! pieces->map)
    return (guint32) fill_get (pieces->bitmap, x, y);

  return fill_bitmap_contains (pieces->bitmap, x, y)
           ? pieces->map[(gsize) y * (gsize) pieces->bitmap->width + (gsize) x]
           : 0;
}

static void
walk (FillSpans *spans, const FillPieces *pieces, FillPoint start)
{
  guint32   own = piece_at (pieces, start.x, start.y);
  FillPoint at = start;
  guint     way = 0;

  do
    {
      gboolean has_left, has_right;

      if (way % 2 == 0)
        fill_list_push_point (&spans->cracks, at.x, at.y - (way == 2));
      at = (FillPoint) { at.x + steps[way].x, at.y + steps[way].y };
      spans->perimeter++;

      has_left = piece_at (pieces, at.x + lefts[way].x, at.y + lefts[way].y) == own;
      has_right =
        piece_at (pieces, at.x + lefts[(way + 3) % 4].x, at.y + lefts[(way + 3) % 4].y) == own;
      way = (way + (has_right && (has_left || pieces->diagonal) ? 3 : has_left ? 0 : 1)) % 4;
    }
  while (! fill_point_equal (at, start) && fill_task_tick (spans->cracks.task));
}

static gint
ascending (gconstpointer a, gconstpointer b)
{
  return *(const gint *) a - *(const gint *) b;
}

gboolean
fill_spans_trace (FillSpans *spans, const FillPieces *pieces, const FillObject *object)
{
  gint             height = object->bounds.height, top = object->bounds.y;
  const FillPoint *cracks;
  gint            *rows;

  spans->bounds = object->bounds;
  spans->cracks.length = spans->area = spans->perimeter = 0;
  walk (spans, pieces, object->first);
  if (spans->cracks.task->error ||
      ! fill_list_reserve (&spans->room, spans->cracks.length + (gsize) height + 2))
    return FALSE;

  cracks = fill_list_items (&spans->cracks);
  rows = spans->rows =
    memset (fill_list_items (&spans->room), 0, ((gsize) height + 2) * sizeof *rows);
  spans->edges = rows + height + 2;

  /* A counting sort by row, which leaves each row's start one place earlier than it was counted. */
  for (gsize i = 0; i < spans->cracks.length; i++)
    rows[cracks[i].y - top + 2]++;
  for (gint r = 2; r < height + 2; r++)
    rows[r] += rows[r - 1];
  for (gsize i = 0; i < spans->cracks.length; i++)
    spans->edges[rows[cracks[i].y - top + 1]++] = cracks[i].x;

  for (gint r = 0; r < height; r++)
    if (rows[r + 1] - rows[r] > 2 || spans->edges[rows[r]] > spans->edges[rows[r] + 1])
      qsort (spans->edges + rows[r], (gsize) (rows[r + 1] - rows[r]), sizeof (gint), ascending);

  FILL_FOREACH_SPAN (spans, y, span)
    spans->area += (guint) (span[1] - span[0]);

  return TRUE;
}

gboolean
fill_spans_contain (const FillSpans *spans, FillPoint point)
{
  gint r = point.y - spans->bounds.y, n_before = 0;

  if (! fill_rect_contains (spans->bounds, point.x, point.y))
    return FALSE;

  for (gint i = spans->rows[r]; i < spans->rows[r + 1]; i++)
    n_before += spans->edges[i] <= point.x;

  return n_before % 2;
}

void
fill_spans_clear (FillSpans *spans)
{
  fill_list_clear (&spans->cracks);
  fill_list_clear (&spans->room);
}
