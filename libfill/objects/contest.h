/* Finding objects is a contest between plain guesses, held on a small copy of the picture.
 *
 *     ways.c     the ways in which objects may stand out: darker, redder, unlike the background
 *     heights.c  how far each square stands out in one way, and cuts through those heights
 *     things.c   from a cut to things: with their holes, parted at their necks.c, and without dust
 *     judge.c    scores things by the picture's edges, and knows nothing of how they were found
 *     contest.c  the list of guesses, the rounds, the runners-up and the doubt
 *     enlarge.c  the winner's things at full size
 */

#pragma once

#include "objects/objects.h"

/* A contrast of 0 as a height, and what one level of 255 adds to that. */
#define FILL_HEIGHT_ZERO  4096
#define FILL_HEIGHT_LEVEL 16
#define FILL_N_HEIGHTS    12288

typedef struct
{
  enum
  {
    FILL_WAY_BACKGROUND,
    FILL_WAY_ALONG, /* in the direction @color */
    FILL_WAY_TINT,  /* by a hue or strength of color that is not @color's */
    FILL_WAY_COLOR
  } kind;
  FillVector color;
  /* The ground is what lies round each place, or what most of the picture has. Else it is the same
   * everywhere, or what the picture's rim has. */
  gboolean              is_local;
  const FillCopy       *copy;
  const FillBackground *background;
  gfloat *ground; /* for each square of the copy; may be NULL. Free it with g_free() */
} FillWay;

void fill_way_prepare (FillTask *task, FillWay *way, const FillCopy *copy,
                       const FillBackground *background);
/* The heights of @count pixels in the row @y, which lie at @xs and have the picture's @colors. */
void fill_way_measure (const FillWay *way, const gint *xs, gint y, const FillVector *colors,
                       gint count, guint16 *heights);

typedef struct
{
  FillSquares squares;
  guint16    *values;              /* 0 beyond the picture; to free with g_free() */
  gint        ground, middle, top; /* the level that best parts them, and the median on each side */
  gint        grain;               /* how far the ground strays */
} FillHeights;

/* The colors are taken from @copy, which then has those @squares, or if it is NULL from the pixels.
 */
FillHeights fill_heights_new (FillTask *task, const FillWay *way, const FillSquares *squares,
                              const FillCopy *copy);
/* Appends the runs that reach @level. With @halves, each piece ends at half its own height if that
 * is higher. Each run holds its level in its piece field. */
void fill_heights_cut (const FillHeights *heights, gint level, gboolean halves, FillList *runs);

typedef struct
{
  FillPurpose purpose;
  gint        level, gap;
  gboolean    halves, splits, opens_frames, keeps_dust;
} FillCut;

typedef struct
{
  FillGrid  grid;
  FillList  runs;  /* without the dust */
  guint     count; /* likewise */
  guint     n_pieces;
  FillForm *forms;  /* of each piece, with an area of 0 for dust */
  guint32  *labels; /* of each square: 1 more than its piece, or 0 */
  guint16  *levels; /* of each square: where it was cut, or 0 in a hole and outside */
  gdouble   width;  /* of the usual thing */
} FillThings;

FillThings fill_things_new (FillTask *task, const FillHeights *heights, FillCut cut);
void       fill_things_clear (FillThings *things);
/* Cuts the runs where their pieces have necks, and returns the number of parts. The labels must be
 * set again afterward. */
guint fill_split_at_necks (FillThings *things, const FillHeights *heights);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillThings, fill_things_clear)

/* How well an outline would fit at each square, from 0 to 1. */
gfloat *fill_judge_find_edges (FillTask *task, const FillCopy *copy, FillPurpose purpose);
typedef struct
{
  gdouble merit;   /* 0 if the things are nothing, and else comparable only on the same copy */
  gdouble fit;     /* of their outlines to the edges, from 0 to 1 */
  gdouble quality; /* the part of the merit that does not depend on their number and size */
} FillScore;

FillScore fill_judge (const FillThings *things, const gfloat *edges, FillPurpose purpose);

/* Returns the things' own pixels. @parts gets runs that hold each thing, with a margin. */
FillBitmap *fill_things_enlarge (const FillThings *things, const FillHeights *heights,
                                 const FillWay *way, gint level, FillList *parts);

static inline gboolean
fill_form_touches_edge (const FillForm *form, FillGrid grid)
{
  return form->bounds.x == 0 || form->bounds.y == 0 ||
         form->bounds.x + form->bounds.width == grid.width ||
         form->bounds.y + form->bounds.height == grid.height;
}

/* 1 for an ellipse, nearly that for any other convex shape, and less for a hollow or ragged one. */
static inline gdouble
fill_form_get_plainness (const FillForm *form)
{
  return MIN (fill_form_get_fullness (form), 1.0) * 2.0 *
         MIN ((form->bounds.width + form->bounds.height) / (gdouble) form->perimeter, 0.5);
}

#define FILL_FOREACH_SQUARE(grid, run, square)                                                     \
  for (gssize square = (gssize) (run)->y * (grid).width + (run)->x0;                               \
       (square) < (gssize) (run)->y * (grid).width + (run)->x1; (square)++)

/* Visits each square of the things with each one @beside it that is not of the same thing. */
#define FILL_FOREACH_SIDE(things, run, square, beside)                                             \
  FILL_FOREACH_RUN (&(things)->runs, run)                                                          \
  for (gint side = 0; side < 4; side++)                                                            \
    for (gssize step = fill_run_get_step ((things)->grid, run, side),                              \
                row = (gssize) (run)->y * (things)->grid.width,                                    \
                square = row + (side == 1 ? (run)->x1 - 1 : (run)->x0), beside = (square) + step;  \
         step && (square) < row + (side == 0 ? (run)->x0 + 1 : (run)->x1); (square)++, (beside)++) \
      if ((things)->labels[beside] != (run)->piece + 1)

/* The step to the left, the right, up or down from @run; 0 at the grid's edge. */
static inline gssize
fill_run_get_step (FillGrid grid, const FillRun *run, gint side)
{
  const gint steps[] = { -(run->x0 > 0), run->x1 < grid.width, -grid.width * (run->y > 0),
                         grid.width * (run->y + 1 < grid.height) };

  return steps[side];
}
