/* From the marks that stand out from the background to the objects that a person would count.
 *
 *     census.c   whether the marks are solid things or strokes, and how large the usual one is
 *     frame.c    the rim of a dish or a frame round the objects, which is no object
 *     heights.c  ends each object at half its own height, and leaves out what is only dust
 *     marks.c    the user's corrections
 *
 * The constants were chosen on one half of "nuclei", "stained", "seeds" and "plates" in
 * docs/quality.md.
 */

#pragma once

#include "bitmap/runs.h"

typedef struct
{
  FillList  runs;
  guint     n_pieces;
  FillForm *forms;
  /* These describe the compact pieces, which are about as wide as they are long. The usual piece is
   * the median one, weighted by area. */
  guint    n_compact;
  gdouble  usual_area, usual_width;
  gboolean are_solids;        /* the marks are largely compact pieces, or clumps of them */
  gboolean are_mostly_solids; /* compact pieces make up at least half of the marks' area */
  gboolean is_crowd;          /* there are many compact pieces */
  gboolean has_round_ones;    /* many of them are as round as cells, seeds or coins */
} FillCensus;

FillCensus fill_census_new (FillBitmap *marks, gboolean diagonal);
void       fill_census_clear (FillCensus *census);
gboolean   fill_form_is_compact (const FillForm *form);
gboolean   fill_form_is_round (const FillForm *form);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillCensus, fill_census_clear)

/* Clears from @marks any frame that holds at least @least_held compact pieces. @census must be that
 * of @marks. With @takes_scraps it also clears long, thin pieces, such as a broken frame leaves.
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

/* Points, in the frame's coordinates, that the user has marked as object or as background. Points
 * that follow each other closely are one stroke. */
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
    are_counted;   /* each piece is one thing; in a cut-out it may be the thing and its backdrop */
  gboolean splits; /* a background mark is left to the splitter, which removes only one part */
  gboolean diagonal;
} FillMarkOptions;

/* Parses @text, the value of the argument @name, which has the same syntax as more-seeds. Free the
 * points with g_free(). */
FillMarks fill_parse_marks (FillTask *task, const gchar *name, const gchar *text);
/* The index after the last point of the stroke that starts at @first. */
gsize fill_marks_get_stroke_end (FillMarks marks, gsize first);
/* A bitmap of the size of @like, with a disc at each point. */
FillBitmap *fill_marks_draw (FillMarks marks, FillBitmap *like, gint radius);
void fill_apply_marks (FillBitmap *objects, FillMarks object_marks, FillMarks background_marks,
                       const FillMarkOptions *options);
