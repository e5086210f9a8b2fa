/* Adds up figures for pairs of neighboring areas, such as the length of the border between them.
 *
 * A page has a great many pixel sides but few distinct pairs. So the figures are first summed in a
 * small table of recent pairs, which keeps the list short.
 */

#pragma once

#include "core/list.h"

#define FILL_TALLY_SLOTS 8192

/* Every item starts with these fields. */
typedef struct
{
  guint a, b; /* a < b */
} FillPair;

/* Adds @more to @sum, which is of the same pair. */
typedef void (*FillSumFunc) (gpointer sum, gconstpointer more);

typedef struct
{
  FillList   *list;
  FillSumFunc sum;
  guint8     *recent; /* NULL without memory, and the task has then failed */
} FillTally;

FillTally fill_tally_new (FillList *list, FillSumFunc sum);
/* Frees the table, and leaves each pair in the list once, in order. */
void fill_tally_finish (FillTally *tally);
gint fill_compare_pairs (gconstpointer left, gconstpointer right);

static inline void
fill_tally_add (const FillTally *tally, gconstpointer item)
{
  const FillPair *pair = item;
  gsize           size = tally->list->item_size;
  FillPair *slot = (gpointer) (tally->recent + (pair->a * 61 + pair->b) % FILL_TALLY_SLOTS * size);

  if (slot->a == pair->a && slot->b == pair->b)
    {
      tally->sum (slot, item);
      return;
    }

  if (slot->b != 0)
    fill_list_push_bytes (tally->list, slot, size);
  memcpy (slot, item, size);
}
