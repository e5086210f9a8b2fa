/* A bitmap as the runs of its rows, numbered by the piece that each is in. */

#pragma once

#include "bitmap/bitmap.h"
#include "core/list.h"

typedef struct
{
  gint  y, x0, x1; /* x1 is past the end */
  guint piece;     /* from 0, in raster order */
} FillRun;

#define FILL_FOREACH_RUN(list, run)                                                                \
  for (FillRun *run = (gpointer) (list)->items, *run##_end = run ? run + (list)->length : NULL;    \
       (run) < run##_end; (run)++)

/* The size and shape of one piece. */
typedef struct
{
  guint64  area, perimeter; /* the perimeter is in pixel sides, and includes holes */
  FillRect bounds;
  gdouble  x, y, xx, xy, yy; /* summed over its pixels */
} FillForm;

/* Appends the runs of @bitmap to a list of FillRun, in raster order. */
void fill_runs_read (FillList *runs, FillBitmap *bitmap);
/* Sets each run's piece, and returns the number of pieces. */
guint fill_runs_number (FillList *runs, gboolean diagonal);
/* The same, but runs join only if they already have the same piece. */
guint fill_runs_number_alike (FillList *runs, gboolean diagonal);
/* One for each piece, to free with g_free(); NULL without memory. */
FillForm *fill_runs_measure (const FillList *runs, guint n_pieces);
/* Sets or clears in @bitmap the runs whose piece is nonzero in @chosen. */
void fill_runs_put (const FillList *runs, const guint8 *chosen, FillBitmap *bitmap, gboolean value);

/* Twice the area over the perimeter: the width of a stroke, or 0.8 of a disc's radius. */
static inline gdouble
fill_form_get_width (const FillForm *form)
{
  return 2.0 * (gdouble) form->area / (gdouble) form->perimeter;
}

/* The area over that of the ellipse with the same moments: 1 for an ellipse, and less for all else.
 */
gdouble fill_form_get_fullness (const FillForm *form);
