/* Explains a pixel outside the region as a mix of surface and ink. */

#include "refine/window.h"

/* A low top may be only a ripple in a wash. It leads on to anything stronger nearby, with no valley
 * between and lower ground behind, unless it is the sharp rim of a wide, pale shape. */
static void
leap (const Window *window, Mix *mix, FillVector tint)
{
  const gint16 *at = &window->heights[mix->pixel];
  gint          best = *at + IN_UNITS (window->survey.noise), n_wide = 0;
  gfloat        slack = MOST_STRAY * height_at (window, mix->pixel);

  for (gint i = 0; i < 8; i++)
    {
      gint step = neighbors[i], back = -step, n = 1, up = step, near = AREA_WIDTH * step;

      while (back != -NEARBY * step && (gfloat) at[back] >= WIDE * (gfloat) *at)
        back -= step;
      for (; n <= NEARBY && back != -NEARBY * step && 2 * at[up] >= *at; n++, up += step)
        if (at[up] - n * IN_UNITS (LEAST_SLOPE) > best &&
            has_hue (tint, tint_at (window, mix->pixel + up), slack))
          best = at[mix->up = (gint16) up] - n * IN_UNITS (LEAST_SLOPE);
      n_wide += n > NEARBY && 2 * at[back] < *at &&
                ABS (at[up - step] - *at) + ABS (at[near] - *at) < *at / 6;
    }
  mix->leaps = mix->up && n_wide < 2;
  mix->up = (gint16) (mix->leaps ? mix->up : 0);
}

/* Whether the pixel is in a shape of exactly one color, which is then its own ink. Graphite has
 * flat spots by chance, so there it takes an area. In see-through ink that must be dark too. */
static inline gboolean
is_flat (const Window *window, gint pixel)
{
  const FillSurvey *survey = &window->survey;
  gint              height = window->heights[pixel], n_same = 0;

  for (gint i = 0; i < 8 && survey->noise == 0.0f; i++)
    n_same += window->heights[pixel + neighbors[i]] == height;
  if (n_same < 4 || ! survey->is_pencil)
    return n_same >= 4 && ! survey->is_ink;

  return height > IN_UNITS (survey->is_ink ? WIDE : LEAST_CONTRAST) &&
         is_in_area (window, pixel, height, height);
}

/* Whether the ground on both sides of the pixel, along @step, is under half its height. */
static inline gboolean
is_narrow (const gint16 *at, gssize step)
{
  return 2 * MAX (MIN (at[2 * step], at[3 * step]), MIN (at[-2 * step], at[-3 * step])) < *at;
}

/* The way up is to the highest neighbor that is clearly higher and has the pixel's hue. A pixel
 * needs none if its ink is known: by its color, or by its hue in pencil or in a narrow line. */
static inline void
find_way_up (Window *window, Mix *mix)
{
  const FillSurvey *survey = &window->survey;
  const gint16     *at = &window->heights[mix->pixel];
  FillVector        tint = tint_at (window, mix->pixel);
  gfloat            height = height_at (window, mix->pixel), slack = get_slack (survey, height);
  gfloat   slope = LEAST_SLOPE + survey->noise / 4 + (survey->is_photo ? ALIKE * height : 0.0f);
  gint     ink = find_ink (survey, tint, slack);
  gboolean is_pure =
    ink && is_within (tint - window->inks[ink].tint, (ROUNDING + survey->noise) / 2);

  mix->has_climbed = TRUE;
  if (! is_pure && is_flat (window, mix->pixel))
    mix->own_ink = add_ink (window, tint);
  else if (is_pure ||
           (survey->is_pencil ? ink == 1
                              : survey->is_line_art && (is_narrow (at, 1) || is_narrow (at, SIDE))))
    mix->own_ink = ink;
  if (mix->own_ink)
    return;

  for (gint i = 0, best = *at + IN_UNITS (slope); i < 8; i++)
    if (at[neighbors[i]] > best &&
        has_hue (tint, tint_at (window, mix->pixel + neighbors[i]), slack))
      best = at[mix->up = (gint16) neighbors[i]];
  if (! mix->up &&
      height < (survey->is_photo ? LEAST_CONTRAST + 2 * survey->noise : survey->strong / 2))
    leap (window, mix, tint);
}

/* The surface's share of a pixel that holds a third color besides @ink, such as the paint on the
 * far side of a thin line; below 0 if it holds none. That color is the one nearby which explains
 * the pixel and leaves the most surface. It must differ in hue from the pixel itself. */
static gfloat
allow_for_third_color (const Window *window, gint pixel, const Ink *ink)
{
  FillVector tint = tint_at (window, pixel), rest = get_rest (tint, ink);
  gfloat     best = -1.0f, slack = get_slack (&window->survey, height_at (window, pixel));
  gfloat     other = OTHER_COLOR + window->survey.stray * window->survey.strong / 2;

  for (gint i = 0; i < 3 * 8; i++)
    {
      gint       next = pixel + (1 << i / 8) * neighbors[i % 8];
      FillVector third = tint_of (color_at (window, next), surface_at (window, pixel));
      FillVector off = get_rest (third, ink);
      gfloat     amount = fill_vector_dot (rest, off) / square (off);
      gfloat     inked = fill_vector_dot (tint - third * amount, ink->per_tint);

      if (window->heights[next] >= 0 && ! is_within (off, other) && amount > 0.0f &&
          amount < 1.0f + ALIKE && inked > -ALIKE && is_within (rest - off * amount, slack) &&
          ! has_hue (tint, third, OTHER_COLOR))
        best = MAX (best, MAX (1.0f - amount - inked, 0.0f));
    }

  return best;
}

/* The mean tint of a crest and of those round it that differ only by grain. In a cut-out that
 * includes the object's own texture, which must not be taken for the background showing through. */
static FillVector
smooth_crest (const Window *window, gint crest)
{
  FillVector tint = tint_at (window, crest), sum = { 0 }, near;
  gfloat     texture = window->survey.options.cut_out ? ALIKE * height_at (window, crest) : 0.0f;
  gfloat     grain = 2 * window->survey.noise + texture, count = 1.0f;

  for (gint i = 0, next; i < 8 && grain > 0.0f; i++)
    if (window->heights[next = crest + neighbors[i]] >= 0 &&
        is_within (near = tint_of (color_at (window, next), surface_at (window, crest)) - tint,
                   grain))
      {
        sum += near;
        count++;
      }

  return tint + sum / count;
}

/* 1 for the ridge of a line, whose color falls to half within two pixels on both sides; 0 for the
 * top of anything wide. */
static gfloat
get_thinness (const Window *window, gint crest)
{
  gfloat top = MAX (height_at (window, crest), HEIGHT_UNIT), sides[4] = { 0 }, side = top;

  for (gint i = 0; i < 8 && 2 * side > top; i++)
    {
      gint   next = crest + 2 * neighbors[i];
      gfloat height = height_at (window, next), slack = get_slack (&window->survey, height);

      if (2 * height > top &&
          has_hue (tint_at (window, next), tint_at (window, crest), slack + ALIKE * height))
        sides[i / 2] = MAX (sides[i / 2], height);
      side = i % 2 ? MIN (side, sides[i / 2]) : side;
    }

  return ramp (side / top, WIDE, 0.5f);
}

/* A thin crest is a partial covering of the survey's ink of its hue, and a wide one is its own ink.
 * Returns the ink's number. */
static gint
choose_ink (Window *window, gint crest)
{
  const FillSurvey *survey = &window->survey;
  FillVector        tint = smooth_crest (window, crest);
  gfloat            height = fill_vector_length (tint), thinness = 1.0f;
  gboolean          is_faint = height < LEAST_CONTRAST;
  gint              ink = find_ink (survey, tint, get_slack (survey, height) + OTHER_COLOR);

  /* In a painting, a speck of wash may be stronger than what is faint elsewhere. */
  is_faint |= 4 * height < survey->painterly * survey->strong &&
              ! is_in_area (window, crest, IN_UNITS (WIDE * height), IN_UNITS (height / WIDE));

  /* The commonest ink also explains a speck, or a crest with some of the far side in it. A crest
   * may be stronger than its ink, except in faded writing, which is opaque from that ink on. */
  if (ink != 1 && survey->n_inks > 0 &&
      (is_faint || (! survey->options.cut_out &&
                    allow_for_third_color (window, crest, &window->inks[1]) >= 0.0f)))
    ink = 1;
  else if (! ink || (height > window->inks[ink].height + OTHER_COLOR && ! survey->is_faded))
    return add_ink (window, tint);

  if (! survey->is_ink && ! (survey->is_pencil && ink == 1) && ! (is_faint && survey->noise > 0.0f))
    thinness = get_thinness (window, crest);
  tint += (window->inks[ink].tint - tint) * thinness;

  return thinness == 1.0f ? ink : add_ink (window, tint);
}

/* 0 where the height has risen sharply, as at an outline; 1 where gently, as in a wash. */
static gfloat
get_gentleness (const Window *window, gint pixel)
{
  FillVector surface = surface_at (window, pixel);
  gfloat     height = MAX (height_at (window, pixel), HEIGHT_UNIT), lowest = height;

  for (gint i = 0, next; i < 8 && lowest > (1.0f - WIDE) * height; i++)
    if (window->heights[next = pixel + AREA_WIDTH * neighbors[i]] != NOWHERE)
      lowest = fminf (lowest, fill_vector_length (tint_of (color_at (window, next), surface)));

  return ramp (lowest / height, 1.0f - WIDE, WIDE);
}

static inline gfloat
find_share (const Window *window, gint pixel, const Ink *ink)
{
  const FillSurvey *survey = &window->survey;
  FillVector        tint = tint_at (window, pixel);
  gfloat amount = fill_vector_dot (tint, ink->per_tint), share = 1.0f - amount, less = -1.0f;
  gfloat slack = get_slack (survey, height_at (window, pixel));
  gfloat least = survey->is_ink ? HEIGHT_UNIT : (ROUNDING + survey->noise) / 2;

  /* A wash in a painting has no crest of its own. It is opaque from half a strong ink on. */
  if (survey->painterly > 0.0f && amount > 0.0f)
    share = 1.0f - amount / (1.0f + (MAX (survey->strong / 2 / ink->height, amount) - 1.0f) *
                                      survey->painterly * get_gentleness (window, pixel));

  /* Next to the crest of a clean line, even a trace of the far side shows. */
  if (! is_within (tint - ink->tint * amount,
                   share < ALIKE && survey->noise == 0.0f ? ROUNDING / 4 : slack) &&
      share > 0.0f && ! survey->options.cut_out)
    less = allow_for_third_color (window, pixel, ink);
  if (less >= 0.0f)
    share = less * ink->height > slack ? MIN (less, share) : 0.0f;

  return share * ink->height > least ? MIN (share, 1.0f) : 0.0f;
}

Mix *
fill_window_unmix (Window *window, gint pixel)
{
  const FillSurvey *survey = &window->survey;
  Mix              *mix = mix_at (window, pixel), *crest = mix;
  FillVector        surface = surface_at (window, pixel), black;

  for (gint gone = 0;; crest = mix_at (window, crest->pixel + crest->up))
    {
      if (! crest->has_climbed)
        find_way_up (window, crest);
      gone += crest->leaps ? NEARBY : 1;
      if (! crest->up || gone > REACH)
        break;
    }

  if (! crest->own_ink)
    crest->own_ink = choose_ink (window, crest->pixel);
  mix->ink = crest->own_ink;

  /* Opaque ink has the same color all over an uneven surface, so its tint varies. */
  black = mix->ink <= survey->n_inks ? survey->blacks[mix->ink - 1]
                                     : black_on (surface_at (window, crest->pixel));
  if (! survey->is_even && ! survey->is_ink)
    mix->ink = add_ink (window, window->inks[mix->ink].tint - black + black_on (surface));
  mix->share = find_share (window, pixel, &window->inks[mix->ink]);

  return mix;
}
