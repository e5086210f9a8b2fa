/* Finds a region's rim block by block. The calling thread loads a window round each block and
 * packs its result; other threads do the work in between, which needs nothing but the window.
 */

#include "bitmap/disc.h"
#include "pixels/pixels.h"
#include "refine/matte.h"
#include "refine/window.h"

#define MAX_THREADS 4
#define FEW_BLOCKS  16 /* not worth starting a thread for */

typedef struct
{
  FillBitmap              *region;
  const FillSmoothOptions *options;
  FillBitmap              *edge; /* the region's pixels that touch the rest */
  FillBitmap              *soft; /* a bit for each block whose rim is wider than the short reach */
  FillRimFunc              func;
  gpointer                 data;
  GThreadPool             *pool; /* NULL while the windows are worked on here */
  GAsyncQueue             *done;
  gint                     n_windows, max_windows;
} Search;

static gint
cell_at (const FillWindow *window, gint x, gint y)
{
  return (y - window->area.y + 1) * SIDE + x - window->area.x + 1;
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

static void
mark_kind (FillWindow *window, gint x, gint y, guint64 bits, CellKind kind)
{
  guint8 *kinds = &window->kinds[cell_at (window, x, y)];

  while (bits)
    {
      gint    first = fill_lowest (bits);
      guint64 past = bits + FILL_BIT (first);

      memset (kinds + first, (gint) kind, (gsize) ((past ? fill_lowest (past) : 64) - first));
      bits &= past;
    }
}

static void
load_window (const Search *search, FillWindow *window)
{
  const FillSmoothOptions *options = search->options;
  FillRect                 area = window->area;
  gsize                    stride = (gsize) area.width * options->pixels->bpp;

  window->format = options->pixels->format;
  window->n_edge = 0;
  window->wants_reach = FALSE;
  fill_pixels_read (options->pixels, area, window->raw, stride);
  memset (window->kinds, CELL_NONE, (gsize) (area.height + 2) * SIDE);

  for (gint y = area.y; y < area.y + area.height; y++)
    {
      for (gint x = area.x; x < area.x + area.width; x += 64)
        {
          guint64 all = fill_low_bits (area.x + area.width - x);
          guint64 region = fill_word_at (search->region, x, y) & all;
          guint64 pure = options->pure ? fill_word_at (options->pure, x, y) & region : 0;
          guint64 taken =
            options->others ? fill_word_at (options->others, x, y) & all & ~region : 0;

          mark_kind (window, x, y, all & ~region & ~taken, CELL_OUTSIDE);
          mark_kind (window, x, y, taken, CELL_TAKEN);
          mark_kind (window, x, y, region & ~pure, CELL_REGION);
          mark_kind (window, x, y, pure, CELL_PURE);

          FILL_FOREACH_BIT (fill_word_at (search->edge, x, y) & all, bit)
            window->edge[window->n_edge++] = (guint16) cell_at (window, x + bit, y);
        }
    }
}

/* The index in @surfaces of one close to @color, which is added if there is room. */
static guint
intern_surface (FillVector *surfaces, guint *n_surfaces, FillVector color)
{
  gfloat best = INFINITY;
  guint  nearest = 0;

  for (guint i = 0; i < *n_surfaces; i++)
    {
      gfloat distance = fill_vector_dot (surfaces[i] - color, surfaces[i] - color);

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

/* NULL if no pixel of the block is changed by the rim. */
static FillRim *
pack_rim (FillTask *task, const FillWindow *window)
{
  FillVector   surfaces[FILL_RIM_SURFACES];
  FillRimPixel pixels[FILL_BLOCK_PIXELS];
  guint        n_surfaces = 0;
  gsize        n_pixels = 0;
  FillRim     *rim;

  for (gint i = 0; i < window->n_rim; i++)
    {
      gint      cell = window->rim[i];
      FillPoint place = place_in_block (window, cell);
      guint     share = (guint) (fill_unit ((gdouble) window->shares[cell]) * FILL_RIM_FULL + 0.5);

      if (share == 0 || (share == FILL_RIM_FULL && window->kinds[cell] == CELL_INNER_RIM) ||
          ! is_in_block (window, cell))
        continue;

      pixels[n_pixels++] = (FillRimPixel) {
        (guint) (place.y * FILL_BLOCK + place.x) & 0x3fff, share & FILL_RIM_FULL,
        intern_surface (surfaces, &n_surfaces, window->colors[window->surfaces[cell]]) & 0xff
      };
    }

  rim = n_pixels
          ? fill_realloc (task, NULL, 1,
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

static void
work (gpointer window, gpointer done)
{
  fill_window_find_surfaces (window);
  fill_window_find_inks (window);
  fill_window_unmix (window);
  g_async_queue_push (done, window);
}

/* Waits for a window that has been worked on, and hands its rim over. */
static FillWindow *
collect (Search *search)
{
  FillWindow *window = g_async_queue_pop (search->done);
  FillRim    *rim = pack_rim (search->region->task, window);

  if (rim)
    search->func (window->block.x / FILL_BLOCK, window->block.y / FILL_BLOCK, rim, search->data);
  if (window->wants_reach)
    fill_bitmap_set (search->soft, window->block.x / FILL_BLOCK, window->block.y / FILL_BLOCK);

  return window;
}

static void
start_block (Search *search, gint block_x, gint block_y, gint reach)
{
  FillPixels *pixels = search->options->pixels;
  FillRect    block = fill_block_rect (block_x, block_y, pixels->width, pixels->height);
  FillRect    edge = bounds_within (search->edge, fill_rect_widen (block, reach));
  FillRect    area = fill_rect_intersect (fill_rect_widen (edge, reach + OVERLAP),
                                          fill_rect_widen (block, reach + OVERLAP));
  gboolean    is_new = search->n_windows < search->max_windows;
  FillWindow *window;

  area = fill_rect_intersect (area, (FillRect) { 0, 0, pixels->width, pixels->height });
  if (area.width == 0 || fill_pixels_are_two_tone (pixels, area))
    return;

  window = is_new ? fill_realloc (search->region->task, NULL, 1, sizeof *window) : collect (search);
  if (! window)
    return;

  search->n_windows += is_new;
  window->block = block;
  window->area = area;
  window->reach = reach;
  load_window (search, window);

  if (search->pool)
    g_thread_pool_push (search->pool, window, NULL);
  else
    work (window, search->done);
}

static void
collect_all (Search *search)
{
  for (; search->n_windows > 0; search->n_windows--)
    g_free (collect (search));
}

/* Does again, with the long reach, the blocks that asked for it and those that they reach into. */
static void
redo_soft_blocks (Search *search)
{
  g_autoptr (FillBitmap) blocks = fill_bitmap_settle (fill_bitmap_spread (search->soft, TRUE));

  FILL_FOREACH_PIXEL (blocks, block)
    {
      start_block (search, block.x, block.y, LONG_REACH);
      fill_task_poll (blocks->task);
    }

  collect_all (search);
}

static void
find_line_rims (FillBitmap *region, const FillSmoothOptions *options, FillRimFunc func,
                gpointer data)
{
  g_autoptr (FillBitmap) inside = fill_grow (region, -1);
  g_autoptr (FillBitmap) edge = fill_bitmap_combine (region, FILL_AND_NOT, inside);
  FillRect blocks = fill_blocks_of_tiles (
    fill_rect_intersect (fill_rect_widen (region->extent, 1), fill_bitmap_all_tiles (region)));
  g_autoptr (FillBitmap) soft =
    fill_bitmap_new (region->task, (region->columns + 1) / 2, (region->rows + 1) / 2);
  Search search = { region,          options, edge, soft, func, data, .done = g_async_queue_new (),
                    .max_windows = 1 };
  gint   n_threads = (gint) MIN (g_get_num_processors (), MAX_THREADS);
  g_autoptr (GError) no_threads = NULL;

  if (n_threads > 1 && blocks.width * blocks.height > FEW_BLOCKS)
    search.pool = g_thread_pool_new (work, search.done, n_threads, TRUE, &no_threads);
  if (search.pool && no_threads)
    g_thread_pool_free (g_steal_pointer (&search.pool), FALSE, TRUE);
  if (search.pool)
    search.max_windows = 3 * n_threads;

  FILL_FOREACH_TILE (region->task, blocks, x, y)
    {
      start_block (&search, x, y, SHORT_REACH);
      fill_task_poll (region->task);
    }

  collect_all (&search);
  redo_soft_blocks (&search);

  if (search.pool)
    g_thread_pool_free (search.pool, FALSE, TRUE);
  g_async_queue_unref (search.done);
}

void
fill_find_rims (FillBitmap *region, const FillSmoothOptions *options, FillRimFunc func,
                gpointer data)
{
  if (options->cut_out)
    fill_find_mattes (region,
                      &(FillMatteOptions) { .pixels = options->pixels, .others = options->others },
                      func, data);
  else
    find_line_rims (region, options, func, data);
}
