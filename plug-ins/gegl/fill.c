/* The output of the seed, contour, holes and outside filters: what the procedure paints in place.
 */

#include <gmodule.h>

#include "buffers/blocks.h"
#include "buffers/reader.h"
#include "operation.h"

/* Reading a tile again costs little here, so only a few are kept packed. */
#define CACHE_BYTES (12 << 20)

/* A filter cannot tell a mask from a linear gray layer that has neither alpha nor a profile, so
 * both count as masks. */
static gboolean
is_mask (const Babl *stored)
{
  return g_str_has_prefix (babl_format_get_encoding (stored), "Y ") &&
         babl_format_get_space (stored) == babl_space ("sRGB");
}

static RfFormat
get_format (const Babl *stored)
{
  return rf_format_for (stored, ! is_mask (stored));
}

static const Babl *
get_output_format (RfFormat format, gboolean erases)
{
  return erases && ! is_mask (format.stored) ? rf_stored_with_alpha (format) : format.stored;
}

/* Inside GIMP this uses GIMP's parser, as the procedures do. Elsewhere it uses GEGL's, but only for
 * names and hexadecimal colors, on which the two agree. */
static GeglColor *
parse_css (const gchar *text)
{
  GModule   *program = g_module_open (NULL, G_MODULE_BIND_LAZY);
  gpointer   parse = NULL;
  GeglColor *color;
  gdouble    red, green, blue, alpha;

  g_module_symbol (program, "gimp_color_parse_css", &parse);
  g_module_close (program);
  if (parse)
    return ((GeglColor * (*) (const gchar *) ) parse) (text);
  if (strchr (text, '('))
    return NULL;

  /* GEGL gives transparent cyan for a name that it does not know. */
  color = gegl_color_new (text);
  gegl_color_get_rgba (color, &red, &green, &blue, &alpha);
  if (text[0] != '#' && alpha < 1.0 && green > 0.0)
    g_clear_object (&color);

  return color;
}

static gboolean
parse_color (const gchar *text, FillColor *result, gpointer format)
{
  g_autoptr (RfColor) color = parse_css (text);

  if (color)
    *result = rf_format_get_color (*(RfFormat *) format, color);

  return color != NULL;
}

/* A block that equals the last one shares its tile, so a plain area takes no memory. */
static void
paint (const RfRender *job, const FillResult *result, FillPixels *target, RfFormat canvas,
       GeglBuffer *output)
{
  g_auto (RfBlocks) blocks = rf_blocks_new (result->painter, job->frame, canvas.fill);
  GeglRectangle last = { 0 };

  while (rf_blocks_next_touched (&blocks))
    {
      GeglRectangle rect = { job->frame.x + blocks.rect.x, job->frame.y + blocks.rect.y,
                             blocks.rect.width, blocks.rect.height };

      fill_pixels_read (target, blocks.rect, blocks.before, blocks.stride);
      if (! rf_blocks_paint (&blocks))
        continue;

      if (rect.width == last.width && rect.height == last.height &&
          memcmp (blocks.spare, blocks.after, blocks.stride * FILL_BLOCK) == 0)
        {
          gegl_buffer_copy (output, &last, GEGL_ABYSS_NONE, output, &rect);
          continue;
        }

      rf_blocks_put (&blocks, output, (FillPoint) { job->frame.x, job->frame.y }, canvas);
      if (canvas.babl == canvas.stored)
        {
          memcpy (blocks.spare, blocks.after, blocks.stride * FILL_BLOCK);
          last = rect;
        }
    }
}

static GeglBuffer *
render (const RfRender *job, GError **error)
{
  FillRect   frame = job->frame;
  FillRect   place = { frame.x + job->shift.x, frame.y + job->shift.y, frame.width, frame.height };
  FillRecipe recipe = job->values->recipe;
  gboolean   adds_alpha = job->output_format != job->format.stored;
  RfFormat   canvas = adds_alpha ? rf_format_for (job->output_format, TRUE) : job->format;
  g_autoptr (GArray) seeds =
    fill_parse_seeds (job->values->more_seeds, parse_color, &canvas, error);
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) art = rf_buffer_open (job->input, frame, job->format, CACHE_BYTES);
  g_autoptr (FillPixels) with_alpha =
    adds_alpha ? rf_buffer_open (job->input, frame, canvas, 0) : NULL;
  g_autoptr (FillPixels) colors = recipe.paint.kind == FILL_PAINT_SURROUNDING
                                    ? rf_buffer_open (job->input, frame, canvas, CACHE_BYTES)
                                    : NULL;
  g_autoptr (FillResult) result = NULL;
  g_autoptr (GeglBuffer) output = NULL;

  if (! seeds)
    return NULL;

  recipe.seed.more = (gpointer) seeds->data;
  recipe.seed.n_more = seeds->len;
  result = fill_run (task, &recipe,
                     &(FillSources) { .frame = place,
                                      .target = art,
                                      .art = art,
                                      .art_place = place,
                                      .canvas = canvas.fill,
                                      .paint = colors });

  if (result)
    {
      output = gegl_buffer_new (gegl_buffer_get_extent (job->input), job->output_format);
      gegl_buffer_copy (job->input, NULL, GEGL_ABYSS_NONE, output, NULL);
    }
  if (result && result->painter)
    paint (job, result, adds_alpha ? with_alpha : art, canvas, output);

  return fill_task_check (task, error) ? g_steal_pointer (&output) : NULL;
}

const RfRenderer rf_fill_renderer = { get_format, get_output_format, render, NULL };
