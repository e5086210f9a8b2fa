/* Finds the ink at each pixel of the shore, by climbing to the core of the line there.
 *
 * A core that is flat or wide shows the ink itself. A thin one is only partly covered by ink, so it
 * is given the strongest ink of its hue in the window, or black if it is gray. Pencil thus counts
 * as black that partly covers the paper, and paint goes under it as if multiplied.
 */

#include "refine/window.h"

/* A window with no more colors than this may well be aliased art. */
#define FEW_COLORS 16
#define MAX_INKS   FEW_COLORS
/* A gentler slope is shading of the surface, and no flank of a line. */
#define LEAST_SLOPE (2.5f * LEVEL)
/* Two colors are compared by the cosine of the angle between their differences from the surface. It
 * must reach SAME_FLANK for them to be on one flank of a grainy line, and SAME_INK to be one
 * ink. */
#define SAME_FLANK 0.9f
#define SAME_INK   0.995f
/* A shape keeps to its color for this many pixels, within this share of its contrast. */
#define SHAPE_WIDTH  6
#define SHAPE_GRAIN  0.2f
#define NEARLY_BLACK 0.9f
/* How far grain and JPEG noise can move a color, however faint the color is. */
#define GRAIN (6 * LEVEL)
/* A gray counts as a real ink if this many shore pixels lead to it. Pencil has flat spots by
 * chance, but none that so many lead to. */
#define CONVINCING_SHORE 24
/* A window is pencil if one in so many pixels of its shore lies under a soft, thin gray. */
#define PENCIL_SHORE 8
/* Grays are counted in steps of this many levels. An ink under grain spans three of them. */
#define TONE_STEP 4
#define N_TONES   (256 / TONE_STEP + 2)

typedef struct
{
  gint pixel;
  gint votes;
} Ink;

typedef struct
{
  Ink  inks[MAX_INKS];
  gint n_inks;
} InkList;

typedef struct
{
  InkList flat, thin;
  gint    n_gray, n_solid_gray; /* shore pixels with a gray core; those where it is not thin */
  gint    n_pencil;      /* those whose core is thin, far from black, and not right next to them */
  Ink     calm[N_TONES]; /* gray cores that match their neighbors, counted by depth */
  gint    even_gray;     /* a pixel of the gray that most gray cores share, or NO_PIXEL */
  gfloat  deepest_gray;  /* the greatest depth of any gray core */
} Census;

static inline gboolean
point_one_way (FillVector a, FillVector b, gfloat cosine)
{
  gfloat product = fill_vector_dot (a, b);

  return product > 0.0f &&
         product * product >= cosine * cosine * fill_vector_dot (a, a) * fill_vector_dot (b, b);
}

/* Whether @part points in the direction of @whole, straying from that line by at most @slack. */
static inline gboolean
is_part_of (FillVector part, FillVector whole, gfloat slack)
{
  gfloat product = fill_vector_dot (part, whole);

  return product > 0.0f &&
         (fill_vector_dot (part, part) - slack * slack) * fill_vector_dot (whole, whole) <=
           product * product;
}

/* Whether the pixel keeps its color along a row or column while the pixels beside it change, as
 * only the fully covered pixels of a slanted line do. */
static gboolean
is_saturated (const FillWindow *window, gint pixel, guint same)
{
  const FillVector *at = &window->colors[pixel];

  for (gint i = 0; i < 4; i += 2)
    for (gint j = 2 - i; j < 4 - i && (same >> i & 3) == 3; j++)
      if (window->kinds[pixel + neighbors[j]] != PIXEL_NONE &&
          ! are_alike (at[neighbors[j] + neighbors[i]], at[neighbors[j] - neighbors[i]], GRAIN))
        return TRUE;

  return FALSE;
}

/* Returns the next pixel toward the line's core, keeping to the same hue, or @pixel itself if it is
 * the core. */
static gint
step_up (FillWindow *window, gint pixel, FillVector surface)
{
  FillVector here = way_to (window->colors[pixel], surface);
  gfloat     least = fill_vector_length (here) + LEAST_SLOPE;
  gfloat     best = least * least;
  gint       top = pixel;
  guint      same = 0;
  gboolean   is_flat;

  for (gint i = 0; i < 8; i++)
    if (window->kinds[pixel + neighbors[i]] != PIXEL_NONE)
      {
        FillVector there = way_to (window->colors[pixel + neighbors[i]], surface);

        same |= (guint) are_alike (here, there, ROUNDING / 2) << i;
        if (i < 4 && fill_vector_dot (there, there) > best &&
            (window->is_clean ? is_part_of (here, there, ROUNDING)
                              : point_one_way (here, there, SAME_FLANK)))
          {
            best = fill_vector_dot (there, there);
            top = pixel + neighbors[i];
          }
      }

  is_flat = fill_count_bits (same) >= 3 || (top == pixel && is_saturated (window, pixel, same));
  window->cores[pixel] = is_flat ? CORE_FLAT : CORE_THIN;

  return is_flat ? pixel : top;
}

/* Whether the pixel's color continues for SHAPE_WIDTH pixels in three adjacent directions. */
static gboolean
is_wide (const FillWindow *window, gint pixel, FillVector surface)
{
  static const gint rays[8] = { 1, SIDE + 1, SIDE, SIDE - 1, -1, -SIDE - 1, -SIDE, -SIDE + 1 };
  FillVector        here = way_to (window->colors[pixel], surface);
  gfloat            grain = MAX (SHAPE_GRAIN * fill_vector_length (here), GRAIN);
  guint             good = 0;

  /* Any three adjacent rays include a horizontal or vertical one, so the diagonals are tried only
   * if one of those has passed. */
  for (gint i = 0; i < 8 && (i < 4 || good); i++)
    {
      gint ray = i % 4 * 2 + i / 4;
      gint at = pixel + rays[ray];
      gint n = 0;

      for (; n < SHAPE_WIDTH && window->kinds[at] != PIXEL_NONE &&
             are_alike (way_to (window->colors[at], surface), here, grain);
           n++)
        at += rays[ray];

      good |= (guint) (n == SHAPE_WIDTH) << ray;
    }

  good |= good << 8;

  return (good & good >> 1 & good >> 2) != 0;
}

/* Returns the core that is reached by climbing from @pixel. The answer is remembered for every
 * pixel on the path. */
static gint
climb (FillWindow *window, gint pixel, FillVector surface)
{
  gint path[LONG_REACH];
  gint n_steps = 0;

  while (! window->peaks[pixel])
    {
      gint next = step_up (window, pixel, surface);

      if (next != pixel && n_steps < window->reach)
        {
          path[n_steps++] = pixel;
          pixel = next;
          continue;
        }

      if (next != pixel)
        ask_for_reach (window, pixel);
      window->peaks[pixel] = (guint16) pixel;
      if (window->cores[pixel] == CORE_THIN && is_wide (window, pixel, surface))
        window->cores[pixel] = CORE_WIDE;
    }

  pixel = window->peaks[pixel];
  while (n_steps > 0)
    window->peaks[path[--n_steps]] = (guint16) pixel;

  return pixel;
}

static Ink *
find_ink (const FillWindow *window, InkList *list, FillVector color)
{
  for (gint i = 0; i < list->n_inks; i++)
    if (are_alike (window->colors[list->inks[i].pixel], color, ROUNDING / 2))
      return &list->inks[i];

  return NULL;
}

static Ink *
add_ink (InkList *list, gint pixel)
{
  if (list->n_inks == MAX_INKS)
    return NULL;

  list->inks[list->n_inks] = (Ink) { pixel, 0 };

  return &list->inks[list->n_inks++];
}

/* Whether the pixel has the region on one side, and on the opposite side a pixel that is further
 * from the surface than it is. */
static gboolean
is_on_ramp (const FillWindow *window, gint pixel)
{
  FillVector surface = window->colors[window->surfaces[pixel]];
  gfloat     here = fill_vector_length (way_to (window->colors[pixel], surface));

  for (gint i = 0; i < 4; i++)
    if (is_ours (window, pixel - neighbors[i]) &&
        window->kinds[pixel + neighbors[i]] != PIXEL_NONE &&
        fill_vector_length (way_to (window->colors[pixel + neighbors[i]], surface)) > here)
      return TRUE;

  return FALSE;
}

/* Lists the window's colors if it has only a few, and otherwise leaves the list empty. A color gets
 * a vote for each shore pixel that has it and is not on a ramp. A color with votes is an ink in its
 * own right, and one without may be a mix. */
static void
list_aliased_colors (const FillWindow *window, InkList *list)
{
  for (gint y = 1; y <= window->area.height; y++)
    for (gint pixel = y * SIDE + 1; pixel <= y * SIDE + window->area.width; pixel++)
      if (window->kinds[pixel] != PIXEL_NONE && ! find_ink (window, list, window->colors[pixel]) &&
          ! add_ink (list, pixel))
        {
          list->n_inks = 0;
          return;
        }

  for (gint i = 0; i < window->n_shore; i++)
    find_ink (window, list, window->colors[window->shore[i]])->votes +=
      ! is_on_ramp (window, window->shore[i]);
}

/* Whether the line at the shore pixel could be a partial covering of @ink. On clean art, the core
 * may also hold some of the color beyond the line, so the shore pixel, which never does, is tested
 * too. */
static gboolean
may_be (const FillWindow *window, gint pixel, gint ink)
{
  FillVector surface = window->colors[window->surfaces[pixel]];
  FillVector whole = way_to (window->colors[ink], surface);
  FillVector core = way_to (window->colors[window->peaks[pixel]], surface);
  FillVector shore = way_to (window->colors[pixel], surface);

  if (fill_vector_dot (whole, whole) < LEAST_CONTRAST * LEAST_CONTRAST ||
      (fill_vector_dot (whole, whole) < fill_vector_dot (core, core) &&
       fill_vector_length (whole) < fill_vector_length (core) - GRAIN))
    return FALSE;

  return point_one_way (core, whole, SAME_INK) ||
         (window->is_clean
            ? is_part_of (shore, whole, ROUNDING) && is_part_of (core, whole, GRAIN * 2)
            : is_part_of (core, whole, GRAIN));
}

/* How far the pixel @ink is from the surface at @pixel. */
static gfloat
depth_of (const FillWindow *window, gint ink, gint pixel)
{
  return fill_vector_length (way_to (window->colors[ink], window->colors[window->surfaces[pixel]]));
}

static void
note_thin_ink (const FillWindow *window, InkList *list, gint peak, FillVector surface)
{
  FillVector way = way_to (window->colors[peak], surface);

  for (Ink *ink = list->inks; ink < list->inks + list->n_inks; ink++)
    {
      FillVector known = way_to (window->colors[ink->pixel], surface);

      if (point_one_way (known, way, SAME_INK))
        {
          ink->pixel =
            fill_vector_dot (way, way) > fill_vector_dot (known, known) ? peak : ink->pixel;
          return;
        }
    }

  add_ink (list, peak);
}

/* Whether at least half of the pixel's neighbors have its color, allowing for grain. */
static gboolean
is_calm (const FillWindow *window, gint pixel)
{
  gint n_alike = 0;

  for (gint i = 0; i < 8; i++)
    n_alike += window->kinds[pixel + neighbors[i]] != PIXEL_NONE &&
               are_alike (window->colors[pixel + neighbors[i]], window->colors[pixel], 2 * GRAIN);

  return n_alike >= 4;
}

static void
note_gray (const FillWindow *window, Census *census, gint pixel, gint peak)
{
  gfloat   depth = depth_of (window, peak, pixel);
  gboolean is_thin = window->cores[peak] == CORE_THIN;
  gboolean is_beside = FALSE;

  for (gint i = 0; i < 8; i++)
    is_beside |= is_ours (window, peak + neighbors[i]);

  census->n_gray++;
  census->n_solid_gray += ! is_thin;
  census->n_pencil +=
    is_thin && ! is_beside && depth < NEARLY_BLACK * depth_of (window, BLACK_PIXEL, pixel);
  census->deepest_gray = MAX (census->deepest_gray, depth);

  if (depth >= LEAST_CONTRAST && is_calm (window, peak))
    {
      Ink *tone = &census->calm[(gint) (MIN (depth, 1.0f) * 255 / TONE_STEP)];

      *tone = (Ink) { peak, tone->votes + 1 };
    }
}

/* Returns a pixel of the tone that most gray cores share, or NO_PIXEL. A gray pen keeps to one tone
 * even in a grainy scan, and pencil does not. */
static gint
find_even_gray (const Census *census)
{
  gint pixel = NO_PIXEL, most = MAX (census->n_gray / 2, CONVINCING_SHORE);

  for (const Ink *tone = census->calm + 1; tone < census->calm + N_TONES - 1; tone++)
    if (tone->votes > 0 && tone[-1].votes + tone->votes + tone[1].votes > most)
      {
        most = tone[-1].votes + tone->votes + tone[1].votes;
        pixel = tone->pixel;
      }

  return pixel;
}

static void
take_census (FillWindow *window, Census *census)
{
  for (gint i = 0; i < window->n_shore; i++)
    {
      gint       pixel = window->shore[i];
      FillVector surface = window->colors[window->surfaces[pixel]];
      gint       peak = climb (window, pixel, surface);
      gboolean   is_gray = may_be (window, pixel, BLACK_PIXEL);

      window->inks[pixel] = is_gray ? BLACK_PIXEL : (guint16) peak;
      if (is_gray)
        note_gray (window, census, pixel, peak);

      if (window->cores[peak] == CORE_FLAT)
        {
          Ink *ink = find_ink (window, &census->flat, window->colors[peak]);

          ink = ink ? ink : add_ink (&census->flat, peak);
          if (ink)
            ink->votes++;
        }
      else if (! is_gray)
        {
          note_thin_ink (window, &census->thin, peak, surface);
        }
    }
}

/* Whether a flat gray is a real ink, rather than a chance spot in a pencil stroke. */
static gboolean
is_convincing (const FillWindow *window, const Census *census, const Ink *flat, gint pixel)
{
  return flat && (flat->votes >= CONVINCING_SHORE ||
                  depth_of (window, flat->pixel, pixel) > census->deepest_gray - ROUNDING);
}

static gint
choose_ink (const FillWindow *window, Census *census, gint pixel)
{
  gint     peak = window->peaks[pixel];
  gboolean is_gray = window->inks[pixel] == BLACK_PIXEL;
  gboolean is_believed = ! is_gray || 2 * census->n_solid_gray > census->n_gray;
  gint     chosen = NO_PIXEL;
  gint     most = 0;

  if (! window->is_clean && ! is_gray)
    return peak;

  if (window->is_pencil && ! is_believed)
    return BLACK_PIXEL;

  /* A wide core that is nearly black may be the crest of a very soft black brush. */
  if (window->cores[peak] == CORE_WIDE && is_gray && window->is_clean &&
      depth_of (window, peak, pixel) > NEARLY_BLACK * depth_of (window, BLACK_PIXEL, pixel))
    return BLACK_PIXEL;

  if (window->cores[peak] != CORE_THIN &&
      (is_believed ||
       is_convincing (window, census, find_ink (window, &census->flat, window->colors[peak]),
                      pixel)))
    chosen = peak;
  if (chosen == peak && window->cores[peak] == CORE_FLAT)
    return peak;

  /* The commonest flat ink that fits. */
  for (const Ink *flat = census->flat.inks; flat < census->flat.inks + census->flat.n_inks; flat++)
    if (flat->votes > most && (is_believed || is_convincing (window, census, flat, pixel)) &&
        may_be (window, pixel, flat->pixel) &&
        (window->cores[peak] != CORE_WIDE || ! is_believed ||
         are_alike (window->colors[flat->pixel], window->colors[peak], GRAIN)))
      {
        chosen = flat->pixel;
        most = flat->votes;
      }

  for (gint i = 0; i < census->thin.n_inks && chosen == NO_PIXEL && ! is_gray; i++)
    if (may_be (window, pixel, census->thin.inks[i].pixel))
      chosen = census->thin.inks[i].pixel;

  if (chosen == NO_PIXEL && is_gray && census->even_gray != NO_PIXEL &&
      depth_of (window, peak, pixel) < depth_of (window, census->even_gray, pixel) + 2 * GRAIN &&
      depth_of (window, census->even_gray, pixel) <
        NEARLY_BLACK * depth_of (window, BLACK_PIXEL, pixel))
    chosen = census->even_gray;

  return chosen != NO_PIXEL ? chosen : window->inks[pixel];
}

/* Whether art of many colors has no anti-aliasing: every edge pixel is pure surface, and no shore
 * pixel is much fainter than the core of its line. */
static gboolean
is_aliased (const FillWindow *window)
{
  gint n_soft = 0;

  for (gint i = 0; i < window->n_edge; i++)
    n_soft += ! are_alike (window->colors[window->edge[i]],
                           window->colors[window->surfaces[window->edge[i]]], 0.0f);

  for (gint i = 0; i < window->n_shore && n_soft == 0; i++)
    n_soft += 3 * depth_of (window, window->shore[i], window->shore[i]) <
              depth_of (window, window->peaks[window->shore[i]], window->shore[i]);

  return window->is_clean && n_soft == 0 && window->n_shore >= CONVINCING_SHORE;
}

static void
find_shore (FillWindow *window)
{
  window->n_shore = 0;

  for (gint i = 0; i < window->n_edge; i++)
    for (gint side = 0; side < 4; side++)
      {
        gint pixel = window->edge[i] + neighbors[side];

        if (window->kinds[pixel] == PIXEL_OUTSIDE)
          {
            window->kinds[pixel] = PIXEL_QUEUED;
            window->surfaces[pixel] = window->surfaces[window->edge[i]];
            window->shore[window->n_shore++] = (guint16) pixel;
          }
      }
}

void
fill_window_find_inks (FillWindow *window)
{
  Census  census = { 0 };
  InkList aliased = { 0 };

  window->colors[BLACK_PIXEL] = (FillVector) { 0.0f, 0.0f, 0.0f, 1.0f };
  memset (window->peaks, 0, (gsize) (window->area.height + 2) * SIDE * sizeof *window->peaks);

  memset (window->cores, CORE_THIN, (gsize) (window->area.height + 2) * SIDE);

  find_shore (window);
  list_aliased_colors (window, &aliased);
  take_census (window, &census);
  census.even_gray = find_even_gray (&census);
  window->is_pencil =
    census.even_gray == NO_PIXEL && PENCIL_SHORE * census.n_pencil > window->n_shore;
  if (aliased.n_inks == 0 && is_aliased (window))
    window->n_shore = 0;

  for (gint i = 0; i < window->n_shore; i++)
    {
      gint       pixel = window->shore[i];
      const Ink *own = find_ink (window, &aliased, window->colors[pixel]);
      gint       ink = own && own->votes > 0 ? pixel : choose_ink (window, &census, pixel);

      window->inks[pixel] =
        depth_of (window, ink, pixel) < LEAST_CONTRAST ? NO_PIXEL : (guint16) ink;
      if (ink == pixel && own)
        window->cores[pixel] = CORE_FLAT;
    }
}
