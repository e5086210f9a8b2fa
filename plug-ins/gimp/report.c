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

gboolean
rf_write_report (const RfSheet *sheet, GFile *file, GError **error)
{
  g_autoptr (GString) text = g_string_new (FILL_REPORT_HEADER);
  gdouble pixel_mm2 = rf_scene_get_pixel_mm2 (sheet->art->scene);

  for (gsize i = 0; i < sheet->result->found.n_objects; i++)
    fill_report_append_row (text, &sheet->result->found.objects[i], i + 1,
                            (FillPoint) { sheet->sources.frame.x, sheet->sources.frame.y },
                            pixel_mm2);

  return write_whole (file, text, error);
}
