/* Every block is painted at full size by the result's own painter, and only then scaled down. */

#include <math.h>

#include "dialog/preview/render.h"

#include "measure/measure.h"
#include "pixels/pixels.h"

#define N_PIXELS  ((gsize) FILL_BLOCK * FILL_BLOCK)
#define HIGHLIGHT 0x80804d00u
#define VEIL      0x90383838u
#define OUTLINE   0xffff00c8u
#define ERASED    0.4 /* the opacity of what was erased, if that is shown */

/* The widths of outlines, in a thumbnail's pixels. A cut-out's must not hide what is kept. */
#define THUMBNAIL_OUTLINE 2.5
#define CUT_OUT_OUTLINE   1.5

/* The planes that are composited to make the picture. */
enum
{
  PLANE_TARGET,
  PLANE_NEW,
  PLANE_ART,
  PLANE_CUT,
  PLANE_ERASED,
  PLANE_MARKS,
  PLANE_OTHER,
  N_PLANES
};

/* A pixel of one layer, as it is stored and as it is shown. */
typedef struct
{
  const Babl *format;
  gdouble     stored[4];
  guint32     shown;
} Sample;

typedef struct
{
  const RfPicture *picture;
  FillBitmap      *highlight, *outlines;
  FillBitmap      *cut, *veil; /* a thumbnail's pixels that are erased, or grayed; may be NULL */
  cairo_surface_t *planes[N_PLANES];
  gint             x, y; /* the current block */
  FillRect         rect;
  GArray          *samples; /* when picking a color: each layer's pixel at index @picked */
  gsize            picked;
  guint8           raw[N_PIXELS * FILL_MAX_BPP];
  guint32          shown[N_PIXELS], unpainted[N_PIXELS], art[N_PIXELS];
} Renderer;

static gboolean
has_reference (const RfSlice *slice)
{
  return slice->sources.art_kind == FILL_ART_REFERENCE;
}

static inline guint32
average (guint32 a, guint32 b)
{
  return (a | b) - ((a ^ b) >> 1 & 0x7f7f7f7f);
}

/* Scales the current block's @pixels down in place to the patch's level, and copies them to a
 * plane. */
static void
put (Renderer *renderer, gint plane, guint32 *pixels)
{
  RfPatch patch = renderer->picture->patch;
  gsize   side = FILL_BLOCK;
  guint8 *to;
  gsize   stride;

  for (gint level = 0; level < patch.level; level++)
    {
      side /= 2;
      for (gsize y = 0; y < side; y++)
        {
          const guint32 *above = pixels + 2 * y * FILL_BLOCK;
          guint32        row[FILL_BLOCK / 2];

          for (gsize x = 0; x < side; x++)
            row[x] = average (average (above[2 * x], above[2 * x + 1]),
                              average (above[FILL_BLOCK + 2 * x], above[FILL_BLOCK + 2 * x + 1]));
          memcpy (pixels + y * FILL_BLOCK, row, side * sizeof *row);
        }
    }

  if (! renderer->planes[plane])
    renderer->planes[plane] = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, patch.blocks.width * (gint) side, patch.blocks.height * (gint) side);

  to = cairo_image_surface_get_data (renderer->planes[plane]);
  stride = (gsize) cairo_image_surface_get_stride (renderer->planes[plane]);

  for (gsize y = 0; to && y < side; y++)
    memcpy (to + ((gsize) (renderer->y - patch.blocks.y) * side + y) * stride +
              (gsize) (renderer->x - patch.blocks.x) * side * 4,
            pixels + y * FILL_BLOCK, side * 4);
}

static void
convert (Renderer *renderer, const Babl *format, guint32 *pixels)
{
  gsize  bpp = (gsize) babl_format_get_bytes_per_pixel (format);
  Sample sample = { .format = format };

  babl_process (babl_fish (format, babl_format ("cairo-ARGB32")), renderer->raw, pixels, N_PIXELS);
  if (! renderer->samples)
    return;

  memcpy (sample.stored, renderer->raw + renderer->picked * bpp, bpp);
  sample.shown = pixels[renderer->picked];
  g_array_append_val (renderer->samples, sample);
}

static void
read_source (Renderer *renderer, RfSource *source)
{
  fill_pixels_read (source->pixels, renderer->rect, renderer->raw,
                    (gsize) fill_format_get_bpp (source->format.fill) * FILL_BLOCK);
}

static void
show_source (Renderer *renderer, RfSource *source, guint32 *pixels)
{
  read_source (renderer, source);
  convert (renderer, source->format.babl, pixels);
}

/* Gives the set pixels of @bitmap one color. */
static void
stencil (const Renderer *renderer, FillBitmap *bitmap, guint32 color, guint32 *pixels)
{
  for (gsize word = 0; word < N_PIXELS / 64; word++)
    {
      guint64 bits = fill_bitmap_get_word (bitmap, renderer->rect.x + (gint) (word % 2) * 64,
                                           renderer->rect.y + (gint) (word / 2));

      for (; bits; bits &= bits - 1)
        pixels[word * 64 + (gsize) __builtin_ctzll (bits)] = color;
    }
}

static void
clear (guint32 *pixels, guint32 color)
{
  for (gsize i = 0; i < N_PIXELS; i++)
    pixels[i] = color;
}

static gboolean
is_touched (const Renderer *renderer)
{
  for (guint i = 0; i < renderer->picture->painters->len; i++)
    if (fill_painter_touches (g_ptr_array_index (renderer->picture->painters, i), renderer->x,
                              renderer->y))
      return TRUE;

  return FALSE;
}

static void
paint (Renderer *renderer, const RfSlice *slice)
{
  for (guint i = 0; i < renderer->picture->painters->len; i++)
    fill_painter_paint (g_ptr_array_index (renderer->picture->painters, i), renderer->x,
                        renderer->y, renderer->raw);

  convert (renderer, slice->canvas.format.babl, renderer->shown);
}

static void
paint_in_place (Renderer *renderer, RfSlice *slice)
{
  gsize from = (gsize) fill_format_get_bpp (slice->canvas.target->format.fill);
  gsize to = (gsize) fill_format_get_bpp (slice->canvas.format.fill);

  read_source (renderer, slice->canvas.target);

  /* Erasing will add an alpha channel. */
  for (gsize i = N_PIXELS; i > 0 && to > from; i--)
    fill_format_pack (
      slice->canvas.format.fill,
      fill_format_unpack (slice->canvas.target->format.fill, renderer->raw + (i - 1) * from),
      renderer->raw + (i - 1) * to);

  paint (renderer, slice);
}

/* If the art is not the target, it is shown over the target, except where it would hide the
 * result. */
static void
render_art (Renderer *renderer, RfSlice *slice, gboolean painted)
{
  show_source (renderer, slice->art, renderer->art);

  if (painted)
    {
      stencil (renderer, slice->result->found.region, 0, renderer->art);
      show_source (renderer, slice->canvas.target, renderer->unpainted);

      for (gsize i = 0; i < N_PIXELS && ! has_reference (slice); i++)
        if (renderer->art[i] == renderer->unpainted[i])
          renderer->art[i] = 0;
    }

  put (renderer, PLANE_ART, renderer->art);
}

static void
render_result (Renderer *renderer, RfSlice *slice)
{
  FillOutput output = slice->values.recipe.output;
  gboolean   touched = is_touched (renderer) && ! renderer->outlines;
  gboolean   in_place =
    touched && (output == FILL_OUTPUT_LAYER || output == FILL_OUTPUT_OBJECT_LAYERS);

  if (in_place)
    paint_in_place (renderer, slice);
  else
    show_source (renderer, slice->canvas.target, renderer->shown);
  put (renderer, PLANE_TARGET, renderer->shown);

  if (in_place && renderer->picture->show_erased)
    {
      show_source (renderer, slice->canvas.target, renderer->shown);
      put (renderer, PLANE_ERASED, renderer->shown);
    }

  if (touched && ! in_place)
    {
      memset (renderer->raw, 0, N_PIXELS * (gsize) fill_format_get_bpp (slice->canvas.format.fill));
      paint (renderer, slice);
      put (renderer, PLANE_NEW, renderer->shown);
    }

  if (slice->art != slice->canvas.target && ! renderer->picture->layers)
    render_art (renderer, slice, in_place);
}

/* Goes to the patch's block @number; FALSE past the last, or if the picture is no longer wanted. */
static gboolean
go_to_block (Renderer *renderer, gint number)
{
  FillRect frame = renderer->picture->plain->frame, blocks = renderer->picture->patch.blocks;

  if (number >= blocks.width * blocks.height || g_atomic_int_get (renderer->picture->abandon))
    return FALSE;

  renderer->x = blocks.x + number % blocks.width;
  renderer->y = blocks.y + number / blocks.width;
  renderer->rect = fill_block_rect (renderer->x, renderer->y, frame.width, frame.height);
  if (renderer->rect.width < FILL_BLOCK || renderer->rect.height < FILL_BLOCK)
    memset (renderer->raw, 0, sizeof renderer->raw);

  return TRUE;
}

static void
render_block (Renderer *renderer)
{
  const RfPicture *picture = renderer->picture;
  RfSlice         *slice = picture->slice;

  if (! slice)
    {
      show_source (renderer, picture->plain, renderer->shown);
      put (renderer, PLANE_TARGET, renderer->shown);
    }
  else if (picture->show_objects && slice->result->objects.bitmap)
    {
      clear (renderer->shown, 0xffffffff);
      stencil (renderer, slice->result->objects.bitmap, 0xff000000, renderer->shown);
      put (renderer, PLANE_TARGET, renderer->shown);
    }
  else
    {
      render_result (renderer, slice);
    }

  if (renderer->cut)
    {
      clear (renderer->shown, 0);
      stencil (renderer, renderer->cut, 0xff000000, renderer->shown);
      put (renderer, PLANE_CUT, renderer->shown);
    }

  if (renderer->outlines)
    {
      clear (renderer->shown, 0);
      if (renderer->veil)
        stencil (renderer, renderer->veil, VEIL, renderer->shown);
      if (renderer->highlight)
        stencil (renderer, renderer->highlight, HIGHLIGHT, renderer->shown);
      stencil (renderer, renderer->outlines, OUTLINE, renderer->shown);
      put (renderer, PLANE_MARKS, renderer->shown);
    }
}

static void
lay (cairo_t *cr, cairo_surface_t *plane, cairo_operator_t operator)
{
  if (! plane)
    return;

  cairo_surface_mark_dirty (plane);
  cairo_set_operator (cr, operator);
  cairo_set_source_surface (cr, plane, 0, 0);
  cairo_paint (cr);
  cairo_surface_destroy (plane);
}

static void
compose (Renderer *renderer, const RfSlice *slice)
{
  static const cairo_operator_t placements[] = { [FILL_PLACE_ABOVE] = CAIRO_OPERATOR_OVER,
                                                 [FILL_PLACE_BELOW] = CAIRO_OPERATOR_DEST_OVER,
                                                 [FILL_PLACE_MULTIPLY] = CAIRO_OPERATOR_MULTIPLY };
  cairo_t                      *cr;
  gboolean                      art_on_top =
    has_reference (slice) && slice->values.recipe.output == FILL_OUTPUT_NEW_LAYER;

  cairo_surface_mark_dirty (renderer->planes[PLANE_TARGET]);
  cr = cairo_create (renderer->planes[PLANE_TARGET]);

  if (renderer->planes[PLANE_ERASED])
    {
      cairo_push_group (cr);
      lay (cr, renderer->planes[PLANE_ERASED], CAIRO_OPERATOR_OVER);
      cairo_pop_group_to_source (cr);
      cairo_set_operator (cr, CAIRO_OPERATOR_DEST_OVER);
      cairo_paint_with_alpha (cr, ERASED);
    }
  if (art_on_top)
    lay (cr, g_steal_pointer (&renderer->planes[PLANE_NEW]), placements[slice->result->placement]);
  lay (cr, renderer->planes[PLANE_ART],
       has_reference (slice) ? CAIRO_OPERATOR_MULTIPLY : CAIRO_OPERATOR_OVER);
  lay (cr, renderer->planes[PLANE_NEW], placements[slice->result->placement]);
  lay (cr, renderer->planes[PLANE_CUT], CAIRO_OPERATOR_DEST_OUT);
  lay (cr, renderer->planes[PLANE_MARKS], CAIRO_OPERATOR_OVER);
  cairo_destroy (cr);
}

/* Renders the patch of another layer, or of a mask as alpha. Returns NULL if @source lies outside
 * the patch. */
static cairo_surface_t *
render_other (Renderer *renderer, RfSource *source, gboolean is_mask)
{
  FillRect place = { source->place.x - source->frame.x, source->place.y - source->frame.y,
                     source->place.width, source->place.height };

  for (gint number = 0; go_to_block (renderer, number); number++)
    if (fill_rect_intersect (renderer->rect, place).width > 0)
      {
        read_source (renderer, source);
        for (gsize i = 0; i < N_PIXELS && is_mask; i++)
          renderer->shown[i] = (guint32) renderer->raw[i] << 24;
        if (! is_mask)
          convert (renderer, source->format.babl, renderer->shown);
        put (renderer, PLANE_OTHER, renderer->shown);
      }

  return g_steal_pointer (&renderer->planes[PLANE_OTHER]);
}

static void
lay_step (Renderer *renderer, cairo_t *cr, const RfStep *step)
{
  if (step->kind != RF_STEP_CLOSE)
    cairo_push_group (cr);
  if (step->kind == RF_STEP_OPEN)
    return;

  if (step->kind == RF_STEP_LAYER)
    lay (cr,
         step->item == renderer->picture->target ? g_steal_pointer (&renderer->planes[PLANE_TARGET])
                                                 : render_other (renderer, step->source, FALSE),
         CAIRO_OPERATOR_OVER);
  if (step->mask)
    lay (cr, render_other (renderer, step->mask, TRUE), CAIRO_OPERATOR_DEST_IN);

  cairo_pop_group_to_source (cr);
  cairo_set_operator (cr, step->mode);
  cairo_paint_with_alpha (cr, step->opacity);
}

/* Composites the image's layers. A new layer is drawn next to its neighbor, and the tint that
 * stands for a selection or a path is drawn on top of everything. */
static cairo_surface_t *
compose_layers (Renderer *renderer, const RfSlice *slice)
{
  cairo_surface_t *target = renderer->planes[PLANE_TARGET];
  cairo_surface_t *whole =
    cairo_image_surface_create (CAIRO_FORMAT_ARGB32, cairo_image_surface_get_width (target),
                                cairo_image_surface_get_height (target));
  cairo_t *cr = cairo_create (whole);
  gpointer neighbor =
    slice && slice->values.recipe.output == FILL_OUTPUT_NEW_LAYER ? slice->canvas.neighbor : NULL;

  for (guint i = 0; i < renderer->picture->layers->len; i++)
    {
      const RfStep *step = &g_array_index (renderer->picture->layers, RfStep, i);
      gboolean      is_neighbor = neighbor && step->item == neighbor;

      if (is_neighbor && slice->result->placement == FILL_PLACE_BELOW)
        lay (cr, g_steal_pointer (&renderer->planes[PLANE_NEW]), CAIRO_OPERATOR_OVER);
      lay_step (renderer, cr, step);
      if (is_neighbor)
        lay (cr, g_steal_pointer (&renderer->planes[PLANE_NEW]),
             slice->result->placement == FILL_PLACE_MULTIPLY ? CAIRO_OPERATOR_MULTIPLY
                                                             : CAIRO_OPERATOR_OVER);
    }

  lay (cr, renderer->planes[PLANE_NEW], CAIRO_OPERATOR_OVER);
  cairo_destroy (cr);

  return whole;
}

/* The pixels just outside the @objects, and the seams of their @pieces, which may be NULL. */
static FillBitmap *
draw_outlines (FillBitmap *objects, const FillPieces *pieces, gint width)
{
  g_autoptr (FillBitmap) grown = fill_grow (objects, width);
  FillBitmap *outlines = fill_bitmap_combine (grown, FILL_AND_NOT, objects);

  if (pieces && pieces->seams)
    {
      g_autoptr (FillBitmap) seams = fill_grow (pieces->seams, width / 2);

      fill_bitmap_apply (seams, FILL_AND, objects);
      fill_bitmap_apply (outlines, FILL_OR, seams);
    }

  return outlines;
}

static cairo_surface_t *
render_patch (Renderer *renderer, const RfPicture *picture)
{
  renderer->picture = picture;
  for (gint number = 0; go_to_block (renderer, number); number++)
    render_block (renderer);

  if (! renderer->planes[PLANE_TARGET])
    return NULL;

  if (picture->layers && ! picture->show_objects)
    return compose_layers (renderer, picture->slice);

  if (picture->slice)
    compose (renderer, picture->slice);
  else
    cairo_surface_mark_dirty (renderer->planes[PLANE_TARGET]);

  return renderer->planes[PLANE_TARGET];
}

static cairo_surface_t *
render (Renderer *renderer, const RfPicture *picture)
{
  const FillResult *result = picture->slice ? picture->slice->result : NULL;
  g_autoptr (FillBitmap) highlight =
    picture->highlight ? fill_result_get_object (result, picture->highlight) : NULL;
  g_autoptr (FillBitmap) outlines =
    result && picture->show_outlines
      ? draw_outlines (result->found.region, result->pieces, 1 << picture->patch.level)
      : NULL;

  renderer->outlines = outlines;
  renderer->highlight = highlight;

  return render_patch (renderer, picture);
}

cairo_surface_t *
rf_render (const RfPicture *picture)
{
  g_autofree Renderer *renderer = g_new0 (Renderer, 1);

  return render (renderer, picture);
}

/* Scales the @whole frame, rendered at @level, by @zoom of its full size. Destroys @whole. */
static cairo_surface_t *
shrink (cairo_surface_t *whole, gint level, FillRect frame, gdouble zoom)
{
  cairo_surface_t *small =
    cairo_image_surface_create (CAIRO_FORMAT_ARGB32, MAX ((gint) (frame.width * zoom), 1),
                                MAX ((gint) (frame.height * zoom), 1));
  cairo_t *cr = cairo_create (small);

  cairo_scale (cr, zoom * (1 << level), zoom * (1 << level));
  lay (cr, whole, CAIRO_OPERATOR_SOURCE);
  cairo_destroy (cr);

  return small;
}

/* An object is outlined along the frame's edge too, or one that fills the frame would not show. */
static FillBitmap *
outline_thumbnail (const FillResult *result, gboolean is_cut_out, gdouble zoom)
{
  gint width = CLAMP ((gint) round ((is_cut_out ? CUT_OUT_OUTLINE : THUMBNAIL_OUTLINE) / zoom), 1,
                      FILL_MAX_GROW);
  g_autoptr (FillBitmap) objects =
    is_cut_out ? fill_bitmap_invert (result->found.region) : fill_bitmap_ref (result->found.region);
  g_autoptr (FillBitmap) border = fill_bitmap_new_border (objects);
  g_autoptr (FillBitmap) rim = fill_grow (border, width);
  FillBitmap *outlines = draw_outlines (objects, result->pieces, width);

  fill_bitmap_apply (rim, FILL_AND, objects);
  fill_bitmap_apply (outlines, FILL_OR, rim);

  return outlines;
}

cairo_surface_t *
rf_render_thumbnail (RfSlice *slice, const gint *abandon)
{
  const FillResult *result = slice->result;
  FillRect          frame = slice->sources.frame;
  gboolean          is_cut_out = slice->values.recipe.command == FILL_OUTSIDE;
  gdouble           zoom =
    MIN ((gdouble) RF_THUMBNAIL_WIDTH / frame.width, (gdouble) RF_THUMBNAIL_HEIGHT / frame.height);
  gint                 level = CLAMP ((gint) floor (-log2 (zoom)), 0, RF_MAX_LEVEL);
  g_autofree Renderer *renderer = g_new0 (Renderer, 1);
  g_autoptr (GPtrArray) no_painters = g_ptr_array_new ();
  g_autoptr (FillBitmap) cut = NULL;
  g_autoptr (FillBitmap) veil = NULL;
  g_autoptr (FillBitmap) outlines = NULL;
  RfPicture picture = { .plain = slice->canvas.target,
                        .slice = result ? slice : NULL,
                        .painters = no_painters,
                        .patch = { { 0, 0, (frame.width + FILL_BLOCK - 1) / FILL_BLOCK,
                                     (frame.height + FILL_BLOCK - 1) / FILL_BLOCK },
                                   level },
                        .abandon = abandon };

  if (result)
    outlines = outline_thumbnail (result, is_cut_out, zoom);
  if (result && is_cut_out)
    cut = result->clip ? fill_bitmap_combine (result->found.region, FILL_AND, result->clip)
                       : fill_bitmap_ref (result->found.region);
  else if (result)
    veil = fill_bitmap_invert (result->found.region);

  renderer->veil = veil;
  renderer->outlines = outlines;
  renderer->cut = cut;

  return shrink (render_patch (renderer, &picture), level, frame, zoom);
}

GeglColor *
rf_render_pick (const RfPicture *picture, FillPoint point)
{
  g_autofree Renderer *renderer = g_new0 (Renderer, 1);
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (Sample));
  RfPicture        block = *picture;
  Sample           best = { .format = babl_format ("cairo-ARGB32") };
  cairo_surface_t *surface;
  GeglColor       *color;

  if (! fill_rect_contains (
        (FillRect) { 0, 0, picture->plain->frame.width, picture->plain->frame.height }, point.x,
        point.y))
    return NULL;

  block.patch = (RfPatch) { { point.x / FILL_BLOCK, point.y / FILL_BLOCK, 1, 1 }, 0 };
  block.show_objects = FALSE;
  renderer->samples = samples;
  renderer->picked = (gsize) (point.y % FILL_BLOCK) * FILL_BLOCK + (gsize) (point.x % FILL_BLOCK);
  surface = render (renderer, &block);
  if (! surface)
    return NULL;

  cairo_surface_flush (surface);
  memcpy (&best.shown, cairo_image_surface_get_data (surface) + 4 * renderer->picked,
          sizeof best.shown);
  memcpy (best.stored, &best.shown, sizeof best.shown);
  cairo_surface_destroy (surface);
  if (best.shown >> 24 == 0)
    return NULL;

  for (guint i = 0; i < samples->len; i++)
    if (g_array_index (samples, Sample, i).shown == best.shown)
      best = g_array_index (samples, Sample, i);

  color = gegl_color_new (NULL);
  gegl_color_set_pixel (color, best.format, best.stored);
  gimp_color_set_alpha (color, 1.0);

  return color;
}
