/* Matching, the block cache and painting, at the CPU tier that REGION_FILL_CPU names. */

#include <math.h>

#include "grid.h"
#include "pixels/vector.h"

#define WIDTH       200
#define HEIGHT      140
#define BLOCK_BYTES (FILL_BLOCK * FILL_BLOCK * FILL_MAX_BPP)

typedef struct
{
  FillFormat format;
  gsize      bpp;
  gint       n_reads;
  guint8     data[WIDTH * HEIGHT * FILL_MAX_BPP];
} Picture;

static guint8 *
pixel_at (Picture *picture, gint x, gint y)
{
  return picture->data + (gsize) (y * WIDTH + x) * picture->bpp;
}

static FillColor
color_at (Picture *picture, gint x, gint y)
{
  return fill_format_unpack (picture->format, pixel_at (picture, x, y));
}

static void
read_picture (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  Picture *picture = data;

  picture->n_reads++;
  for (gint y = 0; y < rect.height; y++)
    memcpy (pixels + (gsize) y * stride, pixel_at (picture, rect.x, rect.y + y),
            (gsize) rect.width * picture->bpp);
}

static FillColor
random_color (GRand *rand, gboolean wild)
{
  static const gdouble levels[] = { 0,   15,  16,  112, 113,      127, 128,
                                    143, 240, 255, NAN, INFINITY, 300, -20 };
  gdouble              channels[4];

  for (gint i = 0; i < 4; i++)
    channels[i] = levels[g_rand_int_range (rand, 0, wild && i < 3 ? 14 : 10)] / 255.0;

  return (FillColor) { channels[0], channels[1], channels[2],
                       g_rand_boolean (rand) ? 1.0 : channels[3] };
}

/* Its four blocks pack in the four ways: raw, sparse, two-tone and plain. */
static Picture *
picture_new (GRand *rand, FillFormat format, gboolean wild)
{
  Picture  *picture = g_new0 (Picture, 1);
  FillColor ground = random_color (rand, FALSE);
  FillColor second = random_color (rand, wild);

  picture->format = format;
  picture->bpp = (gsize) fill_format_get_bpp (format);

  for (gint y = 0; y < HEIGHT; y++)
    for (gint x = 0; x < WIDTH; x++)
      {
        FillColor color = ground;

        if (y < FILL_BLOCK && (x < FILL_BLOCK || g_rand_int_range (rand, 0, 9) == 0))
          color = random_color (rand, wild);
        else if (y >= FILL_BLOCK && x < FILL_BLOCK && g_rand_boolean (rand))
          color = second;
        fill_format_pack (format, color, pixel_at (picture, x, y));
      }

  return picture;
}

static FillFormat
format_of (guint32 number)
{
  return (FillFormat) { (FillSample) (number % 4), (gint) (1 + number / 4 % 4) };
}

static FillPixels *
by_blocks (Picture *picture, gsize budget)
{
  return fill_pixels_new (WIDTH, HEIGHT, picture->format, budget, read_picture, picture, NULL);
}

static void
test_match_equals_the_rule (void)
{
  static const gdouble levels[] = { 0.0, 1.0, 15.0, 127.5, 128.0, 255.0 };
  g_autoptr (Grid) expected = grid_new (WIDTH, HEIGHT);

  for (guint32 number = 0; number < (g_test_quick () ? 176 : 1056); number++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (number);
      g_autofree Picture *picture = picture_new (rand, format_of (number), TRUE);
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      guint32  test = number / 16 % 11;
      FillRule rule = { .kind = (FillRuleKind) (test < 8 ? 0 : test - 7),
                        .criterion = (FillCriterion) (test % 8),
                        .color = color_at (picture, 0, 0) };

      rule.level = levels[g_rand_int_range (rand, 0, G_N_ELEMENTS (levels))];
      rule.invert = g_rand_boolean (rand);
      FOR_CELLS (expected, x, y)
        CELL (expected, x, y) = (guint8) fill_rule_test (&rule, color_at (picture, x, y));

      for (gsize way = 0; way < 3; way++)
        {
          g_autoptr (FillPixels) pixels =
            way == 2 ? fill_pixels_new_for_data (WIDTH, HEIGHT, picture->format, picture->data,
                                                 WIDTH * picture->bpp)
                     : by_blocks (picture, way << 24);
          g_autoptr (FillBitmap) bitmap = fill_match (task, pixels, &rule);

          assert_bitmap (task, bitmap, expected);
        }
    }
}

static void
test_one_odd_pixel_on_a_plain_ground (void)
{
  static const gint xs[] = { 0, 1, 63, 64, WIDTH - 1 };
  static const gint ys[] = { 0, 1, 63, 64, HEIGHT - 1 };

  for (guint32 number = 0; number < 16 * 25; number++)
    {
      g_autoptr (Grid) expected = grid_new (WIDTH, HEIGHT);
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      FillFormat         format = format_of (number);
      gint               bpp = fill_format_get_bpp (format);
      FillPoint          odd = { xs[number / 16 % 5], ys[number / 16 / 5] };
      FillRule           rule = { .invert = number / 16 % 2 == 1 };
      g_autofree guint8 *data = g_malloc0_n ((gsize) WIDTH * HEIGHT, (gsize) bpp);
      g_autoptr (FillPixels) pixels =
        fill_pixels_new_for_data (WIDTH, HEIGHT, format, data, (gsize) WIDTH * (gsize) bpp);
      g_autoptr (FillBitmap) bitmap = NULL;

      /* Only the last byte of that pixel differs. */
      rule.color = fill_format_unpack (format, data);
      data[(odd.y * WIDTH + odd.x + 1) * bpp - 1] = 0x3f;
      FOR_CELLS (expected, x, y)
        CELL (expected, x, y) = (x == odd.x && y == odd.y) == rule.invert;

      bitmap = fill_match (task, pixels, &rule);
      assert_bitmap (task, bitmap, expected);
    }
}

/* Noise that does not pack. It counts the reads. */
static void
read_noise (FillRect rect, guint8 *pixels, gsize stride, gpointer n_reads)
{
  ++*(gint *) n_reads;
  for (gint y = 0; y < rect.height; y++)
    for (gint x = 0; x < rect.width; x++)
      pixels[(gsize) y * stride + (gsize) x] =
        (guint8) (rect.x + x + 3 * (rect.y + y) + rect.y / 128);
}

static void
test_a_full_cache_still_saves_reads (void)
{
  const gint side = 10 * FILL_BLOCK;
  gint       n_reads = 0;
  g_autoptr (FillPixels) pixels =
    fill_pixels_new (side, side, (FillFormat) { FILL_U8, 1 }, (gsize) side * (gsize) side * 9 / 10,
                     read_noise, &n_reads, NULL);

  for (gint sweep = 0; sweep < 2; sweep++)
    {
      n_reads = 0;
      for (gint y = 0; y < side; y += FILL_BLOCK)
        for (gint x = 0; x < side; x += FILL_BLOCK)
          {
            guint8 pixel;

            fill_pixels_read (pixels, (FillRect) { x, y, 1, 1 }, &pixel, 1);
            g_assert_cmpuint (pixel, ==, (guint8) (x + 3 * y + y / 128));
          }

      g_assert_cmpint (n_reads, <=, sweep == 0 ? 100 : 50);
    }
}

static void
test_bytes_load_the_same_by_the_short_cut (void)
{
  FillFormat format = { FILL_U8, 4 };

  for (guint level = 0; level < 256; level++)
    for (guint alpha = 0; alpha < 256; alpha++)
      {
        guint8 pixel[4] = { (guint8) level, (guint8) ~level, (guint8) (level * 7), (guint8) alpha };
        FillVector quick = fill_vector_load (format, pixel);
        FillVector plain = fill_vector_load_any (format, pixel);

        for (gint c = 0; c < 4; c++)
          g_assert_cmpfloat (quick[c], ==, plain[c]);
      }
}

static void
test_rule_meanings (void)
{
  FillRule near = { .level = 15.0, .color = { 100 / 255.0, 100 / 255.0, 100 / 255.0, 1.0 } };
  FillRule clear = { .color = { 1.0, 0.0, 0.0, 0.0 } };
  FillRule hue = { .level = 15.0, .color = { 1.0, 0.0, 0.1, 1.0 }, .criterion = FILL_HUE };
  FillRule dark = { .kind = FILL_RULE_DARK, .level = 128.0 };

  g_assert_true (fill_rule_test (&near, (FillColor) { 115 / 255.0, 85 / 255.0, 100 / 255.0, 1.0 }));
  g_assert_false (
    fill_rule_test (&near, (FillColor) { 116 / 255.0, 100 / 255.0, 100 / 255.0, 1.0 }));
  g_assert_true (fill_rule_test (&clear, (FillColor) { 0.0, 1.0, 0.0, 0.0 }));
  g_assert_false (fill_rule_test (&clear, (FillColor) { 0.0, 0.0, 0.0, 1.0 }));
  g_assert_true (fill_rule_test (&hue, (FillColor) { 0.5, 0.05, 0.0, 1.0 }));
  g_assert_false (fill_rule_test (&hue, (FillColor) { 0.5, 0.5, 0.5, 1.0 }));
  g_assert_true (
    fill_rule_test (&dark, (FillColor) { 127 / 255.0, 127 / 255.0, 127 / 255.0, 1.0 }));
  g_assert_false (
    fill_rule_test (&dark, (FillColor) { 128 / 255.0, 128 / 255.0, 128 / 255.0, 1.0 }));
  g_assert_false (fill_rule_test (&dark, (FillColor) { 0.0, 0.0, 0.0, 0.25 }));
  g_assert_false (fill_rule_test (&dark, (FillColor) { NAN, 0.0, 0.0, 1.0 }));
}

static void
test_cache_gives_back_the_pixels (void)
{
  g_autofree guint8 *out = g_malloc (sizeof (Picture));

  for (guint32 number = 0; number < 32; number++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (number);
      g_autofree Picture *picture = picture_new (rand, format_of (number), TRUE);
      g_autoptr (FillPixels) pixels = by_blocks (picture, number < 16 ? 1 << 24 : 1);

      for (gint i = 0; i < 20; i++)
        {
          FillRect rect = { 0, 0, i == 0 ? WIDTH : FILL_BLOCK, HEIGHT };
          gsize    stride;

          if (i > 1)
            {
              rect = (FillRect) { .x = g_rand_int_range (rand, 0, WIDTH), .y = i * 37 % HEIGHT };
              rect.width = g_rand_int_range (rand, 0, WIDTH - rect.x) + 1;
              rect.height = g_rand_int_range (rand, 0, HEIGHT - rect.y) + 1;
            }

          stride = (gsize) rect.width * picture->bpp;
          fill_pixels_read (pixels, rect, out, stride);
          for (gint y = 0; y < rect.height; y++)
            g_assert_cmpmem (out + (gsize) y * stride, stride,
                             pixel_at (picture, rect.x, rect.y + y), stride);
          g_assert_cmpfloat (fill_pixels_get_color (pixels, rect.x, rect.y).a, ==,
                             color_at (picture, rect.x, rect.y).a);
        }

      g_assert_true (number < 16 ? picture->n_reads == 4 : picture->n_reads > 4);
    }
}

/* Porter and Duff's operators, on one premultiplied channel. */
static gdouble
reference_blend (FillBlend blend, gdouble old, gdouble old_alpha, gdouble paint,
                 gdouble paint_alpha, gdouble amount)
{
  old *= old_alpha;
  paint_alpha *= amount;
  paint *= paint_alpha;

  if (blend == FILL_BLEND_ERASE)
    return old * (1.0 - amount);
  if (blend == FILL_BLEND_BEHIND)
    return old + paint * (1.0 - old_alpha);
  if (blend == FILL_BLEND_MULTIPLY)
    return old * paint + paint * (1.0 - old_alpha) + old * (1.0 - paint_alpha);

  return paint + old * (1.0 - paint_alpha);
}

static void
check_painted (FillColor now, FillColor old, FillColor paint, FillBlend blend, gdouble amount,
               FillFormat format)
{
  gdouble error = format.sample == FILL_U8 ? 1.01 / 255.0 : 2e-5;

  g_assert_cmpfloat_with_epsilon (
    now.r * now.a, reference_blend (blend, old.r, old.a, paint.r, paint.a, amount), error);
  g_assert_cmpfloat_with_epsilon (
    now.b * now.a, reference_blend (blend, old.b, old.a, paint.b, paint.a, amount), error);
  if (fill_format_has_alpha (format))
    g_assert_cmpfloat_with_epsilon (
      now.a, reference_blend (blend, 1.0, old.a, 1.0, paint.a, amount), error);
}

static void
test_paint_equals_the_operators (void)
{
  g_autofree guint8 *block = g_malloc0 ((gsize) BLOCK_BYTES);
  g_autoptr (Grid) region = grid_new (WIDTH, HEIGHT);

  for (guint32 number = 0; number < (g_test_quick () ? 128 : 768); number++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (number);
      FillFormat          format = format_of (number);
      g_autofree Picture *picture = picture_new (rand, format, FALSE);
      g_autofree Picture *source = picture_new (rand, fill_format_with_alpha (format), FALSE);
      g_autofree Picture *mask = picture_new (rand, (FillFormat) { format.sample, 1 }, FALSE);
      g_autoptr (FillPixels) source_pixels = by_blocks (source, 0);
      g_autoptr (FillPixels) selection = g_rand_boolean (rand) ? by_blocks (mask, 0) : NULL;
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (FillPainter) painter =
        fill_painter_new (task, &(FillTarget) { .format = format, .selection = selection });
      g_autoptr (FillBitmap) bitmap = NULL;
      FillPaint paint = { color_at (source, 0, 0), number / 64 % 2 ? source_pixels : NULL,
                          g_rand_boolean (rand) ? 1.0 : 0.4, (FillBlend) (number / 16 % 4) };

      FOR_CELLS (region, x, y)
        CELL (region, x, y) = y < 20 || g_rand_boolean (rand);
      bitmap = grid_to_bitmap (task, region);
      fill_painter_add (painter, fill_coverage_new (bitmap, 0.0), &paint);

      read_picture ((FillRect) { 0, 0, FILL_BLOCK, FILL_BLOCK }, block, FILL_BLOCK * picture->bpp,
                    picture);
      fill_painter_paint (painter, 0, 0, block);

      for (gint i = 0; i < FILL_BLOCK * FILL_BLOCK; i++)
        {
          gint          x = i % FILL_BLOCK, y = i / FILL_BLOCK;
          const guint8 *pixel = block + (gsize) i * picture->bpp;
          gdouble       amount =
            CELL (region, x, y) * paint.opacity * (selection ? color_at (mask, x, y).r : 1.0);

          if (amount == 0.0)
            g_assert_cmpmem (pixel, picture->bpp, pixel_at (picture, x, y), picture->bpp);
          else
            check_painted (fill_format_unpack (format, pixel), color_at (picture, x, y),
                           paint.source ? color_at (source, x, y) : paint.color, paint.blend,
                           amount, format);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_message ("tier: %s", fill_cpu_tier ());

  g_test_add_func ("/match/equals-the-rule", test_match_equals_the_rule);
  g_test_add_func ("/match/one-odd-pixel", test_one_odd_pixel_on_a_plain_ground);
  g_test_add_func ("/pixels/full-cache", test_a_full_cache_still_saves_reads);
  g_test_add_func ("/pixels/bytes-short-cut", test_bytes_load_the_same_by_the_short_cut);
  g_test_add_func ("/match/rule-meanings", test_rule_meanings);
  g_test_add_func ("/pixels/cache-gives-back-the-pixels", test_cache_gives_back_the_pixels);
  g_test_add_func ("/paint/equals-the-operators", test_paint_equals_the_operators);

  return g_test_run ();
}
