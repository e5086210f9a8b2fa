/* Contour Fill. */

#include "shared.h"

static gchar *
describe (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s px in %s object", "%s px in %s objects", n), area, count);
}

#define WHOLE "which=all|largest|at-point|chain-code"

const RfCommand rf_contour = {
  .name = "plug-in-region-fill-contour",
  .label = N_ ("_Contour Fill..."),
  .menu = RF_MENU_SHAPES,
  .summary = N_ ("Fill objects and all that they enclose"),
  .help = N_ ("Fills each object together with its holes and whatever lies in them. It can write "
              "the objects' true areas and other measurements to a CSV file."),
  .page = "contour-fill",
  .filter = "region-fill:contour",
  .filter_title = N_ ("Live Contour Fill"),
  .effect = "region-fill:contour-effect",
  .effect_title = N_ ("Contour Fill Effect"),
  .fixed.recipe.command = FILL_CONTOUR,
  .arguments = RF_ARGUMENTS (
    RF_SORTING_ARGUMENTS (&rf_objects_or_labels),
    RF_WHICH_ARGUMENT (&rf_whiches[FILL_WHICH_LARGEST], &rf_whiches[FILL_WHICH_AT_POINT],
                       &rf_whiches[FILL_WHICH_LOBE], &rf_whiches[FILL_WHICH_CHAIN_CODE]),
    &rf_point_x, &rf_point_y,
    RF_ARGUMENT ("chain-code", RF_STRING, RF_IN (find.chain_code), RF_TAB_FILL, N_ ("Chain co_de"),
                 N_ ("Freeman digits 0 to 7 (0 is east, then counter-clockwise) of a closed "
                     "contour that starts at the point"),
                 .when = "which=chain-code"),
    RF_ARGUMENT ("keep-contour", RF_BOOLEAN, RF_IN (find.keep_contour), RF_TAB_REGION,
                 N_ ("_Keep the outline"), N_ ("Leave the outermost object's own pixels unpainted"),
                 .when = WHOLE),
    RF_ARGUMENT ("keep-nested", RF_BOOLEAN, RF_IN (find.keep_nested), RF_TAB_REGION,
                 N_ ("Keep objects _inside"), N_ ("Leave the objects inside it unpainted"),
                 .when = WHOLE),
    &rf_min_area, RF_MAX_AREA (RF_TAB_FILL), &rf_skip_edge_objects, &rf_report,
    RF_PAINTING_TO (RF_PAINT_ARGUMENT (RF_ALL_PAINTS), &rf_edge_hard, &rf_output_or_layers),
    RF_METHOD_ARGUMENT (&rf_methods[FILL_METHOD_CONTOUR_LABEL],
                        &rf_methods[FILL_METHOD_EXTERNAL_CONTOUR]),
    &(const RfArgument) RF_GAP ("max-area", RF_UNLABELED), RF_AUTOMATIC_ARGUMENTS,
    RF_SPLIT_TOUCHING (.when = RF_UNLABELED " which=all|largest|at-point"),
    RF_NESTED_ROWS (.value = TRUE, .start = "false", .has_no_row = TRUE),
    RF_MEASURE_SHAPE (.start = "true", .has_no_row = TRUE), &rf_scale, &rf_unit,
    RF_NUMBER_OBJECTS (RF_TAB_OUTPUT), &rf_within, RF_SEEDS_ARGUMENTS,
    RF_AUTO_SPLIT (.has_no_row = TRUE), &rf_guess, &rf_marks),
  .count_help = N_ ("The number of outermost objects filled"),
  .returns = RF_RETURNS (RF_AUTOMATIC_RETURNS, &rf_used_guess),
  .describe = describe,
  .click = RF_CLICK_CHOOSES,
  .hint = N_ ("Click an object to fill only that one."),
};
