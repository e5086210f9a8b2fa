/* Works out what gestures on Seed Fill's preview mean: which areas a drag crosses, and which gap
 * size stops a leak. */

#include <math.h>
#include <stdlib.h>

#include "find/find.h"
#include "match/rule.h"
#include "run/gestures.h"
#include "run/steps.h"

/* Pixels along a drag count as one color if they are within this many levels of each other. */
#define SAME_LEVEL 15.0
/* A line that is not of dark ink is no wider than twice this. */
#define LINE_REACH 4

static FillPoint
in_frame (const FillSources *sources, FillPoint point)
{
  return (FillPoint) { point.x - sources->frame.x, point.y - sources->frame.y };
}

FillBitmap *
fill_find_area (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                FillPoint point)
{
  FillRecipe alone = *recipe;
  g_autoptr (FillResult) result = g_new0 (FillResult, 1);

  alone.find.point = point;
  alone.find.method = FILL_METHOD_AUTO;
  alone.seed.n_more = 0;
  alone.seed.must_be_enclosed = alone.seed.re_border = alone.edge.smooth = FALSE;
  fill_find_region (task, &alone, sources, result);

  return fill_bitmap_ref (result->found.region);
}

gint
fill_find_way (FillTask *task, const FillRecipe *recipe, const FillSources *sources, FillPoint seed,
               FillPoint goal, FillPoint *opening)
{
  FillRecipe unclosed = *recipe;
  FillPoint  end = in_frame (sources, goal);
  g_autoptr (FillBitmap) open = NULL;
  gint gap;

  unclosed.find.gap = 0;
  open = fill_find_area (task, &unclosed, sources, seed);
  gap = fill_find_leak (open, in_frame (sources, seed), &end, recipe->seed.diagonal,
                        recipe->find.gap, opening);

  if (gap > 0)
    *opening = (FillPoint) { opening->x + sources->frame.x, opening->y + sources->frame.y };

  return gap;
}

/* A part of the dragged path that lies over one color. */
typedef struct
{
  FillColor color;
  guint     first, length;
} Stretch;

static gboolean
are_alike (FillColor a, FillColor b)
{
  return fill_rule_test (&(FillRule) { .kind = FILL_RULE_COLOR, .level = SAME_LEVEL, .color = a },
                         b);
}

static gboolean
is_ink (FillColor color)
{
  return fill_rule_test (&fill_ink_rule, color);
}

/* Lists every pixel of the path through @points, in the frame's coordinates. */
static GArray *
walk (const FillSources *sources, const FillPoint *points, gsize n_points)
{
  GArray *way = g_array_new (FALSE, FALSE, sizeof (FillPoint));

  for (gsize i = 0; i < n_points; i++)
    {
      FillPoint from = points[i], to = points[MIN (i + 1, n_points - 1)];
      gint      steps = MAX (MAX (abs (to.x - from.x), abs (to.y - from.y)), 1);

      for (gint step = 0; step < steps; step++)
        {
          FillPoint at = { from.x + (gint) lround ((gdouble) (to.x - from.x) * step / steps),
                           from.y + (gint) lround ((gdouble) (to.y - from.y) * step / steps) };

          if (fill_rect_contains (sources->frame, at.x, at.y))
            g_array_append_vals (way, (FillPoint[]) { in_frame (sources, at) }, 1);
        }
    }

  return way;
}

/* Divides @way into stretches, and returns the color of the longest, which is taken to be the
 * paper's. */
static FillColor
list_stretches (FillPixels *art, const GArray *way, GArray *stretches)
{
  Stretch longest = { 0 };

  for (guint i = 0; i < way->len; i++)
    {
      FillPoint at = g_array_index (way, FillPoint, i);
      Stretch   own = { fill_pixels_get_color (art, at.x, at.y), i, 0 };
      Stretch  *last;

      if (i == 0 ||
          ! are_alike (g_array_index (stretches, Stretch, stretches->len - 1).color, own.color))
        g_array_append_val (stretches, own);

      last = &g_array_index (stretches, Stretch, stretches->len - 1);
      if (++last->length > longest.length)
        longest = *last;
    }

  return way->len > 0 ? fill_pixels_get_color (
                          art, g_array_index (way, FillPoint, longest.first + longest.length / 2).x,
                          g_array_index (way, FillPoint, longest.first + longest.length / 2).y)
                      : longest.color;
}

static gboolean
is_wide (const FillSources *sources, FillPoint point, FillColor color)
{
  for (gint direction = 0; direction < 8; direction++)
    {
      gint x = CLAMP (point.x + LINE_REACH * fill_steps[direction].x, 0, sources->frame.width - 1);
      gint y = CLAMP (point.y + LINE_REACH * fill_steps[direction].y, 0, sources->frame.height - 1);

      if (! are_alike (color, fill_pixels_get_color (sources->art, x, y)))
        return FALSE;
    }

  return TRUE;
}

/* A stretch of the paper's color is an area, however narrow. A stretch of another color is an area
 * only if it is wide and is not ink. With gaps closed, one stretch may cross several areas. */
GArray *
fill_trace_areas (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                  const FillPoint *points, gsize n_points)
{
  GArray *seeds = g_array_new (FALSE, FALSE, sizeof (FillPoint));
  g_autoptr (GArray) way = walk (sources, points, n_points);
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));
  g_autoptr (FillBitmap) taken =
    fill_bitmap_new (task, sources->frame.width, sources->frame.height);
  FillColor paper = list_stretches (sources->art, way, stretches);

  for (guint s = 0; s < stretches->len; s++)
    for (guint i = 0; i < g_array_index (stretches, Stretch, s).length && fill_task_tick (task);
         i++)
      {
        Stretch   stretch = g_array_index (stretches, Stretch, s);
        FillPoint at =
          g_array_index (way, FillPoint, stretch.first + (i + stretch.length / 2) % stretch.length);
        FillColor color = fill_pixels_get_color (sources->art, at.x, at.y);
        FillPoint seed = { at.x + sources->frame.x, at.y + sources->frame.y };
        g_autoptr (FillBitmap) area = NULL;

        if (fill_get_at (taken, at) ||
            ! ((i == 0 && are_alike (paper, color)) ||
               ((is_ink (paper) || ! is_ink (color)) && is_wide (sources, at, color))))
          continue;

        area = fill_find_area (task, recipe, sources, seed);
        fill_bitmap_apply (taken, FILL_OR, area);
        if (fill_get_at (area, at))
          g_array_append_val (seeds, seed);
      }

  return seeds;
}
