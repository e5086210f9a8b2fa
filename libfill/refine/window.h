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

/* The reach is the most steps that a rim may go from the region. A window is first tried with the
 * short reach, which costs half as much and is enough for any sharp line. */
#define SHORT_REACH 7
#define LONG_REACH  32
#define OVERLAP     5 /* a window's margin is this much wider than its reach */
#define SIDE        (FILL_BLOCK + 2 * (LONG_REACH + OVERLAP) + 2)
#define N_PIXELS    (SIDE * SIDE)
#define ROW_WORDS   ((SIDE + 63) / 64)

#define LEVEL FILL_LEVEL
/* Ink that is nearer than this to the surface cannot be told from it. */
#define LEAST_CONTRAST (24 * LEVEL)
/* The most that rounding to 8 bits can move a color away from a true mix. */
#define ROUNDING (1.0f * LEVEL)

/* A sliver is a streak of surface, under a pixel wide, between two lines. The pixels on both sides
 * of it have a share of surface that is at least this much lower than its own. */
#define SLIVER_DEPTH 0.12f

/* Pixels of the window's unused border stand for special values. BLACK_PIXEL holds black, the ink
 * of all lines that show no color of their own. NO_PIXEL means that there is no such pixel. */
#define BLACK_PIXEL 0
#define NO_PIXEL    1
/* In a window with one ink, this border pixel holds the surface's color. */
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

/* The shape of a line's core, which is where its color is furthest from the surface. */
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

/* Pixels are numbered row by row. A border of PIXEL_NONE makes every neighbor safe to read. */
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

  /* With one ink, every pixel's share of surface is known at once and kept in levels. Then colors
   * is not indexed by pixel: it holds the surface, followed by the colors of the marks. */
  gboolean has_one_ink;
  gint     only_ink;
  gint     n_plain;          /* how many rim pixels one-ink.c has already finished */
  gfloat   levels[N_PIXELS]; /* each pixel's share of surface; 1 except at the marks */
  guint16  marks[N_PIXELS];  /* the pixels that are not pure surface */
  gint     n_marks;
  gboolean has_levels; /* FALSE until levels has been initialized */

  FillVector colors[N_PIXELS];
  guint16    surfaces[N_PIXELS]; /* of an edge or rim pixel: a pixel with its surface's color */
  guint16    inks[N_PIXELS];     /* likewise, a pixel with its ink's color */
  guint16    peaks[N_PIXELS];    /* the core reached by climbing from a pixel; 0 if not known */
  guint8     cores[N_PIXELS];    /* of a core: its CoreKind */
  guint8     steps[N_PIXELS];    /* of a rim pixel, from the edge */
  guint8     costs[N_PIXELS];    /* of a rim pixel on pencil: the cost of reaching it */
  guint16    links[N_PIXELS];    /* of a queued pixel: the next one in the same list */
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

/* Sets each pixel's kind from the window's bits. */
void fill_window_classify_pixels (FillWindow *window);
/* Finds the shore, and the part of the rim that clearly lies on the region's side of its line.
 * Returns FALSE unless the window holds just one ink on one surface. In that case, call the next
 * two functions instead. */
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

/* Notes that the rim was cut short at @pixel and needs a longer reach. It does not if the region is
 * only a few pixels away in a straight line, since the rim then just ran along a stroke. */
static inline void
ask_for_reach (FillWindow *window, gint pixel)
{
  for (gint i = 0; i < 8; i++)
    for (gint at = pixel, n = 0; n < SHORT_REACH / 2 + 1 && window->kinds[at] != PIXEL_NONE; n++)
      if (window->kinds[at += neighbors[i]] >= PIXEL_INNER_RIM)
        return;

  window->wants_reach = TRUE;
}

/* The pixel's position relative to the top left corner of the block. */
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

/* The difference from @surface to @color, which these files call a way. On a transparent surface
 * only alpha shows how much ink there is, so the color is ignored. */
static inline FillVector
way_to (FillVector color, FillVector surface)
{
  return is_clear (surface) ? (FillVector) { 1.0f, 1.0f, 1.0f, 0.0f } * (color[3] - surface[3])
                            : color - surface;
}
