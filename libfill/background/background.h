/* A model of a picture's background: its colors from place to place, and its grain. It is made on a
 * small copy.c, by the steps paper.c, surface.c and levels.c. */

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
  FillPurpose purpose;
  FillShadows shadows;
  gboolean    finds_sheet; /* look for a sheet or dish, and ignore all round it */
  FillRect    area;        /* the part of the pixels that is the picture */
  FillBitmap *inside;      /* if set, only these pixels belong to the picture */
} FillBackgroundOptions;

enum
{
  FILL_IS_BEYOND, /* no part of the picture */
  FILL_IS_MARK,
  FILL_IS_SHADOW,
  FILL_IS_PAPER /* background of any kind */
};

typedef struct
{
  FillPixels           *pixels;
  FillBackgroundOptions options;
  FillCopy             *copy;  /* all colors and levels below are the picture's times its gain */
  guint8               *kinds; /* of the squares */
  FillVector *lows, *highs; /* the corners of each box; the alpha of a high one scales contrast */
  gfloat     *shade;        /* the share of the light that a shadow takes; may be NULL */
  FillColor   paper;        /* the usual color, as the picture has it */
  FillVector  color;        /* the same with the gain */
  FillVector  lighting; /* on a colorful backdrop, the way that more light moves a color; else 0 */
  gboolean    is_flat;  /* the background is all one color */
  gboolean    is_blank; /* it has no grain or is pure white, so the faintest mark is meant */
  gboolean    is_scant, is_noise; /* there is no background: too little is calm, or all is noise */
  gfloat      sign;               /* 1 or -1 if marks are only ever lighter, or darker; else 0 */
  gfloat      grain;              /* a contrast that single pixels of background stay under */
  gfloat      level;              /* a contrast that its texture and ruling stay under too */
  gfloat      strong;             /* a contrast that its stains and clutter stay under too */
  gfloat      ink;                /* the contrast of a typical mark */
} FillBackground;

/* NULL if the task fails. @pixels must outlive it. */
FillBackground *fill_background_new (FillTask *task, FillPixels *pixels,
                                     const FillBackgroundOptions *options);
void            fill_background_free (FillBackground *model);
/* Whether @rule already takes all the marks and nothing else, but for their soft rims. */
gboolean fill_background_agrees (const FillBackground *model, const FillRule *rule);
/* Gray pixels that hold each pixel's contrast. They take ownership of @model. */
FillPixels *fill_pixels_new_contrast (FillBackground *model);
/* Black in @format, as opaque as the shadows are. @model must outlive the result. */
FillPixels *fill_pixels_new_shadows (const FillBackground *model, FillFormat format);
/* The steps of fill_background_new(). */
void fill_background_find_paper (FillTask *task, FillBackground *model);
void fill_background_find_surface (FillTask *task, FillBackground *model);
void fill_background_find_levels (FillTask *task, FillBackground *model);

/* Whether a backdrop is so saturated that its hue alone tells it from what lies on it. */
static inline gboolean
fill_is_colorful (FillVector color)
{
  gfloat most = fill_vector_reach (color);

  return most - MIN (color[0], MIN (color[1], color[2])) > (gfloat) BARELY * most + 2 * CALM_STEP;
}

/* Whether @color is the @ground in no more light, to within @slack. */
static inline gboolean
fill_is_shade (FillVector color, FillVector ground, gfloat slack)
{
  gfloat light = MIN (fill_vector_sum (color) / MAX (fill_vector_sum (ground), FILL_LEVEL), 1.0f);

  return fill_vector_reach (color - ground * light) < slack;
}

/* The size of a @change of color. A colorful backdrop is known by its hue, so there a change of
 * light alone, as in a fold or a shadow, counts for little. */
static inline gfloat
fill_weigh_change (const FillBackground *model, FillVector change)
{
  return fill_vector_reach (change - model->lighting *
                                       (fill_vector_sum (change * model->lighting) * LIGHT_SHARE));
}

/* How far @pixel, with the gain applied, lies outside the box of @square. A transparent pixel shows
 * the background. Where marks differ one way only, a pixel that differs the other way is a glint or
 * a shadow, and only its hue counts. The mean of the channels has less grain than the strongest. */
static inline gfloat
fill_background_contrast (const FillBackground *model, gssize square, FillVector pixel)
{
  FillVector low = model->lows[square], high = model->highs[square];
  FillVector way =
    pixel - fill_vector_min (fill_vector_max (pixel, low * pixel[3]), high * pixel[3]);
  gfloat light = fill_vector_sum (way) / 3;

  return high[3] * (model->sign != 0.0f ? MAX (model->sign * light, fill_vector_reach (way - light))
                                        : fill_weigh_change (model, way));
}
