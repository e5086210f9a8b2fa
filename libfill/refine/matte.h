/* The soft edge of a cut-out.
 *
 * A pixel there is a mix of the background and of the object. Both are fields of color that change
 * slowly: the background is taken from the region, and the object from where its flank ends. The
 * pixel's place between the two is its alpha. This is matting against a known backing (Smith and
 * Blinn, 1996), with the foreground estimated by blurring (Forte, 2021).
 *
 *     level    250 248 200  90  40  45 240      flank.c finds which pixels are mixes,
 *              region | flank | top | inside    and matte.c their shares.
 */

#pragma once

#include "background/background.h"
#include "refine/rim.h"

/* A flank is at most this many pixels wide, and its foot in the region the next so many. */
#define FILL_FOOT_WIDTH   7
#define FILL_FLANK_WIDTH  12
#define FILL_MATTE_MARGIN 16
#define FILL_MATTE_SIDE   (FILL_BLOCK + 2 * FILL_MATTE_MARGIN)
#define FILL_MATTE_PIXELS (FILL_MATTE_SIDE * FILL_MATTE_SIDE)
/* The background has one color in a square of this side, which makes FILL_RIM_SURFACES in a block.
 */
#define FILL_MATTE_SQUARE  8
#define FILL_MATTE_SQUARES (FILL_MATTE_SIDE / FILL_MATTE_SQUARE)

/* A pixel's steps from the region's edge count up into the object and down into the region. */
enum
{
  FILL_STEPS_NONE = 0, /* off the picture, or taken by other paint */
  FILL_STEPS_FAR = 100
};

/* A block and its margin. The outermost pixels are FILL_STEPS_NONE, so every neighbor can be read.
 */
typedef struct
{
  FillVector colors[FILL_MATTE_PIXELS];
  gint8      steps[FILL_MATTE_PIXELS];
  FillVector backgrounds[FILL_MATTE_SQUARES * FILL_MATTE_SQUARES];
  gfloat     grain; /* how far the region strays from those */

  /* The pixels near the edge, nearest first. */
  guint16 inner[FILL_MATTE_PIXELS], outer[FILL_MATTE_PIXELS];
  gint    n_inner, n_outer;
  /* Of those: the distance from the background, and the greatest that lies further in. */
  gfloat depths[FILL_MATTE_PIXELS], ahead[FILL_MATTE_PIXELS];
  /* The greatest on the way in, or -1 for a pixel that is on no flank. */
  gfloat behind[FILL_MATTE_PIXELS];
} FillMatte;

static const gint fill_matte_sides[4] = { 1, -1, FILL_MATTE_SIDE, -FILL_MATTE_SIDE };

/* From steps that are all FILL_STEPS_FAR, its negative or FILL_STEPS_NONE. */
void fill_matte_count_steps (FillMatte *matte, const guint16 *shore, gint n_shore);
/* Needs the backgrounds and the grain. */
void fill_matte_find_flanks (FillMatte *matte);

typedef struct
{
  FillPixels *pixels;
  FillBitmap *others; /* may be NULL */
  /* All that is not in the region is ink on the background, and as opaque as it is strong. */
  gboolean              is_ink;
  const FillBackground *background; /* tells what is under wide ink; may be NULL */
} FillMatteOptions;

/* As fill_find_rims(), for a region that is the background round objects. */
void fill_find_mattes (FillBitmap *region, const FillMatteOptions *options, FillRimFunc func,
                       gpointer data);
FillCoverage *fill_coverage_new_matte (FillBitmap *region, const FillMatteOptions *options);

static inline gint
fill_matte_square_of (gint at)
{
  return at / FILL_MATTE_SIDE / FILL_MATTE_SQUARE * FILL_MATTE_SQUARES +
         at % FILL_MATTE_SIDE / FILL_MATTE_SQUARE;
}

/* The way from the background to the pixel. */
static inline FillVector
fill_matte_way (const FillMatte *matte, gint at)
{
  return matte->colors[at] - matte->backgrounds[fill_matte_square_of (at)];
}
