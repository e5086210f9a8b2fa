/* Khudeev's external contour. A dot walks round the object on the background, at each step taking
 * the first free direction counted from the one it came by. Filling is then between dots.
 *
 * Invariant: each side of the object that faces the walked background blocks the dot once.
 *
 * Source: R. Khudeev, "A New Flood-Fill Algorithm for Closed Contour". As printed it stops early
 * when the walk passes its first dot, and fills bays that hold another object. We stop only when
 * the first move is about to repeat, note where a dot was blocked to the east or west, and fill
 * from one to the other. The dot may walk beyond the edge. The outside is all that is not inside.
 * For a lobe we also walk each unmarked wall that a span runs into, so islands hide nothing. For
 * objects that join only at sides, the dot may step across corners.
 */

#include "methods/methods.h"

/* Told of each dot that is blocked to the east or to the west. */
typedef void (*BlockedFunc) (FillPoint dot, gint direction, gpointer data);

/* @blocked is a direction in which @start is blocked. */
static void
walk (FillBitmap *objects, gboolean diagonal, FillPoint start, gint blocked, BlockedFunc func,
      gpointer data)
{
  gint      stride = diagonal ? 2 : 1;
  FillPoint dot = start;
  gint      first_move = -1;
  gint      direction = blocked;

  while (fill_task_tick (objects->task))
    {
      gint tried = 0;

      for (; tried < 8 && fill_get_at (objects, fill_step (dot, direction)); tried += stride)
        {
          if (direction == FILL_EAST || direction == FILL_WEST)
            func (dot, direction, data);
          direction = (direction + stride) % 8;
        }

      if (tried == 8 || (direction == first_move && fill_point_equal (dot, start)))
        return;
      if (first_move < 0)
        first_move = direction;

      dot = fill_step (dot, direction);
      direction = (direction + 6 - direction % 2) % 8;
    }
}

static void
mark_contour (FillPoint dot, gint direction, gpointer data)
{
  FillContours *contours = data;
  FillPoint     pixel = fill_step (dot, direction);

  fill_set (contours->sides[(direction + 4) % 8 / 2], pixel.x, pixel.y);
}

void
fill_trace_external (FillContours *contours, FillPoint start)
{
  walk (contours->objects, contours->diagonal, fill_step (start, FILL_WEST), FILL_EAST,
        mark_contour, contours);
}

typedef struct
{
  FillBitmap *east_blocked;
  FillBitmap *lobe;
  FillList    starts; /* dots that are blocked to the west */
} Lobe;

static void
mark_lobe (FillPoint dot, gint direction, gpointer data)
{
  Lobe *lobe = data;

  if (direction == FILL_EAST)
    fill_set (lobe->east_blocked, dot.x, dot.y);
  else
    fill_list_push (&lobe->starts, &dot);
}

FillBitmap *
fill_lobe_by_external_contour (FillBitmap *objects, FillPoint seed, gboolean diagonal)
{
  Lobe      lobe = { fill_bitmap_new_like (objects), fill_bitmap_new_like (objects),
                     FILL_LIST (objects->task, FillPoint) };
  FillPoint start = seed;

  do
    {
      FillPoint end = { fill_bitmap_next (objects, start.x, start.y, TRUE) - 1, start.y };

      if (! fill_get_at (lobe.east_blocked, end))
        walk (objects, diagonal, end, FILL_EAST, mark_lobe, &lobe);
      fill_bitmap_put_span (lobe.lobe, start.y, start.x, end.x, TRUE);
    }
  while (fill_list_pop (&lobe.starts, &start));

  fill_bitmap_unref (lobe.east_blocked);
  fill_list_clear (&lobe.starts);

  return lobe.lobe;
}
