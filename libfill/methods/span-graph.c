/* Graph-theoretic filling: spans are nodes, joined where they touch, and the fill is a search.
 *
 * Invariant: a row is cut into spans once, when the search first comes to it; from then on only
 * the graph is consulted. So no pixel is read twice.
 *
 * Source: the idea of Lieberman (1978) and Shani (1980), as Wikipedia's "Flood fill" describes it.
 * They compare each span with every waiting front; we keep a row's spans in order, find neighbors
 * by bisection, and mark the nodes. The price is that whole rows are read.
 */

#include "methods/methods.h"

typedef struct
{
  gint     left, right, y;
  gboolean reached;
} Span;

typedef struct
{
  gsize    begin, end;
  gboolean is_cut;
} Row;

typedef struct
{
  FillProbe *probe;
  Row       *rows;
  FillList   spans;
  FillList   queue; /* of indices into the spans */
} Graph;

static void
cut_row (Graph *graph, gint y)
{
  gint width = graph->probe->open->width;

  graph->rows[y] = (Row) { .begin = graph->spans.length, .is_cut = TRUE };

  for (gint x = 0; x < width; x++)
    if (fill_probe_inside (graph->probe, x, y))
      {
        Span span = { .left = x, .y = y };

        do
          x++;
        while (x < width && fill_probe_inside (graph->probe, x, y));
        span.right = x - 1;
        fill_list_push (&graph->spans, &span);
      }

  graph->rows[y].end = graph->spans.length;
}

/* Queues the new spans of row @y that meet @left to @right. */
static void
reach (Graph *graph, gint y, gint left, gint right)
{
  gsize low, high;

  if (y < 0 || y >= graph->probe->open->height)
    return;
  if (! graph->rows[y].is_cut)
    cut_row (graph, y);

  for (low = graph->rows[y].begin, high = graph->rows[y].end; low < high;)
    if (fill_list_at (&graph->spans, Span, (low + high) / 2).right < left)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;

  for (; low < graph->rows[y].end; low++)
    {
      Span *span = &fill_list_at (&graph->spans, Span, low);

      if (span->left > right)
        break;
      if (! span->reached)
        fill_list_push (&graph->queue, &low);
      span->reached = TRUE;
    }
}

void
fill_by_span_graph (FillProbe *probe, FillPoint seed)
{
  g_autofree Row *rows = fill_alloc0 (probe->task, (gsize) probe->open->height, sizeof *rows);
  Graph graph = { probe, rows, FILL_LIST (probe->task, Span), FILL_LIST (probe->task, gsize) };
  gint  corner = probe->diagonal ? 1 : 0;
  gsize index;

  if (! rows)
    return;

  reach (&graph, seed.y, seed.x, seed.x);

  while (fill_list_shift (&graph.queue, &index))
    {
      Span span = fill_list_at (&graph.spans, Span, index);

      fill_bitmap_put_span (probe->region, span.y, span.left, span.right, TRUE);
      probe->task->stats.spans++;
      reach (&graph, span.y - 1, span.left - corner, span.right + corner);
      reach (&graph, span.y + 1, span.left - corner, span.right + corner);
    }

  fill_list_clear (&graph.spans);
  fill_list_clear (&graph.queue);
}
