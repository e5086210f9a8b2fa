/* Flat Line Art. */

#include "common/job.h"

static void
options_free (gpointer options)
{
  g_free ((gpointer) ((FillFlatsOptions *) options)->palette);
  g_free (options);
}

static gboolean
read_palette (RfJob *job, GimpPalette *palette, FillFlatsOptions *options, GError **error)
{
  GeglColor **entries = gimp_palette_get_colors (palette);
  gsize       n_entries = entries ? (gsize) gimp_color_array_get_length (entries) : 0;
  FillColor  *colors = g_new (FillColor, n_entries);

  for (gsize i = 0; i < n_entries; i++)
    colors[i] = rf_format_get_color (job->canvas, entries[i]);
  g_clear_pointer (&entries, gimp_color_array_free);

  options->palette = colors;
  options->n_palette = n_entries;

  return n_entries > 0 ||
         rf_refuse (error, "%s", _ ("The palette has no colors. Choose another, or none."));
}

static gboolean
prepare (RfJob *job, GimpProcedureConfig *config, GError **error)
{
  FillFlatsOptions *options = g_new0 (FillFlatsOptions, 1);
  GimpPalette      *palette = rf_get_object (config, "palette");
  GimpDrawable     *hints = rf_get_object (config, "hints");

  job->data = options;
  job->free_data = options_free;
  *options = (FillFlatsOptions) { .diagonal = job->options.diagonal,
                                  .gap = job->options.gap,
                                  .min_area = job->options.min_area,
                                  .format = job->canvas.fill };

  if (hints && ! gimp_drawable_has_alpha (hints))
    return rf_refuse (error, "%s",
                      _ ("The scribbles must be on a transparent layer. Add an alpha channel to it "
                         "and clear the rest."));
  if (hints)
    options->hints = rf_scene_open (job->scene, hints, job->frame, job->canvas, FALSE)->pixels;

  /* An indexed image can hold only its own colors. */
  options->only_palette = gimp_image_get_base_type (job->scene->image) == GIMP_INDEXED;
  if (options->only_palette && ! palette)
    palette = gimp_image_get_palette (job->scene->image);

  return ! palette || read_palette (job, palette, options, error);
}

static gboolean
could_be_lines (const RfJob *job, FillBitmap *objects)
{
  guint64 count = fill_bitmap_count (objects);

  return count > 0 && 2 * count <= (guint64) job->frame.width * (guint64) job->frame.height;
}

/* A page's rim misleads where it is a panel's border. Lines are never most of a page. */
static FillBitmap *
get_lines (RfJob *job)
{
  gboolean is_guess = job->guess_objects;

  if (is_guess && ! could_be_lines (job, rf_job_get_objects (job)))
    {
      FillRule dark = { .kind = FILL_RULE_DARK, .level = job->object_rule.level };
      g_autoptr (FillBitmap) other = fill_match (job->task, job->art->pixels, &dark);

      if (could_be_lines (job, other))
        {
          fill_bitmap_unref (job->objects);
          job->objects = g_steal_pointer (&other);
          job->object_rule = dark;
        }
    }

  return fill_bitmap_settle (rf_job_get_objects (job));
}

static FillFound
find (RfJob *job)
{
  FillBitmap *lines = get_lines (job);
  g_autoptr (FillBitmap) opaque = fill_match (
    job->task, job->art->pixels, &(FillRule) { .kind = FILL_RULE_OPAQUE, .level = 128.0 });
  g_autoptr (FillBitmap) paper = fill_bitmap_combine (opaque, FILL_AND_NOT, lines);
  guint64 between_lines =
    (guint64) job->frame.width * (guint64) job->frame.height - fill_bitmap_count (lines);

  /* Colors below would be hidden wherever the art has opaque paper. */
  job->placement =
    fill_bitmap_count (paper) * 20 < between_lines ? RF_PLACE_BELOW : RF_PLACE_MULTIPLY;

  return fill_find_flats (lines, job->data);
}

static const RfCommand flats = {
  .name = "plug-in-region-fill-flats",
  .label = N_ ("_Flat Line Art..."),
  .summary = N_ ("Give every region of a page a flat color, on a new layer"),
  .help =
    N_ ("Neighboring regions get different colors, which meet under the middle of the lines. The "
        "layer goes under transparent line art, or over opaque line art in Multiply mode."),
  .page = "flat-line-art",
  .arguments = RF_ARGUMENTS (
    &rf_sample_merged, &rf_reference, RF_OBJECT_ARGUMENTS, &rf_gap,
    RF_ARGUMENT ("min-area", RF_AREA, RF_TAB_FILL, N_ ("S_mallest area"),
                 N_ ("Regions with fewer pixels than this join a neighbor")),
    RF_ARGUMENT ("palette", RF_PALETTE, RF_TAB_FILL, N_ ("_Palette"),
                 N_ ("The colors to use. With none, each region gets a light color of its own.")),
    RF_ARGUMENT (
      "hints", RF_DRAWABLE, RF_TAB_FILL, N_ ("Color scr_ibbles"),
      N_ ("A transparent layer of scribbles. A region takes the color that is scribbled in it."))),
  .count_help = N_ ("The number of regions"),
  .prepare = prepare,
  .find = find,
  .describe = rf_describe_regions,
};

const RfCommand *const rf_commands[] = { &flats, NULL };
