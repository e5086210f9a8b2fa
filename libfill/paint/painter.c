/* Puts coats of paint on blocks of pixels.
 *
 * Each word of 64 pixels is split three ways. Opaque paint at full strength is copied by a kernel,
 * opaque paint on opaque pixels is mixed by a kernel, and the rest is blended pixel by pixel.
 */

#include <math.h>

#include "paint/blend.h"
#include "pixels/pixels.h"
#include "refine/coverage.h"

typedef struct
{
  FillCoverage *coverage;
  FillPaint     paint;
} Coat;

struct FillPainter
{
  FillTask          *task;
  FillTarget         target;
  FillFormat         source_format;
  gsize              bpp, source_bpp;
  const FillKernels *kernels;
  FillList           coats;
  FillCover         *cover;
  FillBox            opaque; /* in the source's format, which is the target's if that has alpha */
  FillBox            selected, unselected;
  guint8 no_alpha[64 * FILL_MAX_BPP]; /* 0xff for the bytes of color, 0 for those of alpha */

  /* The coat and the block that are being painted. */
  const FillPaint *paint;
  const guint8    *source; /* a block of the source, or 64 pixels of the paint's color */
  const guint8    *selection;
  guint8           color[64 * FILL_MAX_BPP];
  guint8           plain[64 * FILL_MAX_BPP]; /* 64 source pixels in the target's format */
  /* For each pixel of the block, how much of its surface the rims so far have painted. */
  guint8 painted_parts[FILL_BLOCK_PIXELS];
};

static void
init_box (FillBox *box, FillFormat format, FillColor low, FillColor high)
{
  guint8 low_pixel[FILL_MAX_BPP];
  guint8 high_pixel[FILL_MAX_BPP];

  fill_pack (format, low, low_pixel);
  fill_pack (format, high, high_pixel);
  fill_box_init (box, (FillKernelSample) format.sample, fill_format_get_bpp (format), low_pixel,
                 high_pixel);
}

FillPainter *
fill_painter_new (FillTask *task, const FillTarget *target)
{
  const gdouble huge = (gdouble) INFINITY;
  FillPainter  *painter = g_new0 (FillPainter, 1);
  gsize         sample = (gsize) fill_sample_size (target->format.sample);

  painter->task = task;
  painter->target = *target;
  painter->source_format = fill_format_with_alpha (target->format);
  painter->bpp = (gsize) fill_format_get_bpp (target->format);
  painter->source_bpp = (gsize) fill_format_get_bpp (painter->source_format);
  painter->kernels = fill_kernels_get ();
  painter->cover = fill_realloc (task, NULL, 1, sizeof (FillCover));
  painter->coats = FILL_LIST (task, Coat);

  if (! fill_format_has_alpha (target->format))
    painter->target.locked &= ~FILL_LOCK_ALPHA;

  init_box (&painter->opaque, painter->source_format, (FillColor) { -huge, -huge, -huge, 1.0 },
            (FillColor) { huge, huge, huge, 1.0 });
  if (target->selection)
    {
      init_box (&painter->selected, target->selection->format, (FillColor) { .r = 1.0 },
                (FillColor) { .r = huge });
      init_box (&painter->unselected, target->selection->format, (FillColor) { .r = -huge },
                (FillColor) { .r = 0.0 });
    }

  for (gsize i = 0; i < 64 * painter->bpp; i++)
    painter->no_alpha[i] = i % painter->bpp < painter->bpp - sample ? 0xff : 0;

  return painter;
}

void
fill_painter_free (FillPainter *painter)
{
  for (gsize i = 0; i < painter->coats.length; i++)
    fill_coverage_free (fill_list_at (&painter->coats, Coat, i).coverage);
  fill_list_clear (&painter->coats);
  g_free (painter->cover);
  g_free (painter);
}

void
fill_painter_add (FillPainter *painter, FillCoverage *coverage, const FillPaint *paint)
{
  Coat coat = { coverage, *paint };

  if (! fill_list_push (&painter->coats, &coat))
    fill_coverage_free (coverage);
}

FillRect
fill_painter_get_bounds (FillPainter *painter)
{
  FillRect bounds = { 0 };

  for (gsize i = 0; i < painter->coats.length; i++)
    bounds = fill_rect_union (bounds, fill_list_at (&painter->coats, Coat, i).coverage->bounds);

  return bounds;
}

gboolean
fill_painter_touches (FillPainter *painter, gint block_x, gint block_y)
{
  for (gsize i = 0; i < painter->coats.length && ! painter->task->error; i++)
    if (fill_coverage_touches (fill_list_at (&painter->coats, Coat, i).coverage, block_x, block_y))
      return TRUE;

  return FALSE;
}

static guint64
find_in (FillPainter *painter, const FillBox *box, const guint8 *pixels)
{
  guint64 bits;

  painter->kernels->match (box, pixels, 1, &bits);

  return bits;
}

static const guint8 *
source_at (const FillPainter *painter, gsize place)
{
  return painter->source + (painter->paint->source ? place * painter->source_bpp : 0);
}

static gdouble
selection_at (const FillPainter *painter, gsize place)
{
  return painter->selection ? fill_unit (fill_sample_load (painter->target.selection->format.sample,
                                                           painter->selection, place))
                            : 1.0;
}

static FillColor
blend (const FillPainter *painter, FillColor old, gsize place, gdouble amount)
{
  return fill_blend (old, fill_unpack (painter->source_format, source_at (painter, place)),
                     amount * painter->paint->opacity, painter->paint->blend,
                     fill_format_has_alpha (painter->target.format),
                     (painter->target.locked & FILL_LOCK_ALPHA) != 0);
}

static void
store (const FillPainter *painter, guint8 *pixel, FillColor old, FillColor new)
{
  guint locked = painter->target.locked;

  if (locked)
    new = (FillColor) { locked & 1 ? old.r : new.r, locked & 2 ? old.g : new.g,
                        locked & 4 ? old.b : new.b, locked &FILL_LOCK_ALPHA ? old.a : new.a };

  fill_pack (painter->target.format, new, pixel);
}

static void
paint_pixel (const FillPainter *painter, guint8 *block, gsize place, gdouble amount)
{
  guint8   *pixel = block + place * painter->bpp;
  FillColor old = fill_unpack (painter->target.format, pixel);

  store (painter, pixel, old, blend (painter, old, place, amount));
}

/* What the paint at @place makes of the pure @surface, which is premultiplied. */
static FillColor
paint_surface (const FillPainter *painter, FillColor surface, gsize place)
{
  gdouble scale = surface.a > 0.0 ? 1.0 / surface.a : 0.0;

  return blend (painter,
                (FillColor) { surface.r * scale, surface.g * scale, surface.b * scale, surface.a },
                place, 1.0);
}

/* Whether the paint replaces an opaque surface of bytes by one color, whatever that surface is. */
static gboolean
is_plain_swap (const FillPainter *painter)
{
  const FillPaint *paint = painter->paint;

  return painter->target.format.sample == FILL_U8 && painter->bpp >= 3 && ! painter->selection &&
         ! painter->target.blank && ! (painter->target.locked & ~FILL_LOCK_ALPHA) &&
         ! paint->source && paint->blend == FILL_BLEND_NORMAL && paint->opacity >= 1.0 &&
         paint->color.a >= 1.0 && ! (painter->task->long_ways & FILL_SHORT_CUT_BYTES);
}

/* The share that is left to paint. The fills on the two sides of a faint line may both reach a
 * pixel, and must not replace its surface twice. */
static gfloat
claim_share (FillPainter *painter, FillRimPixel at)
{
  gfloat  share = (gfloat) at.share * (1.0f / FILL_RIM_FULL);
  guint8 *painted = &painter->painted_parts[at.place];
  guint   part = MIN (at.part, FILL_RIM_WHOLE - (guint) *painted);

  if (painter->coats.length == 1 || painter->target.blank)
    return share;

  *painted += (guint8) part;

  return part < at.part ? share * (gfloat) part / (gfloat) at.part : share;
}

static void
paint_rim (FillPainter *painter, guint8 *block, const FillRim *rim)
{
  gboolean  is_plain = is_plain_swap (painter);
  FillColor usual = paint_surface (painter, fill_vector_to_color (rim->surface), 0);
  gdouble   levels[256];

  for (guint level = 0; level < G_N_ELEMENTS (levels) && is_plain; level++)
    levels[level] = fill_sample_load (FILL_U8, &(guint8) { (guint8) level }, 0);

  FILL_FOREACH_RIM_PIXEL (rim, at)
    {
      FillVector surface = fill_rim_surface (rim, at);
      guint8    *pixel = block + at->place * painter->bpp;
      gdouble    amount = (gdouble) claim_share (painter, *at);
      FillColor  old;

      /* The commonest case by far needs none of the steps for alpha. */
      if (is_plain && surface[3] == 1.0f && (painter->bpp == 3 || pixel[3] == 255))
        {
          for (gsize c = 0; c < 3; c++)
            fill_sample_store (FILL_U8, pixel, c,
                               levels[pixel[c]] +
                                 amount * (levels[painter->color[c]] - (gdouble) surface[c]));
          continue;
        }

      amount *= selection_at (painter, at->place);
      if (amount <= 0.0)
        continue;

      if (painter->target.blank)
        {
          paint_pixel (painter, block, at->place, amount);
          continue;
        }

      old = fill_unpack (painter->target.format, pixel);
      store (painter, pixel, old,
             fill_swap_share (old, fill_vector_to_color (surface),
                              at->has_offset || painter->paint->source
                                ? paint_surface (painter, fill_vector_to_color (surface), at->place)
                                : usual,
                              amount));
    }
}

/* Returns 64 pixels of @source in the target's format. */
static const guint8 *
get_plain (FillPainter *painter, const guint8 *source)
{
  if (painter->bpp == painter->source_bpp)
    return source;

  for (gsize i = 0; i < 64 && painter->paint->source; i++)
    fill_pixel_copy (painter->plain + i * painter->bpp, source + i * painter->source_bpp,
                     painter->bpp);

  return painter->plain;
}

static gfloat
amount_at (const FillPainter *painter, gsize place)
{
  gfloat amount =
    painter->cover->partial[place / 64] & FILL_BIT (place) ? painter->cover->amounts[place] : 1.0f;

  return amount * (gfloat) selection_at (painter, place);
}

static void
mix_word (FillPainter *painter, guint8 *to, const guint8 *from, gsize first, guint64 bits)
{
  gsize  channels = (gsize) painter->target.format.channels;
  gfloat weights[64 * 4] = { 0 };

  FILL_FOREACH_BIT (bits, bit)
    {
      gfloat weight = amount_at (painter, first + (gsize) bit) * (gfloat) painter->paint->opacity;

      for (gsize channel = 0; channel < channels; channel++)
        weights[(gsize) bit * channels + channel] = weight;
    }

  painter->kernels->mix ((FillKernelSample) painter->target.format.sample, to, from, weights,
                         64 * channels);
}

/* Paints those pixels of @bits that the kernels can handle, and returns the rest. @full marks the
 * pixels that take the paint at full strength. */
static guint64
paint_with_kernels (FillPainter *painter, guint8 *to, gsize first, guint64 bits, guint64 full)
{
  gboolean      has_alpha = fill_format_has_alpha (painter->target.format);
  const guint8 *from = source_at (painter, first);
  guint64       easy;

  if (painter->paint->blend == FILL_BLEND_ERASE && has_alpha && ! painter->target.locked)
    {
      for (gsize i = 0, n = 64 * painter->bpp; i < n; i++)
        painter->plain[i] = to[i] & painter->no_alpha[i];
      painter->kernels->copy (to, painter->plain, full, (gint) painter->bpp);

      return bits & ~full;
    }

  if (painter->paint->blend != FILL_BLEND_NORMAL || painter->target.locked & ~FILL_LOCK_ALPHA)
    return bits;

  easy = painter->paint->source           ? bits & find_in (painter, &painter->opaque, from)
         : painter->paint->color.a >= 1.0 ? bits
                                          : 0;
  if (has_alpha && (painter->target.locked || easy & ~full))
    easy &= find_in (painter, &painter->opaque, to) | (painter->target.locked ? 0 : full);

  from = get_plain (painter, from);
  if (easy & full)
    painter->kernels->copy (to, from, easy & full, (gint) painter->bpp);
  if (easy & ~full)
    mix_word (painter, to, from, first, easy & ~full);

  return bits & ~easy;
}

static void
paint_word (FillPainter *painter, guint8 *block, gsize word)
{
  guint64 bits = painter->cover->full[word] | painter->cover->partial[word];
  guint64 full = painter->paint->opacity >= 1.0 ? painter->cover->full[word] : 0;
  gsize   first = word * 64;

  if (bits && painter->selection)
    {
      const guint8 *selection = painter->selection + first * painter->target.selection->bpp;

      bits &= ~find_in (painter, &painter->unselected, selection);
      full &= find_in (painter, &painter->selected, selection);
    }

  FILL_FOREACH_BIT (
    bits ? paint_with_kernels (painter, block + first * painter->bpp, first, bits, full) : 0, bit)
    paint_pixel (painter, block, first + (gsize) bit,
                 (gdouble) amount_at (painter, first + (gsize) bit));
}

static void
paint_coat (FillPainter *painter, const Coat *coat, gint block_x, gint block_y, guint8 *block)
{
  const FillRim *rim = fill_coverage_get (coat->coverage, block_x, block_y, painter->cover);
  gsize          stride;

  painter->paint = &coat->paint;
  painter->source = painter->color;
  painter->selection = painter->target.selection ? fill_pixels_get_block (painter->target.selection,
                                                                          block_x, block_y, &stride)
                                                 : NULL;

  if (coat->paint.source)
    {
      painter->source = fill_pixels_get_block (coat->paint.source, block_x, block_y, &stride);
    }
  else
    {
      fill_pack (painter->source_format, coat->paint.color, painter->color);
      fill_pixel_repeat (painter->color, painter->color, painter->source_bpp, 64);
      fill_pixel_repeat (painter->plain, painter->color, painter->bpp, 64);
    }

  for (gsize word = 0; word < FILL_BLOCK_WORDS; word++)
    paint_word (painter, block, word);

  if (rim)
    paint_rim (painter, block, rim);
}

void
fill_painter_paint (FillPainter *painter, gint block_x, gint block_y, guint8 *block)
{
  if (painter->coats.length > 1)
    memset (painter->painted_parts, 0, sizeof painter->painted_parts);

  for (gsize i = 0; i < painter->coats.length && painter->cover; i++)
    {
      const Coat *coat = &fill_list_at (&painter->coats, Coat, i);

      if (coat->paint.opacity > 0.0 && fill_coverage_touches (coat->coverage, block_x, block_y))
        paint_coat (painter, coat, block_x, block_y, block);
    }
}
