/* Estimates the colors of the background and of the object along a cut-out's edge, and from those
 * each pixel's share of the background. */

#include "bitmap/disc.h"
#include "core/workers.h"
#include "pixels/pixels.h"
#include "refine/matte.h"

#define SIDE    FILL_MATTE_SIDE
#define SQUARES FILL_MATTE_SQUARES
/* The object's color is estimated at grid points, called knots, that are this many pixels apart. */
#define KNOT  4
#define KNOTS (SIDE / KNOT + 1)
/* Grain seldom goes past this many times its mean. */
#define GRAIN_TIMES 2.5f
/* How far rounding can move a pixel from the flat color that it should have. */
#define ROUNDING (0.4f * FILL_LEVEL)
/* An object that is nearer than this to its background cannot be told from it, and keeps a hard
 * edge. */
#define LEAST_CONTRAST (16 * FILL_LEVEL)
/* Ink is fully opaque from the median strength of its strokes on. A pixel counts as part of a
 * stroke if it has at least this share of that median. The value was chosen on half of the set
 * "ink". */
#define STROKE_SHARE 0.45f
/* Where a foot's alpha is below FAINT_FOOT, it must be less than STEEP_FOOT times that of the pixel
 * before it. A shadow fades more slowly, and so is left out. */
#define FAINT_FOOT 0.15f
#define STEEP_FOOT 0.6f
#define N_PROBES   4096

typedef struct
{
  FillVector sum;
  gfloat     weight;
} Mean;

/* What all blocks have in common. */
typedef struct
{
  FillBitmap             *region, *shore;
  const FillMatteOptions *options;
  FillVector              usual;  /* a color of the region */
  gfloat                  opaque; /* how far opaque ink is from the background */
  FillRimFunc             func;
  gpointer                data;
} Search;

/* The job of one block. */
typedef struct
{
  const Search *search;
  FillPoint     corner; /* top left of the block's margin, on the picture */
  FillRect      area;   /* the part of block and margin that is on the picture */
  gint          n_shores;

  FillMatte    matte;
  guint16      shores[FILL_MATTE_PIXELS];
  guint8       raw[FILL_MATTE_PIXELS * FILL_MAX_BPP];
  Mean         means[KNOTS * KNOTS], wide[KNOTS * KNOTS], spare[KNOTS * KNOTS];
  gfloat       alphas[FILL_MATTE_PIXELS];
  FillRimPixel rim[FILL_BLOCK_PIXELS];
  gsize        n_rim;
} Work;

static inline void
add (Mean *mean, FillVector color, gfloat weight)
{
  mean->sum += color * weight;
  mean->weight += weight;
}

/* Blurs a square grid once across and once down, with the weights 1, 2, 1. */
static void
blur (Mean *means, Mean *spare, gint side)
{
  for (gint step = 1; step <= side; step += side - 1)
    {
      memcpy (spare, means, (gsize) side * (gsize) side * sizeof *means);
      for (gint i = step; i < side * side - step; i++)
        means[i] = (Mean) { spare[i - step].sum + 2 * spare[i].sum + spare[i + step].sum,
                            spare[i - step].weight + 2 * spare[i].weight + spare[i + step].weight };
    }
}

/* The background where no pixel of the region is near. */
static FillVector
guess_background (const Search *search, gint x, gint y)
{
  return search->options->background ? fill_background_get_color (search->options->background, x, y)
                                     : search->usual;
}

static void
load (Work *work, FillRect area)
{
  FillPixels *pixels = work->search->options->pixels;
  FillMatte  *matte = &work->matte;
  gsize       stride = (gsize) area.width * pixels->bpp;
  gint        n_shore = 0;

  fill_pixels_read (pixels, area, work->raw, stride);
  memset (matte->steps, FILL_STEPS_NONE, sizeof matte->steps);

  for (gint y = area.y; y < area.y + area.height; y++)
    {
      gint first = (y - work->corner.y) * SIDE + area.x - work->corner.x;

      memset (matte->steps + first, -FILL_STEPS_FAR, (gsize) area.width);

      for (gint x = 0; x < area.width; x += 64)
        {
          guint64 rest =
            ~fill_word_at (work->search->region, area.x + x, y) & fill_low_bits (area.width - x);
          guint64 taken = work->search->options->others
                            ? fill_word_at (work->search->options->others, area.x + x, y)
                            : 0;

          FILL_FOREACH_BIT (rest, bit)
            matte->steps[first + x + bit] = taken >> bit & 1 ? FILL_STEPS_NONE : FILL_STEPS_FAR;
          FILL_FOREACH_BIT (fill_word_at (work->search->shore, area.x + x, y) & rest, bit)
            work->shores[n_shore++] = (guint16) (first + x + bit);
        }
    }

  work->area = area;
  work->n_shores = n_shore;
}

static void
convert_pixels (Work *work)
{
  const FillPixels *pixels = work->search->options->pixels;
  FillMatte        *matte = &work->matte;
  FillRect          area = work->area;

  for (gint y = 0; y < area.height; y++)
    {
      gint first = (area.y + y - work->corner.y) * SIDE + area.x - work->corner.x;

      fill_vectors_load (pixels->format, work->raw + (gsize) (y * area.width) * pixels->bpp,
                         (gsize) area.width, matte->colors + first);

      for (gint x = 0; x < area.width && pixels->format.sample >= FILL_FLOAT; x++)
        if (! isfinite (fill_vector_length (matte->colors[first + x])))
          matte->steps[first + x] = FILL_STEPS_NONE;
    }
}

/* Estimates each square's background color, and the grain. Pixels further from the edge weigh more,
 * since they hold less of the object. */
static void
find_background (Work *work)
{
  static const gfloat weights[] = { 0.0f, 1e-5f, 1e-3f, 0.03f, 0.1f, 0.3f, 1.0f };
  FillMatte          *matte = &work->matte;
  gfloat              strayed = 0.0f;
  gint                n_pure = 0;

  memset (work->means, 0, (gsize) SQUARES * SQUARES * sizeof *work->means);
  for (gint i = 0; i < matte->n_outer; i++)
    add (&work->means[fill_matte_square_of (matte->outer[i])], matte->colors[matte->outer[i]],
         weights[MIN (-matte->steps[matte->outer[i]], (gint) G_N_ELEMENTS (weights) - 1)]);
  blur (work->means, work->spare, SQUARES);

  for (gint i = 0; i < SQUARES * SQUARES; i++)
    {
      if (work->search->options->is_ink || work->means[i].weight == 0.0f)
        add (&work->means[i],
             guess_background (work->search, work->corner.x + i % SQUARES * FILL_MATTE_SQUARE,
                               work->corner.y + i / SQUARES * FILL_MATTE_SQUARE),
             1.0f);
      matte->backgrounds[i] = work->means[i].sum / work->means[i].weight;
    }

  for (gint i = matte->n_outer - 1; i >= matte->n_outer * 3 / 4; i -= 2, n_pure++)
    strayed += fill_vector_length (fill_matte_way (matte, matte->outer[i]));
  matte->grain = MAX (GRAIN_TIMES * strayed / (gfloat) MAX (n_pure, 1), ROUNDING);
}

/* Estimates the object's color at each knot, from the tops of the flanks and the ridges of lines
 * that are too thin to have a top. The strongest pixels weigh most, since they hold the least
 * background. */
static void
find_object (Work *work)
{
  const FillMatte *matte = &work->matte;

  memset (work->means, 0, sizeof work->means);
  for (gint i = 0; i < matte->n_inner; i++)
    {
      gint     at = matte->inner[i];
      gfloat   squared = matte->depths[at] * matte->depths[at];
      gboolean is_top =
        matte->behind[at] >= 0.0f && matte->ahead[at] <= matte->depths[at] + matte->grain;

      for (gint side = 0; side < 4 && matte->behind[at] < 0.0f && matte->steps[at] > 1; side++)
        is_top |= matte->steps[at + fill_matte_sides[side]] == matte->steps[at] - 1 &&
                  matte->behind[at + fill_matte_sides[side]] >= 0.0f;
      if (is_top)
        add (&work->means[(at / SIDE + KNOT / 2) / KNOT * KNOTS + (at % SIDE + KNOT / 2) / KNOT],
             matte->colors[at], squared * squared * squared * squared + 1e-20f);
    }

  blur (work->means, work->spare, KNOTS);

  /* One blur does not reach from the top of a soft edge to its foot, so knots that are still empty
   * take their color from a wider blur. */
  memcpy (work->wide, work->means, sizeof work->wide);
  blur (work->wide, work->spare, KNOTS);
  blur (work->wide, work->spare, KNOTS);
  for (gint i = 0; i < KNOTS * KNOTS; i++)
    if (work->means[i].weight == 0.0f)
      work->means[i] = (Mean) { work->wide[i].sum * 1e-6f, work->wide[i].weight * 1e-6f };
}

/* The object's estimated color minus the background's, or zero where there is no estimate. */
static FillVector
get_object_way (const Work *work, gint at)
{
  gint        x = at % SIDE, y = at / SIDE;
  const Mean *knot = &work->means[y / KNOT * KNOTS + x / KNOT];
  Mean        mean = { { 0 }, 0.0f };

  for (gint i = 0; i < 4; i++)
    {
      gfloat share =
        (gfloat) ((i % 2 ? x % KNOT : KNOT - x % KNOT) * (i / 2 ? y % KNOT : KNOT - y % KNOT));

      mean.sum += knot[i % 2 + i / 2 * KNOTS].sum * share;
      mean.weight += knot[i % 2 + i / 2 * KNOTS].weight * share;
    }

  return mean.weight > 0.0f
           ? mean.sum / mean.weight - work->matte.backgrounds[fill_matte_square_of (at)]
           : mean.sum;
}

/* The least alpha at which the object's own color would have no negative channel. */
static gfloat
get_least_alpha (const FillMatte *matte, gint at)
{
  FillVector background = matte->backgrounds[fill_matte_square_of (at)];
  FillVector shares = (background - matte->colors[at]) / (background + matte->grain);

  return MAX (shares[0], MAX (shares[1], shares[2]));
}

static void
put (Work *work, gint at, gfloat alpha)
{
  gint  x = at % SIDE - FILL_MATTE_MARGIN, y = at / SIDE - FILL_MATTE_MARGIN;
  guint share = (guint) ((1.0f - CLAMP (alpha, 0.0f, 1.0f)) * FILL_RIM_FULL + 0.5f);

  work->alphas[at] = alpha;
  if ((guint) x < FILL_BLOCK && (guint) y < FILL_BLOCK &&
      (work->matte.steps[at] > 0 ? share > 1 : share < FILL_RIM_FULL))
    work->rim[work->n_rim++] = (FillRimPixel) {
      (guint) (y * FILL_BLOCK + x) & 0x3fff, share & 0x3ff,
      (guint) (y / FILL_MATTE_SQUARE * (FILL_BLOCK / FILL_MATTE_SQUARE) + x / FILL_MATTE_SQUARE) &
        0xff
    };
}

static gfloat
get_alpha (const Work *work, gint at)
{
  const FillMatte *matte = &work->matte;
  FillVector       object;
  gfloat           size;

  if (work->search->options->is_ink)
    return MAX (fill_vector_length (fill_matte_way (matte, at)) / work->search->opaque,
                get_least_alpha (matte, at));

  object = get_object_way (work, at);
  size = fill_vector_dot (object, object);

  return size < LEAST_CONTRAST * LEAST_CONTRAST
           ? (gfloat) (matte->steps[at] > 0)
           : fill_vector_dot (fill_matte_way (matte, at), object) / size;
}

/* Sets the alpha of each pixel on a flank. Next to a strong object, the estimated color may be too
 * strong for a pale one. So a pixel is also compared with the depth further in, which keeps the
 * pale object opaque. */
static void
unmix_flanks (Work *work)
{
  const FillMatte *matte = &work->matte;

  for (gint i = 0; i < matte->n_inner; i++)
    {
      gint     at = matte->inner[i];
      gboolean is_thick = FALSE;

      work->alphas[at] = 0.0f;
      if (matte->behind[at] < 0.0f)
        continue;

      for (gint side = 0; side < 4; side++)
        is_thick |= matte->steps[at + fill_matte_sides[side]] > matte->steps[at];
      put (work, at,
           MAX (MAX (get_alpha (work, at), get_least_alpha (matte, at)),
                is_thick
                  ? matte->depths[at] / MAX (MAX (matte->ahead[at], matte->depths[at]), ROUNDING)
                  : 0.0f));
    }
}

/* Follows each flank on into the region, for as long as its alpha keeps falling and its color
 * differs from the background by more than the grain. */
static void
unmix_feet (Work *work)
{
  FillMatte *matte = &work->matte;

  for (gint i = 0; i < matte->n_outer; i++)
    {
      gint   at = matte->outer[i];
      gfloat above = 0.0f, alpha;

      work->alphas[at] = 0.0f;
      for (gint side = 0; side < 4; side++)
        if (matte->steps[at + fill_matte_sides[side]] ==
            (matte->steps[at] == -1 ? 1 : matte->steps[at] + 1))
          above = MAX (above, work->alphas[at + fill_matte_sides[side]]);
      if (above <= 0.0f || fill_vector_length (fill_matte_way (matte, at)) <= matte->grain)
        continue;

      alpha = get_alpha (work, at);
      if (alpha > 0.0f &&
          alpha < (alpha < FAINT_FOOT && matte->steps[at] < -1 ? STEEP_FOOT * above : above))
        put (work, at, alpha);
    }
}

/* Whether the block looks like pixel art: the background is flat right up to the edge, and less
 * than a third of the shore is a blend toward the next pixel in. */
static gboolean
is_aliased (const FillMatte *matte)
{
  gint n_shore = 0, n_ramps = 0;

  for (gint i = 0; i < matte->n_outer && matte->steps[matte->outer[i]] == -1; i++)
    if (fill_vector_length (fill_matte_way (matte, matte->outer[i])) > ROUNDING)
      return FALSE;

  for (; n_shore < matte->n_inner && matte->steps[matte->inner[n_shore]] == 1; n_shore++)
    {
      gint       at = matte->inner[n_shore];
      FillVector way = fill_matte_way (matte, at);
      gboolean   is_ramp = FALSE;

      for (gint side = 0; side < 4; side++)
        if (matte->steps[at + fill_matte_sides[side]] == 2)
          {
            FillVector next = fill_matte_way (matte, at + fill_matte_sides[side]);
            gfloat     depth = fill_vector_length (next), own = fill_vector_length (way);

            is_ramp |= depth > own + FILL_LEVEL &&
                       fill_vector_length (way - next * (own / depth)) < 2 * FILL_LEVEL;
          }
      n_ramps += is_ramp;
    }

  return 3 * n_ramps < n_shore;
}

static void
find_rim (gpointer job, gpointer search)
{
  Work      *work = job;
  FillMatte *matte = &work->matte;

  work->n_rim = 0;
  convert_pixels (work);
  fill_matte_count_steps (matte, work->shores, work->n_shores);
  find_background (work);

  if (work->search->options->is_ink)
    {
      for (gint at = 0; at < FILL_MATTE_PIXELS; at++)
        if (matte->steps[at] > 0)
          put (work, at, get_alpha (work, at));
    }
  else if (! is_aliased (matte))
    {
      fill_matte_find_flanks (matte);
      find_object (work);
      unmix_flanks (work);
    }
  else
    {
      return;
    }
  unmix_feet (work);
}

static void
hand_over (gpointer job, gpointer data)
{
  const Work      *work = job;
  const Search    *search = data;
  const FillMatte *matte = &work->matte;
  FillPoint        block = { (work->corner.x + FILL_MATTE_MARGIN) / FILL_BLOCK,
                             (work->corner.y + FILL_MATTE_MARGIN) / FILL_BLOCK };
  FillRim         *rim = work->n_rim ? fill_realloc (work->search->region->task, NULL, 1,
                                                     sizeof *rim + FILL_RIM_SURFACES * sizeof (FillVector) +
                                                       work->n_rim * sizeof *work->rim)
                                     : NULL;

  if (! rim)
    return;

  for (gint i = 0, across = FILL_BLOCK / FILL_MATTE_SQUARE,
            first = FILL_MATTE_MARGIN / FILL_MATTE_SQUARE;
       i < FILL_RIM_SURFACES; i++)
    rim->surfaces[i] = matte->backgrounds[(first + i / across) * SQUARES + first + i % across];
  rim->n_pixels = work->n_rim;
  rim->pixels =
    memcpy (rim->surfaces + FILL_RIM_SURFACES, work->rim, work->n_rim * sizeof *work->rim);
  fill_show_step (search->region->task, "matte", FILL_STEP_RIM, &(FillBlockRim) { block, rim });
  search->func (block.x, block.y, rim, search->data);
}

static FillVector
read_color (FillPixels *pixels, FillPoint point)
{
  FillColor color = fill_premultiply (fill_pixels_get_color (pixels, point.x, point.y));

  return (FillVector) { (gfloat) color.r, (gfloat) color.g, (gfloat) color.b, (gfloat) color.a };
}

static gfloat
find_opaque_depth (const Search *search, FillBitmap *ink)
{
  guint   counts[256] = { 0 }, total = 0, level = 0;
  guint64 every = 1 + fill_bitmap_count (ink) / N_PROBES, n_seen = 0;

  FILL_FOREACH_PIXEL (ink, point)
    if (n_seen++ % every == 0)
      {
        gfloat depth = fill_vector_length (read_color (search->options->pixels, point) -
                                           guess_background (search, point.x, point.y));

        counts[depth < 1.0f ? (gint) (depth * 255.0f) : 255]++;
        total++;
      }

  for (gint round = 0; round < 4 && total > 0; round++)
    {
      guint n_strong = 0;

      /* The first round finds the 99th percentile, and each later one the median of the strokes. */
      level = (guint) (STROKE_SHARE * (gfloat) level);
      for (guint i = level; i < 256; i++)
        n_strong += counts[i];
      for (guint seen = counts[level]; 100 * seen < (round ? 50 : 99) * n_strong;
           seen += counts[level])
        level++;
    }

  return MAX ((gfloat) level * FILL_LEVEL, LEAST_CONTRAST);
}

void
fill_find_mattes (FillBitmap *region, const FillMatteOptions *options, FillRimFunc func,
                  gpointer data)
{
  g_autoptr (FillBitmap) rest = fill_bitmap_settle (fill_bitmap_invert (region));
  g_autoptr (FillBitmap) near = fill_bitmap_spread (region, FALSE);
  g_autoptr (FillBitmap) shore = fill_bitmap_settle (fill_bitmap_combine (near, FILL_AND, rest));
  Search   search = { region, shore, options, .opaque = 1.0f, .func = func, .data = data };
  FillRect whole = { 0, 0, region->width, region->height };
  FillRect blocks = fill_blocks_of_tiles (fill_bitmap_all_tiles (region));
  g_autoptr (FillWorkers) workers = fill_workers_new (
    region->task, sizeof (Work), blocks.width * blocks.height, find_rim, hand_over, &search);
  FillPoint inner;

  if (! fill_bitmap_find_inner (region, &inner))
    return;

  search.usual = read_color (options->pixels, inner);
  if (options->is_ink)
    search.opaque = find_opaque_depth (&search, rest);

  FILL_FOREACH_TILE (region->task, blocks, x, y)
    {
      FillRect block = { x * FILL_BLOCK, y * FILL_BLOCK, FILL_BLOCK, FILL_BLOCK };
      FillRect area = fill_rect_intersect (fill_rect_widen (block, FILL_MATTE_MARGIN - 1), whole);
      gboolean has_mixes =
        ! (options->done && fill_get (options->done, x, y)) &&
        fill_bitmap_get_uniform (options->is_ink ? rest : shore, area) != fill_tile_empty &&
        (options->is_ink || ! fill_pixels_are_two_tone (options->pixels, area));
      Work *work = has_mixes ? fill_workers_get_job (workers) : NULL;

      if (work)
        {
          work->search = &search;
          work->corner = (FillPoint) { block.x - FILL_MATTE_MARGIN, block.y - FILL_MATTE_MARGIN };
          load (work, area);
          fill_workers_start (workers, work);
        }
      fill_task_poll (region->task);
    }
}
