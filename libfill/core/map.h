/* A hash table whose growth can fail, which GHashTable's cannot.
 *
 * Keys are bytes of one length, and values are numbers above 0.
 */

#pragma once

#include "core/task.h"

typedef struct
{
  FillTask *task;
  gsize     key_size;
  guint    *values; /* 0 in a free slot */
  guint8   *keys;
  gsize     length;
  gsize     n_slots; /* 0 or a power of two */
} FillMap;

#define FILL_MAP(owner, size) ((FillMap) { .task = (owner), .key_size = (size) })

/* 0 if the map does not have @key. */
guint fill_map_get (const FillMap *map, gconstpointer key);
/* FALSE without memory, and the task has then failed. */
gboolean fill_map_set (FillMap *map, gconstpointer key, guint value);
void     fill_map_clear (FillMap *map);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillMap, fill_map_clear)
