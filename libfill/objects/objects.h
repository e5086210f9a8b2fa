/* From the marks that stand out from the background to the objects that a person would count.
 *
 *     contest.c  plain guesses compete; contest.h lists its parts
 *     census.c   for plain thresholds: whether the marks are solid things or strokes
 *     frame.c    for those too: the rim of a dish or a frame round the objects, which is no object
 *     holes.c    the holes of a cut-out that show the backdrop
 *     marks.c    the user's corrections
 */

#pragma once

#include "background/background.h"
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

/* Saved filters hold these numbers. */
typedef enum
{
  FILL_GUESS_AUTO,
  FILL_GUESS_BACKGROUND,
  FILL_GUESS_DARK,
  FILL_GUESS_VERY_DARK,
  FILL_GUESS_LIGHT,
  FILL_GUESS_VERY_LIGHT,
  FILL_GUESS_RED,
  FILL_GUESS_YELLOW,
  FILL_GUESS_GREEN,
  FILL_GUESS_BLUE,
  FILL_GUESS_TINT,
  FILL_GUESS_COLOR,
  FILL_GUESS_FAINT,
  FILL_N_GUESSES
} FillGuess;

#define FILL_N_SHOWN 4

/* FILL_GUESS_AUTO stands for none. */
typedef struct
{
  FillGuess used;
  FillGuess best[FILL_N_SHOWN]; /* those that really differ, the winner first */
  FillGuess rival;              /* one that is nearly as good as the winner, and disagrees */
} FillGuesses;

typedef struct
{
  FillGuess guess;
  gdouble   level_times;
  gboolean  may_split, must_split, opens_frames, keeps_dust;
  gboolean  has_strokes; /* what is to be cut out is too fine for a small copy */
} FillContestOptions;

typedef struct
{
  FillGuesses guesses;
  FillBitmap *objects;  /* NULL if they are simply all that stands out from the background */
  gboolean    is_clear; /* the winner is good enough to need no even background */
  FillList    parts;    /* of FillRun; empty unless the objects are split */
} FillContest;

/* Finds the objects for the purpose that @background was made for; see contest.h. */
FillContest fill_hold_contest (FillTask *task, const FillBackground *background,
                               const FillContestOptions *options);

typedef enum
{
  FILL_OPEN_NONE,
  FILL_OPEN_ALL,
  FILL_OPEN_AUTO /* only in solid things, so that a drawing keeps its paper */
} FillOpenHoles;

/* What lies neither @outside nor in the @objects, and shows the backdrop. @marks are the pixels
 * that differ from that. */
FillBitmap *fill_find_open_holes (FillBitmap *outside, FillBitmap *objects, FillBitmap *marks,
                                  FillPixels *art, FillOpenHoles which);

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
