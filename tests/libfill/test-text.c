/* The two parsers. */

#include <string.h>

#include "fuzz-text.h"
#include "text/seeds.h"
#include "text/table.h"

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
    "x,y,color\n12,40,\n300,88,red\n",
    "# x,y\n1.2E+01,4.000000000000000000e+01\n3e2,88,red\n",
    "12,40,,\r300,88,\"rgb(255, 136, 0)\",\r",
    "12,40\n300,88,rgb(255, 136, 0)",
    "12;40;\n\n;;\n300;88;RED;",
    "\ufeffsep=;\r\n\"X\";\"Y\";\"Farbe\"\r\n12,5;40,250;\r\n300;88,9;#FF8800\r\n",
    "Seeds, page 3\n\nname,Colour,y (px),x (px)\n\"a, \"\"b\"\"\nc\",,40,12\n# hat\n,red,88,300",
    "x,y,note,hex\n12,40,a,\n300,88,b,FF8800",
    "id,x,y,Fill\n1,12,40\n2,300,88,red",
    "x,y,r,g,b\n12,40,,,\n300,88,255,136,0",
    "x\ty\tpaint\n12\t40\n300\t88\tred",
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
  assert_seeds_refused ("1e,2", "Entry 1");
  assert_seeds_refused ("1e99,2", "Entry 1");
  assert_seeds_refused ("0x10,2", "Entry 1");
  assert_seeds_refused ("99999999999,2", "Entry 1");
  assert_seeds_refused ("x;y;color\n1;2;red\n\n3;4;mauve", "Line 4 of the seeds has \"mauve\"");
  assert_seeds_refused ("x,y\n1,2\nTotal,3", "Line 3 of the seeds has \"Total\"");
  assert_seeds_refused ("x;y\n1,234;5", "decimals or thousands");
  assert_seeds_refused ("x;y\n1.234;5", "decimals or thousands");
  assert_seeds_refused ("row,column\n1,2", "name them x and y");
  assert_seeds_refused ("1,12,40,red\n2,300,88,red", "need a header");
  assert_seeds_refused ("x,y,color,note\n1,2,red,\"5 inch\n3,4,red,\n", "Line 2");
  assert_seeds_refused ("x,y,color,note\n1,2,red,\"5 inch\n3,4,red,7 inch\"\n5,6,red,", "Line 2");
  assert_seeds_refused ("name,x,y\na,1,2\nTotal,1,2", "is a total");
  assert_seeds_refused ("x,y,r,g,b\n1,2,0.5,1,0", "from 0 to 255");
  assert_seeds_refused ("id,x,y,tint\n1,1,2,#ff8800", "name its column color");
  assert_seeds_refused ("x,y,color", "no seeds");
  assert_seeds_refused ("x,y\n1,2\n#DIV/0!,3", "Line 3 of the seeds has \"#DIV/0!\"");
  assert_seeds_refused (huge, "at most 16777216 bytes");

  for (gint i = 0; i <= FILL_MAX_SEEDS; i++)
    g_string_append (many, "1,1 ");
  assert_seeds_refused (many->str, "more than 100000 entries");
}

static void
test_encodings (void)
{
  static const gchar *const encodings[] = { "UTF-8",    "UTF-16LE", "UTF-16BE",
                                            "UTF-32LE", "UTF-32BE", "WINDOWS-1252" };
  const gchar              *text = "\ufeffx;y;color;größe\r\n12;40;red;ü\r\n";

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    for (gsize mark = i == 5; mark < (i == 3 || i == 4 ? 1 : 2); mark++)
      {
        gsize             size;
        g_autofree gchar *bytes =
          g_convert (text + 3 * mark, -1, encodings[i], "UTF-8", NULL, &size, NULL);
        g_autofree gchar *decoded = fill_decode_text ((const guint8 *) bytes, size, NULL);

        g_assert_cmpstr (decoded, ==, text + 3 * mark);
      }

  g_assert_null (fill_decode_text ((const guint8 *) "1,2\n\0003,4", 8, NULL));
  g_assert_null (fill_decode_text ((const guint8 *) "PK\3\4 1,2", 8, NULL));
}

static void
test_lengths (void)
{
  static const gchar *const good[] = { "2.5 µm", " 2,5µm ", "25e-1 µm", "2,50\u00a0µm" };
  static const gchar *const bad[] = { "",         "2.5",   "mm",     "0 mm", "-1 mm",
                                      "1,000 mm", "2 m,m", "1e99 m", "\xff" };
  gdouble                   length;

  for (gsize i = 0; i < G_N_ELEMENTS (good); i++)
    {
      g_autofree gchar *unit = fill_parse_length (good[i], &length, NULL);

      g_assert_cmpstr (unit, ==, "µm");
      g_assert_cmpfloat (length, ==, 2.5);
    }

  for (gsize i = 0; i < G_N_ELEMENTS (bad); i++)
    g_assert_null (fill_parse_length (bad[i], &length, NULL));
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
  static const gchar *const pieces[] = { "0",    "4",  "2",     "6",      "17", "53", "1,2",
                                         ",",    " ",  "\t",    "\r\n",   ";",  "=",  "red",
                                         "#f",   "(",  ")",     "rgb(",   ".",  "-",  "\xc3\xa9",
                                         "\xff", "\"", "x,y\n", "sep=;\n" };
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
  g_test_add_func ("/seeds/encodings", test_encodings);
  g_test_add_func ("/lengths", test_lengths);
  g_test_add_func ("/chain-code/bad-ones-are-named", test_bad_chains_are_named);
  g_test_add_func ("/text/seeded-fuzz", test_seeded_fuzz);

  return g_test_run ();
}
