/* Count and Measure. It is newer than the automatic settings, so scripts start on them too. */

#include "shared.h"

static gchar *
describe (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s object, %s px", "%s objects, %s px", n),
                          count, area);
}

const RfCommand rf_measure = {
  .name = "plug-in-region-fill-measure",
  .label = N_ ("Count and _Measure..."),
  .summary = N_ ("Count objects and measure them, without painting"),
  .help = N_ ("Finds cells, seeds, colonies or other objects, and lists their sizes and shapes. It "
              "changes no pixel."),
  .page = "measuring",
  .fixed.recipe = { .command = FILL_CONTOUR, .find.counts = TRUE, .paint.opacity = 100.0 },
  .arguments = RF_ARGUMENTS (
    RF_SORTING_ARGUMENTS (&rf_adaptive_objects),
    RF_WHICH_ON (RF_TAB_REGION, &rf_whiches[FILL_WHICH_LARGEST], &rf_whiches[FILL_WHICH_AT_POINT]),
    &rf_point_x, &rf_point_y, &rf_min_area, RF_MAX_AREA (RF_TAB_REGION), &rf_skip_edge_objects,
    &rf_report, &rf_sample_merged, &rf_reference,
    RF_OUTPUT_ARGUMENT (&rf_outputs[FILL_OUTPUT_NONE], &rf_outputs[FILL_OUTPUT_SELECTION],
                        &rf_outputs[FILL_OUTPUT_PATH], &rf_outputs[FILL_OUTPUT_OBJECT_LAYERS],
                        &rf_outputs[FILL_OUTPUT_LABELS]),
    &rf_selection_mode, &(const RfArgument) RF_GAP_ON (RF_TAB_REGION, NULL, RF_UNLABELED),
    &rf_sensitivity, RF_AUTO_GAP (.value = TRUE), RF_AUTO_MIN_AREA (.value = TRUE),
    RF_SPLIT_TOUCHING (.when = RF_UNLABELED " !auto-split"), RF_NESTED_ROWS (.value = FALSE),
    RF_MEASURE_SHAPE (.value = TRUE), &rf_scale, &rf_unit, RF_NUMBER_OBJECTS (RF_TAB_OUTPUT),
    RF_WITHIN_ARGUMENT (&rf_withins[FILL_WITHIN_AUTO], &rf_withins[FILL_WITHIN_LAYER]),
    RF_SEEDS_ARGUMENTS, RF_AUTO_SPLIT (.value = TRUE), &rf_guess, &rf_marks),
  .count_help = N_ ("The number of outermost objects"),
  .returns = RF_RETURNS (RF_AUTOMATIC_RETURNS, &rf_used_guess),
  .describe = describe,
  .has_table = TRUE,
  .click = RF_CLICK_CHOOSES,
  .hint = N_ ("Click an object for its row."),
};
