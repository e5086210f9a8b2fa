/* Which regions of a page touch, and along how many pixel sides. */

#include <stdlib.h>

#include "core/tally.h"
#include "vote/flats.h"

static gint
by_length (gconstpointer left, gconstpointer right)
{
  const FillBorder *a = left;
  const FillBorder *b = right;

  return a->length != b->length ? (a->length < b->length) - (a->length > b->length)
                                : fill_compare_pairs (a, b);
}

static void
add_lengths (gpointer sum, gconstpointer more)
{
  ((FillBorder *) sum)->length += ((const FillBorder *) more)->length;
}

static inline void
count_side (const FillTally *tally, guint one, guint other)
{
  if (one != other && MIN (one, other) != 0)
    fill_tally_add (tally, &(FillBorder) { MIN (one, other), MAX (one, other), 1 });
}

static void
finish (FillTally *tally)
{
  fill_tally_finish (tally);
  if (tally->list->length > 0)
    qsort (fill_list_items (tally->list), tally->list->length, sizeof (FillBorder), by_length);
}

void
fill_page_find_borders (FillPage *page)
{
  FillTally tally = fill_tally_new (&page->borders, add_lengths);

  for (gint y = 0; y < page->height && tally.recent && fill_task_tick (page->task); y++)
    {
      const guint *row = fill_page_row (page, y);
      const guint *below = fill_page_row (page, y + 1);

      for (gint x = 0; x < page->width; x++)
        if ((row[x] ^ row[x + 1]) | (row[x] ^ below[x]))
          {
            count_side (&tally, row[x], row[x + 1]);
            count_side (&tally, row[x], below[x]);
          }
    }

  finish (&tally);
}

void
fill_page_sort_borders (FillPage *page)
{
  finish (&(FillTally) { &page->borders, add_lengths, NULL });
}
