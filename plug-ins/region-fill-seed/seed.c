/* Seed Fill. */

#include "common/job.h"

typedef struct
{
  FillSeedOptions options;
  GArray         *seeds;
  FillColor       border_color, under_color;
  RfSource       *wall;
} Seeds;

static void
seeds_free (gpointer data)
{
  g_clear_pointer (&((Seeds *) data)->seeds, g_array_unref);
  g_free (data);
}

static gboolean
parse_color (const gchar *text, FillColor *result, gpointer job)
{
  g_autoptr (RfColor) color = gimp_color_parse_css (text);

  if (color)
    *result = rf_format_get_color (((RfJob *) job)->canvas, color);

  return color != NULL;
}

static gboolean
read_seeds (RfJob *job, Seeds *seeds, GimpProcedureConfig *config, GError **error)
{
  g_autofree gchar *more = rf_dup_string (config, "more-seeds");
  FillSeed          first = { .point = rf_get_point (config) };

  seeds->seeds = fill_parse_seeds (more, parse_color, job, error);
  if (! seeds->seeds)
    return FALSE;

  g_array_prepend_val (seeds->seeds, first);

  for (guint i = 0; i < seeds->seeds->len; i++)
    if (! rf_job_place_point (job, &g_array_index (seeds->seeds, FillSeed, i).point, error))
      {
        if (i > 0)
          g_prefix_error (error, _ ("Entry %u of more-seeds: "), i);
        return FALSE;
      }

  return TRUE;
}

static gboolean
prepare (RfJob *job, GimpProcedureConfig *config, GError **error)
{
  Seeds *seeds = g_new0 (Seeds, 1);

  job->data = seeds;
  job->free_data = seeds_free;
  if (! read_seeds (job, seeds, config, error))
    return FALSE;

  seeds->options = (FillSeedOptions) {
    .seeds = &g_array_index (seeds->seeds, FillSeed, 0),
    .n_seeds = seeds->seeds->len,
    .tolerance = rf_get_number (config, "tolerance", 0.0),
    .criterion = (FillCriterion) rf_get_choice (config, "criterion", 0),
    .diagonal = rf_get_boolean (config, "diagonal-neighbors"),
    .gap = job->options.gap,
    .must_be_enclosed = rf_get_boolean (config, "must-be-enclosed"),
    .want_border = rf_get_boolean (config, "re-border"),
    .method = job->options.method,
  };

  if (rf_get_choice (config, "mode", FALSE))
    {
      seeds->border_color =
        rf_format_get_color (job->art->format, rf_get_object (config, "border-color"));
      seeds->options.border_color = &seeds->border_color;
    }
  if (rf_get_boolean (config, "flood-under"))
    {
      seeds->under_color =
        rf_format_get_color (job->art->format, rf_get_object (config, "under-color"));
      seeds->options.under_color = &seeds->under_color;
    }
  if (seeds->options.want_border)
    job->border_color =
      rf_format_get_color (job->canvas, rf_get_object (config, "re-border-color"));
  if (rf_get_boolean (config, "selection-is-wall") && ! gimp_selection_is_empty (job->scene->image))
    seeds->wall = rf_scene_open_selection (job->scene, job->frame);

  return TRUE;
}

static FillFound
find (RfJob *job)
{
  Seeds *seeds = job->data;
  g_autoptr (FillBitmap) wall = seeds->wall ? rf_job_match_selection (job, seeds->wall) : NULL;
  FillFound found;

  seeds->options.wall = wall;
  seeds->options.clip = job->clip;
  found = fill_find_seeds (job->task, job->art->pixels, &seeds->options);

  job->returns[0] = found.leak_gap > 0 ? found.leak.x + job->frame.x : -1;
  job->returns[1] = found.leak_gap > 0 ? found.leak.y + job->frame.y : -1;
  job->returns[2] = found.leak_gap;

  return found;
}

static const RfCommand seed = {
  .name = "plug-in-region-fill-seed",
  .label = N_ ("_Seed Fill..."),
  .summary = N_ ("Fill the area around a point"),
  .help = N_ (
    "Fills the pixels that are joined to one or more seeds and are like them, or all up to a "
    "border color. It can close gaps in line art and leaves no halo beside anti-aliased lines."),
  .page = "seed-fill",
  .arguments = RF_ARGUMENTS (
    RF_ARGUMENT ("x", RF_COORDINATE, RF_TAB_FILL, N_ ("See_d"),
                 N_ ("The seed's x, in image coordinates")),
    RF_ARGUMENT ("y", RF_COORDINATE, RF_TAB_FILL, N_ ("See_d"),
                 N_ ("The seed's y, in image coordinates")),
    RF_ARGUMENT ("more-seeds", RF_STRING, RF_TAB_FILL, N_ ("_More seeds"),
                 N_ ("Further seeds, as in \"12,40 300,88=#ff8800\". A color after \"=\" is that "
                     "seed's paint.")),
    RF_ARGUMENT ("mode", RF_CHOICE, RF_TAB_FILL, N_ ("Spre_ad"),
                 N_ ("Which pixels the fill spreads over"),
                 .choices = RF_CHOICES (RF_OPTION ("similar", FALSE, N_ ("Over similar colors")),
                                        RF_OPTION ("border", TRUE, N_ ("Up to a border color")))),
    RF_ARGUMENT ("border-color", RF_COLOR, RF_TAB_FILL, N_ ("Border"),
                 N_ ("The color that stops the fill"), .when = "mode=border"),
    RF_ARGUMENT ("tolerance", RF_DOUBLE, RF_TAB_FILL, N_ ("_Tolerance"),
                 N_ ("The largest difference in levels that still matches"), 15, 0, 255),
    RF_ARGUMENT (
      "criterion", RF_CHOICE, RF_TAB_REGION, N_ ("Com_pare by"),
      N_ ("What the tolerance applies to"),
      .choices = RF_CHOICES (
        RF_OPTION ("composite", FILL_COMPOSITE, N_ ("All channels")),
        RF_OPTION ("red", FILL_RED, N_ ("Red")), RF_OPTION ("green", FILL_GREEN, N_ ("Green")),
        RF_OPTION ("blue", FILL_BLUE, N_ ("Blue")), RF_OPTION ("alpha", FILL_ALPHA, N_ ("Alpha")),
        RF_OPTION ("hue", FILL_HUE, N_ ("Hue")),
        RF_OPTION ("saturation", FILL_SATURATION, N_ ("Saturation")),
        RF_OPTION ("value", FILL_VALUE, N_ ("Value")))),
    RF_ARGUMENT ("diagonal-neighbors", RF_BOOLEAN, RF_TAB_REGION, N_ ("Spread _across corners"),
                 N_ ("Pixels that touch only at a corner are neighbors too")),
    RF_ARGUMENT ("flood-under", RF_BOOLEAN, RF_TAB_REGION, N_ ("Pass _under a color"),
                 N_ ("Pass through pixels of one color without painting them, so that the loops of "
                     "letters fill and the text stays")),
    RF_ARGUMENT ("under-color", RF_COLOR, RF_TAB_REGION, N_ ("Pass under"),
                 N_ ("The color to pass under"), .when = "flood-under"),
    RF_ARGUMENT ("re-border", RF_BOOLEAN, RF_TAB_OUTPUT, N_ ("Recolor the bor_der"),
                 N_ ("Recolor the pixels that stopped the fill"), .when = "output=layer|new-layer"),
    RF_ARGUMENT ("re-border-color", RF_COLOR, RF_TAB_OUTPUT, N_ ("New border"),
                 N_ ("The border's new color"), .when = "re-border output=layer|new-layer"),
    RF_ARGUMENT ("selection-is-wall", RF_BOOLEAN, RF_TAB_REGION,
                 N_ ("S_top at the selection's edge"), N_ ("Do not spread outside the selection")),
    &rf_gap,
    RF_ARGUMENT ("must-be-enclosed", RF_BOOLEAN, RF_TAB_FILL,
                 N_ ("Show lea_ks instead of filling them"),
                 N_ ("Paint nothing for a seed whose region reaches the layer's edge, and find "
                     "where it escapes")),
    RF_FILL_ARGUMENTS (
      RF_PAINT_ARGUMENT (RF_ALL_PAINTS), &rf_edge_smooth,
      RF_METHOD_ARGUMENT (&rf_methods[FILL_METHOD_TWO_STACK], &rf_methods[FILL_METHOD_SPAN],
                          &rf_methods[FILL_METHOD_SPAN_COMBINED],
                          &rf_methods[FILL_METHOD_PIXEL_STACK],
                          &rf_methods[FILL_METHOD_PIXEL_QUEUE], &rf_methods[FILL_METHOD_SPAN_GRAPH],
                          &rf_methods[FILL_METHOD_WALK], &rf_methods[FILL_METHOD_CONTOUR_MARCH]))),
  .count_help = N_ ("The number of separate regions filled"),
  .returns = { { "leak-x", RF_INT, N_ ("The x at which a refused fill escapes, or -1") },
               { "leak-y", RF_INT, N_ ("The y at which a refused fill escapes, or -1") },
               { "leak-gap", RF_INT,
                 N_ ("The smallest gap that holds a refused fill; -1 if there is no leak or no gap "
                     "holds it") } },
  .prepare = prepare,
  .find = find,
  .describe = rf_describe_regions,
  .hint = N_ ("Click to set the seed. Shift-click adds one, and Ctrl-click removes one."),
};

const RfCommand *const rf_commands[] = { &seed, NULL };
