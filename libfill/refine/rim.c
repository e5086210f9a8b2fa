/* Finds a region's rim block by block. The calling thread loads a window round each block and
 * packs its result; other threads do the work in between, which needs nothing but the window.
 */

#include "bitmap/disc.h"
#include "core/workers.h"
#include "pixels/pixels.h"
#include "refine/matte.h"
#include "refine/window.h"

typedef struct
{
  FillBitmap              *region;
  const FillSmoothOptions *options;
  FillBitmap              *edge; /* the region's pixels that touch the rest */
  FillBitmap              *soft; /* a bit for each block whose rim is wider than the short reach */
  FillBitmap              *done; /* a bit for each block of a cut-out that needs no matte */
  FillRimFunc              func;
  gpointer                 data;
  FillWorkers             *workers;
} Search;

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
load_window (const Search *search, FillWindow *window)
{
  const FillSmoothOptions *options = search->options;
  FillRect                 area = window->area;
  gsize                    stride = (gsize) area.width * options->pixels->bpp;

  window->format = options->pixels->format;
  window->kernels = options->pixels->kernels;
  window->wants_reach = FALSE;
  fill_pixels_read (options->pixels, area, window->raw, stride);

  for (gint y = area.y; y < area.y + area.height; y++)
    for (gint x = area.x; x < area.x + area.width; x += 64)
      {
        guint64 all = fill_low_bits (area.x + area.width - x);
        guint64 region = fill_word_at (search->region, x, y) & all;

        window->bits[y - area.y][(x - area.x) / 64] = (FillWindowBits) {
          region, options->pure ? fill_word_at (options->pure, x, y) & region : 0,
          options->others ? fill_word_at (options->others, x, y) & all & ~region : 0,
          fill_word_at (search->edge, x, y) & all
        };
      }
}

/* Returns the index of a color in @surfaces that matches @color. If none does, @color is added, or
 * the nearest one is used when the list is full. */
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

/* Lists the pixels of the block that the rim changes. */
static void
list_pixels (FillWindow *window)
{
  guint n_surfaces = 0;
  gsize n_pixels = 0;

  if (window->has_one_ink)
    window->rim_surfaces[n_surfaces++] = window->colors[SURFACE_PIXEL];

  for (gint i = 0; i < window->n_rim; i++)
    {
      gint      pixel = window->rim[i];
      FillPoint place = place_in_block (window, pixel);
      guint     share = (guint) (window->shares[pixel] * FILL_RIM_FULL + 0.5f);
      guint     surface = 0;

      if (share == 0 || (share == FILL_RIM_FULL && window->kinds[pixel] == PIXEL_INNER_RIM) ||
          ! is_in_block (window, pixel))
        continue;

      if (! window->has_one_ink)
        surface = intern_surface (window->rim_surfaces, &n_surfaces,
                                  window->colors[window->surfaces[pixel]]);
      window->pixels[n_pixels++] =
        (FillRimPixel) { (guint) (place.y * FILL_BLOCK + place.x) & 0x3fff, share & 0x3ff,
                         surface & 0xff };
    }

  window->n_pixels = n_pixels;
  window->n_rim_surfaces = n_surfaces;
}

/* NULL if no pixel of the block is changed by the rim. */
static FillRim *
pack_rim (FillTask *task, const FillWindow *window)
{
  gsize    surfaces = window->n_rim_surfaces * sizeof *window->rim_surfaces;
  gsize    pixels = window->n_pixels * sizeof *window->pixels;
  FillRim *rim = pixels ? fill_realloc (task, NULL, 1, sizeof *rim + surfaces + pixels) : NULL;

  if (rim)
    {
      memcpy (rim->surfaces, window->rim_surfaces, surfaces);
      rim->n_pixels = window->n_pixels;
      rim->pixels = memcpy (rim->surfaces + window->n_rim_surfaces, window->pixels, pixels);
    }

  return rim;
}

static void
work (gpointer data, gpointer search)
{
  FillWindow *window = data;

  window->n_rim = 0;
  fill_window_classify_pixels (window);
  window->has_one_ink = fill_window_find_one_ink (window);
  if (! window->has_one_ink && ((const Search *) search)->options->cut_out)
    return;

  if (! window->has_one_ink)
    {
      fill_window_find_surfaces (window);
      fill_window_find_inks (window);
    }

  fill_window_unmix (window);
  list_pixels (window);
}

static void
hand_over (gpointer job, gpointer data)
{
  const FillWindow *window = job;
  const Search     *search = data;
  FillPoint         block = { window->block.x / FILL_BLOCK, window->block.y / FILL_BLOCK };
  FillRim          *rim;

  if (search->options->cut_out && (! window->has_one_ink || window->wants_reach))
    return;

  rim = pack_rim (search->region->task, window);
  fill_show_step (search->region->task,
                  window->has_one_ink ? "one ink"
                  : window->is_pencil ? "pencil"
                                      : "several inks",
                  FILL_STEP_RIM, &(FillBlockRim) { block, rim });
  if (rim)
    search->func (block.x, block.y, rim, search->data);
  fill_bitmap_set (window->wants_reach ? search->soft : search->done, block.x, block.y);
}

static void
start_block (Search *search, gint block_x, gint block_y, gint reach)
{
  FillPixels *pixels = search->options->pixels;
  FillRect    block = fill_block_rect (block_x, block_y, pixels->width, pixels->height);
  FillRect    edge = bounds_within (search->edge, fill_rect_widen (block, reach));
  FillRect    area = fill_rect_intersect (fill_rect_widen (edge, reach + OVERLAP),
                                          fill_rect_widen (block, reach + OVERLAP));
  FillWindow *window;

  area = fill_rect_intersect (area, (FillRect) { 0, 0, pixels->width, pixels->height });
  if (area.width == 0 || fill_pixels_are_two_tone (pixels, area))
    return;

  window = fill_workers_get_job (search->workers);
  if (! window)
    return;

  window->block = block;
  window->area = area;
  window->reach = reach;
  load_window (search, window);
  fill_workers_start (search->workers, window);
}

/* Redoes, with the long reach, the blocks whose rim was cut short and the blocks round them. */
static void
redo_soft_blocks (Search *search)
{
  g_autoptr (FillBitmap) blocks = fill_bitmap_settle (fill_bitmap_spread (search->soft, TRUE));

  FILL_FOREACH_PIXEL (blocks, block)
    {
      start_block (search, block.x, block.y, LONG_REACH);
      fill_task_poll (blocks->task);
    }
}

/* A cut-out in one ink is unmixed exactly, as a fill is. Its other blocks get a matte. */
void
fill_find_rims (FillBitmap *region, const FillSmoothOptions *options, FillRimFunc func,
                gpointer data)
{
  g_autoptr (FillBitmap) inside = fill_grow (region, -1);
  g_autoptr (FillBitmap) edge = fill_bitmap_combine (region, FILL_AND_NOT, inside);
  FillRect blocks = fill_blocks_of_tiles (
    fill_rect_intersect (fill_rect_widen (region->extent, 1), fill_bitmap_all_tiles (region)));
  g_autoptr (FillBitmap) soft =
    fill_bitmap_new (region->task, (region->columns + 1) / 2, (region->rows + 1) / 2);
  g_autoptr (FillBitmap) done = fill_bitmap_new_like (soft);
  Search search = { region, options, edge, soft, done, func, data, NULL };

  search.workers = fill_workers_new (region->task, sizeof (FillWindow),
                                     blocks.width * blocks.height, work, hand_over, &search);

  FILL_FOREACH_TILE (region->task, blocks, x, y)
    {
      start_block (&search, x, y, SHORT_REACH);
      fill_task_poll (region->task);
    }

  fill_workers_wait (search.workers);
  redo_soft_blocks (&search);
  fill_workers_free (search.workers);

  if (options->cut_out)
    fill_find_mattes (
      region,
      &(FillMatteOptions) { .pixels = options->pixels, .others = options->others, .done = done },
      func, data);
}
