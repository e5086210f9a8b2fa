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

/* The greatest widths, in pixels, of a flank's foot and of the flank itself. The foot is the faint
 * start of the flank, which lies inside the region. */
#define FILL_FOOT_WIDTH   7
#define FILL_FLANK_WIDTH  12
#define FILL_MATTE_MARGIN 16
#define FILL_MATTE_SIDE   (FILL_BLOCK + 2 * FILL_MATTE_MARGIN)
#define FILL_MATTE_PIXELS (FILL_MATTE_SIDE * FILL_MATTE_SIDE)
/* The background is taken to have one color in each square of this many pixels a side. A block then
 * has FILL_RIM_SURFACES such squares. */
#define FILL_MATTE_SQUARE  8
#define FILL_MATTE_SQUARES (FILL_MATTE_SIDE / FILL_MATTE_SQUARE)

/* Each pixel stores its distance in steps from the region's edge: positive in the object, and
 * negative in the region. FILL_STEPS_FAR, with either sign, marks a pixel that was not reached. */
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
  gfloat     grain; /* how far noise takes the region's pixels from those colors */

  /* The pixels near the edge, nearest first: inner ones in the object, and outer ones in the
   * region. */
  guint16 inner[FILL_MATTE_PIXELS], outer[FILL_MATTE_PIXELS];
  gint    n_inner, n_outer;
  /* For each inner pixel: its depth, which is how far its color is from the background, and the
   * greatest depth found by going on into the object. */
  gfloat depths[FILL_MATTE_PIXELS], ahead[FILL_MATTE_PIXELS];
  /* The greatest depth on the path from the edge to the pixel, or -1 if the pixel is on no
   * flank. */
  gfloat behind[FILL_MATTE_PIXELS];
} FillMatte;

static const gint fill_matte_sides[4] = { 1, -1, FILL_MATTE_SIDE, -FILL_MATTE_SIDE };

/* Counts the steps from the edge, and lists the inner and outer pixels. On entry, every step count
 * must be FILL_STEPS_FAR, its negative or FILL_STEPS_NONE. */
void fill_matte_count_steps (FillMatte *matte, const guint16 *shore, gint n_shore);
/* Sets depths, ahead and behind. The backgrounds and the grain must be set first. */
void fill_matte_find_flanks (FillMatte *matte);

typedef struct
{
  FillPixels *pixels;
  FillBitmap *others; /* may be NULL */
  /* If set, everything outside the region is ink on the background. The further its color is from
   * the background, the more opaque it is. */
  gboolean              is_ink;
  const FillBackground *background; /* tells what is under wide ink; may be NULL */
  FillBitmap           *done;       /* a bit for each block to pass over; may be NULL */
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

/* The pixel's color minus the background color there. */
static inline FillVector
fill_matte_way (const FillMatte *matte, gint at)
{
  return matte->colors[at] - matte->backgrounds[fill_matte_square_of (at)];
}
