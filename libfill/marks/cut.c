/* The minimum cut. Gains flow through the links to the losses, until no more can. The nodes from
 * which no loss can then be reached are taken (Goldberg and Tarjan, 1988). */

#include "marks/piece.h"

/* Sets each node's depth to 1 more than the number of open links between it and a loss, or to 0.
 * Puts those that have a depth in @order, the shallowest first, and returns how many they are. */
static guint
measure_depths (FillGraph *graph, guint *order)
{
  guint length = 0;

  for (guint i = 0; i < graph->patches.n_pieces; i++)
    {
      graph->nodes[i].depth = graph->nodes[i].gain < 0;
      if (graph->nodes[i].depth)
        order[length++] = i;
    }

  for (guint i = 0; i < length; i++)
    FILL_FOREACH_LINK (graph, &graph->nodes[order[i]], link)
      if (! graph->nodes[link->to].depth && link_all[(link - link_all) ^ 1].cost > 0)
        {
          graph->nodes[link->to].depth = graph->nodes[order[i]].depth + 1;
          order[length++] = link->to;
        }

  return length;
}

/* Passes as much of the node's gain as it can to shallower neighbors. */
static void
pass_on (FillGraph *graph, FillNode *node)
{
  FILL_FOREACH_LINK (graph, node, link)
    if (graph->nodes[link->to].depth + 1 == node->depth)
      {
        gint64 flow = MIN (node->gain, link->cost);

        node->gain -= flow;
        link->cost -= flow;
        graph->nodes[link->to].gain += flow;
        link_all[(link - link_all) ^ 1].cost += flow;
      }
}

void
fill_graph_cut (FillGraph *graph)
{
  FillTask         *task = graph->links.task;
  g_autofree guint *order = fill_alloc0 (task, graph->patches.n_pieces + 1, sizeof *order);

  for (gboolean flows = TRUE; flows && fill_task_tick (task);)
    {
      flows = FALSE;
      for (guint i = measure_depths (graph, order); i-- > 0;)
        if (graph->nodes[order[i]].gain > 0 && graph->nodes[order[i]].depth > 1)
          {
            pass_on (graph, &graph->nodes[order[i]]);
            flows = TRUE;
          }
    }
}
