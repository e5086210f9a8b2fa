/* The inside of a FillLegacy. */

#pragma once

#include "legacy/code.h"
#include "legacy/legacy.h"
#include "pixels/pixels.h"

#define FILL_LEGACY_STEPS 4096

typedef struct
{
  guint64  hash; /* of the composite */
  guint    counts[FILL_N_CODES];
  gboolean is_read, has_changed;
} FillLegacyBlock;

struct FillLegacy
{
  FillLegacyShape  shape;
  FillLegacyInput  input;
  gsize            columns, n_blocks;
  FillLegacyBlock *blocks;
  guint8          *amounts; /* of ink, for each pixel */
  gboolean         on_paper;
  guint8          *scratch;

  FillMemory *memory;
  FillTask   *task;
  FillPixels *art, *hints;
  FillResult *result;

  gfloat  linear[256]; /* sRGB's curve and its inverse, with 16 bits for the latter's result */
  guint16 perceptual[FILL_LEGACY_STEPS];
};

static inline FillRect
fill_legacy_get_rect (const FillLegacy *live, gsize number)
{
  return fill_block_rect ((gint) (number % live->columns), (gint) (number / live->columns),
                          live->shape.width, live->shape.height);
}

/* marks.c */

/* Reads the composite into @block, with rows of FILL_BLOCK pixels, as bytes. */
void fill_legacy_read_bytes (const FillLegacy *live, FillRect rect, guint8 *block);
/* The scribbles, opaque or not there at all. A FillReadFunc for a FillLegacy. */
void fill_legacy_read_scribbles (FillRect rect, guint8 *pixels, gsize stride, gpointer data);

/* draw.c */

void fill_legacy_make_curves (FillLegacy *live);
