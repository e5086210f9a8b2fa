#include "report.h"

/* GIO replaces an old file in one step, keeping its links and permissions, but writes a new one
 * in place. */
static gboolean
write_whole (GFile *file, const GString *text, GError **error)
{
  g_autofree gchar *path = g_file_get_path (file);

  if (path && ! g_file_test (path, G_FILE_TEST_EXISTS))
    return g_file_set_contents (path, text->str, (gssize) text->len, error);

  return g_file_replace_contents (file, text->str, text->len, NULL, FALSE, G_FILE_CREATE_NONE, NULL,
                                  NULL, error);
}

FillTable
rf_sheet_get_table (const RfSheet *sheet)
{
  return (FillTable) { sheet->result->found.objects,
                       sheet->result->shapes,
                       sheet->result->found.n_objects,
                       sheet->values.recipe.find.measure_shape,
                       { sheet->sources.frame.x, sheet->sources.frame.y },
                       rf_scene_get_pixel_mm2 (sheet->art->scene),
                       sheet->values.scale,
                       sheet->values.unit };
}

gboolean
rf_write_report (const RfSheet *sheet, GFile *file, GError **error)
{
  FillTable table = rf_sheet_get_table (sheet);
  g_autoptr (GString) text = fill_table_to_report (&table);

  return write_whole (file, text, error);
}
