/* Floods that stop at small openings in the lines.
 *
 * A ball just too wide for the opening rolls from the seed. What it covers is "ours": part of the
 * fill. What balls elsewhere cover is "theirs". That leaves narrow places: corners, tips and the
 * openings themselves.
 *
 *     ##########  ######      A narrow place that touches only ours is ours whole, so no corner is
 *     #.  ours  ..  theirs    lost. One that touches both is divided where it is narrowest, by a
 *     ##########  ######      watershed on the clearance, the distance to the nearest line.
 *
 * A passage of even width is not an opening, and the flood goes on through it. A room too small for
 * the ball is theirs too if it is clearly wider than its door. Rolling works on words and on lazy
 * tiles, so the cost follows the region; only narrow places go pixel by pixel. The trapped ball is
 * from Zhang and others, "Vectorizing Cartoon Animations" (2009), and the watershed is Meyer's.
 */

#include <math.h>

#include "flood/buckets.h"
#include "find/find.h"

#define FINE 8

FillGap
fill_gap_new (FillBitmap *open, gint gap, gboolean diagonal, gboolean from_edge)
{
  FillBitmap *places = fill_ball_places (open, gap + 1, from_edge);
  g_autoptr (FillBitmap) wider = fill_ball_places (open, fill_room_size (gap), from_edge);
  FillBitmap *rooms = fill_bitmap_combine (places, FILL_AND, wider);

  return (FillGap) { fill_bitmap_ref (open),          gap, diagonal, places, rooms,
                     fill_ball_cover (rooms, gap + 1) };
}

void
fill_gap_clear (FillGap *gap)
{
  g_clear_pointer (&gap->covered, fill_bitmap_unref);
  g_clear_pointer (&gap->rooms, fill_bitmap_unref);
  g_clear_pointer (&gap->places, fill_bitmap_unref);
  g_clear_pointer (&gap->open, fill_bitmap_unref);
}

/* No clearance in a narrow place is above this. */
static gint
limit_of (const FillGap *gap)
{
  return gap->gap / 2 + 4;
}

/* The squared distance from @point to the nearest line. */
static gint
clearance (const FillGap *gap, FillPoint point, gboolean edge_counts)
{
  return fill_bitmap_distance2 (gap->open, point, FALSE, limit_of (gap), edge_counts);
}

static FillBuckets
new_queue (const FillGap *gap)
{
  return fill_buckets_new (gap->open->task, 2 * limit_of (gap) * limit_of (gap) + FINE);
}

/* The pixels of @bitmap that are next to @area. */
static FillBitmap *
next_to (FillBitmap *area, FillBitmap *bitmap, gboolean diagonal)
{
  g_autoptr (FillBitmap) around = fill_bitmap_spread (area, diagonal);

  return fill_bitmap_settle (fill_bitmap_combine (around, FILL_AND, bitmap));
}

/* Adds to @theirs the pixels of @contested whose clearance is over a pixel more than that of the
 * narrowest spot on the widest path to them from @doors. */
static void
find_small_rooms (const FillGap *gap, FillBitmap *contested, FillBitmap *doors, FillBitmap *theirs)
{
  g_autoptr (FillBitmap) seen = fill_bitmap_new_like (contested);
  g_auto (FillBuckets) queue = new_queue (gap);
  FillPoint at;

  FILL_FOREACH_PIXEL (doors, door)
    fill_buckets_push (&queue, door, clearance (gap, door, FALSE));

  while (fill_buckets_take (&queue, &at))
    for (gint direction = 0, narrowest = queue.top; direction < 8;
         direction += gap->diagonal ? 1 : 2)
      {
        FillPoint next = fill_step (at, direction);
        gint      width;

        if (! fill_get_at (contested, next) || fill_get_at (seen, next))
          continue;

        fill_set (seen, next.x, next.y);
        width = clearance (gap, next, FALSE);

        if (sqrt (width) > sqrt (narrowest) + 1.0)
          fill_set (theirs, next.x, next.y);
        else
          fill_buckets_push (&queue, next, MIN (width, narrowest));
      }
}

/* Lets both sides grow into @contested, widest pixels first and ours first among equals. */
static void
divide (const FillGap *gap, FillBitmap *contested, FillBitmap *ours, FillBitmap *our_front,
        FillBitmap *their_front)
{
  g_auto (FillBuckets) queue = new_queue (gap);
  FillPoint at;

  FILL_FOREACH_PIXEL (our_front, point)
    fill_buckets_push (&queue, point, 2 * clearance (gap, point, FALSE) + 1);
  FILL_FOREACH_PIXEL (their_front, point)
    fill_buckets_push (&queue, point, 2 * clearance (gap, point, FALSE));

  while (fill_buckets_take (&queue, &at))
    for (gint direction = 0, is_ours = queue.top % 2; direction < 8;
         direction += gap->diagonal ? 1 : 2)
      {
        FillPoint next = fill_step (at, direction);

        if (! fill_get_at (contested, next))
          continue;

        fill_bitmap_put_span (contested, next.y, next.x, next.x, FALSE);
        if (is_ours)
          fill_set (ours, next.x, next.y);
        fill_buckets_push (&queue, next, 2 * clearance (gap, next, FALSE) + is_ours);
      }
}

/* Whether the open stretch of the edge through @point is more than the cut-off end of a tip. */
static gboolean
runs_along_edge (const FillGap *gap, FillPoint point)
{
  FillBitmap *open = gap->open;
  gint        along = point.y == 0 || point.y == open->height - 1 ? FILL_EAST : FILL_NORTH;
  gint        length = 1;

  for (gint direction = along; direction < 8; direction += 4)
    {
      FillPoint at = fill_step (point, direction);

      for (; length <= gap->gap && fill_get_at (open, at); at = fill_step (at, direction))
        length++;
      if (! fill_bitmap_contains (open, at.x, at.y))
        return TRUE;
    }

  return length > gap->gap;
}

typedef enum
{
  EDGE_IS_OURS,
  EDGE_IS_THEIRS_BUT_FOR_TIPS,
  EDGE_IS_THEIRS
} EdgeRule;

static void
give_up_edge (const FillGap *gap, EdgeRule rule, FillBitmap *narrow, FillBitmap *theirs)
{
  g_autoptr (FillBitmap) frame = NULL;

  if (rule == EDGE_IS_OURS || ! fill_bitmap_touches_edge (narrow))
    return;

  frame = fill_bitmap_new_border (narrow);
  fill_bitmap_apply (frame, FILL_AND, narrow);

  FILL_FOREACH_PIXEL (frame, point)
    if (rule == EDGE_IS_THEIRS || runs_along_edge (gap, point))
      fill_set (theirs, point.x, point.y);
}

/* Adds to @ours its share of the narrow places. */
static void
enter_narrow_places (const FillGap *gap, FillBitmap *ours, FillBitmap *others, EdgeRule edge_rule)
{
  g_autoptr (FillBitmap) covered = fill_bitmap_combine (ours, FILL_OR, others);
  g_autoptr (FillBitmap) narrow = fill_bitmap_combine (gap->open, FILL_AND_NOT, covered);
  g_autoptr (FillBitmap) rivals = fill_bitmap_combine (others, FILL_AND_NOT, ours);
  g_autoptr (FillBitmap) roomy = fill_ball_places (gap->open, 3, TRUE);
  g_autoptr (FillBitmap) theirs = fill_bitmap_new_like (ours);
  g_autoptr (FillBitmap) reached = NULL;
  g_autoptr (FillBitmap) contested = NULL;
  g_autoptr (FillBitmap) marks = NULL;
  g_autoptr (FillBitmap) our_front = NULL;
  g_autoptr (FillBitmap) their_front = NULL;

  marks = fill_bitmap_spread (ours, gap->diagonal);
  reached = fill_flood_from (narrow, marks, gap->diagonal);
  fill_bitmap_unref (marks);

  give_up_edge (gap, edge_rule, reached, theirs);
  their_front = next_to (reached, rivals, gap->diagonal);

  marks = next_to (their_front, reached, gap->diagonal);
  fill_bitmap_apply (marks, FILL_OR, theirs);
  contested = fill_bitmap_combine (reached, FILL_AND, roomy);
  fill_bitmap_apply (marks, FILL_OR, contested);
  fill_bitmap_unref (contested);
  contested = fill_flood_from (reached, marks, gap->diagonal);

  our_front = next_to (contested, ours, gap->diagonal);
  fill_bitmap_apply (reached, FILL_AND_NOT, contested);
  fill_bitmap_apply (ours, FILL_OR, reached);

  find_small_rooms (gap, contested, our_front, theirs);
  fill_bitmap_apply (contested, FILL_AND_NOT, theirs);
  fill_bitmap_apply (their_front, FILL_OR, theirs);
  divide (gap, contested, ours, our_front, their_front);
}

/* Returns what balls at @places cover, and sets *@others to what balls in other rooms cover. Two
 * balls bulge into each other at an opening; the nearer one wins, which cuts the opening straight
 * across. */
static FillBitmap *
cover (const FillGap *gap, FillBitmap *places, FillBitmap **others)
{
  FillBitmap *ours = fill_bitmap_settle (fill_ball_cover (places, gap->gap + 1));
  g_autoptr (FillBitmap) other_places = fill_bitmap_combine (gap->rooms, FILL_AND_NOT, places);
  g_autoptr (FillBitmap) both = NULL;

  *others = fill_ball_cover (other_places, fill_room_size (gap->gap));
  both = fill_bitmap_settle (fill_bitmap_combine (ours, FILL_AND, *others));

  FILL_FOREACH_PIXEL (both, point)
    if (fill_bitmap_distance2 (other_places, point, TRUE, limit_of (gap), TRUE) <
        fill_bitmap_distance2 (places, point, TRUE, limit_of (gap), TRUE))
      fill_bitmap_put_span (ours, point.y, point.x, point.x, FALSE);

  return ours;
}

/* The clearance in eighths of a pixel. Half a pixel is added if the point is in a 2 by 2 square of
 * pixels that are all at least as clear. That tells a passage that is an even number of pixels wide
 * from one that is a pixel narrower. */
static gint
fine_clearance (const FillGap *gap, FillPoint point)
{
  gint     own = clearance (gap, point, TRUE);
  gboolean in_square = FALSE;

  for (gint corner = 1; corner < 8 && ! in_square; corner += 2)
    {
      in_square = TRUE;
      for (gint i = -1; i <= 1 && in_square; i++)
        in_square = fill_get_at (gap->open, fill_step (point, corner + i)) &&
                    clearance (gap, fill_step (point, corner + i), TRUE) >= own;
    }

  return (gint) lround (FINE * (sqrt (own) + (in_square ? 0.5 : 0.0)));
}

/* Moves from @seed toward more clearance, until a ball covers the spot or there is no better spot.
 * It never passes where the clearance is a pixel less than the best so far. Marks its path in
 * @seen. */
static FillPoint
climb (const FillGap *gap, FillPoint seed, FillBitmap *seen)
{
  g_auto (FillBuckets) queue = new_queue (gap);
  FillPoint summit = seed;
  FillPoint at;
  gint      best = fine_clearance (gap, seed);

  fill_set (seen, seed.x, seed.y);
  fill_buckets_push (&queue, seed, best);

  while (fill_buckets_take (&queue, &at) && queue.top > best - FINE)
    {
      if (fill_get_at (gap->covered, at))
        return at;

      if (queue.top > best)
        {
          best = queue.top;
          summit = at;
        }

      for (gint direction = 0; direction < 8; direction += 2)
        {
          FillPoint next = fill_step (at, direction);

          if (fill_get_at (gap->open, next) && ! fill_get_at (seen, next))
            {
              fill_set (seen, next.x, next.y);
              fill_buckets_push (&queue, next, fine_clearance (gap, next));
            }
        }
    }

  return summit;
}

/* The place of a ball that holds @point; FALSE if there is none. */
static gboolean
find_place (const FillGap *gap, FillPoint point, FillPoint *nearest)
{
  gint        reach = limit_of (gap);
  gint        even = gap->gap % 2; /* a ball of even size is centered half a pixel past its place */
  const gint  too_far = (gap->gap + 2) * (gap->gap + 2);
  gint        best = too_far;
  FillBitmap *places = fill_get_at (gap->covered, point) ? gap->rooms : gap->places;

  for (gint dy = -reach; dy <= reach; dy++)
    for (gint dx = -reach; dx <= reach; dx++)
      {
        gint distance = (2 * dx + even) * (2 * dx + even) + (2 * dy + even) * (2 * dy + even);

        if (distance < best && fill_get (places, point.x + dx, point.y + dy))
          {
            best = distance;
            *nearest = (FillPoint) { point.x + dx, point.y + dy };
          }
      }

  return best < too_far;
}

static gboolean
is_near_edge (const FillGap *gap, FillPoint point)
{
  gint to_edge = MIN (MIN (point.x, gap->open->width - 1 - point.x),
                      MIN (point.y, gap->open->height - 1 - point.y));

  return to_edge * to_edge <= clearance (gap, point, TRUE);
}

static FillBitmap *
flood_room (const FillGap *gap, FillPoint seed, gboolean keep_off_edge, FillMethod method)
{
  g_autoptr (FillBitmap) way = fill_bitmap_new_like (gap->open);
  EdgeRule edge_rule = keep_off_edge ? EDGE_IS_THEIRS : EDGE_IS_THEIRS_BUT_FOR_TIPS;
  g_autoptr (FillBitmap) places = NULL;
  g_autoptr (FillBitmap) others = NULL;
  FillBitmap *ours;
  FillPoint   start, place;

  if (! fill_get_at (gap->open, seed))
    return g_steal_pointer (&way);

  start = climb (gap, seed, way);
  places = find_place (gap, start, &place) ? fill_flood (gap->places, place, FALSE, method)
                                           : fill_bitmap_new_like (gap->open);
  ours = cover (gap, places, &others);
  fill_set (ours, start.x, start.y);

  /* A fill that the ball keeps from the edge must not creep out along it. */
  if (places->extent.width > 0 ? fill_bitmap_touches_edge (ours) : is_near_edge (gap, start))
    edge_rule = EDGE_IS_OURS;

  enter_narrow_places (gap, ours, others, edge_rule);

  if (! fill_get_at (ours, seed))
    fill_bitmap_apply (ours, FILL_OR, way);

  return ours;
}

typedef struct
{
  const FillGap *gap;
  FillBitmap    *doors;
  FillList       passages; /* a point just past each door that turned out to be a passage */
} Doors;

static void
try_door (const FillObject *door, gpointer data)
{
  Doors         *doors = data;
  const FillGap *gap = doors->gap;
  FillPoint      middle = door->first;
  gint           widest = 0;

  for (gint y = door->bounds.y; y < door->bounds.y + door->bounds.height; y++)
    for (gint x = door->bounds.x; x < door->bounds.x + door->bounds.width; x++)
      {
        gint width =
          fill_get (doors->doors, x, y) ? clearance (gap, (FillPoint) { x, y }, TRUE) : 0;

        if (width > widest)
          {
            widest = width;
            middle = (FillPoint) { x, y };
          }
      }

  if (fill_is_passage (gap->open, middle,
                       MIN (fill_room_size (gap->gap), (gint) (2.0 * sqrt (widest)) + 3)))
    fill_list_push (&doors->passages, &middle);
}

/* Wherever @ours was stopped in a passage, floods on from there. */
static void
go_through_passages (const FillGap *gap, FillBitmap *ours, gboolean keep_off_edge)
{
  g_autoptr (FillBitmap) latest = fill_bitmap_copy (ours);
  FillPoint point;

  while (gap->gap >= FILL_LEAST_PASSAGE && fill_bitmap_find_any (latest, &point))
    {
      g_autoptr (FillBitmap) known = fill_bitmap_copy (ours);
      g_autoptr (FillBitmap) rest = fill_bitmap_combine (gap->open, FILL_AND_NOT, known);
      g_autoptr (FillBitmap) beyond = next_to (latest, rest, FALSE);
      g_auto (FillGap) further = fill_gap_new (rest, gap->gap, gap->diagonal, FALSE);
      Doors doors = { gap, beyond, FILL_LIST (ours->task, FillPoint) };

      fill_scan (beyond, TRUE, try_door, &doors);
      fill_bitmap_replace (&latest, fill_bitmap_new_like (ours));

      while (fill_list_pop (&doors.passages, &point))
        if (! fill_get_at (latest, point))
          {
            g_autoptr (FillBitmap) more =
              flood_room (&further, point, keep_off_edge, FILL_METHOD_AUTO);

            fill_bitmap_apply (latest, FILL_OR, more);
          }

      fill_list_clear (&doors.passages);
      fill_bitmap_apply (ours, FILL_OR, latest);
    }
}

FillBitmap *
fill_gap_flood (const FillGap *gap, FillPoint seed, gboolean keep_off_edge, FillMethod method)
{
  FillBitmap *ours = flood_room (gap, seed, keep_off_edge, method);

  go_through_passages (gap, ours, keep_off_edge);

  return ours;
}

FillBitmap *
fill_gap_flood_from_edge (const FillGap *gap)
{
  g_autoptr (FillBitmap) places = fill_flood_from_edge (gap->places, FALSE);
  g_autoptr (FillBitmap) frame = fill_bitmap_new_border (gap->open);
  g_autoptr (FillBitmap) others = NULL;
  FillBitmap *ours = cover (gap, places, &others);

  fill_bitmap_apply (frame, FILL_AND, gap->open);
  fill_bitmap_apply (ours, FILL_OR, frame);
  enter_narrow_places (gap, ours, others, EDGE_IS_OURS);
  go_through_passages (gap, ours, FALSE);

  return ours;
}
