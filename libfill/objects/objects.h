/* From the marks that stand out from the background to the objects that a person would count.
 *
 *     census.c   whether the marks are solid things or strokes, and how large the usual one is
 *     frame.c    the rim of a dish or a frame round the objects, which is no object
 *     heights.c  ends each object at half its own height, and leaves out what is only dust
 *     marks.c    the user's corrections
 *
 * The constants were chosen on one half of "nuclei", "stained", "seeds" and "plates" in
 * docs/performance.md.
 */

#pragma once

#include "bitmap/runs.h"

typedef struct
{
  FillList  runs;
  guint     n_pieces;
  FillForm *forms;
  /* Of the pieces that are about as wide as they are long, by the area that they cover: */
  guint    n_compact;
  gdouble  usual_area, usual_width;
  gboolean are_solids;     /* most of the picture's marks are such, or clumps of such */
  gboolean are_all_solids; /* hardly any is a stroke */
  gboolean is_crowd;       /* there are many such */
  gboolean has_round_ones; /* many of them are as round as cells, seeds or coins */
} FillCensus;

FillCensus fill_census_new (FillBitmap *marks, gboolean diagonal);
void       fill_census_clear (FillCensus *census);
gboolean   fill_form_is_compact (const FillForm *form);
gboolean   fill_form_is_round (const FillForm *form);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillCensus, fill_census_clear)

/* Clears from @marks, whose census this is, a frame that holds at least @least_held others. With
 * @takes_scraps it also clears long, thin pieces among solid ones, as a broken frame leaves.
 * Returns whether it cleared any. */
gboolean fill_clear_frames (FillBitmap *marks, const FillCensus *census, FillRect picture,
                            guint least_held, gboolean takes_scraps);

typedef struct
{
  gint     level; /* of the contrast: nothing below it is an object */
  gboolean is_grainy;
  gboolean drops_dust;
  gboolean diagonal;
} FillHeightOptions;

/* The objects in @contrast, which is gray bytes. */
FillBitmap *fill_cut_at_half_height (FillTask *task, FillPixels *contrast,
                                     const FillHeightOptions *options);

/* Points of the frame that the user says are of one kind. Points that follow each other closely are
 * one stroke. */
typedef struct
{
  FillPoint *points;
  gsize      n_points;
} FillMarks;

enum
{
  FILL_MARKS_OBJECT,
  FILL_MARKS_BACKGROUND
};

typedef struct
{
  FillPixels *art, *contrast; /* the second may be NULL */
  gboolean
    are_counted; /* each piece is one thing; in a cut-out it may be the thing and its backdrop */
  gboolean
    splits; /* the piece under a background mark stays, for splitting to take one part of it */
  gboolean diagonal;
} FillMarkOptions;

/* Reads the argument @name, which is written as more-seeds is. Free the points with g_free(). */
FillMarks fill_parse_marks (FillTask *task, const gchar *name, const gchar *text);
/* The index after the last point of the stroke that starts at @first. */
gsize fill_marks_get_stroke_end (FillMarks marks, gsize first);
/* A bitmap of the size of @like, with a disc at each point. */
FillBitmap *fill_marks_draw (FillMarks marks, FillBitmap *like, gint radius);
void fill_apply_marks (FillBitmap *objects, FillMarks object_marks, FillMarks background_marks,
                       const FillMarkOptions *options);
