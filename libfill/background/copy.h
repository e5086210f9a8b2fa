/* A small copy of a picture, in which each square stands for a few pixels.
 *
 * The squares lie symmetrically, and are stored in whichever of the eight flips and turns sorts
 * first. So all that is decided on the copy comes out the same whichever way up the picture is. */

#pragma once

#include "background/grid.h"

/* How the pixels along one side of the picture are shared out among squares. */
typedef struct
{
  gint start, length, n_squares;
  gint step; /* what the next square adds to an index into the grid; it may be negative */
} FillAxis;

/* The square that holds the pixel @at, the first and middle pixels of @square, and what it adds to
 * an index into the grid. */
#define fill_axis_square(axis, at)                                                                 \
  ((gint) ((2 * (gint64) ((at) - (axis).start) + 1) * (axis).n_squares / 2 / (axis).length))
#define fill_axis_first(axis, square)                                                              \
  ((axis).start +                                                                                  \
   (gint) ((2 * (gint64) (axis).length * (square) + (axis).n_squares - 1) / 2 / (axis).n_squares))
#define fill_axis_middle(axis, square)                                                             \
  ((fill_axis_first (axis, square) + fill_axis_first (axis, (square) + 1) - 1) / 2)
#define fill_axis_index(axis, square)                                                              \
  (((axis).step < 0 ? (square) + 1 - (axis).n_squares : (square)) * (axis).step)

/* A pixel's place along one side: what its own square adds to an index, and the two whose middles
 * it lies between, with their weights for it. */
typedef struct
{
  gint   own, near[2];
  gfloat weights[2];
} FillPlace;

FillPlace fill_axis_locate (FillAxis axis, gint at);

typedef struct
{
  FillAxis across, down;
  FillGrid grid; /* as stored, so its rows may be the picture's columns */
  gint     scale, turn;
} FillSquares;

#define fill_squares_index(squares, column, row)                                                   \
  (fill_axis_index ((squares).across, column) + fill_axis_index ((squares).down, row))

/* Squares of about @scale pixels a side over @area, stored in the way that @turn numbers. */
FillSquares fill_squares_new (FillRect area, gint scale, gint turn);
/* Gives the rows of pixels in order, by way of @strip, which has room for FILL_BLOCK of them. */
const guint8 *fill_read_line (const FillSquares *squares, FillPixels *pixels, gint y,
                              guint8 *strip);
/* Gets the mean colors of a row of squares, from the picture's left to its right. */
typedef void (*FillRowFunc) (gint row, const FillVector *means, gpointer data);
/* Reads the picture once. @samples may be NULL. */
void fill_squares_read (FillTask *task, const FillSquares *squares, FillPixels *pixels,
                        FillVector *samples, FillRowFunc func, gpointer data);
/* The pixel that is the sample of a square. */
FillPoint fill_squares_get_sample (const FillSquares *squares, gint column, gint row);

#define FILL_AT_RIM 2

typedef struct
{
  FillSquares squares;
  FillGrid    grid; /* that of the squares */
  gssize      n_squares;
  FillVector *means, *samples; /* premultiplied; a sample is one pixel of its square */
  guint8     *places;          /* 0 beyond the picture, FILL_AT_RIM at its rim, and else 1 */
  gint        rim;             /* its width, which is enough to see past a scanner's border */
  FillVector  gains;           /* the gain for red, green and blue, and 1 for alpha */
  FillVector  low;             /* the least mean of each channel; the others lie within 1 of it */
  gfloat      gain; /* the colors are the picture's times this, so that dim ones span a range */
} FillCopy;

/* Only the pixels of @inside belong to the picture, if it is not NULL. A @turn of -1 is the one
 * that sorts first. Free the copy even if the task fails. */
FillCopy *fill_copy_new (FillTask *task, FillPixels *pixels, FillRect area, FillBitmap *inside,
                         gint scale, gint turn);
void      fill_copy_free (FillCopy *copy);
/* The median of each channel of @colors, over the squares whose kind is at least @min. */
FillVector fill_copy_get_median (const FillCopy *copy, const FillVector *colors,
                                 const guint8 *kinds, gint min);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillCopy, fill_copy_free)

#define FILL_FOREACH_INSIDE(copy, square)                                                          \
  for (gssize square = 0; (square) < (copy)->n_squares; (square)++)                                \
    if ((copy)->places[square])
