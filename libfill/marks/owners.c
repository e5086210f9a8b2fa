/* Which object each pixel belongs to, while marks add, drop, part and join objects. */

#include "core/sets.h"
#include "marks/marks.h"

static guint32 *
get_number (const FillOwners *owners, FillPoint point)
{
  return owners->map + (gsize) point.y * (gsize) owners->width + (gsize) point.x;
}

static FillOwner *
get_whole (FillOwners *owners, guint number)
{
  FillOwner *all = fill_list_items (&owners->list);

  return all + fill_root_among (&all->whole, sizeof *all, number);
}

FillOwners
fill_owners_new (FillBitmap *like, const FillList *runs, const FillObject *objects, gsize n_objects)
{
  FillTask  *task = like->task;
  FillOwners owners = { like->width,
                        fill_alloc0 (task, (gsize) like->height, 4 * (gsize) like->width),
                        FILL_LIST (task, FillOwner) };

  fill_list_push (&owners.list, &(FillOwner) { 0 });
  for (guint i = 0; i < n_objects; i++)
    fill_list_push (&owners.list,
                    (&(FillOwner) { objects[i].parent ? (guint) objects[i].parent : i + 1,
                                    .bounds = objects[i].bounds }));
  FILL_FOREACH_RUN (runs, run)
    for (gint x = run->x0; x < run->x1 && owners.map; x++)
      *get_number (&owners, (FillPoint) { x, run->y }) = run->piece + 1;

  return owners;
}

void
fill_owners_clear (FillOwners *owners)
{
  g_clear_pointer (&owners->map, g_free);
  fill_list_clear (&owners->list);
}

static void
draw_whole (FillOwners *owners, const FillOwner *whole, FillBitmap *bitmap)
{
  FillRect box = whole->bounds;

  for (gint y = box.y; y < box.y + box.height && fill_task_tick (bitmap->task); y++)
    for (gint x = box.x; x < box.x + box.width; x++)
      if (get_whole (owners, *get_number (owners, (FillPoint) { x, y })) == whole)
        fill_set (bitmap, x, y);
}

FillBitmap *
fill_owners_get_whole (FillOwners *owners, FillBitmap *like, FillPoint point)
{
  FillBitmap *bitmap = fill_bitmap_new_like (like);

  draw_whole (owners, get_whole (owners, *get_number (owners, point)), bitmap);

  return bitmap;
}

void
fill_owners_add (FillOwners *owners, FillBitmap *piece, FillBitmap *joint)
{
  guint      number = (guint) owners->list.length;
  FillOwner *added;

  if (! fill_list_push (&owners->list,
                        (&(FillOwner) { number, TRUE, fill_bitmap_get_bounds (piece) })))
    return;

  added = get_whole (owners, number);
  FILL_FOREACH_PIXEL (joint, point)
    if (*get_number (owners, point))
      {
        FillOwner *whole = get_whole (owners, *get_number (owners, point));

        added->bounds = fill_rect_union (added->bounds, whole->bounds);
        whole->whole = number;
      }
  FILL_FOREACH_PIXEL (piece, point)
    *get_number (owners, point) = number;
}

void
fill_owners_remove (FillOwners *owners, FillBitmap *piece)
{
  FILL_FOREACH_PIXEL (piece, point)
    if (*get_number (owners, point))
      {
        get_whole (owners, *get_number (owners, point))->is_changed = TRUE;
        *get_number (owners, point) = 0;
      }
}

FillBitmap *
fill_owners_get_own (FillOwners *owners, FillBitmap *own, FillBitmap *things)
{
  FillBitmap *all = fill_bitmap_new_like (things);
  g_auto (FillList) runs = FILL_LIST (things->task, FillRun);

  for (guint i = 1; i < owners->list.length; i++)
    if (get_whole (owners, i)->whole == i && get_whole (owners, i)->is_changed)
      draw_whole (owners, get_whole (owners, i), all);
  fill_bitmap_apply (all, FILL_AND, things);

  fill_runs_read (&runs, own);
  FILL_FOREACH_RUN (&runs, run)
    for (gint x = run->x0, first = x; x <= run->x1; x++)
      if (x == run->x1 || ! *get_number (owners, (FillPoint) { x, run->y }))
        {
          if (first < x)
            fill_bitmap_put_span (all, run->y, first, x - 1, TRUE);
          first = x + 1;
        }

  return all;
}

/* What was nested in a changed object is part of it. */
static void
read_values (FillRect rect, guint8 *pixels, gsize stride, gpointer owners)
{
  guint32 last = 0, value = 0;

  for (gint y = 0; y < rect.height; y++, pixels += stride)
    for (gint x = 0; x < rect.width; x++)
      {
        guint32 number = *get_number (owners, (FillPoint) { rect.x + x, rect.y + y });

        if (number != last)
          value =
            get_whole (owners, number)->is_changed ? get_whole (owners, number)->whole : number;
        last = number;
        memcpy (pixels + 4 * (gsize) x, &value, sizeof value);
      }
}

FillPixels *
fill_owners_open (FillOwners *owners, gint height)
{
  return fill_pixels_new (owners->width, height, (FillFormat) { FILL_U8, 4 }, 0, read_values,
                          owners, NULL);
}
