/* Live Color: its filters, and the commands that set a page up and finish it. */

#include "shared.h"

#define SPREADING                                                                                  \
  { .recipe = { .command = FILL_FLATS,                                                             \
                .objects = { .kind = FILL_OBJECTS_ADAPTIVE, .diagonal = TRUE },                    \
                .flats.spreads = TRUE,                                                             \
                .paint.opacity = 100.0,                                                            \
                .output = FILL_OUTPUT_NEW_LAYER },                                                 \
    .paint = RF_PAINT_FOUND }

static const RfArgument leave_empty = { "leave-empty",
                                        RF_BOOLEAN,
                                        RF_IN (flats.leaves_empty),
                                        RF_TAB_FILL,
                                        N_ ("One color means \"leave empty\""),
                                        .help =
                                          N_ ("Where that color spreads, nothing is painted") };

static const RfArgument empty_color = {
  "empty-color",         RF_CANVAS_COLOR,   RF_IN (flats.empty_color),
  RF_TAB_FILL,           N_ ("That color"), N_ ("The color that means \"leave empty\""),
  .when = "leave-empty", .start = "#ff00ff"
};

const RfArgument rf_page_number = {
  "page",
  RF_INT,
  RF_AT (page_number),
  RF_TAB_ADVANCED,
  N_ ("Page number"),
  N_ ("Links the two filters of one page. Start Live Color chooses it"),
  .max = G_MAXINT,
  .is_internal = TRUE
};

const RfCommand rf_live_flats = {
  .filter = "region-fill:scribbles",
  .filter_title = N_ ("Live Color"),
  .summary = N_ ("Spread the colors of this layer's scribbles up to the lines of its page"),
  .fixed = SPREADING,
  .arguments = RF_ARGUMENTS (
    RF_ARGUMENT ("show-scribbles", RF_BOOLEAN, RF_AT (shows_scribbles), RF_TAB_FILL,
                 N_ ("Show the scribbles"),
                 .help = N_ ("Draw the scribbles over the flats, each with an outline")),
    &leave_empty, &empty_color, &rf_unmarked, &rf_ignore_tone, &rf_gap, &rf_least_region,
    RF_AUTOMATIC_ARGUMENTS, &rf_page_number,
    RF_ARGUMENT ("last-art", RF_INT, RF_AT (last_art), RF_TAB_ADVANCED, N_ ("Last line art"),
                 N_ ("Leads a copy of the scribbles to their line art. The filter sets it"),
                 .max = G_MAXINT, .is_internal = TRUE),
    RF_ARGUMENT ("history", RF_STRING, RF_AT (history), RF_TAB_ADVANCED, N_ ("Colors painted"),
                 N_ ("The colors of the strokes so far. The filter sets it"), .is_internal = TRUE)),
};

const RfCommand rf_legacy_color = {
  .filter = "region-fill:color",
  .filter_title = N_ ("Live Color of Release 1.1"),
  .summary = N_ ("Spread scribbled colors under the lines of a group that Live Color has set up"),
  .fixed = SPREADING,
  .arguments = RF_ARGUMENTS (
    RF_ARGUMENT ("show-scribbles", RF_BOOLEAN, RF_AT (shows_scribbles), RF_TAB_FILL,
                 N_ ("Show the scribbles"),
                 N_ ("Draw the scribbles a little darker or lighter than the colors around them"),
                 .value = TRUE),
    &leave_empty, &empty_color, &rf_unmarked, &rf_ignore_tone, &rf_gap, &rf_least_region,
    RF_AUTOMATIC_ARGUMENTS),
};

const RfCommand rf_live_start = {
  .name = "plug-in-region-fill-live-color",
  .label = N_ ("Start Live _Color"),
  .summary = N_ ("Set up line art so that a dab of any brush colors a whole area"),
  .help = N_ ("Puts the line art in a group with a layer for scribbles, which is selected and has "
              "the Live Color filter. In a group that was converted, has lost a filter or is from "
              "release 1.1, it makes the page live again."),
  .subject = RF_STARTS_LIVE,
  .arguments = (const RfArgument *const[]) { NULL },
  .count_help = N_ ("The layer for the scribbles"),
};

const RfCommand rf_live_toggle = {
  .name = "plug-in-region-fill-live-scribbles",
  .label = N_ ("Show or Hide Scri_bbles"),
  .menu = RF_MENU_COLORING,
  .summary = N_ ("Show or hide the scribbles of Live Color, and keep its colors"),
  .help = N_ ("The drawable is the group of Live Color, or anything in it."),
  .subject = RF_TOGGLES_LIVE,
  .arguments = (const RfArgument *const[]) { NULL },
  .count_help = N_ ("The layer group"),
};

#define FINISH_HELP                                                                                \
  N_ ("The drawable is the group of Live Color, or anything in it. The filters are removed, and "  \
      "the scribbles are kept on a hidden layer.")

const RfCommand rf_live_to_flats = {
  .name = "plug-in-region-fill-live-to-flats",
  .label = N_ ("Convert Live Color to _Flats"),
  .menu = RF_MENU_COLORING,
  .summary = N_ ("Turn Live Color into ordinary flats"),
  .help = FINISH_HELP,
  .subject = RF_ENDS_LIVE,
  .arguments = RF_ARGUMENTS (&rf_layer_per_color),
  .count_help = N_ ("The flats"),
};

const RfCommand rf_live_to_layers = {
  .name = "plug-in-region-fill-live-to-layers",
  .label = N_ ("Convert Live Color to _Layers"),
  .menu = RF_MENU_COLORING,
  .summary = N_ ("Turn Live Color into a group with a layer for each color"),
  .help = FINISH_HELP,
  .subject = RF_ENDS_LIVE,
  .fixed.layer_per_color = TRUE,
  .arguments = (const RfArgument *const[]) { NULL },
  .count_help = N_ ("The flats"),
};
