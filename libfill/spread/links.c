/* From basins to cells, and the links between them. */

#include <math.h>
#include <stdlib.h>

#include "bitmap/bitmap.h"
#include "spread/cells.h"
#include "core/tally.h"
#include "match/rule.h"

/* A basin whose peak rises above its saddle by at most RIPPLE pixels plus RIPPLE_SHARE of the peak
 * is only an effect of the pixel grid, and is joined to its neighbor. */
#define RIPPLE       0.8f
#define RIPPLE_SHARE 0.06f
/* Compared with open paper, a line of strength s lets through FAINTEST_LEAK * (1 - s)^3. */
#define FAINTEST_LEAK 0.5f
/* Even a solid wall leaks this much for each pixel, so that longer ones are crossed first. */
#define SOLID_LEAK 1e-5f
/* A wall's ease is its mean leak. This many pixels are added to its length, so that a short wall is
 * not crossed just because of a few faint pixels. */
#define SHORT_WALL 8
/* An opening counts as this much narrower for each of its sides that is the end of a line. */
#define END_SHARE 0.7f
/* The page's edge is no line, so the space between a line and it counts as this much wider. */
#define EDGE_TIMES 3.0f

typedef struct
{
  FillCells       *cells;
  const FillLines *lines;
  FillTally        tally;
  guint64          n_line, n_shore;
} Linker;

static inline void
join_if_ripple (const FillCells *cells, guint *parents, guint8 *peaks, FillEntry one,
                FillEntry other)
{
  guint a = fill_root (parents, fill_entry_basin (one)),
        b = fill_root (parents, fill_entry_basin (other));
  gfloat saddle =
    cells->basins.clearances[MIN (fill_entry_height (one), fill_entry_height (other))];
  gfloat lower = cells->basins.clearances[MIN (peaks[a], peaks[b])];

  /* A basin that lies wholly in a line has a clearance of 0. */
  if (a != b && (saddle > 0.0f || lower == 0.0f) && lower - saddle <= RIPPLE + RIPPLE_SHARE * lower)
    {
      parents[MAX (a, b)] = MIN (a, b);
      peaks[MIN (a, b)] = MAX (peaks[a], peaks[b]);
    }
}

/* Turns @parents into the cell of each basin. */
static void
join_ripples (FillTask *task, FillCells *cells, guint *parents, guint8 *peaks, guint n_basins)
{
  for (gint y = 0; y < cells->basins.height && fill_task_tick (task); y++)
    {
      const FillEntry *row = fill_basins_row (&cells->basins, y);
      const FillEntry *above = y > 0 ? row - cells->basins.width : row;

      for (gint x = 0; x < cells->basins.width; x++)
        {
          if (G_UNLIKELY (! fill_entries_share_basin (row[x], above[x])))
            join_if_ripple (cells, parents, peaks, row[x], above[x]);
          if (x > 0 && G_UNLIKELY (! fill_entries_share_basin (row[x], row[x - 1])))
            join_if_ripple (cells, parents, peaks, row[x], row[x - 1]);
        }
    }

  /* A parent comes before its children. */
  for (guint basin = 0; basin < n_basins; basin++)
    parents[basin] = parents[basin] == basin ? cells->n_cells++ : parents[parents[basin]];
}

static gfloat
strength_at (const FillLines *lines, gint x, gint y)
{
  gdouble strength;

  if (lines->rule->kind == FILL_RULE_COLOR)
    return 1.0f;

  strength = fill_rule_strength_of (lines->rule, fill_pixels_get_color (lines->pixels, x, y));

  return (gfloat) ((strength + (lines->rule->kind == FILL_RULE_DARK)) * 255.0 / lines->full);
}

static void
merge_link (gpointer sum, gconstpointer added)
{
  FillLink       *link = sum;
  const FillLink *more = added;

  link->length += more->length;
  link->leak += more->leak;
  if (more->saddle > link->saddle ||
      (more->saddle == link->saddle &&
       (more->at.y != link->at.y ? more->at.y < link->at.y : more->at.x < link->at.x)))
    {
      link->saddle = more->saddle;
      link->at = more->at;
    }
}

static void
add_side (Linker *linker, FillPoint at, FillPoint before)
{
  FillEntry one = fill_cells_at (linker->cells, at.x, at.y),
            other = fill_cells_at (linker->cells, before.x, before.y);
  FillLink side = { fill_entry_basin (MIN (one, other)), fill_entry_basin (MAX (one, other)), 1,
                    .saddle = (guint8) MIN (fill_entry_height (one), fill_entry_height (other)),
                    .at = at };

  if (! fill_link_is_open (&side))
    {
      gfloat clear = 1.0f - fmaxf (strength_at (linker->lines, at.x, at.y),
                                   strength_at (linker->lines, before.x, before.y));

      side.leak = SOLID_LEAK + (clear > 0.0f ? FAINTEST_LEAK * clear * clear * clear : 0.0f);
    }

  fill_tally_add (&linker->tally, &side);
}

/* Puts cells in the row in place of basins, and measures them. */
static void
link_row (Linker *linker, const guint *cell_of, gint y)
{
  FillCells *cells = linker->cells;
  FillEntry *row = fill_basins_row (&cells->basins, y);

  for (gint x = 0; x < cells->basins.width; x++)
    row[x] = fill_entry (cell_of[fill_entry_basin (row[x])], fill_entry_height (row[x]));

  for (gint first = 0, end = 0; first < cells->basins.width; first = end)
    {
      FillCell *cell = &cells->cells[fill_entry_basin (row[first])];
      guint     n_open = 0, n_shore = 0, peak = cell->peak;

      while (end < cells->basins.width && fill_entries_share_basin (row[end], row[first]))
        end++;
      for (gint x = first; x < end; x++)
        {
          n_open += fill_entry_height (row[x]) >= FILL_OPEN;
          n_shore += fill_entry_height (row[x]) == FILL_OPEN;
          peak = MAX (peak, fill_entry_height (row[x]));
        }

      cell->area += n_open;
      cell->peak = (guint8) peak;
      cell->bounds = fill_rect_union (cell->bounds, (FillRect) { first, y, end - first, 1 });
      linker->n_line += (guint) (end - first) - n_open;
      linker->n_shore += n_shore;
      if (first > 0)
        add_side (linker, (FillPoint) { first, y }, (FillPoint) { first - 1, y });
    }

  for (gint x = 0; x < cells->basins.width && y > 0; x++)
    if (G_UNLIKELY (! fill_entries_share_basin (row[x], row[x - cells->basins.width])))
      add_side (linker, (FillPoint) { x, y }, (FillPoint) { x, y - 1 });
}

static gint
by_ease (gconstpointer left, gconstpointer right)
{
  const FillLink *a = left, *b = right;

  return a->ease != b->ease ? (a->ease < b->ease) - (a->ease > b->ease) : fill_compare_pairs (a, b);
}

static gboolean
is_at_edge (const FillCells *cells, FillPoint point)
{
  return MIN (point.x, point.y) <= 1 || point.x >= cells->basins.width - 2 ||
         point.y >= cells->basins.height - 2;
}

static void
sort_links (FillTask *task, FillCells *cells)
{
  FillLink *links = cells->links;

  for (FillLink *link = links; link < links + cells->n_links && fill_task_tick (task); link++)
    {
      link->n_ends = fill_link_is_open (link) ? fill_count_line_ends (cells, link) : 0;
      link->ease = fill_link_is_open (link) ? 2.0f * cells->basins.clearances[link->saddle] *
                                                powf (END_SHARE, link->n_ends)
                                            : link->leak / (gfloat) (link->length + SHORT_WALL);
      if (fill_link_is_open (link) && is_at_edge (cells, link->at))
        link->ease *= EDGE_TIMES;
    }

  qsort (links, cells->n_links, sizeof *links, by_ease);
}

static void
find_links (FillTask *task, FillCells *cells, const FillLines *lines, const guint *cell_of)
{
  FillList links = FILL_LIST (task, FillLink);
  Linker   linker = { cells, lines, fill_tally_new (&links, merge_link), 0, 0 };

  cells->cells = fill_alloc0 (task, cells->n_cells, sizeof *cells->cells);
  for (gint y = 0; y < cells->basins.height && fill_task_tick (task); y++)
    link_row (&linker, cell_of, y);

  fill_tally_finish (&linker.tally);

  cells->line_width = 2.0f * (gfloat) linker.n_line / (gfloat) MAX (linker.n_shore, 1);
  cells->links = (gpointer) links.items;
  cells->n_links = links.length;
  if (cells->links && ! task->error)
    sort_links (task, cells);
}

static gboolean
are_links_sound (const FillCells *cells)
{
  for (gsize i = 0; i < cells->n_links; i++)
    if (cells->links[i].a >= cells->links[i].b || cells->links[i].b >= cells->n_cells ||
        (i > 0 && cells->links[i].ease > cells->links[i - 1].ease))
      return FALSE;

  return TRUE;
}

FillCells *
fill_cells_new (const FillLines *lines)
{
  FillTask *task = lines->lines->task;
  g_autoptr (FillCells) cells = g_new0 (FillCells, 1);
  g_autoptr (FillBitmap) walls =
    lines->ignore_tone ? fill_clear_tone (lines->lines) : fill_bitmap_ref (lines->lines);
  g_auto (FillList) peaks = FILL_LIST (task, guint8);
  g_autofree guint *cell_of = NULL;

  g_atomic_ref_count_init (&cells->references);
  cells->ignores_tone = lines->ignore_tone;

  fill_show_bitmap ("lines", lines->lines);
  fill_show_bitmap ("without screentone", walls);
  fill_basins_find (&cells->basins, walls, &peaks);
  if (! task->error)
    cell_of = fill_sets_new (task, peaks.length);
  if (cell_of && peaks.items)
    {
      join_ripples (task, cells, cell_of, peaks.items, (guint) peaks.length);
      find_links (task, cells, lines, cell_of);
    }

  fill_show_step (task, "cells", FILL_STEP_CELLS, cells);
  FILL_ASSERT (task->error || are_links_sound (cells));

  return task->error ? NULL : g_steal_pointer (&cells);
}
