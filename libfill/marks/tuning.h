/* The tuned constants of marks. A length is in patches, and a color runs from 0 to 1. A mark's
 * depth is how far it lies from its own kind. */

#pragma once

/* The window and its patches. */
#define WINDOW_SIDE  400    /* in squares, at most */
#define WINDOW_REACH 4.0    /* round a mark among many things, in widths of the usual one */
#define INK_REACH    0.5    /* and round ink that was missed, which is hard to tell from a stain */
#define N_PATCHES    4000   /* in a window */
#define HUE_WEIGHT   1.5f   /* against lightness */
#define PATCH_COLOR  0.027f /* in making patches, this change of color is as far as one patch */
#define MARKED_REACH 2.0    /* a mark's own patch reaches at most this many times its depth */
#define HELD_REACH   0.65   /* and that of an earlier mark this far */

/* What an outline costs, where that of a patch's side is 1 if the color does not change. */
#define EDGE_COLOR  0.014f /* a change of color that halves it */
#define LEAST_COST  0.055f /* is added, so that a ragged outline is dear along any edge */
#define OLD_OUTLINE 0.6f   /* the outline that is there already costs this share */
#define RIM_OUTLINE 0.4f   /* and that of an object along the window's edge this */

/* The way from the mark to a patch. The gain falls to 1/e over a way of 1. */
#define LEAST_DEPTH  0.8f  /* is added to the depth */
#define CLICK_DEPTH  14.0f /* at most */
#define STROKE_DEPTH 2.5f  /* likewise; a stroke shows more exactly what is meant */
#define WAY_COLOR    2.0f  /* changes of color that make a way of 1 */
#define WAY_LENGTH   3.4f  /* and the length that does, at a depth of 1 */
#define WAY_POWER    0.75f /* that grows with the depth, by this power */
#define RIVAL_SHARE  0.4f  /* a patch stays if it is this near to a mark of its own kind */

/* What else a patch gains or loses. */
#define USUAL_GAIN       0.18f  /* if its color is far more usual in the mark's kind */
#define LIKE_GAIN        0.28f  /* if it has the mark's color */
#define LIKE_COLOR       0.125f /* which falls to 1/e at this difference */
#define GROUND_LOSS      0.3f   /* if it has the ground's color; twice this among many things */
#define OBJECT_DOUBT     0.06f  /* every patch loses this for an object mark */
#define BACKGROUND_DOUBT 0.19f
#define SHALLOW_DOUBT    0.8f  /* and this over the depth */
#define MANY_DOUBT       0.18f /* and this among many things */
#define SUBJECT_WEIGHT   0.18f /* of the gains against the outline */
#define MANY_WEIGHT      0.8f  /* and the same among many things */
