/* Cuts out each object by itself, with its soft edge, to make a layer of it. */

#include "pixels/pixels.h"
#include "run/steps.h"

/* A soft edge reaches this far beyond its object. */
#define SOFT_REACH  2
#define CACHE_BYTES (64 << 20)

typedef struct
{
  FillPixels  *target;
  FillFormat   format;
  FillPainter *painter;
  guint8       block[FILL_BLOCK_PIXELS * FILL_MAX_BPP];
} Cutter;

static void
read_cut_out (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  Cutter *cutter = data;
  gsize   bpp = (gsize) fill_format_get_bpp (cutter->format);

  for (gint y = 0; y < rect.height; y++)
    for (gint x = 0; x < rect.width; x++)
      fill_pack (cutter->format, fill_pixels_get_color (cutter->target, rect.x + x, rect.y + y),
                 cutter->block + (gsize) (y * FILL_BLOCK + x) * bpp);

  fill_painter_paint (cutter->painter, rect.x / FILL_BLOCK, rect.y / FILL_BLOCK, cutter->block);
  for (gsize y = 0; y < (gsize) rect.height; y++)
    memcpy (pixels + y * stride, cutter->block + y * FILL_BLOCK * bpp, (gsize) rect.width * bpp);
}

FillPixels *
fill_result_cut_out (const FillResult *result, const FillSources *sources)
{
  Cutter *cutter = g_new0 (Cutter, 1);

  cutter->target = sources->target;
  cutter->format = sources->canvas;
  cutter->painter = result->painter;

  return fill_pixels_new (sources->frame.width, sources->frame.height, sources->canvas, CACHE_BYTES,
                          read_cut_out, cutter, g_free);
}

/* Sets to @value the bytes of @box that lie within @reach of the spans. */
static void
put_spans (const FillSpans *spans, FillRect box, gint reach, guint8 value, guint8 *mask)
{
  FILL_FOREACH_SPAN (spans, line, span)
    {
      FillRect part = fill_rect_intersect (
        box, fill_rect_widen ((FillRect) { span[0], line, span[1] - span[0], 1 }, reach));

      for (gint y = part.y; y < part.y + part.height; y++)
        memset (mask + (gsize) (y - box.y) * (gsize) box.width + (gsize) (part.x - box.x), value,
                (gsize) part.width);
    }
}

guint8 *
fill_result_read_object (const FillResult *result, FillPixels *cut_out, const FillObject *object,
                         FillRect *box, FillRect *shown)
{
  enum
  {
    FAR,
    NEAR,
    OWN
  };
  FillTask *task = result->found.region->task;
  g_auto (FillSpans) spans = FILL_SPANS (task);
  FillRect           wide = fill_rect_intersect (fill_rect_widen (object->bounds, SOFT_REACH),
                                                 (FillRect) { 0, 0, cut_out->width, cut_out->height });
  gsize              n_pixels = (gsize) wide.width * (gsize) wide.height;
  g_autofree guint8 *mask = fill_alloc0 (task, n_pixels, 1);
  g_autofree guint8 *pixels = fill_alloc0 (task, n_pixels, cut_out->bpp);

  if (! mask || ! pixels || ! fill_spans_trace (&spans, result->pieces, object))
    return NULL;

  put_spans (&spans, wide, SOFT_REACH, NEAR, mask);
  put_spans (&spans, wide, 0, OWN, mask);
  fill_pixels_read (cut_out, wide, pixels, (gsize) wide.width * cut_out->bpp);
  *box = wide;
  *shown = object->bounds;

  for (gint y = wide.y, i = 0; y < wide.y + wide.height; y++)
    for (gint x = wide.x; x < wide.x + wide.width; x++, i++)
      if (mask[i] == FAR || (mask[i] == NEAR && fill_get (result->pieces->bitmap, x, y)))
        memset (pixels + (gsize) i * cut_out->bpp, 0, cut_out->bpp);
      else if (mask[i] == NEAR && fill_pixels_get_color (cut_out, x, y).a > 0.0)
        *shown = fill_rect_union (*shown, (FillRect) { x, y, 1, 1 });

  return g_steal_pointer (&pixels);
}
