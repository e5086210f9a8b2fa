/* Finds how far the paint goes, and how much of each pixel's surface lies on our side.
 *
 * Paint seeps out of the region a pixel in each round. Going uphill is free. Going level costs a
 * little, and going downhill more, the more so the darker the line that has been crossed. So paint
 * goes through grain, dies away in shading, and stops behind a line. It has full strength up to a
 * cost of 1, and none at 2. Every round starts from the last one's result, so a pixel depends only
 * on those that are no more steps away than there are rounds.
 */

#include "refine/window.h"

#define SHORE 1 /* the first round */

static inline Mix *
unmix (Window *window, gint pixel)
{
  Mix *mix = &window->mixes[window->mix_numbers[pixel]];

  return mix->ink ? mix : fill_window_unmix (window, pixel);
}

/* On flat art, the region's tip goes on between converging lines as a sliver under a pixel wide.
 * Bit 0 is set if there are lines to the left and right, and bit 2 if above and below. */
static inline guint
find_slivers (const Window *window, gint pixel)
{
  const gint16 *at = &window->heights[pixel];
  gint          wall = *at + IN_UNITS (GROOVE * window->survey.strong);
  guint         walls = 0;

  for (gint i = 0; i < 4 && window->survey.is_flat; i++)
    {
      gint near = at[neighbors[i]], far = at[neighbors[i] + neighbors[i]];

      walls |= (guint) (((near >= *at) & (MAX (near, far) > wall)) | (near == NOWHERE)) << i;
    }

  return walls & walls >> 1 & 5;
}

/* A bit for each side of the pixel that lies outside the region. */
static inline guint
find_sides (const gint16 *at)
{
  return (guint) ((at[1] >= 0) | (at[-1] >= 0) << 1 | (at[SIDE] >= 0) << 2 | (at[-SIDE] >= 0) << 3);
}

/* Whether the step from @from, with @least on the path, leads into another area of bare surface. In
 * pencil, paint fades into the bare paper behind a gap or a faint stroke. */
static inline gboolean
is_shut_out (const Window *window, gint from, gint pixel, gfloat least)
{
  gint bare = IN_UNITS (window->survey.bare);
  gint level = MAX (window->heights[from], 0) + IN_UNITS (LEAST_SLOPE + window->survey.noise);

  return window->heights[pixel] <= MIN (bare, level) &&
         (! window->survey.is_pencil || least < WIDE) && is_in_area (window, pixel, 0, bare);
}

/* Takes the paint on to @mix. Returns whether that needs a turn in the next round. */
static gboolean
enter (const Window *window, const Mix *from, Step path, Mix *mix, gboolean is_sliver, gint round)
{
  const FillSurvey *survey = &window->survey;
  gfloat            drop = height_at (window, from->pixel) - height_at (window, mix->pixel);
  gfloat            least = survey->is_pencil ? MIN (path.least, 0.5f) : path.least;
  gfloat allowed = (survey->is_pencil ? PENCIL_DROP : INK_DROP) * window->inks[mix->ink].height;
  gfloat cost = (drop - CLAMP (drop, 0.0f, survey->noise)) / (allowed * least * least) + STEP_COST;

  cost = is_sliver && mix->share <= from->share + SHARP_SHARE ? 0.0f : MAX (cost, 0.0f);
  cost = MAX (path.cost + cost, 2.0f - (gfloat) (REACH + 1 - round) / NEARBY);
  least = MIN (path.least, mix->share);
  if (cost >= 2.0f || (least < mix->least * (1.0f + ALIKE) && cost > mix->cost - ALIKE) ||
      is_shut_out (window, from->pixel, mix->pixel, path.least))
    return FALSE;

  mix->cost = mix->least > 0.0f ? MIN (mix->cost, cost) : cost;
  mix->least = MAX (mix->least, least);

  return mix->round != round && (mix->round = (guint8) round);
}

/* Queues the pixels that the paint goes on to, from @end on, and returns the new end. It steps down
 * into a sliver from where it is mostly surface, and follows one whatever its ups and downs, also
 * across corners. A shore pixel with no far side gets its whole part at once. */
static inline Step *
go_on (Window *window, Step path, gint round, Step *end)
{
  static const guint across[8] = { 4, 4, 1, 1, 5, 5, 5, 5 };
  Mix               *from = &window->mixes[path.mix];
  guint              slivers = find_slivers (window, from->pixel);
  gboolean           has_far_side = window->survey.options.others || from->round != SHORE;

  FILL_FOREACH_BIT (find_sides (&window->heights[from->pixel]) | (slivers ? 0xf0 : 0), i)
    {
      gint     pixel = from->pixel + neighbors[i];
      gfloat   height = height_at (window, pixel);
      guint    ways = i < 4 && path.least > 0.5f && height < height_at (window, from->pixel)
                        ? 5
                        : slivers & across[i] * (height > GROOVE * window->survey.strong);
      gboolean is_sliver = ways && ways & find_slivers (window, pixel);
      Mix     *mix = i < 4 || is_sliver ? unmix (window, pixel) : NULL;

      if (! mix || mix->round == SHORE || (mix->share == 0.0f && mix->ink == from->ink))
        continue;

      has_far_side = TRUE;
      if (mix->share > 0.0f && enter (window, from, path, mix, is_sliver, round))
        (end++)->mix = window->mix_numbers[pixel];
    }
  from->part = has_far_side || window->survey.long_ways & FILL_SHORT_CUT_NO_FAR_SIDE ? 0.0f : 1.0f;

  return end;
}

static void
flood (Window *window)
{
  Step *end = window->steps[SHORE];

  for (const gint *from = window->edge; from < window->edge + window->n_edge; from++)
    {
      guint sides = find_sides (&window->heights[*from]);

      FILL_FOREACH_BIT (sides, i)
        {
          Mix *mix = unmix (window, *from + neighbors[i]);

          if (mix->round || mix->share == 0.0f || is_shut_out (window, *from, mix->pixel, 1.0f))
            continue;
          mix->least = mix->share;
          mix->round = SHORE;
          (end++)->mix = window->mix_numbers[mix->pixel];
        }

      /* A sliver may start at a corner of the region's tip. */
      if (sides & sides >> 1 & 5)
        {
          *mix_at (window, *from) = (Mix) { *from, .share = 1.0f, .least = 1.0f };
          (end++)->mix = window->mix_numbers[*from];
        }
    }

  for (gint round = SHORE + 1; round <= REACH; round++)
    {
      Step *first = window->steps[(round - 1) % 2], *last = end;

      end = window->steps[round % 2];
      for (Step *step = first; step < last; step++)
        *step = (Step) { step->mix, window->mixes[step->mix].least, window->mixes[step->mix].cost };
      for (Step *step = first; step < last; step++)
        end = go_on (window, *step, round, end);
    }
}

/* How much of @mix's surface is ours, going by its lighter neighbors on our side and beyond. A
 * dark one counts for little, and in a fill one with hardly any ink for much. Except on flat art,
 * the pixel itself and its level neighbors count a bit, which smooths where paint fades. */
static gfloat
divide (Window *window, const Mix *mix)
{
  const Ink *ink = &window->inks[mix->ink];
  gboolean   is_flat = window->survey.is_flat;
  gfloat     ours = 0.0f, theirs = 0.0f, own = mix->share * (is_flat ? 1.0f : 1.0f - ALIKE);

  for (gint side = is_flat ? 0 : -1; side < 4; side++)
    {
      gint next = mix->pixel + (side < 0 ? 0 : neighbors[side]), height = window->heights[next];
      const Mix *other = height >= 0 ? unmix (window, next) : NULL;
      gfloat     share = other ? other->share : (gfloat) (height != NOWHERE);
      gfloat     part = other ? other->part : (gfloat) IS_INSIDE (height);

      /* What the paint did not reach may be a lighter shade of our own ink. */
      if (other && other->least == 0.0f && other->ink != mix->ink)
        share = is_within (get_rest (tint_at (window, next), ink),
                           get_slack (&window->survey, height_at (window, next)))
                  ? ramp (fill_vector_dot (tint_at (window, next), ink->per_tint), 1.0f, 0.0f)
                  : 0.0f;

      share = MAX (share - own, 0.0f) * (share >= SHARP_SHARE ? 1.0f : LEVEL) /
              (window->survey.options.cut_out ? 1.0f : 1.0f + ALIKE - share);
      part = is_flat ? (gfloat) (part >= 0.5f) : part;
      ours = MAX (ours, share * part);
      theirs = MAX (theirs, share * (1.0f - part));
    }

  return ours + theirs > 0.0f ? ours / (ours + theirs) : mix->part;
}

/* Divides the pixels that have a far side, and then again those beside one that has changed. */
static void
drain (Window *window)
{
  Mix  *mixes = window->mixes;
  Step *end = window->steps[REACH % 2];

  for (gint i = 1, fades = ! window->survey.is_flat; i < window->n_mixes; i++)
    if (mixes[i].least > 0.0f && mixes[i].ink && mixes[i].part == 0.0f)
      mixes[(end++)->mix = i].part = fades ? MIN (2.0f - mixes[i].cost, 1.0f) : 1.0f;

  for (guint8 round = REACH + 1; round <= REACH + N_DRAINS; round++)
    {
      Step *first = window->steps[(round - 1) % 2], *last = end;

      end = window->steps[round % 2];
      for (Step *step = first; step < last; step++)
        step->least = divide (window, &mixes[step->mix]);
      for (Step *step = first; step < last; mixes[step->mix].part = step->least, step++)
        for (gint side = 0; side < 4 && step->least != mixes[step->mix].part; side++)
          {
            gint i = window->mix_numbers[mixes[step->mix].pixel + neighbors[side]];

            if (mixes[i].ink && mixes[i].least > 0.0f && mixes[i].round != round)
              mixes[(end++)->mix = i].round = round;
          }
    }
}

/* Takes a pixel of the region for the foot of @above's line, if it holds less of the same ink. */
static inline Step *
take_foot (Window *window, gint pixel, const Mix *above, Step *end)
{
  const Ink *ink = &window->inks[above->ink];
  FillVector tint = tint_of (color_at (window, pixel), surface_at (window, above->pixel));
  gfloat     amount = fill_vector_dot (tint, ink->per_tint);

  if (window->heights[pixel] == IN_REGION &&
      amount * ink->height > ROUNDING / 2 + window->survey.noise &&
      1.0f - amount > above->share + (window->survey.has_shadows ? ALIKE : 0.0f) &&
      ink->height >= LEAST_CONTRAST && ! mix_at (window, pixel)->ink)
    {
      *mix_at (window, pixel) = (Mix) { pixel, above->ink, .share = 1.0f - amount, .part = 1.0f };
      if (window->n_surfaces > 1)
        window->surface_numbers[pixel] = window->surface_numbers[above->pixel];
      (end++)->mix = window->mix_numbers[pixel];
    }

  return end;
}

/* A foot is the faint start of a line's flank, which lies in the region. */
static void
find_feet (Window *window)
{
  Step *next = window->steps[0], *end = next;

  for (const gint *pixel = window->edge; pixel < window->edge + window->n_edge; pixel++)
    {
      gint top = *pixel;

      if (window->n_surfaces == 1 &&
          is_within (tint_at (window, top), ROUNDING / 4 + window->survey.noise))
        continue;
      for (gint side = 0; side < 4; side++)
        if (window->heights[*pixel + neighbors[side]] > window->heights[top])
          top = *pixel + neighbors[side];
      if (window->heights[top] >= 0)
        end = take_foot (window, *pixel, unmix (window, top), end);
    }

  for (gint round = 1; round < SURFACE_REACH; round++)
    for (Step *last = end; next < last; next++)
      for (gint side = 0; side < 4; side++)
        end = take_foot (window, window->mixes[next->mix].pixel + neighbors[side],
                         &window->mixes[next->mix], end);
}

void
fill_window_seep (Window *window)
{
  FillRect near = fill_rect_widen (window->wanted, NEAR_MARGIN), area = window->area;
  FillRect all = fill_rect_intersect (window->wanted, area);
  gint     n_edge = window->n_edge;

  window->n_mixes = window->n_inks = 1;
  for (gint i = 0; i < window->survey.n_inks; i++)
    add_ink (window, window->survey.inks[i]);
  for (gint i = window->n_edge = 0; i < n_edge; i++)
    if (fill_rect_contains (near, place_of (window, window->edge[i]).x,
                            place_of (window, window->edge[i]).y))
      window->edge[window->n_edge++] = window->edge[i];

  if (! window->survey.is_ink)
    flood (window);
  drain (window);
  for (gint y = all.y; y < all.y + all.height && window->survey.is_ink; y++)
    for (gint x = all.x, pixel; x < all.x + all.width; x++)
      if (window->heights[pixel = FIRST_PIXEL + (y - area.y) * SIDE + x - area.x] >= 0)
        unmix (window, pixel)->part = 1.0f;
  find_feet (window);
}
