/* The rule that says how much one mark takes.
 *
 * A small copy of the picture round the mark is divided into patches of one color. A patch gains by
 * moving to the mark's kind if the way to it from the mark is short (Bai and Sapiro, 2007), and if
 * its color suits. The ways are shorter for a mark that lies deep in the error. An outline costs
 * little along an edge of the picture and much elsewhere, and a minimum cut finds the piece that
 * gains most for its outline (Boykov and Jolly, 2001). So where the picture is clear the piece runs
 * out to the edges, and in clutter or near the old outline it stays small.
 *
 *     window.c  the copy and its patches
 *     graph.c   the patches and their neighbors, as one mark sees them
 *     cut.c     the minimum cut
 *     piece.c   the gains, and the piece at full size
 */

#pragma once

#include "background/copy.h"
#include "marks/tuning.h"

typedef struct
{
  FillRect  area;
  FillCopy *copy;    /* upright; its means are lightness, two hues and alpha */
  gint      step;    /* a patch is about this many squares wide */
  guint32  *patches; /* of each square */
  gfloat   *misfits; /* how far each square is from its patch's middle and color */
} FillWindow;

/* Does nothing if @window already shows that @area. */
void fill_window_move (FillTask *task, FillWindow *window, FillPixels *art, FillRect area);
void fill_window_clear (FillWindow *window);
/* Gives @patch the squares within @reach that fit a middle at @square with that @color better than
 * they fit their own. */
void fill_window_claim (FillWindow *window, gssize square, gint reach, FillVector color,
                        guint32 patch);
/* Lightness, two hues and alpha, from a @color of the picture. */
FillVector fill_window_convert (const FillWindow *window, FillVector color);

static inline gfloat
fill_squared_apart (FillVector one, FillVector other)
{
  return 3 * fill_vector_dot (one - other, one - other);
}

/* One mark, and what it meets. */
typedef struct
{
  gboolean    is_object, is_click;
  gboolean    is_among_many; /* it means one of many small things, and no subject */
  FillBitmap *marked;        /* its pixels that have the other kind */
  FillBitmap *other;         /* all pixels of the other kind */
  FillBitmap *held;          /* those that earlier marks hold */
} FillMove;

typedef struct
{
  FillVector color;
  gfloat   x, y, area, rim; /* in patches of the usual size; the last is along the window's edge */
  gboolean is_other, is_marked, is_held;
  guint    first_link;
  gint64   gain;  /* of taking it; the cut uses this up */
  guint    depth; /* after the cut, 0 if it is taken */
} FillNode;

/* Links come in pairs, one each way, so the way back from link n is n ^ 1. Link 0 stands for none.
 */
typedef struct
{
  guint  to, next;
  gint64 cost; /* of cutting it */
} FillGraphLink;

#define FILL_UNIT_COST 4096

typedef struct
{
  FillPatches patches; /* no patch has both kinds */
  FillNode   *nodes;   /* of each */
  FillList    links;
} FillGraph;

#define FILL_FOREACH_LINK(graph, node, link)                                                       \
  for (FillGraphLink *link##_all = fill_list_items (&(graph)->links),                              \
                     *link = link##_all + (node)->first_link;                                      \
       (link) != link##_all; (link) = link##_all + (link)->next)

FillGraph fill_graph_new (const FillWindow *window, const FillMove *move);
void      fill_graph_clear (FillGraph *graph);
/* Takes the nodes whose gains most exceed the cost of the links between them and the rest. */
void fill_graph_cut (FillGraph *graph);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillGraph, fill_graph_clear)

/* The pixels that the mark would take. They may be of either kind, and need not be joined. */
FillBitmap *fill_find_piece (const FillWindow *window, FillPixels *art, const FillMove *move);
