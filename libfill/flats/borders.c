/* Which regions of a page touch, and along how many pixel sides. */

#include <stdlib.h>

#include "flats/flats.h"

#define N_RECENT 4096

static gint
by_pair (gconstpointer left, gconstpointer right)
{
  const FillBorder *a = left;
  const FillBorder *b = right;

  return a->a != b->a ? (a->a > b->a) - (a->a < b->a) : (a->b > b->b) - (a->b < b->b);
}

static gint
by_length (gconstpointer left, gconstpointer right)
{
  const FillBorder *a = left;
  const FillBorder *b = right;

  return a->length != b->length ? (a->length < b->length) - (a->length > b->length)
                                : by_pair (a, b);
}

/* Sides are summed in a small table of recent pairs, so the list stays short. */
static inline void
count_side (FillPage *page, FillBorder *recent, guint one, guint other)
{
  FillBorder  side = { MIN (one, other), MAX (one, other), 1 };
  FillBorder *slot;

  if (side.a == side.b || side.a == 0)
    return;

  slot = &recent[(side.a * 61 + side.b) % N_RECENT];
  if (slot->a == side.a && slot->b == side.b)
    side.length += slot->length;
  else if (slot->length > 0)
    fill_list_push (&page->borders, slot);

  *slot = side;
}

void
fill_page_find_borders (FillPage *page)
{
  FillBorder recent[N_RECENT] = { 0 };

  for (gint y = 0; y < page->height && fill_task_tick (page->task); y++)
    {
      const guint *row = fill_page_row (page, y);
      const guint *below = fill_page_row (page, y + 1);

      for (gint x = 0; x < page->width; x++)
        if ((row[x] ^ row[x + 1]) | (row[x] ^ below[x]))
          {
            count_side (page, recent, row[x], row[x + 1]);
            count_side (page, recent, row[x], below[x]);
          }
    }

  for (gsize i = 0; i < N_RECENT; i++)
    if (recent[i].length > 0)
      fill_list_push (&page->borders, &recent[i]);

  fill_page_sort_borders (page);
}

void
fill_page_sort_borders (FillPage *page)
{
  FillBorder *borders;
  gsize       n = 0;

  if (page->borders.length == 0)
    return;

  borders = &fill_list_at (&page->borders, FillBorder, 0);
  qsort (borders, page->borders.length, sizeof *borders, by_pair);

  for (gsize i = 1; i < page->borders.length; i++)
    if (by_pair (&borders[n], &borders[i]) == 0)
      borders[n].length += borders[i].length;
    else
      borders[++n] = borders[i];

  page->borders.length = n + 1;
  qsort (borders, page->borders.length, sizeof *borders, by_length);
}
