/* Finds the rim's pixels within one window.
 *
 *     level  255 250 180  60   0  70 255      From each edge pixel we step inward to the purest
 *            region | rim    |                surface, then outward for as long as each pixel is
 *                                             further from that surface than the last.
 *
 * The way out ends at the darkest pixel of a line, so the rim never crosses one.
 */

#include "pixels/format.h"
#include "refine/window.h"

#define INNER_DEPTH     3
#define SLIVER_CONTRAST (32 * LEVEL)

static inline __attribute__ ((always_inline)) void
convert_bytes (const guint8 *pixel, gint channels, gint count, FillVector *colors)
{
  for (gint x = 0; x < count; x++, pixel += channels)
    {
      gfloat     alpha = channels % 2 ? 1.0f : (gfloat) pixel[channels - 1] * LEVEL;
      FillVector color = { pixel[0], pixel[channels > 2 ? 1 : 0], pixel[channels > 2 ? 2 : 0],
                           255.0f };

      colors[x] = color * (alpha * LEVEL);
    }
}

static void
convert_row (FillFormat format, const guint8 *pixel, gint count, FillVector *colors, guint8 *kinds)
{
  if (format.sample == FILL_U8 && format.channels >= 3)
    {
      if (format.channels == 4)
        convert_bytes (pixel, 4, count, colors);
      else
        convert_bytes (pixel, 3, count, colors);
      return;
    }

  for (gint x = 0; x < count; x++, pixel += fill_format_get_bpp (format))
    {
      FillColor color = fill_premultiply (fill_unpack (format, pixel));

      colors[x] =
        (FillVector) { (gfloat) color.r, (gfloat) color.g, (gfloat) color.b, (gfloat) color.a };
      if (! isfinite (dot (colors[x], colors[x])))
        kinds[x] = CELL_NONE;
    }
}

/* Steps from the edge cell @cell away from the color of the line beside it. */
static gint
find_surface (const FillWindow *window, gint cell)
{
  gboolean   pure = window->kinds[cell] == CELL_PURE;
  FillVector line = window->colors[cell];
  gfloat     best = 0.0f;

  for (gint i = 0; i < 4; i++)
    if (window->kinds[cell + neighbors[i]] != CELL_NONE &&
        window->kinds[cell + neighbors[i]] < CELL_INNER_RIM)
      {
        FillVector difference = window->colors[cell + neighbors[i]] - window->colors[cell];

        if (dot (difference, difference) > best)
          {
            best = dot (difference, difference);
            line = window->colors[cell + neighbors[i]];
          }
      }

  for (gint step = 0; step < (pure ? 1 : INNER_DEPTH + 1) && best > 0.0f; step++)
    {
      gint from = cell;

      for (gint i = 0; i < (pure ? 4 : 8); i++)
        if (window->kinds[from + neighbors[i]] >= (pure ? CELL_PURE : CELL_INNER_RIM))
          {
            FillVector difference = window->colors[from + neighbors[i]] - line;

            if (dot (difference, difference) > best)
              {
                best = dot (difference, difference);
                cell = from + neighbors[i];
              }
          }

      if (cell == from)
        break;
    }

  return cell;
}

static void
add_to_rim (FillWindow *window, gint cell, CellKind kind, gint surface, gint depth)
{
  window->kinds[cell] = (guint8) kind;
  window->surfaces[cell] = (guint16) surface;
  window->rim[window->n_rim++] = (guint16) cell;
  window->depths[cell] = (guint8) depth;
}

static inline gboolean
is_in_line (const FillWindow *window, gint cell)
{
  return window->kinds[cell] == CELL_OUTSIDE || window->kinds[cell] == CELL_OUTER_RIM;
}

/* Whether the level rises from the cell on both sides along @step, plainly so within two pixels. */
static inline gboolean
is_in_sliver (const FillWindow *window, gint cell, gint step, FillVector surface, gfloat here)
{
  if (! is_in_line (window, cell - step) || ! is_in_line (window, cell + step))
    return FALSE;

  for (gint way = -step; way <= step; way += 2 * step)
    {
      gfloat near = depth_in (window->colors[cell + way], surface);

      if (near < here ||
          (near < here + SLIVER_CONTRAST &&
           ! (is_in_line (window, cell + 2 * way) &&
              depth_in (window->colors[cell + 2 * way], surface) >= here + SLIVER_CONTRAST)))
        return FALSE;
    }

  return TRUE;
}

/* A tip goes on between two lines as a sliver under a pixel wide, whose level goes up and down. */
static void
follow_sliver (FillWindow *window, gint cell, gint across, gint surface_cell)
{
  FillVector surface = window->colors[surface_cell];
  gint       along = across == 1 ? SIDE : 1;

  for (gint i = 0; i < 6; i++)
    {
      gint   next = cell + (i < 3 ? along : -along) + (i % 3 - 1) * across;
      gfloat there =
        window->kinds[next] == CELL_OUTSIDE ? depth_in (window->colors[next], surface) : 0.0f;

      if (there > LEVEL && is_in_sliver (window, next, across, surface, there))
        add_to_rim (window, next, CELL_OUTER_RIM, surface_cell, 1);
    }
}

/* Adds the neighbors of @cell that go on up the line's flank, or on down it within the region. */
static void
extend_rim (FillWindow *window, gint cell, gint surface_cell, gint depth)
{
  FillVector surface = window->colors[surface_cell];
  gfloat     here = depth_in (window->colors[cell], surface);
  gboolean   inward = window->kinds[cell] == CELL_INNER_RIM && depth < INNER_DEPTH;

  for (gint i = 0; i < 4 && depth < RIM_DEPTH; i++)
    {
      gint next = cell + neighbors[i];

      if (window->kinds[next] == CELL_OUTSIDE)
        {
          if (depth_in (window->colors[next], surface) > here + LEVEL / 2)
            add_to_rim (window, next, CELL_OUTER_RIM, surface_cell, depth + 1);
        }
      else if (inward && window->kinds[next] == CELL_REGION)
        {
          gfloat there = depth_in (window->colors[next], surface);

          if (there < here && there > (gfloat) FILL_SURFACE_NOISE * LEVEL / 4)
            add_to_rim (window, next, CELL_INNER_RIM, surface_cell, depth + 1);
        }
    }

  for (gint across = 1; across <= SIDE; across += SIDE - 1)
    if (is_in_sliver (window, cell, across, surface, here))
      follow_sliver (window, cell, across, surface_cell);
}

void
fill_window_find_rim (FillWindow *window)
{
  gsize stride = (gsize) window->area.width * (gsize) fill_format_get_bpp (window->format);

  for (gsize y = 0; y < (gsize) window->area.height; y++)
    convert_row (window->format, window->raw + y * stride, window->area.width,
                 &window->colors[(y + 1) * SIDE + 1], &window->kinds[(y + 1) * SIDE + 1]);

  window->n_rim = 0;

  for (gint i = 0; i < window->n_edge; i++)
    {
      gint cell = window->edge[i];
      gint surface;

      if (window->kinds[cell] == CELL_NONE)
        continue;

      surface = find_surface (window, cell);
      if (window->kinds[cell] == CELL_REGION &&
          depth_in (window->colors[cell], window->colors[surface]) >
            (gfloat) FILL_SURFACE_NOISE * LEVEL)
        add_to_rim (window, cell, CELL_INNER_RIM, surface, 0);
      else
        extend_rim (window, cell, surface, 0);
    }

  for (gint i = 0; i < window->n_rim; i++)
    extend_rim (window, window->rim[i], window->surfaces[window->rim[i]],
                window->depths[window->rim[i]]);
}
