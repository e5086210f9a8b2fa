/* A stack, queue or array whose growth can fail, which GArray's cannot. */

#pragma once

#include "core/task.h"

typedef struct
{
  FillTask *task;
  gsize     item_size;
  guint8   *items;
  gsize     head; /* items before it have left the queue */
  gsize     length;
  gsize     capacity;
} FillList;

#define FILL_LIST(owner, Type)          ((FillList) { .task = (owner), .item_size = sizeof (Type) })
#define fill_list_at(list, Type, index) (((Type *) fill_list_items (list))[index])

gboolean fill_list_make_room (FillList *list);
/* Makes room for @count items, in a list that is only used as a buffer. FALSE without memory. */
gboolean fill_list_reserve (FillList *list, gsize count);
void     fill_list_clear (FillList *list);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillList, fill_list_clear)

/* The list must not be empty. */
static inline gpointer
fill_list_items (const FillList *list)
{
  if (! list->items)
    __builtin_unreachable ();

  return list->items;
}

static inline gboolean
fill_list_push_bytes (FillList *list, gconstpointer item, gsize size)
{
  FillStats *stats = &list->task->stats;

  FILL_ASSERT (size == list->item_size && list->head <= list->length);
  if (G_UNLIKELY (list->length == list->capacity) && ! fill_list_make_room (list))
    return FALSE;

  memcpy (list->items + list->length++ * size, item, size);
  stats->peak_list = MAX (stats->peak_list, (list->length - list->head) * size);

  return TRUE;
}

static inline gboolean
fill_list_take_bytes (FillList *list, gpointer item, gsize size, gboolean oldest)
{
  FILL_ASSERT (size == list->item_size);
  if (list->head == list->length || ! fill_task_tick (list->task))
    return FALSE;

  memcpy (item, list->items + (oldest ? list->head++ : --list->length) * size, size);

  return TRUE;
}

/* Taking gives FALSE when the list is empty or the task has failed. */
#define fill_list_push(list, item)  fill_list_push_bytes (list, item, sizeof *(item))
#define fill_list_pop(list, item)   fill_list_take_bytes (list, item, sizeof *(item), FALSE)
#define fill_list_shift(list, item) fill_list_take_bytes (list, item, sizeof *(item), TRUE)

static inline void
fill_list_push_point (FillList *list, gint x, gint y)
{
  FillPoint point = { x, y };

  fill_list_push (list, &point);
}
