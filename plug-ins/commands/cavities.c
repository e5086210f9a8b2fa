/* Fill Cavities in Layer Stack. */

#include "shared.h"

static gchar *
describe (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s voxels in %s cavity", "%s voxels in %s cavities", n), area,
    count);
}

const RfCommand rf_cavities = {
  .name = "plug-in-region-fill-cavities",
  .label = N_ ("Fill Ca_vities in Layer Stack..."),
  .menu = RF_MENU_SHAPES,
  .summary = N_ ("Fill what is enclosed in three dimensions in a stack of layers"),
  .help = N_ ("The layers, in stack order, are the slices of a volume. A cavity is background that "
              "reaches no face of the volume. Areas are counts of voxels."),
  .page = "fill-cavities",
  .subject = RF_ON_STACK,
  .fixed.recipe = { .command = FILL_CAVITIES, .paint.opacity = 100.0 },
  .arguments = RF_ARGUMENTS (
    RF_OBJECT_ARGUMENTS, &rf_min_area, RF_MAX_AREA (RF_TAB_FILL),
    RF_PAINT_ARGUMENT (&rf_paints[RF_PAINT_SURROUNDING], &rf_paints[RF_PAINT_FOREGROUND],
                       &rf_paints[RF_PAINT_BACKGROUND], &rf_paints[RF_PAINT_COLOR],
                       &rf_paints[RF_PAINT_ERASE]),
    &rf_color,
    RF_ARGUMENT ("output", RF_CHOICE, RF_IN (output), RF_TAB_FILL, N_ ("Res_ult"),
                 N_ ("What to make of the region"),
                 .choices =
                   RF_CHOICES (&rf_outputs[FILL_OUTPUT_LAYER], &rf_outputs[FILL_OUTPUT_NONE])),
    &rf_sensitivity),
  .count_help = N_ ("The number of cavities"),
  .returns = RF_RETURNS (RF_RETURN ("surface", RF_AREA, RF_FIGURE (surface),
                                    N_ ("The number of the objects' outer voxel faces"))),
  .describe = describe,
};
