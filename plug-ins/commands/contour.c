/* Contour Fill. */

#include "shared.h"

static gchar *
describe (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s px in %s object", "%s px in %s objects", n), area, count);
}

#define UNLABELED "objects=auto|dark|light|opaque|color|not-color|selection|adaptive"
#define WHOLE     "which=all|largest|at-point|chain-code"

const RfCommand rf_contour = {
  .name = "plug-in-region-fill-contour",
  .label = N_ ("_Contour Fill..."),
  .summary = N_ ("Fill, count and measure objects"),
  .help = N_ ("Fills each object together with its holes and whatever lies in them. It can write "
              "the objects' true areas and other measurements to a CSV file."),
  .page = "contour-fill",
  .filter = "region-fill:contour",
  .filter_title = N_ ("Live Contour Fill"),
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
    &rf_min_area, &rf_max_area,
    RF_ARGUMENT ("skip-edge-objects", RF_BOOLEAN, RF_IN (find.skip_edge_objects), RF_TAB_REGION,
                 N_ ("Skip objects at the _edge"),
                 N_ ("Leave out objects that touch the layer's edge")),
    RF_ARGUMENT ("report", RF_FILE, RF_AT (report), RF_TAB_OUTPUT, N_ ("CSV repor_t"),
                 N_ ("A file to write the measurements to, with a row for each object")),
    RF_FILL_ARGUMENTS (RF_PAINT_ARGUMENT (RF_ALL_PAINTS), &rf_edge_hard,
                       RF_METHOD_ARGUMENT (&rf_methods[FILL_METHOD_CONTOUR_LABEL],
                                           &rf_methods[FILL_METHOD_EXTERNAL_CONTOUR])),
    &(const RfArgument) RF_GAP ("max-area", UNLABELED), RF_AUTOMATIC_ARGUMENTS,
    RF_ARGUMENT ("split-touching", RF_BOOLEAN, RF_IN (find.split_touching), RF_TAB_FILL,
                 N_ ("Split objects that to_uch"), N_ ("Separate objects at their necks"),
                 .when = UNLABELED " which=all|largest|at-point", .after = "sensitivity"),
    RF_ARGUMENT ("nested-rows", RF_BOOLEAN, RF_IN (find.nested_rows), RF_TAB_OUTPUT,
                 N_ ("List the objects inside others"),
                 N_ ("Without this, only the objects that are counted have rows"), .value = TRUE,
                 .start = "false", .needs_gimp = TRUE),
    RF_ARGUMENT ("measure-shape", RF_BOOLEAN, RF_IN (find.measure_shape), RF_TAB_OUTPUT,
                 N_ ("Measure shape and lightness"),
                 N_ ("Add columns for the shape and the lightness of each object"), .start = "true",
                 .needs_gimp = TRUE),
    RF_ARGUMENT (
      "scale", RF_DOUBLE, RF_AT (scale), RF_TAB_OUTPUT, N_ ("Scale"),
      N_ ("The length of a pixel's side in the unit, for the report; 0 to measure in pixels"),
      .max = 1e9, .has_no_row = TRUE, .needs_gimp = TRUE),
    RF_ARGUMENT ("unit", RF_STRING, RF_AT (unit), RF_TAB_OUTPUT, N_ ("Unit"),
                 N_ ("The scale's unit, such as mm"), .has_no_row = TRUE, .needs_gimp = TRUE),
    RF_ARGUMENT ("number-objects", RF_BOOLEAN, RF_AT (numbers_objects), RF_TAB_FILL,
                 N_ ("Number the objects on a new layer"),
                 N_ ("Add a layer with each row's number on its object"), .needs_gimp = TRUE)),
  .count_help = N_ ("The number of outermost objects filled"),
  .returns = RF_RETURNS (RF_AUTOMATIC_RETURNS),
  .describe = describe,
  .has_table = TRUE,
  .click = RF_CLICK_CHOOSES,
  .hint = N_ ("Click an object for its row. Ctrl-click to fill only that one."),
};
