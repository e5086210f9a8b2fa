/* Finds a region's rim window by window. The calling thread loads each and takes its result; other
 * threads do the work in between, which needs nothing but the window. */

#include "bitmap/disc.h"
#include "core/workers.h"
#include "pixels/pixels.h"
#include "refine/window.h"

static void
load_window (Window *window, FillBitmap *region, FillBitmap *edge)
{
  const FillSmoothOptions *options = &window->survey.options;
  FillRect                 area = window->area;

  fill_pixels_read (options->pixels, area, window->raw + options->pixels->bpp * FIRST_PIXEL,
                    options->pixels->bpp * SIDE);
  for (gint y = area.y; y < area.y + area.height; y++)
    for (gint x = area.x; x < area.x + area.width; x += 64)
      {
        guint64     all = fill_low_bits (area.x + area.width - x);
        WindowBits *bits = &window->bits[y - area.y][(x - area.x) / 64];

        bits->region = fill_word_at (region, x, y) & all;
        bits->edge = fill_word_at (edge, x, y) & all;
        bits->pure = options->pure ? fill_word_at (options->pure, x, y) & bits->region : 0;
        all &= ~bits->region;
        bits->taken = options->others ? fill_word_at (options->others, x, y) & all : 0;
      }
}

static void
add_to_rim (Window *window, const Mix *mix, guint x, guint y)
{
  FillVector    color = color_at (window, mix->pixel), surface = surface_at (window, mix->pixel);
  gfloat        share = mix->share, noise = window->survey.noise, slack = ROUNDING + noise;
  FillVector    grain = color - surface - window->inks[mix->ink].tint * (1.0f - share), offset;
  guint         block = y / FILL_BLOCK * WINDOW_BLOCKS + x / FILL_BLOCK;
  FillRimPixel *pixel = &window->rims[block][window->rim_lengths[block]];

  /* Grain goes with the surface, so that the paint is clean. */
  if (noise > 0.0f && ! is_clear (surface))
    surface += grain * fminf (2 * noise / fill_vector_length (grain), 1.0f);

  /* What erasing leaves must be a color that exists, or it would not give the picture back. */
  for (gint c = 0; c < 3 && window->survey.options.cut_out && ! is_clear (surface); c++)
    if (color[c] < surface[c] - slack)
      share = MIN (share, MAX (color[c] + slack, 0.0f) / surface[c]);
    else if (color[c] > surface[c] + slack && color[c] <= 1.0f)
      share = MIN (share, (1.0f - color[c] + slack) / (1.0f - surface[c]));

  FILL_ASSERT (share >= 0.0f && share * mix->part <= 1.0f && window->heights[mix->pixel] > TAKEN);
  offset = (surface - window->survey.surface) * FILL_RIM_UNIT;
  *pixel = (FillRimPixel) { .place = (y % FILL_BLOCK * FILL_BLOCK + x % FILL_BLOCK) & 0x3fff,
                            .share = (guint) (share * mix->part * FILL_RIM_FULL + 0.5f) & 0x3ff,
                            .part = (guint) (mix->part * FILL_RIM_WHOLE + 0.5f) & 0x7f,
                            .has_offset = square (offset) >= 1.0f };
  if (! is_within (offset, G_MAXINT16 / 2.0f) ||
      (! pixel->share && window->heights[mix->pixel] >= 0))
    return;

  *(FillRimOffset *) (pixel + 1) = __builtin_convertvector (offset, FillRimOffset);
  window->rim_lengths[block] += 1 + 2 * (gsize) pixel->has_offset;
}

static void
work (gpointer job, gpointer rims)
{
  Window  *window = job;
  FillRect wanted = window->wanted;

  memset (window->rim_lengths, 0, sizeof window->rim_lengths);
  fill_window_find_surfaces (window);
  fill_window_seep (window);

  for (const Mix *mix = window->mixes + 1; mix < window->mixes + window->n_mixes; mix++)
    {
      FillPoint at = place_of (window, mix->pixel);

      if (mix->part > 0.0f && mix->ink && fill_rect_contains (wanted, at.x, at.y))
        add_to_rim (window, mix, (guint) (at.x - wanted.x), (guint) (at.y - wanted.y));
      window->mix_numbers[mix->pixel] = 0;
    }
}

static void
hand_over (gpointer job, gpointer data)
{
  const Window *window = job;
  FillList     *rims = data;

  for (gint i = 0; i < WINDOW_BLOCKS * WINDOW_BLOCKS; i++)
    {
      gsize    size = window->rim_lengths[i] * sizeof (FillRimPixel);
      FillRim *rim = size ? fill_realloc (rims->task, NULL, 1, sizeof *rim + size) : NULL;

      if (! rim)
        continue;

      *rim = (FillRim) { { window->wanted.x / FILL_BLOCK + i % WINDOW_BLOCKS,
                           window->wanted.y / FILL_BLOCK + i / WINDOW_BLOCKS },
                         window->survey.surface,
                         window->rim_lengths[i] };
      memcpy (rim->pixels, window->rims[i], size);
      fill_show_step (rims->task, "rim", FILL_STEP_RIM, rim);
      if (! fill_list_push_bytes (rims, (gconstpointer) &rim, sizeof (FillRim *)))
        g_free (rim);
    }
}

void
fill_find_rims (FillBitmap *region, const FillSmoothOptions *options, gboolean is_ink,
                FillList *rims)
{
  g_autoptr (FillBitmap) inside = fill_grow (region, -1);
  g_autoptr (FillBitmap) edge = fill_bitmap_combine (region, FILL_AND_NOT, inside);
  g_autoptr (FillBitmap) soft = fill_bitmap_invert (inside);
  FillSurvey  survey = fill_survey_edge (region, fill_bitmap_settle (edge), options, is_ink);
  FillBitmap *sources = is_ink ? soft : edge;
  FillRect    all = fill_rect_widen (fill_bitmap_get_bounds (sources), 2 * REACH + NEARBY + 1);
  gint        side = survey.long_ways & FILL_SHORT_CUT_WIDE_WINDOWS ? FILL_BLOCK : WANTED;
  g_autoptr (FillWorkers) workers = NULL;

  if (survey.is_aliased)
    return;

  all = fill_rect_intersect (all, (FillRect) { 0, 0, region->width, region->height });
  workers = fill_workers_new (region->task, sizeof (Window) + survey.bpp * (N_PIXELS + 64),
                              (all.width / FILL_BLOCK + 1) * (all.height / FILL_BLOCK + 1), work,
                              hand_over, rims);
  for (gint y = all.y / FILL_BLOCK * FILL_BLOCK; y < all.y + all.height; y += side)
    for (gint x = all.x / FILL_BLOCK * FILL_BLOCK; x < all.x + all.width; x += side)
      {
        FillRect wanted = { x, y, side, side }, near = fill_rect_widen (wanted, NEAR_MARGIN);
        Window  *window;

        fill_task_poll (region->task);
        if (fill_bitmap_get_uniform (sources, near) == fill_tile_empty)
          continue;
        if (region->task->error || ! (window = fill_workers_get_job (workers)))
          return;

        window->survey = survey;
        window->wanted = wanted;
        window->area = fill_rect_intersect (fill_rect_widen (wanted, MARGIN), all);
        load_window (window, region, edge);
        fill_workers_start (workers, window);
      }
}
