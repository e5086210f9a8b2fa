/* Classifies a window's pixels, and finds the surface at each pixel of the region's edge. That is
 * the purest pixel on the way from there into the region. */

#include "pixels/format.h"
#include "refine/window.h"

#define MAX_FLATS 8

/* Spreads the low eight bits over eight bytes: byte n is 1 if bit n is set, and otherwise 0. */
static inline guint64
bytes_of_bits (guint64 bits)
{
  guint64 own = (bits & 0xff) * 0x0101010101010101 & 0x8040201008040201;

  return GUINT64_TO_LE ((own + 0x7f7f7f7f7f7f7f7f) >> 7 & 0x0101010101010101);
}

void
fill_window_classify_pixels (FillWindow *window)
{
  memset (window->kinds, PIXEL_NONE, SIDE + 1);

  for (gint y = 0; y < window->area.height; y++)
    {
      guint8 *kinds = &window->kinds[(y + 1) * SIDE + 1];

      for (gint x = 0; x < window->area.width; x += 8)
        {
          const FillWindowBits *bits = &window->bits[y][x / 64];
          guint64               eight = PIXEL_OUTSIDE * bytes_of_bits (0xff);

          eight += (PIXEL_REGION - PIXEL_OUTSIDE) * bytes_of_bits (bits->region >> x % 64);
          if (bits->pure | bits->taken)
            eight += (PIXEL_PURE - PIXEL_REGION) * bytes_of_bits (bits->pure >> x % 64) -
                     (PIXEL_OUTSIDE - PIXEL_TAKEN) * bytes_of_bits (bits->taken >> x % 64);
          memcpy (kinds + x, &eight, sizeof eight);
        }
      memset (kinds + window->area.width, PIXEL_NONE, (gsize) (SIDE - window->area.width));
    }

  memset (window->kinds + (gsize) (window->area.height + 1) * SIDE, PIXEL_NONE, SIDE);
}

static void
list_edge (FillWindow *window)
{
  window->n_edge = 0;

  for (gint y = 0; y < window->area.height; y++)
    for (gint x = 0; x < window->area.width; x += 64)
      FILL_FOREACH_BIT (window->bits[y][x / 64].edge, bit)
        window->edge[window->n_edge++] = pixel_at (x + bit, y);
}

static void
convert_row (FillFormat format, const guint8 *pixels, gint count, FillVector *colors, guint8 *kinds)
{
  fill_vectors_load (format, pixels, (gsize) count, colors);

  for (gint x = 0; x < count && format.sample >= FILL_FLOAT; x++)
    if (! isfinite (fill_vector_dot (colors[x], colors[x])))
      kinds[x] = PIXEL_NONE;
}

/* The color that differs most from the edge pixel's, among its neighbors outside. */
static FillVector
find_line (const FillWindow *window, gint pixel)
{
  FillVector line = window->colors[pixel];
  gfloat     best = 0.0f;

  for (gint i = 0; i < 4; i++)
    if (window->kinds[pixel + neighbors[i]] != PIXEL_NONE &&
        ! is_ours (window, pixel + neighbors[i]))
      {
        FillVector difference = window->colors[pixel + neighbors[i]] - window->colors[pixel];

        if (fill_vector_dot (difference, difference) > best)
          {
            best = fill_vector_dot (difference, difference);
            line = window->colors[pixel + neighbors[i]];
          }
      }

  return line;
}

/* Walks from the edge pixel into the region for as long as the color gets further from that of the
 * line, and returns where it stops. Sets *@is_flat if that is in a patch of one color. */
static gint
find_surface (const FillWindow *window, gint pixel, gboolean *is_flat)
{
  FillVector line = find_line (window, pixel);
  gfloat     best = fill_vector_dot (window->colors[pixel] - line, window->colors[pixel] - line);

  for (gint step = 0; step <= window->reach / 2 && best > 0.0f; step++)
    {
      gint   from = pixel;
      gfloat here = best;
      gint   n_same = 0;

      for (gint i = 0; i < 8; i++)
        if (window->kinds[from + neighbors[i]] >= window->kinds[from])
          {
            FillVector difference = window->colors[from + neighbors[i]] - line;
            gfloat     there = fill_vector_dot (difference, difference);

            n_same += there == here;
            if (there > best)
              {
                best = there;
                pixel = from + neighbors[i];
              }
          }

      *is_flat = pixel == from && n_same >= 3;
      if (pixel == from)
        break;
    }

  return pixel;
}

static gint
find_alike (const FillWindow *window, const gint *listed, gint n_listed, gint pixel, gfloat within)
{
  for (gint i = 0; i < n_listed; i++)
    if (are_alike (window->colors[listed[i]], window->colors[pixel], within))
      return listed[i];

  return NO_PIXEL;
}

void
fill_window_find_surfaces (FillWindow *window)
{
  gsize stride = (gsize) window->area.width * (gsize) fill_format_get_bpp (window->format);
  gint  flats[MAX_FLATS];
  gint  n_flats = 0;
  gint  n_flat_pixels = 0;
  gint  n_edge = 0;

  list_edge (window);
  for (gsize y = 0; y < (gsize) window->area.height; y++)
    convert_row (window->format, window->raw + y * stride, window->area.width,
                 &window->colors[(y + 1) * SIDE + 1], &window->kinds[(y + 1) * SIDE + 1]);

  for (gint i = 0; i < window->n_edge; i++)
    if (window->kinds[window->edge[i]] != PIXEL_NONE)
      {
        gboolean is_flat = FALSE;
        gint     pixel = window->edge[n_edge++] = window->edge[i];
        gint surface = window->surfaces[pixel] = (guint16) find_surface (window, pixel, &is_flat);

        n_flat_pixels += is_flat;
        if (is_flat && n_flats < MAX_FLATS &&
            find_alike (window, flats, n_flats, surface, 0.0f) == NO_PIXEL)
          flats[n_flats++] = surface;
      }

  window->n_edge = n_edge;
  window->is_clean = n_flats < MAX_FLATS && 3 * n_flat_pixels > n_edge;

  /* A narrow tip may have no pixel that is free of ink, so a surface that is close to one of the
   * window's flat colors is replaced by that color. */
  for (gint i = 0; i < n_edge && window->is_clean; i++)
    {
      guint16 *surface = &window->surfaces[window->edge[i]];
      gint     flat = find_alike (window, flats, n_flats, *surface, 0.0f);

      if (flat == NO_PIXEL)
        flat = find_alike (window, flats, n_flats, *surface, (gfloat) FILL_SURFACE_NOISE * LEVEL);
      if (flat != NO_PIXEL)
        *surface = (guint16) flat;
    }
}
