/* The tuned constants of finding objects, by the file that uses them. "tools/quality constants"
 * shows what each one earns. */

#pragma once

#include "pixels/vector.h"

/* background/copy.c */

/* A copy has at most about this many squares along its longer side. */
#define SQUARES_A_SIDE 400
/* If its colors span less than this range, they are stretched to it. */
#define USUAL_RANGE (160 * FILL_LEVEL)

/* background/background.h */

/* A color is colorful if its channels differ by more than about this share of the largest. */
#define FILL_COLORFUL 0.22f

/* background/paper.c */

/* Neighboring squares of paper differ by less than this, or than a few times the usual step. */
#define CALM_STEP  (3.5f * FILL_LEVEL)
#define CALM_TIMES 2.5f
/* For each purpose, the closing removes marks up to as wide as the picture's longer side divided by
 * this. */
#define SIDES_PER_CUT   50
#define SIDES_PER_INK   45
#define SIDES_PER_SOLID 10
/* Closing over wide marks turns a smooth slope into steps, so for measuring, the limit on a calm
 * step is this many times higher. */
#define CALM_UNDER_SOLIDS 1.5f
/* To tell whether marks are dark or light, the picture is compared with a blurred copy. The radius
 * of the blur is the longer side divided by this. */
#define SIDES_PER_BLUR 12
/* On a colorful backdrop, a change of lightness is divided by LIGHT_TIMES, and a change of hue by
 * HUE_TIMES. */
#define LIGHT_TIMES 4.0f
#define HUE_TIMES   1.5f
/* A tint is a color with its gray taken out. A color has a backdrop's tint if the squared cosine of
 * the angle between the two is over this. */
#define SAME_TINT 0.9f
/* Another patch is paper too if its color is this near to that of the paper round it. */
#define NEAR_PAPER (12 * FILL_LEVEL)
/* When looking for ink, a patch may be this far from the paper's color, since it may be a stain. */
#define NEAR_STAIN (70 * FILL_LEVEL)
/* When looking for ink, even a square that is not calm is a stain if the closing changed it by at
 * most STAIN_GRAIN, and it is within DEEPEST_STAIN of the paper's expected color. */
#define STAIN_GRAIN   (9.9f * FILL_LEVEL)
#define DEEPEST_STAIN (120 * FILL_LEVEL)
/* Uneven light does not change the paper's hue. A square whose hue is off by more than this belongs
 * to a mark that fades out. */
#define HUE_SLACK (12 * FILL_LEVEL)
/* A second surface, such as a table, covers at least this share of the picture's rim. */
#define SURFACE_RIM 0.1f
/* A sheet's area is within this of that of a rectangle with the same second moments. A round dish
 * passes too, with 1.05 times that area. */
#define SHEET_SLACK 0.06f
/* In a shadow, neighboring squares differ by at most this. */
#define SHADOW_STEP (14 * FILL_LEVEL)
/* With less paper than this share of the picture, there is no background. */
#define LEAST_PAPER 0.06f

/* background/surface.c */

/* If this share of the paper is one color, the background is taken to be flat. */
#define FLAT_SHARE 0.7f
/* Where a flat background is at least this far from its usual color, it is a second surface. */
#define OTHER_SURFACE (60 * FILL_LEVEL)
/* The paper is averaged over 2 to the power of this many squares, so that faint marks do not print
 * through. */
#define SMOOTHING 2
/* The box holds the surface's colors for this many squares round. The radius is larger for a
 * cut-out, where two backdrops may meet. */
#define BOX_RADIUS     3
#define BOX_RADIUS_CUT 5
/* Paper that is this far from the smooth surface lies at a step between two backgrounds. */
#define AT_A_STEP (8 * FILL_LEVEL)
/* The faint fringe of a shadow reaches the picture's side divided by this beyond what was found. */
#define SIDES_PER_FRINGE 20
/* On a colorful backdrop, a shadow may be darker by up to this factor. */
#define DEEPEST_SHADOW 1.5f
/* Marks lose contrast where the light is dim. On paper that is at least as light as LIGHT_PAPER,
 * their contrast is multiplied by up to MOST_GAIN to make up for that. */
#define LIGHT_PAPER 0.45f
#define MOST_GAIN   2.5f

/* background/levels.c */

#define N_PATCHES 8 /* along each side of the picture */
/* This share of the patches is taken to be quiet. */
#define QUIET_SHARE 0.15f
/* JPEG's ripple round a line stays under this, even on paper with no grain. */
#define LEAST_LEVEL (12 * FILL_LEVEL)
/* The largest of three channels of grain seldom goes past this many times its median. */
#define GRAIN_TIMES 3.5f
/* In a quiet patch, TEXTURE_SHARE of the samples are taken to be paper, including its ruling. The
 * level of the texture is TEXTURE_TIMES the contrast that those stay under. */
#define TEXTURE_SHARE 0.98f
#define TEXTURE_TIMES 1.9f
/* A sample with this share of the strongest contrast is a mark. Samples near one are left out when
 * the texture is measured. */
#define MARK_SHARE 0.4f
/* On a page that is full of marks, no patch is quiet. The texture may therefore raise the level
 * only to this share of a typical mark's contrast. */
#define MOST_OF_INK 0.35f
/* Marks count as all darker, or all lighter, if those outnumber the others this many times. */
#define ONE_WAY        25
#define MOSTLY_ONE_WAY 4 /* the same, for ink and for measuring */
/* Ink must be INK_TIMES as strong as the contrast that INK_CLUTTER of the clutter stays under.
 * SOLID_TIMES and SOLID_CLUTTER say the same of solid objects. */
#define INK_TIMES     6.0f
#define INK_CLUTTER   0.9f
#define SOLID_TIMES   3.0f
#define SOLID_CLUTTER 0.85f
/* Paper that is lighter than this was scanned to look blank, and shows no stains. */
#define PURE_WHITE (250 * FILL_LEVEL)
/* What is this many times the background's level is no clutter, but a pale object. */
#define MOST_LEVELS 2.5f
/* Cloth of a strong color has folds of up to this share of a usual mark. */
#define FOLD_SHARE 0.1f
/* A contrast within this factor of the level could have fallen on either side. */
#define NEAR_LEVEL 1.4f
/* Grain that is stronger than this is too strong to be the grain of paper. */
#define NOISY (64 * FILL_LEVEL)

/* background/clean.c */

/* A mark is barely taken if it passes the rule's level by less than BARELY. SOFT_RIM is the widest
 * soft rim of a clean picture, in pixels. */
#define BARELY         24.0 /* in levels */
#define SOFT_RIM       8
#define BLACK_TO_WHITE (240 * FILL_LEVEL)
/* A level that is within this of half way moves a blurred edge too little to measure. */
#define HALF_WAY_SLACK (6 * FILL_LEVEL)

/* objects/census.c */

/* A piece with fewer pixels than this is too small to have a shape. */
#define LEAST_AREA 12
/* A compact piece has a fullness of at least LEAST_FULLNESS, and is at most MOST_LENGTH times as
 * long as it is wide. By fill_form_get_width(), that ratio is 2.5 for a disc and 6.4 for an ellipse
 * of 4 to 1. */
#define LEAST_FULLNESS 0.7
#define MOST_LENGTH    7.0
/* The marks are solids if the compact pieces cover this share of them. */
#define SOLID_SHARE 0.35
/* This many compact pieces make a crowd. A crowd counts as solids if the marks as a whole are at
 * least half as wide as a typical compact piece. */
#define CROWD 5
/* Pieces that are thinner than this many pixels are grain or print. */
#define LEAST_WIDTH 3.0
/* A round piece is fuller and shorter than a compact one, and one that is nearly an ellipse is
 * fuller still. */
#define ROUND_FULLNESS 0.8
#define ROUND_LENGTH   4.5
#define ELLIPSE        0.9

/* objects/frame.c */

/* A frame's width and height are both at least FRAME_SPAN of the picture's shorter side, and it
 * covers at most FRAME_COVER of its own bounding box. */
#define FRAME_SPAN  0.7
#define FRAME_COVER 0.15
/* However a frame is turned, its pixels lie far from the middle of its box. Their mean squared
 * distance from there, in units of half the box, is at least this. It is 1 for a thin circle. */
#define LEAST_SPREAD 0.8
/* A scrap of a frame is at most SCRAP_WIDTH as wide as a typical object, and at least SCRAP_LENGTH
 * times as long as it is wide. */
#define SCRAP_WIDTH  0.6
#define SCRAP_LENGTH 10

/* objects/heights.c */

/* A level rises by at most this factor at a time, so that a dim object can part from a bright one.
 */
#define MOST_RISE 1.3
/* This share of the lowest heights count as one, and so as the ground. */
#define LEAST_GROUND 0.2

/* objects/marks.c */

/* A point this near to the one before it is part of the same stroke. */
#define STROKE_STEP 2
/* Colors are compared only if the marked one is this far from the usual object's. */
#define PLAINLY_OTHER (30 * FILL_LEVEL)
/* Another color is like the marked one if it is within this share of that distance from it. */
#define LIKE_SHARE 0.4f
/* The least and the greatest tolerance, in levels, for matching a marked color. */
#define LEAST_TOLERANCE 12.0
#define MOST_TOLERANCE  48.0
/* Another piece is like a marked one if their areas are within this factor. */
#define LIKE_AREA 3
/* A new object covers at most one part in this many of the picture, or it is the background. */
#define LARGEST_NEW 4
/* Each point costs a pass over the picture, so at most this many points of a stroke are used to
 * remove objects. */
#define POINTS_PER_STROKE 4

/* run/picture.c */

/* An outline counts as a frame if it holds at least this many objects. A cut-out needs more of
 * them, or a face would lose its outline. */
#define HELD_TO_COUNT 3
#define HELD_TO_CUT   12
/* A stroke of ink has at least one pixel with this many times the contrast that ink needs. */
#define CORE_TIMES 1.7
/* On a flat background, a speck has fewer than SPECK_AREA pixels, and its contrast nowhere reaches
 * SPECK_TIMES the level. */
#define SPECK_AREA  64
#define SPECK_TIMES 3.5

/* objects/necks.c */

/* A neck is shallower than both its sides by NECK_DEPTH squares, and by NECK_SHARE. */
#define NECK_DEPTH 0.6
#define NECK_SHARE 0.1

/* objects/things.c */

/* A hole whose height is under this share of the level shows the ground. */
#define HOLE_DEPTH 0.6
/* Such a hole is a space between things unless it is this full an ellipse. */
#define ROUND_HOLE 0.92
/* A thing has at least this many squares. */
#define LEAST_THING 6
/* Dust has under this share of the usual area, when counting and when cutting out. */
#define DUST_SHARE     0.075f
#define DUST_SHARE_CUT 0.01f
/* That share is first multiplied by how much less sharp, plain and stout the piece is than usual,
 * to these powers. A piece that is too large, such as a tray, counts as small by the last. */
#define DUST_FAINT 1.3f
#define DUST_SHAPE 3.0f
#define DUST_LONG  1.2f
#define DUST_LARGE 0.3f

/* objects/judge.c */

/* An edge counts half at CLEAR_EDGE times the picture's median step, and at LEAST_EDGE or more. For
 * counting it takes CLEAR_EDGE_COUNT times, unless that is over PLAIN_EDGE of the strongest. */
#define CLEAR_EDGE       3.0f
#define CLEAR_EDGE_COUNT 20.0f
#define PLAIN_EDGE       0.3f
#define LEAST_EDGE       (4 * FILL_LEVEL)
/* An outline that fits the edges less than this is nothing. */
#define LEAST_FIT 0.2
/* The merit of a count rises with the things' plainness and falls with their area, by these powers.
 * The second lets many small things beat the one dish that holds them. */
#define PLAIN_POWER 2.7
#define AREA_POWER  0.34
/* It also falls with the deviations of the logarithms of area and plainness, times these. */
#define SIZE_SPREAD  1.9
#define SHAPE_SPREAD 4.0
/* This, over the count, is added to the variance of the sizes. */
#define CHANCE_SPREAD 0.2
/* The merit of a cut-out rises with the area kept, by this power. */
#define KEPT_POWER 0.7
/* Its logarithm falls by this for each side's length that the things cover of the picture's rim. */
#define RIM_COST 0.9

/* objects/contest.c */

/* The lowest cut is GRAINS times the ground's grain, and at least FAINT_LEVEL levels. */
#define GRAINS      4
#define FAINT_LEVEL 3
/* Things are split unless they score this many times as well whole. */
#define SPLIT_BIAS 1.15
/* Two results agree at this intersection over union, and this ratio of their counts. */
#define SAME_COVER 0.7
#define SAME_COUNT 0.95
/* A whole has at least this many times the area of its part. */
#define WHOLE_TIMES 1.5
/* It wins with these shares of its part's fit and merit. */
#define WHOLE_FIT   0.7
#define WHOLE_MERIT 0.35
/* A thing wins over itself with its shadow with this share of the merit. */
#define UNSHADED_MERIT 0.7
/* An entry with this share of the best merit is about as good, and with the second it is
 * good enough to keep what the best would erase. */
#define AS_GOOD     0.85
#define AS_GOOD_CUT 0.45
/* A guess that disagrees is warned of if it has this share of the winner's merit. */
#define RIVAL_SHARE 0.9
/* To disagree that much, their counts must have less than this ratio. */
#define RIVAL_COUNT 0.8
/* A winner of this quality is clear: it needs no even background, and only a good rival is warned
 * of. */
#define CLEAR_QUALITY 0.12
/* The final copy is so fine that the usual thing is this many squares wide. */
#define FINE_WIDTH 6.0
/* So many entries meet there, on at most this many squares a side. */
#define N_FINALISTS 6
#define FINAL_SIDE  1024

/* objects/holes.c */

/* Of a solid thing, SOLID_WIDE is wider than a pen, and SOLID_UNLINED of its rim is no dark line.
 */
#define SOLID_WIDE    0.8
#define SOLID_UNLINED 0.25
