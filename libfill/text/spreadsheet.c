/* Reads seeds from a table as a spreadsheet saves it: x, y and maybe a color in each row, or any
 * columns under a header that names them. Each separator is tried in turn.
 */

#include <math.h>

#include "core/task.h"
#include "text/seeds.h"

#define MAX_TITLE_ROWS 20
#define DIGITS         "0123456789"
#define NONE           G_MAXUINT

typedef struct
{
  const gchar *next;
  gchar        separator;
  guint        line;    /* where the current row starts */
  guint        lines;   /* how many have been read so far */
  GPtrArray   *cells;   /* trimmed, and without the empty ones at the end */
  gboolean     is_open; /* a quote in the row is never closed */
} Rows;

typedef struct
{
  guint    x, y, color;
  guint    rgb[3];        /* where the color is in three columns */
  gboolean guesses_color; /* the third column is taken for colors, though not so named */
  gboolean has_header;
  gboolean has_point, has_comma; /* whether each is known to be the decimal mark */
} Layout;

static gboolean
is_blank (gunichar c)
{
  return g_unichar_isspace (c) || c == 0xfeff || c == 0x200b;
}

static gchar *
trim (GString *cell)
{
  const gchar *first = cell->str, *end = cell->str + cell->len;

  while (first < end && is_blank (g_utf8_get_char (first)))
    first = g_utf8_next_char (first);
  while (end > first && is_blank (g_utf8_get_char (g_utf8_prev_char (end))))
    end = g_utf8_prev_char (end);

  return g_strndup (first, (gsize) (end - first));
}

/* Reads one cell. A separator inside rgb(1, 2, 3) does not end the cell, even without quotes. */
static gchar *
read_cell (Rows *rows)
{
  g_autoptr (GString) cell = g_string_new (NULL);
  gboolean in_quotes = FALSE, in_brackets = FALSE, has_text = FALSE;

  for (; *rows->next; rows->next++)
    {
      gchar c = *rows->next;

      if (! in_quotes && (c == '\r' || c == '\n' || (c == rows->separator && ! in_brackets)))
        break;

      rows->lines += c == '\n';
      in_brackets = c == '('
                      ? g_ascii_strncasecmp (cell->str + strspn (cell->str, " "), "rgb", 3) == 0
                      : in_brackets && c != ')';
      if (c == '"' && in_quotes && rows->next[1] == '"')
        g_string_append_c (cell, *rows->next++);
      else if (c == '"' && (in_quotes || ! has_text))
        in_quotes = ! in_quotes;
      else
        g_string_append_c (cell, c);
      has_text |= g_ascii_isgraph (c);
    }

  rows->is_open |= in_quotes;

  return trim (cell);
}

static const gchar *
cell_at (const Rows *rows, guint column)
{
  return column < rows->cells->len ? g_ptr_array_index (rows->cells, column) : "";
}

/* Reads the next row that is not empty. Returns FALSE at the end of the text. */
static gboolean
next_row (Rows *rows)
{
  g_ptr_array_set_size (rows->cells, 0);

  while (rows->cells->len == 0 && *rows->next)
    {
      rows->line = ++rows->lines;
      g_ptr_array_add (rows->cells, read_cell (rows));
      while (*rows->next == rows->separator)
        {
          rows->next++;
          g_ptr_array_add (rows->cells, read_cell (rows));
        }

      rows->next += *rows->next == '\r';
      rows->next += *rows->next == '\n';
      while (rows->cells->len > 0 && ! *cell_at (rows, rows->cells->len - 1))
        g_ptr_array_set_size (rows->cells, (gint) rows->cells->len - 1);
    }

  return rows->cells->len > 0;
}

/* A name may have a unit after it, as in "X (px)". */
static guint
find_column (const Rows *rows, const gchar *const *names)
{
  for (; *names; names++)
    for (guint i = 0; i < rows->cells->len; i++)
      if (g_ascii_strncasecmp (cell_at (rows, i), *names, strlen (*names)) == 0)
        {
          g_autofree gchar *rest = g_ascii_strdown (cell_at (rows, i) + strlen (*names), -1);

          g_strstrip (g_strdelimit (rest, "()[]_", ' '));
          if (! *rest || g_str_equal (rest, "px"))
            return i;
        }

  return NONE;
}

/* Returns the cell's decimal mark, '.' or ','. Returns the character '0' for a whole number or one
 * with an exponent, and 0 if the cell is not a number. */
static gchar
get_mark (const gchar *cell)
{
  const gchar *first = cell + (*cell == '-' || *cell == '+');
  const gchar *mark = first + strspn (first, DIGITS), *end = mark;

  if (*mark && strchr (".,", *mark) && g_ascii_isdigit (mark[1]))
    end += 1 + strspn (mark + 1, DIGITS);
  if (end == first)
    return 0;
  if (g_ascii_tolower (*end) != 'e')
    return (gchar) (*end ? 0 : end > mark ? *mark : '0');

  /* With an exponent, as in 1.2E+01, the mark cannot be a thousands separator. */
  end += end[1] == '-' || end[1] == '+' ? 2 : 1;

  return *end && ! end[strspn (end, DIGITS)] ? '0' : 0;
}

/* Whether the cell's mark could be a thousands separator, as in 1,234. */
static gboolean
could_be_thousands (const gchar *cell)
{
  const gchar *first = cell + (*cell == '-' || *cell == '+');
  gsize        n_digits = strcspn (first, ".,");

  return n_digits >= 1 && n_digits <= 3 && *first != '0' && strlen (first) == n_digits + 4;
}

/* Works out which columns hold x, y and the color, and moves @rows past the header if there is
 * one. */
static Layout
find_layout (Rows *rows)
{
  static const gchar *const colors[] = { "color", "colour", "farbe", "couleur", "hex",
                                         "fill",  "rgb",    "paint", NULL };
  static const gchar *const channels[3][5] = { { "r", "red", "rot", "rouge" },
                                               { "g", "green", "gr\u00fcn", "vert" },
                                               { "b", "blue", "blau", "bleu" } };
  Layout                    layout = { 0, 1, 2, { NONE }, .has_header = FALSE };
  Rows                      ahead = *rows;

  for (gint i = 0; i < MAX_TITLE_ROWS && next_row (&ahead); i++)
    {
      guint x = find_column (&ahead, (const gchar *const[]) { "x", NULL });
      guint y = find_column (&ahead, (const gchar *const[]) { "y", NULL });

      if (get_mark (cell_at (&ahead, 0)) && get_mark (cell_at (&ahead, 1)))
        break;
      if (x == NONE || y == NONE)
        continue;

      layout = (Layout) { x, y, find_column (&ahead, colors), .has_header = TRUE };
      for (gint c = 0; c < 3; c++)
        layout.rgb[c] = find_column (&ahead, channels[c]);
      /* A column r by itself is more likely a radius. */
      if (layout.color != NONE || layout.rgb[1] == NONE || layout.rgb[2] == NONE)
        layout.rgb[0] = NONE;

      /* An unnamed third column is read as colors. If it holds something else the user gets an
       * error, which is better than silently dropping colors. */
      layout.guesses_color = layout.color == NONE && ahead.cells->len <= 3 && x + y == 1;
      if (layout.guesses_color)
        layout.color = 2;
      *rows = ahead;
      break;
    }

  layout.has_point = rows->separator != ';';
  for (ahead = *rows; next_row (&ahead);)
    for (gint i = 0; i < 2; i++)
      {
        const gchar *cell = cell_at (&ahead, i ? layout.y : layout.x);

        layout.has_point |= get_mark (cell) == '.' && ! could_be_thousands (cell);
        layout.has_comma |= get_mark (cell) == ',' && ! could_be_thousands (cell);
      }

  return layout;
}

static gboolean
refuse (const Rows *rows, const gchar *cell, const gchar *cause, GError **error)
{
  g_autofree gchar *shown =
    g_utf8_substring (cell, 0, MIN (g_utf8_strlen (cell, -1), FILL_MAX_QUOTED_CHARS));

  g_set_error (error, FILL_ERROR, FILL_ERROR_INPUT,
               _("Line %u of the seeds has \"%s\". %s"), rows->line, shown, cause);

  return FALSE;
}

static gboolean
read_coordinate (const Rows *rows, const Layout *layout, guint column, gint *coordinate,
                 GError **error)
{
  const gchar      *cell = cell_at (rows, column);
  gchar             mark = get_mark (cell);
  g_autofree gchar *number = g_strdelimit (g_strdup (cell), ",", '.');
  gdouble           value = floor (g_ascii_strtod (number, NULL));

  if (! mark || ! (fabs (value) <= 1e9))
    return refuse (rows, cell,
                   _("An x and a y must be numbers. In a header, name them x and y."), error);
  if (mark != '0' && could_be_thousands (cell) &&
      ! (mark == '.' ? layout->has_point : layout->has_comma))
    return refuse (rows, cell,
                   _("That could be decimals or thousands. Save whole numbers, with no separator."),
                     error);

  *coordinate = (gint) value;

  return TRUE;
}

/* Returns the row's color as text, which is empty if it has none. In a column that the header names
 * as the color, six hexadecimal digits need no #. */
static gchar *
get_color_text (const Rows *rows, const Layout *layout)
{
  const gchar *cell = cell_at (rows, layout->color);
  const gchar *red = cell_at (rows, layout->rgb[0]), *green = cell_at (rows, layout->rgb[1]),
              *blue = cell_at (rows, layout->rgb[2]);

  if (layout->rgb[0] != NONE && (*red || *green || *blue))
    return g_strdup_printf ("rgb(%s,%s,%s)", red, green, blue);
  if (strlen (cell) == 6 && strspn (cell, DIGITS "abcdefABCDEF") == 6 && layout->has_header &&
      ! layout->guesses_color)
    return g_strconcat ("#", cell, NULL);

  return g_ascii_strdown (cell, -1);
}

/* Whether the cells of a row's r, g and b are whole numbers up to 255, or all empty. */
static gboolean
has_sound_channels (const Rows *rows, const Layout *layout)
{
  gint n_empty = 0, n_sound = 0;

  for (gint c = 0; c < 3; c++)
    {
      n_empty += ! *cell_at (rows, layout->rgb[c]);
      n_sound +=
        g_ascii_string_to_unsigned (cell_at (rows, layout->rgb[c]), 10, 0, 255, NULL, NULL);
    }

  return layout->rgb[0] == NONE || n_empty == 3 || n_sound == 3;
}

/* Whether the cell labels a row of totals or averages, as spreadsheets have below their data. */
static gboolean
is_summary (const gchar *cell)
{
  static const gchar *const words[] = { "total",   "totals",   "grand total", "subtotal",
                                        "sum",     "mean",     "average",     "summe",
                                        "gesamt",  "ergebnis", "mittelwert",  "somme",
                                        "moyenne", NULL };
  g_autofree gchar         *word = g_strstrip (g_strdelimit (g_ascii_strdown (cell, -1), ":", ' '));

  return g_strv_contains (words, word);
}

/* Refuses a row of which a part would be lost or misread. */
static gboolean
check_row (const Rows *rows, const Layout *layout, GError **error)
{
  for (guint i = 0; i < rows->cells->len; i++)
    {
      const gchar *cell = cell_at (rows, i), *next_line = strchr (cell, '\n');

      /* Two stray quotes would take the rows between them for the lines of one cell. */
      if ((rows->is_open && i == rows->cells->len - 1) ||
          (next_line && g_ascii_isdigit (next_line[1]) && strchr (next_line, rows->separator)))
        return refuse (rows, cell, _("A quotation mark there is not closed on its line."), error);
      if (is_summary (cell) && (i == 0 || i == layout->color))
        return refuse (rows, cell, _("That row is a total and no seed. Remove it."), error);
      if (layout->color == NONE && layout->rgb[0] == NONE && *cell == '#' && strlen (cell) == 7 &&
          i != layout->x && i != layout->y)
        return refuse (rows, cell, _("If that is a color, name its column color."), error);
    }

  return has_sound_channels (rows, layout) ||
         refuse (rows, cell_at (rows, layout->rgb[0]),
                 _("An r, a g and a b must be whole numbers from 0 to 255."), error);
}

static gboolean
read_rows (Rows rows, FillParseColorFunc parse_color, gpointer data, GArray *seeds, guint *n_good,
           GError **error)
{
  Layout layout = find_layout (&rows);

  for (*n_good = (guint) layout.has_header; next_row (&rows); ++*n_good)
    {
      g_autofree gchar *color = get_color_text (&rows, &layout);
      FillSeed          seed = { .has_color = *color != '\0' };

      /* Skip a comment row. A spreadsheet's error value, such as #REF!, is not a comment if other
       * cells follow it. */
      if (*cell_at (&rows, 0) == '#' && layout.color != 0 && ! rows.is_open &&
          (rows.cells->len == 1 || cell_at (&rows, 0)[1] == ' '))
        {
          --*n_good;
          continue;
        }

      if (seeds->len == FILL_MAX_SEEDS)
        return refuse (&rows, cell_at (&rows, 0),
                       _("That is one seed too many for one call."), error);
      if (! check_row (&rows, &layout, error) ||
          ! read_coordinate (&rows, &layout, layout.x, &seed.point.x, error) ||
          ! read_coordinate (&rows, &layout, layout.y, &seed.point.y, error))
        return FALSE;
      if (! layout.has_header && rows.cells->len > 3)
        return refuse (&rows, cell_at (&rows, 3),
                       _("More than three columns need a header that names x, y and color."),
                         error);
      if (seed.has_color && (strlen (color) > FILL_MAX_COLOR_BYTES || ! parse_color ||
                             ! parse_color (color, &seed.color, data)))
        return refuse (&rows, cell_at (&rows, layout.color),
                       _("That color is not known. Write one as #ff8800 or as orange."), error);

      g_array_append_val (seeds, seed);
    }

  if (seeds->len == 0 && layout.has_header)
    {
      g_set_error_literal (error, FILL_ERROR, FILL_ERROR_INPUT,
                           _("The table has a header, but no seeds."));
      return FALSE;
    }

  return TRUE;
}

gboolean
fill_parse_seed_table (const gchar *text, FillParseColorFunc parse_color, gpointer data,
                       GArray *seeds, guint *n_good, GError **error)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) best = NULL;

  text += strncmp (text, "\ufeff", 3) == 0 ? 3 : 0;
  /* Excel's own way to name the separator. */
  if (strncmp (text, "sep=", 4) == 0 && strcspn (text, "\r\n") == 5)
    text += 5;

  for (const gchar *separator = ",;\t|"; *separator; separator++)
    {
      g_autoptr (GError) own = NULL;
      guint count;

      g_array_set_size (seeds, 0);
      if (read_rows ((Rows) { text, *separator, 0, 0, cells, FALSE }, parse_color, data, seeds,
                     &count, &own))
        return TRUE;

      if (! best || count > *n_good)
        {
          g_clear_error (&best);
          best = g_steal_pointer (&own);
          *n_good = count;
        }
    }

  g_propagate_error (error, g_steal_pointer (&best));

  return FALSE;
}
