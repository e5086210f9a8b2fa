/* The background of a picture: its color, its slow change of light and its grain.
 *
 * survey.c reads the picture once into a small grid. surface.c finds the calm cells that are joined
 * to the rim, and lays a smooth surface through them. grain.c says how far from that surface the
 * paper itself strays, and contrast.c gives each pixel's distance from it.
 */

#pragma once

#include "core/task.h"
#include "pixels/vector.h"

typedef enum
{
  FILL_BACKGROUND_FOUND,
  FILL_BACKGROUND_NOISY, /* its grain is as strong as anything on it */
  FILL_BACKGROUND_NONE   /* too little of the picture is calm */
} FillBackgroundState;

typedef struct
{
  FillPixels *pixels;
  gint        scale; /* pixels to a cell's side */
  gint        width, height;
  FillVector *means;   /* of each cell, premultiplied */
  FillVector *samples; /* one pixel of each cell */
  FillVector *surface; /* opaque */
  gboolean    is_flat; /* the surface is one color */
  gfloat      sign;    /* 1 or -1 if marks are only ever lighter, or darker; else 0 */
  gfloat      light;   /* its usual brightness */
  gfloat      grain;   /* a contrast that single pixels of paper stay under */
  gfloat      level;   /* one that the paper's texture and ruling stay under too */
  gfloat      ink;     /* that of a usual mark */

  FillBackgroundState state;
} FillBackground;

/* NULL if the task fails. @pixels must outlive it. */
FillBackground *fill_background_new (FillTask *task, FillPixels *pixels);
void            fill_background_free (FillBackground *background);
/* How far a pixel at the cell is from the background, 0 to 1. */
gfloat fill_background_contrast (const FillBackground *background, gsize cell, FillVector pixel);
/* Whether @rule already takes all the marks and nothing else, but for their soft rims. */
gboolean fill_background_agrees (const FillBackground *background, const FillRule *rule);
/* Gray pixels of that contrast. They take @background. */
FillPixels *fill_pixels_new_contrast (FillBackground *background);

/* The steps of fill_background_new(). */
void fill_background_find_surface (FillTask *task, FillBackground *background);
void fill_background_find_grain (FillTask *task, FillBackground *background);

static inline gsize
fill_background_count_cells (const FillBackground *background)
{
  return (gsize) background->width * (gsize) background->height;
}

/* The place of a cell's sample, which moves about so as not to fall in step with a ruling. */
static inline FillPoint
fill_background_sample_at (const FillBackground *background, gint x, gint y)
{
  guint mixed = ((guint) x * 73856093u ^ (guint) y * 19349663u) * 2654435761u;
  guint scale = (guint) background->scale;

  return (FillPoint) { x * (gint) scale + (gint) ((mixed >> 24) % scale),
                       y * (gint) scale + (gint) ((mixed >> 16 & 255) % scale) };
}
