/* Dilation and erosion by digital discs, and distances. */

#pragma once

#include "bitmap/bitmap.h"

/* The results below are lazy. */

/* All within @radius of @bitmap. */
FillBitmap *fill_bitmap_dilate (FillBitmap *bitmap, gint radius);
/* @bitmap and its four or eight neighbors. */
FillBitmap *fill_bitmap_spread (FillBitmap *bitmap, gboolean diagonal);

/* A ball is a disc @size pixels across. Its place is its middle pixel, or for an even size the
 * top left of the middle four. */

/* The places where a ball lies wholly on @open. It may overhang the edge if @past_edge. */
FillBitmap *fill_ball_places (FillBitmap *open, gint size, gboolean past_edge);
/* What balls at @places cover. */
FillBitmap *fill_ball_cover (FillBitmap *places, gint size);

/* The squared distance from @point to the nearest pixel that is @value, or @limit squared if that
 * is less. Pixels beyond the edge count as unset if @edge_counts, else not at all. @limit is at
 * most 63. */
gint fill_bitmap_distance2 (FillBitmap *bitmap, FillPoint point, gboolean value, gint limit,
                            gboolean edge_counts);
