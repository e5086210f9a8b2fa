/* Reference counting for FillCells, and reading the lines back out of them as pixels. */

#include "spread/cells.h"

FillCells *
fill_cells_ref (FillCells *cells)
{
  g_atomic_ref_count_inc (&cells->references);

  return cells;
}

void
fill_cells_unref (FillCells *cells)
{
  if (! g_atomic_ref_count_dec (&cells->references))
    return;

  g_free (cells->basins.map);
  g_free (cells->cells);
  g_free (cells->links);
  g_free (cells);
}

static void
read_lines (FillRect rect, guint8 *pixels, gsize stride, gpointer cells)
{
  for (gint y = 0; y < rect.height; y++, pixels += stride)
    for (gint x = 0; x < rect.width; x++)
      pixels[x] =
        fill_entry_height (fill_cells_at (cells, rect.x + x, rect.y + y)) < FILL_OPEN ? 255 : 0;
}

FillPixels *
fill_pixels_new_lines (FillCells *cells)
{
  return fill_pixels_new (cells->basins.width, cells->basins.height, (FillFormat) { FILL_U8, 1 }, 0,
                          read_lines, fill_cells_ref (cells), (GDestroyNotify) fill_cells_unref);
}
