/* Flat Line Art. */

#include "shared.h"

const RfCommand rf_flats = {
  .name = "plug-in-region-fill-flats",
  .label = N_ ("_Flat Line Art..."),
  .summary = N_ ("Give every region of a page a flat color, on a new layer"),
  .help =
    N_ ("Neighboring regions get different colors, which meet under the middle of the lines. The "
        "layer goes under transparent line art, or over opaque line art in Multiply mode."),
  .page = "flat-line-art",
  .fixed = { .recipe = { .command = FILL_FLATS,
                         .paint.opacity = 100.0,
                         .output = FILL_OUTPUT_NEW_LAYER },
             .paint = RF_PAINT_FOUND },
  .arguments = RF_ARGUMENTS (
    &rf_sample_merged, &rf_reference, RF_OBJECT_ARGUMENTS, &rf_gap,
    RF_ARGUMENT ("min-area", RF_AREA, RF_IN (find.min_area), RF_TAB_FILL, N_ ("S_mallest area"),
                 N_ ("Regions with fewer pixels than this join a neighbor"), RF_CHOSEN_AREA),
    RF_ARGUMENT ("palette", RF_PALETTE, RF_AT (palette), RF_TAB_FILL, N_ ("_Palette"),
                 N_ ("The colors to use. With none, each region gets a light color of its own.")),
    RF_ARGUMENT (
      "hints", RF_DRAWABLE, RF_AT (hints), RF_TAB_FILL, N_ ("Color scr_ibbles"),
      N_ ("A transparent layer of scribbles. A region takes the color that is scribbled in it.")),
    RF_AUTOMATIC_ARGUMENTS),
  .count_help = N_ ("The number of regions"),
  .returns = RF_RETURNS (RF_AUTOMATIC_RETURNS),
  .describe = rf_describe_regions,
};
