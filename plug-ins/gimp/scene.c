#include <gmodule.h>

#include "scene.h"

/* A source's cache of packed blocks may take CACHE_BYTES, and one more byte for every
 * PIXELS_PER_CACHE_BYTE pixels. A preview has a fixed, larger budget. */
#define CACHE_BYTES           (12 << 20)
#define PIXELS_PER_CACHE_BYTE 12
#define PREVIEW_CACHE_BYTES   (384 << 20)

typedef struct
{
  const RfSource *source;
  FillRect        rect; /* in the buffer's coordinates */
  guint8         *pixels;
  gsize           stride;
} Request;

static void
source_free (gpointer data)
{
  RfSource *source = data;

  fill_pixels_free (source->pixels);
  g_object_unref (source->buffer);
  g_free (source);
}

RfScene *
rf_scene_new (GimpImage *image, RfInvokeFunc invoke)
{
  RfScene scene = { image, invoke, 1, g_ptr_array_new_with_free_func (source_free), NULL };

  return g_memdup2 (&scene, sizeof scene);
}

void
rf_scene_free (RfScene *scene)
{
  g_ptr_array_unref (scene->sources);
  if (scene->merged && gimp_item_is_valid (GIMP_ITEM (scene->merged)))
    gimp_item_delete (GIMP_ITEM (scene->merged));
  g_free (scene);
}

gdouble
rf_scene_get_pixel_mm2 (RfScene *scene)
{
  const gdouble mm_per_inch = 25.4;
  gdouble       x_dpi, y_dpi;

  gimp_image_get_resolution (scene->image, &x_dpi, &y_dpi);

  return mm_per_inch / x_dpi * mm_per_inch / y_dpi;
}

RfFormat
rf_format_of (GimpDrawable *drawable)
{
  return rf_format_for (gimp_drawable_get_format (drawable), GIMP_IS_LAYER (drawable));
}

FillRect
rf_drawable_get_rect (GimpDrawable *drawable)
{
  FillRect rect = { 0, 0, gimp_drawable_get_width (drawable), gimp_drawable_get_height (drawable) };

  gimp_drawable_get_offsets (drawable, &rect.x, &rect.y);

  return rect;
}

/* Calls a function that libgimp has from 3.2 on; FALSE before that. */
static gboolean
call_rasterizable (const gchar *name, GimpDrawable *drawable)
{
  GModule *program = g_module_open (NULL, G_MODULE_BIND_LAZY);
  gpointer func = NULL;

  g_module_symbol (program, name, &func);
  g_module_close (program);

  return func && ((gboolean (*) (GimpDrawable *)) func) (drawable);
}

gboolean
rf_drawable_needs_rasterizing (GimpDrawable *drawable)
{
  GType rasterizable = g_type_from_name ("GimpRasterizable");

  return rasterizable && g_type_is_a (G_OBJECT_TYPE (drawable), rasterizable) &&
         ! call_rasterizable ("gimp_rasterizable_is_rasterized", drawable);
}

void
rf_drawable_rasterize (GimpDrawable *drawable)
{
  if (rf_drawable_needs_rasterizing (drawable))
    call_rasterizable ("gimp_rasterizable_rasterize", drawable);
}

/* Reads the part of the request that the buffer covers when moved by @dx, @dy. */
static void
read_overlap (const Request *request, FillRect wanted, gint dx, gint dy)
{
  const RfSource *source = request->source;
  FillRect        part =
    fill_rect_intersect (wanted, (FillRect) { dx, dy, source->place.width, source->place.height });
  gsize bpp = (gsize) fill_format_get_bpp (source->format.fill);

  if (part.width > 0)
    gegl_buffer_get (source->buffer,
                     GEGL_RECTANGLE (part.x - dx, part.y - dy, part.width, part.height), 1.0,
                     source->format.babl,
                     request->pixels + (gsize) (part.y - wanted.y) * request->stride +
                       (gsize) (part.x - wanted.x) * bpp,
                     (gint) request->stride, GEGL_ABYSS_NONE);
}

/* Reads at most one repeat of the tiled source, which can straddle up to four copies of the buffer,
 * and duplicates that to fill the request. */
static void
read_tiled (const Request *request, gsize bpp)
{
  FillRect rect = request->rect;
  gint     width = request->source->place.width;
  gint     height = request->source->place.height;
  FillRect period = { (rect.x % width + width) % width, (rect.y % height + height) % height,
                      MIN (rect.width, width), MIN (rect.height, height) };
  gsize    row_bytes = (gsize) rect.width * bpp;

  for (gint copy = 0; copy < 4; copy++)
    read_overlap (request, period, copy % 2 * width, copy / 2 * height);

  for (gint y = 0; y < rect.height; y++)
    {
      guint8 *row = request->pixels + (gsize) y * request->stride;

      if (y >= height)
        memcpy (row, row - (gsize) height * request->stride, row_bytes);
      else
        for (gsize done = (gsize) period.width * bpp; done < row_bytes; done *= 2)
          memcpy (row + done, row, MIN (done, row_bytes - done));
    }
}

static gboolean
serve (gpointer data)
{
  const Request  *request = data;
  const RfSource *source = request->source;
  gsize           bpp = (gsize) fill_format_get_bpp (source->format.fill);
  FillRect        covered = fill_rect_intersect (
    request->rect, (FillRect) { 0, 0, source->place.width, source->place.height });
  gboolean is_whole =
    covered.width == request->rect.width && covered.height == request->rect.height;

  /* A drawable can be deleted while a dialog is open, and GIMP kills a plug-in that reads it then.
   */
  gboolean is_gone = source->scene->invoke && GIMP_IS_ITEM (source->origin) &&
                     ! gimp_item_is_valid (GIMP_ITEM (source->origin));

  for (gint y = 0; y < request->rect.height && (! is_whole || is_gone); y++)
    memset (request->pixels + (gsize) y * request->stride, 0, (gsize) request->rect.width * bpp);

  if (source->tiled && ! is_gone)
    read_tiled (request, bpp);
  else if (! is_gone)
    read_overlap (request, request->rect, 0, 0);

  return G_SOURCE_REMOVE;
}

static FillRect
to_buffer (const RfSource *source, FillRect rect)
{
  return (FillRect) { rect.x + source->frame.x - source->place.x,
                      rect.y + source->frame.y - source->place.y, rect.width, rect.height };
}

static void
read_block (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const RfSource *source = data;
  Request         request = { source, to_buffer (source, rect), NULL, stride };

  request.pixels = pixels;

  if (source->scene->invoke)
    source->scene->invoke (serve, &request);
  else
    serve (&request);
}

GeglColor *
rf_source_pick (RfSource *source, gint x, gint y)
{
  GeglColor *color = gegl_color_new (NULL);
  gdouble    pixel[4];

  serve (&(Request) { source, to_buffer (source, (FillRect) { x, y, 1, 1 }), (guint8 *) pixel,
                      sizeof pixel });
  gegl_color_set_pixel (color, source->format.babl, pixel);

  return color;
}

RfSource *
rf_scene_open (RfScene *scene, gpointer origin, FillRect frame, RfFormat format, gboolean tiled)
{
  gsize     budget = scene->invoke ? PREVIEW_CACHE_BYTES
                                   : CACHE_BYTES + (gsize) frame.width * (gsize) frame.height /
                                                 PIXELS_PER_CACHE_BYTE;
  RfSource *source;

  for (guint i = 0; i < scene->sources->len; i++)
    {
      source = g_ptr_array_index (scene->sources, i);
      if (source->origin == origin && source->format.babl == format.babl &&
          source->tiled == tiled && memcmp (&source->frame, &frame, sizeof frame) == 0)
        return source;
    }

  source = g_new (RfSource, 1);
  *source = (RfSource) {
    .scene = scene, .origin = origin, .frame = frame, .tiled = tiled, .format = format
  };

  if (GIMP_IS_PATTERN (origin))
    {
      source->buffer = gimp_pattern_get_buffer (origin, G_MAXINT, G_MAXINT, format.babl);
    }
  else
    {
      source->buffer = gimp_drawable_get_buffer (origin);
      gimp_drawable_get_offsets (origin, &source->place.x, &source->place.y);
    }

  source->place.width = gegl_buffer_get_width (source->buffer);
  source->place.height = gegl_buffer_get_height (source->buffer);
  source->pixels = fill_pixels_new (frame.width, frame.height, format.fill,
                                    budget / (gsize) scene->n_sharing, read_block, source, NULL);
  g_ptr_array_add (scene->sources, source);

  return source;
}

RfSource *
rf_scene_open_drawable (RfScene *scene, GimpDrawable *drawable, FillRect frame)
{
  FillRect covered = fill_rect_intersect (frame, rf_drawable_get_rect (drawable));
  RfFormat format = rf_format_of (drawable);

  return rf_scene_open (
    scene, drawable, frame,
    memcmp (&covered, &frame, sizeof frame) == 0 ? format : rf_format_with_alpha (format), FALSE);
}

RfSource *
rf_scene_open_selection (RfScene *scene, FillRect frame)
{
  GimpDrawable *selection = GIMP_DRAWABLE (gimp_image_get_selection (scene->image));

  return rf_scene_open (scene, selection, frame, rf_format_of (selection), FALSE);
}

/* The layer is never put in the image, so it is in no undo step, and GIMP drops it if we die. */
GimpDrawable *
rf_scene_get_merged (RfScene *scene)
{
  if (! scene->merged)
    scene->merged = gimp_layer_new_from_visible (scene->image, scene->image, NULL);

  return GIMP_DRAWABLE (scene->merged);
}
