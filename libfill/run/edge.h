/* How paint meets the lines. */

#pragma once

#include "run/run.h"

typedef enum
{
  FILL_MEET_HARD,
  FILL_MEET_UNMIXED,     /* the rim is recolored, in the art */
  FILL_MEET_UNDER,       /* the paint runs on under the lines */
  FILL_MEET_ON_TARGET,   /* the rim is recolored, as the target has it */
  FILL_MEET_EITHER_LAYER /* under the lines of other layers, and unmixed with the target's own */
} FillMeeting;

typedef struct
{
  FillMeeting meeting;
  gint        grow;
  gdouble     feather;
  FillPixels *art, *target;
  FillBitmap *pure;       /* as in FillSmoothOptions, for the art */
  FillBitmap *whole;      /* the whole region that the part belongs to */
  gboolean    multiplied; /* the paint's layer will be in Multiply mode */
  gboolean    cut_out;    /* as in FillSmoothOptions */
  gboolean    is_ink;     /* what is cut out is see-through all over */
  FillBitmap *held;       /* pixels that marks keep on their side of a soft edge; may be NULL */
} FillEdge;

FillCoverage *fill_edge_cover (const FillEdge *edge, FillBitmap *part);
/* The color well inside @region. */
FillColor fill_get_surface (FillPixels *pixels, FillBitmap *region);
