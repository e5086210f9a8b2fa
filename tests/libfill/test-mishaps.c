/* Failing allocations, canceling, and what a fill must not read. */

#include "grid.h"

#define SIDE   150
#define N_JOBS (FILL_METHOD_CONTOUR_MARCH + 10)

static const FillFormat gray = { FILL_U8, 1 };

/* Soft-edged rings, some broken, among specks. */
static void
read_art (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  for (gint row = 0; row < rect.height; row++)
    for (gint column = 0; column < rect.width; column++)
      {
        gint x = rect.x + column, y = rect.y + row;
        gint off_ring =
          ABS ((x % 50 - 25) * (x % 50 - 25) + (y % 50 - 25) * (y % 50 - 25) - 300) * 3;
        gboolean speck = x % 13 == 5 && y % 11 == 7;

        pixels[(gsize) row * stride + (gsize) column] =
          (guint8) (speck              ? 0
                    : ABS (x - 75) < 2 ? 255
                                       : MIN (off_ring, 255));
      }
}

static void
ignore_polygon (const FillPoint *corners, gsize n_corners, gpointer data)
{
}

static void
paint_found (FillTask *task, FillPixels *pixels, FillBitmap *objects, const FillFound *found)
{
  FillSmoothOptions smooth = { .pixels = pixels, .pure = found->pure };
  g_autoptr (FillPixels) nearest = fill_pixels_new_nearest (pixels, objects, found->region);
  g_autoptr (FillPainter) painter = fill_painter_new (task, &(FillTarget) { .format = gray });
  g_autoptr (FillBitmap) under = fill_run_under (found->region, &smooth);
  guint8 block[FILL_BLOCK * FILL_BLOCK] = { 0 };

  fill_outline (found->region, ignore_polygon, NULL);
  fill_painter_add (painter, fill_coverage_new_smooth (found->region, &smooth),
                    &(FillPaint) { .source = nearest, .opacity = 1.0 });
  fill_painter_add (painter, fill_coverage_new (under, 3.0),
                    &(FillPaint) { .source = found->colors, .opacity = 0.5 });
  fill_painter_paint (painter, 0, 0, block);
}

static FillFound
find_cavities (FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) lid = fill_enclose (objects, TRUE, FILL_METHOD_AUTO);
  FillBitmap *slices[] = { lid, objects, objects, lid };
  FillBitmap *regions[4];

  fill_find_cavities (slices, 4, options, regions);
  for (gint z = 1; z < 4; z++)
    fill_bitmap_unref (regions[z]);

  return (FillFound) { .region = regions[0] };
}

static FillFound
find (FillTask *task, FillPixels *pixels, FillBitmap *objects, gint job)
{
  const FillSeed  seeds[] = { { .point = { 25, 25 } }, { { 75, 75 }, TRUE, { 1, 1, 1, 1 } } };
  FillSeedOptions seed = {
    .seeds = seeds, .n_seeds = 2, .tolerance = 40.0, .want_border = TRUE, .want_pure = TRUE
  };
  FillObjectOptions object = { .diagonal = TRUE,
                               .min_area = 5,
                               .point = { 25, 25 },
                               .measure = TRUE,
                               .keep_nested = TRUE,
                               .wall_colors = pixels };

  switch (job - FILL_METHOD_CONTOUR_MARCH)
    {
    case 1:
      seed.gap = 1;
      seed.must_be_enclosed = TRUE;
      return fill_find_seeds (task, pixels, &seed);
    case 2:
      return fill_find_contour (objects, &object);
    case 3:
      object.method = FILL_METHOD_EXTERNAL_CONTOUR;
      object.which = FILL_WHICH_LOBE;
      return fill_find_contour (objects, &object);
    case 4:
      object.which = FILL_WHICH_CHAIN_CODE;
      object.chain_code = "00664422";
      return fill_find_contour (objects, &object);
    case 5:
      object.method = FILL_METHOD_CONTOUR_MARCH;
      return fill_find_holes (objects, &object);
    case 6:
    case 7:
      object.gap = job % 2 * 5;
      object.method = FILL_METHOD_EXTERNAL_CONTOUR;
      return fill_find_outside (objects, &object);
    case 8:
      return find_cavities (objects, &object);
    case 9:
      return fill_find_flats (
        objects, &(FillFlatsOptions) { .gap = 5, .min_area = 900, .format = { FILL_U8, 2 } });
    default:
      seed.method = (FillMethod) job;
      seed.n_seeds = job == FILL_METHOD_WALK ? 1 : 2;
      return fill_find_seeds (task, pixels, &seed);
    }
}

static void
run_job (FillTask *task, gint job)
{
  g_autoptr (FillPixels) pixels = fill_pixels_new (SIDE, SIDE, gray, 1 << 20, read_art, NULL, NULL);
  g_autoptr (FillBitmap) objects =
    fill_match (task, pixels, &(FillRule) { .kind = FILL_RULE_DARK, .level = 128.0 });
  g_auto (FillFound) found = find (task, pixels, objects, job);

  if (job == 0 || job > FILL_METHOD_CONTOUR_MARCH + 6)
    paint_found (task, pixels, objects, &found);
}

static void
assert_failed (FillTask *task, FillError code)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (fill_task_check (task, &error));
  g_assert_error (error, FILL_ERROR, (gint) code);
}

static void
test_each_allocation_fails (void)
{
  for (gint job = 0; job < N_JOBS; job++)
    {
      g_autoptr (FillTask) whole = fill_task_new (NULL, NULL);

      run_job (whole, job);
      g_assert_true (fill_task_check (whole, NULL));
      g_test_message ("job %d", job);

      for (guint64 nth = 1; nth <= fill_task_get_stats (whole)->allocations; nth++)
        {
          g_autoptr (FillTask) task = fill_task_new (NULL, NULL);

          fill_task_fail_allocation (task, nth);
          run_job (task, job);
          assert_failed (task, FILL_ERROR_MEMORY);
        }
    }
}

static gboolean
count_down (gdouble fraction, gpointer data)
{
  g_assert_true (fraction >= 0.0 && fraction <= 1.0);

  return --*(gint *) data != 0;
}

static void
test_cancel_at_each_report (void)
{
  for (gint job = 0; job < N_JOBS; job++)
    for (gint nth = 1; TRUE; nth += 1 + nth / 16)
      {
        gint left = nth;
        g_autoptr (FillTask) task = fill_task_new (count_down, &left);

        run_job (task, job);
        if (left > 0)
          {
            g_assert_cmpint (nth, >, 1);
            break;
          }

        assert_failed (task, FILL_ERROR_CANCELLED);
      }
}

/* White, with a black line every 100 pixels. */
static void
read_cells (FillRect rect, guint8 *pixels, gsize stride, gpointer n_reads)
{
  ++*(gint *) n_reads;

  for (gint y = 0; y < rect.height; y++)
    for (gint x = 0; x < rect.width; x++)
      pixels[(gsize) y * stride + (gsize) x] = (rect.x + x) % 100 && (rect.y + y) % 100 ? 255 : 0;
}

static void
test_reads_only_what_it_reaches (void)
{
  for (gint gap = 0; gap <= 8; gap += 8)
    {
      gint n_reads = 0;
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (FillPixels) pixels =
        fill_pixels_new (100000, 100000, gray, 1 << 24, read_cells, &n_reads, NULL);
      FillSeedOptions options = { .seeds = &(FillSeed) { .point = { 50050, 50050 } },
                                  .n_seeds = 1,
                                  .gap = gap };
      g_auto (FillFound) found = fill_find_seeds (task, pixels, &options);
      g_autoptr (FillCoverage) coverage =
        fill_coverage_new_smooth (found.region, &(FillSmoothOptions) { .pixels = pixels });

      g_assert_cmpuint (fill_bitmap_count (found.region), ==, 9801);
      g_assert_cmpint (n_reads, <=, gap ? 36 : 4);
    }
}

/* White, with one black pixel in the corner of every block on the diagonal. */
static void
read_huge (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  memset (pixels, 255, FILL_BLOCK * stride);
  pixels[0] = rect.x == rect.y ? 0 : 255;
}

static void
test_area_above_32_bits (void)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) pixels = fill_pixels_new (100000, 100000, gray, 0, read_huge, NULL, NULL);
  FillSeedOptions options = { .seeds = &(FillSeed) { .point = { 99999, 0 } }, .n_seeds = 1 };
  g_auto (FillFound) found = fill_find_seeds (task, pixels, &options);

  g_assert_true (fill_task_check (task, NULL));
  g_assert_cmpuint (fill_bitmap_count (found.region), ==, G_GUINT64_CONSTANT (10000000000) - 782);
}

static void
test_too_large_is_refused (void)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);

  fill_bitmap_unref (fill_bitmap_new (task, FILL_MAX_SIDE + 1, 1));
  assert_failed (task, FILL_ERROR_INPUT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/mishaps/each-allocation-fails", test_each_allocation_fails);
  g_test_add_func ("/mishaps/cancel-at-each-report", test_cancel_at_each_report);
  g_test_add_func ("/scale/reads-only-what-it-reaches", test_reads_only_what_it_reaches);
  g_test_add_func ("/scale/too-large-is-refused", test_too_large_is_refused);
  if (! g_test_quick ())
    g_test_add_func ("/scale/area-above-32-bits", test_area_above_32_bits);

  return g_test_run ();
}
