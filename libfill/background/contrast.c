/* How far each pixel is from the background. */

#include "background/background.h"
#include "pixels/pixels.h"

/* The cache of packed contrast may use one byte for this many pixels. Measuring reads the contrast
 * so often that it gets a byte for every pixel. */
#define PIXELS_PER_CACHE_BYTE 2

/* How far @pixel lies outside the box of colors from @low to @high. A transparent pixel shows the
 * background, and so does not differ from it. Where marks are only darker or only lighter, a pixel
 * that differs the other way is a glint or a shadow, and only its change of hue counts. */
static inline gfloat
difference (const FillBackground *background, FillVector low, FillVector high, FillVector pixel)
{
  FillVector way;
  gfloat     up, down;

  if (G_UNLIKELY (low[3] > 1.0f) && fill_vector_sum (pixel) < fill_vector_sum (low) * pixel[3])
    {
      gfloat light =
        MIN (fill_vector_sum (low) * pixel[3] / MAX (fill_vector_sum (pixel), FILL_LEVEL), low[3]);

      low /= light;
      high[3] = 1.0f;
    }

  way = pixel - fill_vector_min (fill_vector_max (pixel, low * pixel[3]), high * pixel[3]);
  up = MAX (way[0], MAX (way[1], way[2]));
  down = -MIN (way[0], MIN (way[1], way[2]));

  if (background->sign > 0.0f)
    return MAX (up, MIN (down, up + down)) * high[3];

  /* The mean of the channels has less grain than the strongest. */
  if (background->options.purpose != FILL_FOR_CUTTING && background->sign < 0.0f)
    down = MAX (-fill_vector_sum (way) / 3, down / 2);
  return MAX (down, background->sign < 0.0f ? MIN (up, up + down) : up) * high[3];
}

gfloat
fill_background_contrast (const FillBackground *background, gsize square, FillVector pixel)
{
  return difference (background, background->lows[square], background->highs[square], pixel);
}

static inline guint8
to_byte (const FillBackground *background, gsize square, FillVector pixel)
{
  gfloat contrast =
    difference (background, background->lows[square], background->highs[square], pixel);

  /* Grain is left out, so that the blocks pack well. */
  if (! (contrast > background->grain / 4))
    return 0;

  return (guint8) (contrast < 1.0f ? contrast * 255.0f + 0.5f : 255.0f);
}

static void
read_contrast (FillRect rect, guint8 *out, gsize out_stride, gpointer data)
{
  const FillBackground *background = data;
  FillPixels           *pixels = background->pixels;
  FillRect              area = background->options.area, part = fill_rect_intersect (rect, area);
  FillVector            colors[FILL_BLOCK],
    gain = { background->copy->gain, background->copy->gain, background->copy->gain, 1.0f };
  gsize         stride = 0;
  const guint8 *block = NULL;

  memset (out, 0, (gsize) rect.height * out_stride);
  if (part.width > 0)
    block = fill_pixels_get_block (pixels, rect.x / FILL_BLOCK, rect.y / FILL_BLOCK, &stride);

  for (gint y = part.y; y < part.y + part.height; y++)
    {
      const gint *columns = background->copy->columns + (part.x - area.x);
      gint        first = background->copy->rows[y - area.y];
      guint8     *row = out + (gsize) (y - rect.y) * out_stride + (part.x - rect.x);

      fill_vectors_load (pixels->format,
                         block + (gsize) (y - rect.y) * stride +
                           (gsize) (part.x - rect.x) * pixels->bpp,
                         (gsize) part.width, colors);
      for (gint x = 0; x < part.width; x++)
        row[x] = to_byte (background, (gsize) first + (gsize) columns[x], colors[x] * gain);
    }
}

void
fill_background_free (FillBackground *background)
{
  g_clear_pointer (&background->copy, fill_copy_free);
  g_free (background->kinds);
  g_free (background->lows);
  g_free (background->highs);
  g_free (background->shade);
  g_free (background);
}

FillPixels *
fill_pixels_new_contrast (FillBackground *background)
{
  FillPixels *pixels = background->pixels;

  return fill_pixels_new (
    pixels->width, pixels->height, (FillFormat) { FILL_U8, 1 },
    (4 << 20) + (gsize) pixels->width * (gsize) pixels->height /
                  (background->options.purpose == FILL_FOR_MEASURING ? 1 : PIXELS_PER_CACHE_BYTE),
    read_contrast, background, (GDestroyNotify) fill_background_free);
}

typedef struct
{
  const FillBackground *background;
  FillFormat            format;
} Shadows;

static void
read_shadows (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const Shadows     *shadows = data;
  const FillSquares *squares = &shadows->background->copy->squares;
  gsize              bpp = (gsize) fill_format_get_bpp (shadows->format);

  for (gint y = 0; y < rect.height; y++)
    for (gint x = 0; x < rect.width; x++)
      {
        gfloat        across, down;
        gint          column = fill_axis_locate (squares->across, rect.x + x, &across);
        gint          row = fill_axis_locate (squares->down, rect.y + y, &down);
        const gfloat *above =
          shadows->background->shade + fill_squares_index (squares, column, row);
        const gfloat *below = above + (down > 0.0f ? squares->down.step : 0);
        gint          next = across > 0.0f ? squares->across.step : 0;
        gfloat        left = above[0] + (below[0] - above[0]) * down;
        gfloat        right = above[next] + (below[next] - above[next]) * down;

        fill_pack (shadows->format, (FillColor) { .a = (gdouble) (left + (right - left) * across) },
                   pixels + (gsize) y * stride + (gsize) x * bpp);
      }
}

FillPixels *
fill_pixels_new_shadows (const FillBackground *background, FillFormat format)
{
  Shadows shadows = { background, format };

  return fill_pixels_new (background->pixels->width, background->pixels->height, format, 0,
                          read_shadows, g_memdup2 (&shadows, sizeof shadows), g_free);
}
