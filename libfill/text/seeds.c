/* Reads a list of seeds as people type or paste it: "12,40 300,88=#ff8800". */

#include <math.h>

#include "core/task.h"
#include "text/seeds.h"

/* Skips white space of any script, byte-order marks and the characters of @also. */
static const gchar *
skip (const gchar *text, const gchar *also)
{
  for (; *text; text = g_utf8_next_char (text))
    {
      gunichar c = g_utf8_get_char (text);

      if (! g_unichar_isspace (c) && c != 0xfeff && ! (c < 128 && strchr (also, (gint) c)))
        break;
    }

  return text;
}

static gboolean
ends_entry (const gchar *text)
{
  return *text == '\0' || skip (text, ";") != text;
}

/* A decimal number names the pixel that it lies in. Returns its end, or NULL. */
static const gchar *
read_coordinate (const gchar *text, gint *coordinate)
{
  const gchar *end = text + (*text == '-' || *text == '+');
  gsize        n_digits = strspn (end, "0123456789");
  gchar       *parsed;
  gdouble      value;

  end += n_digits;
  if (*end == '.')
    end += 1 + strspn (end + 1, "0123456789");

  value = floor (g_ascii_strtod (text, &parsed));
  if (parsed != end || parsed == text || ! (fabs (value) <= 1e9))
    return NULL;

  *coordinate = (gint) value;

  return end;
}

/* The start of a spreadsheet's next cell, past one tab and the spaces round it; NULL if no tab. */
static const gchar *
next_cell (const gchar *text)
{
  text += strspn (text, " ");

  return *text == '\t' ? text + 1 + strspn (text + 1, " ") : NULL;
}

/* Where the color starts, after "=" or in a cell of its own; NULL if the entry has none. */
static const gchar *
start_of_color (const gchar *text)
{
  const gchar *cell = next_cell (text);

  if (*skip (text, "") == '=')
    return skip (skip (text, "") + 1, "");

  return cell && (*cell == '#' || g_ascii_isalpha (*cell)) ? cell : NULL;
}

/* A comma separates x from y; so does a tab, as between the cells of a spreadsheet. */
static const gchar *
read_point (const gchar *text, FillPoint *point)
{
  gboolean bracketed = *text == '(';

  text = read_coordinate (bracketed ? skip (text + 1, "") : text, &point->x);
  if (! text)
    return NULL;

  text = *skip (text, "") == ',' ? skip (skip (text, "") + 1, "") : next_cell (text);
  if (! text)
    return NULL;

  text = read_coordinate (text, &point->y);
  if (! text || ! bracketed)
    return text;

  text = skip (text, "");

  return *text == ')' ? text + 1 : NULL;
}

/* The end of a color, which may have spaces within its brackets. */
static const gchar *
end_of_color (const gchar *text)
{
  for (; ! ends_entry (text); text = g_utf8_next_char (text))
    if (*text == '(' && text[strcspn (text, ")\n")] == ')')
      return text + strcspn (text, ")") + 1;

  return text;
}

static gchar *
quote (const gchar *start, const gchar *end)
{
  return g_utf8_substring (start, 0,
                           MIN (g_utf8_strlen (start, end - start), FILL_MAX_QUOTED_CHARS));
}

static const gchar *
read_seed (const gchar *entry, guint number, FillSeed *seed, FillParseColorFunc parse_color,
           gpointer data, GError **error)
{
  const gchar      *text = read_point (entry, &seed->point);
  const gchar      *start = text ? start_of_color (text) : NULL;
  g_autofree gchar *shown = NULL;

  if (start)
    {
      g_autofree gchar *color = NULL;

      text = end_of_color (start);
      color = g_ascii_strdown (start, MIN (text - start, FILL_MAX_COLOR_BYTES));
      seed->has_color = TRUE;

      if (text == start || text - start > FILL_MAX_COLOR_BYTES || ! parse_color ||
          ! parse_color (color, &seed->color, data))
        {
          shown = quote (entry, text);
          g_set_error (error, FILL_ERROR, FILL_ERROR_INPUT,
                       _("Entry %u of more-seeds, \"%s\", has no color that is known. Write one "
                          "as #ff8800 or as orange."),
                         number, shown);
          return NULL;
        }
    }

  if (text && ends_entry (text))
    return text;

  shown = quote (entry, end_of_color (text ? text : entry));
  g_set_error (
    error, FILL_ERROR, FILL_ERROR_INPUT,
    _("Entry %u of more-seeds, \"%s\", is not a seed. Write each as 12,40 or as 12,40=#ff8800."),
      number, shown);

  return NULL;
}

static gboolean
parse_list (const gchar *text, FillParseColorFunc parse_color, gpointer data, GArray *seeds,
            GError **error)
{
  for (text = skip (text, ";"); *text; text = skip (text, ";"))
    {
      FillSeed seed = { 0 };

      if (seeds->len == FILL_MAX_SEEDS)
        {
          g_set_error (error, FILL_ERROR, FILL_ERROR_INPUT,
                       _("more-seeds has more than %d entries. Split it over several calls."),
                         FILL_MAX_SEEDS);
          return FALSE;
        }

      text = read_seed (text, seeds->len + 1, &seed, parse_color, data, error);
      if (! text)
        return FALSE;

      g_array_append_val (seeds, seed);
    }

  return TRUE;
}

/* The text is read as a list if possible, and otherwise as a table. If both fail, the error is
 * usually that of the reading that got further. */
GArray *
fill_parse_seeds (const gchar *text, FillParseColorFunc parse_color, gpointer data, GError **error)
{
  g_autoptr (GArray) seeds = g_array_new (FALSE, FALSE, sizeof (FillSeed));
  g_autoptr (GError) as_list = NULL;
  g_autoptr (GError) as_table = NULL;
  guint n_entries, n_rows = 0;

  text = text ? text : "";

  if (strlen (text) > FILL_MAX_TEXT_BYTES || ! g_utf8_validate (text, -1, NULL))
    {
      g_set_error (error, FILL_ERROR, FILL_ERROR_INPUT,
                   _("more-seeds must be UTF-8 text of at most %d bytes."), FILL_MAX_TEXT_BYTES);
      return NULL;
    }

  if (parse_list (text, parse_color, data, seeds, &as_list))
    return g_steal_pointer (&seeds);

  n_entries = seeds->len;
  if (fill_parse_seed_table (text, parse_color, data, seeds, &n_rows, &as_table) && seeds->len > 0)
    return g_steal_pointer (&seeds);

  g_propagate_error (error, as_table &&
                                (n_rows > n_entries ||
                                 (n_entries == 0 && ! strchr (text, '=') && strpbrk (text, "\r\n")))
                              ? g_steal_pointer (&as_table)
                              : g_steal_pointer (&as_list));

  return NULL;
}
