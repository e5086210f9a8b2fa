/* Extends the fill of a hole over the anti-aliased edge of its wall: the object round it. */

#pragma once

#include "fill.h"

typedef struct
{
  FillPixels     *pixels;
  const FillRule *rule; /* the rule that picked @objects from the pixels */
  FillBitmap     *objects;
  gboolean        is_selection; /* only what is wholly selected is a wall */
  guint64         max_speck;    /* the largest faint hole to fill too; 0 for none */
} FillWallOptions;

/* Returns @holes with what the paint must also cover to leave no trace of them: the half-covered
 * rim of their walls, and faint marks in those. Sets *@cores to the pixels that have the walls' own
 * colors. On aliased art these are just the holes and the objects. */
FillBitmap *fill_cover_walls (FillBitmap *holes, const FillWallOptions *options,
                              FillBitmap **cores);
