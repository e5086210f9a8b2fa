/* Finds and measures connected pieces in one pass over the rows, with no label image.
 *
 * Each row is cut into runs, which are joined to the runs above by union-find. A piece is complete
 * when no run of the next row continues it; it is then reported and its node is used again, so
 * memory follows the width alone. Equal rows are taken together.
 *
 * To measure nesting, the background is scanned too, with the other connectivity. A piece is always
 * complete before the one around it, which lies to the left of any run in its last row, and it
 * passes its totals on to that one.
 */

#include "core/sets.h"
#include "find/find.h"

#define NO_NODE 0

typedef struct
{
  guint     parent;
  gint      last_row;
  gint      x0, x1; /* x1 is past the end */
  FillPoint first;
  guint64   area;
  guint64   sum_x2, sum_y2; /* of twice the coordinates */
  guint64   sides;          /* pixel sides on its contours, less those of pieces inside it */
  guint64   enclosed;
  guint64   holes;
  guint64   tag;
  guint     head, tail; /* the objects inside it that still lack a parent, as 1 + their index */
} Node;

/* Run i goes from edges[i] to before edges[i + 1]. Odd runs are set, and the first and the last
 * are background that reaches past the bitmap. */
typedef struct
{
  gint  *edges;
  guint *nodes;
  gint   n_runs;
  gint   y, height;
} Row;

typedef struct
{
  FillBitmap    *bitmap;
  FillBitmap    *skipped; /* may be NULL */
  gboolean       diagonal;
  gboolean       nested;
  FillTagFunc    tag;
  FillTaggedFunc func;
  gpointer       data;

  Node    *nodes;
  guint   *unused; /* from the front, nodes that are free; from the back, those that soon will be */
  gsize    n_nodes, n_free, n_dying, capacity;
  guint64  count;
  FillList objects; /* until an object has a parent, its parent field links to the next orphan */
} Scan;

static inline guint
find_root (Node *nodes, guint node)
{
  return fill_root_among (&nodes->parent, sizeof *nodes, node);
}

static inline void
release (Scan *scan, guint node)
{
  scan->unused[scan->capacity - ++scan->n_dying] = node;
}

static void
pass_orphans (Scan *scan, Node *to, guint head, guint tail)
{
  if (! head)
    return;

  if (to->head)
    fill_list_at (&scan->objects, FillObject, to->tail - 1).parent = head;
  else
    to->head = head;
  to->tail = tail;
}

static inline void
merge (Scan *scan, guint keeper, guint loser)
{
  Node *a = &scan->nodes[keeper];
  Node *b = &scan->nodes[loser];

  if (b->first.y < a->first.y || (b->first.y == a->first.y && b->first.x < a->first.x))
    a->first = b->first;
  a->x0 = MIN (a->x0, b->x0);
  a->x1 = MAX (a->x1, b->x1);
  a->area += b->area;
  a->sum_x2 += b->sum_x2;
  a->sum_y2 += b->sum_y2;
  a->sides += b->sides;
  a->enclosed += b->enclosed;
  a->holes += b->holes;
  a->tag = fill_tag_join (a->tag, b->tag);
  pass_orphans (scan, a, b->head, b->tail);

  b->parent = keeper;
  release (scan, loser);
}

/* Adds the row's runs to their pieces, and points them at their roots. */
static void
account (Scan *scan, Row *row)
{
  guint64 height = (guint64) row->height;
  guint64 y2 = 2 * (guint64) row->y + height - 1;

  for (gint i = scan->nested ? 0 : 1; i < row->n_runs; i += scan->nested ? 1 : 2)
    {
      gint    x0 = row->edges[i];
      gint    x1 = row->edges[i + 1];
      guint64 area = (guint64) (x1 - x0) * height;
      Node   *node;

      row->nodes[i] = find_root (scan->nodes, row->nodes[i]);
      node = &scan->nodes[row->nodes[i]];
      node->x0 = MIN (node->x0, x0);
      node->x1 = MAX (node->x1, x1);
      node->area += area;
      node->sum_x2 += area * (guint64) (x0 + x1 - 1);
      node->sum_y2 += area * y2;
      node->sides += 2 * ((guint64) (x1 - x0) + height);

      if (scan->tag)
        node->tag = fill_tag_join (node->tag, scan->tag (row->y, x0, x1 - 1, scan->data));
    }

  for (; scan->n_dying > 0; scan->n_dying--)
    scan->unused[scan->n_free++] = scan->unused[scan->capacity - scan->n_dying];
}

static inline guint
start_piece (Scan *scan, gint x, gint y)
{
  guint node = scan->n_free > 0 ? scan->unused[--scan->n_free] : (guint) ++scan->n_nodes;

  scan->nodes[node] = (Node) { .parent = node, .last_row = y, .x0 = x, .x1 = x, .first = { x, y } };

  return node;
}

/* Joins the set runs, or with a @first of 0 the background's. @slack is 1 to join at corners. */
static void
join_rows (Scan *scan, const Row *above, Row *row, gint first, gint slack)
{
  Node *nodes = scan->nodes;
  gint  j = first;

  for (gint i = first; i < row->n_runs; i += 2)
    {
      gint  x0 = row->edges[i];
      gint  x1 = row->edges[i + 1];
      guint root = NO_NODE;

      while (j < above->n_runs && above->edges[j + 1] + slack <= x0)
        j += 2;

      for (gint k = j; k < above->n_runs && above->edges[k] < x1 + slack; k += 2)
        {
          guint other = find_root (nodes, above->nodes[k]);

          if (root == NO_NODE)
            root = other;
          else if (other != root)
            merge (scan, root, other);

          nodes[root].last_row = row->y;
          nodes[root].sides -=
            2 * (guint64) (MIN (x1, above->edges[k + 1]) - MAX (x0, above->edges[k]));
        }

      row->nodes[i] = root != NO_NODE ? root : start_piece (scan, x0, row->y);
    }
}

static FillObject
describe (const Scan *scan, const Node *node, gint end_y)
{
  FillRect bounds = { node->x0, node->first.y, node->x1 - node->x0, end_y - node->first.y };

  return (FillObject) {
    .area = node->area,
    .bounds = bounds,
    .first = node->first,
    .centroid_x = (gdouble) node->sum_x2 / 2.0 / (gdouble) node->area,
    .centroid_y = (gdouble) node->sum_y2 / 2.0 / (gdouble) node->area,
    .touches_edge = fill_rect_touches_edge (bounds, scan->bitmap),
  };
}

static void
complete_nested (Scan *scan, const Node *node, Node *around, gboolean is_object, gint end_y)
{
  FillObject object;
  guint      id = (guint) scan->objects.length + 1;

  around->enclosed += node->area + node->enclosed;
  around->sides -= node->sides;
  around->holes++;

  if (! is_object)
    {
      pass_orphans (scan, around, node->head, node->tail);
      return;
    }

  object = describe (scan, node, end_y);
  object.filled_area = node->area + node->enclosed;
  object.holes = node->holes;
  object.perimeter = node->sides;
  if (! fill_list_push (&scan->objects, &object))
    return;

  for (guint child = node->head; child;)
    {
      guint *parent = &fill_list_at (&scan->objects, FillObject, child - 1).parent;

      child = *parent;
      *parent = id;
    }

  pass_orphans (scan, around, id, id);
}

/* Reports the pieces of @above that row @y did not continue. */
static void
complete (Scan *scan, const Row *above, gint y)
{
  for (gint i = 1; i < above->n_runs; i += scan->nested ? 1 : 2)
    {
      Node *node = &scan->nodes[above->nodes[i]];

      if (node->last_row == y || node->parent != above->nodes[i])
        continue;

      node->last_row = y;
      release (scan, above->nodes[i]);
      scan->count++;

      if (scan->nested)
        {
          complete_nested (scan, node, &scan->nodes[find_root (scan->nodes, above->nodes[i - 1])],
                           i % 2, y);
        }
      else if (scan->func)
        {
          FillObject object = describe (scan, node, y);

          scan->func (&object, node->tag, scan->data);
        }
    }
}

static void
cut_into_runs (Row *row, const guint64 *words, FillRect extent, gint width)
{
  gint   *edge = row->edges;
  guint64 carry = 0;

  *edge++ = -1;

  /* One word more than the extent, which is zero, ends the last run. */
  for (gint i = 0; i <= extent.width; i++)
    {
      FILL_FOREACH_BIT (words[i] ^ (words[i] << 1 | carry), bit)
        *edge++ = (extent.x + i) * FILL_TILE + bit;

      carry = words[i] >> 63;
    }

  *edge = width + 1;
  row->n_runs = (gint) (edge - row->edges);
}

static void
scan_rows (Scan *scan, Row above, Row row, guint64 *words)
{
  FillBitmap *bitmap = scan->bitmap;
  FillRect    extent = bitmap->extent;
  gint        end = MIN ((extent.y + extent.height) * FILL_TILE, bitmap->height);

  cut_into_runs (&above, words, extent, bitmap->width);
  above.y = extent.y * FILL_TILE - 1;
  above.height = 1;
  above.nodes[0] = start_piece (scan, -1, above.y);

  for (gint y = above.y + 1; y <= end && fill_task_tick (bitmap->task); y++)
    {
      guint64 changed = scan->tag != NULL;
      Row     spare = above;

      for (gint i = 0; i < extent.width; i++)
        {
          guint64 word = fill_word (bitmap, extent.x + i, y);

          if (scan->skipped)
            word &= ~fill_word (scan->skipped, extent.x + i, y);
          changed |= word ^ words[i];
          words[i] = word;
        }

      if (! changed)
        {
          above.height++;
          continue;
        }

      row.y = y;
      row.height = 1;
      cut_into_runs (&row, words, extent, bitmap->width);

      account (scan, &above);
      join_rows (scan, &above, &row, 1, scan->diagonal ? 1 : 0);
      if (scan->nested)
        join_rows (scan, &above, &row, 0, scan->diagonal ? 0 : 1);
      complete (scan, &above, y);

      above = row;
      row = spare;
    }

  /* What is still without a parent is outermost. */
  for (guint orphan = scan->nested && ! bitmap->task->error
                        ? scan->nodes[find_root (scan->nodes, above.nodes[0])].head
                        : 0;
       orphan;)
    {
      guint *parent = &fill_list_at (&scan->objects, FillObject, orphan - 1).parent;

      orphan = *parent;
      *parent = 0;
    }
}

static void
run_scan (Scan *scan)
{
  FillTask           *task = scan->bitmap->task;
  gsize               columns = (gsize) scan->bitmap->extent.width;
  gsize               most_runs = columns * FILL_TILE + 4;
  g_autofree guint64 *words = fill_alloc0 (task, columns + 1, sizeof *words);
  g_autofree gint    *edges = fill_realloc (task, NULL, 2 * most_runs, sizeof *edges);
  g_autofree guint   *labels = fill_realloc (task, NULL, 2 * most_runs, sizeof *labels);
  g_autofree guint   *unused = fill_realloc (task, NULL, 2 * most_runs, sizeof *unused);
  g_autofree Node    *nodes = fill_realloc (task, NULL, 2 * most_runs + 1, sizeof *nodes);

  scan->nodes = nodes;
  scan->unused = unused;
  scan->capacity = 2 * most_runs;

  if (words && edges && labels && unused && nodes)
    scan_rows (scan, (Row) { .edges = edges, .nodes = labels },
               (Row) { .edges = edges + most_runs, .nodes = labels + most_runs }, words);
}

guint64
fill_scan_tagged (FillBitmap *bitmap, gboolean diagonal, FillTagFunc tag, FillTaggedFunc func,
                  gpointer data)
{
  Scan scan = { .bitmap = bitmap, .diagonal = diagonal, .tag = tag, .func = func, .data = data };
  g_autoptr (FillBitmap) large_pieces = NULL;

  scan.count = tag ? 0 : fill_take_large_pieces (bitmap, diagonal, &large_pieces, func, data);
  scan.skipped = large_pieces;
  run_scan (&scan);

  return scan.count;
}

typedef struct
{
  FillObjectFunc func;
  gpointer       data;
} Untagged;

static void
drop_tag (const FillObject *object, guint64 tag, gpointer data)
{
  const Untagged *untagged = data;

  untagged->func (object, untagged->data);
}

guint64
fill_scan (FillBitmap *bitmap, gboolean diagonal, FillObjectFunc func, gpointer data)
{
  Untagged untagged = { func, data };

  return fill_scan_tagged (bitmap, diagonal, NULL, func ? drop_tag : NULL, &untagged);
}

/* A stable counting sort of the indices in @from by one coordinate of the first pixel. */
static void
sort_by (const FillObject *objects, gsize n, gboolean by_y, guint *starts, gsize n_starts,
         const guint *from, guint *to)
{
  memset (starts, 0, n_starts * sizeof *starts);

  for (gsize i = 0; i < n; i++)
    starts[1 + (by_y ? objects[i].first.y : objects[i].first.x)]++;
  for (gsize i = 1; i < n_starts; i++)
    starts[i] += starts[i - 1];
  for (gsize i = 0; i < n; i++)
    to[starts[by_y ? objects[from[i]].first.y : objects[from[i]].first.x]++] = from[i];
}

static FillObject *
in_raster_order (FillBitmap *bitmap, const FillObject *objects, gsize n)
{
  gsize             n_starts = (gsize) MAX (bitmap->width, bitmap->height) + 1;
  g_autofree guint *starts = fill_alloc0 (bitmap->task, n_starts, sizeof *starts);
  g_autofree guint *order = fill_alloc0 (bitmap->task, n, sizeof *order);
  g_autofree guint *ids = fill_alloc0 (bitmap->task, n, sizeof *ids);
  FillObject       *sorted =
    starts && order && ids ? fill_realloc (bitmap->task, NULL, n, sizeof *sorted) : NULL;

  if (! sorted)
    return NULL;

  for (guint i = 0; i < n; i++)
    order[i] = i;
  sort_by (objects, n, FALSE, starts, n_starts, order, ids);
  sort_by (objects, n, TRUE, starts, n_starts, ids, order);

  for (guint i = 0; i < n; i++)
    ids[order[i]] = i + 1;

  for (gsize i = 0; i < n; i++)
    {
      sorted[i] = objects[order[i]];
      if (sorted[i].parent)
        sorted[i].parent = ids[sorted[i].parent - 1];
    }

  return sorted;
}

FillObject *
fill_measure (FillBitmap *objects, gboolean diagonal, gsize *n_objects)
{
  Scan        scan = { .bitmap = objects,
                       .diagonal = diagonal,
                       .nested = TRUE,
                       .objects = FILL_LIST (objects->task, FillObject) };
  FillObject *sorted = NULL;

  run_scan (&scan);

  if (scan.objects.length > 0 && ! objects->task->error)
    sorted =
      in_raster_order (objects, &fill_list_at (&scan.objects, FillObject, 0), scan.objects.length);

  *n_objects = sorted ? scan.objects.length : 0;
  fill_list_clear (&scan.objects);

  return sorted;
}
