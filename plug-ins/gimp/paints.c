#include "paints.h"
#include "seeds.h"

#define GRADIENT_SAMPLES 512

/* Converts @colors, which may be NULL, and frees them. */
static FillColor *
convert_colors (GeglColor **colors, RfFormat format, gsize *n_colors)
{
  FillColor *converted;

  *n_colors = colors ? (gsize) gimp_color_array_get_length (colors) : 0;
  converted = g_new0 (FillColor, MAX (*n_colors, GRADIENT_SAMPLES));
  for (gsize i = 0; i < *n_colors; i++)
    converted[i] = rf_format_get_color (format, colors[i]);
  g_clear_pointer (&colors, gimp_color_array_free);

  return converted;
}

static gboolean
open_flats (RfValues *values, RfScene *scene, RfFormat format, FillSources *sources, GError **error)
{
  FillFlatsRecipe *flats = &values->recipe.flats;
  GimpPalette     *palette = values->palette;

  if (values->hints && ! gimp_drawable_has_alpha (values->hints))
    return rf_refuse (error, "%s",
                      _("The scribbles must be on a transparent layer. Add an alpha channel to it and clear the rest."));
  if (values->hints)
    sources->hints = rf_scene_open (scene, values->hints, sources->frame, format, FALSE)->pixels;

  /* An indexed image can hold only its own colors. */
  flats->only_palette = gimp_image_get_base_type (scene->image) == GIMP_INDEXED;
  if (flats->only_palette && ! palette)
    palette = gimp_image_get_palette (scene->image);
  if (palette)
    flats->palette = convert_colors (gimp_palette_get_colors (palette), format, &flats->n_palette);

  return ! palette || flats->n_palette > 0 ||
         rf_refuse (error, "%s", _("The palette has no colors. Choose another, or none."));
}

static gboolean
open_pixels (const RfValues *values, gboolean is_pattern, RfScene *scene, RfFormat format,
             FillSources *sources, GError **error)
{
  FillPixels **pixels = is_pattern ? &sources->pattern : &sources->image;
  gpointer     origin = is_pattern ? values->pattern : values->source;

  if (! origin && is_pattern)
    origin = gimp_context_get_pattern ();
  if (! origin)
    return rf_refuse (
      error, "%s",
      _("There is no source to take the pixels from. Choose one, or choose another paint."));

  *pixels = rf_scene_open (scene, origin, sources->frame, rf_format_with_alpha (format),
                           is_pattern || values->source_tiled)
              ->pixels;

  return TRUE;
}

static void
read_gradient (RfValues *values, RfFormat format)
{
  GimpGradient *chosen = values->gradient ? values->gradient : gimp_context_get_gradient ();
  FillGradient *gradient = &values->recipe.paint.gradient;
  gsize         n_samples;

  gradient->n_colors = GRADIENT_SAMPLES;
  gradient->colors = convert_colors (
    gimp_gradient_get_uniform_samples (chosen, GRADIENT_SAMPLES, FALSE), format, &n_samples);
}

/* Opens the paints that the "paint" argument or any seed asks for, of those that a seed can name.
 */
static gboolean
open_named (RfValues *values, RfScene *scene, RfFormat format, FillSources *sources, GError **error)
{
  gboolean has_pattern =
    values->paint == RF_PAINT_PATTERN || rf_any_seed_names (values, FILL_SEED_PATTERN);
  gboolean has_image =
    values->paint == RF_PAINT_IMAGE || rf_any_seed_names (values, FILL_SEED_IMAGE);

  if (values->paint == RF_PAINT_GRADIENT || rf_any_seed_names (values, FILL_SEED_GRADIENT))
    read_gradient (values, format);

  return (! has_pattern || open_pixels (values, TRUE, scene, format, sources, error)) &&
         (! has_image || open_pixels (values, FALSE, scene, format, sources, error));
}

gboolean
rf_paints_open (RfValues *values, RfSource *art, RfFormat format, FillSources *sources,
                GError **error)
{
  FillPaintRecipe *paint = &values->recipe.paint;
  g_autoptr (RfColor) color = NULL;

  /* An output such as a selection uses no paint. White marks its region, or a blue tint in a
   * preview. */
  if (values->recipe.output > FILL_OUTPUT_NEW_LAYER)
    {
      paint->color = art->scene->invoke ? (FillColor) { 0.1, 0.45, 1.0, 0.55 }
                                        : (FillColor) { 1.0, 1.0, 1.0, 1.0 };
      return TRUE;
    }

  if (! open_named (values, art->scene, format, sources, error))
    return FALSE;

  switch (values->paint)
    {
    case RF_PAINT_FOREGROUND:
    case RF_PAINT_BACKGROUND:
      color = values->paint == RF_PAINT_FOREGROUND ? gimp_context_get_foreground ()
                                                   : gimp_context_get_background ();
      paint->color = rf_format_get_color (format, color);
      return TRUE;
    case RF_PAINT_PATTERN:
    case RF_PAINT_IMAGE:
      sources->paint = values->paint == RF_PAINT_PATTERN ? sources->pattern : sources->image;
      return TRUE;
    case RF_PAINT_SURROUNDING:
      sources->paint =
        rf_scene_open (art->scene, art->origin, sources->frame, format, FALSE)->pixels;
      return TRUE;
    case RF_PAINT_FOUND:
      return open_flats (values, art->scene, format, sources, error);
    default:
      return TRUE;
    }
}

void
rf_paints_clear (FillRecipe *recipe)
{
  g_free ((gpointer) recipe->seed.more);
  g_free ((gpointer) recipe->flats.palette);
  g_free ((gpointer) recipe->paint.gradient.colors);
}
