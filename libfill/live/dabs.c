/* Where a soft brush goes over another color, the layer holds every blend between the two, and none
 * of those was chosen by the artist. Each blot of joined paint is therefore reduced to the colors
 * that were painted, and each of its pixels takes the nearest of those.
 *
 * A blend lies between the colors on its two sides, and a painted color does not: it is a plateau,
 * or the peak in the middle of a soft dab. A dab that shows only in the faint rim of a later one
 * has been painted over, and does not count.
 *
 * The peak of one soft dab over another color falls a little short of its own. Where the paints
 * that were used are known, it is taken for the one that it rises toward.
 */

#include "live/dabs.h"

#include "pixels/format.h"

#define SIDE   (FILL_BLOCK + 2 * FILL_DABS_MARGIN)
#define STRIDE (SIDE + 2) /* a frame of blank pixels ends every walk */

/* Paint that is fainter than this, out of 255, is not a scribble. */
#define LEAST_ALPHA 51
/* Rounding moves the color of one stroke by up to this. */
#define ROUNDING 4
/* Under a very large brush, a blend stays at one level for up to so many pixels. */
#define WIDEST_STEP 16
#define MAX_COLORS  32

typedef struct
{
  guint8 rgb[3], alpha;
} Levels;

typedef struct
{
  guint    at;         /* a pixel that has it */
  gboolean is_flat;    /* some pixel has it all round */
  gboolean is_solid;   /* and such a pixel is opaque */
  gboolean is_sure;    /* it is known to have been painted */
  guint8   most_alpha; /* of the pixels that take it */
} Color;

typedef struct
{
  gsize n_pixels, n_colors;
  Color colors[MAX_COLORS];
} Blot;

struct FillDabs
{
  FillFormat           format;
  gsize                bpp;
  FillPoint            corner; /* of the frame */
  gboolean             has_wash;
  Levels               wash;
  const FillDabSource *source;
  Levels               paints[FILL_MAX_PAINTS];
  Levels               levels[STRIDE * STRIDE];
  guint16              pixels_of_blot[SIDE * SIDE];
  guint8               is_seen[STRIDE * STRIDE];
  guint16              color_at[STRIDE * STRIDE]; /* the pixel whose color each has; 0 for none */
  guint8               stored[];                  /* in the layer's format */
};

G_STATIC_ASSERT ((STRIDE * STRIDE) <= G_MAXUINT16);

/* The four sides come first. */
static const gint steps[] = { -1,          1,           -STRIDE,    STRIDE,
                              -STRIDE - 1, -STRIDE + 1, STRIDE - 1, STRIDE + 1 };

FillDabs *
fill_dabs_new (FillFormat format)
{
  gsize     bpp = (gsize) fill_format_get_bpp (format);
  FillDabs *dabs = g_try_malloc0_n (1, sizeof *dabs + bpp * STRIDE * STRIDE);

  if (dabs)
    {
      dabs->format = format;
      dabs->bpp = bpp;
    }

  return dabs;
}

static Levels
get_levels (FillFormat format, const guint8 *pixel)
{
  Levels levels;

  fill_pack ((FillFormat) { FILL_U8, 4 }, fill_unpack (format, pixel), (guint8 *) &levels);

  return levels;
}

static inline gint
get_difference (Levels a, Levels b)
{
  return MAX (ABS (a.rgb[0] - b.rgb[0]),
              MAX (ABS (a.rgb[1] - b.rgb[1]), ABS (a.rgb[2] - b.rgb[2])));
}

/* GIMP mixes paint in linear light, which is near enough the square of a level. */
static inline gint
get_distance2 (Levels a, Levels b)
{
  gint sum = 0;

  for (gint c = 0; c < 3; c++)
    {
      gint apart = (a.rgb[c] * a.rgb[c] - b.rgb[c] * b.rgb[c]) / 4 + a.rgb[c] - b.rgb[c];

      sum += apart * apart;
    }

  return sum;
}

static inline gboolean
is_painted (const FillDabs *dabs, guint at)
{
  return dabs->levels[at].alpha >= LEAST_ALPHA &&
         ! (dabs->has_wash && get_difference (dabs->levels[at], dabs->wash) == 0);
}

static void
gather_blot (FillDabs *dabs, guint first, Blot *blot)
{
  blot->n_colors = 0;
  blot->n_pixels = 1;
  dabs->pixels_of_blot[0] = (guint16) first;
  dabs->is_seen[first] = TRUE;

  for (gsize i = 0; i < blot->n_pixels; i++)
    for (gsize s = 0; s < G_N_ELEMENTS (steps); s++)
      {
        guint next = (guint) (dabs->pixels_of_blot[i] + steps[s]);

        if (! dabs->is_seen[next] && is_painted (dabs, next))
          {
            dabs->is_seen[next] = TRUE;
            dabs->pixels_of_blot[blot->n_pixels++] = (guint16) next;
          }
      }
}

/* Whether some channel rises from the pixel in one direction, and falls in another. */
static gboolean
is_on_slope (const Levels *pixel)
{
  guint rises = 0, falls = 0;

  for (gsize s = 0; s < G_N_ELEMENTS (steps) && ! (rises & falls); s++)
    {
      const Levels *other = pixel + steps[s];
      gint          distance = 1;

      for (; other->alpha > 0 && get_difference (*pixel, *other) == 0 && distance < WIDEST_STEP;
           distance++)
        other += steps[s];

      /* A jump after a level stretch is the edge of another stroke. */
      if (other->alpha == 0 || (distance > 1 && get_difference (*pixel, *other) > ROUNDING))
        continue;

      for (gint c = 0; c < 3; c++)
        {
          rises |= (guint) (other->rgb[c] > pixel->rgb[c]) << c;
          falls |= (guint) (other->rgb[c] < pixel->rgb[c]) << c;
        }
    }

  return (rises & falls) != 0;
}

/* Whether no pixel nearby is more opaque. */
static gboolean
is_on_crest (const Levels *pixel)
{
  for (gsize s = 0; s < G_N_ELEMENTS (steps); s++)
    {
      const Levels *other = pixel + steps[s];

      if (other->alpha > pixel->alpha || (other->alpha > 0 && other[steps[s]].alpha > pixel->alpha))
        return FALSE;
    }

  return TRUE;
}

static gboolean
is_flat (const Levels *pixel)
{
  for (gsize s = 0; s < G_N_ELEMENTS (steps); s++)
    if (pixel[steps[s]].alpha == 0 || get_difference (*pixel, pixel[steps[s]]) > 0)
      return FALSE;

  return TRUE;
}

/* Lists the color of a blot that has only one, as most do. */
static gboolean
find_only_color (const FillDabs *dabs, Blot *blot)
{
  guint best = dabs->pixels_of_blot[0];

  for (gsize i = 1; i < blot->n_pixels; i++)
    {
      guint at = dabs->pixels_of_blot[i];

      if (get_difference (dabs->levels[at], dabs->levels[dabs->pixels_of_blot[0]]) > ROUNDING)
        return FALSE;
      if (dabs->levels[at].alpha > dabs->levels[best].alpha)
        best = at;
    }

  blot->colors[blot->n_colors++] = (Color) { .at = best, .is_flat = TRUE, .is_sure = TRUE };

  return TRUE;
}

static void
find_colors (const FillDabs *dabs, Blot *blot)
{
  for (gsize i = 0; i < blot->n_pixels; i++)
    {
      const Levels *pixel = &dabs->levels[dabs->pixels_of_blot[i]];
      gboolean      flat = is_flat (pixel);
      Color        *color = blot->colors, *end = blot->colors + blot->n_colors;

      while (color < end && get_difference (dabs->levels[color->at], *pixel) > 0)
        color++;

      if (color == end)
        {
          if (blot->n_colors == MAX_COLORS || ! (pixel->alpha >= 128 || is_on_crest (pixel)) ||
              is_on_slope (pixel))
            continue;

          *color = (Color) { .at = dabs->pixels_of_blot[i] };
          blot->n_colors++;
        }

      /* A blend changes its color along with its alpha, and the soft rim of one paint does not. */
      color->is_flat |= flat;
      color->is_solid |= flat && pixel->alpha == 255;
      color->is_sure |= flat && ABS (pixel[-1].alpha - pixel[1].alpha) > 2 * ROUNDING;
    }
}

static gboolean
is_between (Levels middle, Levels a, Levels b)
{
  for (gint c = 0; c < 3; c++)
    if (middle.rgb[c] + 1 < MIN (a.rgb[c], b.rgb[c]) ||
        middle.rgb[c] - 1 > MAX (a.rgb[c], b.rgb[c]))
      return FALSE;

  return TRUE;
}

static gboolean
is_mix (Levels own, Levels paint, Levels under)
{
  return get_difference (own, under) > ROUNDING && is_between (own, paint, under);
}

/* Whether @own is a peak that rises toward @paint, or is mostly @paint over a color of the blot,
 * or whether the blot has @paint elsewhere. */
static gboolean
may_come_from (const FillDabs *dabs, const Blot *blot, const Levels *own, Levels paint)
{
  for (gsize s = 0; s < G_N_ELEMENTS (steps); s++)
    if (own[steps[s]].alpha > 0 && is_mix (*own, paint, own[steps[s]]))
      return TRUE;

  for (gsize i = 0; i < blot->n_colors + (gsize) dabs->has_wash; i++)
    {
      Levels under = i < blot->n_colors ? dabs->levels[blot->colors[i].at] : dabs->wash;

      if (get_difference (paint, under) <= ROUNDING ||
          (is_mix (*own, paint, under) &&
           get_distance2 (*own, paint) < get_distance2 (*own, under)))
        return TRUE;
    }

  return get_difference (*own, paint) <= 2 * ROUNDING;
}

/* Gives each color that is not sure the nearest of the known paints that it may come from. */
static void
find_paints (FillDabs *dabs, Blot *blot)
{
  for (Color *color = blot->colors; color < blot->colors + blot->n_colors; color++)
    {
      const Levels *own = &dabs->levels[color->at];
      gint          least = G_MAXINT;
      /* A solid color that is like no paint was pasted, or painted before the paints were noted. */
      gint reach = color->is_solid ? 2 * ROUNDING : 255;

      for (gsize i = 0; i < dabs->source->n_paints && ! color->is_sure; i++)
        if (get_distance2 (*own, dabs->paints[i]) < least &&
            get_difference (*own, dabs->paints[i]) <= reach &&
            may_come_from (dabs, blot, own, dabs->paints[i]))
          {
            least = get_distance2 (*own, dabs->paints[i]);
            fill_pack (dabs->format, dabs->source->paints[i], dabs->stored + color->at * dabs->bpp);
          }

      color->is_sure |= least < G_MAXINT;
    }
}

/* Whether the color is a blend of two others, as happens where see-through strokes cross and in the
 * dip between two soft dabs. If the blot has a known paint, any color that matches no paint counts
 * as a blend too. */
static gboolean
is_blend (const FillDabs *dabs, const Blot *blot, const Color *color)
{
  const Color *end = blot->colors + blot->n_colors;
  Levels       own = dabs->levels[color->at];

  for (const Color *a = blot->colors; a < end && ! color->is_solid && ! color->is_sure; a++)
    {
      if (a == color)
        continue;
      if ((a->is_sure && dabs->source->n_paints > 0) ||
          (dabs->has_wash && is_between (own, dabs->levels[a->at], dabs->wash)))
        return TRUE;

      for (const Color *b = a + 1; b < end; b++)
        if (b != color && is_between (own, dabs->levels[a->at], dabs->levels[b->at]))
          return TRUE;
    }

  return FALSE;
}

static void
drop_blends (const FillDabs *dabs, Blot *blot)
{
  for (gsize i = blot->n_colors; i > 0; i--)
    if (is_blend (dabs, blot, &blot->colors[i - 1]))
      blot->colors[i - 1] = blot->colors[--blot->n_colors];
}

/* The blot's color that is nearest to @pixel, or NULL if the wash is nearer. */
static Color *
find_nearest (const FillDabs *dabs, Blot *blot, Levels pixel)
{
  Color *nearest = NULL;
  gint   least = dabs->has_wash ? get_distance2 (pixel, dabs->wash) : G_MAXINT;

  for (Color *color = blot->colors; color < blot->colors + blot->n_colors; color++)
    if (get_distance2 (pixel, dabs->levels[color->at]) < least)
      {
        least = get_distance2 (pixel, dabs->levels[color->at]);
        nearest = color;
      }

  return nearest;
}

/* A dab ends where it is half as opaque as in its middle, so a soft rim colors nothing. */
static void
assign_colors (FillDabs *dabs, Blot *blot)
{
  for (gint pass = 0; pass < 2; pass++)
    for (gsize i = 0; i < blot->n_pixels; i++)
      {
        guint  at = dabs->pixels_of_blot[i];
        Color *color = find_nearest (dabs, blot, dabs->levels[at]);

        if (color && pass == 0)
          color->most_alpha = MAX (color->most_alpha, dabs->levels[at].alpha);
        else if (color && 2 * dabs->levels[at].alpha >= color->most_alpha)
          dabs->color_at[at] = (guint16) color->at;
      }

  for (const Color *color = blot->colors; color < blot->colors + blot->n_colors; color++)
    fill_sample_store (dabs->format.sample, dabs->stored + color->at * dabs->bpp,
                       (gsize) dabs->format.channels - 1,
                       color->is_flat || color->is_sure ? 1.0 : 254.0 / 255.0);
}

void
fill_dabs_find (FillDabs *dabs, const FillDabSource *source, FillRect rect)
{
  const guint8 *wash = source->wash;
  FillRect      window = { rect.x - FILL_DABS_MARGIN, rect.y - FILL_DABS_MARGIN, SIDE, SIDE };
  Blot          blot;

  dabs->corner = (FillPoint) { window.x - 1, window.y - 1 };
  dabs->source = source;
  for (gsize i = 0; i < source->n_paints; i++)
    fill_pack ((FillFormat) { FILL_U8, 4 }, source->paints[i], (guint8 *) &dabs->paints[i]);
  dabs->has_wash = wash != NULL;
  if (wash)
    dabs->wash = get_levels (dabs->format, wash);
  memset (dabs->is_seen, 0, sizeof dabs->is_seen);
  memset (dabs->color_at, 0, sizeof dabs->color_at);

  source->scribbles.read (window, dabs->stored + (STRIDE + 1) * dabs->bpp, STRIDE * dabs->bpp,
                          source->scribbles.data);
  if (dabs->format.sample == FILL_U8 && dabs->format.channels == 4)
    memcpy (dabs->levels, dabs->stored, sizeof dabs->levels);
  else
    for (gsize at = 0; at < G_N_ELEMENTS (dabs->levels); at++)
      dabs->levels[at] = get_levels (dabs->format, dabs->stored + at * dabs->bpp);

  for (guint at = 0; at < G_N_ELEMENTS (dabs->levels); at++)
    if (! dabs->is_seen[at] && is_painted (dabs, at))
      {
        gather_blot (dabs, at, &blot);
        if (wash || ! find_only_color (dabs, &blot))
          find_colors (dabs, &blot);
        find_paints (dabs, &blot);
        drop_blends (dabs, &blot);
        assign_colors (dabs, &blot);
      }
}

const guint8 *
fill_dabs_get (const FillDabs *dabs, gint x, gint y)
{
  guint at = dabs->color_at[(y - dabs->corner.y) * STRIDE + x - dabs->corner.x];

  return at ? dabs->stored + at * dabs->bpp : NULL;
}
