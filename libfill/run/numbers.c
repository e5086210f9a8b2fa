/* Finds a place and a size for each object's number.
 *
 * The centroid will not do: that of a C is beside it, and rings round each other share theirs. So
 * points all over the object are tried too, and the number goes where it can be largest while it
 * stays within the object and clear of the numbers so far. Small objects go first, since they have
 * the fewest places to choose from.
 */

#include <math.h>
#include <stdlib.h>

#include "measure/measure.h"
#include "run/numbers.h"

/* The usual size is this share of the objects' mean side, kept within the two limits. */
#define SIDE_SHARE 0.35
#define LEAST_SIZE 9
#define MOST_SIZE  200
/* As shares of the size: a bold digit's width, and what the outline adds. Digits with their outline
 * are as high as the size. */
#define DIGIT_WIDTH   0.7
#define OUTLINE_WIDTH 0.25
/* Numbers that are closer than this would read as one. */
#define SPACING 2
/* The most points that are tried on an object. */
#define MAX_POINTS 64

typedef struct
{
  FillBitmap *own;   /* the object's pixels */
  FillBitmap *taken; /* by the numbers so far */
  gsize       number;
  gint        usual_size;
} Search;

FillRect
fill_number_get_box (gsize number, FillPoint middle, gint size)
{
  gint n_digits = 1, half_width;

  for (; number >= 10; number /= 10)
    n_digits++;
  half_width = (gint) ceil ((n_digits * DIGIT_WIDTH + OUTLINE_WIDTH) * size / 2.0);

  return (FillRect) { middle.x - half_width, middle.y - (size + 1) / 2, 2 * half_width + 1,
                      (size + 1) / 2 * 2 + 1 };
}

static gboolean
is_all (FillBitmap *bitmap, FillRect box, gboolean value)
{
  for (gint y = box.y; y < box.y + box.height; y++)
    for (gint x = box.x; x < box.x + box.width; x += 64)
      if ((fill_word_at (bitmap, x, y) ^ (value ? FILL_ONES : 0)) &
          fill_low_bits (box.x + box.width - x))
        return FALSE;

  return TRUE;
}

/* Whether a number of @size could be written at @point. One of the least size may reach over the
 * object's edge, since small and thin objects need numbers too. */
static gboolean
fits (const Search *search, FillPoint point, gint size)
{
  FillRect box = fill_number_get_box (search->number, point, size);

  return (size == LEAST_SIZE || is_all (search->own, box, TRUE)) &&
         is_all (search->taken, fill_rect_widen (box, SPACING), FALSE);
}

/* Moves the number to @point if it can be larger there. */
static void
try_point (const Search *search, FillPoint point, FillNumber *best)
{
  for (gint size = MAX (best->size + 1, LEAST_SIZE);
       size <= search->usual_size && fits (search, point, size); size++)
    *best = (FillNumber) { point, size };
}

/* Moves @point to the middle of the object's row or column through it, whichever is shorter. */
static FillPoint
move_to_middle (FillBitmap *own, FillPoint point)
{
  gint steps[4] = { 0 }; /* that stay on the object: east, north, west and south */

  for (gint reach = 1; reach <= MOST_SIZE; reach++)
    {
      for (gsize way = 0; way < 4; way++)
        steps[way] +=
          steps[way] == reach - 1 && fill_get (own, point.x + reach * fill_steps[2 * way].x,
                                               point.y + reach * fill_steps[2 * way].y);

      if (MAX (steps[0], steps[2]) < reach)
        return (FillPoint) { point.x + (steps[0] - steps[2]) / 2, point.y };
      if (MAX (steps[1], steps[3]) < reach)
        return (FillPoint) { point.x, point.y + (steps[3] - steps[1]) / 2 };
    }

  return point;
}

static FillNumber
place_one (const Search *search, const FillObject *object)
{
  FillPoint  centroid = { (gint) lround (object->centroid_x), (gint) lround (object->centroid_y) };
  FillNumber best = { object->first, 0 };
  guint64    spacing = object->area / MAX_POINTS + 1, wait = spacing / 2;

  if (fill_get_at (search->own, centroid))
    {
      best.middle = centroid;
      try_point (search, centroid, &best);
    }

  /* No more is tried if the number could be no larger anywhere. */
  if (best.size == search->usual_size ||
      (best.size > 0 && best.size >= MIN (object->bounds.width, object->bounds.height) - 2))
    return best;

  FILL_FOREACH_PIXEL (search->own, point)
    if (wait-- == 0)
      {
        try_point (search, move_to_middle (search->own, point), &best);
        wait = spacing - 1;
      }

  return best;
}

static void
take_box (FillBitmap *taken, FillRect box)
{
  box = fill_rect_intersect (box, (FillRect) { 0, 0, taken->width, taken->height });
  for (gint y = box.y; y < box.y + box.height; y++)
    fill_bitmap_put_span (taken, y, box.x, box.x + box.width - 1, TRUE);
}

typedef struct
{
  guint64 area;
  gsize   row;
} Turn;

static gint
smallest_first (gconstpointer left, gconstpointer right)
{
  const Turn *a = left, *b = right;

  return a->area != b->area ? (a->area > b->area) - (a->area < b->area)
                            : (a->row > b->row) - (a->row < b->row);
}

FillNumber *
fill_place_numbers (const FillResult *result)
{
  const FillFound       *found = &result->found;
  FillTask              *task = found->region->task;
  g_autofree FillNumber *numbers = fill_alloc0 (task, found->n_objects, sizeof *numbers);
  g_autofree Turn       *turns = fill_alloc0 (task, found->n_objects, sizeof *turns);
  g_autoptr (FillBitmap) taken = fill_bitmap_new_like (found->region);
  gdouble side = 0.0;
  gint    usual_size;

  if (! numbers || ! turns)
    return NULL;

  for (gsize row = 0; row < found->n_objects; row++)
    {
      turns[row] = (Turn) { found->objects[row].area, row };
      side += sqrt ((gdouble) found->objects[row].filled_area) / (gdouble) found->n_objects;
    }
  qsort (turns, found->n_objects, sizeof *turns, smallest_first);
  usual_size = (gint) CLAMP (SIDE_SHARE * side, LEAST_SIZE, MOST_SIZE);

  for (gsize i = 0; i < found->n_objects && fill_task_tick (task); i++)
    {
      gsize row = turns[i].row;
      g_autoptr (FillBitmap) own = fill_result_get_object (result, &found->objects[row]);

      numbers[row] =
        place_one (&(Search) { own, taken, row + 1, usual_size }, &found->objects[row]);
      if (numbers[row].size > 0)
        take_box (taken, fill_number_get_box (row + 1, numbers[row].middle, numbers[row].size));
    }

  return task->error ? NULL : g_steal_pointer (&numbers);
}
