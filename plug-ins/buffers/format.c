#include <string.h>

#include "format.h"

static RfFormat
describe (const Babl *babl, const Babl *stored)
{
  static const gchar *const types[] = {
    [FILL_U8] = "u8", [FILL_U16] = "u16", [FILL_FLOAT] = "float", [FILL_DOUBLE] = "double"
  };
  FillSample sample = FILL_U8;

  while (sample < FILL_DOUBLE && babl_format_get_type (babl, 0) != babl_type (types[sample]))
    sample++;

  return (RfFormat) { { sample, babl_format_get_n_components (babl) }, babl, stored };
}

static const Babl *
compose (const gchar *model, gboolean alpha, const gchar *type, const Babl *like)
{
  g_autofree gchar *encoding = g_strconcat (model, alpha ? "A " : " ", type, NULL);

  return babl_format_with_space (encoding, babl_format_get_space (like));
}

static gchar *
model_of (const Babl *format)
{
  const gchar *encoding = babl_format_get_encoding (format);

  return g_strndup (encoding, strcspn (encoding, "A "));
}

/* Whether it is RGB or gray with straight alpha or none, in a precision that GIMP stores. */
static gboolean
is_plain (const Babl *format)
{
  static const gchar *const types[] = { "u8", "u16", "u32", "half", "float", "double", NULL };
  BablModelFlag             flags = babl_get_model_flags (format);

  return (flags & (BABL_MODEL_FLAG_RGB | BABL_MODEL_FLAG_GRAY)) &&
         ! (flags & BABL_MODEL_FLAG_ASSOCIATED) &&
         strchr ("RY", babl_format_get_encoding (format)[0]) &&
         g_strv_contains (types, babl_get_name (babl_format_get_type (format, 0)));
}

gboolean
rf_is_gray (const Babl *format)
{
  return (babl_get_model_flags (format) & BABL_MODEL_FLAG_GRAY) != 0;
}

/* Formats such as R'G'B' use the profile's own tone curve, so they are not perceptual if that curve
 * is linear. */
static gboolean
has_linear_profile (const Babl *format)
{
  const Babl *curve = NULL;

  babl_space_get (babl_format_get_space (format), NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL,
                  &curve, NULL, NULL);

  return curve == babl_trc ("linear");
}

RfFormat
rf_format_for (const Babl *stored, gboolean is_layer)
{
  const gchar      *type = babl_get_name (babl_format_get_type (stored, 0));
  g_autofree gchar *own_model = NULL;
  gboolean          is_linear = has_linear_profile (stored);
  const gchar      *model;

  if (babl_format_is_palette (stored))
    return describe (compose ("R'G'B'", babl_format_has_alpha (stored), "u8", stored), stored);

  model = own_model = model_of (stored);

  /* GEGL has more models than GIMP stores: premultiplied, Lab, CMYK. */
  if (! is_plain (stored))
    return describe (compose ("R'G'B'", TRUE, "float", stored), stored);

  if (is_layer && (! strpbrk (model, "'~") || (strchr (model, '\'') && is_linear)))
    {
      model = model[0] == 'Y' ? (is_linear ? "Y~" : "Y'") : is_linear ? "R~G~B~" : "R'G'B'";
      type = g_str_equal (type, "u32") || g_str_equal (type, "double") ? "double" : "float";
    }
  else if (g_str_equal (type, "u32") || g_str_equal (type, "half"))
    {
      type = type[0] == 'u' ? "double" : "float";
    }

  return describe (compose (model, babl_format_has_alpha (stored), type, stored), stored);
}

/* An 8-bit layer keeps its own tone curve, since converting to another would merge some levels. */
RfFormat
rf_format_for_code (const Babl *stored)
{
  gboolean     is_bytes = babl_format_get_type (stored, 0) == babl_type ("u8");
  const gchar *encoding = babl_format_get_encoding (stored);
  const gchar *model = ! is_bytes || ! is_plain (stored) || strchr (encoding, '\'') ? "R'G'B'"
                       : strchr (encoding, '~')                                     ? "R~G~B~"
                                                                                    : "RGB";

  return describe (compose (model, TRUE, is_bytes ? "u8" : "u16", stored), stored);
}

const Babl *
rf_format_as_bytes (RfFormat format)
{
  g_autofree gchar *model = model_of (format.babl);

  return compose (model, TRUE, "u8", format.babl);
}

const Babl *
rf_format_as_perceptual_bytes (const Babl *stored)
{
  return compose (has_linear_profile (stored) ? "R~G~B~" : "R'G'B'", TRUE, "u8", stored);
}

const Babl *
rf_stored_with_alpha (RfFormat format)
{
  g_autofree gchar *model = model_of (format.stored);

  if (babl_format_has_alpha (format.stored))
    return format.stored;
  if (! is_plain (format.stored))
    return rf_format_with_alpha (format).babl;

  return compose (model, TRUE, babl_get_name (babl_format_get_type (format.stored, 0)),
                  format.stored);
}

RfFormat
rf_format_named (const gchar *encoding)
{
  return describe (babl_format (encoding), babl_format (encoding));
}

RfFormat
rf_format_with_alpha (RfFormat format)
{
  g_autofree gchar *model = model_of (format.babl);

  return describe (
    compose (model, TRUE, babl_get_name (babl_format_get_type (format.babl, 0)), format.babl),
    format.stored);
}

/* Converts a color that differs from @format only in precision, and returns FALSE for any other.
 * This avoids babl, whose planning of its first conversion takes a quarter of a short call's
 * time. */
static gboolean
convert_plainly (RfFormat format, GeglColor *color, gpointer pixel)
{
  const Babl       *own = gegl_color_get_format (color);
  g_autofree gchar *own_model = model_of (own);
  g_autofree gchar *model = model_of (format.babl);
  FillFormat        own_format = describe (own, own).fill;
  FillColor         value;

  if (! g_str_equal (own_model, "R'G'B'") ||
      babl_format_get_space (own) != babl_format_get_space (format.babl) ||
      fill_format_get_bpp (own_format) != babl_format_get_bytes_per_pixel (own))
    return FALSE;

  gegl_color_get_pixel (color, own, pixel);
  value = fill_format_unpack (own_format, pixel);
  fill_format_pack (format.fill, value, pixel);

  return g_str_equal (model, own_model) ||
         (g_str_equal (model, "Y'") && value.r == value.g && value.g == value.b);
}

FillColor
rf_format_get_color (RfFormat format, GeglColor *color)
{
  RfFormat with_alpha = rf_format_with_alpha (format);
  gdouble  pixel[4];

  /* A color must round as the drawable's pixels did, or it could not match them exactly. */
  if (format.stored != format.babl && is_plain (format.stored))
    {
      const Babl *stored = rf_stored_with_alpha (format);
      gdouble     rounded[4];

      gegl_color_get_pixel (color, stored, rounded);
      babl_process (babl_fish (stored, with_alpha.babl), rounded, pixel, 1);
    }
  else if (! convert_plainly (with_alpha, color, pixel))
    {
      gegl_color_get_pixel (color, with_alpha.babl, pixel);
    }

  return fill_format_unpack (with_alpha.fill, (const guint8 *) pixel);
}
