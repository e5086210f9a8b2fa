#include "report.h"

/* GIO replaces an existing file atomically, keeping its links and permissions, but writes a new
 * file directly. So a new file is written with g_file_set_contents(), which is atomic too. */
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
rf_slice_get_table (const RfSlice *slice)
{
  return (FillTable) { slice->result->found.objects,
                       slice->result->shapes,
                       slice->result->found.n_objects,
                       slice->values.recipe.find.measure_shape,
                       { slice->sources.frame.x, slice->sources.frame.y },
                       rf_scene_get_pixel_mm2 (slice->art->scene),
                       slice->values.scale,
                       slice->values.unit };
}

gboolean
rf_write_report (const RfSlice *slice, GFile *file, GError **error)
{
  FillTable table = rf_slice_get_table (slice);
  g_autoptr (GString) text = fill_table_to_report (&table);

  return write_whole (file, text, error);
}
