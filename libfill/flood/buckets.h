/* A priority queue for small whole priorities: highest first, and first in, first out among equals.
 */

#pragma once

#include "core/list.h"

typedef struct
{
  FillList *lists;
  gint      n_lists;
  gint      top;
} FillBuckets;

static inline FillBuckets
fill_buckets_new (FillTask *task, gint highest)
{
  FillBuckets buckets = { .lists = fill_alloc0 (task, (gsize) highest + 1, sizeof (FillList)),
                          .top = -1 };

  for (; buckets.lists && buckets.n_lists <= highest; buckets.n_lists++)
    buckets.lists[buckets.n_lists] = FILL_LIST (task, FillPoint);

  return buckets;
}

static inline void
fill_buckets_clear (FillBuckets *buckets)
{
  for (gint i = 0; i < buckets->n_lists; i++)
    fill_list_clear (&buckets->lists[i]);

  g_free (buckets->lists);
}

static inline void
fill_buckets_push (FillBuckets *buckets, FillPoint point, gint priority)
{
  if (priority < buckets->n_lists && fill_list_push (&buckets->lists[priority], &point))
    buckets->top = MAX (buckets->top, priority);
}

/* Afterward @top is the priority of @point. FALSE when empty, or when the task has failed. */
static inline gboolean
fill_buckets_take (FillBuckets *buckets, FillPoint *point)
{
  for (; buckets->top >= 0; buckets->top--)
    if (fill_list_shift (&buckets->lists[buckets->top], point))
      return TRUE;

  return FALSE;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillBuckets, fill_buckets_clear)
