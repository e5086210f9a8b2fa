/* Lengths as people type them, and their units. */

#include "core/task.h"
#include "text/table.h"

#define UNIT "\\p{L}{1,12}"

static gboolean
matches (const gchar *pattern, const gchar *text)
{
  return text && g_utf8_validate (text, -1, NULL) &&
         g_regex_match_simple (pattern, text, G_REGEX_DOLLAR_ENDONLY, 0);
}

gboolean
fill_check_scale (gdouble scale, const gchar *unit, GError **error)
{
  if (scale > 0.0 ? matches ("^" UNIT "$", unit) : ! unit || ! *unit)
    return TRUE;

  g_set_error_literal (
    error, FILL_ERROR, FILL_ERROR_INPUT,
    _("Give both a scale above 0 and a unit of up to 12 letters, such as mm, or give neither."));

  return FALSE;
}

gchar *
fill_parse_length (const gchar *text, gdouble *length, GError **error)
{
  g_autoptr (GRegex) form =
    g_regex_new ("^\\s*([0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?)\\s*(" UNIT ")\\s*$", 0, 0, NULL);
  g_autoptr (GMatchInfo) parts = NULL;
  g_autofree gchar *number = NULL;

  if (g_utf8_validate (text, -1, NULL) && g_regex_match (form, text, 0, &parts))
    number = g_match_info_fetch (parts, 1);

  if (matches ("^[1-9][0-9]{0,2},[0-9]{3}$", number))
    {
      g_set_error (error, FILL_ERROR, FILL_ERROR_INPUT,
                   _("The comma in %s could mark decimals or thousands. Write a point for decimals, and nothing for thousands."),
                     number);
      return NULL;
    }

  *length = number ? g_ascii_strtod (g_strdelimit (number, ",", '.'), NULL) : 0.0;
  if (*length >= 1e-12 && *length <= 1e9)
    return g_match_info_fetch (parts, 2);

  g_set_error_literal (error, FILL_ERROR, FILL_ERROR_INPUT,
                       _("Type a length with its unit, such as 10 mm."));

  return NULL;
}
