#include "background/background.h"
#include "pixels/pixels.h"

#define MAX_CELLS_A_SIDE 400
/* A cell's mean is of about this many pixels a side. */
#define SAMPLES_A_SIDE 4

static FillVector
load_finite (FillFormat format, const guint8 *pixel)
{
  FillVector color = fill_vector_load (format, pixel);

  return isfinite (color[0] + color[1] + color[2] + color[3]) ? color : (FillVector) { 0 };
}

static void
survey_block (FillBackground *background, guint16 *counts, gint block_x, gint block_y)
{
  FillPixels   *pixels = background->pixels;
  FillRect      rect = fill_block_rect (block_x, block_y, pixels->width, pixels->height);
  gint          scale = background->scale;
  gint          step = (scale + SAMPLES_A_SIDE - 1) / SAMPLES_A_SIDE;
  gsize         stride;
  const guint8 *block = fill_pixels_get_block (pixels, block_x, block_y, &stride);

  for (gint y = (rect.y + step - 1) / step * step; y < rect.y + rect.height; y += step)
    for (gint x = (rect.x + step - 1) / step * step; x < rect.x + rect.width; x += step)
      {
        gint cell = y / scale * background->width + x / scale;

        background->means[cell] +=
          load_finite (pixels->format,
                       block + (gsize) (y - rect.y) * stride + (gsize) (x - rect.x) * pixels->bpp);
        counts[cell]++;
      }

  for (gint y = rect.y / scale; y * scale < rect.y + rect.height; y++)
    for (gint x = rect.x / scale; x * scale < rect.x + rect.width; x++)
      {
        FillPoint at = fill_background_sample_at (background, x, y);

        at = (FillPoint) { MIN (at.x, pixels->width - 1), MIN (at.y, pixels->height - 1) };
        if (fill_rect_contains (rect, at.x, at.y))
          background->samples[y * background->width + x] =
            load_finite (pixels->format, block + (gsize) (at.y - rect.y) * stride +
                                           (gsize) (at.x - rect.x) * pixels->bpp);
      }
}

FillBackground *
fill_background_new (FillTask *task, FillPixels *pixels)
{
  FillBackground *background = g_new0 (FillBackground, 1);
  gint            side = MAX (pixels->width, pixels->height);
  /* Even a small scan needs some averaging, to show its light through its grain. */
  gint  scale = MAX ((side + MAX_CELLS_A_SIDE - 1) / MAX_CELLS_A_SIDE, side > 64 ? 2 : 1);
  gsize n_cells;
  g_autofree guint16 *counts = NULL;

  *background = (FillBackground) { .pixels = pixels,
                                   .scale = scale,
                                   .width = (pixels->width + scale - 1) / scale,
                                   .height = (pixels->height + scale - 1) / scale };
  n_cells = fill_background_count_cells (background);
  counts = fill_alloc0 (task, n_cells, sizeof *counts);
  background->means = fill_alloc0 (task, n_cells, sizeof (FillVector));
  background->samples = fill_alloc0 (task, n_cells, sizeof (FillVector));
  background->surface = fill_alloc0 (task, n_cells, sizeof (FillVector));

  for (gint y = 0; y * FILL_BLOCK < pixels->height && ! task->error; y++)
    {
      for (gint x = 0; x * FILL_BLOCK < pixels->width; x++)
        survey_block (background, counts, x, y);
      fill_task_poll (task);
    }

  for (gsize i = 0; i < n_cells && ! task->error; i++)
    background->means[i] =
      counts[i] ? background->means[i] / (gfloat) counts[i] : background->samples[i];

  if (! task->error)
    fill_background_find_surface (task, background);
  if (! task->error)
    fill_background_find_grain (task, background);
  if (task->error)
    g_clear_pointer (&background, fill_background_free);

  return background;
}
