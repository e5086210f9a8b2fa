/* The result of a command, and the small steps that several commands take toward it. */

#include "find/find.h"

static void
part_clear (gpointer part)
{
  fill_bitmap_unref (((FillPart *) part)->region);
}

FillFound
fill_found_new (FillBitmap *region, guint64 count)
{
  FillFound found = { .region = fill_bitmap_settle (region), .count = count, .leak_gap = -1 };
  FillPart  part = { .region = fill_bitmap_ref (region) };

  found.parts = g_array_new (FALSE, FALSE, sizeof part);
  g_array_set_clear_func (found.parts, part_clear);
  g_array_append_val (found.parts, part);

  return found;
}

void
fill_found_clear (FillFound *found)
{
  g_clear_pointer (&found->region, fill_bitmap_unref);
  g_clear_pointer (&found->parts, g_array_unref);
  g_clear_pointer (&found->border, fill_bitmap_unref);
  g_clear_pointer (&found->pure, fill_bitmap_unref);
  g_clear_pointer (&found->measured, fill_bitmap_unref);
  g_clear_pointer (&found->objects, g_free);
  g_clear_pointer (&found->colors, fill_pixels_free);
}

FillBitmap *
fill_flood_from_edge (FillBitmap *open, gboolean diagonal)
{
  g_autoptr (FillBitmap) frame = fill_bitmap_new_border (open);

  return fill_flood_from (open, frame, diagonal);
}

void
fill_keep_marked (FillBitmap **bitmap, FillBitmap *marks, gboolean diagonal)
{
  if (marks)
    {
      g_autoptr (FillBitmap) all = *bitmap;
      g_autoptr (FillBitmap) seeds = fill_bitmap_combine (all, FILL_AND, marks);

      *bitmap = fill_flood_from (all, seeds, diagonal);
    }
}

gboolean
fill_check_object_options (FillTask *task, const FillObjectOptions *options)
{
  if (options->max_area > 0 && options->min_area > options->max_area)
    {
      g_autofree gchar *min = g_strdup_printf ("%" G_GUINT64_FORMAT, options->min_area);
      g_autofree gchar *max = g_strdup_printf ("%" G_GUINT64_FORMAT, options->max_area);

      fill_task_fail (task, FILL_ERROR_INPUT,
                      _("The smallest area (min-area, %s) is above the largest (max-area, %s). "
                         "Lower the first, or set the second to 0 for no limit."),
                        min, max);
    }

  return task->error == NULL;
}
