/* Fill Holes, on a drawable and on the selection. */

#include "shared.h"

static gchar *
describe (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s px in %s hole", "%s px in %s holes", n),
                          area, count);
}

static const RfArgument edge_holes = {
  "edge-holes",
  RF_BOOLEAN,
  RF_IN (find.edge_holes),
  RF_TAB_FILL,
  N_ ("Also holes cut b_y the edge"),
  .help = N_ ("Also fill background that touches exactly one side of the layer")
};

#define WHICH_HOLES RF_WHICH_ARGUMENT (&rf_whiches[FILL_WHICH_AT_POINT]), &rf_point_x, &rf_point_y
#define COUNT_HELP  N_ ("The number of holes filled")
#define HINT        N_ ("Click a hole to fill only that one, or an object to fill only its holes.")

const RfCommand rf_holes = {
  .name = "plug-in-region-fill-holes",
  .label = N_ ("Fill _Holes..."),
  .menu = RF_MENU_SHAPES,
  .summary = N_ ("Fill the holes in objects"),
  .help = N_ ("A hole is a piece of background that does not reach the layer's edge. Holes can be "
              "chosen by size, and painted with the color around them."),
  .page = "fill-holes",
  .filter = "region-fill:holes",
  .filter_title = N_ ("Live Fill Holes"),
  .effect = "region-fill:holes-effect",
  .effect_title = N_ ("Fill Holes Effect"),
  .fixed.recipe.command = FILL_HOLES,
  .arguments = RF_ARGUMENTS (
    RF_OBJECT_ARGUMENTS, WHICH_HOLES, &rf_min_area, RF_MAX_AREA (RF_TAB_FILL), &edge_holes,
    RF_ARGUMENT ("single-color-walls", RF_BOOLEAN, RF_IN (find.single_color_walls), RF_TAB_REGION,
                 N_ ("Only holes with _walls of one color"),
                 N_ ("For label images: leave the space between different labels")),
    RF_FILL_ARGUMENTS (RF_PAINT_ARGUMENT (&rf_paints[RF_PAINT_SURROUNDING], RF_ALL_PAINTS,
                                          &rf_paints[RF_PAINT_OPAQUE]),
                       &rf_edge_hard, RF_METHOD_ARGUMENT (&rf_methods[FILL_METHOD_CONTOUR_MARCH])),
    &rf_sensitivity, &rf_within),
  .count_help = COUNT_HELP,
  .returns = RF_RETURNS (&rf_warning, &rf_warning_code),
  .describe = describe,
  .click = RF_CLICK_CHOOSES,
  .hint = HINT,
};

const RfCommand rf_selection_holes = {
  .name = "plug-in-region-fill-holes-in-selection",
  .label = N_ ("Fill _Holes in Selection..."),
  .menu = "<Image>/Select/[Modify]",
  .summary = N_ ("Fill the holes in the selection"),
  .help = N_ (
    "Fill Holes, set up for the selection: the holes are selected. The drawables are not used."),
  .page = "fill-holes",
  .subject = RF_ON_SELECTION,
  .fixed.recipe = { .command = FILL_HOLES,
                    .objects.kind = FILL_OBJECTS_LIGHT,
                    .paint = { .color = { 1.0, 1.0, 1.0, 1.0 }, .opacity = 100.0 } },
  .arguments = RF_ARGUMENTS (&rf_threshold, &rf_diagonal_objects, WHICH_HOLES, &rf_min_area,
                             RF_MAX_AREA (RF_TAB_FILL), &edge_holes, &rf_edge_smooth),
  .count_help = COUNT_HELP,
  .describe = describe,
  .click = RF_CLICK_CHOOSES,
  .hint = HINT,
};
