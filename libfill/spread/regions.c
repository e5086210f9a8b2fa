/* Joins cells into the regions of a page that has no scribbles. */

#include <math.h>

#include "spread/cells.h"
#include "find/find.h"

/* An opening is a gap only if the regions on both sides have this many pixels more clearance than
 * the opening has. */
#define ROOM_MARGIN 1.4f
/* A break in a line is no wider than the page's longer side divided by SIDES_PER_BREAK, or than
 * LEAST_BREAK pixels if that is more. The regions on both sides are over ROOM_TIMES as wide. */
#define SIDES_PER_BREAK 150
#define LEAST_BREAK     8
#define ROOM_TIMES      2.0f
/* A sliver has less area than a square of SLIVER_WIDTHS line widths a side. That area is at
 * most MOST_SLIVER pixels. */
#define SLIVER_WIDTHS 3.0f
#define MOST_SLIVER   200.0f
/* A wall that leaks less than SOLID for each pixel is a solid outline. A speck with no more
 * clearance than SPECK_ROOM is part of the line that it is in. */
#define SOLID      0.003f
#define SPECK_ROOM 1.5f
/* At least this many narrow regions side by side are screentone or hatching. */
#define LEAST_CROWD 8

typedef struct
{
  guint  area;
  gfloat clearance;
  guint  n_narrow;
} Region;

typedef struct
{
  const FillCells *cells;
  guint           *parents;
  Region          *regions;
  guint8          *joins;
} Regions;

static void
regions_clear (Regions *all)
{
  g_free (all->parents);
  g_free (all->regions);
  g_free (all->joins);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Regions, regions_clear)

static Regions
regions_new (FillTask *task, const FillCells *cells)
{
  Regions all = { cells, fill_sets_new (task, cells->n_cells),
                  fill_alloc0 (task, cells->n_cells, sizeof (Region)),
                  fill_alloc0 (task, cells->n_links, 1) };

  for (guint i = 0; all.regions && i < cells->n_cells; i++)
    all.regions[i] =
      (Region) { cells->cells[i].area, cells->basins.clearances[cells->cells[i].peak], 1 };

  return all;
}

static Region *
region_of (const Regions *all, guint cell)
{
  return &all->regions[fill_root (all->parents, cell)];
}

static void
join (const Regions *all, const FillLink *link, FillJoin how)
{
  Region *a = region_of (all, link->a), *b = region_of (all, link->b);

  all->joins[link - all->cells->links] = (guint8) how;
  if (a == b)
    return;

  *a = (Region) { a->area + b->area, MAX (a->clearance, b->clearance), 1 };
  all->parents[b - all->regions] = (guint) (a - all->regions);
}

/* The clearance of the smaller of the two regions. */
static gfloat
room_at (const Regions *all, const FillLink *link)
{
  return MIN (region_of (all, link->a)->clearance, region_of (all, link->b)->clearance);
}

static gint
width_of (const FillCells *cells, const FillLink *link)
{
  return (gint) ceilf (2.0f * cells->basins.clearances[link->saddle] - 0.5f);
}

#define FOREACH_LINK(cells, link)                                                                  \
  for (const FillLink *link = (cells)->links; link != (cells)->links + (cells)->n_links; link++)

gint
fill_cells_suggest_gap (FillTask *task, const FillCells *cells)
{
  g_auto (Regions) all = regions_new (task, cells);
  gint limit = CLAMP (MAX (cells->basins.width, cells->basins.height) / SIDES_PER_BREAK,
                      LEAST_BREAK, FILL_MAX_GAP);
  gint gap = 0;

  for (gsize i = 0; i < cells->n_links && ! task->error; i++)
    {
      const FillLink *link = &cells->links[i];

      if (! fill_link_is_open (link) || region_of (&all, link->a) == region_of (&all, link->b))
        continue;

      if (link->n_ends > 0 && width_of (cells, link) <= limit &&
          room_at (&all, link) > ROOM_TIMES * cells->basins.clearances[link->saddle] + ROOM_MARGIN)
        gap = MAX (gap, width_of (cells, link) + 1);
      else
        join (&all, link, FILL_LINK_JOINED);
    }

  return MIN (gap, FILL_MAX_GAP);
}

guint64
fill_cells_suggest_min_area (const FillCells *cells)
{
  gfloat side = SLIVER_WIDTHS * cells->line_width;

  return (guint64) MIN (side * side, MOST_SLIVER);
}

static void
join_through_openings (const Regions *all, FillBitmap *open, gint gap)
{
  const FillCells *cells = all->cells;

  FOREACH_LINK (cells, link)
    if (fill_link_is_open (link) && region_of (all, link->a) != region_of (all, link->b) &&
        (width_of (cells, link) > gap ||
         room_at (all, link) < cells->basins.clearances[link->saddle] + ROOM_MARGIN ||
         (width_of (cells, link) >= FILL_LEAST_PASSAGE &&
          fill_is_passage (open, link->at, width_of (cells, link) + 2))))
      join (all, link, FILL_LINK_JOINED);
}

static void
join_tone (FillTask *task, const Regions *all)
{
  const FillCells *cells = all->cells;
  gfloat narrow = (gfloat) fill_tone_size (cells->basins.width, cells->basins.height) / 2.0f + 0.5f;
  g_autofree guint *crowds = fill_sets_new (task, cells->n_cells);

  for (gint pass = 0; pass < 2 && crowds; pass++)
    FOREACH_LINK (cells, link)
      {
        Region *a = region_of (all, link->a), *b = region_of (all, link->b);
        guint   one = fill_root (crowds, (guint) (a - all->regions)),
              other = fill_root (crowds, (guint) (b - all->regions));

        if (MAX (a->clearance, b->clearance) > narrow)
          continue;

        if (pass == 1 && all->regions[one].n_narrow >= LEAST_CROWD)
          {
            all->joins[link - cells->links] = FILL_LINK_TONE;
          }
        else if (pass == 0 && one != other)
          {
            all->regions[one].n_narrow += all->regions[other].n_narrow;
            crowds[other] = one;
          }
      }

  FOREACH_LINK (cells, link)
    if (all->joins[link - cells->links] == FILL_LINK_TONE)
      join (all, link, FILL_LINK_TONE);
}

/* The links come easiest first, so a sliver goes through an opening or a faint line if it can. A
 * speck then goes through the thinnest wall. */
static void
join_slivers (const Regions *all, guint64 min_area)
{
  for (gint thinnest = FILL_OPEN; thinnest >= 0;
       thinnest -= thinnest > FILL_OPEN - 12 ? 4 : FILL_OPEN - 12)
    FOREACH_LINK (all->cells, link)
      {
        const Region *a = region_of (all, link->a), *b = region_of (all, link->b);
        const Region *smaller = a->area < b->area ? a : b;

        if (a != b && smaller->area < MAX (min_area, 1) &&
            (fill_link_is_open (link) || link->leak > SOLID * (gfloat) link->length ||
             (smaller->clearance <= SPECK_ROOM && link->saddle >= thinnest)))
          join (all, link, FILL_LINK_JOINED);
      }
}

guint8 *
fill_cells_join (const FillCells *cells, FillBitmap *open, gint gap, guint64 min_area)
{
  g_auto (Regions) all = regions_new (open->task, cells);

  if (! all.parents || ! all.regions || ! all.joins || open->task->error)
    return NULL;

  join_through_openings (&all, open, gap);
  if (cells->ignores_tone)
    join_tone (open->task, &all);
  join_slivers (&all, min_area);

  return g_steal_pointer (&all.joins);
}
