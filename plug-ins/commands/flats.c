/* Flat Line Art. */

#include "shared.h"

/* Live Color has these too. */
const RfArgument rf_least_region = { "min-area",
                                     RF_AREA,
                                     RF_IN (find.min_area),
                                     RF_TAB_FILL,
                                     N_ ("S_mallest area"),
                                     N_ ("Regions with fewer pixels than this join a neighbor"),
                                     RF_CHOSEN_AREA };
const RfArgument rf_unmarked = {
  "unmarked",
  RF_CHOICE,
  RF_IN (flats.unmarked),
  RF_TAB_FILL,
  N_ ("_Unmarked areas"),
  N_ ("What a closed region with no scribble gets. With no scribbles at all, each "
      "has a color of its own."),
  .choices =
    RF_CHOICES (RF_OPTION ("own-color", FILL_UNMARKED_OWN_COLOR, N_ ("Get their own color")),
                RF_OPTION ("nearest", FILL_UNMARKED_NEAREST, N_ ("Take a neighbor's")),
                RF_OPTION ("empty", FILL_UNMARKED_EMPTY, N_ ("Stay empty"))),
  .when = "scribble-mode=spread",
  .start = "nearest"
};
const RfArgument rf_layer_per_color = { "layer-per-color",
                                        RF_BOOLEAN,
                                        RF_AT (layer_per_color),
                                        RF_TAB_FILL,
                                        N_ ("A layer for _each color"),
                                        .help = N_ ("Make a group with a layer for each color") };
const RfArgument rf_ignore_tone = { "ignore-tone",
                                    RF_BOOLEAN,
                                    RF_IN (flats.ignore_tone),
                                    RF_TAB_REGION,
                                    N_ ("Ignore screen_tone and hatching"),
                                    N_ ("Dots of screentone and fine hatching are not walls"),
                                    .when = "scribble-mode=spread",
                                    .start = "true" };

const RfCommand rf_flats = {
  .name = "plug-in-region-fill-flats",
  .label = N_ ("_Flat Line Art..."),
  .menu = RF_MENU_COLORING,
  .summary = N_ ("Colorize line art from scribbles, or give every region a flat color"),
  .help =
    N_ ("Neighboring regions get different colors, which meet under the middle of the lines. The "
        "layer goes under transparent line art, or over opaque line art in Multiply mode."),
  .page = "flat-line-art",
  .fixed = { .recipe = { .command = FILL_FLATS,
                         .paint.opacity = 100.0,
                         .output = FILL_OUTPUT_NEW_LAYER },
             .paint = RF_PAINT_FOUND },
  .arguments = RF_ARGUMENTS (
    &rf_sample_merged, &rf_reference, RF_LINE_ARGUMENTS (&rf_lines), &rf_gap, &rf_least_region,
    RF_ARGUMENT ("palette", RF_PALETTE, RF_AT (palette), RF_TAB_FILL, N_ ("_Palette"),
                 N_ ("The colors to use. With none, each region gets a light color of its own.")),
    RF_ARGUMENT ("hints", RF_DRAWABLE, RF_AT (hints), RF_TAB_FILL, N_ ("Color scr_ibbles"),
                 N_ ("A transparent layer of scribbles, which choose the colors")),
    RF_AUTOMATIC_ARGUMENTS,
    RF_ARGUMENT (
      "scribble-mode", RF_CHOICE, RF_IN (flats.spreads), RF_TAB_REGION, N_ ("Scribbles"),
      N_ ("How scribbles choose the colors"),
      .choices = RF_CHOICES (
        RF_OPTION ("vote", FALSE, N_ ("Color whole regions"),
                   N_ ("A region takes the color of most of the scribble in it.")),
        RF_OPTION ("spread", TRUE, N_ ("Spread until they meet"),
                   N_ ("Colors meet where the lines come closest, however wide the opening."))),
      .start = "spread"),
    &rf_unmarked, &rf_layer_per_color, &rf_ignore_tone,
    RF_ARGUMENT ("replace-flats", RF_BOOLEAN, RF_AT (replaces_flats), RF_TAB_FILL,
                 N_ ("Re_place the last flats"),
                 .help = N_ ("Replace the flats that were last made from this line art, instead of "
                             "adding more"))),
  .count_help = N_ ("The number of regions"),
  .returns = RF_RETURNS (RF_AUTOMATIC_RETURNS),
  .describe = rf_describe_regions,
  .click = RF_CLICK_SCRIBBLES,
  .hint = N_ ("Scribble colors on the picture. Shift erases, and Ctrl picks a color."),
  .colors_pages = TRUE,
};
