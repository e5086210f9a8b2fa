/* The fixed-memory fill: a painter keeps a hand on the wall, and paints a pixel only when that
 * cannot cut the unpainted part in two. In a passage, it drops a mark and walks on; coming back to
 * the mark the same way proves a loop, which may be cut.
 *
 * Invariant: the unpainted pixels of the region stay connected, and the painter stands on one.
 * It keeps three marks and two flags, and no list. It can take time quadratic in the area.
 *
 * Source: the walk-based fill of Wikipedia's "Flood fill". As printed it can circle for ever, or
 * jump onto a painted pixel. We forget the second mark and both flags at every paint, and add a lap
 * mark: a painter who passes it eastward twice without painting forgets all and walks north to
 * another wall. There is no proof of this repair, only millions of trials. Four neighbors only.
 */

#include "methods/methods.h"

/* Turns, relative to the painter. */
enum
{
  FRONT = 0,
  FRONT_LEFT = 1,
  LEFT = 2,
  BACK_LEFT = 3,
  BACK = 4,
  RIGHT = 6
};

typedef struct
{
  FillPoint at;
  gint      facing;
  gboolean  set;
} Mark;

typedef struct
{
  FillProbe *probe;
  FillPoint  at;
  gint       facing;
  Mark       mark, second, lap;
  gboolean   backtracking, finding_loop;
} Walker;

static gboolean
is_free (Walker *walker, gint turn)
{
  FillPoint point = fill_step (walker->at, walker->facing + turn);

  return fill_probe_inside (walker->probe, point.x, point.y);
}

static void
turn (Walker *walker, gint by)
{
  walker->facing = (walker->facing + by) % 8;
}

static void
advance (Walker *walker)
{
  walker->at = fill_step (walker->at, walker->facing);
}

static Mark
mark_here (const Walker *walker)
{
  return (Mark) { walker->at, walker->facing, TRUE };
}

static void
forget (Walker *walker)
{
  walker->mark.set = walker->second.set = walker->lap.set = FALSE;
  walker->backtracking = walker->finding_loop = FALSE;
}

static void
walk_to_wall (Walker *walker, gint facing)
{
  walker->facing = facing;
  while (is_free (walker, FRONT))
    advance (walker);
}

static void
follow_wall (Walker *walker)
{
  advance (walker);
  if (! is_free (walker, RIGHT))
    return;

  if (walker->backtracking && (is_free (walker, FRONT) || is_free (walker, LEFT)))
    walker->finding_loop = TRUE;

  turn (walker, RIGHT);
  advance (walker);
}

static void
face_along_wall (Walker *walker)
{
  for (gint tries = 0; tries < 4; tries++)
    {
      turn (walker, RIGHT);
      if (! is_free (walker, FRONT))
        break;
    }

  for (gint tries = 0; tries < 4 && ! is_free (walker, FRONT); tries++)
    turn (walker, LEFT);
}

static gboolean
has_lapped (Walker *walker, gint walls)
{
  if (walls > 2 || (walls == 2 && is_free (walker, BACK)))
    walker->lap.set = FALSE;
  else if (walker->facing == FILL_EAST && ! walker->lap.set)
    walker->lap = mark_here (walker);
  else if (walker->facing == FILL_EAST)
    return fill_point_equal (walker->at, walker->lap.at);

  return FALSE;
}

static gboolean
may_paint_by_wall (Walker *walker)
{
  if (walker->backtracking)
    walker->finding_loop = TRUE;
  else if (walker->finding_loop)
    walker->mark.set = TRUE;
  else
    return is_free (walker, FRONT_LEFT) && is_free (walker, BACK_LEFT);

  return FALSE;
}

static gboolean
may_paint_in_passage (Walker *walker)
{
  gboolean at_mark = fill_point_equal (walker->at, walker->mark.at);

  if (! walker->mark.set)
    {
      forget (walker);
      walker->mark = mark_here (walker);
    }
  else if (at_mark && (walker->second.set || walker->facing == walker->mark.facing))
    {
      if (walker->second.set)
        {
          walker->at = walker->second.at;
          walker->facing = walker->second.facing;
        }
      turn (walker, BACK);
      return TRUE;
    }
  else if (at_mark)
    {
      walker->backtracking = TRUE;
      walker->finding_loop = FALSE;
      walker->facing = walker->mark.facing;
    }
  else if (! walker->second.set)
    {
      if (walker->finding_loop)
        walker->second = mark_here (walker);
    }
  else if (fill_point_equal (walker->at, walker->second.at))
    {
      walker->mark = walker->second;
      walker->facing = walker->second.facing;
      walker->second.set = FALSE;
    }

  return FALSE;
}

static gboolean
may_paint (Walker *walker, gint walls)
{
  if (walls == 1)
    return may_paint_by_wall (walker);
  if (walls == 2)
    return is_free (walker, BACK) ? may_paint_in_passage (walker) : is_free (walker, FRONT_LEFT);

  return walls > 2;
}

void
fill_by_walking (FillProbe *probe, FillPoint seed)
{
  Walker  walker = { .probe = probe, .at = seed };
  gdouble share = 1.0 / probe->open->width / probe->open->height;

  walk_to_wall (&walker, FILL_EAST);

  while (fill_task_tick (probe->task))
    {
      gint walls = ! is_free (&walker, FRONT) + ! is_free (&walker, LEFT) +
                   ! is_free (&walker, BACK) + ! is_free (&walker, RIGHT);

      face_along_wall (&walker);

      if (has_lapped (&walker, walls))
        {
          forget (&walker);
          walk_to_wall (&walker, FILL_NORTH);
        }
      else if (may_paint (&walker, walls))
        {
          fill_set (probe->region, walker.at.x, walker.at.y);
          probe->task->fraction += share;
          if (walls == 4)
            return;

          forget (&walker);
          advance (&walker);
        }
      else
        {
          follow_wall (&walker);
        }
    }
}
