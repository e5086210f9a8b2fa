/* Divides a picture at its narrow places, and under the middle of its walls.
 *
 * A pixel's height is its distance to the nearest wall, and within a wall the negative distance to
 * its side. Each pixel goes uphill, and belongs to the basin of the peak that it reaches. Scribbles
 * spread over these basins, and touching objects are split along them.
 */

#pragma once

#include "core/list.h"

/* A height is coded in a byte. Those from this one up are in the open, and rise with the logarithm
 * of the distance; those below go down into a wall. */
#define FILL_OPEN       32
#define FILL_MAX_BASINS (1u << 24)

/* A pixel's basin and its height. */
typedef guint32 FillEntry;

typedef struct
{
  gint       width, height;
  FillEntry *map;             /* to free with g_free() */
  gfloat     clearances[256]; /* the distance in pixels, by height */
} FillBasins;

/* Numbers the basins from 1, and lists the height of each one's peak in @peaks, as guint8. */
void fill_basins_find (FillBasins *basins, FillBitmap *walls, FillList *peaks);

static inline FillEntry
fill_entry (guint basin, guint8 height)
{
  return basin << 8 | height;
}

static inline guint
fill_entry_basin (FillEntry entry)
{
  return entry >> 8;
}

static inline guint8
fill_entry_height (FillEntry entry)
{
  return entry & 255;
}

static inline gboolean
fill_entries_share_basin (FillEntry a, FillEntry b)
{
  return (a ^ b) >> 8 == 0;
}

static inline FillEntry *
fill_basins_row (const FillBasins *basins, gint y)
{
  return basins->map + (gsize) y * (gsize) basins->width;
}
