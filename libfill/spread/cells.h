/* Coloring a page from scribbles.
 *
 * The page is divided once into small cells, at its narrow places and along the middle of its
 * lines. All else works on the graph of those cells, which is some ten thousand times smaller:
 *
 *     links.c      from basins to cells, and the openings and walls between them
 *     regions.c    the page with no scribbles: gaps closed, tone and slivers joined
 *     scribbles.c  which scribbles count, and in which cells
 *     spread.c     the colors compete, widest opening first
 */

#pragma once

#include "basins/basins.h"
#include "core/sets.h"

typedef struct
{
  guint    area; /* not counting pixels of lines */
  guint8   peak; /* its greatest height, coded as in basins.h */
  FillRect bounds;
} FillCell;

typedef struct
{
  guint     a, b;   /* cells; a < b */
  guint     length; /* of their whole border, in pixel sides */
  gfloat    leak;   /* the opening that would let as much through as their walls do */
  guint8    saddle; /* the greatest height on the border */
  guint8    n_ends; /* of an opening: how many of its two sides are the end of a line */
  FillPoint at;     /* where the saddle is */
  gfloat    ease;   /* of passing from one to the other */
} FillLink;

typedef struct
{
  gatomicrefcount references;
  FillBasins      basins;  /* whose map holds cells in place of basins */
  guint           n_cells; /* including cell 0, which stands for no cell */
  FillCell       *cells;
  gsize           n_links;
  FillLink       *links; /* easiest first */
  gfloat          line_width;
  gboolean        ignores_tone;
} FillCells;

typedef struct
{
  FillBitmap     *lines;
  FillPixels     *pixels; /* with @rule, tell how strong a line is */
  const FillRule *rule;
  gdouble         full; /* the level, 0 to 255, of a line that lets nothing through */
  gboolean        ignore_tone;
} FillLines;

/* NULL if the task fails. The result belongs to no task. */
FillCells *fill_cells_new (const FillLines *lines);
FillCells *fill_cells_ref (FillCells *cells);
void       fill_cells_unref (FillCells *cells);
/* Gray pixels that are white on the lines. */
FillPixels *fill_pixels_new_lines (FillCells *cells);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillCells, fill_cells_unref)

/* @lines without the loose dots of screentone. */
FillBitmap *fill_clear_tone (FillBitmap *lines);
/* The widest that a dot of tone, or the space in fine hatching, is on such a page. */
gint fill_tone_size (gint width, gint height);
/* How many of the two sides of the opening at the link's saddle are the end of a line. */
guint8 fill_count_line_ends (const FillCells *cells, const FillLink *link);

/* Automatic settings: the gap size that closes the openings at line ends, and the area below which
 * a region is too small to have been drawn on purpose. */
gint    fill_cells_suggest_gap (FillTask *task, const FillCells *cells);
guint64 fill_cells_suggest_min_area (const FillCells *cells);

typedef enum
{
  FILL_LINK_APART,
  FILL_LINK_JOINED,
  FILL_LINK_TONE /* joined before any other line is crossed */
} FillJoin;

/* Returns a FillJoin for each link, to free with g_free(), or NULL. @open is what is not a line. */
guint8 *fill_cells_join (const FillCells *cells, FillBitmap *open, gint gap, guint64 min_area);

static inline gboolean
fill_link_is_open (const FillLink *link)
{
  return link->saddle >= FILL_OPEN;
}

static inline FillEntry
fill_cells_at (const FillCells *cells, gint x, gint y)
{
  return fill_basins_row (&cells->basins, y)[x];
}
