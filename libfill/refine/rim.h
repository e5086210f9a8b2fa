/* The soft edge, of fills and of cut-outs alike.
 *
 *     level   255 250 | 180  60   0  70 255      A pixel P near the edge is a mix of the old
 *             region  | flank  crest  far side   surface S and of ink. If s of it is surface, then
 *                foot                            painting F makes it P + s (F - S), in
 * premultiplied color. Erasing is painting with nothing (Smith and Blinn's known backing, 1996).
 *
 * A pixel's height is how far its color is from the surface. The rest is found from the heights:
 *
 *     survey.c    once for the call: the usual surface, its grain, and the inks along the edge
 *     surface.c   where the surface is not the usual one, a pixel takes that of the nearest edge
 *     unmix.c     a pixel climbs to its crest. A wide crest is the ink, and a thin one is a partial
 *                 covering of the survey's ink. The share is a projection between surface and ink
 *     seep.c      paint seeps out of the region: uphill freely, and downhill only a little. Where
 *                 two sides meet, a pixel is shared as its lighter neighbors are
 *
 * After the survey, a pixel depends only on those within MARGIN of it. So the windows that rim.c
 * cuts the picture into leave no trace, and a picture that is moved gives the same pixels.
 */

#pragma once

#include "bitmap/bitmap.h"
#include "core/list.h"
#include "match/rule.h"
#include "pixels/vector.h"

#define FILL_RIM_FULL  1020 /* so that the shares of 8-bit art are exact */
#define FILL_RIM_WHOLE 126
#define FILL_RIM_UNIT  4096.0f

typedef struct
{
  guint place : 14;     /* y * FILL_BLOCK + x */
  guint share : 10;     /* of FILL_RIM_FULL: how much of the pixel is surface on our side */
  guint part : 7;       /* of FILL_RIM_WHOLE: how much of all its surface that is */
  guint has_offset : 1; /* a FillRimOffset follows it, in the place of two pixels */
} FillRimPixel;

/* A pixel's surface less the usual one, times FILL_RIM_UNIT. */
typedef gint16 FillRimOffset __attribute__ ((vector_size (8), aligned (4), may_alias));

/* The rim within one block, in one allocation. */
typedef struct
{
  FillPoint    block;
  FillVector   surface; /* the usual one */
  gsize        length;
  FillRimPixel pixels[];
} FillRim;

#define FILL_FOREACH_RIM_PIXEL(rim, pixel)                                                         \
  for (const FillRimPixel *pixel = (rim)->pixels; pixel < (rim)->pixels + (rim)->length;           \
       pixel += pixel->has_offset ? 3 : 1)

/* Adds to @rims a pointer for each block that has a rim. Some of its pixels may lie in @region.
 * With @is_ink, all outside the region is see-through, and not only its rim. */
void fill_find_rims (FillBitmap *region, const FillSmoothOptions *options, gboolean is_ink,
                     FillList *rims);

static inline FillPoint
fill_rim_point (const FillRim *rim, const FillRimPixel *pixel)
{
  return (FillPoint) { rim->block.x * FILL_BLOCK + pixel->place % FILL_BLOCK,
                       rim->block.y * FILL_BLOCK + pixel->place / FILL_BLOCK };
}

static inline FillVector
fill_rim_surface (const FillRim *rim, const FillRimPixel *pixel)
{
  FillRimOffset offset = pixel->has_offset ? *(FillRimOffset *) (pixel + 1) : (FillRimOffset) { 0 };

  return rim->surface + __builtin_convertvector (offset, FillVector) * (1.0f / FILL_RIM_UNIT);
}
