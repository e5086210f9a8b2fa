/* The patches and their neighbors, as one mark sees them. */

#include "bitmap/disc.h"
#include "marks/piece.h"
#include "objects/contest.h"

/* Beside the window's own patches there are these two. */
enum
{
  HELD = 1 << 28,
  MARKED
};

static gssize
get_square (const FillWindow *window, FillPoint point)
{
  const FillSquares *squares = &window->copy->squares;

  return fill_squares_index (*squares, fill_axis_square (squares->across, point.x),
                             fill_axis_square (squares->down, point.y));
}

/* Gives the held pixels, and then the marked ones, patches of their own. So marks can part a patch
 * that has both kinds in truth. */
static void
claim_round_marks (FillWindow *window, const FillMove *move)
{
  gssize last = -1;

  for (guint32 patch = HELD; patch <= MARKED; patch++, last = -1)
    FILL_FOREACH_PIXEL (patch == HELD ? move->held : move->marked, point)
      if (fill_rect_contains (window->area, point.x, point.y) && get_square (window, point) != last)
        {
          gdouble reach = patch == HELD
                            ? HELD_REACH * window->step
                            : MARKED_REACH / window->copy->squares.scale *
                                sqrt (fill_bitmap_distance2 (move->other, point, FALSE, 63, FALSE));

          last = get_square (window, point);
          fill_window_claim (window, last, MIN ((gint) reach, window->step),
                             window->copy->means[last], patch);
        }
}

/* The piece of each run is twice its patch, and 1 more if it has the other kind. */
static FillList
list_runs (const FillWindow *given, const FillMove *move)
{
  FillTask           *task = move->other->task;
  FillSquares         squares = given->copy->squares;
  FillWindow          window = *given;
  FillList            runs = FILL_LIST (task, FillRun);
  g_autofree guint32 *patches = window.patches = fill_grid_new (task, squares.grid, 4);
  g_autofree gfloat  *misfits = window.misfits = fill_grid_new (task, squares.grid, 4);
  g_autofree gint    *middles = fill_alloc0 (task, (gsize) squares.grid.width, sizeof *middles);

  if (task->error)
    return runs;

  memcpy (patches, given->patches, fill_grid_count (squares.grid) * sizeof *patches);
  memcpy (misfits, given->misfits, fill_grid_count (squares.grid) * sizeof *misfits);
  claim_round_marks (&window, move);

  for (gint x = 0; x < squares.grid.width; x++)
    middles[x] = fill_axis_middle (squares.across, x);
  for (gint y = 0, i = 0; y < squares.grid.height; y++)
    for (gint x = 0, row = fill_axis_middle (squares.down, y); x < squares.grid.width; x++, i++)
      fill_runs_add_pixel (&runs, x, y,
                           2 * patches[i] + (guint) fill_get (move->other, middles[x], row));

  return runs;
}

static void
add_link (FillGraph *graph, guint from, guint to, gint64 cost)
{
  FillNode *one = &graph->nodes[from], *other = &graph->nodes[to];

  FILL_FOREACH_LINK (graph, one, link)
    if (link->to == to)
      {
        link_all[(link - link_all) ^ 1].cost = link->cost += cost;
        return;
      }

  if (fill_list_push (&graph->links, (&(FillGraphLink) { to, one->first_link, cost })) &&
      fill_list_push (&graph->links, (&(FillGraphLink) { from, other->first_link, cost })))
    {
      one->first_link = (guint) graph->links.length - 2;
      other->first_link = (guint) graph->links.length - 1;
    }
}

/* The side between two squares costs less, the more they differ. */
static gfloat
get_cost (FillVector one, FillVector other)
{
  return LEAST_COST +
         fmaxf (1 / (1 + fill_squared_apart (one, other) / (EDGE_COLOR * EDGE_COLOR)), 0);
}

static void
link_nodes (FillGraph *graph, const FillWindow *window)
{
  const guint32    *labels = graph->patches.labels;
  const FillVector *means = window->copy->means;
  FillGrid          grid = graph->patches.grid;
  gfloat            most = FILL_UNIT_COST / (gfloat) window->step;

  for (gint y = 0, i = 0; y < grid.height && fill_task_tick (graph->links.task); y++)
    for (gint x = 0; x < grid.width; x++, i++)
      for (gint side = 0; side < 2; side++)
        {
          gint next = side ? i + (y + 1 < grid.height) * grid.width : i + (x + 1 < grid.width);

          gboolean is_old =
            graph->nodes[labels[i] - 1].is_other != graph->nodes[labels[next] - 1].is_other;

          if (labels[next] != labels[i])
            add_link (graph, labels[i] - 1, labels[next] - 1,
                      1 + (gint64) (most * (is_old ? OLD_OUTLINE : 1.0f) *
                                    get_cost (means[i], means[next])));
        }
}

FillGraph
fill_graph_new (const FillWindow *window, const FillMove *move)
{
  FillTask         *task = move->other->task;
  FillGrid          grid = window->copy->grid;
  FillList          runs = list_runs (window, move);
  g_autofree guint *pieces = fill_alloc0 (task, runs.length + 1, sizeof *pieces);
  FillGraph         graph = { .links = FILL_LIST (task, FillGraphLink) };
  gfloat            step = (gfloat) window->step;

  for (gsize i = 0; i < runs.length && pieces; i++)
    pieces[i] = fill_list_at (&runs, FillRun, i).piece;
  graph.patches = fill_patches_new (runs, FALSE, grid);
  graph.nodes = fill_alloc0 (task, graph.patches.n_pieces + 1, sizeof *graph.nodes);
  for (gint i = 0; i < 2; i++)
    fill_list_push (&graph.links, &(FillGraphLink) { 0 });
  if (task->error || ! pieces)
    return graph;

  for (gsize i = 0; i < graph.patches.runs.length; i++)
    {
      guint           number = fill_list_at (&graph.patches.runs, FillRun, i).piece;
      const FillForm *form = &graph.patches.forms[number];

      graph.nodes[number] = (FillNode) {
        .x = (gfloat) (form->x / (gdouble) form->area) / step,
        .y = (gfloat) (form->y / (gdouble) form->area) / step,
        .area = (gfloat) form->area / step / step,
        .is_other = (gboolean) pieces[i] % 2,
        .is_marked = pieces[i] / 2 == MARKED,
        .is_held = pieces[i] == 2 * HELD + 1,
      };
    }
  FILL_FOREACH_SQUARE (grid, &graph.patches.runs, run, square)
    graph.nodes[run->piece].color +=
      window->copy->means[square] / (gfloat) graph.patches.forms[run->piece].area;
  FILL_FOREACH_RUN (&graph.patches.runs, run)
    graph.nodes[run->piece].rim +=
      (gfloat) ((run->x0 == 0) + (run->x1 == grid.width) +
                (run->y == 0 || run->y == grid.height - 1) * (run->x1 - run->x0)) /
      step;
  link_nodes (&graph, window);

  return graph;
}

void
fill_graph_clear (FillGraph *graph)
{
  fill_patches_clear (&graph->patches);
  fill_list_clear (&graph->links);
  g_clear_pointer (&graph->nodes, g_free);
}
