/* Lets the scribbled colors compete for the cells.
 *
 * Links are taken easiest first, as in Kruskal's spanning forest, and join their two sides unless
 * both have a color already: first the openings, then tone, and last the lines. Two colors thus
 * meet where it is hardest to pass on the easiest way from one to the other: a watershed cut
 * (Cousty, Bertrand, Najman and Couprie, 2009).
 */

#include <math.h>
#include <stdlib.h>

#include "spread/coloring.h"
#include "vote/flats.h"
#include "pixels/format.h"

/* A dab's claim on its cell competes with the cell's openings. Its ease is this many times the
 * dab's clearance, and at least the cell's clearance, so only a wide opening can beat it. */
#define CLAIM_TIMES 2.5f
/* A dab with this share of its cell's clearance is in the middle of the cell, and always wins
 * it. */
#define MIDDLE_SHARE 0.9f
/* A dab with less than this share of another's clearance is in a nook. */
#define NOOK_SHARE 0.5f
/* A dab in a nook colors up to NOOK_TIMES its clearance away, and only pixels whose height is at
 * most NOOK_RISE above its own. */
#define NOOK_TIMES 3.0f
#define NOOK_RISE  2

/* The sets are the cells, and after them one for each scribbled color. */
typedef struct
{
  FillTask     *task;
  FillColoring *coloring;
  guint        *parents;
  guint         n_cells;
  FillList      spots;
} Contest;

static void
add_spots (FillList *spots, const FillDab *dab, guint radius, guint8 top)
{
  FillPoint corner = { dab->bounds.x / FILL_BLOCK * FILL_BLOCK,
                       dab->bounds.y / FILL_BLOCK * FILL_BLOCK };

  for (gint word = 0; word < 4; word++)
    FILL_FOREACH_BIT (dab->spots[word], bit)
      {
        gint     number = word * 64 + bit;
        FillRect square = fill_rect_intersect (
          dab->bounds, (FillRect) { corner.x + number % (FILL_BLOCK / FILL_SPOT) * FILL_SPOT,
                                    corner.y + number / (FILL_BLOCK / FILL_SPOT) * FILL_SPOT,
                                    FILL_SPOT, FILL_SPOT });
        FillSpot spot = {
          { square.x + square.width / 2, square.y + square.height / 2 }, dab->index, radius, top
        };

        fill_list_push (spots, &spot);
      }
}

/* The dabs in one cell. They take the cell once all the openings that are easier than @ease have
 * been handled. */
typedef struct
{
  const FillDab *first, *end;
  gfloat         ease;
} Claim;

static gint
by_ease (gconstpointer left, gconstpointer right)
{
  const Claim *a = left, *b = right;

  return a->ease != b->ease ? (a->ease < b->ease) - (a->ease > b->ease)
                            : (a->first > b->first) - (a->first < b->first);
}

static void
list_claims (const FillCells *cells, const FillList *list, FillList *claims)
{
  for (gsize first = 0, end = 0; first < list->length; first = end)
    {
      const FillDab *dabs = fill_list_items (list);
      Claim          claim = { dabs + first, NULL,
                               cells->basins.clearances[cells->cells[dabs[first].cell].peak] };

      for (; end < list->length && dabs[end].cell == dabs[first].cell; end++)
        claim.ease = MAX (claim.ease, CLAIM_TIMES * cells->basins.clearances[dabs[end].reach]);

      claim.end = dabs + end;
      if (claim.ease >= CLAIM_TIMES * MIDDLE_SHARE *
                          cells->basins.clearances[cells->cells[dabs[first].cell].peak])
        claim.ease = INFINITY;
      fill_list_push (claims, &claim);
    }

  if (claims->length > 0)
    qsort (fill_list_items (claims), claims->length, sizeof (Claim), by_ease);
}

/* The greatest clearance among the claim's dabs of the color @index, or among all of them if @index
 * is 0. */
static gfloat
reach_of (const FillCells *cells, const Claim *claim, guint index)
{
  guint8 reach = 0;

  for (const FillDab *dab = claim->first; dab < claim->end; dab++)
    if (dab->index == index || index == 0)
      reach = MAX (reach, dab->reach);

  return cells->basins.clearances[reach];
}

/* A dab in a nook keeps only the nook, if another color has the cell: by a dab further out in the
 * open, or through a wider opening. The spots that share the cell come first, then those of nooks.
 */
static void
settle_claim (Contest *contest, const Claim *claim)
{
  const FillCells *cells = contest->coloring->cells;
  FillCellColor   *own = &contest->coloring->of_cell[claim->first->cell];
  guint            root = fill_root (contest->parents, claim->first->cell);
  gboolean         is_taken = root >= contest->n_cells;
  gfloat           best = reach_of (cells, claim, 0), reach = 0.0f;

  own->first = (guint) contest->spots.length;

  for (gint nooks = 0; nooks < 2; nooks++)
    for (const FillDab *dab = claim->first; dab < claim->end; dab++)
      {
        if (dab == claim->first || dab->index != dab[-1].index)
          reach = reach_of (cells, claim, dab->index);

        if (root < contest->n_cells && reach == best)
          root = contest->parents[root] = contest->n_cells + dab->index;

        if (nooks == (is_taken || reach < NOOK_SHARE * best) &&
            (claim->first->index != claim->end[-1].index || root != contest->n_cells + dab->index))
          add_spots (&contest->spots, dab,
                     nooks ? (guint) (NOOK_TIMES * reach) + FILL_SPOT : 2 * FILL_MAX_SIDE,
                     nooks ? (guint8) MIN (dab->reach + NOOK_RISE, 255) : 255);
        if (! nooks)
          own->n_sharing = (guint) contest->spots.length - own->first;
      }

  own->n_spots = (guint) contest->spots.length - own->first;
  contest->coloring->spots = (gpointer) contest->spots.items;
}

/* The set that @cell belongs to. For a cell that several colors share, it is the set of the color
 * that the cell has at @point. */
static guint
side_of (const Contest *contest, guint cell, FillPoint point)
{
  const FillCellColor *own = &contest->coloring->of_cell[cell];
  gint64               distance2;

  if (own->n_sharing == 0)
    return fill_root (contest->parents, cell);

  return contest->n_cells + fill_nearest_spot (contest->coloring->spots + own->first,
                                               own->n_sharing, point, 0, &distance2)
                              ->index;
}

static void
join (const Contest *contest, const FillLink *link)
{
  guint a = side_of (contest, link->a, link->at), b = side_of (contest, link->b, link->at);

  if (MIN (a, b) < contest->n_cells)
    contest->parents[MIN (a, b)] = MAX (a, b);
}

static void
compete (Contest *contest, const FillSpreadOptions *options, FillList *claims)
{
  gboolean         is_scribbled = claims->length > 0;
  Claim            claim;
  const FillCells *cells = options->cells;

  for (gsize i = 0; i < cells->n_links && is_scribbled; i++)
    {
      while (claims->head < claims->length &&
             fill_list_at (claims, Claim, claims->head).ease >= cells->links[i].ease &&
             fill_list_shift (claims, &claim))
        settle_claim (contest, &claim);

      if (fill_link_is_open (&cells->links[i]))
        join (contest, &cells->links[i]);
    }

  while (fill_list_shift (claims, &claim))
    settle_claim (contest, &claim);

  for (gsize i = 0; i < cells->n_links; i++)
    if (options->joins[i] == FILL_LINK_TONE)
      join (contest, &cells->links[i]);

  /* No line is crossed, however faint, while there is any way round it. */
  for (gsize i = 0;
       i < cells->n_links && is_scribbled && options->unmarked == FILL_UNMARKED_NEAREST; i++)
    join (contest, &cells->links[i]);

  /* Closing gaps matters only where no color has reached. Those cells are separated again, and then
   * joined as on a page with no scribbles. */
  for (guint cell = 0; cell < cells->n_cells && is_scribbled; cell++)
    contest->coloring->of_cell[cell].index = fill_root (contest->parents, cell);
  for (guint cell = 0; cell < cells->n_cells && is_scribbled; cell++)
    if (contest->coloring->of_cell[cell].index < contest->n_cells)
      contest->parents[cell] = cell;

  for (gsize i = 0; i < cells->n_links; i++)
    if (options->joins[i] != FILL_LINK_APART)
      join (contest, &cells->links[i]);
}

/* Numbers the sets that have no color, starting at @n_colors, and returns the next free number. */
static guint
number_regions (const Contest *contest, guint n_colors, gboolean stay_empty)
{
  FillCellColor *of_cell = contest->coloring->of_cell;
  guint          n_regions = n_colors;

  /* A root comes after all of its set. */
  for (guint cell = contest->n_cells - 1; cell > 0; cell--)
    {
      guint root = fill_root (contest->parents, cell);

      of_cell[cell].index = root >= contest->n_cells ? root - contest->n_cells
                            : stay_empty             ? 0
                            : root == cell           ? n_regions++
                                                     : of_cell[root].index;
    }

  return n_regions;
}

/* Gives the regions with no scribble colors that differ from their neighbors'. */
static void
choose_colors (const Contest *contest, const FillFlatsOptions *options, guint n_colors,
               guint n_regions)
{
  const FillColoring *coloring = contest->coloring;
  FillPage            page = { .task = contest->task,
                               .regions = FILL_LIST (contest->task, FillFlat),
                               .borders = FILL_LIST (contest->task, FillBorder) };

  for (guint i = 0; i < n_regions; i++)
    {
      FillFlat region = { .parent = i,
                          .votes = i < n_colors,
                          .color = coloring->colors + i * coloring->bpp };

      fill_list_push (&page.regions, &region);
    }

  for (gsize i = 0; i < coloring->cells->n_links; i++)
    {
      const FillLink *link = &coloring->cells->links[i];
      guint           a = coloring->of_cell[link->a].index, b = coloring->of_cell[link->b].index;
      FillBorder      border = { MIN (a, b), MAX (a, b), link->length };

      if (a != b && border.b >= n_colors)
        fill_list_push (&page.borders, &border);
    }

  fill_page_sort_borders (&page);
  if (! contest->task->error)
    fill_page_color (&page, options);

  fill_list_clear (&page.regions);
  fill_list_clear (&page.borders);
}

static guint64
count_patches (const Contest *contest)
{
  const FillCells     *cells = contest->coloring->cells;
  const FillCellColor *of_cell = contest->coloring->of_cell;
  guint64              count = 0;

  for (guint cell = 0; cell < cells->n_cells; cell++)
    {
      const FillSpot *spots = contest->coloring->spots;

      contest->parents[cell] = cell;
      count += of_cell[cell].index != 0;
      for (guint i = 1; i < of_cell[cell].n_spots; i++)
        count += spots[of_cell[cell].first + i].index != spots[of_cell[cell].first + i - 1].index;
    }

  for (gsize i = 0; i < cells->n_links; i++)
    {
      guint a = fill_root (contest->parents, cells->links[i].a),
            b = fill_root (contest->parents, cells->links[i].b);

      if (a != b && of_cell[a].index == of_cell[b].index && of_cell[a].index != 0)
        {
          contest->parents[a] = b;
          count--;
        }
    }

  return count;
}

static void
settle (Contest *contest, const FillSpreadOptions *options, const FillList *dabs,
        const FillList *palette)
{
  FillColoring *coloring = contest->coloring;
  guint         n_colors = (guint) palette->length + 1;
  guint         n_regions;
  g_auto (FillList) claims = FILL_LIST (contest->task, Claim);

  list_claims (options->cells, dabs, &claims);
  compete (contest, options, &claims);
  n_regions = number_regions (contest, n_colors,
                              (dabs->length > 0 || options->rest) &&
                                options->unmarked == FILL_UNMARKED_EMPTY);
  coloring->of_cell[0].index = 0;
  coloring->colors = fill_alloc0 (contest->task, n_regions, coloring->bpp);
  if (! coloring->colors)
    return;

  for (guint i = 0; i < n_colors; i++)
    {
      const FillColor *color = i == 0 ? options->rest : &fill_list_at (palette, FillColor, i - 1);

      if (color && ! (options->empty && fill_scribbles_are_alike (*options->empty, *color)))
        fill_pack (coloring->format, *color, coloring->colors + i * coloring->bpp);
    }
  if (n_regions > n_colors)
    choose_colors (contest, options->flats, n_colors, n_regions);

  coloring->count = count_patches (contest);
}

FillColoring *
fill_spread (FillTask *task, const FillSpreadOptions *options)
{
  FillColoring *coloring = g_new0 (FillColoring, 1);
  Contest contest = { task, coloring, NULL, options->cells->n_cells, FILL_LIST (task, FillSpot) };
  g_auto (FillList) dabs = FILL_LIST (task, FillDab);
  g_auto (FillList) palette = FILL_LIST (task, FillColor);

  g_atomic_ref_count_init (&coloring->references);
  coloring->cells = fill_cells_ref (options->cells);
  coloring->format = options->flats->format;
  coloring->bpp = (gsize) fill_format_get_bpp (coloring->format);
  coloring->of_cell = fill_alloc0 (task, contest.n_cells, sizeof *coloring->of_cell);

  if (options->flats->hints)
    fill_scribbles_read (options->scribbles, options->flats->hints, &dabs, &palette);

  contest.parents = fill_sets_new (task, contest.n_cells + palette.length + 1);
  if (contest.parents && coloring->of_cell && ! task->error)
    settle (&contest, options, &dabs, &palette);

  g_free (contest.parents);
  if (task->error)
    g_clear_pointer (&coloring, fill_coloring_unref);

  return coloring;
}
