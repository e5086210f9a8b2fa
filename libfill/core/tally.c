/* Creates a tally, and at the end sorts its list and merges the entries of each pair. */

#include <stdlib.h>

#include "core/tally.h"

FillTally
fill_tally_new (FillList *list, FillSumFunc sum)
{
  return (FillTally) { list, sum, fill_alloc0 (list->task, FILL_TALLY_SLOTS, list->item_size) };
}

gint
fill_compare_pairs (gconstpointer left, gconstpointer right)
{
  const FillPair *a = left, *b = right;

  return a->a != b->a ? (a->a > b->a) - (a->a < b->a) : (a->b > b->b) - (a->b < b->b);
}

void
fill_tally_finish (FillTally *tally)
{
  FillList *list = tally->list;
  gsize     size = list->item_size, last = 0;

  for (gsize i = 0; tally->recent && i < FILL_TALLY_SLOTS; i++)
    {
      const FillPair *slot = (gpointer) (tally->recent + i * size);

      if (slot->b != 0)
        fill_list_push_bytes (list, slot, size);
    }
  g_clear_pointer (&tally->recent, g_free);

  if (! list->items || list->length == 0)
    return;

  qsort (list->items, list->length, size, fill_compare_pairs);
  for (gsize i = 1; i < list->length; i++)
    if (fill_compare_pairs (list->items + last * size, list->items + i * size) == 0)
      tally->sum (list->items + last * size, list->items + i * size);
    else
      memmove (list->items + ++last * size, list->items + i * size, size);

  list->length = last + 1;
}
