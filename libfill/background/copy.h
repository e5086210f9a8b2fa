/* A small copy of a picture, in which each square stands for a few pixels.
 *
 * The squares lie symmetrically, and are stored in whichever of the eight flips and turns sorts
 * first. So a picture has the same copy whichever way up it is, and all that is decided on the copy
 * comes out the same.
 */

#pragma once

#include "background/tuning.h"
#include "core/task.h"

typedef struct
{
  gint width, height;
} FillGrid;

/* How the pixels along one side of the picture are shared out among squares. */
typedef struct
{
  gint start, length, n_squares;
  gint step; /* what the next square adds to an index into the grid; it may be negative */
} FillAxis;

typedef struct
{
  FillAxis across, down;
  FillGrid grid; /* as stored, so its rows may be the picture's columns */
  gint     scale, turn;
} FillSquares;

typedef struct
{
  FillSquares squares;
  gint       *columns, *rows; /* a pixel's square is the sum of these, from the area's corner */
  FillVector *means;          /* premultiplied */
  FillVector *samples;        /* one pixel of each square */
  guint8     *is_inside;      /* the square is part of the picture */
  gfloat      gain; /* the colors are the picture's times this, so that dim ones span a range */
} FillCopy;

/* Squares of about @scale pixels a side over @area, stored in the way that @turn numbers. */
FillSquares fill_squares_new (FillRect area, gint scale, gint turn);
/* Gets the mean colors of a row of squares, from the picture's left to its right. */
typedef void (*FillRowFunc) (gint row, const FillVector *means, gpointer data);
/* Reads the picture once. @samples may be NULL. */
void fill_squares_read (FillTask *task, const FillSquares *squares, FillPixels *pixels,
                        FillVector *samples, FillRowFunc func, gpointer data);
/* The pixel that is the sample of a square. */
FillPoint fill_squares_get_sample (const FillSquares *squares, gint column, gint row);
/* Only the pixels of @inside belong to the picture, if it is not NULL. NULL if the task fails. */
FillCopy *fill_copy_new (FillTask *task, FillPixels *pixels, FillRect area, FillBitmap *inside,
                         gint scale);
void      fill_copy_free (FillCopy *copy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillCopy, fill_copy_free)

/* The square that holds the pixel @at. */
static inline gint
fill_axis_square (FillAxis axis, gint at)
{
  return (gint) ((2 * (gint64) (at - axis.start) + 1) * axis.n_squares /
                 (2 * (gint64) axis.length));
}

/* The first pixel of @square. */
static inline gint
fill_axis_first (FillAxis axis, gint square)
{
  return axis.start + (gint) ((2 * (gint64) axis.length * square + axis.n_squares - 1) /
                              (2 * (gint64) axis.n_squares));
}

/* What @square adds to an index into the grid. */
static inline gint
fill_axis_index (FillAxis axis, gint square)
{
  return (axis.step < 0 ? square + 1 - axis.n_squares : square) * axis.step;
}

/* Returns the first of the two squares whose centers the pixel @at lies between. @share gets how
 * far it is toward the second, from 0 to 1. */
static inline gint
fill_axis_locate (FillAxis axis, gint at, gfloat *share)
{
  gdouble place =
    CLAMP ((at - axis.start + 0.5) * axis.n_squares / axis.length - 0.5, 0.0, axis.n_squares - 1.0);

  *share = (gfloat) (place - floor (place));

  return (gint) place;
}

static inline gsize
fill_squares_index (const FillSquares *squares, gint column, gint row)
{
  return (gsize) fill_axis_index (squares->across, column) +
         (gsize) fill_axis_index (squares->down, row);
}

static inline gsize
fill_grid_count (FillGrid grid)
{
  return (gsize) grid.width * (gsize) grid.height;
}

/* The squares at the four sides. At the grid's edge, the square itself stands in. */
static inline void
fill_grid_get_sides (FillGrid grid, gsize square, gsize sides[4])
{
  gsize width = (gsize) grid.width, x = (guint) square % (guint) width;

  sides[0] = square - (x > 0);
  sides[1] = square + (x + 1 < width);
  sides[2] = square >= width ? square - width : square;
  sides[3] = square + width < fill_grid_count (grid) ? square + width : square;
}

/* grid.c. These work in place. */

/* Each value becomes the highest within @radius, or for a @sign of -1 the lowest. */
void fill_grid_spread (FillTask *task, FillGrid grid, FillVector *values, gint radius, gfloat sign);
void fill_grid_blur (FillTask *task, FillGrid grid, FillVector *values, gint radius);
/* Fills in the values whose fourth number is 0 from those where it is 1, and smooths them all over
 * about 2^@smoothing squares. */
void fill_grid_fill_in (FillTask *task, FillGrid grid, FillVector *values, gint smoothing);
/* NULL without memory. */
FillVector *fill_grid_copy (FillTask *task, FillGrid grid, const FillVector *values);
