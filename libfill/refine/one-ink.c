/* Recognizes a window that holds nothing but mixes of one flat surface and one ink.
 *
 * The surface is the color of most of the region, and the ink is the color furthest from it. A mark
 * is a pixel that is not pure surface, and its level is its share of surface. Each level is worked
 * out once, and pure surface costs next to nothing, since a kernel skips it. The window is refused
 * if it shows any sign of a second ink.
 */

#include "refine/window.h"

#define N_LEVELS 256
/* Art with no more levels than this may well be aliased. */
#define FEW_LEVELS 16
/* An ink shows as one level along the ridges of its lines, so it needs at least LEAST_RIDGE ridge
 * pixels of that level. A weaker level is taken for a second ink if it also makes up at least one
 * in RIDGE_SHARE of all the weaker ridge pixels. */
#define LEAST_RIDGE 8
#define RIDGE_SHARE 3
/* If more pixels than this are between surface and ink and equal to their four neighbors, they are
 * a shape with a color of its own. */
#define MOST_FLAT 3

/* The marks' colors are stored one after another in the window's colors, from this index on. */
#define FIRST_COLOR (SURFACE_PIXEL + 1)

/* Which levels occur, and how many ridge pixels have each. Level 0 is the strongest ink. */
typedef struct
{
  guint8 is_seen[N_LEVELS];
  gint   on_ridges[N_LEVELS];
  gint   n_flat;
} Histogram;

static const guint8 *
bytes_at (const FillWindow *window, gint x, gint y)
{
  return window->raw +
         (gsize) (y * window->area.width + x) * (gsize) fill_format_get_bpp (window->format);
}

/* Boyer and Moore's majority vote over some pixels that lie well inside the region. */
static const guint8 *
guess_surface (const FillWindow *window)
{
  gsize         bpp = (gsize) fill_format_get_bpp (window->format);
  const guint8 *surface = NULL;
  gint          votes = 0;

  for (gint y = 0; y < window->area.height; y += 3)
    for (gint x = 0; x < window->area.width; x += 64)
      {
        guint64 inner = window->bits[y][x / 64].region & ~window->bits[y][x / 64].edge;

        if (inner)
          {
            const guint8 *bytes = bytes_at (window, x + fill_lowest (inner), y);

            surface = votes == 0 ? bytes : surface;
            votes += fill_pixel_equal (surface, bytes, bpp) ? 1 : -1;
          }
      }

  return surface;
}

static inline FillVector
load (FillFormat format, const guint8 *bytes)
{
  return format.sample == FILL_U8 && format.channels == 4
           ? fill_vector_load ((FillFormat) { FILL_U8, 4 }, bytes)
           : fill_vector_load (format, bytes);
}

/* Lists the marks and their colors. Returns the index of the color that is furthest from the
 * surface, or NO_PIXEL if the region is not of one color or nothing stands out from it. */
static gint
find_marks (FillWindow *window, const guint8 *plain)
{
  FillVector surface = window->colors[SURFACE_PIXEL] = fill_vector_load (window->format, plain);
  gsize      bpp = (gsize) fill_format_get_bpp (window->format);
  gint       n_marks = 0, deepest = NO_PIXEL;
  gint64     n_spare = 0; /* edge pixels minus marks in the region; below 0 it is not one color */
  gfloat     best = LEAST_CONTRAST * LEAST_CONTRAST;
  FillBox    box;

  fill_box_init (&box, FILL_KERNEL_U8, (gint) bpp, plain, plain);

  for (gint y = 0; y < window->area.height && n_spare > -SIDE; y++)
    {
      const guint8 *row = bytes_at (window, 0, y);
      guint64       is_plain[ROW_WORDS];

      window->kernels->match (&box, row, (gsize) (window->area.width + 63) / 64, is_plain);

      for (gint x = 0; x < window->area.width; x += 64)
        {
          const FillWindowBits *bits = &window->bits[y][x / 64];
          guint64               marked = ~is_plain[x / 64] & fill_low_bits (window->area.width - x);

          n_spare += (gint64) fill_count_bits (bits->edge) -
                     (gint64) fill_count_bits (marked & bits->region);

          FILL_FOREACH_BIT (marked, bit)
            {
              FillVector color = load (window->format, row + (gsize) (x + bit) * bpp);
              FillVector way = way_to (color, surface);

              if (G_UNLIKELY (fill_vector_dot (way, way) > best))
                {
                  best = fill_vector_dot (way, way);
                  deepest = FIRST_COLOR + n_marks;
                }
              window->colors[FIRST_COLOR + n_marks] = color;
              window->marks[n_marks++] = pixel_at (x + bit, y);
            }
        }
    }

  window->n_marks = n_marks;

  return n_spare >= 0 ? deepest : NO_PIXEL;
}

/* Sets each mark's level. Returns FALSE if some mark is not a mix of the surface and the color at
 * the index @ink. */
static gboolean
find_levels (FillWindow *window, gint ink)
{
  FillVector surface = window->colors[SURFACE_PIXEL];
  FillVector whole = way_to (window->colors[ink], surface);
  FillVector per_way = whole * (1.0f / fill_vector_dot (whole, whole));

  for (gint i = 0; i < window->n_marks; i++)
    {
      FillVector way = way_to (window->colors[FIRST_COLOR + i], surface);
      gfloat     amount = fill_vector_dot (way, per_way);
      FillVector off = way - whole * amount;

      if (! (fabsf (amount - 0.5f) < 0.5f + LEVEL &&
             fill_vector_dot (off, off) <= ROUNDING * ROUNDING))
        return FALSE;

      window->levels[window->marks[i]] = 1.0f - amount;
    }

  return TRUE;
}

static void
count_levels (const FillWindow *window, Histogram *histogram)
{
  for (gint i = 0; i < window->n_marks; i++)
    {
      const gfloat *at = &window->levels[window->marks[i]];
      gint          level = MIN ((gint) (*at * (N_LEVELS - 1) + 0.5f), N_LEVELS - 1);
      gint is_ridge = (at[-1] >= *at) & (at[1] >= *at) & (at[-SIDE] >= *at) & (at[SIDE] >= *at);

      histogram->is_seen[level] = TRUE;
      if (is_ridge)
        {
          histogram->on_ridges[level]++;
          histogram->n_flat += level > 0 && at[-1] + at[1] + at[-SIDE] + at[SIDE] <= 4 * *at;
        }
    }
}

/* Whether the levels between surface and ink are only those of anti-aliasing. */
static gboolean
is_anti_aliasing (const Histogram *histogram, gint *n_on_ridges)
{
  gint n_levels = 0, commonest = 0;

  for (gint level = 1; level < N_LEVELS; level++)
    {
      n_levels += histogram->is_seen[level];
      *n_on_ridges += histogram->on_ridges[level];
      commonest = MAX (commonest, histogram->on_ridges[level]);
    }

  return n_levels > FEW_LEVELS && histogram->n_flat <= MOST_FLAT &&
         (commonest < LEAST_RIDGE || commonest * RIDGE_SHARE < *n_on_ridges);
}

/* Sets the only ink and the levels, or returns FALSE. */
static gboolean
find_ink (FillWindow *window)
{
  const guint8 *plain = guess_surface (window);
  gint          deepest = plain ? find_marks (window, plain) : NO_PIXEL;
  FillVector    surface;
  Histogram     histogram = { 0 };
  gint          n_weaker = 0;

  if (deepest == NO_PIXEL || ! find_levels (window, deepest))
    return FALSE;

  count_levels (window, &histogram);
  if (! is_anti_aliasing (&histogram, &n_weaker))
    return FALSE;

  surface = window->colors[SURFACE_PIXEL];
  window->colors[BLACK_PIXEL] = (FillVector) { 0.0f, 0.0f, 0.0f, 1.0f };
  window->cores[deepest] = CORE_FLAT;
  window->only_ink = deepest;

  /* Nothing is stronger than black, so black is accepted as the ink. Any other color might be a
   * partial covering of a stronger ink, and is accepted only if at least half the ridge pixels have
   * it. */
  return histogram.on_ridges[0] >= LEAST_RIDGE &&
         (histogram.on_ridges[0] >= n_weaker ||
          are_alike (way_to (window->colors[deepest], surface),
                     way_to (window->colors[BLACK_PIXEL], surface), ROUNDING));
}

static void
find_shore (FillWindow *window)
{
  gint n_shore = 0;

  for (gint y = 0; y < window->area.height; y++)
    for (gint x = 0; x < window->area.width; x += 64)
      {
        const FillWindowBits *bits = &window->bits[y][x / 64];
        guint64               beside = bits->region << 1 | bits->region >> 1;

        beside |= x > 0 ? bits[-1].region >> 63 : 0;
        beside |= x + 64 < window->area.width ? bits[1].region << 63 : 0;
        beside |= y > 0 ? window->bits[y - 1][x / 64].region : 0;
        beside |= y + 1 < window->area.height ? window->bits[y + 1][x / 64].region : 0;
        beside &= ~(bits->region | bits->taken) & fill_low_bits (window->area.width - x);

        FILL_FOREACH_BIT (beside, bit)
          {
            guint16 pixel = pixel_at (x + bit, y);

            /* Pure surface lies beside the region where a gap was closed. */
            if (window->levels[pixel] > 1.0f - ROUNDING)
              continue;

            window->shore[n_shore++] = pixel;
            window->kinds[pixel] = PIXEL_QUEUED;
            window->steps[pixel] = 1;
          }
      }

  window->n_shore = n_shore;
}

static inline void
give_colors (FillWindow *window, gint pixel)
{
  window->surfaces[pixel] = SURFACE_PIXEL;
  window->inks[pixel] = (guint16) window->only_ink;
}

/* Whether the pixel can join the rim without the rules of unmix.c: every neighbor with more surface
 * is ours or queued, it is not in a sliver, and it is within reach. The tests avoid branches, since
 * on a drawing the processor could not predict them. */
static inline gboolean
is_plain (const FillWindow *window, gint pixel)
{
  const gfloat *at = &window->levels[pixel];
  const guint8 *kind = &window->kinds[pixel];
  gint          left = at[-1] > *at, right = at[1] > *at;
  gint          up = at[-SIDE] > *at, down = at[SIDE] > *at;
  gint is_contested = (left & (kind[-1] < PIXEL_QUEUED)) | (right & (kind[1] < PIXEL_QUEUED)) |
                      (up & (kind[-SIDE] < PIXEL_QUEUED)) | (down & (kind[SIDE] < PIXEL_QUEUED));
  gint is_in_groove = (! (left | right) & (at[-1] + at[1] < 2 * *at - SLIVER_DEPTH)) |
                      (! (up | down) & (at[-SIDE] + at[SIDE] < 2 * *at - SLIVER_DEPTH));

  return ! (is_contested | is_in_groove) & (window->steps[pixel] < window->reach);
}

/* Climbs the lines' flanks from the shore, and adds the plain pixels to the rim. The pixels that
 * are not plain become the new shore, for unmix.c to deal with. */
static void
climb_plain_flanks (FillWindow *window)
{
  guint16 *listed = window->shore;
  gint     n_listed = window->n_shore;
  gint     n_left = 0, n_rim = 0;

  for (gint i = 0; i < n_listed; i++)
    {
      gint pixel = listed[i];

      if (! is_plain (window, pixel))
        {
          listed[n_left++] = (guint16) pixel;
          give_colors (window, pixel);
          continue;
        }

      window->kinds[pixel] = PIXEL_OUTER_RIM;
      window->shares[pixel] = MAX (window->levels[pixel], 0.0f);
      window->rim[n_rim++] = (guint16) pixel;

      for (gint side = 0; side < 4; side++)
        {
          gint next = pixel + neighbors[side];

          if ((window->kinds[next] == PIXEL_OUTSIDE) & (window->levels[next] > ROUNDING / 2))
            {
              window->kinds[next] = PIXEL_QUEUED;
              window->steps[next] = window->steps[pixel] + 1;
              listed[n_listed++] = (guint16) next;
            }
        }
    }

  window->n_shore = n_left;
  window->n_plain = window->n_rim = n_rim;
}

static inline gint
is_shore (guint8 kind)
{
  return kind == PIXEL_QUEUED || kind == PIXEL_OUTER_RIM;
}

/* Adds the marks on the region's own edge to the rim. They are the faint start of a line's
 * flank. */
static void
take_feet (FillWindow *window)
{
  for (gint i = 0; i < window->n_marks; i++)
    {
      gint          pixel = window->marks[i];
      const guint8 *kind = &window->kinds[pixel];

      if (*kind == PIXEL_REGION && (is_shore (kind[-1]) | is_shore (kind[1]) |
                                    is_shore (kind[-SIDE]) | is_shore (kind[SIDE])))
        {
          give_colors (window, pixel);
          window->kinds[pixel] = PIXEL_INNER_RIM;
          window->shares[pixel] = CLAMP (window->levels[pixel], 0.0f, 1.0f);
          window->steps[pixel] = 0;
          window->rim[window->n_rim++] = (guint16) pixel;
        }
    }
}

gboolean
fill_window_find_one_ink (FillWindow *window)
{
  for (gint pixel = 0; ! window->has_levels && pixel < N_PIXELS; pixel++)
    window->levels[pixel] = 1.0f;
  for (gint i = 0; i < window->n_marks; i++)
    window->levels[window->marks[i]] = 1.0f;
  window->has_levels = TRUE;
  window->n_marks = 0;

  if (! find_ink (window))
    return FALSE;

  window->is_clean = TRUE;
  find_shore (window);
  climb_plain_flanks (window);
  take_feet (window);

  return TRUE;
}
