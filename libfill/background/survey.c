/* Reads a picture once into a grid of squares, and scales the colors so that dim and bright
 * pictures span a similar range. */

#include "background/background.h"
#include "bitmap/bitmap.h"
#include "pixels/pixels.h"

#define MAX_SQUARES_A_SIDE 400
/* A square's mean is taken from about this many pixels along each side. */
#define SAMPLES_A_SIDE 4
/* If the squares' colors span less than this range, they are stretched to it. */
#define USUAL_RANGE (160 * FILL_LEVEL)
/* One step of an integer format is never stretched beyond this, or it would pass for a mark. */
#define WIDEST_STEP (4 * FILL_LEVEL)

static inline FillVector
load_finite (FillFormat format, const guint8 *pixel)
{
  FillVector color = fill_vector_load (format, pixel);

  return format.sample < FILL_FLOAT || isfinite (fill_vector_sum (color) + color[3])
           ? color
           : (FillVector) { 0 };
}

static void
survey_block (FillBackground *background, guint16 *counts, gint block_x, gint block_y)
{
  FillPixels   *pixels = background->pixels;
  FillRect      area = background->options.area;
  FillRect      whole = fill_block_rect (block_x, block_y, pixels->width, pixels->height);
  FillRect      rect = fill_rect_intersect (whole, area);
  gint          scale = background->scale, width = background->grid.width;
  gint          step = (scale + SAMPLES_A_SIDE - 1) / SAMPLES_A_SIDE;
  gint          columns[FILL_BLOCK];
  gsize         stride;
  const guint8 *block = fill_pixels_get_block (pixels, block_x, block_y, &stride);

  for (gint x = rect.x; x < rect.x + rect.width; x++)
    columns[x - whole.x] = (x - area.x) / scale;

  for (gint y = (rect.y + step - 1) / step * step; y < rect.y + rect.height; y += step)
    {
      const guint8 *row = block + (gsize) (y - whole.y) * stride;
      gint          first = (y - area.y) / scale * width;

      for (gint x = (rect.x + step - 1) / step * step - whole.x; x < rect.x + rect.width - whole.x;
           x += step)
        {
          background->means[first + columns[x]] +=
            load_finite (pixels->format, row + (gsize) x * pixels->bpp);
          counts[first + columns[x]]++;
        }
    }

  for (gint y = (rect.y - area.y) / scale; area.y + y * scale < rect.y + rect.height; y++)
    for (gint x = (rect.x - area.x) / scale; area.x + x * scale < rect.x + rect.width; x++)
      {
        FillPoint at = fill_background_sample_at (background, x, y);

        if (fill_rect_contains (rect, at.x, at.y))
          background->samples[y * width + x] =
            load_finite (pixels->format, block + (gsize) (at.y - whole.y) * stride +
                                           (gsize) (at.x - whole.x) * pixels->bpp);
      }
}

/* A square is part of the picture if its corners are. Returns whether any is. */
static gboolean
mark_inside (FillBackground *background, FillBitmap *inside)
{
  FillRect area = background->options.area;
  gint     scale = background->scale;
  gboolean is_any = FALSE;

  for (gint y = 0; y < background->grid.height; y++)
    for (gint x = 0; x < background->grid.width; x++)
      {
        gboolean is_inside = TRUE;

        for (gint corner = 0; corner < 4 && inside; corner++)
          is_inside &=
            fill_get (inside, area.x + MIN (x * scale + corner % 2 * (scale - 1), area.width - 1),
                      area.y + MIN (y * scale + corner / 2 * (scale - 1), area.height - 1));
        background->kinds[y * background->grid.width + x] =
          is_inside ? FILL_SQUARE_MARK : FILL_SQUARE_BEYOND;
        is_any |= is_inside;
      }

  return is_any;
}

static void
scale_to_range (FillBackground *background)
{
  FillSample sample = background->pixels->format.sample;
  FillVector low = { INFINITY, INFINITY, INFINITY }, high = -low, times;
  gfloat     range, most = WIDEST_STEP * (sample == FILL_U8    ? 255.0f
                                          : sample == FILL_U16 ? 65535.0f
                                                               : 1e7f);
  gsize      n_black = 0, n_squares = fill_grid_count (background->grid);

  for (gsize square = 0; square < n_squares; square++)
    if (background->kinds[square] != FILL_SQUARE_BEYOND && background->means[square][3] > 0.99f)
      {
        low = fill_vector_min (low, background->means[square]);
        high = fill_vector_max (high, background->means[square]);
        n_black += fill_vector_reach (background->means[square]) == 0.0f;
      }

  /* A picture with many squares of exactly 0 is taken for a mask. There even one step is a mark, so
   * the stretch has no limit. */
  range = high[0] >= low[0] ? fill_vector_reach (high - low) : 0.0f;
  most = 10 * n_black > n_squares ? INFINITY : most;
  background->gain = range > 1.0f   ? 1.0f / range
                     : range > 0.0f ? CLAMP (USUAL_RANGE / range, 1.0f, most)
                                    : 1.0f;

  times = (FillVector) { background->gain, background->gain, background->gain, 1.0f };
  for (gsize square = 0; square < n_squares; square++)
    {
      background->means[square] *= times;
      background->samples[square] *= times;
    }
}

FillBackground *
fill_background_new (FillTask *task, FillPixels *pixels, const FillBackgroundOptions *options)
{
  FillBackground *background = g_new0 (FillBackground, 1);
  FillRect        area = options->area;
  gint            side = MAX (area.width, area.height);
  /* Even a small scan needs some averaging, to show its light through its grain. */
  gint  scale = MAX ((side + MAX_SQUARES_A_SIDE - 1) / MAX_SQUARES_A_SIDE, side > 64 ? 2 : 1);
  gsize n_squares;
  g_autofree guint16 *counts = NULL;

  *background = (FillBackground) { .pixels = pixels,
                                   .options = *options,
                                   .scale = scale,
                                   .grid = { (area.width + scale - 1) / scale,
                                             (area.height + scale - 1) / scale } };
  n_squares = fill_grid_count (background->grid);
  counts = fill_alloc0 (task, n_squares, sizeof *counts);
  background->means = fill_alloc0 (task, n_squares, sizeof (FillVector));
  background->samples = fill_alloc0 (task, n_squares, sizeof (FillVector));
  background->kinds = fill_alloc0 (task, n_squares, 1);

  for (gint y = area.y / FILL_BLOCK; y * FILL_BLOCK < area.y + area.height && ! task->error; y++)
    {
      for (gint x = area.x / FILL_BLOCK; x * FILL_BLOCK < area.x + area.width; x++)
        survey_block (background, counts, x, y);
      fill_task_poll (task);
    }

  for (gsize i = 0; i < n_squares && ! task->error; i++)
    background->means[i] =
      counts[i] ? background->means[i] / (gfloat) counts[i] : background->samples[i];

  /* If the selection is too thin to hold a whole square, its bounding box is used instead. */
  if (! task->error && ! mark_inside (background, options->inside))
    mark_inside (background, NULL);
  if (! task->error)
    scale_to_range (background);
  if (! task->error)
    fill_background_find_paper (task, background);
  if (! task->error)
    fill_background_find_surface (task, background);
  if (! task->error)
    fill_background_find_levels (task, background);
  fill_show_step (task, "background", FILL_STEP_BACKGROUND, background);
  if (task->error)
    g_clear_pointer (&background, fill_background_free);

  return background;
}
