/* Grows and frees the storage of a FillList. */

#include "core/list.h"

gboolean
fill_list_make_room (FillList *list)
{
  gsize   capacity = MAX (list->capacity * 2, 64);
  guint8 *items;

  if (list->head > list->capacity / 2)
    {
      list->length -= list->head;
      memmove (list->items, list->items + list->head * list->item_size,
               list->length * list->item_size);
      list->head = 0;
      return TRUE;
    }

  items = fill_realloc (list->task, list->items, capacity, list->item_size);
  if (! items)
    return FALSE;

  list->items = items;
  list->capacity = capacity;

  return TRUE;
}

gboolean
fill_list_reserve (FillList *list, gsize count)
{
  guint8 *items = count > list->capacity
                    ? fill_realloc (list->task, list->items, 2 * count, list->item_size)
                    : NULL;

  if (items)
    {
      list->items = items;
      list->capacity = 2 * count;
    }

  return count <= list->capacity;
}

void
fill_list_clear (FillList *list)
{
  g_clear_pointer (&list->items, g_free);
  list->head = list->length = list->capacity = 0;
}
