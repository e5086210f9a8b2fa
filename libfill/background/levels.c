/* Measures how far the background itself strays from its smooth surface, and how far the marks do.
 * Grain and ruling are everywhere, so they are measured in the quietest parts of the picture. */

#include "background/background.h"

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

/* The value that @share of the values stay under, counting only those from @least up. Returns 0 if
 * there are none. */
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

/* The level that best parts the values in two (Otsu, 1979). */
static gfloat
find_parting (const Histogram *histogram)
{
  gdouble sum = 0.0, low_sum = 0.0, low_count = 0.0, best = 0.0;
  guint   first = 0, last = 0;

  for (guint level = 0; level < 256; level++)
    sum += (gdouble) level * histogram->counts[level];

  for (guint level = 0; level < 255; level++)
    {
      gdouble high_count, apart;

      low_count += histogram->counts[level];
      low_sum += (gdouble) level * histogram->counts[level];
      high_count = histogram->total - low_count;
      apart = low_count > 0.0 && high_count > 0.0
                ? (sum - low_sum) / high_count - low_sum / low_count
                : 0.0;
      if (low_count * high_count * apart * apart > best)
        first = level;
      if (low_count * high_count * apart * apart >= best && apart > 0.0)
        last = level;
      best = MAX (best, low_count * high_count * apart * apart);
    }

  return (gfloat) (first + last + 2) / 2.0f * FILL_LEVEL;
}

static gboolean
is_near_mark (FillGrid grid, const gfloat *contrasts, gint x, gint y, gfloat mark)
{
  for (gint i = 0; i < 9; i++)
    if (contrasts[CLAMP (y + (i / 3 - 1) * 2, 0, grid.height - 1) * grid.width +
                  CLAMP (x + (i % 3 - 1) * 2, 0, grid.width - 1)] > mark)
      return TRUE;

  return FALSE;
}

static gfloat
find_sign (const FillBackground *background, const gfloat *contrasts)
{
  gdouble lighter = 0.0, darker = 0.0;
  gdouble one_way = background->options.purpose == FILL_FOR_CUTTING ? ONE_WAY : MOSTLY_ONE_WAY;

  for (gsize square = 0; square < fill_grid_count (background->grid); square++)
    if (contrasts[square] > 2 * background->level)
      *(fill_vector_sum (background->copy->samples[square] -
                         background->highs[square] * background->copy->samples[square][3]) > 0.0f
          ? &lighter
          : &darker) += 1.0;

  return darker * one_way < lighter ? 1.0f : lighter * one_way < darker ? -1.0f : 0.0f;
}

/* Lists the contrast of each square's sample; -1 beyond the picture. */
static Histogram
list_contrasts (const FillBackground *background, gfloat *contrasts)
{
  Histogram all = { 0 };

  for (gsize square = 0; square < fill_grid_count (background->grid); square++)
    {
      contrasts[square] =
        background->kinds[square] == FILL_SQUARE_BEYOND
          ? -1.0f
          : fill_background_contrast (background, square, background->copy->samples[square]);
      if (contrasts[square] >= 0.0f)
        add (&all, contrasts[square]);
    }

  return all;
}

/* Each patch has two histograms: of all its samples, and of those that are far from any mark. */
static void
find_texture (FillBackground *background, const gfloat *contrasts, const Histogram *all,
              Histogram *patches)
{
  FillGrid  grid = background->grid;
  Histogram grains = { 0 }, textures = { 0 };
  gfloat    mark = MAX (MARK_SHARE * quantile (all, 0.99f, LEAST_LEVEL), 2 * LEAST_LEVEL), texture;

  for (gint y = 0; y < grid.height; y++)
    for (gint x = 0; x < grid.width; x++)
      if (contrasts[y * grid.width + x] >= 0.0f)
        {
          Histogram *patch = &patches[(gsize) 2 * (gsize) (y * N_PATCHES / grid.height * N_PATCHES +
                                                           x * N_PATCHES / grid.width)];

          add (&patch[0], contrasts[y * grid.width + x]);
          if (! is_near_mark (grid, contrasts, x, y, mark))
            add (&patch[1], contrasts[y * grid.width + x]);
        }

  for (gint i = 0; i < 2 * N_PATCHES * N_PATCHES; i += 2)
    {
      if (patches[i].total > 0)
        add (&grains, quantile (&patches[i], 0.5f, 0.0f));
      if (4 * patches[i + 1].total > patches[i].total)
        add (&textures, quantile (&patches[i + 1], TEXTURE_SHARE, 0.0f));
    }

  background->grain = GRAIN_TIMES * quantile (&grains, QUIET_SHARE, 0.0f);
  texture = TEXTURE_TIMES * quantile (&textures, QUIET_SHARE, 0.0f);

  /* A typical mark is measured among the samples that stand out from the texture. If none does,
   * what looked like texture is taken to be the marks. */
  background->ink = quantile (all, 0.75f, MAX (texture, LEAST_LEVEL));
  if (background->ink == 0.0f)
    background->ink = quantile (all, 0.75f, MAX (background->grain, LEAST_LEVEL));

  background->level = MIN (texture, MOST_OF_INK * background->ink);
  background->level = MAX (background->level, MAX (background->grain, LEAST_LEVEL));
  if (fill_is_colorful (background->color) && ! background->is_flat &&
      background->options.purpose == FILL_FOR_CUTTING)
    background->level = MAX (background->level, FOLD_SHARE * background->ink);
}

/* Clutter is what is fainter than the marks and away from their rims: stains, the writing on the
 * back of a page, or the tissue round nuclei. Where there is none, even the faintest mark
 * counts. */
static void
find_clutter (FillBackground *background, const gfloat *contrasts, const Histogram *all)
{
  FillGrid  grid = background->grid;
  gboolean  is_ink = background->options.purpose == FILL_FOR_INK;
  gfloat    parting = find_parting (all);
  Histogram clutter = { 0 };

  for (gint y = 0; y < grid.height; y++)
    for (gint x = 0; x < grid.width; x++)
      if (contrasts[y * grid.width + x] >= 0.0f && contrasts[y * grid.width + x] < parting &&
          ! is_near_mark (grid, contrasts, x, y, parting))
        add (&clutter, contrasts[y * grid.width + x]);

  /* A page that is one flat color, or pure white, has no stains. So even the faintest paint or
   * pencil on it counts as ink. */
  if (is_ink && ((background->is_flat && background->grain == 0.0f) ||
                 fill_vector_sum (background->color) > 3 * PURE_WHITE * background->copy->gain))
    background->strong = background->level;
  else if (is_ink)
    background->strong =
      MAX (MIN (parting, INK_TIMES * quantile (&clutter, INK_CLUTTER, 0.0f)), background->level);
  else
    background->strong =
      CLAMP (MIN (parting, SOLID_TIMES * quantile (&clutter, SOLID_CLUTTER, 0.0f)),
             MAX (LEAST_LEVEL, background->level / 2), MOST_LEVELS * background->level);
  background->parting = parting;
}

/* Whether neighboring pixels differ widely, as in noise and not in a scene. */
static gboolean
is_rough (const FillBackground *background)
{
  gdouble sum = 0.0;

  for (gsize square = 0; square < fill_grid_count (background->grid); square++)
    sum += (gdouble) fill_vector_reach (background->copy->samples[square] -
                                        background->copy->means[square]);

  return sum > (gdouble) (NOISY / 4) * (gdouble) fill_grid_count (background->grid);
}

static gfloat
get_doubt (const Histogram *histogram, gfloat level)
{
  guint near = 0, above = 0;

  for (guint i = 0; i < 256; i++)
    {
      gfloat value = (gfloat) i * FILL_LEVEL;

      near += value * NEAR_LEVEL > level && value < level * NEAR_LEVEL ? histogram->counts[i] : 0;
      above += value >= level ? histogram->counts[i] : 0;
    }

  return (gfloat) near / (gfloat) MAX (above, 1);
}

void
fill_background_find_levels (FillTask *task, FillBackground *background)
{
  g_autofree Histogram *patches =
    fill_alloc0 (task, (gsize) 2 * N_PATCHES * N_PATCHES, sizeof *patches);
  g_autofree gfloat *contrasts =
    fill_alloc0 (task, fill_grid_count (background->grid), sizeof *contrasts);
  Histogram all;

  if (! patches || ! contrasts)
    return;

  all = list_contrasts (background, contrasts);
  find_texture (background, contrasts, &all, patches);
  if (! background->is_flat)
    background->sign = find_sign (background, contrasts);

  if (background->options.purpose != FILL_FOR_CUTTING)
    {
      all = list_contrasts (background, contrasts);
      find_clutter (background, contrasts, &all);
    }

  background->doubt = get_doubt (&all, background->options.purpose == FILL_FOR_INK
                                         ? background->strong
                                         : MAX (background->strong, background->parting));
  if (background->grain > NOISY)
    background->state = is_rough (background) ? FILL_BACKGROUND_NOISY : FILL_BACKGROUND_NONE;
}
