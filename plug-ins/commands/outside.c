/* Fill Outside Contour. */

#include "shared.h"

static gchar *
describe (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s px around %s object", "%s px around %s objects", n), area,
    count);
}

const RfCommand rf_outside = {
  .name = "plug-in-region-fill-outside",
  .label = N_("Fill _Outside Contour..."),
    .summary =
      N_("Paint or erase the background around drawings"),
         .help =
           N_("Fills all that Contour Fill would not, so the white inside a drawing stays."),
              .page = "fill-outside", .fixed.recipe.command = FILL_OUTSIDE,
              .arguments = RF_ARGUMENTS (
                RF_OBJECT_ARGUMENTS,
                RF_ARGUMENT (
                  "which", RF_CHOICE, RF_IN (find.which), RF_TAB_FILL,
                  N_("_Keep"),
                     N_("Which objects to keep"),
                        .choices =
                          RF_CHOICES (&rf_whiches[FILL_WHICH_ALL], &rf_whiches[FILL_WHICH_LARGEST],
                                      &rf_whiches[FILL_WHICH_AT_POINT])),
                  &rf_point_x, &rf_point_y,
                  RF_ARGUMENT ("min-area", RF_AREA, RF_IN (find.min_area), RF_TAB_FILL,
                               N_("S_mallest area"),
                                  N_("Specks with fewer pixels than this are painted over")),
                               &rf_gap,
                               RF_FILL_ARGUMENTS (
                                 RF_PAINT_ARGUMENT (RF_ALL_PAINTS), &rf_edge_smooth,
                                 RF_METHOD_ARGUMENT (&rf_methods[FILL_METHOD_EXTERNAL_CONTOUR]))),
                  .count_help = N_("The number of objects kept"), .describe = describe,
                                   .click = RF_CLICK_CHOOSES,
                                   .hint = N_("Click an object to keep only that one."),
                                   };
