/* Reads a layer of scribbles into dabs, and decides which of them count. */

#pragma once

#include "spread/cells.h"

#define FILL_SPOT 8 /* a scribble's shape is kept in squares of this side */

/* The pixels of one color that are in one cell and one block. */
typedef struct
{
  guint     cell;
  FillColor color;
  guint     area;
  guint     core;  /* the pixels whose four neighbors have the same color */
  guint8    reach; /* the greatest height among them */
  FillRect  bounds;
  guint64   spots[4]; /* the squares of the block that it is in */
  guint     index;    /* of its color in the palette, from 1 */
} FillDab;

/* What was read from each block of a layer of scribbles. */
typedef struct FillScribbles FillScribbles;

FillScribbles *fill_scribbles_new (FillTask *task, const FillCells *cells);
void           fill_scribbles_free (FillScribbles *scribbles);
/* Whether two colors may be those of one stroke. */
gboolean fill_scribbles_are_alike (FillColor a, FillColor b);
/* Marks the blocks of @area as changed, so that they will be read again. */
void fill_scribbles_touch (FillScribbles *scribbles, FillRect area);
/* Reads the blocks that are new or touched, and lists the dabs that count, by cell. @palette gets
 * their colors. */
void fill_scribbles_read (FillScribbles *scribbles, FillPixels *hints, FillList *dabs,
                          FillList *palette);
