/* A key goes in the first free slot from the one that its hash names. At least half of the slots
 * stay free, so that search is short. */

#include "core/map.h"

#define LEAST_SLOTS 16

/* The slot that holds @key, or else the free one where it belongs. */
static gsize
find_slot (const FillMap *map, const guint8 *key)
{
  guint64 hash = 0;
  gsize   slot;

  for (gsize i = 0; i < map->key_size; i++)
    hash = (hash + key[i]) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);

  slot = (gsize) (hash >> 32) & (map->n_slots - 1);
  while (map->values[slot] && memcmp (map->keys + slot * map->key_size, key, map->key_size) != 0)
    slot = (slot + 1) & (map->n_slots - 1);

  return slot;
}

static void
put (FillMap *map, const guint8 *key, guint value)
{
  gsize slot = find_slot (map, key);

  map->length += map->values[slot] == 0;
  map->values[slot] = value;
  memcpy (map->keys + slot * map->key_size, key, map->key_size);
}

static gboolean
grow (FillMap *map)
{
  FillMap larger = FILL_MAP (map->task, map->key_size);

  /* The keys follow the values, in the same piece of memory. */
  larger.n_slots = MAX (2 * map->n_slots, LEAST_SLOTS);
  larger.values = fill_alloc0 (map->task, larger.n_slots, sizeof (guint) + map->key_size);
  if (! larger.values)
    return FALSE;

  larger.keys = (guint8 *) (larger.values + larger.n_slots);
  for (gsize slot = 0; slot < map->n_slots; slot++)
    if (map->values[slot])
      put (&larger, map->keys + slot * map->key_size, map->values[slot]);

  g_free (map->values);
  *map = larger;

  return TRUE;
}

guint
fill_map_get (const FillMap *map, gconstpointer key)
{
  return map->length > 0 ? map->values[find_slot (map, key)] : 0;
}

gboolean
fill_map_set (FillMap *map, gconstpointer key, guint value)
{
  if (2 * map->length >= map->n_slots && ! grow (map))
    return FALSE;

  put (map, key, value);

  return TRUE;
}

void
fill_map_clear (FillMap *map)
{
  g_free (map->values);
  *map = FILL_MAP (map->task, map->key_size);
}
