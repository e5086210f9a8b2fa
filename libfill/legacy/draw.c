/* Shows the page as GIMP would show its flats as a layer: below transparent lines or multiplied
 * onto paper, both in linear light. */

#include <math.h>

#include "legacy/page.h"

/* A scribble would not show on its own color, so it is moved this far toward black or white. */
#define MARK_CONTRAST 0.22f
/* It moves toward black if it is lighter than this, of 255. */
#define LIGHT_MARK 96
#define LAST_STEP  (FILL_LEGACY_STEPS - 1)

typedef struct
{
  gfloat rgb[3], alpha;
} Shade;

/* Tabulates sRGB's curve and its inverse. The inverse is indexed by the square root of the light,
 * so that its steps look even. */
void
fill_legacy_make_curves (FillLegacy *live)
{
  for (gint i = 0; i < 256; i++)
    live->linear[i] =
      (gfloat) (i <= 10 ? i / 255.0 / 12.92 : pow ((i / 255.0 + 0.055) / 1.055, 2.4));

  for (gsize i = 0; i <= LAST_STEP; i++)
    {
      gdouble light = pow ((gdouble) i / (gdouble) LAST_STEP, 2.0);

      live->perceptual[i] = (guint16) lround (
        65535.0 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow (light, 1 / 2.4) - 0.055));
    }
}

static inline Shade
load (FillSample sample, const guint8 *pixel)
{
  guint16 deep[4];

  if (sample == FILL_U8)
    return (Shade) { { (gfloat) pixel[0] / 255.0f, (gfloat) pixel[1] / 255.0f,
                       (gfloat) pixel[2] / 255.0f },
                     (gfloat) pixel[3] / 255.0f };

  memcpy (deep, pixel, sizeof deep);

  return (Shade) { { (gfloat) deep[0] / 65535.0f, (gfloat) deep[1] / 65535.0f,
                     (gfloat) deep[2] / 65535.0f },
                   (gfloat) deep[3] / 65535.0f };
}

static inline void
store (FillSample sample, guint8 *pixel, Shade shade)
{
  for (gsize c = 0; c < 4; c++)
    {
      gfloat  value = c < 3 ? shade.rgb[c] : shade.alpha;
      guint16 deep = (guint16) (value * 65535.0f + 0.5f);

      if (sample == FILL_U8)
        pixel[c] = (guint8) (value * 255.0f + 0.5f);
      else
        memcpy (pixel + 2 * c, &deep, sizeof deep);
    }
}

static Shade
mark (const guint8 *scribble)
{
  gfloat far = (2 * scribble[0] + 5 * scribble[1] + scribble[2]) / 8.0 > LIGHT_MARK ? 0.0f : 1.0f;
  Shade  shade = load (FILL_U8, scribble);

  for (gint c = 0; c < 3; c++)
    shade.rgb[c] += MARK_CONTRAST * (far - shade.rgb[c]);
  shade.alpha = 1.0f;

  return shade;
}

/* On paper, a pixel of the art is the ink with white for the rest. */
static inline Shade
put_ink (const FillLegacy *live, Shade flat, const guint8 *ink, guint amount)
{
  if (! live->on_paper && flat.alpha == 0.0f)
    return load (FILL_U8, (const guint8[]) { ink[0], ink[1], ink[2], (guint8) amount });

  for (gint c = 0; c < 3; c++)
    {
      gfloat below = flat.alpha > 0.0f ? live->linear[(gint) (flat.rgb[c] * 255.0f + 0.5f)] : 1.0f;
      gfloat light = live->on_paper
                       ? below * live->linear[255 - (amount * (255u - ink[c]) + 127) / 255]
                       : below + (gfloat) amount / 255.0f * (live->linear[ink[c]] - below);

      flat.rgb[c] =
        (gfloat) live->perceptual[(gint) (sqrtf (MAX (light, 0.0f)) * (gfloat) LAST_STEP + 0.5f)] /
        65535.0f;
    }
  flat.alpha = 1.0f;

  return flat;
}

/* Scribbles hide the color of the ink under them, so it is guessed as the mean color of the other
 * ink in the block. */
static void
guess_ink (const FillLegacy *live, FillRect rect, const guint8 *composite, guint8 *ink)
{
  guint64 sums[3] = { 0 }, total = 0;

  for (gsize y = 0; y < (gsize) rect.height; y++)
    for (gsize x = 0; x < (gsize) rect.width; x++)
      {
        const guint8 *pixel = composite + 4 * (y * FILL_BLOCK + x);
        guint64       weight = (guint64) fill_code_get_amount (pixel) * pixel[3];

        if (weight == 0 || fill_code_of (pixel, live->shape.is_gray) == FILL_CODE_SCRIBBLE)
          continue;

        total += weight;
        for (gint c = 0; c < 3; c++)
          sums[c] += weight * fill_code_get_ink (pixel, c);
      }

  for (gint c = 0; c < 3 && total > 0; c++)
    ink[c] = (guint8) ((sums[c] + total / 2) / total);
}

void
fill_legacy_draw (const FillLegacy *live, gsize number, gboolean show_scribbles, guint8 *block,
                  guint8 *scratch)
{
  const FillPixels *flats = live->result->found.colors;
  FillRect          rect = fill_legacy_get_rect (live, number);
  FillSample        sample = live->shape.sample;
  gboolean          is_scribbled = live->blocks[number].counts[FILL_CODE_SCRIBBLE] > 0;
  guint8            guess[3] = { 0 };

  /* This bypasses the pixel cache, which is not thread-safe. The coloring itself is only read. */
  flats->read (rect, block, flats->stride, flats->read_data);
  fill_legacy_read_bytes (live, rect, scratch);
  if (is_scribbled)
    guess_ink (live, rect, scratch, guess);

  for (gsize y = 0; y < (gsize) rect.height; y++)
    for (gsize at = y * FILL_BLOCK; at < y * FILL_BLOCK + (gsize) rect.width; at++)
      {
        const guint8 *coded = scratch + 4 * at;
        guint8       *pixel = block + at * flats->bpp;
        gboolean      is_scribble =
          is_scribbled && fill_code_of (coded, live->shape.is_gray) == FILL_CODE_SCRIBBLE;
        gboolean is_marked = is_scribble && show_scribbles;
        guint8   amount = fill_code_get_amount (coded);
        guint8   ink[3];

        if (amount == 0 && ! is_marked)
          {
            if (live->on_paper && pixel[flats->bpp - 1] == 0)
              memset (pixel, 255, flats->bpp);
            continue;
          }

        for (gint c = 0; c < 3; c++)
          ink[c] = is_scribble ? guess[c] : fill_code_get_ink (coded, c);

        store (sample, pixel,
               put_ink (live, is_marked ? mark (coded) : load (sample, pixel), ink, amount));
      }
}
