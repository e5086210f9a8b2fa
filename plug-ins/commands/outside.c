/* Fill Outside Contour. */

#include "shared.h"

static gchar *
describe (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s px around %s object", "%s px around %s objects", n), area,
    count);
}

const RfCommand rf_outside = {
  .name = "plug-in-region-fill-outside",
  .label = N_ ("Cut _Out (Fill Outside Contour)..."),
  .summary = N_ ("Remove background from around drawings, or paint it"),
  .help = N_ ("Fills all that Contour Fill would not, so the white inside a drawing stays."),
  .page = "fill-outside",
  .filter = "region-fill:outside",
  .filter_title = N_ ("Live Fill Outside Contour"),
  .effect = "region-fill:outside-effect",
  .effect_title = N_ ("Cut Out Effect (Fill Outside Contour)"),
  .fixed.recipe.command = FILL_OUTSIDE,
  .arguments = RF_ARGUMENTS (
    RF_OBJECT_ARGUMENTS,
    RF_ARGUMENT ("which", RF_CHOICE, RF_IN (find.which), RF_TAB_FILL, N_ ("_Keep"),
                 N_ ("Which objects to keep"),
                 .choices =
                   RF_CHOICES (&rf_whiches[FILL_WHICH_ALL], &rf_whiches[FILL_WHICH_LARGEST],
                               &rf_whiches[FILL_WHICH_AT_POINT])),
    &rf_point_x, &rf_point_y,
    RF_ARGUMENT ("min-area", RF_AREA, RF_IN (find.min_area), RF_TAB_FILL, N_ ("S_mallest area"),
                 N_ ("Specks with fewer pixels than this are painted over"), RF_CHOSEN_AREA),
    &rf_gap,
    RF_PAINTING_TO (RF_PAINT_STARTING_ON ("erase", RF_ALL_PAINTS), &rf_edge_smooth,
                    &rf_output_or_layers),
    RF_METHOD_ARGUMENT (&rf_methods[FILL_METHOD_EXTERNAL_CONTOUR]), RF_AUTOMATIC_ARGUMENTS,
    RF_ARGUMENT ("closed-edges", RF_EDGES, RF_IN (find.closed_edges), RF_TAB_FILL,
                 N_ ("Runs off at"),
                 N_ ("Edges that the drawing may run off, so that the outside does not come in by "
                     "them: any of left, top, right and bottom"),
                 .when = "keep-inside", .after = "gap"),
    RF_ARGUMENT ("keep-inside", RF_BOOLEAN, RF_IN (find.keep_inside), RF_TAB_FILL,
                 N_ ("Keep the paper _inside the drawing"),
                 N_ ("Without this, the background inside loops is taken too, as for a signature"),
                 .value = TRUE, .after = "gap"),
    &rf_within,
    RF_ARGUMENT ("shadows", RF_CHOICE, RF_IN (objects.shadows), RF_TAB_REGION, N_ ("Shadows"),
                 N_ ("What to do with a soft darkening of the background beside an object"),
                 .choices = RF_CHOICES (
                   RF_OPTION ("keep", FILL_SHADOWS_KEEP, N_ ("Keep")),
                   RF_OPTION ("remove", FILL_SHADOWS_REMOVE, N_ ("Remove")),
                   RF_OPTION ("see-through", FILL_SHADOWS_SEE_THROUGH, N_ ("Make see-through"))),
                 .when = "objects=adaptive", .start = "remove"),
    RF_SEEDS_ARGUMENTS, &rf_guess,
    RF_ARGUMENT ("open-holes", RF_CHOICE, RF_IN (find.open_holes), RF_TAB_REGION, N_ ("Open holes"),
                 N_ ("Which enclosed places that show the backdrop go too, as inside a handle"),
                 .choices = RF_CHOICES (RF_OPTION ("none", FILL_OPEN_NONE, N_ ("Nowhere")),
                                        RF_OPTION ("all", FILL_OPEN_ALL, N_ ("Everywhere")),
                                        RF_OPTION ("auto", FILL_OPEN_AUTO, N_ ("In solid things"))),
                 .when = "keep-inside", .start = "auto", .after = "shadows",
                 .effect_keeps_default = TRUE),
    &rf_marks),
  .count_help = N_ ("The number of objects kept"),
  .returns = RF_RETURNS (RF_AUTOMATIC_RETURNS, &rf_used_guess),
  .describe = describe,
  .click = RF_CLICK_CHOOSES,
  .hint = N_ ("Click an object to keep only that one."),
};
