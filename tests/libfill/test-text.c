/* The two parsers. */

#include <string.h>

#include "fuzz-text.h"

static void
test_seeds_as_people_write_them (void)
{
  static const gchar *const texts[] = {
    "12,40 300,88=#ff8800",
    "  12 , 40\t300,\t88 = RED ",
    "12,40;300,88=red;",
    "12,40\r\n300,88=#FF8800\r\n",
    "12.9,40.0 300.5,88.25=rgb(255, 136, 0)",
    "12\t40\n300\t88\tRed\n",
    "12\t 40\n300 \t88 \t Red\n",
    "(12, 40); (300, 88)=red",
    "\ufeff+12,40\u00a0300,88=red",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GArray) array = fill_parse_seeds (texts[i], parse_test_color, NULL, &error);
      const FillSeed *seeds;

      g_assert_no_error (error);
      g_assert_cmpuint (array->len, ==, 2);
      seeds = &g_array_index (array, FillSeed, 0);
      g_assert_true (seeds[0].point.x == 12 && seeds[0].point.y == 40 && ! seeds[0].has_color);
      g_assert_true (seeds[1].point.x == 300 && seeds[1].point.y == 88 && seeds[1].has_color);
    }
}

static void
assert_seeds_refused (const gchar *text, const gchar *named)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (fill_parse_seeds (text, parse_test_color, NULL, &error));
  g_assert_nonnull (strstr (error->message, named));
}

static void
test_bad_seeds_are_named (void)
{
  g_autoptr (GString) many = g_string_new (NULL);
  g_autofree gchar *huge = g_strnfill (FILL_MAX_TEXT_BYTES + 1, ' ');

  assert_seeds_refused ("1,2 3", "Entry 2 of more-seeds, \"3\"");
  assert_seeds_refused ("1,2,3", "Entry 1 of more-seeds, \"1,2,3\"");
  assert_seeds_refused ("1,2 3,4 x,5", "Entry 3 of more-seeds, \"x,5\"");
  assert_seeds_refused ("1,2=mauve", "\"1,2=mauve\", has no color");
  assert_seeds_refused ("1,2=", "has no color");
  assert_seeds_refused ("1e3,2", "Entry 1");
  assert_seeds_refused ("0x10,2", "Entry 1");
  assert_seeds_refused ("99999999999,2", "Entry 1");
  assert_seeds_refused (huge, "at most 16777216 bytes");

  for (gint i = 0; i <= FILL_MAX_SEEDS; i++)
    g_string_append (many, "1,1 ");
  assert_seeds_refused (many->str, "more than 100000 entries");
}

static void
test_bad_chains_are_named (void)
{
  g_autofree gchar  *huge = g_strnfill (FILL_MAX_TEXT_BYTES + 1, '0');
  const gchar *const cases[][2] = {
    { "0064", "does not close: it ends at an offset of 1, 1" },
    { "06 8", "\"8\" at position 4" },
    { " ", "empty" },
    { "2460", "leaves the layer at step 1" },
    { huge, "longer than the limit" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
      g_autoptr (GError) error = NULL;

      fill_bitmap_unref (fill_draw_chain_code (task, 9, 9, (FillPoint) { 0, 0 }, cases[i][0]));
      g_assert_false (fill_task_check (task, &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static void
test_seeded_fuzz (void)
{
  static const gchar *const pieces[] = { "0", "4",    "2",    "6", "17",       "53",  "1,2", ",",
                                         " ", "\t",   "\r\n", ";", "=",        "red", "#f",  "(",
                                         ")", "rgb(", ".",    "-", "\xc3\xa9", "\xff" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (GString) text = g_string_new (NULL);

  for (gint i = 0; i < 50000; i++)
    {
      gint variety = g_rand_int_range (rand, 2, G_N_ELEMENTS (pieces) + 1);

      g_string_truncate (text, 0);
      for (gint n = i % 9; n > 0; n--)
        g_string_append (text, pieces[g_rand_int_range (rand, 0, variety)]);

      LLVMFuzzerTestOneInput ((const uint8_t *) text->str, text->len);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/seeds/as-people-write-them", test_seeds_as_people_write_them);
  g_test_add_func ("/seeds/bad-ones-are-named", test_bad_seeds_are_named);
  g_test_add_func ("/chain-code/bad-ones-are-named", test_bad_chains_are_named);
  g_test_add_func ("/text/seeded-fuzz", test_seeded_fuzz);

  return g_test_run ();
}
