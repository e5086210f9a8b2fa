#include "seeds.h"

#include "text/seeds.h"

static gchar *
read_text (GFile *file, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autofree guint8 *bytes = g_malloc (FILL_MAX_TEXT_BYTES + 1);
  gsize              size;

  if (! stream || ! g_input_stream_read_all (G_INPUT_STREAM (stream), bytes,
                                             FILL_MAX_TEXT_BYTES + 1, &size, NULL, error))
    return NULL;
  if (size <= FILL_MAX_TEXT_BYTES)
    return fill_decode_text (bytes, size, error);

  rf_refuse (error, _("It is longer than the limit of %d bytes."), FILL_MAX_TEXT_BYTES);

  return NULL;
}

GArray *
rf_read_seeds_file (GFile *file, FillParseColorFunc parse_color, gpointer data, GError **error)
{
  g_autofree gchar *text = read_text (file, error);
  g_autoptr (GArray) seeds = text ? fill_parse_seeds (text, parse_color, data, error) : NULL;

  if (seeds && seeds->len > 0)
    return g_steal_pointer (&seeds);

  if (seeds)
    rf_refuse (error, "%s", _("It must start with a seed, such as 12,40=#ff8800."));
  g_prefix_error (error, _("The seeds in \"%s\" cannot be read. "), gimp_file_get_utf8_name (file));

  return NULL;
}

FillSeedPaint
rf_find_seed_paint (const gchar *name)
{
  static const gchar *const names[FILL_N_SEED_PAINTS] = { [FILL_SEED_PATTERN] = "pattern",
                                                          [FILL_SEED_GRADIENT] = "gradient",
                                                          [FILL_SEED_IMAGE] = "image",
                                                          [FILL_SEED_ERASE] = "erase" };

  for (FillSeedPaint paint = FILL_SEED_PATTERN; paint < FILL_N_SEED_PAINTS; paint++)
    if (g_str_equal (name, names[paint]))
      return paint;

  return FILL_SEED_COLOR;
}

gboolean
rf_any_seed_names (const RfValues *values, FillSeedPaint paint)
{
  const FillSeedRecipe *seeds = &values->recipe.seed;

  for (gsize i = 0; i < seeds->n_more; i++)
    if (seeds->more[i].has_color && fill_seed_paint_from_color (seeds->more[i].color) == paint)
      return TRUE;

  return FALSE;
}

static gboolean
parse_color (const gchar *text, FillColor *result, gpointer format)
{
  FillSeedPaint named = rf_find_seed_paint (text);
  g_autoptr (RfColor) color = named ? NULL : gimp_color_parse_css (text);

  if (named)
    *result = fill_seed_paint_to_color (named);
  else if (color)
    *result = rf_format_get_color (*(RfFormat *) format, color);

  return named || color;
}

gboolean
rf_read_seeds (RfValues *values, RfFormat format, GError **error)
{
  g_autoptr (GArray) seeds = fill_parse_seeds (values->more_seeds, parse_color, &format, error);
  g_autoptr (GArray) listed = NULL;

  if (! seeds || (values->seeds_file && ! (listed = rf_read_seeds_file (
                                             values->seeds_file, parse_color, &format, error))))
    return FALSE;

  /* The file's first seed also serves as the main point, which has no color. It stays in the list
   * too, where it comes later and so paints the area in its own color. */
  if (listed)
    {
      values->recipe.find.point = g_array_index (listed, FillSeed, 0).point;
      g_array_prepend_vals (seeds, listed->data, listed->len);
    }

  values->recipe.seed.more = g_array_steal (seeds, &values->recipe.seed.n_more);

  return TRUE;
}
