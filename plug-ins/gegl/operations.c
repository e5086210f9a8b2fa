/* GIMP names the files of a filter's presets after these types. */

#include "operation.h"

gboolean
rf_operations_exist (void)
{
  return g_type_from_name ("RegionFillSeed") != 0;
}

/* The menu has a second operation for the command, whose defaults are free to suit a scan. */
static void
register_effect (const gchar *type_name, const RfCommand *command, RfCommand *copy)
{
  *copy = *command;
  copy->filter = command->effect;
  copy->filter_title = command->effect_title;
  copy->is_effect = TRUE;
  rf_operation_register (type_name, copy, &rf_fill_renderer);
}

void
rf_operations_register (void)
{
  static RfCommand effects[3];

  rf_operation_register ("RegionFillSeed", &rf_seed, &rf_fill_renderer);
  rf_operation_register ("RegionFillContour", &rf_contour, &rf_fill_renderer);
  rf_operation_register ("RegionFillHoles", &rf_holes, &rf_fill_renderer);
  rf_operation_register ("RegionFillOutside", &rf_outside, &rf_fill_renderer);
  register_effect ("RegionFillContourEffect", &rf_contour, &effects[0]);
  register_effect ("RegionFillHolesEffect", &rf_holes, &effects[1]);
  register_effect ("RegionFillOutsideEffect", &rf_outside, &effects[2]);
  rf_operation_register ("RegionFillColor", &rf_legacy_color, &rf_legacy_renderer);
  rf_legacy_lines_register ("RegionFillLines");
  rf_flats_register ("RegionFillFlats");
  rf_line_art_register ("RegionFillLineArt");
}
