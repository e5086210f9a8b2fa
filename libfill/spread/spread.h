/* Spreads the colors of scribbles over a page's cells. cells.h describes the whole method. */

#pragma once

#include "spread/scribbles.h"

typedef struct
{
  FillCells              *cells;
  const guint8           *joins;     /* from fill_cells_join() */
  FillScribbles          *scribbles; /* may be NULL if there are no hints */
  FillUnmarked            unmarked;
  const FillColor        *empty; /* a color that is painted as nothing; may be NULL */
  const FillColor        *rest;  /* the color of all that @unmarked leaves empty; may be NULL */
  const FillFlatsOptions *flats; /* the hints, the palette and the format */
} FillSpreadOptions;

/* The color of each cell. It belongs to no task. */
typedef struct FillColoring FillColoring;

/* NULL if the task fails. */
FillColoring *fill_spread (FillTask *task, const FillSpreadOptions *options);
void          fill_coloring_unref (FillColoring *coloring);
/* The number of connected patches, each of a single color. */
guint64 fill_coloring_count (const FillColoring *coloring);
/* A rectangle that holds every difference between two colorings of the same cells. */
FillRect    fill_coloring_compare (const FillColoring *a, const FillColoring *b);
FillPixels *fill_pixels_new_coloring (FillColoring *coloring);
