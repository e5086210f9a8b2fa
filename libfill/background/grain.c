/* How far the paper itself strays from its surface. Grain and ruling are what is everywhere, so
 * they show even in the quietest parts of the picture. */

#include "background/background.h"
#include "match/rule.h"
#include "pixels/pixels.h"

#define N_PATCHES 8 /* a side */
/* JPEG's ripple round a line stays under this, even on paper with no grain. */
#define LEAST_LEVEL (12 * FILL_LEVEL)
/* The largest of three channels of grain seldom goes past this many times its median. */
#define GRAIN_TIMES 3.5f
/* All but this share of a patch is paper, ruling and all; and a margin over that. */
#define TEXTURE_SHARE 0.98f
#define TEXTURE_TIMES 1.9f
/* Nothing near a mark, which has this share of the strongest contrast, counts as paper. */
#define MARK_SHARE 0.4f
/* On a page that is full of marks, no patch is quiet. The level then stays under them. */
#define MOST_OF_INK 0.35f
/* Marks go one way if fewer than one in this many goes the other. */
#define ONE_WAY 25
/* Grain this strong is no paper's. */
#define NOISY (64 * FILL_LEVEL)
/* The widest soft rim of a clean picture. */
#define SOFT_RIM 8

typedef struct
{
  guint counts[256];
  guint total;
} Histogram;

static void
add (Histogram *histogram, gfloat value)
{
  histogram->counts[(gint) (CLAMP (value, 0.0f, 1.0f) * 255.0f + 0.5f)]++;
  histogram->total++;
}

/* Of the values from @least on; 0 if there are none. */
static gfloat
quantile (const Histogram *histogram, gfloat share, gfloat least)
{
  guint first = (guint) CLAMP (least * 255.0f, 0.0f, 255.0f);
  guint total = 0, seen = 0;

  for (guint level = first; level < 256; level++)
    total += histogram->counts[level];
  for (guint level = first; level < 256 && total > 0; level++)
    if ((gfloat) (seen += histogram->counts[level]) >= share * (gfloat) total)
      return (gfloat) level * FILL_LEVEL;

  return 0.0f;
}

static gboolean
is_near_mark (const FillBackground *background, gint x, gint y, gfloat mark)
{
  for (gint i = 0; i < 9; i++)
    {
      gsize cell =
        (gsize) CLAMP (y + (i / 3 - 1) * 2, 0, background->height - 1) * (gsize) background->width +
        (gsize) CLAMP (x + (i % 3 - 1) * 2, 0, background->width - 1);

      if (fill_background_contrast (background, cell, background->samples[cell]) > mark)
        return TRUE;
    }

  return FALSE;
}

static gfloat
find_sign (const FillBackground *background)
{
  gsize n_lighter = 0, n_darker = 0;

  for (gsize cell = 0; cell < fill_background_count_cells (background); cell++)
    {
      FillVector way =
        background->samples[cell] - background->surface[cell] * background->samples[cell][3];

      if (fill_vector_reach (way) > 2 * background->level)
        *(way[0] + way[1] + way[2] > 0.0f ? &n_lighter : &n_darker) += 1;
    }

  return n_darker * ONE_WAY < n_lighter ? 1.0f : n_lighter * ONE_WAY < n_darker ? -1.0f : 0.0f;
}

/* Each patch has two histograms: of all its samples, and of those that are far from any mark. */
void
fill_background_find_grain (FillTask *task, FillBackground *background)
{
  g_autofree Histogram *patches =
    fill_alloc0 (task, (gsize) 2 * N_PATCHES * N_PATCHES, sizeof *patches);
  Histogram all = { 0 }, light = { 0 }, medians = { 0 }, textures = { 0 };
  gfloat    mark, texture;

  if (! patches)
    return;

  for (gsize cell = 0; cell < fill_background_count_cells (background); cell++)
    {
      add (&all, fill_background_contrast (background, cell, background->samples[cell]));
      add (&light, fill_vector_reach (background->surface[cell]));
    }

  mark = MARK_SHARE * quantile (&all, 0.99f, LEAST_LEVEL);

  for (gint y = 0; y < background->height; y++)
    for (gint x = 0; x < background->width; x++)
      {
        gsize  cell = (gsize) y * (gsize) background->width + (gsize) x;
        gfloat contrast = fill_background_contrast (background, cell, background->samples[cell]);
        Histogram *patch =
          &patches[(gsize) 2 * (gsize) (y * N_PATCHES / background->height * N_PATCHES +
                                        x * N_PATCHES / background->width)];

        add (&patch[0], contrast);
        if (! is_near_mark (background, x, y, MAX (mark, 2 * LEAST_LEVEL)))
          add (&patch[1], contrast);
      }

  for (gint i = 0; i < 2 * N_PATCHES * N_PATCHES; i += 2)
    {
      if (patches[i].total > 0)
        add (&medians, quantile (&patches[i], 0.5f, 0.0f));
      if (4 * patches[i + 1].total > patches[i].total)
        add (&textures, quantile (&patches[i + 1], TEXTURE_SHARE, 0.0f));
    }

  background->light = quantile (&light, 0.5f, 0.0f);
  background->grain = GRAIN_TIMES * quantile (&medians, 0.15f, 0.0f);
  texture = TEXTURE_TIMES * quantile (&textures, 0.15f, 0.0f);

  /* The marks that stand out from the texture, or else the texture itself. */
  background->ink = quantile (&all, 0.75f, MAX (texture, LEAST_LEVEL));
  if (background->ink == 0.0f)
    background->ink = quantile (&all, 0.75f, MAX (background->grain, LEAST_LEVEL));

  background->level = MIN (texture, MOST_OF_INK * background->ink);
  background->level = MAX (background->level, MAX (background->grain, LEAST_LEVEL));

  if (background->grain > 0.0f)
    background->sign = find_sign (background);

  if (background->grain > NOISY && background->is_flat)
    background->state = FILL_BACKGROUND_NOISY;
}

/* Whether a straight way rises from the pixel to one that @rule takes. */
static gboolean
is_on_rim (const FillBackground *background, const FillRule *rule, FillPoint point)
{
  FillPixels *pixels = background->pixels;

  for (gint ray = 0; ray < 9; ray++)
    {
      gdouble last = (gdouble) -INFINITY;

      for (gint step = 0; step <= SOFT_RIM; step++)
        {
          gint      x = CLAMP (point.x + (ray % 3 - 1) * step, 0, pixels->width - 1);
          gint      y = CLAMP (point.y + (ray / 3 - 1) * step, 0, pixels->height - 1);
          FillColor color = fill_pixels_get_color (pixels, x, y);

          if (! (fill_rule_strength_of (rule, color) > last))
            break;
          if (fill_rule_test (rule, color))
            return TRUE;

          last = fill_rule_strength_of (rule, color);
        }
    }

  return FALSE;
}

gboolean
fill_background_agrees (const FillBackground *background, const FillRule *rule)
{
  FillVector paper = background->surface[0];
  gsize      n_cells = fill_background_count_cells (background);
  gsize      n_marks = 0, n_missed = 0;

  if (! background->is_flat || background->grain > 0.0f ||
      fill_rule_test (
        rule, (FillColor) { (gdouble) paper[0], (gdouble) paper[1], (gdouble) paper[2], 1.0 }))
    return FALSE;

  for (gsize cell = 0; cell < n_cells; cell++)
    n_marks += fill_background_contrast (background, cell, background->samples[cell]) > LEAST_LEVEL;

  /* A sharp tip may fade out without ever being taken. */
  for (gsize cell = 0; cell < n_cells && n_missed * 500 <= n_marks; cell++)
    if (fill_background_contrast (background, cell, background->samples[cell]) > LEAST_LEVEL)
      n_missed +=
        ! is_on_rim (background, rule,
                     fill_background_sample_at (background, (gint) cell % background->width,
                                                (gint) cell / background->width));

  return n_missed * 500 <= n_marks;
}
