/* Finds the pixels of a region's rim, block by block.
 *
 *     level  255 250 180  60   0  70 255      From each edge pixel we step inward to the purest
 *            region | rim    |                surface, then outward for as long as each pixel is
 *                                             further from that surface than the last.
 *
 * The way out ends at the darkest pixel of a line, so the rim never crosses one.
 */

#include "bitmap/disc.h"
#include "pixels/pixels.h"
#include "refine/window.h"

#define INNER_DEPTH     3
#define SLIVER_CONTRAST (32 * LEVEL)

typedef struct
{
  FillBitmap              *region;
  const FillSmoothOptions *options;
  FillBitmap              *edge; /* the region's pixels that touch the rest */
  FillRect                 area; /* of the window */
  FillWindow               window;
  guint8                   depths[CELLS];
  guint8                   raw[CELLS * FILL_MAX_BPP];
} Search;

static gint
cell_at (const Search *search, gint x, gint y)
{
  return (y - search->area.y + 1) * SIDE + x - search->area.x + 1;
}

static FillRect
bounds_within (FillBitmap *bitmap, FillRect area)
{
  FillRect bounds = { 0 };

  for (gint ty = area.y >> 6; ty * FILL_TILE < area.y + area.height; ty++)
    for (gint tx = area.x >> 6; tx * FILL_TILE < area.x + area.width; tx++)
      {
        const guint64 *tile = fill_tile (bitmap, tx, ty);
        guint64        wanted = fill_low_bits (area.x + area.width - tx * FILL_TILE) &
                         ~fill_low_bits (area.x - tx * FILL_TILE);
        guint64 columns = 0;
        guint64 rows = 0;

        for (gint y = MAX (area.y - ty * FILL_TILE, 0);
             y < MIN (area.y + area.height - ty * FILL_TILE, FILL_TILE) && tile != fill_tile_empty;
             y++)
          {
            columns |= tile[y] & wanted;
            rows |= (guint64) ((tile[y] & wanted) != 0) << y;
          }

        bounds = fill_rect_union (bounds, fill_tile_bounds (tx, ty, columns, rows));
      }

  return bounds;
}

/* Art in two colors has no rim, and the cache knows such blocks without unpacking them. */
static gboolean
is_two_tone (FillPixels *pixels, FillRect area)
{
  guint8 tones[2][FILL_MAX_BPP];
  gint   n_tones = 0;

  for (gint y = area.y / FILL_BLOCK; y * FILL_BLOCK < area.y + area.height; y++)
    for (gint x = area.x / FILL_BLOCK; x * FILL_BLOCK < area.x + area.width; x++)
      {
        const FillPacked *packed = fill_pixels_get_packed (pixels, x, y);

        if (! packed || packed->packing > FILL_PACKED_TWO_TONE)
          return FALSE;

        for (gsize i = 0; i < (packed->packing == FILL_PACKED_PLAIN ? 1u : 2u); i++)
          {
            const guint8 *color = packed->colors + i * pixels->bpp;
            gint          tone = 0;

            while (tone < n_tones && ! fill_pixel_equal (tones[tone], color, pixels->bpp))
              tone++;
            if (tone == 2)
              return FALSE;

            memcpy (tones[tone], color, pixels->bpp);
            n_tones = MAX (n_tones, tone + 1);
          }
      }

  return TRUE;
}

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

static void
mark_kind (Search *search, gint x, gint y, guint64 bits, CellKind kind)
{
  guint8 *kinds = &search->window.kinds[cell_at (search, x, y)];

  while (bits)
    {
      gint    first = fill_lowest (bits);
      guint64 past = bits + FILL_BIT (first);

      memset (kinds + first, (gint) kind, (gsize) ((past ? fill_lowest (past) : 64) - first));
      bits &= past;
    }
}

static void
load_window (Search *search)
{
  const FillSmoothOptions *options = search->options;
  FillRect                 area = search->area;
  gsize                    stride = (gsize) area.width * options->pixels->bpp;

  fill_pixels_read (options->pixels, area, search->raw, stride);
  memset (search->window.kinds, CELL_NONE, (gsize) (area.height + 2) * SIDE);

  for (gint y = area.y; y < area.y + area.height; y++)
    {
      gint first = cell_at (search, area.x, y);

      for (gint x = area.x; x < area.x + area.width; x += 64)
        {
          guint64 all = fill_low_bits (area.x + area.width - x);
          guint64 region = fill_word_at (search->region, x, y) & all;
          guint64 pure = options->pure ? fill_word_at (options->pure, x, y) & region : 0;
          guint64 taken =
            options->others ? fill_word_at (options->others, x, y) & all & ~region : 0;

          mark_kind (search, x, y, all & ~region & ~taken, CELL_OUTSIDE);
          mark_kind (search, x, y, taken, CELL_TAKEN);
          mark_kind (search, x, y, region & ~pure, CELL_REGION);
          mark_kind (search, x, y, pure, CELL_PURE);
        }

      convert_row (options->pixels->format, search->raw + (gsize) (y - area.y) * stride, area.width,
                   &search->window.colors[first], &search->window.kinds[first]);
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
add_to_rim (Search *search, gint cell, CellKind kind, gint surface, gint depth)
{
  FillWindow *window = &search->window;

  window->kinds[cell] = (guint8) kind;
  window->surfaces[cell] = (guint16) surface;
  window->rim[window->n_rim++] = (guint16) cell;
  search->depths[cell] = (guint8) depth;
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
follow_sliver (Search *search, gint cell, gint across, gint surface_cell)
{
  FillWindow *window = &search->window;
  FillVector  surface = window->colors[surface_cell];
  gint        along = across == 1 ? SIDE : 1;

  for (gint i = 0; i < 6; i++)
    {
      gint   next = cell + (i < 3 ? along : -along) + (i % 3 - 1) * across;
      gfloat there =
        window->kinds[next] == CELL_OUTSIDE ? depth_in (window->colors[next], surface) : 0.0f;

      if (there > LEVEL && is_in_sliver (window, next, across, surface, there))
        add_to_rim (search, next, CELL_OUTER_RIM, surface_cell, 1);
    }
}

/* Adds the neighbors of @cell that go on up the line's flank, or on down it within the region. */
static void
extend_rim (Search *search, gint cell, gint surface_cell, gint depth)
{
  FillWindow *window = &search->window;
  FillVector  surface = window->colors[surface_cell];
  gfloat      here = depth_in (window->colors[cell], surface);
  gboolean    inward = window->kinds[cell] == CELL_INNER_RIM && depth < INNER_DEPTH;

  for (gint i = 0; i < 4 && depth < RIM_DEPTH; i++)
    {
      gint next = cell + neighbors[i];

      if (window->kinds[next] == CELL_OUTSIDE)
        {
          if (depth_in (window->colors[next], surface) > here + LEVEL / 2)
            add_to_rim (search, next, CELL_OUTER_RIM, surface_cell, depth + 1);
        }
      else if (inward && window->kinds[next] == CELL_REGION)
        {
          gfloat there = depth_in (window->colors[next], surface);

          if (there < here && there > (gfloat) FILL_SURFACE_NOISE * LEVEL / 4)
            add_to_rim (search, next, CELL_INNER_RIM, surface_cell, depth + 1);
        }
    }

  for (gint across = 1; across <= SIDE; across += SIDE - 1)
    if (is_in_sliver (window, cell, across, surface, here))
      follow_sliver (search, cell, across, surface_cell);
}

static void
find_rim_cells (Search *search)
{
  FillWindow *window = &search->window;
  FillRect    area = search->area;

  window->n_rim = 0;

  for (gint y = area.y; y < area.y + area.height; y++)
    for (gint x = area.x; x < area.x + area.width; x += 64)
      FILL_FOREACH_BIT (fill_word_at (search->edge, x, y) & fill_low_bits (area.x + area.width - x),
                        bit)
        {
          gint cell = cell_at (search, x + bit, y);
          gint surface;

          if (window->kinds[cell] == CELL_NONE)
            continue;

          surface = find_surface (window, cell);
          if (window->kinds[cell] == CELL_REGION &&
              depth_in (window->colors[cell], window->colors[surface]) >
                (gfloat) FILL_SURFACE_NOISE * LEVEL)
            add_to_rim (search, cell, CELL_INNER_RIM, surface, 0);
          else
            extend_rim (search, cell, surface, 0);
        }

  for (gint i = 0; i < window->n_rim; i++)
    extend_rim (search, window->rim[i], window->surfaces[window->rim[i]],
                search->depths[window->rim[i]]);
}

/* The index in @surfaces of one close to @color, which is added if there is room. */
static guint
intern_surface (FillVector *surfaces, guint *n_surfaces, FillVector color)
{
  gfloat best = INFINITY;
  guint  nearest = 0;

  for (guint i = 0; i < *n_surfaces; i++)
    {
      gfloat distance = dot (surfaces[i] - color, surfaces[i] - color);

      if (distance <= LEVEL * LEVEL / 4)
        return i;
      if (distance < best)
        {
          best = distance;
          nearest = i;
        }
    }

  if (*n_surfaces == FILL_RIM_SURFACES)
    return nearest;

  surfaces[*n_surfaces] = color;

  return (*n_surfaces)++;
}

/* NULL if no pixel of @block is changed by the rim. */
static FillRim *
pack_rim (Search *search, FillRect block)
{
  const FillWindow *window = &search->window;
  FillVector        surfaces[FILL_RIM_SURFACES];
  FillRimPixel      pixels[FILL_BLOCK_PIXELS];
  guint             n_surfaces = 0;
  gsize             n_pixels = 0;
  FillRim          *rim;

  for (gint i = 0; i < window->n_rim; i++)
    {
      gint  cell = window->rim[i];
      gint  x = search->area.x + cell % SIDE - 1;
      gint  y = search->area.y + cell / SIDE - 1;
      guint share = (guint) (fill_unit ((gdouble) window->shares[i]) * FILL_RIM_FULL + 0.5);

      if (share == 0 || (share == FILL_RIM_FULL && window->kinds[cell] == CELL_INNER_RIM) ||
          ! fill_rect_contains (block, x, y))
        continue;

      pixels[n_pixels++] = (FillRimPixel) {
        (guint) ((y - block.y) * FILL_BLOCK + x - block.x) & 0x3fff, share & FILL_RIM_FULL,
        intern_surface (surfaces, &n_surfaces, window->colors[window->surfaces[cell]]) & 0xff
      };
    }

  rim = n_pixels
          ? fill_realloc (search->region->task, NULL, 1,
                          sizeof *rim + n_surfaces * sizeof *surfaces + n_pixels * sizeof *pixels)
          : NULL;
  if (rim)
    {
      memcpy (rim->surfaces, surfaces, n_surfaces * sizeof *surfaces);
      rim->n_pixels = n_pixels;
      rim->pixels = memcpy (rim->surfaces + n_surfaces, pixels, n_pixels * sizeof *pixels);
    }

  return rim;
}

static FillRim *
find_rim (Search *search, gint block_x, gint block_y)
{
  FillPixels *pixels = search->options->pixels;
  FillRect    block = fill_block_rect (block_x, block_y, pixels->width, pixels->height);
  FillRect    edge = bounds_within (search->edge, fill_rect_widen (block, RIM_DEPTH));

  if (edge.width == 0)
    return NULL;

  search->area =
    fill_rect_intersect (fill_rect_widen (edge, MARGIN), fill_rect_widen (block, MARGIN));
  search->area =
    fill_rect_intersect (search->area, (FillRect) { 0, 0, pixels->width, pixels->height });
  if (is_two_tone (pixels, search->area))
    return NULL;

  load_window (search);
  find_rim_cells (search);
  fill_window_unmix (&search->window);

  return pack_rim (search, block);
}

void
fill_find_rims (FillBitmap *region, const FillSmoothOptions *options, FillRimFunc func,
                gpointer data)
{
  g_autofree Search *search = fill_realloc (region->task, NULL, 1, sizeof *search);
  g_autoptr (FillBitmap) inside = fill_grow (region, -1);
  g_autoptr (FillBitmap) edge = fill_bitmap_combine (region, FILL_AND_NOT, inside);
  FillRect tiles =
    fill_rect_intersect (fill_rect_widen (region->extent, 1), fill_bitmap_all_tiles (region));
  FillRect blocks = { tiles.x / 2, tiles.y / 2, (tiles.x % 2 + tiles.width + 1) / 2,
                      (tiles.y % 2 + tiles.height + 1) / 2 };

  if (! search)
    return;

  search->region = region;
  search->options = options;
  search->edge = edge;

  FILL_FOREACH_TILE (region->task, blocks, x, y)
    {
      FillRim *rim = find_rim (search, x, y);

      if (rim)
        func (x, y, rim, data);
      fill_task_poll (region->task);
    }
}
