#include <math.h>

#include "dialog/coloring/scribbles.h"
#include "dialog/coloring/seeds.h"
#include "pixels/pixels.h"

/* A stroke holds its color as text (empty for the eraser), its radius, and its points on the
 * image. */
#define STROKE "(sda(ii))"
/* The eraser's smallest radius, in pixels of the screen. */
#define ERASER_RADIUS 12.0

typedef struct
{
  const gchar     *color;
  gdouble          radius;
  const FillPoint *points;
  gsize            n_points;
} Stroke;

/* The result points into @scribbles, and is valid only as long as that is. */
static Stroke
get_stroke (GVariant *scribbles, gsize index)
{
  Stroke stroke;
  g_autoptr (GVariant) points = NULL;

  g_variant_get_child (scribbles, index, "(&sd@a(ii))", &stroke.color, &stroke.radius, &points);
  stroke.points = g_variant_get_fixed_array (points, &stroke.n_points, sizeof (FillPoint));

  return stroke;
}

static FillRect
get_bounds (const Stroke *stroke)
{
  FillRect bounds = { 0 };

  for (gsize i = 0; i < stroke->n_points; i++)
    bounds =
      fill_rect_union (bounds, (FillRect) { stroke->points[i].x, stroke->points[i].y, 1, 1 });

  return fill_rect_widen (bounds, (gint) stroke->radius + 2);
}

static void
trace (cairo_t *cr, const Stroke *stroke, gdouble wider)
{
  cairo_move_to (cr, stroke->points->x + 0.5, stroke->points->y + 0.5);
  for (gsize i = 0; i < stroke->n_points; i++)
    cairo_line_to (cr, stroke->points[i].x + 0.5, stroke->points[i].y + 0.5);

  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, 2.0 * (stroke->radius + wider));
  cairo_stroke (cr);
}

GVariant *
rf_scribbles_new (void)
{
  return g_variant_ref_sink (g_variant_new ("a" STROKE, NULL));
}

GVariant *
rf_scribbles_add (GVariant *scribbles, const RfGesture *stroke, GeglColor *color, gdouble radius,
                  gdouble zoom, FillRect *area)
{
  g_autofree gchar *text = color ? rf_color_to_text (color) : g_strdup ("");
  Stroke            own = { text, MAX ((color ? radius : MAX (radius, ERASER_RADIUS)) / zoom, 1.0),
                            stroke->points, stroke->n_points };
  g_auto (GVariantBuilder) all = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE_ARRAY);

  for (gsize i = 0; i < g_variant_n_children (scribbles); i++)
    {
      g_autoptr (GVariant) earlier = g_variant_get_child_value (scribbles, i);

      g_variant_builder_add_value (&all, earlier);
    }

  g_variant_builder_add (&all, "(sd@a(ii))", text, own.radius,
                         g_variant_new_fixed_array (G_VARIANT_TYPE ("(ii)"), own.points,
                                                    own.n_points, sizeof (FillPoint)));
  *area = get_bounds (&own);
  scribbles = g_variant_ref_sink (g_variant_builder_end (&all));
  /* Serialize it now, so that pointers into it stay valid while another thread reads it. */
  g_variant_get_data (scribbles);

  return scribbles;
}

void
rf_scribbles_draw (GVariant *scribbles, RfView *view, cairo_t *cr)
{
  gdouble x = 0.0, y = 0.0, zoom = rf_view_get_zoom (view);

  if (g_variant_n_children (scribbles) == 0)
    return;

  rf_view_locate (view, &x, &y);
  cairo_push_group (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, zoom, zoom);

  for (gsize i = 0; i < g_variant_n_children (scribbles); i++)
    {
      Stroke stroke = get_stroke (scribbles, i);
      g_autoptr (RfColor) color = *stroke.color ? gimp_color_parse_css (stroke.color) : NULL;
      gdouble rgb[3];

      /* Draw a dark outline first, or the stroke would be invisible on a flat of its own color. */
      cairo_set_operator (cr, color ? CAIRO_OPERATOR_OVER : CAIRO_OPERATOR_CLEAR);
      cairo_set_source_rgba (cr, 0.0, 0.0, 0.0, 0.6);
      trace (cr, &stroke, 1.0 / zoom);
      if (color)
        {
          gegl_color_get_pixel (color, babl_format ("R'G'B' double"), rgb);
          cairo_set_source_rgb (cr, rgb[0], rgb[1], rgb[2]);
          trace (cr, &stroke, 0.0);
        }
    }

  cairo_pop_group_to_source (cr);
  cairo_paint (cr);
}

typedef struct
{
  Stroke   stroke;
  FillRect bounds;
  guint8   pixel[FILL_MAX_BPP];
} PlacedStroke;

typedef struct
{
  GVariant    *scribbles;
  FillPixels  *below; /* may be NULL */
  FillRect     frame;
  gsize        bpp, n_strokes;
  PlacedStroke strokes[];
} Overlay;

static void
overlay_free (gpointer data)
{
  g_variant_unref (((Overlay *) data)->scribbles);
  g_free (data);
}

/* Draws a stroke, without antialiasing, into the @pixels that cover @rect of the image. */
static void
ink (const PlacedStroke *placed, FillRect rect, guint8 *pixels, gsize stride, gsize bpp)
{
  guint8           mask[FILL_BLOCK * FILL_BLOCK] = { 0 };
  cairo_surface_t *surface =
    cairo_image_surface_create_for_data (mask, CAIRO_FORMAT_A8, FILL_BLOCK, FILL_BLOCK, FILL_BLOCK);
  cairo_t *cr = cairo_create (surface);

  cairo_translate (cr, -rect.x, -rect.y);
  trace (cr, &placed->stroke, 0.0);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);

  for (gsize y = 0; y < (gsize) rect.height; y++)
    for (gsize x = 0; x < (gsize) rect.width; x++)
      if (mask[y * FILL_BLOCK + x] >= 128)
        memcpy (pixels + y * stride + x * bpp, placed->pixel, bpp);
}

static void
read_block (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const Overlay *overlay = data;

  if (overlay->below)
    fill_pixels_read (overlay->below, rect, pixels, stride);
  else
    for (gsize y = 0; y < (gsize) rect.height; y++)
      memset (pixels + y * stride, 0, (gsize) rect.width * overlay->bpp);

  rect.x += overlay->frame.x;
  rect.y += overlay->frame.y;
  for (gsize i = 0; i < overlay->n_strokes; i++)
    if (fill_rect_intersect (rect, overlay->strokes[i].bounds).width > 0)
      ink (&overlay->strokes[i], rect, pixels, stride, overlay->bpp);
}

void
rf_scribbles_add_to_call (GVariant *scribbles, RfCall *call)
{
  FillSources *sources = &call->slices->sources;
  gsize        n_strokes = g_variant_n_children (scribbles);
  Overlay     *overlay = g_malloc0 (sizeof *overlay + n_strokes * sizeof (PlacedStroke));

  *overlay = (Overlay) { g_variant_ref (scribbles), sources->hints, sources->frame,
                         (gsize) fill_format_get_bpp (sources->canvas), n_strokes };

  for (gsize i = 0; i < n_strokes; i++)
    {
      PlacedStroke *placed = &overlay->strokes[i];
      g_autoptr (RfColor) color = NULL;

      placed->stroke = get_stroke (scribbles, i);
      placed->bounds = get_bounds (&placed->stroke);
      color = *placed->stroke.color ? gimp_color_parse_css (placed->stroke.color) : NULL;
      if (color)
        fill_format_pack (sources->canvas, rf_format_get_color (call->slices->canvas.format, color),
                          placed->pixel);
    }

  sources->hints = call->scribbles =
    fill_pixels_new (sources->frame.width, sources->frame.height, sources->canvas, 0, read_block,
                     overlay, overlay_free);
}

GimpLayer *
rf_scribbles_to_layer (GVariant *scribbles, RfCall *call)
{
  static const guint8 blank[FILL_BLOCK * FILL_BLOCK * FILL_MAX_BPP];
  const RfCanvas     *canvas = &call->slices->canvas;
  FillRect            frame = call->slices->sources.frame;
  GimpLayer          *layer =
    rf_layer_new (canvas->image, C_("layer name", "Scribbles"), frame.width, frame.height);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));
  g_autofree guint8 *pixels = g_malloc (sizeof blank);

  rf_scribbles_add_to_call (scribbles, call);

  for (gint y = 0; y * FILL_BLOCK < frame.height; y++)
    for (gint x = 0; x * FILL_BLOCK < frame.width; x++)
      {
        FillRect rect = fill_block_rect (x, y, frame.width, frame.height);
        gsize    stride = (gsize) rect.width * call->scribbles->bpp;

        fill_pixels_read (call->scribbles, rect, pixels, stride);
        if (memcmp (pixels, blank, stride * (gsize) rect.height) != 0)
          gegl_buffer_set (buffer, GEGL_RECTANGLE (rect.x, rect.y, rect.width, rect.height), 0,
                           canvas->format.babl, pixels, (gint) stride);
      }

  gegl_buffer_flush (buffer);
  gimp_layer_set_offsets (layer, frame.x, frame.y);

  return layer;
}
