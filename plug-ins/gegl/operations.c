/* GIMP names the files of a filter's presets after these types. */

#include "operation.h"

gboolean
rf_operations_exist (void)
{
  return g_type_from_name ("RegionFillSeed") != 0;
}

void
rf_operations_register (void)
{
  rf_operation_register ("RegionFillSeed", &rf_seed, &rf_fill_renderer);
  rf_operation_register ("RegionFillContour", &rf_contour, &rf_fill_renderer);
  rf_operation_register ("RegionFillHoles", &rf_holes, &rf_fill_renderer);
  rf_operation_register ("RegionFillOutside", &rf_outside, &rf_fill_renderer);
  rf_operation_register ("RegionFillColor", &rf_legacy_color, &rf_legacy_renderer);
  rf_legacy_lines_register ("RegionFillLines");
  rf_flats_register ("RegionFillFlats");
  rf_line_art_register ("RegionFillLineArt");
}
