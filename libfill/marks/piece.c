/* What each patch gains by moving to the mark's kind, and the piece that the cut takes. */

#include "marks/piece.h"
#include "pixels/pixels.h"

#define CERTAIN ((gint64) 1 << 36)
#define N_BINS  12 /* along each axis of color */

/* Lowers the @lengths to those of the shortest ways from the nodes that have 0. A way counts its
 * changes of color @per_color, and its length @per_patch. */
static void
find_ways (const FillGraph *graph, gfloat *lengths, gfloat per_color, gfloat per_patch)
{
  FillTask *task = graph->links.task;
  g_auto (FillList) queue = FILL_LIST (task, guint);
  g_autofree guint8 *waits = fill_alloc0 (task, graph->patches.n_pieces + 1, 1);
  guint              at;

  if (! waits)
    return;

  for (at = 0; at < graph->patches.n_pieces; at++)
    if (lengths[at] == 0.0f)
      waits[at] = (guint8) fill_list_push (&queue, &at);

  while (fill_list_shift (&queue, &at))
    {
      const FillNode *from = &graph->nodes[at];

      waits[at] = FALSE;
      FILL_FOREACH_LINK (graph, from, link)
        {
          const FillNode *to = &graph->nodes[link->to];
          gfloat          x = to->x - from->x, y = to->y - from->y;
          gfloat          length = lengths[at] + per_patch * sqrtf (x * x + y * y) +
                          per_color * sqrtf (fill_squared_apart (from->color, to->color));

          if (length < lengths[link->to])
            {
              lengths[link->to] = length;
              if (! waits[link->to])
                waits[link->to] = (guint8) fill_list_push (&queue, &link->to);
            }
        }
    }
}

/* How many patches the mark lies from its own kind, at @most. One that is near the outline is meant
 * to mend just that. @lengths is room for each node. */
static gfloat
measure_depth (const FillGraph *graph, gfloat most, gfloat *lengths)
{
  gfloat depth = 0.0f;

  for (guint i = 0; i < graph->patches.n_pieces; i++)
    lengths[i] = graph->nodes[i].is_other ? most : 0.0f;
  find_ways (graph, lengths, 0.0f, 1.0f);
  for (guint i = 0; i < graph->patches.n_pieces; i++)
    depth = graph->nodes[i].is_marked ? MAX (depth, lengths[i]) : depth;

  return depth;
}

static gint
get_bin (FillVector color)
{
  gint bin = 0;

  for (gint c = 0; c < 3; c++)
    bin = bin * N_BINS +
          (gint) fminf (fmaxf ((color[c] + (c ? 0.54f : 0.0f)) * N_BINS, 0.0f), N_BINS - 1);

  return bin;
}

/* How much a patch's color speaks for the mark: by being the mark's own, and usual in its kind. It
 * speaks against if it is more like the ground round the mark, however slight the difference. */
static void
weigh_colors (const FillGraph *graph, const FillMove *move, gfloat *weights)
{
  const FillNode *end = graph->nodes + graph->patches.n_pieces;
  gfloat     areas[N_BINS * N_BINS * N_BINS][2] = { 0 }, totals[2] = { 1.0f, 1.0f }, marked = 1e-6f;
  FillVector color = { 0 }, ground = { 0 };

  for (const FillNode *node = graph->nodes; node < end; node++)
    {
      areas[get_bin (node->color)][node->is_other] += node->area;
      totals[node->is_other] += node->area;
      ground += node->color * node->area * (gfloat) node->is_other;
      marked += node->area * (gfloat) node->is_marked;
      color += node->color * node->area * (gfloat) node->is_marked;
    }

  for (const FillNode *node = graph->nodes; node < end; node++)
    {
      const gfloat *alike = areas[get_bin (node->color)];
      gfloat        own = alike[FALSE] / totals[FALSE], other = alike[TRUE] / totals[TRUE];
      gfloat        apart = sqrtf (fill_squared_apart (color / marked, node->color));
      gfloat        off = sqrtf (fill_squared_apart (ground / totals[TRUE], node->color));

      *weights++ = USUAL_GAIN * (own - other) / (own + other) +
                   LIKE_GAIN * expf (-fminf (apart, 9.0f) / LIKE_COLOR) +
                   (move->is_among_many ? 2.0f : 1.0f) * GROUND_LOSS *
                     fminf ((off - apart) / (off + apart + FILL_LEVEL), 0.0f);
    }
}

/* No patch is taken whose way is longer than the mark is deep, or that is much nearer to an
 * earlier mark of the other kind. */
static void
set_gains (FillGraph *graph, const FillMove *move)
{
  guint              n = graph->patches.n_pieces;
  g_autofree gfloat *ways = fill_alloc0 (graph->links.task, n + 1, sizeof *ways);
  g_autofree gfloat *colors = fill_alloc0 (graph->links.task, n + 1, sizeof *colors);
  gfloat             weight = FILL_UNIT_COST * (move->is_among_many ? MANY_WEIGHT : SUBJECT_WEIGHT);
  g_autofree gfloat *rivals = fill_alloc0 (graph->links.task, n + 1, sizeof *rivals);
  gfloat             depth, doubt, per_patch;

  if (! ways || ! colors || ! rivals)
    return;

  depth = LEAST_DEPTH + measure_depth (graph, move->is_click ? CLICK_DEPTH : STROKE_DEPTH, ways);
  doubt = (move->is_object ? OBJECT_DOUBT : BACKGROUND_DOUBT) + SHALLOW_DOUBT / depth +
          (move->is_among_many ? MANY_DOUBT : 0.0f);
  for (guint i = 0; i < n; i++)
    {
      ways[i] = graph->nodes[i].is_marked ? 0.0f : depth;
      rivals[i] = graph->nodes[i].is_held ? 0.0f : depth;
    }
  per_patch = 1 / (WAY_LENGTH * powf (depth, WAY_POWER));
  find_ways (graph, ways, 1 / WAY_COLOR, per_patch);
  find_ways (graph, rivals, 1 / WAY_COLOR, per_patch);
  weigh_colors (graph, move, colors);

  for (guint i = 0; i < n; i++)
    {
      FillNode *node = &graph->nodes[i];

      if (node->is_marked || ! node->is_other)
        node->gain = CERTAIN;
      else if (ways[i] >= depth || rivals[i] <= RIVAL_SHARE * ways[i])
        node->gain = -CERTAIN;
      else
        node->gain = (gint64) (weight * node->area * (expf (-ways[i]) + colors[i] - doubt) -
                               FILL_UNIT_COST * RIM_OUTLINE * (gfloat) move->is_object * node->rim);
    }
}

static const FillNode *
get_node (const FillGraph *graph, gint x, gint y)
{
  FillGrid grid = graph->patches.grid;

  return &graph->nodes[graph->patches.labels[CLAMP (y, 0, grid.height - 1) * grid.width +
                                             CLAMP (x, 0, grid.width - 1)] -
                       1];
}

/* Each pixel of a square on the piece's outline goes with the patch nearby whose color fits best.
 */
static void
draw_outline (const FillWindow *window, const FillGraph *graph, FillPixels *art, FillPoint square,
              FillRect box, FillBitmap *piece)
{
  const FillNode *near[9];

  for (gint i = 0; i < 9; i++)
    near[i] = get_node (graph, square.x + i % 3 - 1, square.y + i / 3 - 1);

  for (gint y = 0; y < box.height; y++)
    for (gint x = 0; x < box.width; x++)
      {
        FillVector color = fill_window_convert (
          window, fill_vector_load (art->format, fill_pixels_get (art, box.x + x, box.y + y)));
        gfloat across = ((gfloat) x + 0.5f) / (gfloat) box.width + 0.5f;
        gfloat down = ((gfloat) y + 0.5f) / (gfloat) box.height + 0.5f;
        gfloat least[2] = { INFINITY, INFINITY };

        for (gint i = 0, row = 0; i < 9; i++, row = i / 3)
          {
            FillVector way = { across - (gfloat) (i % 3), down - (gfloat) row };
            gfloat    *its = &least[near[i]->depth == 0];

            *its = fminf (*its, fill_squared_apart (color, near[i]->color) +
                                  fill_squared_apart (way * PATCH_COLOR, (FillVector) { 0 }));
          }
        if (least[1] < least[0])
          fill_set (piece, box.x + x, box.y + y);
      }
}

/* Draws the squares that move, and those beside them, so that no sliver is left between the piece
 * and what already has its kind. */
static void
draw_piece (const FillWindow *window, const FillGraph *graph, FillPixels *art, FillBitmap *piece)
{
  FillSquares        squares = window->copy->squares;
  FillGrid           grid = squares.grid;
  g_autofree guint8 *is_near = fill_grid_new (piece->task, grid, 1);

  if (! is_near)
    return;

  FILL_FOREACH_RUN (&graph->patches.runs, run)
    if (graph->nodes[run->piece].depth == 0 &&
        (graph->nodes[run->piece].is_other || graph->nodes[run->piece].is_marked))
      for (gint y = MAX (run->y - 1, 0), x = MAX (run->x0 - 1, 0);
           y < MIN (run->y + 2, grid.height); y++)
        memset (is_near + (gssize) y * grid.width + x, TRUE,
                (gsize) (MIN (run->x1 + 1, grid.width) - x));

  for (gint y = 0; y < grid.height && fill_task_tick (piece->task); y++)
    for (gint x = 0; x < grid.width; x++)
      if (is_near[y * grid.width + x])
        {
          FillRect box = { .x = fill_axis_first (squares.across, x),
                           .y = fill_axis_first (squares.down, y) };
          gint     n_taken = 0;

          box.width = fill_axis_first (squares.across, x + 1) - box.x;
          box.height = fill_axis_first (squares.down, y + 1) - box.y;
          for (gint i = 0; i < 9; i++)
            n_taken += get_node (graph, x + i % 3 - 1, y + i / 3 - 1)->depth == 0;
          if (n_taken < 9)
            draw_outline (window, graph, art, (FillPoint) { x, y }, box, piece);
          else
            for (gint row = box.y; row < box.y + box.height; row++)
              fill_bitmap_put_span (piece, row, box.x, box.x + box.width - 1, TRUE);
        }
}

FillBitmap *
fill_find_piece (const FillWindow *window, FillPixels *art, const FillMove *move)
{
  FillBitmap *piece = fill_bitmap_new_like (move->other);
  g_auto (FillGraph) graph = piece->task->error ? (FillGraph) { 0 } : fill_graph_new (window, move);

  if (! piece->task->error)
    set_gains (&graph, move);
  if (! piece->task->error)
    fill_graph_cut (&graph);
  if (! piece->task->error)
    draw_piece (window, &graph, art, piece);

  return fill_bitmap_settle (piece);
}
