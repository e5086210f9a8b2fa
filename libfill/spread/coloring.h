/* The inside of a FillColoring. */

#pragma once

#include "spread/spread.h"

/* A square of a scribble, in a cell that several colors share. */
typedef struct
{
  FillPoint middle;
  guint     index;
  guint     radius; /* it colors nothing further off than this */
  guint8    top;    /* nor any pixel whose height is above this */
} FillSpot;

typedef struct
{
  guint index;          /* of its color; 0 for none */
  guint first, n_spots; /* a pixel takes the nearest of these that reaches it, if any does */
  guint n_sharing;      /* this many spots at the start reach the whole cell */
} FillCellColor;

struct FillColoring
{
  gatomicrefcount references;
  FillCells      *cells;
  FillFormat      format;
  gsize           bpp;
  guint8         *colors; /* by index */
  FillCellColor  *of_cell;
  FillSpot       *spots;
  guint64         count;
};

/* The nearest of @spots that reaches @point, whose height is @height. NULL if none does. */
static inline const FillSpot *
fill_nearest_spot (const FillSpot *spots, gsize n_spots, FillPoint point, guint8 height,
                   gint64 *distance2)
{
  const FillSpot *nearest = NULL;

  *distance2 = G_MAXINT64;
  for (const FillSpot *spot = spots; spot < spots + n_spots; spot++)
    {
      gint64 x = spot->middle.x - point.x, y = spot->middle.y - point.y;

      if (x * x + y * y < *distance2 && height <= spot->top &&
          x * x + y * y <= (gint64) spot->radius * spot->radius)
        {
          *distance2 = x * x + y * y;
          nearest = spot;
        }
    }

  return nearest;
}
