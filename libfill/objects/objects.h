/* From what stands out from the background to the objects that a person would count or cut out. */

#pragma once

#include "background/background.h"

/* What the compact pieces tell, which are about as wide as they are long. */
typedef struct
{
  gdouble  usual_area;
  gboolean is_crowd;  /* they are many, and at least half of the marks */
  gboolean are_round; /* the marks are largely such pieces, many as round as cells or coins */
} FillShapes;

FillShapes fill_census_get_shapes (const FillPatches *census);
gboolean   fill_form_is_compact (const FillForm *form);

/* Clears any frame round @least_held compact pieces of @census, and says whether there was one. */
gboolean fill_clear_frames (FillBitmap *marks, const FillPatches *census, FillRect picture,
                            guint least_held);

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
} FillContestOptions;

typedef struct
{
  FillGuesses guesses;
  FillBitmap *objects;  /* NULL if they are simply all that stands out from the background */
  gboolean    is_clear; /* the winner is good enough to need no even background */
  FillList    parts;    /* of FillRun; empty unless the objects are split */
} FillContest;

/* Finds the objects for the purpose that @model was made for; see contest.h. */
FillContest fill_hold_contest (FillTask *task, const FillBackground *model,
                               FillContestOptions options);

typedef enum
{
  FILL_OPEN_NONE,
  FILL_OPEN_ALL,
  FILL_OPEN_AUTO /* only in solid things, so that a drawing keeps its paper */
} FillOpenHoles;

/* What lies neither @outside nor in the @objects, and shows the backdrop, which @marks do not. */
FillBitmap *fill_find_open_holes (FillBitmap *outside, FillBitmap *objects, FillBitmap *marks,
                                  FillPixels *art, FillOpenHoles which);
