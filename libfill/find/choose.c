/* Which solids Contour Fill fills, and Fill Outside Contour keeps. */

#include "find/find.h"

typedef struct
{
  const FillObjectOptions *options;
  FillBitmap              *chosen; /* one pixel of each */
  FillObject               largest;
  guint64                  count;
} Choice;

static gboolean
comes_first (FillPoint a, FillPoint b)
{
  return a.y < b.y || (a.y == b.y && a.x < b.x);
}

static void
consider (const FillObject *solid, gpointer data)
{
  Choice *choice = data;

  if (! fill_area_fits (choice->options, solid->area) ||
      (choice->options->skip_edge_objects && solid->touches_edge))
    return;

  choice->count++;

  if (choice->options->which != FILL_WHICH_LARGEST)
    fill_set (choice->chosen, solid->first.x, solid->first.y);
  else if (solid->area > choice->largest.area ||
           (solid->area == choice->largest.area &&
            comes_first (solid->first, choice->largest.first)))
    choice->largest = *solid;
}

void
fill_fail_at_point (FillTask *task)
{
  fill_task_fail (task, FILL_ERROR_INPUT, "%s",
                  _("There is no object at or around the chosen point. Choose a point on an "
                       "object, or change what counts as one."));
}

static void
keep_at_point (FillBitmap **solids, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) all = *solids;

  if (! fill_get_at (all, options->point))
    fill_fail_at_point (all->task);

  *solids = fill_flood (all, options->point, options->diagonal, FILL_METHOD_AUTO);
}

guint64
fill_choose_solids (FillBitmap **solids, FillObjectOptions *options)
{
  g_autoptr (FillBitmap) chosen = fill_bitmap_new_like (*solids);
  Choice  choice = { .options = options, .chosen = chosen };
  guint64 total;

  if (options->plain_marks)
    options->min_area = options->which == FILL_WHICH_ALL
                          ? fill_suggest_min_area (*solids, options->diagonal, options->plain_marks)
                          : 0;

  if (options->which == FILL_WHICH_AT_POINT)
    keep_at_point (solids, options);
  fill_keep_marked (solids, options->clip, options->diagonal);

  if (options->which != FILL_WHICH_LARGEST && options->min_area <= 1 && options->max_area == 0 &&
      ! options->skip_edge_objects)
    return options->no_count      ? 0
           : options->take_inside ? fill_count_pieces (*solids, options->diagonal)
                                  : fill_count_solids (*solids, options->diagonal);

  total = fill_scan (*solids, options->diagonal, consider, &choice);

  if (choice.largest.area > 0)
    {
      fill_set (chosen, choice.largest.first.x, choice.largest.first.y);
      choice.count = 1;
    }

  if (choice.count < total)
    fill_keep_marked (solids, chosen, options->diagonal);

  return choice.count;
}
