/* The tuned constants of finding objects. "tools/quality constants" shows what each one earns. */

#pragma once

#include "pixels/vector.h"

/* All steps use these words for a share of something, so that none is fitted to one picture. */
#define NEARLY 0.9
#define MOSTLY 0.7
#define PARTLY 0.35
#define BARELY 0.18

/* Differences of color. */
#define CALM_STEP     (3.3f * FILL_LEVEL) /* between neighboring squares of paper */
#define LEAST_LEVEL   (12 * FILL_LEVEL)   /* the faintest mark, just above JPEG's ripple */
#define STRONG_LEVEL  (60 * FILL_LEVEL)   /* more than any grain, or than a flat color strays */
#define DEEPEST_STAIN (120 * FILL_LEVEL)  /* a wide mark that is deeper is ink */
#define USUAL_RANGE   (160 * FILL_LEVEL)  /* a picture that spans less is stretched to this */
#define PURE_WHITE    (250 * FILL_LEVEL)  /* lighter paper was scanned to look blank */
#define GRAIN_TIMES   4.0f                /* a mark is this many times as strong as usual grain */
#define TEXTURE_TIMES 2.7f                /* and this many times the paper's ruling or usual step */

/* The background. */
#define SQUARES_A_SIDE   400  /* of the small copy, at most */
#define SIDES_PER_STROKE 50   /* the widest stroke is the picture's side over this */
#define SIDES_PER_SOLID  10   /* and likewise the widest thing that is closed over when counting */
#define LEAST_PAPER      0.03 /* of the picture; a second surface has as much of the rim */
#define LIGHT_SHARE      0.8f /* of a change of light is ignored on a colorful backdrop */
#define BOX_RADIUS       4    /* in squares */
#define ONE_WAY          4  /* marks are taken to be all dark if they outnumber the light ones so */
#define SOFT_RIM         10 /* the widest soft rim of clean art, in pixels */
#define SPECK_AREA       64 /* a faint speck with fewer pixels is JPEG's ripple */

/* From heights to things. */
#define MOST_RISE      1.25 /* of a level at a time, so that a dim thing parts from a bright one */
#define NECK_DEPTH     0.6  /* a neck is shallower than both its sides by this many squares */
#define NECK_SHARE     0.1  /* and by this share */
#define LEAST_THING    6    /* squares of area; on the final copy the usual one is as many wide */
#define THREAD_LENGTH  120  /* the least outline of a thread, in widths */
#define DUST_SHARE     0.075f /* of the usual area, when counting */
#define DUST_SHARE_CUT 0.01f  /* and when cutting out */
#define DUST_FAINT     1.3f   /* a piece counts as smaller by its faintness to this power */
#define DUST_SHAPE     2.7f   /* and by its raggedness and length to this one */

/* The judge. */
#define PLAIN_EDGE    0.3f /* when counting, an edge counts half at this share of the strongest */
#define PLAIN_POWER   2.7  /* merit rises with the plainness of the things, by this power */
#define AREA_POWER    0.34 /* and falls with their area, so that many beat the dish round them */
#define SIZE_SPREAD   1.9  /* it falls with the deviation of the logarithms of their areas */
#define SHAPE_SPREAD  4.0  /* and of their plainness */
#define KEPT_POWER    0.6  /* the merit of a cut-out rises with its area, by this power */
#define RIM_COST      2.0  /* and falls by this for each side's length that it has of the rim */
#define SPLIT_BIAS    1.25 /* things are split unless they score this many times as well whole */
#define WHOLE_TIMES   1.5  /* a whole has at least this many times the area of its part */
#define AS_GOOD       0.85 /* of the best merit is enough for a more exact entry */
#define SAME_COUNT    0.95 /* two counts with this ratio agree */
#define CLEAR_QUALITY 0.12 /* a winner of less quality is warned of */

/* The shapes of pieces, for plain thresholds. */
#define LEAST_AREA    12   /* fewer pixels have no shape */
#define MOST_LENGTH   7.0  /* of a compact piece, in widths: a disc has 2.5, a 4:1 ellipse 6.4 */
#define CROWD         5    /* compact pieces */
#define FRAME_COVER   0.15 /* a frame covers at most this share of its box */
#define HELD_TO_COUNT 3    /* things make what holds them a frame */
#define HELD_TO_CUT   12   /* more are needed for a cut-out, or a face would lose its outline */
