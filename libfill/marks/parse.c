/* Reads the argument "marks". */

#include "marks/marks.h"

#define STROKE_STEP 2 /* a point this near to the one before it is part of the same stroke */

/* The seeds' parser reads the points, so a kind stands in the place of a color. */
static gboolean
parse_kind (const gchar *text, FillColor *color, gpointer data)
{
  *color = (FillColor) { .r = g_ascii_strcasecmp (text, "object") == 0,
                         .g = g_ascii_strcasecmp (text, "background") == 0 };

  return TRUE;
}

FillList
fill_marks_parse (FillTask *task, const gchar *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) seeds = fill_parse_seeds (text, parse_kind, NULL, &error);
  FillList marks = FILL_LIST (task, FillMark);

  if (! seeds)
    {
      g_autoptr (GString) message = g_string_new (error->message);

      g_string_replace (message, "more-seeds", "marks", 1);
      g_string_replace (message, "12,40 ", "12,40=object ", 1);
      g_string_replace (message, "12,40=#ff8800", "12,40=background", 1);
      fill_task_fail (task, FILL_ERROR_INPUT, "%s", message->str);
    }

  for (guint i = 0; seeds && i < seeds->len && ! task->error; i++)
    {
      FillSeed seed = g_array_index (seeds, FillSeed, i);

      if (seed.has_color && seed.color.r + seed.color.g > 0.0)
        fill_list_push (&marks, (&(FillMark) { seed.point, seed.color.r > 0.0 }));
      else
        fill_task_fail (task, FILL_ERROR_INPUT,
                        _("Entry %u of marks does not say what it is. Write it as %d,%d=object or "
                           "as %d,%d=background."),
                          i + 1, seed.point.x, seed.point.y, seed.point.x, seed.point.y);
    }

  return marks;
}

gsize
fill_marks_get_stroke (const FillList *marks, gsize first)
{
  const FillMark *at = &fill_list_at (marks, FillMark, first);
  gsize           n = 1;

  while (first + n < marks->length && at[n].is_object == at->is_object &&
         ABS (at[n].point.x - at[n - 1].point.x) <= STROKE_STEP &&
         ABS (at[n].point.y - at[n - 1].point.y) <= STROKE_STEP)
    n++;

  return n;
}
