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

typedef struct
{
  FillGuess guess;
  /* The ground is what lies round each place, or what most of the picture has. Else it is the same
   * everywhere, or what the picture's rim has. */
  gboolean              is_local;
  const FillBackground *model;
  FillVector color, *ground; /* set when it is prepared; the second is on the background's copy */
} FillWay;

void fill_way_prepare (FillTask *task, FillWay *way);
/* The height of a pixel of the picture's @color, in that @square of the background's copy. */
guint16 fill_way_measure (const FillWay *way, gint square, FillVector color);

typedef struct
{
  FillWay     way;
  FillSquares squares;
  guint16    *values;              /* 0 beyond the picture */
  gint        ground, middle, top; /* the level that best parts them, and the median on each side */
  gint        grain;               /* how far the ground strays */
  FillPoint  *columns;             /* of use only while the heights are read */
} FillHeights;

/* The colors come from @copy if that has those @squares, and else from the pixels. */
FillHeights fill_heights_new (FillTask *task, FillWay way, FillSquares squares,
                              const FillCopy *copy);
void        fill_heights_clear (FillHeights *heights);
/* Runs at @level, or with @halves at half their piece's height if higher; that is their piece. */
FillList fill_heights_cut (FillTask *task, const FillHeights *heights, gint level, gboolean halves);

typedef struct
{
  FillPurpose purpose;
  gint        level;
  gboolean    halves, closes_gaps, splits, opens_frames, keeps_dust;
} FillCut;

typedef struct
{
  FillPatches all;    /* dust has no runs, and an area of 0 */
  guint       count;  /* without the dust */
  guint16    *levels; /* of each square: where it was cut, or 0 in a hole and outside */
  gdouble     width;  /* of the usual thing */
} FillThings;

FillThings fill_things_new (FillTask *task, const FillHeights *heights, FillCut cut);
void       fill_things_clear (FillThings *things);
void       fill_split_at_necks (FillThings *things, const FillHeights *heights);
/* Returns the things' own pixels. @parts gets runs that hold each thing, with a margin. */
FillBitmap *fill_things_enlarge (const FillThings *things, const FillHeights *heights, gint level,
                                 FillList *parts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillHeights, fill_heights_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillThings, fill_things_clear)

typedef struct
{
  gdouble merit;   /* 0 if the things are nothing, and else comparable only on the same copy */
  gdouble fit;     /* of their outlines to the edges, from 0 to 1 */
  gdouble quality; /* the part of the merit that does not depend on their number and size */
} FillScore;

/* How well an outline would fit at each square, from 0 to 1. */
gfloat   *fill_judge_find_edges (FillTask *task, const FillCopy *copy, FillPurpose purpose);
FillScore fill_judge (const FillThings *things, const gfloat *edges, FillPurpose purpose);

/* 1 for an ellipse, nearly that for any other convex shape, and less for a hollow or ragged one. */
static inline gdouble
fill_form_get_plainness (const FillForm *form)
{
  return MIN (fill_form_get_fullness (form), 1.0) * 2.0 *
         MIN ((form->bounds.width + form->bounds.height) / (gdouble) form->perimeter, 0.5);
}

static inline void
fill_runs_add_pixel (FillList *runs, gint x, gint y, guint piece)
{
  FillRun *last = runs->length > 0 ? &fill_list_at (runs, FillRun, runs->length - 1) : NULL;

  if (last && last->y == y && last->x1 == x && last->piece == piece)
    last->x1++;
  else
    fill_list_push (runs, (&(FillRun) { y, x, x + 1, piece }));
}
