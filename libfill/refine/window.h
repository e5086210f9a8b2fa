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
#define N_PIXELS    (SIDE * SIDE)
#define ROW_WORDS   ((SIDE + 63) / 64)

#define LEVEL FILL_LEVEL
/* Ink that is nearer than this to the surface cannot be told from it. */
#define LEAST_CONTRAST (24 * LEVEL)
/* What 8 bits can put a true mix off by. */
#define ROUNDING (1.0f * LEVEL)

/* The walls of a sliver hold this much less surface than it does. */
#define SLIVER_DEPTH 0.12f

/* A pixel of the frame, which holds the ink of all lines that show no color of their own. */
#define BLACK_PIXEL 0
#define NO_PIXEL    1
/* Another holds the surface of a window with one ink. */
#define SURFACE_PIXEL 2

typedef enum
{
  PIXEL_NONE,   /* off the layer or the window */
  PIXEL_TAKEN,  /* by other paint */
  PIXEL_BEYOND, /* on the far side of a line */
  PIXEL_OUTSIDE,
  PIXEL_QUEUED,
  PIXEL_OUTER_RIM,
  PIXEL_INNER_RIM,
  PIXEL_REGION,
  PIXEL_PURE
} PixelKind;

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

/* Pixels are numbered row by row, and a frame of PIXEL_NONE makes every neighbor safe to look at.
 */
typedef struct
{
  FillRect           block, area;
  FillFormat         format;
  gint               reach;
  const FillKernels *kernels;
  guint8             raw[(N_PIXELS + 64) * FILL_MAX_BPP]; /* the area's pixels */
  FillWindowBits     bits[SIDE][ROW_WORDS];

  guint16 edge[N_PIXELS];
  gint    n_edge;
  guint8  kinds[N_PIXELS + 8];

  /* With one ink, every pixel's share of surface is known at once, and only two colors are set. */
  gboolean has_one_ink;
  gint     only_ink;
  gint     n_plain;          /* the first pixels of the rim, which unmix.c need not look at */
  gfloat   levels[N_PIXELS]; /* 1 but for the marks */
  guint16  marks[N_PIXELS];  /* the pixels that are not pure surface */
  gint     n_marks;
  gboolean has_levels; /* FALSE in a new window */

  FillVector colors[N_PIXELS];
  guint16    surfaces[N_PIXELS]; /* of an edge or rim pixel: a pixel of the surface that is in it */
  guint16    inks[N_PIXELS];     /* likewise, of the ink */
  guint16    peaks[N_PIXELS];    /* the core of the line above a pixel, once known; else 0 */
  guint8     cores[N_PIXELS];    /* of a core: its CoreKind */
  guint8     steps[N_PIXELS];    /* of a rim pixel, from the edge */
  guint8     costs[N_PIXELS];    /* of a rim pixel on pencil */
  guint16    links[N_PIXELS];    /* of a queued pixel: the next of its level */
  guint16    shore[N_PIXELS];    /* the pixels outside that touch the edge */
  gint       n_shore;
  gboolean   is_clean;  /* the surface is flat color, with no grain */
  gboolean   is_pencil; /* the lines are mostly soft, uneven gray */

  gfloat   shares[N_PIXELS]; /* of a rim pixel */
  guint16  rim[N_PIXELS];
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
void fill_window_classify_pixels (FillWindow *window);
/* Finds the shore, and all the rim that plainly lies on our side of its line. Returns FALSE if the
 * window is more than one ink on one surface; the next two steps then find the shore. */
gboolean fill_window_find_one_ink (FillWindow *window);
void     fill_window_find_surfaces (FillWindow *window);
void     fill_window_find_inks (FillWindow *window);
void     fill_window_unmix (FillWindow *window);

static inline guint16
pixel_at (gint x, gint y)
{
  return (guint16) ((y + 1) * SIDE + x + 1);
}

static inline gboolean
is_ours (const FillWindow *window, gint pixel)
{
  return window->kinds[pixel] >= PIXEL_OUTER_RIM;
}

/* Notes that the rim was cut short at @pixel, unless it only wound along a stroke by the shore. */
static inline void
ask_for_reach (FillWindow *window, gint pixel)
{
  for (gint i = 0; i < 8; i++)
    for (gint at = pixel, n = 0; n < SHORT_REACH / 2 + 1 && window->kinds[at] != PIXEL_NONE; n++)
      if (window->kinds[at += neighbors[i]] >= PIXEL_INNER_RIM)
        return;

  window->wants_reach = TRUE;
}

/* The pixel's place from the corner of the block. */
static inline FillPoint
place_in_block (const FillWindow *window, gint pixel)
{
  return (FillPoint) { window->area.x - window->block.x + pixel % SIDE - 1,
                       window->area.y - window->block.y + pixel / SIDE - 1 };
}

static inline gboolean
is_in_block (const FillWindow *window, gint pixel)
{
  FillPoint place = place_in_block (window, pixel);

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
