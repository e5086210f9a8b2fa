/* Turns pixels into bits by a rule. Each part of the picture is matched when a fill first reaches
 * it. */

#include "bitmap/bitmap.h"
#include "match/rule.h"
#include "pixels/pixels.h"

/* Pixels in memory are matched in strips this many tiles wide, since long rows read fastest. */
#define STRIP_TILES 64

typedef struct
{
  FillPixels *pixels;
  FillSieve   sieve;
  guint64     flip;
  guint8      last_pixel[FILL_MAX_BPP]; /* the last one judged alone, and its verdict */
  gboolean    last_verdict;
  guint64     n_loaded;
  guint64     bits[STRIP_TILES * FILL_TILE];
} Matcher;

static gboolean
judge (Matcher *matcher, const guint8 *pixel)
{
  if (! fill_pixel_equal (pixel, matcher->last_pixel, matcher->pixels->bpp))
    {
      fill_pixel_copy (matcher->last_pixel, pixel, matcher->pixels->bpp);
      matcher->last_verdict =
        fill_rule_test (&matcher->sieve.rule, fill_unpack (matcher->pixels->format, pixel));
    }

  return matcher->last_verdict;
}

/* Matches @n_words times 64 pixels, up to STRIP_TILES words. The first of the sieve's ranges of
 * color that holds a pixel decides it, and judge() decides the rest. */
static void
match_words (Matcher *matcher, const guint8 *pixels, gsize n_words, guint64 *bits)
{
  const FillSieve   *sieve = &matcher->sieve;
  const FillKernels *kernels = matcher->pixels->kernels;
  guint64            undecided[STRIP_TILES];
  guint64            hits[STRIP_TILES];
  guint64            any_undecided = FILL_ONES;

  if (sieve->rest_fails && sieve->n_boxes == 1)
    {
      kernels->match (&sieve->boxes[0], pixels, n_words, bits);
      return;
    }

  memset (bits, 0, n_words * sizeof *bits);
  memset (undecided, 0xff, n_words * sizeof *undecided);

  for (gint box = 0; box < sieve->n_boxes && any_undecided; box++)
    {
      guint64 verdict = sieve->verdicts[box] ? FILL_ONES : 0;

      kernels->match (&sieve->boxes[box], pixels, n_words, hits);

      any_undecided = 0;
      for (gsize i = 0; i < n_words; i++)
        {
          bits[i] |= hits[i] & undecided[i] & verdict;
          undecided[i] &= ~hits[i];
          any_undecided |= undecided[i];
        }
    }

  for (gsize i = 0; i < n_words && any_undecided && ! sieve->rest_fails; i++)
    FILL_FOREACH_BIT (undecided[i], bit)
      bits[i] |= (guint64) judge (matcher, pixels + (i * 64 + (gsize) bit) * matcher->pixels->bpp)
                 << bit;
}

static void
note_progress (FillBitmap *bitmap, Matcher *matcher, FillRect area)
{
  matcher->n_loaded += (guint64) area.width * (guint64) area.height;
  bitmap->task->fraction =
    MAX (bitmap->task->fraction, (gdouble) matcher->n_loaded / bitmap->columns / bitmap->rows);
  fill_task_poll (bitmap->task);
}

/* Stores the tiles of @area, whose pixels all equal @pixel. */
static void
store_plain (FillBitmap *bitmap, Matcher *matcher, FillRect area, const guint8 *pixel)
{
  const guint64 *tile =
    judge (matcher, pixel) != (matcher->flip != 0) ? fill_tile_full : fill_tile_empty;

  for (gint ty = area.y; ty < area.y + area.height; ty++)
    for (gint tx = area.x; tx < area.x + area.width; tx++)
      fill_tile_store (bitmap, tx, ty, tile);

  note_progress (bitmap, matcher, area);
}

/* Stores the tiles of @area, whose words are in raster order in the matcher. */
static void
store_area (FillBitmap *bitmap, Matcher *matcher, FillRect area)
{
  gsize columns = (gsize) area.width;

  for (gint row = 0; row < area.height; row++)
    {
      const guint64 *bits = matcher->bits + (gsize) row * FILL_TILE * columns;
      guint64        varying[STRIP_TILES];

      memset (varying, 0, columns * sizeof *varying);
      for (gsize y = 1; y < FILL_TILE; y++)
        for (gsize x = 0; x < columns; x++)
          varying[x] |= bits[y * columns + x] ^ bits[x];

      for (gsize x = 0; x < columns; x++)
        {
          guint64        words[FILL_TILE];
          const guint64 *tile = bits[x] ^ matcher->flip ? fill_tile_full : fill_tile_empty;

          if (varying[x] || (bits[x] != 0 && bits[x] != FILL_ONES))
            {
              for (gsize y = 0; y < FILL_TILE; y++)
                words[y] = bits[y * columns + x] ^ matcher->flip;
              tile = words;
            }

          fill_tile_store (bitmap, area.x + (gint) x, area.y + row, tile);
        }
    }

  note_progress (bitmap, matcher, area);
}

static gboolean
is_plain (const FillPixels *pixels, const guint8 *first, gsize width, gsize height)
{
  gboolean plain = memcmp (first, first + pixels->bpp, (width - 1) * pixels->bpp) == 0;

  for (gsize y = 1; y < height && plain; y++)
    plain = memcmp (first, first + y * pixels->stride, width * pixels->bpp) == 0;

  return plain;
}

static void
load_strip (FillBitmap *bitmap, gint tx, gint ty, gpointer data)
{
  Matcher      *matcher = data;
  FillPixels   *pixels = matcher->pixels;
  gint          first = tx - tx % STRIP_TILES;
  gsize         width = (gsize) MIN (STRIP_TILES * FILL_TILE, pixels->width - first * FILL_TILE);
  gsize         columns = (width + 63) / 64;
  gsize         height = (gsize) MIN (FILL_TILE, pixels->height - ty * FILL_TILE);
  const guint8 *row =
    pixels->data + ((gsize) ty * pixels->stride + (gsize) first * pixels->bpp) * FILL_TILE;
  FillRect area = { first, ty, (gint) columns, 1 };
  guint8   tail[64 * FILL_MAX_BPP] = { 0 };

  if (is_plain (pixels, row, width, height))
    {
      store_plain (bitmap, matcher, area, row);
      return;
    }

  for (gsize y = 0; y < height; y++)
    {
      const guint8 *from = row + y * pixels->stride;

      match_words (matcher, from, width / 64, matcher->bits + y * columns);

      if (width % 64)
        {
          memcpy (tail, from + width / 64 * 64 * pixels->bpp, width % 64 * pixels->bpp);
          match_words (matcher, tail, 1, matcher->bits + y * columns + width / 64);
        }
    }

  memset (matcher->bits + height * columns, 0, (FILL_TILE - height) * columns * sizeof (guint64));
  store_area (bitmap, matcher, area);
}

static void
load_block (FillBitmap *bitmap, gint tx, gint ty, gpointer data)
{
  Matcher          *matcher = data;
  FillPixels       *pixels = matcher->pixels;
  const FillPacked *packed = fill_pixels_get_packed (pixels, tx / 2, ty / 2);
  FillRect          area = { tx & ~1, ty & ~1, 2, 2 };

  if (packed && packed->packing == FILL_PACKED_PLAIN)
    {
      store_plain (bitmap, matcher, area, packed->colors);
      return;
    }

  if (packed && packed->packing == FILL_PACKED_TWO_TONE)
    {
      guint64 ground = judge (matcher, packed->colors) ? FILL_ONES : 0;
      guint64 differs = ground ^ (judge (matcher, packed->colors + pixels->bpp) ? FILL_ONES : 0);

      for (gsize i = 0; i < FILL_BLOCK_WORDS; i++)
        matcher->bits[i] = differs ? ground ^ packed->index->others[i] : ground;
    }
  else
    {
      gsize         stride;
      const guint8 *block = fill_pixels_get_block (pixels, tx / 2, ty / 2, &stride);

      for (gsize i = 0; i < FILL_BLOCK_WORDS; i += STRIP_TILES)
        match_words (matcher, block + i * 64 * pixels->bpp, STRIP_TILES, matcher->bits + i);
    }

  store_area (bitmap, matcher, area);
}

FillBitmap *
fill_match (FillTask *task, FillPixels *pixels, const FillRule *rule)
{
  FillBitmap *bitmap = fill_bitmap_new (task, pixels->width, pixels->height);
  Matcher    *matcher = g_new (Matcher, 1);

  matcher->pixels = pixels;
  matcher->flip = rule->invert ? FILL_ONES : 0;
  matcher->n_loaded = 0;
  fill_sieve_init (&matcher->sieve, rule, pixels->format);

  memset (matcher->last_pixel, 0, sizeof matcher->last_pixel);
  matcher->last_verdict =
    fill_rule_test (&matcher->sieve.rule, fill_unpack (pixels->format, matcher->last_pixel));

  return fill_bitmap_set_loader (bitmap, fill_bitmap_all_tiles (bitmap),
                                 pixels->data ? load_strip : load_block, matcher, g_free);
}
