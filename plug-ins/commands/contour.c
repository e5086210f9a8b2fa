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
  .summary = N_ ("Fill, count and measure objects"),
  .help = N_ ("Fills each object together with its holes and whatever lies in them. It can write "
              "the objects' true areas and other measurements to a CSV file."),
  .page = "contour-fill",
  .filter = "region-fill:contour",
  .filter_title = N_ ("Live Contour Fill"),
  .fixed.recipe.command = FILL_CONTOUR,
  .arguments = RF_ARGUMENTS (
    RF_OBJECT_ARGUMENTS,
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
    RF_GAP_AFTER ("max-area"), RF_AUTOMATIC_ARGUMENTS),
  .count_help = N_ ("The number of outermost objects filled"),
  .returns = RF_RETURNS (RF_AUTOMATIC_RETURNS),
  .describe = describe,
  .has_table = TRUE,
  .click = RF_CLICK_CHOOSES,
  .hint = N_ ("Click an object to fill only that one."),
};
