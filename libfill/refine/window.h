/* The pixels round one block, as the search for its rim and the unmixing of it see them. */

#pragma once

#include <math.h>

#include "refine/rim.h"

#define RIM_DEPTH 7 /* the rim is at most this many pixels wide */
#define MARGIN    12
#define SIDE      (FILL_BLOCK + 2 * MARGIN + 2)
#define CELLS     (SIDE * SIDE)

/* Distances are scaled so that two grays are their difference apart. */
#define LEVEL (1.0f / 255.0f)

typedef enum
{
  CELL_NONE, /* off the layer or the window */
  CELL_OUTSIDE,
  CELL_TAKEN, /* by other paint */
  CELL_OUTER_RIM,
  CELL_INNER_RIM,
  CELL_REGION,
  CELL_PURE
} CellKind;

/* Cells are numbered row by row, and a frame of CELL_NONE makes every neighbor safe to look at. */
typedef struct
{
  FillRect   block, area;
  FillFormat format;
  guint8     raw[CELLS * FILL_MAX_BPP]; /* the area's pixels */
  guint16    edge[CELLS];               /* the region's cells that touch the rest */
  gint       n_edge;

  FillVector colors[CELLS];
  guint8     depths[CELLS]; /* of a rim cell: its steps from the edge */
  guint16    peaks[CELLS];  /* the core of the line above a cell, once known; else 0 */
  guint8     solid[CELLS];  /* of a core: whether it is a patch of flat color */
  guint8     kinds[CELLS];
  guint16    surfaces[CELLS]; /* of a rim cell: a cell of the surface that it is mixed with */
  guint16    rim[CELLS];      /* the rim cells */
  gint       n_rim;
  gfloat     shares[CELLS]; /* by index into @rim */
} FillWindow;

/* The four sides come first. */
static const gint neighbors[8] = { 1, -1, SIDE, -SIDE, SIDE + 1, -SIDE - 1, SIDE - 1, -SIDE + 1 };

/* From the raw pixels, the kinds and the edge to the rim cells, and from those to their shares. */
void fill_window_find_rim (FillWindow *window);
void fill_window_unmix (FillWindow *window);

static inline gboolean
is_ours (const FillWindow *window, gint cell)
{
  return window->kinds[cell] >= CELL_OUTER_RIM;
}

/* The cell's place from the corner of the block. */
static inline FillPoint
place_in_block (const FillWindow *window, gint cell)
{
  return (FillPoint) { window->area.x - window->block.x + cell % SIDE - 1,
                       window->area.y - window->block.y + cell / SIDE - 1 };
}

static inline gboolean
is_in_block (const FillWindow *window, gint cell)
{
  FillPoint place = place_in_block (window, cell);

  return (guint) place.x < (guint) window->block.width &&
         (guint) place.y < (guint) window->block.height;
}

static inline gboolean
is_clear (FillVector color)
{
  return color[3] <= (gfloat) FILL_SURFACE_NOISE * LEVEL;
}

static inline gfloat
dot (FillVector a, FillVector b)
{
  FillVector product = a * b;

  return ((product[0] + product[2]) + (product[1] + product[3])) * (1.0f / 3.0f);
}

static inline gfloat
length (FillVector vector)
{
  return sqrtf (dot (vector, vector));
}

/* How much line a color holds. On a transparent surface, alpha alone tells. */
static inline gfloat
depth_in (FillVector color, FillVector surface)
{
  return is_clear (surface) ? color[3] - surface[3] : length (color - surface);
}
