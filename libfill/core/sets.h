/* Disjoint sets of the numbers from 0, as a forest: union-find. */

#pragma once

#include "core/task.h"

/* Each of @count items is a set of its own. NULL without memory. */
static inline guint *
fill_sets_new (FillTask *task, gsize count)
{
  guint *parents = fill_realloc (task, NULL, count, sizeof *parents);

  for (guint i = 0; parents && i < count; i++)
    parents[i] = i;

  return parents;
}

/* Finds the root of @item in an array of structs that each have a parent field. @parents points to
 * that field in the first struct, and @size is the size of a struct. */
static inline guint
fill_root_among (guint *parents, gsize size, guint item)
{
  gsize step = size / sizeof *parents;

  while (parents[item * step] != item)
    item = parents[item * step] = parents[parents[item * step] * step];

  return item;
}

static inline guint
fill_root (guint *parents, guint item)
{
  return fill_root_among (parents, sizeof *parents, item);
}

/* Joins two sets. The root with the lower number is kept, so a parent always comes before its
 * children. */
static inline void
fill_sets_join (guint *parents, guint one, guint other)
{
  guint a = fill_root (parents, one), b = fill_root (parents, other);

  parents[MAX (a, b)] = MIN (a, b);
}
