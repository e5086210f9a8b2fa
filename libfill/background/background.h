/* The background of a picture: its colors from place to place, and its grain.
 *
 *     copy.c      reads the picture once into a small grid of squares, scaled to its own range
 *     grid.c      blurs, closes and fills in such grids
 *     paper.c     says which squares are background
 *     surface.c   gives each square the box of colors that the background has there
 *     levels.c    says how far from that box the background itself strays, and how far marks do
 *     contrast.c  gives each pixel's distance from its box
 *     clean.c     knows two-tone art, which needs none of this
 *
 * The constants are in tuning.h.
 */

#pragma once

#include "background/copy.h"

typedef enum
{
  FILL_SHADOWS_KEEP,
  FILL_SHADOWS_REMOVE,
  FILL_SHADOWS_SEE_THROUGH
} FillShadows;

/* What the marks are wanted for. A mark is anything that stands out from the background. */
typedef enum
{
  FILL_FOR_CUTTING, /* all that is not background, of any size and however faint */
  FILL_FOR_INK,     /* strokes, and not the stains between them */
  FILL_FOR_MEASURING
} FillPurpose;

typedef struct
{
  FillPurpose      purpose;
  FillShadows      shadows;
  gboolean         finds_sheet; /* look for a sheet or dish, and ignore all round it */
  FillRect         area;        /* the part of the pixels that is the picture */
  FillBitmap      *inside;      /* if set, only these pixels belong to the picture */
  const FillPoint *known;       /* points that the user says are background */
  gsize            n_known;
} FillBackgroundOptions;

typedef enum
{
  FILL_BACKGROUND_FOUND,
  FILL_BACKGROUND_NOISY, /* its grain is as strong as anything on it */
  FILL_BACKGROUND_NONE   /* too little of the picture is calm */
} FillBackgroundState;

typedef enum
{
  FILL_SQUARE_BEYOND, /* no part of the picture */
  FILL_SQUARE_MARK,
  FILL_SQUARE_PAPER, /* background of any kind */
  FILL_SQUARE_SHADOW
} FillSquareKind;

typedef struct
{
  FillPixels           *pixels;
  FillBackgroundOptions options;
  FillCopy             *copy; /* all colors and levels below are the picture's times its gain */
  FillGrid              grid; /* the copy's */

  guint8     *kinds;        /* of FillSquareKind */
  FillVector *lows, *highs; /* the corners of each box; see set_light() for their alphas */
  gfloat     *shade;        /* the share of the light that a shadow takes; may be NULL */

  gboolean   is_flat; /* the background is all one color, @color */
  FillVector color;
  gfloat     sign;    /* 1 or -1 if marks are only ever lighter, or darker; else 0 */
  gfloat     grain;   /* a contrast that single pixels of background stay under */
  gfloat     level;   /* a contrast that its texture and ruling stay under too */
  gfloat     strong;  /* a contrast that its stains and clutter stay under too */
  gfloat     parting; /* the contrast that best separates the marks from all else */
  gfloat     ink;     /* the contrast of a typical mark */
  gfloat     doubt;   /* the ratio of samples near the level in use to those above it */

  FillBackgroundState state;
} FillBackground;

/* NULL if the task fails. @pixels must outlive it. */
FillBackground *fill_background_new (FillTask *task, FillPixels *pixels,
                                     const FillBackgroundOptions *options);
void            fill_background_free (FillBackground *background);
/* How far @pixel is from the background at @square, where 1 is the full scale. The gain must
 * already have been applied to @pixel. */
gfloat fill_background_contrast (const FillBackground *background, gsize square, FillVector pixel);
/* Whether @rule already takes all the marks and nothing else, but for their soft rims. */
gboolean fill_background_agrees (const FillBackground *background, const FillRule *rule);
/* Gray pixels that hold each pixel's contrast. They take ownership of @background. */
FillPixels *fill_pixels_new_contrast (FillBackground *background);
/* Black in @format, as opaque as the shadows are. @background must outlive the result. */
FillPixels *fill_pixels_new_shadows (const FillBackground *background, FillFormat format);

/* The steps of fill_background_new(). */
void fill_background_find_paper (FillTask *task, FillBackground *background);
void fill_background_find_surface (FillTask *task, FillBackground *background);
void fill_background_find_levels (FillTask *task, FillBackground *background);

/* Whether a backdrop is so saturated that its hue alone tells it from what lies on it. */
static inline gboolean
fill_is_colorful (FillVector color)
{
  gfloat most = fill_vector_reach (color);

  return most - MIN (color[0], MIN (color[1], color[2])) > FILL_COLORFUL * most + 4 * FILL_LEVEL;
}
