/* Fill Inside Lasso. */

#include "shared.h"

const RfCommand rf_lasso = {
  .name = "plug-in-region-fill-lasso",
  .label = N_ ("Fill Inside _Lasso..."),
  .menu = RF_MENU_COLORING,
  .summary = N_ ("Fill the areas between lines that lie wholly inside the selection"),
  .help = N_ ("Areas that cross the selection's edge are left alone, so a rough loop round a head "
              "of hair fills only the hair."),
  .page = "fill-lasso",
  .fixed.recipe.command = FILL_LASSO,
  .arguments =
    RF_ARGUMENTS (RF_LINE_ARGUMENTS (&rf_adaptive_lines), &rf_sensitivity, &rf_gap,
                  RF_PAINTING_ARGUMENTS (RF_PAINT_ARGUMENT (RF_ALL_PAINTS), &rf_edge_smooth),
                  RF_AUTO_GAP (.start = "true")),
  .count_help = N_ ("The number of separate regions filled"),
  .returns = RF_RETURNS (&rf_used_gap),
  .describe = rf_describe_regions,
  .colors_pages = TRUE,
};
