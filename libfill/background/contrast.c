#include "background/background.h"
#include "pixels/pixels.h"

/* On paper at least this light, marks lose contrast with the light, and get it back, within limits.
 */
#define LIGHT_PAPER 0.45f
#define MOST_GAIN   2.5f
/* Contrast is kept, packed, in up to a byte for this many pixels. */
#define PIXELS_PER_CACHE_BYTE 2

void
fill_background_free (FillBackground *background)
{
  g_free (background->means);
  g_free (background->samples);
  g_free (background->surface);
  g_free (background);
}

/* What is transparent shows the background, and so does not differ from it. Where marks go one way,
 * what goes the other is a shadow or a glint, and only its color counts. */
static inline gfloat
difference (const FillBackground *background, FillVector surface, FillVector pixel)
{
  FillVector way = pixel - surface * pixel[3];
  gfloat     high = MAX (way[0], MAX (way[1], way[2])), low = MIN (way[0], MIN (way[1], way[2]));

  if (background->sign > 0.0f)
    return MAX (high, MIN (-low, high - low));

  return MAX (-low, background->sign < 0.0f ? MIN (high, high - low) : high);
}

gfloat
fill_background_contrast (const FillBackground *background, gsize cell, FillVector pixel)
{
  return difference (background, background->surface[cell], pixel);
}

/* The two cells that a pixel lies between, and its way from the first. */
typedef struct
{
  gint   first, second;
  gfloat share;
} Between;

static Between
locate (gint at, gint scale, gint n_cells)
{
  gfloat place = CLAMP (((gfloat) at + 0.5f) / (gfloat) scale - 0.5f, 0.0f, (gfloat) (n_cells - 1));

  return (Between) { (gint) place, MIN ((gint) place + 1, n_cells - 1), place - floorf (place) };
}

static inline guint8
to_byte (const FillBackground *background, FillVector surface, FillVector pixel)
{
  gfloat contrast = difference (background, surface, pixel);

  /* Grain is left out, so that the blocks pack well. */
  if (! (contrast > background->grain / 2))
    return 0;

  if (contrast > background->grain && background->light > LIGHT_PAPER && ! background->is_flat)
    contrast =
      background->grain + (contrast - background->grain) *
                            MIN (background->light / fill_vector_reach (surface), MOST_GAIN);

  return (guint8) (contrast < 1.0f ? contrast * 255.0f + 0.5f : 255.0f);
}

static void
read_contrast (FillRect rect, guint8 *out, gsize out_stride, gpointer data)
{
  const FillBackground *background = data;
  FillPixels           *pixels = background->pixels;
  const FillPacked     *packed =
    fill_pixels_get_packed (pixels, rect.x / FILL_BLOCK, rect.y / FILL_BLOCK);
  Between       columns[FILL_BLOCK];
  FillVector    colors[FILL_BLOCK], cells[FILL_BLOCK + 2];
  const guint8 *block;
  gsize         stride;

  if (background->is_flat && packed && packed->packing == FILL_PACKED_PLAIN)
    {
      memset (out,
              to_byte (background, background->surface[0],
                       fill_vector_load (pixels->format, packed->colors)),
              (gsize) rect.height * out_stride);
      return;
    }

  block = fill_pixels_get_block (pixels, rect.x / FILL_BLOCK, rect.y / FILL_BLOCK, &stride);
  for (gint x = 0; x < FILL_BLOCK; x++)
    columns[x] = locate (rect.x + x, background->scale, background->width);

  for (gint y = 0; y < rect.height; y++, block += stride, out += out_stride)
    {
      Between           row = locate (rect.y + y, background->scale, background->height);
      const FillVector *above = background->surface + (gssize) row.first * background->width;
      const FillVector *below = background->surface + (gssize) row.second * background->width;
      gint              first = columns[0].first;

      fill_vectors_load (pixels->format, block, (gsize) rect.width, colors);
      for (gint cell = first; cell <= columns[FILL_BLOCK - 1].second; cell++)
        cells[cell - first] = above[cell] + (below[cell] - above[cell]) * row.share;

      for (gint x = 0; x < rect.width; x++)
        {
          FillVector left = cells[columns[x].first - first],
                     right = cells[columns[x].second - first];

          out[x] = to_byte (background, left + (right - left) * columns[x].share, colors[x]);
        }
    }
}

FillPixels *
fill_pixels_new_contrast (FillBackground *background)
{
  FillPixels *pixels = background->pixels;

  g_clear_pointer (&background->means, g_free);
  g_clear_pointer (&background->samples, g_free);

  return fill_pixels_new (pixels->width, pixels->height, (FillFormat) { FILL_U8, 1 },
                          (4 << 20) +
                            (gsize) pixels->width * (gsize) pixels->height / PIXELS_PER_CACHE_BYTE,
                          read_contrast, background, (GDestroyNotify) fill_background_free);
}
