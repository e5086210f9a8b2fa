/* The soft edge's tuned numbers, what it decides once for a call, and how it compares colors. */

#pragma once

#include "pixels/pixels.h"
#include "refine/rim.h"

#define LEVEL        FILL_LEVEL
#define ROUNDING     FILL_LEVEL /* the most that 8 bits move a color from a true mix */
#define NEAR_SURFACE ((gfloat) FILL_SURFACE_NOISE * LEVEL)
#define MAX_INKS     12

#define REACH          32             /* the most steps from the region, or to a crest */
#define NEARBY         8              /* pixels that a step may look round itself */
#define AREA_WIDTH     4              /* what is narrower is a line or a speck */
#define N_DRAINS       3              /* pixels over which the two sides of a line are blended */
#define LEAST_SLOPE    (1.4f * LEVEL) /* a gentler slope is shading, and no flank */
#define LEAST_CONTRAST (24 * LEVEL)   /* what is nearer to the surface is no ink */
#define OTHER_COLOR    (7 * LEVEL)    /* colors this far apart are not the same but for noise */
#define ALIKE          0.08f          /* the same, as a share of their height */
#define FADED_INK      0.55f          /* the quantile of its crests from which writing is opaque */
#define STRAY_TIMES    5.0f           /* a mix may stray from its hue this many times the median */
#define MOST_STRAY     0.6f           /* but never by more than this share of its height */
#define FEW_LEVELS     8              /* pixel art has no more steps between surface and ink */
#define WHITE_SHEET    (236 * LEVEL)  /* paper that is darker may be old, and its ink faded */
#define WIDE           0.75f          /* a wide crest keeps this share of its height beside it */
#define GROOVE         0.03f          /* a sliver's walls rise by this share of a strong ink */
#define SHARP_SHARE    0.45f          /* of surface, in the pixel beside a sharp line */
#define INK_DROP       0.25f          /* how far downhill paint goes at full strength */
#define PENCIL_DROP    0.7f           /* the same in pencil, which has no single crest */
#define STEP_COST      0.14f          /* how fast it fades where the way does not rise */

typedef struct
{
  FillSmoothOptions options;
  gboolean          is_ink; /* as in fill_find_rims() */
  FillFormat        format;
  gsize             bpp;
  guint             long_ways; /* as in the task */

  FillVector surface;        /* the usual one */
  gboolean   is_even;        /* all that is near it is that surface */
  gfloat     bare;           /* the height that bare surface stays under */
  gfloat     noise;          /* how far grain moves a color */
  gfloat     stray;          /* how far a mix strays from its hue, as a share of its height */
  gfloat     strong;         /* the height of a strong crest */
  gfloat     painterly;      /* 0 for lines, up to 1 for a painting, which may have washes */
  gboolean   is_aliased;     /* there is no rim */
  gboolean   is_pencil;      /* gray is black that partly covers the surface */
  gboolean   is_line_art;    /* most crests have the color of an ink, or are thin */
  gboolean   is_faded;       /* writing on old or grainy paper: opaque from its usual strength on */
  gboolean   has_shadows;    /* things on an uneven backdrop, whose gentle slopes are no feet */
  gboolean   is_photo;       /* only a steep flank is a mix */
  gboolean   is_flat;        /* no grain or shading: paint gets there fully or not at all */
  FillVector inks[MAX_INKS]; /* as tints, the commonest first */
  FillVector blacks[MAX_INKS]; /* the tint of black, on the surface where each was seen */
  gint       n_inks;
} FillSurvey;

/* @edge is the region's pixels that touch the rest. */
FillSurvey fill_survey_edge (FillBitmap *region, FillBitmap *edge, const FillSmoothOptions *options,
                             gboolean is_ink);

static inline gboolean
is_clear (FillVector surface)
{
  return surface[3] <= NEAR_SURFACE;
}

/* A tint is what a color adds to the surface, and a height is a tint's length. On a transparent
 * surface only alpha shows how much ink there is, so all ink counts as black on white. */
static inline FillVector
tint_of (FillVector color, FillVector surface)
{
  return is_clear (surface) ? (FillVector) { 1.0f, 1.0f, 1.0f, 0.0f } * (surface[3] - color[3])
                            : color - surface;
}

static inline FillVector
black_on (FillVector surface)
{
  return tint_of ((FillVector) { 0.0f, 0.0f, 0.0f, 1.0f }, surface);
}

static inline gfloat
square (FillVector vector)
{
  return fill_vector_dot (vector, vector);
}

static inline gboolean
is_within (FillVector difference, gfloat distance)
{
  return square (difference) <= distance * distance;
}

/* How far from its ink's hue a mix of this height may lie. It may have been rounded twice. */
static inline gfloat
get_slack (const FillSurvey *survey, gfloat height)
{
  return 1.5f * ROUNDING + survey->noise + survey->stray * height;
}

/* Whether @tint is some amount of @ink, give or take @slack. */
static inline gboolean
has_hue (FillVector tint, FillVector ink, gfloat slack)
{
  gfloat product = fill_vector_dot (tint, ink);

  return product * fabsf (product) >= (square (tint) - slack * slack) * square (ink);
}

/* The number, from 1, of the commonest ink that has @tint's hue; 0 if none has. */
static inline gint
find_ink (const FillSurvey *survey, FillVector tint, gfloat slack)
{
  for (gint i = 0; i < survey->n_inks; i++)
    if (has_hue (tint, survey->inks[i], slack))
      return i + 1;

  return 0;
}

static inline gboolean
is_usual (const FillSurvey *survey, FillVector color)
{
  return survey->is_even && is_within (tint_of (color, survey->surface), NEAR_SURFACE);
}

/* 0 at @from and before it, and 1 at @to and beyond. */
static inline gfloat
ramp (gfloat value, gfloat from, gfloat to)
{
  return CLAMP ((value - from) / (to - from), 0.0f, 1.0f);
}
