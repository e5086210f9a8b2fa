/* The inside of a FillLive. */

#pragma once

#include "live/code.h"
#include "live/live.h"
#include "pixels/pixels.h"

#define FILL_LIVE_STEPS 4096

typedef struct
{
  guint64  hash; /* of the composite */
  guint    counts[FILL_N_CODES];
  gboolean is_read, has_changed;
} FillLiveBlock;

struct FillLive
{
  FillLiveShape  shape;
  FillLiveInput  input;
  gsize          columns, n_blocks;
  FillLiveBlock *blocks;
  guint8        *amounts; /* of ink, for each pixel */
  gboolean       on_paper;
  guint8        *scratch;

  FillMemory *memory;
  FillTask   *task;
  FillPixels *art, *hints;
  FillResult *result;

  gfloat  linear[256]; /* sRGB's curve and its inverse, with 16 bits for the latter's result */
  guint16 perceptual[FILL_LIVE_STEPS];
};

static inline FillRect
fill_live_get_rect (const FillLive *live, gsize number)
{
  return fill_block_rect ((gint) (number % live->columns), (gint) (number / live->columns),
                          live->shape.width, live->shape.height);
}

/* marks.c */

/* Reads the composite into @block, with rows of FILL_BLOCK pixels, as bytes. */
void fill_live_read_bytes (const FillLive *live, FillRect rect, guint8 *block);
/* The scribbles, opaque or not there at all. A FillReadFunc for a FillLive. */
void fill_live_read_scribbles (FillRect rect, guint8 *pixels, gsize stride, gpointer data);

/* draw.c */

void fill_live_make_curves (FillLive *live);
