/* The fuzz target for both parsers. tools/fuzz runs it under libFuzzer, and test-text.c on seeded
 * input. Whatever the bytes, a parser gives a sound result or a message that is valid text.
 */

#include "fuzz-text.h"
#include "text/seeds.h"

gboolean
parse_test_color (const gchar *text, FillColor *color, gpointer data)
{
  *color = (FillColor) { 1.0, 0.0, 0.0, 1.0 };

  return g_str_equal (text, "red") || g_str_has_prefix (text, "#") ||
         g_str_has_prefix (text, "rgb(");
}

static void
check_message (const GError *error)
{
  g_assert_error (error, FILL_ERROR, FILL_ERROR_INPUT);
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
}

/* What was read, written out again, reads the same. */
static void
check_seeds (const gchar *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) seeds = fill_parse_seeds (text, parse_test_color, NULL, &error);
  g_autoptr (GArray) again = NULL;
  g_autoptr (GString) plain = g_string_new (NULL);

  if (! seeds)
    {
      check_message (error);
      return;
    }

  for (guint i = 0; i < seeds->len; i++)
    g_string_append_printf (plain, "%d,%d ", g_array_index (seeds, FillSeed, i).point.x,
                            g_array_index (seeds, FillSeed, i).point.y);

  again = fill_parse_seeds (plain->str, parse_test_color, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (again->len, ==, seeds->len);
}

/* A chain that is taken is one connected piece through its start. */
static void
check_chain (const gchar *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillBitmap) chain = fill_draw_chain_code (task, 70, 9, (FillPoint) { 63, 4 }, text);

  if (! fill_task_check (task, &error))
    {
      check_message (error);
      return;
    }

  g_assert_true (fill_bitmap_get (chain, 63, 4));
  g_assert_cmpuint (fill_scan (chain, TRUE, NULL, NULL), ==, 1);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree gchar *text = g_strndup (size ? (const gchar *) data : "", size);
  g_autofree gchar *decoded = fill_decode_text (data, size, NULL);

  g_assert_true (! decoded || g_utf8_validate (decoded, -1, NULL));
  check_seeds (decoded);
  check_seeds (text);
  check_chain (text);

  return 0;
}
