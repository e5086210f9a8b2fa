#include "history.h"

#define MAX_PAINTS 256
#define ENCODING   "R'G'B' double"

gchar *
rf_history_add (const gchar *list, GeglColor *color)
{
  g_auto (GStrv) old = g_strsplit (list ? list : "", " ", MAX_PAINTS);
  g_autofree gchar *entry = NULL;
  gchar             texts[3][G_ASCII_DTOSTR_BUF_SIZE];
  gdouble           rgb[3];
  GString          *added;

  gegl_color_get_pixel (color, babl_format (ENCODING), rgb);
  for (gint c = 0; c < 3; c++)
    g_ascii_formatd (texts[c], sizeof texts[c], "%.7g", rgb[c]);
  entry = g_strjoin (",", texts[0], texts[1], texts[2], NULL);

  added = g_string_append_c (g_string_new (entry), ' ');
  for (gchar **other = old; *other && other[1]; other++)
    if (! g_str_equal (*other, entry))
      g_string_append_printf (added, "%s ", *other);

  return g_string_free (added, FALSE);
}

GArray *
rf_history_read (const gchar *list, RfFormat format)
{
  g_auto (GStrv) entries = g_strsplit (list ? list : "", " ", MAX_PAINTS + 1);
  g_autoptr (RfColor) color = gegl_color_new (NULL);
  GArray *paints = g_array_new (FALSE, FALSE, sizeof (FillColor));

  for (gchar **entry = entries; *entry; entry++)
    {
      g_auto (GStrv) texts = g_strsplit (*entry, ",", -1);
      gdouble   rgb[3];
      FillColor paint;

      if (g_strv_length (texts) != 3)
        continue;

      for (gint c = 0; c < 3; c++)
        rgb[c] = g_ascii_strtod (texts[c], NULL);
      gegl_color_set_pixel (color, babl_format (ENCODING), rgb);
      paint = rf_format_get_color (format, color);
      g_array_append_val (paints, paint);
    }

  return paints;
}
