/* The pixels round one block, as the search for its rim sees them.
 *
 *     level  255 250 180  60   0  70 255      Each pixel of the rim is a mix of the old surface and
 *            surface | rim   |                of ink.
 *
 * In most windows of a drawing there is one surface and one ink, which one-ink.c finds. In the
 * others, window.c finds the surface and inks.c the ink for each pixel. unmix.c then works out how
 * far the rim goes, and the surface's share of each of its pixels.
 */

#pragma once

#include <math.h>

#include "pixels/packed.h"
#include "refine/rim.h"

/* The most steps that a rim takes from the region. A window is first tried with the short reach,
 * which costs half as much and is enough for any sharp line. */
#define SHORT_REACH 7
#define LONG_REACH  32
#define OVERLAP     5 /* a window's margin is this much wider than its reach */
#define SIDE        (FILL_BLOCK + 2 * (LONG_REACH + OVERLAP) + 2)
#define CELLS       (SIDE * SIDE)
#define ROW_WORDS   ((SIDE + 63) / 64)

#define LEVEL FILL_LEVEL
/* Ink that is nearer than this to the surface cannot be told from it. */
#define LEAST_CONTRAST (24 * LEVEL)
/* What 8 bits can put a true mix off by. */
#define ROUNDING (1.0f * LEVEL)

/* The walls of a sliver hold this much less surface than it does. */
#define SLIVER_DEPTH 0.12f

/* A cell of the frame, which holds the ink of all lines that show no color of their own. */
#define BLACK_CELL 0
#define NO_CELL    1
/* Another holds the surface of a window with one ink. */
#define SURFACE_CELL 2

typedef enum
{
  CELL_NONE,   /* off the layer or the window */
  CELL_TAKEN,  /* by other paint */
  CELL_BEYOND, /* on the far side of a line */
  CELL_OUTSIDE,
  CELL_QUEUED,
  CELL_OUTER_RIM,
  CELL_INNER_RIM,
  CELL_REGION,
  CELL_PURE
} CellKind;

/* What the top of a line looks like. */
typedef enum
{
  CORE_THIN, /* a ridge, which may not reach the ink's full strength */
  CORE_FLAT, /* a patch of one color */
  CORE_WIDE  /* a shape of about one color */
} CoreKind;

/* What the bitmaps say of 64 pixels. */
typedef struct
{
  guint64 region, pure, taken;
  guint64 edge; /* the region's pixels that touch the rest */
} FillWindowBits;

/* Cells are numbered row by row, and a frame of CELL_NONE makes every neighbor safe to look at. */
typedef struct
{
  FillRect           block, area;
  FillFormat         format;
  gint               reach;
  const FillKernels *kernels;
  guint8             raw[(CELLS + 64) * FILL_MAX_BPP]; /* the area's pixels */
  FillWindowBits     bits[SIDE][ROW_WORDS];

  guint16 edge[CELLS];
  gint    n_edge;
  guint8  kinds[CELLS + 8];

  /* With one ink, every cell's share of surface is known at once, and only two colors are set. */
  gboolean has_one_ink;
  gint     only_ink;
  gint     n_plain;       /* the first cells of the rim, which unmix.c need not look at */
  gfloat   levels[CELLS]; /* 1 but for the marks */
  guint16  marks[CELLS];  /* the cells that are not pure surface */
  gint     n_marks;
  gboolean has_levels; /* FALSE in a new window */

  FillVector colors[CELLS];
  guint16    surfaces[CELLS]; /* of an edge or rim cell: a cell of the surface that is in it */
  guint16    inks[CELLS];     /* likewise, of the ink */
  guint16    peaks[CELLS];    /* the core of the line above a cell, once known; else 0 */
  guint8     cores[CELLS];    /* of a core: its CoreKind */
  guint8     steps[CELLS];    /* of a rim cell, from the edge */
  guint8     costs[CELLS];    /* of a rim cell on pencil */
  guint16    links[CELLS];    /* of a queued cell: the next of its level */
  guint16    shore[CELLS];    /* the cells outside that touch the edge */
  gint       n_shore;
  gboolean   is_clean;  /* the surface is flat color, with no grain */
  gboolean   is_pencil; /* the lines are mostly soft, uneven gray */

  gfloat   shares[CELLS]; /* of a rim cell */
  guint16  rim[CELLS];
  gint     n_rim;
  gboolean wants_reach; /* the rim goes on further than it could be followed */

  /* The part of the rim that lies in the block. */
  FillRimPixel pixels[FILL_BLOCK_PIXELS];
  FillVector   rim_surfaces[FILL_RIM_SURFACES];
  gsize        n_pixels, n_rim_surfaces;
} FillWindow;

/* The four sides come first. */
static const gint neighbors[8] = { 1, -1, SIDE, -SIDE, SIDE + 1, -SIDE - 1, SIDE - 1, -SIDE + 1 };

/* From the bits to the kinds and the edge. */
void fill_window_sort_cells (FillWindow *window);
/* Finds the shore, and all the rim that plainly lies on our side of its line. Returns FALSE if the
 * window is more than one ink on one surface; the next two steps then find the shore. */
gboolean fill_window_find_one_ink (FillWindow *window);
void     fill_window_find_surfaces (FillWindow *window);
void     fill_window_find_inks (FillWindow *window);
void     fill_window_unmix (FillWindow *window);

static inline guint16
cell_at (gint x, gint y)
{
  return (guint16) ((y + 1) * SIDE + x + 1);
}

static inline gboolean
is_ours (const FillWindow *window, gint cell)
{
  return window->kinds[cell] >= CELL_OUTER_RIM;
}

/* Notes that the rim was cut short at @cell, unless it only wound along a stroke by the shore. */
static inline void
ask_for_reach (FillWindow *window, gint cell)
{
  for (gint i = 0; i < 8; i++)
    for (gint at = cell, n = 0; n < SHORT_REACH / 2 + 1 && window->kinds[at] != CELL_NONE; n++)
      if (window->kinds[at += neighbors[i]] >= CELL_INNER_RIM)
        return;

  window->wants_reach = TRUE;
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

static inline gboolean
are_alike (FillVector a, FillVector b, gfloat within)
{
  return fill_vector_dot (a - b, a - b) <= within * within;
}

/* The way from @surface to @color. On a transparent surface, alpha alone tells of ink. */
static inline FillVector
way_to (FillVector color, FillVector surface)
{
  return is_clear (surface) ? (FillVector) { 1.0f, 1.0f, 1.0f, 0.0f } * (color[3] - surface[3])
                            : color - surface;
}
