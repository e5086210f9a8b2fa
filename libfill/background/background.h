/* The background of a picture: its colors from place to place, and its grain.
 *
 *     survey.c    reads the picture once into a small grid of squares, scaled to its own range
 *     grid.c      blurs, closes and fills in such grids
 *     paper.c     says which squares are background
 *     surface.c   gives each square the box of colors that the background has there
 *     levels.c    says how far from that box the background itself strays, and how far marks do
 *     contrast.c  gives each pixel's distance from its box
 *     clean.c     knows two-tone art, which needs none of this
 *
 * The constants were chosen on one half of the sets in docs/quality.md: those for cutting on
 * "objects", those for ink on "ink", and those for measuring on "nuclei", "stained" and "plates".
 */

#pragma once

#include "core/task.h"
#include "pixels/vector.h"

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
  gint width, height;
} FillGrid;

typedef struct
{
  FillPixels           *pixels;
  FillBackgroundOptions options;
  FillGrid              grid;  /* over the options' area */
  gint                  scale; /* pixels to a square's side */
  gfloat                gain;  /* all colors and levels below are the picture's times this */

  FillVector *means;        /* of each square, premultiplied */
  FillVector *samples;      /* one pixel of each square */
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

/* grid.c. These work in place. */

/* Each value becomes the highest within @radius, or for a @sign of -1 the lowest. */
void fill_grid_spread (FillTask *task, FillGrid grid, FillVector *values, gint radius, gfloat sign);
void fill_grid_blur (FillTask *task, FillGrid grid, FillVector *values, gint radius);
/* Fills in the values whose fourth number is 0 from those where it is 1, and smooths them all over
 * about 2^@smoothing squares. */
void fill_grid_fill_in (FillTask *task, FillGrid grid, FillVector *values, gint smoothing);
/* NULL without memory. */
FillVector *fill_grid_copy (FillTask *task, FillGrid grid, const FillVector *values);

/* A color is colorful if its channels differ by more than about this share of the largest. */
#define FILL_COLORFUL 0.22f

/* Whether a backdrop is so saturated that its hue alone tells it from what lies on it. */
static inline gboolean
fill_is_colorful (FillVector color)
{
  gfloat most = fill_vector_reach (color);

  return most - MIN (color[0], MIN (color[1], color[2])) > FILL_COLORFUL * most + 4 * FILL_LEVEL;
}

static inline gsize
fill_grid_count (FillGrid grid)
{
  return (gsize) grid.width * (gsize) grid.height;
}

/* The squares at the four sides. At the grid's edge, the square itself stands in. */
static inline void
fill_grid_get_sides (FillGrid grid, gsize square, gsize sides[4])
{
  gsize width = (gsize) grid.width, x = (guint) square % (guint) width;

  sides[0] = square - (x > 0);
  sides[1] = square + (x + 1 < width);
  sides[2] = square >= width ? square - width : square;
  sides[3] = square + width < fill_grid_count (grid) ? square + width : square;
}

/* The place of a square's sample, which moves about so as not to fall in step with a ruling. */
static inline FillPoint
fill_background_sample_at (const FillBackground *background, gint x, gint y)
{
  guint    mixed = ((guint) x * 73856093u ^ (guint) y * 19349663u) * 2654435761u;
  gint     scale = background->scale;
  FillRect area = background->options.area;

  return (FillPoint) {
    area.x + MIN (x * scale + (gint) (mixed >> 24) * scale / 256, area.width - 1),
    area.y + MIN (y * scale + (gint) (mixed >> 16 & 255) * scale / 256, area.height - 1)
  };
}
