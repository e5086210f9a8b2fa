/* Finds the colors that were painted on a layer of scribbles, and leaves out their blends. */

#pragma once

#include "live/live.h"

/* To find a block's dabs, the scribbles are read this many pixels beyond it. */
#define FILL_DABS_MARGIN 32

#define FILL_MAX_PAINTS 256

typedef struct
{
  FillLiveReader scribbles;
  const guint8  *wash; /* pixels of this color are no dabs; may be NULL */
  gsize          n_paints;
  FillColor      paints[FILL_MAX_PAINTS];
} FillDabSource;

typedef struct FillDabs FillDabs;

/* NULL without memory. Free it with g_free(). */
FillDabs *fill_dabs_new (FillFormat format);
/* Finds the dabs of the block at @rect. */
void fill_dabs_find (FillDabs *dabs, const FillDabSource *source, FillRect rect);
/* The color of the dab at a point in or beside the block, or NULL. It is opaque if it is exactly
 * what was painted, and a level short of that if it may be slightly off. */
const guint8 *fill_dabs_get (const FillDabs *dabs, gint x, gint y);
