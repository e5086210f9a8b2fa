/* Plain byte grids, slow and obvious algorithms on them, and the cases that the tests run. */

#pragma once

#include <string.h>

#include "fill.h"

typedef struct
{
  gint   width, height;
  guint8 cells[];
} Grid;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Grid, g_free)

#define CELL(grid, x, y) ((grid)->cells[(y) * (grid)->width + (x)])
#define FOR_CELLS(grid, x, y)                                                                      \
  for (gint y = 0; y < (grid)->height; y++)                                                        \
    for (gint x = 0; x < (grid)->width; x++)

Grid *grid_new (gint width, gint height);
/* Rows are separated by "/"; "#" is set, and "S" gives *@seed if that is not NULL. */
Grid *grid_parse (const gchar *picture, FillPoint *seed);
/* Noise, blobs, a spiral, a maze or rings, with sides near the word and tile edges. */
Grid *grid_random (guint32 number);
Grid *grid_inverted (const Grid *grid);
/* 0 off the grid. */
gboolean grid_get (const Grid *grid, gint x, gint y);
guint64  grid_count (const Grid *grid);

FillBitmap *grid_to_bitmap (FillTask *task, const Grid *grid);
/* Also checks that no bit is set beyond the edge, and that the task has not failed. */
void assert_bitmap (FillTask *task, FillBitmap *bitmap, const Grid *expected);

/* Numbers the pieces from 1 in raster order, by breadth-first search. Free with g_free(). */
gint *reference_label (const Grid *grid, gboolean diagonal, gint *n_pieces);
Grid *reference_flood (const Grid *open, FillPoint seed, gboolean diagonal);
Grid *reference_enclose (const Grid *objects, gboolean diagonal);

typedef void (*CaseFunc) (const Grid *grid, guint32 number, gconstpointer data);

/* Every bitmap up to 4x4, then @n_random of grid_random(). In quick mode, a seventh of each. */
void for_each_case (CaseFunc func, guint32 n_random, gconstpointer data);
