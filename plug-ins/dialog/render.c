/* Every block is painted at full size by the job's own painter, and only then scaled down. */

#include "render.h"

#define N_PIXELS  ((gsize) FILL_BLOCK * FILL_BLOCK)
#define HIGHLIGHT 0xffff9a00u

/* What is laid over each other to make the picture. */
enum
{
  SHEET_TARGET,
  SHEET_NEW,
  SHEET_ART,
  SHEET_MARKS,
  N_SHEETS
};

typedef struct
{
  const RfPicture *picture;
  FillPainter     *painter;
  FillBitmap      *highlight;
  cairo_surface_t *sheets[N_SHEETS];
  gint             x, y; /* the block in hand */
  FillRect         rect;
  guint8           raw[N_PIXELS * FILL_MAX_BPP];
  guint32          shown[N_PIXELS], unpainted[N_PIXELS], art[N_PIXELS];
} Renderer;

static inline guint32
average (guint32 a, guint32 b)
{
  return (a | b) - ((a ^ b) >> 1 & 0x7f7f7f7f);
}

/* Halves @pixels in place as often as the level says, and puts them on a sheet. */
static void
put (Renderer *renderer, gint sheet, guint32 *pixels)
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

  if (! renderer->sheets[sheet])
    renderer->sheets[sheet] = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, patch.blocks.width * (gint) side, patch.blocks.height * (gint) side);

  to = cairo_image_surface_get_data (renderer->sheets[sheet]);
  stride = (gsize) cairo_image_surface_get_stride (renderer->sheets[sheet]);

  for (gsize y = 0; to && y < side; y++)
    memcpy (to + ((gsize) (renderer->y - patch.blocks.y) * side + y) * stride +
              (gsize) (renderer->x - patch.blocks.x) * side * 4,
            pixels + y * FILL_BLOCK, side * 4);
}

static void
convert (const guint8 *raw, const Babl *format, guint32 *pixels)
{
  babl_process (babl_fish (format, babl_format ("cairo-ARGB32")), raw, pixels, N_PIXELS);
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
  convert (renderer->raw, source->format.babl, pixels);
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

static void
paint_in_place (Renderer *renderer, RfJob *job)
{
  gsize from = (gsize) fill_format_get_bpp (job->target->format.fill);
  gsize to = (gsize) fill_format_get_bpp (job->canvas.fill);

  read_source (renderer, job->target);

  /* Erasing will add an alpha channel. */
  for (gsize i = N_PIXELS; i > 0 && to > from; i--)
    fill_format_pack (job->canvas.fill,
                      fill_format_unpack (job->target->format.fill, renderer->raw + (i - 1) * from),
                      renderer->raw + (i - 1) * to);

  fill_painter_paint (renderer->painter, renderer->x, renderer->y, renderer->raw);
  convert (renderer->raw, job->canvas.babl, renderer->shown);
}

/* Art that is not the target is shown over it, but for where it would hide the result. */
static void
render_art (Renderer *renderer, RfJob *job, gboolean painted)
{
  show_source (renderer, job->art, renderer->art);

  if (painted)
    {
      stencil (renderer, job->found.region, 0, renderer->art);
      show_source (renderer, job->target, renderer->unpainted);

      for (gsize i = 0; i < N_PIXELS && ! job->has_reference; i++)
        if (renderer->art[i] == renderer->unpainted[i])
          renderer->art[i] = 0;
    }

  put (renderer, SHEET_ART, renderer->art);
}

static void
render_result (Renderer *renderer, RfJob *job)
{
  gboolean touched =
    renderer->painter && fill_painter_touches (renderer->painter, renderer->x, renderer->y);
  gboolean in_place = touched && job->output == RF_OUTPUT_LAYER;

  if (in_place)
    paint_in_place (renderer, job);
  else
    show_source (renderer, job->target, renderer->shown);
  put (renderer, SHEET_TARGET, renderer->shown);

  if (touched && ! in_place)
    {
      memset (renderer->raw, 0, N_PIXELS * (gsize) fill_format_get_bpp (job->canvas.fill));
      fill_painter_paint (renderer->painter, renderer->x, renderer->y, renderer->raw);
      convert (renderer->raw, job->canvas.babl, renderer->shown);
      put (renderer, SHEET_NEW, renderer->shown);
    }

  if (job->art != job->target)
    render_art (renderer, job, in_place);
}

static void
render_block (Renderer *renderer)
{
  const RfPicture *picture = renderer->picture;
  RfJob           *job = picture->job;
  FillRect         frame = picture->plain->frame;

  renderer->rect = fill_rect_intersect (
    (FillRect) { renderer->x * FILL_BLOCK, renderer->y * FILL_BLOCK, FILL_BLOCK, FILL_BLOCK },
    (FillRect) { 0, 0, frame.width, frame.height });
  if (renderer->rect.width < FILL_BLOCK || renderer->rect.height < FILL_BLOCK)
    memset (renderer->raw, 0, sizeof renderer->raw);

  if (! job)
    {
      show_source (renderer, picture->plain, renderer->shown);
      put (renderer, SHEET_TARGET, renderer->shown);
    }
  else if (picture->show_objects && job->objects)
    {
      clear (renderer->shown, 0xffffffff);
      stencil (renderer, job->objects, 0xff000000, renderer->shown);
      put (renderer, SHEET_TARGET, renderer->shown);
    }
  else
    {
      render_result (renderer, job);
    }

  if (renderer->highlight &&
      fill_rect_intersect (renderer->rect, picture->highlight->bounds).width > 0)
    {
      clear (renderer->shown, 0);
      stencil (renderer, renderer->highlight, HIGHLIGHT, renderer->shown);
      put (renderer, SHEET_MARKS, renderer->shown);
    }
}

static void
lay (cairo_t *cr, cairo_surface_t *sheet, cairo_operator_t operator)
{
  if (! sheet)
    return;

  cairo_surface_mark_dirty (sheet);
  cairo_set_operator (cr, operator);
  cairo_set_source_surface (cr, sheet, 0, 0);
  cairo_paint (cr);
  cairo_surface_destroy (sheet);
}

static void
compose (Renderer *renderer, const RfJob *job)
{
  static const cairo_operator_t placements[] = { [RF_PLACE_ABOVE] = CAIRO_OPERATOR_OVER,
                                                 [RF_PLACE_BELOW] = CAIRO_OPERATOR_DEST_OVER,
                                                 [RF_PLACE_MULTIPLY] = CAIRO_OPERATOR_MULTIPLY };
  cairo_t                      *cr;
  gboolean art_on_top = job->has_reference && job->output == RF_OUTPUT_NEW_LAYER;

  cairo_surface_mark_dirty (renderer->sheets[SHEET_TARGET]);
  cr = cairo_create (renderer->sheets[SHEET_TARGET]);

  if (art_on_top)
    lay (cr, g_steal_pointer (&renderer->sheets[SHEET_NEW]), placements[job->placement]);
  lay (cr, renderer->sheets[SHEET_ART],
       job->has_reference ? CAIRO_OPERATOR_MULTIPLY : CAIRO_OPERATOR_OVER);
  lay (cr, renderer->sheets[SHEET_NEW], placements[job->placement]);
  lay (cr, renderer->sheets[SHEET_MARKS], CAIRO_OPERATOR_OVER);
  cairo_destroy (cr);
}

static FillBitmap *
find_highlight (RfJob *job, FillPoint first)
{
  gboolean is_object = job->options.which < FILL_WHICH_LOBE;

  return fill_flood (is_object ? job->objects : job->found.region, first,
                     ! is_object || job->options.diagonal, FILL_METHOD_AUTO);
}

cairo_surface_t *
rf_render (const RfPicture *picture)
{
  g_autofree Renderer *renderer = g_new0 (Renderer, 1);
  g_autoptr (FillBitmap) highlight =
    picture->highlight ? find_highlight (picture->job, picture->highlight->first) : NULL;
  FillRect blocks = picture->patch.blocks;

  renderer->picture = picture;
  renderer->painter = picture->job ? picture->job->painter : NULL;
  renderer->highlight = highlight;

  for (renderer->y = blocks.y; renderer->y < blocks.y + blocks.height; renderer->y++)
    for (renderer->x = blocks.x;
         renderer->x < blocks.x + blocks.width && ! g_atomic_int_get (picture->abandon);
         renderer->x++)
      render_block (renderer);

  if (! renderer->sheets[SHEET_TARGET])
    return NULL;

  if (picture->job)
    compose (renderer, picture->job);
  else
    cairo_surface_mark_dirty (renderer->sheets[SHEET_TARGET]);

  return renderer->sheets[SHEET_TARGET];
}
