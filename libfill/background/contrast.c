/* Pictures of how far each pixel is from the background, and of the shadows on it. */

#include "background/background.h"
#include "pixels/pixels.h"

static void
read_contrast (FillRect rect, guint8 *out, gsize out_stride, gpointer data)
{
  const FillBackground *model = data;
  const FillCopy       *copy = model->copy;
  FillPixels           *pixels = model->pixels;
  FillRect              part = fill_rect_intersect (rect, model->options.area);
  FillVector            colors[FILL_BLOCK];
  gint                  columns[FILL_BLOCK];
  gsize                 stride;
  const guint8         *block =
    fill_pixels_get_block (pixels, rect.x / FILL_BLOCK, rect.y / FILL_BLOCK, &stride);

  memset (out, 0, (gsize) rect.height * out_stride);
  for (gint x = 0; x < part.width; x++)
    columns[x] = fill_axis_locate (copy->squares.across, part.x + x).own;
  for (gint y = part.y - rect.y, left = part.x - rect.x; y < part.y - rect.y + part.height; y++)
    {
      gint row = fill_axis_locate (copy->squares.down, rect.y + y).own;

      fill_vectors_load (pixels->format, block + (gsize) y * stride + (gsize) left * pixels->bpp,
                         (gsize) part.width, colors);
      for (gint x = 0; x < part.width; x++)
        {
          gfloat contrast =
            fill_background_contrast (model, row + columns[x], colors[x] * copy->gains);

          /* Grain is left out, so that the blocks pack well. */
          if (contrast > model->grain / 4)
            out[y * (gssize) out_stride + left + x] = (guint8) (MIN (contrast, 1.0f) * 255 + 0.5f);
        }
    }
}

/* The cache of packed blocks may use a byte for every two pixels. */
FillPixels *
fill_pixels_new_contrast (FillBackground *model)
{
  gint width = model->pixels->width, height = model->pixels->height;

  return fill_pixels_new (width, height, (FillFormat) { FILL_U8, 1 },
                          (4 << 20) + (gsize) width * (gsize) height / 2, read_contrast, model,
                          (GDestroyNotify) fill_background_free);
}

typedef struct
{
  const FillBackground *model;
  FillFormat            format;
} Shadows;

static void
read_shadows (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const Shadows     *shadows = data;
  const FillSquares *squares = &shadows->model->copy->squares;
  gsize              bpp = (gsize) fill_format_get_bpp (shadows->format);

  for (gint y = 0; y < rect.height; y++)
    for (gint x = 0; x < rect.width; x++)
      {
        FillPlace across = fill_axis_locate (squares->across, rect.x + x),
                  down = fill_axis_locate (squares->down, rect.y + y);
        FillColor black = { 0 };

        for (gint i = 0; i < 4; i++)
          black.a += (gdouble) (across.weights[i % 2] * down.weights[i / 2] *
                                shadows->model->shade[across.near[i % 2] + down.near[i / 2]]);
        fill_pack (shadows->format, black, pixels + (gsize) y * stride + (gsize) x * bpp);
      }
}

FillPixels *
fill_pixels_new_shadows (const FillBackground *model, FillFormat format)
{
  Shadows shadows = { model, format };

  return fill_pixels_new (model->pixels->width, model->pixels->height, format, 0, read_shadows,
                          g_memdup2 (&shadows, sizeof shadows), g_free);
}
