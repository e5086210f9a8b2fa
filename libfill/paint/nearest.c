/* The color of the nearest object pixel as a source of paint: exact, and in linear time.
 *
 * Each column remembers its nearest object pixels above and below the current row. The squared
 * distance to each is a parabola along the row, and their lower envelope gives the nearest. No
 * column beyond an object pixel of the same row can be nearer, so each run of background is solved
 * by itself. A whole row of blocks is worked out at a time.
 */

#include "bitmap/bitmap.h"
#include "core/envelope.h"
#include "pixels/pixels.h"

#define FAR (4 * FILL_MAX_SIDE)

typedef struct
{
  gint ends[2]; /* the rows of the object pixels above and below, or far off; equal when unknown */
} Column;

typedef struct
{
  FillPixels   *pixels;
  FillBitmap   *objects;
  FillBitmap   *wanted;
  gsize         bpp;
  Column       *columns;
  guint8       *colors; /* two for each column: the colors of its ends */
  FillParabola *envelope;
  guint8       *strip;
  gint          strip_y;
} Nearest;

static void
nearest_free (gpointer data)
{
  Nearest *nearest = data;

  fill_bitmap_unref (nearest->objects);
  fill_bitmap_unref (nearest->wanted);
  g_free (nearest->columns);
  g_free (nearest->colors);
  g_free (nearest->envelope);
  g_free (nearest->strip);
  g_free (nearest);
}

static void
fetch (Nearest *nearest, gint x, gint y, guint8 *color)
{
  FillPixels *pixels = nearest->pixels;

  fill_pixel_copy (color, fill_pixels_get (pixels, x, y), pixels->bpp);

  /* Make the color opaque: the nearest pixel of a cut-out is on its soft, half-clear edge. */
  fill_sample_store (pixels->format.sample, color, (gsize) (pixels->format.channels - 1) | 1, 1.0);
}

static void
scan_column (Nearest *nearest, gint x, gint y)
{
  for (gint side = 0; side < 2; side++)
    {
      gint step = 2 * side - 1;
      gint row = y;

      while (fill_bitmap_contains (nearest->objects, x, row) &&
             ! fill_get (nearest->objects, x, row))
        row = fill_tile (nearest->objects, x >> 6, row >> 6) == fill_tile_empty
                ? (side ? row | 63 : row & ~63) + step
                : row + step;

      if (fill_bitmap_contains (nearest->objects, x, row))
        fetch (nearest, x, row, nearest->colors + (2 * (gsize) x + (gsize) side) * nearest->bpp);
      else
        row = step * FAR;

      nearest->columns[x].ends[side] = row;
    }
}

/* The parabola of the column's nearer object pixel. Its owner field points to that pixel's color,
 * or is NULL if the column has no object pixel. */
static inline FillParabola
get_parabola (Nearest *nearest, gint x, gint y)
{
  const gint *ends = nearest->columns[x].ends;
  gint        side;

  if (y <= ends[0] || y >= ends[1])
    scan_column (nearest, x, y);

  side = ends[1] - y < y - ends[0];

  return (FillParabola) { x, (gdouble) (ends[side] - y) * (ends[side] - y), 0.0,
                          ABS (ends[side]) == FAR
                            ? NULL
                            : nearest->colors + (2 * (gsize) x + (gsize) side) * nearest->bpp };
}

/* Colors @first to @last of row @y, which are background between object pixels or edges. */
static void
solve_run (Nearest *nearest, gint y, gint first, gint last, guint8 *row)
{
  FillParabola *parabolas = nearest->envelope;
  guint8        walls[2][FILL_MAX_BPP];
  gboolean      one_color = TRUE;
  gint          n = 0, n_kept = 0;

  for (gint x = MAX (first - 1, 0); x <= MIN (last + 1, nearest->objects->width - 1); x++)
    {
      if (x < first || x > last)
        {
          fetch (nearest, x, y, walls[x > last]);
          parabolas[n] = (FillParabola) { x, 0, 0, walls[x > last] };
        }
      else
        {
          parabolas[n] = get_parabola (nearest, x, y);
        }

      if (parabolas[n].owner)
        {
          one_color =
            one_color && fill_pixel_equal (parabolas[n].owner, parabolas[0].owner, nearest->bpp);
          n++;
        }
    }

  for (gint i = 0; i < (one_color ? MIN (n, 1) : n); i++)
    n_kept = fill_envelope_add (parabolas, n_kept, parabolas[i]);

  for (gint end = last + 1; n_kept-- > 0 && end > first;)
    {
      gint from = (gint) CLAMP (floor (parabolas[n_kept].start) + 1, first, end);

      if (from < end)
        fill_pixel_repeat (row + (gsize) from * nearest->bpp, parabolas[n_kept].owner, nearest->bpp,
                           (gsize) (end - from));
      end = from;
    }
}

static void
solve_row (Nearest *nearest, gint y, guint8 *row)
{
  FillBitmap *objects = nearest->objects;

  for (gint x = fill_bitmap_next (nearest->wanted, 0, y, TRUE); x < objects->width;
       x = fill_bitmap_next (nearest->wanted, x + 1, y, TRUE))
    if (fill_get (objects, x, y))
      {
        fetch (nearest, x, y, row + (gsize) x * nearest->bpp);
      }
    else
      {
        gint first = x;

        while (first > 0 && ! fill_get (objects, first - 1, y))
          first--;
        x = fill_bitmap_next (objects, x, y, TRUE) - 1;
        solve_run (nearest, y, first, x, row);
      }
}

static void
read_nearest (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  Nearest *nearest = data;
  gsize    row_bytes = (gsize) nearest->objects->width * nearest->bpp;

  if (nearest->objects->task->error)
    return;

  for (gint y = 0; y < rect.height && nearest->strip_y != rect.y; y++)
    solve_row (nearest, rect.y + y, nearest->strip + (gsize) y * row_bytes);
  nearest->strip_y = rect.y;

  for (gsize y = 0; y < (gsize) rect.height; y++)
    memcpy (pixels + y * stride, nearest->strip + y * row_bytes + (gsize) rect.x * nearest->bpp,
            (gsize) rect.width * nearest->bpp);
}

FillPixels *
fill_pixels_new_nearest (FillPixels *pixels, FillBitmap *objects, FillBitmap *wanted)
{
  FillFormat format = fill_format_with_alpha (pixels->format);
  Nearest   *nearest = g_new0 (Nearest, 1);
  gsize      width = (gsize) pixels->width;

  nearest->pixels = pixels;
  nearest->objects = fill_bitmap_settle (fill_bitmap_ref (objects));
  nearest->wanted = fill_bitmap_settle (fill_bitmap_ref (wanted));
  nearest->bpp = (gsize) fill_format_get_bpp (format);
  nearest->columns = fill_alloc0 (objects->task, width, sizeof (Column));
  nearest->colors = fill_alloc0 (objects->task, 2 * width, nearest->bpp);
  nearest->envelope = fill_alloc0 (objects->task, width, sizeof (FillParabola));
  nearest->strip = fill_alloc0 (objects->task, width * FILL_BLOCK, nearest->bpp);
  nearest->strip_y = -1;

  return fill_pixels_new (pixels->width, pixels->height, format, 0, read_nearest, nearest,
                          nearest_free);
}
