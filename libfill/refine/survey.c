/* Surveys a region's edge. Each probe is a short row or column of pixels that crosses it:
 *
 *     -INSIDE . . . . . . . . -1 | 0 . . . . . . . . OUTSIDE - 1
 *     deep in the region    edge | shore, and the line beyond it
 *
 * A long edge is probed only in a few bands of rows, which are counted from its own top. Nothing
 * depends on the order of the probes, so a picture that is moved gives the same survey.
 */

#include "refine/survey.h"

#define INSIDE   (NEARBY + AREA_WIDTH)
#define OUTSIDE  (REACH - INSIDE)
#define N_PROBED 20000 /* pixels of the edge */
#define N_BANDS  12
#define N_BINS   4096 /* for numbers from 0 to 2 */
#define N_HUES   (11 * 11 * 11)

typedef struct
{
  FillVector surface, crest;      /* the crest is a tint */
  gfloat     height;              /* of the crest; 0 if it is no ink, or has been given to one */
  gint16     depth, reach;        /* how many of the pixels lie in the region, and beyond it */
  gint16     shore, outward, top; /* the shore's index in the pixels; 1 or -1; the crest's place */
  guint8     is_chosen, is_on_stair; /* the shore has the region on two adjacent sides */
  guint8     pixels[];
} Probe;

typedef struct
{
  FillSurvey survey;
  FillList   probes;
  gsize      n_shapes;              /* crests that are neither thin nor of their ink's color */
  guint      total, counts[N_BINS]; /* of the numbers that have been noted */
  gfloat     greatest[N_BINS];
} Surveyor;

#define FOREACH_PROBE(all, probe)                                                                  \
  for (gsize n = 0; n < (all)->probes.length; n++)                                                 \
    for (Probe *probe = (gpointer) ((all)->probes.items + n * (all)->probes.item_size); probe;     \
         (probe) = NULL)

/* Beyond the probe's ends, its last pixels repeat. */
static inline FillVector
color_at (const Surveyor *all, const Probe *probe, gint place)
{
  gint       i = probe->shore + probe->outward * CLAMP (place, -probe->depth, probe->reach - 1);
  FillVector color =
    fill_vector_load (all->survey.format, probe->pixels + (gsize) i * all->survey.bpp);

  return is_within (color, G_MAXINT16) ? color : (FillVector) { 0 };
}

static inline FillVector
tint_at (const Surveyor *all, const Probe *probe, gint place)
{
  return tint_of (color_at (all, probe, place), probe->surface);
}

static void
add_probe (Surveyor *all, FillBitmap *region, FillPoint shore, FillPoint out)
{
  FillVector room[(sizeof (Probe) + (gsize) REACH * FILL_MAX_BPP) / sizeof (FillVector) + 1];
  Probe     *probe = memset (room, 0, all->probes.item_size);
  gint       back = out.x + out.y > 0 ? INSIDE : OUTSIDE - 1;
  FillRect   line = out.x ? (FillRect) { shore.x - back, shore.y, REACH, 1 }
                          : (FillRect) { shore.x, shore.y - back, 1, REACH };

  line = fill_rect_intersect (line, (FillRect) { 0, 0, region->width, region->height });
  fill_pixels_read (all->survey.options.pixels, line, probe->pixels, all->survey.bpp);
  probe->outward = (gint16) (out.x + out.y);
  probe->shore = (gint16) (shore.x - line.x + shore.y - line.y);
  probe->reach =
    (gint16) (back == INSIDE ? line.width * line.height - probe->shore : probe->shore + 1);
  for (gint i = 1; i <= INSIDE && fill_get (region, shore.x - i * out.x, shore.y - i * out.y); i++)
    probe->depth++;
  probe->is_on_stair = fill_get (region, shore.x + out.y, shore.y + out.x) ||
                       fill_get (region, shore.x - out.y, shore.y - out.x);
  probe->surface = color_at (all, probe, probe->depth < INSIDE ? -(probe->depth + 1) / 2 : -INSIDE);
  fill_list_push_bytes (&all->probes, probe, all->probes.item_size);
}

static void
gather (Surveyor *all, FillBitmap *region, FillBitmap *edge, FillBitmap *others)
{
  FillRect bounds = fill_bitmap_get_bounds (edge);
  gint     period = bounds.height / N_BANDS + 1;
  guint64  band = 1 + (guint64) period * N_PROBED / (fill_bitmap_count (edge) + 1);

  FILL_FOREACH_TILE (edge->task, edge->extent, tx, ty)
    for (gint y = ty * FILL_TILE;
         y < (ty + 1) * FILL_TILE && fill_tile (edge, tx, ty) != fill_tile_empty; y++)
      FILL_FOREACH_BIT (
        (guint64) ((y - bounds.y + period / 2) % period) < band ? fill_word (edge, tx, y) : 0, x)
        for (gint side = 0; side < 8; side += 2)
          {
            FillPoint shore = fill_step ((FillPoint) { tx * FILL_TILE + x, y }, side);

            if (fill_bitmap_contains (region, shore.x, shore.y) && ! fill_get_at (region, shore) &&
                ! (others && fill_get_at (others, shore)))
              add_probe (all, region, shore, fill_steps[side]);
          }
}

static inline void
note (Surveyor *all, gfloat value)
{
  gint bin = (gint) CLAMP (value * (N_BINS / 2.0f), 0.0f, N_BINS - 1.0f);

  all->greatest[bin] = all->counts[bin]++ ? MAX (all->greatest[bin], value) : value;
  all->total++;
}

/* One of the numbers that were noted since the last call; 0 if that is tiny, or there are none. */
static gfloat
take_quantile (Surveyor *all, gfloat share)
{
  guint  rank = (guint) (share * (gfloat) all->total), bin = 0;
  gfloat value = 0.0f;

  for (guint seen = 0; seen <= rank && seen < all->total; seen += all->counts[bin++])
    value = bin > 0 ? all->greatest[bin] : 0.0f;
  memset (all->counts, 0, sizeof all->counts);
  all->total = 0;

  return value;
}

static void
find_surface (Surveyor *all, FillSurvey *survey)
{
  for (gint c = 0; c < 4; c++)
    {
      FOREACH_PROBE (all, probe)
        note (all, probe->surface[c]);
      survey->surface[c] = take_quantile (all, 0.5f);
    }

  /* The foot of a soft line falls all the way, and grain goes up and down. */
  FOREACH_PROBE (all, probe)
    if (probe->depth >= NEARBY)
      {
        FillVector near = tint_at (all, probe, -3), middle = tint_at (all, probe, -4);
        FillVector far = tint_at (all, probe, -5);
        gboolean   is_foot = square (tint_at (all, probe, -2)) > square (near) &&
                           square (near) > square (middle) && square (middle) >= square (far);

        note (all, is_foot ? 0.0f : fill_vector_length (near + far - 2 * middle) - ROUNDING);
      }
  survey->noise = take_quantile (all, 0.75f);
  survey->noise = survey->noise > ROUNDING / 4 ? survey->noise : 0.0f;

  FOREACH_PROBE (all, probe)
    if (2 * probe->depth > AREA_WIDTH)
      note (all, fill_vector_length (tint_of (probe->surface, survey->surface)));
  survey->bare = OTHER_COLOR + take_quantile (all, 0.75f);
  survey->is_even = survey->bare <= 1.5f * OTHER_COLOR + survey->noise;
  survey->bare = MIN (survey->bare, NEAR_SURFACE + survey->noise);
}

/* A region may hold its own outline, far off the way from the shore inward. Returns the share of
 * the probes that find one. With @takes, it becomes their surface. */
static gfloat
find_outlines (Surveyor *all, gboolean takes)
{
  gsize n_found = 0;

  FOREACH_PROBE (all, probe)
    {
      FillVector way = tint_at (all, probe, 0);
      gfloat     most = fill_vector_length (way) + 2 * LEAST_CONTRAST;
      gint       depth = 0;

      for (gint i = 1; i <= MIN (probe->depth, AREA_WIDTH); i++)
        {
          FillVector near = tint_at (all, probe, -i);
          gfloat     length = fill_vector_length (near) + fill_vector_length (way - near);

          depth = length >= most ? i : depth;
          most = MAX (most, length);
        }
      n_found += depth > 0;
      if (takes && depth > 0)
        probe->surface = color_at (all, probe, -(probe->depth = (gint16) depth));
    }

  return (gfloat) n_found / (gfloat) MAX (all->probes.length, 1);
}

/* Climbs to the crest. The way may level out and turn before something twice as high, as a wash
 * does before its outline. Beside a fill, that must not be flat paint on the far side of a line. */
static void
climb (const Surveyor *all, Probe *probe)
{
  probe->height = fill_vector_length (probe->crest = tint_at (all, probe, probe->top = 0));
  for (gint16 i = 1; i <= probe->top + NEARBY; i++)
    {
      FillVector next = tint_at (all, probe, i);
      gfloat     own = probe->height, height = fill_vector_length (next) - LEAST_SLOPE;
      gboolean   leaps =
        height > 2 * own &&
        (all->survey.options.cut_out ||
         ! is_within (tint_at (all, probe, i + 1) - tint_at (all, probe, i + 2), 0.0f));
      gfloat slack = MAX (get_slack (&all->survey, own), leaps ? MOST_STRAY * own : 0.0f);

      if (2 * height < own)
        break;
      if ((leaps || (i == probe->top + 1 && height > own)) && has_hue (probe->crest, next, slack))
        probe->height = fill_vector_length (probe->crest = tint_at (all, probe, probe->top = i));
    }
}

/* Flat ink keeps to one hue from the shore to the crest, and paint or JPEG does not. */
static void
find_crests (Surveyor *all, FillSurvey *survey)
{
  FOREACH_PROBE (all, probe)
    {
      FillVector shore, rest;

      probe->surface = is_usual (survey, probe->surface) ? survey->surface : probe->surface;
      shore = tint_at (all, probe, 0);
      climb (all, probe);
      if (probe->top == 0 || is_within (shore, OTHER_COLOR))
        continue;

      rest = shore - probe->crest * (fill_vector_dot (shore, probe->crest) / square (probe->crest));
      note (all, (fill_vector_length (rest) - (ROUNDING + survey->noise) / 2) /
                   fill_vector_length (shore));
    }
  survey->stray = MOST_STRAY * ramp (STRAY_TIMES * take_quantile (all, 0.5f), 0.0f, MOST_STRAY);

  FOREACH_PROBE (all, probe)
    {
      if (survey->stray > 0.0f)
        climb (all, probe);
      probe->height = probe->height >= LEAST_CONTRAST ? probe->height : 0.0f;
      if (probe->height > 0.0f)
        note (all, probe->height);
    }
  all->n_shapes = all->total;
  survey->strong = take_quantile (all, 0.95f);
}

/* Anti-aliasing leaves ramps of many levels, faint ones among them. Pixel art may shade a shape
 * with a few, but then the same level runs along straight edges and stairs alike. */
static gboolean
is_aliased (const Surveyor *all)
{
  guint8 seen[256] = { 0 };
  gsize  n_ramps = 0, n_faint = 0, n_feet = 0, n_levels = 0;

  FOREACH_PROBE (all, probe)
    for (gint i = -(probe->depth + 1) / 2; i < probe->top; i++)
      {
        FillVector step = tint_at (all, probe, i), next = tint_at (all, probe, i + 1);
        gfloat     height = fill_vector_length (step);

        if (height > 0.0f && square (next) > square (step) && has_hue (step, next, ROUNDING))
          {
            seen[(gint) MIN (height / LEVEL, 255.0f)] |= probe->is_on_stair ? 1 : 2;
            n_faint += height < LEAST_CONTRAST;
            n_feet += i < 0;
            n_ramps++;
          }
      }

  for (gint i = 0; i < 256; i++)
    n_levels += seen[i] != 0;

  return ((n_levels <= FEW_LEVELS && n_feet == 0) || n_faint == 0) &&
         (4 * n_ramps < all->probes.length || memchr (seen, 3, sizeof seen));
}

static gboolean
is_gray (const FillSurvey *survey, FillVector tint)
{
  return ! is_within (black_on (survey->surface), LEAST_CONTRAST) &&
         has_hue (tint, black_on (survey->surface),
                  ROUNDING + survey->noise + ALIKE * fill_vector_length (tint));
}

/* Pencil is gray of no one tone: many of its crests are paler than the strong ones, and not just
 * because they are thin. Beside a fill, a pale shape with a sharp edge is not pencil either. */
static gboolean
is_pencil (const Surveyor *all, const FillSurvey *survey)
{
  gsize n_pale = 0;

  FOREACH_PROBE (all, probe)
    if (probe->height > 0.0f && is_gray (survey, probe->crest))
      {
        FillVector next = tint_at (all, probe, probe->top + 1);
        FillVector further = tint_at (all, probe, probe->top + AREA_WIDTH);
        gfloat     beside = fill_vector_length (next + tint_at (all, probe, probe->top - 1));
        gboolean   is_shape =
          probe->top <= AREA_WIDTH && (is_within (next - probe->crest, 0.0f) ||
                                       is_within (further - probe->crest, ALIKE * probe->height));
        gfloat pale = survey->strong * (beside > probe->height ? 1.0f - ALIKE : 0.5f);

        n_pale += probe->height < pale - survey->noise && (survey->is_ink || ! is_shape) &&
                  (is_within (next, probe->height + OTHER_COLOR) ||
                   ! is_within (tint_at (all, probe, probe->top - 2), ROUNDING));
      }

  return 4 * n_pale > all->probes.length;
}

static gint
number_hue (const Probe *probe)
{
  FillVector cell = probe->crest * (2.8f / probe->height) + 5.5f;

  return ((gint) cell[0] * 11 + (gint) cell[1]) * 11 + (gint) cell[2];
}

/* The mean of the chosen crests whose height is from @low to @high, or of black on their surfaces.
 * The sums are of whole numbers, so that their order does not matter. */
static FillVector
average (const Surveyor *all, gfloat low, gfloat high, gboolean of_black)
{
  typedef gint64 Sums __attribute__ ((vector_size (32)));
  Sums           sums = { 0 };
  gint64         count = 0;

  FOREACH_PROBE (all, probe)
    if (probe->is_chosen && probe->height >= low && probe->height <= high)
      {
        FillVector tint = of_black ? black_on (probe->surface) : probe->crest;

        sums += __builtin_convertvector (tint * 0x1p24f, Sums);
        count++;
      }

  return __builtin_convertvector (sums / MAX (count, 1), FillVector) * 0x1p-24f;
}

/* Adds an ink in the commonest hue that is left. Its strength is that of its strong crests, which
 * grain exaggerates. Gray that is too thin to show any strength is black. */
static gboolean
list_ink (Surveyor *all, FillSurvey *survey)
{
  guint      counts[N_HUES] = { 0 }, n_straight = 0, n_hairs = 0;
  gint       hue = 0;
  gfloat     height, top;
  gboolean   is_clean = survey->noise == 0.0f && ! survey->is_faded;
  FillVector ink, *black = &survey->blacks[survey->n_inks];

  FOREACH_PROBE (all, probe)
    if (probe->height > 0.0f)
      counts[number_hue (probe)]++;
  for (gint i = 0; i < N_HUES; i++)
    hue = counts[i] > counts[hue] ? i : hue;
  if (counts[hue] == 0)
    return FALSE;

  FOREACH_PROBE (all, probe)
    probe->is_chosen = probe->height > 0.0f && number_hue (probe) == hue;
  ink = average (all, 0.0f, INFINITY, FALSE);
  FOREACH_PROBE (all, probe)
    {
      probe->is_chosen |=
        probe->height > 0.0f && has_hue (probe->crest, ink, get_slack (survey, probe->height));
      if (probe->is_chosen)
        note (all, probe->height);
    }

  top = height = take_quantile (all, survey->is_faded ? FADED_INK : is_clean ? 0.95f : 0.75f);
  ink = average (all, height - survey->noise, height, FALSE);
  *black = average (all, height - survey->noise, height, TRUE);
  FOREACH_PROBE (all, probe)
    if (probe->is_chosen)
      {
        if (is_clean && survey->stray == 0.0f && has_hue (probe->crest, ink, ROUNDING / 2))
          top = MAX (top, probe->height);
        n_hairs += ! probe->is_on_stair &&
                   is_within (tint_at (all, probe, -1) + tint_at (all, probe, 1), 0.0f);
        all->n_shapes -=
          is_within (probe->crest - ink, OTHER_COLOR + 2 * survey->noise) ||
          is_within (tint_at (all, probe, probe->top + AREA_WIDTH / 2), probe->height / 2);
        n_straight += ! probe->is_on_stair;
        probe->height = 0.0f;
      }

  survey->inks[survey->n_inks++] =
    4 * n_hairs > n_straight && is_gray (survey, ink) ? *black : ink * (top / height);

  return TRUE;
}

FillSurvey
fill_survey_edge (FillBitmap *region, FillBitmap *edge, const FillSmoothOptions *options,
                  gboolean is_ink)
{
  g_autofree Surveyor *all = g_new0 (Surveyor, 1);
  FillSurvey          *survey = &all->survey;
  const FillPixels    *pixels = options->pixels;
  gboolean             cuts = options->cut_out, is_white;

  *survey = (FillSurvey) { *options,   is_ink, pixels->format, pixels->bpp, region->task->long_ways,
                           .n_inks = 0 };
  all->probes = (FillList) { region->task, .item_size = sizeof (Probe) + REACH * pixels->bpp };
  gather (all, region, edge, options->others);
  find_surface (all, survey);
  /* A pattern has outlines by chance, so on an uneven surface most probes must agree. */
  if ((survey->is_even || find_outlines (all, FALSE) > 0.75f) && find_outlines (all, TRUE) > 0.0f)
    find_surface (all, survey);
  find_crests (all, survey);

  is_white = fill_vector_sum (survey->surface) > 3 * WHITE_SHEET;
  survey->is_faded = is_ink && (survey->noise > 0.0f || ! (survey->is_even || is_white));
  survey->is_pencil = (is_ink ? survey->is_even && (is_white || survey->noise == 0.0f) : ! cuts) &&
                      is_pencil (all, survey);
  survey->is_aliased =
    all->probes.length == 0 || (survey->noise == 0.0f && ! is_ink && is_aliased (all));
  if (survey->is_pencil)
    survey->inks[survey->n_inks++] = survey->blacks[0] = black_on (survey->surface);

  /* A thing on an uneven backdrop has no inks or washes. What is pale or shaded there is solid. */
  survey->has_shadows = cuts && ! is_ink && ! survey->is_even;
  survey->is_photo = survey->has_shadows && ! is_white;
  while (! survey->is_photo && survey->n_inks < MAX_INKS && list_ink (all, survey))
    continue;
  survey->is_line_art = 4 * all->n_shapes < all->probes.length;
  survey->is_flat = survey->noise + survey->stray == 0.0f && ! survey->is_pencil;
  if (! survey->is_line_art && ! survey->is_pencil && ! survey->is_photo && ! is_ink)
    survey->painterly = ramp (survey->stray, 0.0f, MOST_STRAY / 2);
  fill_list_clear (&all->probes);

  return *survey;
}
