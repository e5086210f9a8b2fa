/* Seed Fill. */

#include "shared.h"

const RfCommand rf_seed = {
  .name = "plug-in-region-fill-seed",
  .label = N_ ("_Seed Fill..."),
  .summary = N_ ("A bucket fill with no halo: click or drag to color areas"),
  .help = N_ (
    "Fills the pixels that are joined to one or more seeds and are like them, or all up to a "
    "border color. It can close gaps in line art and leaves no halo beside anti-aliased lines."),
  .page = "seed-fill",
  .filter = "region-fill:seed",
  .filter_title = N_ ("Seed Fill Effect"),
  .is_effect = TRUE,
  .fixed.recipe.command = FILL_SEED,
  .arguments = RF_ARGUMENTS (
    RF_ARGUMENT ("x", RF_COORDINATE, RF_IN (find.point.x), RF_TAB_ADVANCED, N_ ("See_d"),
                 N_ ("The seed's x, in image coordinates")),
    RF_ARGUMENT ("y", RF_COORDINATE, RF_IN (find.point.y), RF_TAB_ADVANCED, N_ ("See_d"),
                 N_ ("The seed's y, in image coordinates")),
    RF_ARGUMENT ("more-seeds", RF_STRING, RF_AT (more_seeds), RF_TAB_ADVANCED, N_ ("_More seeds"),
                 N_ ("Further seeds, as in \"12,40 300,88=#ff8800\". A color after \"=\" is that "
                     "seed's paint.")),
    RF_ARGUMENT (
      "mode", RF_CHOICE, RF_IN (seed.spread), RF_TAB_FILL, N_ ("Spre_ad"),
      N_ ("Which pixels the fill spreads over"),
      .choices = RF_CHOICES (
        RF_OPTION ("similar", FILL_SPREAD_SIMILAR, N_ ("Over similar colors")),
        RF_OPTION ("border", FILL_SPREAD_TO_BORDER, N_ ("Up to a border color")),
        RF_OPTION ("gradual", FILL_SPREAD_GRADUAL, N_ ("Over gradual changes"),
                   N_ ("Each pixel is compared with the one that it is reached from.")))),
    RF_ARGUMENT ("border-color", RF_ART_COLOR, RF_IN (seed.border_color), RF_TAB_FILL,
                 N_ ("Border"), N_ ("The color that stops the fill"), .when = "mode=border"),
    RF_ARGUMENT ("tolerance", RF_DOUBLE, RF_IN (seed.tolerance), RF_TAB_FILL, N_ ("_Tolerance"),
                 N_ ("The largest difference in levels that still matches"), 15, 0, 255),
    RF_ARGUMENT (
      "criterion", RF_CHOICE, RF_IN (seed.criterion), RF_TAB_REGION, N_ ("Com_pare by"),
      N_ ("What the tolerance applies to"),
      .choices = RF_CHOICES (
        RF_OPTION ("composite", FILL_COMPOSITE, N_ ("All channels")),
        RF_OPTION ("red", FILL_RED, N_ ("Red")), RF_OPTION ("green", FILL_GREEN, N_ ("Green")),
        RF_OPTION ("blue", FILL_BLUE, N_ ("Blue")), RF_OPTION ("alpha", FILL_ALPHA, N_ ("Alpha")),
        RF_OPTION ("hue", FILL_HUE, N_ ("Hue")),
        RF_OPTION ("saturation", FILL_SATURATION, N_ ("Saturation")),
        RF_OPTION ("value", FILL_VALUE, N_ ("Value")))),
    RF_ARGUMENT ("diagonal-neighbors", RF_BOOLEAN, RF_IN (seed.diagonal), RF_TAB_REGION,
                 N_ ("Spread _across corners"),
                 N_ ("Pixels that touch only at a corner are neighbors too")),
    RF_ARGUMENT ("flood-under", RF_BOOLEAN, RF_IN (seed.flood_under), RF_TAB_REGION,
                 N_ ("Pass _under a color"),
                 N_ ("Pass through pixels of one color without painting them, so that the loops of "
                     "letters fill and the text stays")),
    RF_ARGUMENT ("under-color", RF_ART_COLOR, RF_IN (seed.under_color), RF_TAB_REGION,
                 N_ ("Pass under"), N_ ("The color to pass under"), .when = "flood-under"),
    RF_ARGUMENT ("re-border", RF_BOOLEAN, RF_IN (seed.re_border), RF_TAB_OUTPUT,
                 N_ ("Recolor the bor_der"), N_ ("Recolor the pixels that stopped the fill"),
                 .when = "output=layer|new-layer"),
    RF_ARGUMENT ("re-border-color", RF_CANVAS_COLOR, RF_IN (seed.re_border_color), RF_TAB_OUTPUT,
                 N_ ("New border"), N_ ("The border's new color"),
                 .when = "re-border output=layer|new-layer"),
    RF_ARGUMENT ("selection-is-wall", RF_BOOLEAN, RF_IN (seed.selection_is_wall), RF_TAB_REGION,
                 N_ ("S_top at the selection's edge"), N_ ("Do not spread outside the selection"),
                 .needs_gimp = TRUE),
    &rf_gap,
    RF_ARGUMENT ("must-be-enclosed", RF_BOOLEAN, RF_IN (seed.must_be_enclosed), RF_TAB_FILL,
                 N_ ("Show lea_ks instead of filling them"),
                 N_ ("Paint nothing for a seed whose region reaches the layer's edge, and find "
                     "where it escapes")),
    RF_FILL_ARGUMENTS (
      RF_PAINT_ARGUMENT (RF_ALL_PAINTS), &rf_edge_smooth,
      RF_METHOD_ARGUMENT (&rf_methods[FILL_METHOD_TWO_STACK], &rf_methods[FILL_METHOD_SPAN],
                          &rf_methods[FILL_METHOD_SPAN_COMBINED],
                          &rf_methods[FILL_METHOD_PIXEL_STACK],
                          &rf_methods[FILL_METHOD_PIXEL_QUEUE], &rf_methods[FILL_METHOD_SPAN_GRAPH],
                          &rf_methods[FILL_METHOD_WALK], &rf_methods[FILL_METHOD_CONTOUR_MARCH])),
    RF_ARGUMENT ("enclosed", RF_CHOICE, RF_IN (seed.enclosed), RF_TAB_REGION, N_ ("Also f_ill"),
                 N_ ("What else to take of all that the region surrounds"),
                 .choices = RF_CHOICES (
                   RF_OPTION ("none", FILL_ENCLOSED_NONE, N_ ("Nothing that it surrounds")),
                   RF_OPTION ("loops", FILL_ENCLOSED_LOOPS, N_ ("The loops of letters in it"),
                              N_ ("The pixels like the seed that the region surrounds.")),
                   RF_OPTION ("all", FILL_ENCLOSED_ALL, N_ ("All that it surrounds")))),
    RF_ARGUMENT ("seeds-file", RF_FILE, RF_AT (seeds_file), RF_TAB_ADVANCED, N_ ("Seeds file"),
                 .help = N_ ("A list or CSV table of seeds, which take the place of x and y"))),
  .count_help = N_ ("The number of separate regions filled"),
  .returns = RF_RETURNS (RF_RETURN ("leak-x", RF_INT, RF_FIGURE (leak.x),
                                    N_ ("The x at which a refused fill escapes, or -1")),
                         RF_RETURN ("leak-y", RF_INT, RF_FIGURE (leak.y),
                                    N_ ("The y at which a refused fill escapes, or -1")),
                         RF_RETURN ("leak-gap", RF_INT, RF_FIGURE (leak_gap),
                                    N_ ("The smallest gap that holds a refused fill; -1 if there "
                                        "is no leak or no gap holds it"))),
  .describe = rf_describe_regions,
  .click = RF_CLICK_SEEDS,
  .hint = N_ ("Click or drag to fill. Shift removes, and Ctrl picks a color."),
  .colors_pages = TRUE,
};
