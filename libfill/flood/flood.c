/* The default flood, 64 pixels at a time.
 *
 * Within a tile, bits spread along a row by word arithmetic and pass to the rows above and below;
 * a set of dirty rows says where work is left. Bits that reach a side are handed to the next tile,
 * which joins a queue of dirty tiles. Only tiles that the fill touches are ever read.
 *
 * Invariant: an open pixel is either still to do, or joined to a seed with all its neighbors
 * filled or pending. While the flood runs, the region's tiles hold the pixels still to do.
 */

#include "bitmap/bitmap.h"
#include "core/list.h"

typedef struct TileState TileState;

struct TileState
{
  guint64    top, bottom; /* pending bits of the first and last row */
  guint64    left, right; /* rows whose first or last bit is pending */
  guint64   *todo;
  TileState *next; /* in the queue */
  gint       tx, ty;
  gboolean   queued;
  gboolean   done;
};

typedef struct
{
  FillBitmap *open;
  FillBitmap *region;
  gboolean    diagonal;
  TileState **states; /* [ty][tx] */
  TileState  *first, *last;
  guint64     pending[FILL_TILE]; /* of the tile in hand; all zero between tiles */
} Flood;

typedef struct
{
  guint64 top, bottom, left, right;
} Sides;

/* All of @open that is joined along the row to @bits, which lie in it. */
static inline guint64
spread (guint64 bits, guint64 open)
{
  /* A carry runs toward the high end; doubling shifts run toward the low end. */
  bits |= ((open + bits) ^ open) & open;

  if (bits >> 1 & open & ~bits)
    for (gint shift = 1; shift < 64; shift *= 2)
      {
        bits |= bits >> shift & open;
        open &= open >> shift;
      }

  return bits;
}

/* One pass over the dirty rows, downward for a @step of 1. Returns the rows it left dirty. */
static inline __attribute__ ((always_inline)) guint64
sweep (guint64 *restrict todo, guint64 *restrict pending, guint64 dirty, gint step,
       gboolean diagonal, Sides *sides, guint64 *reads)
{
  const gint begin = step > 0 ? 0 : FILL_TILE - 1;
  const gint end = step > 0 ? FILL_TILE : -1;
  guint64    behind = 0;

  while (dirty)
    {
      gint    first = step > 0 ? fill_lowest (dirty) : fill_highest (dirty);
      gint    y = first;
      guint64 carried = 0;

      while (y != end)
        {
          guint64 bits = (carried | pending[y]) & todo[y];
          guint64 beside;
          gint    from = y;

          pending[y] = 0;
          if (! bits)
            {
              y += step;
              break;
            }

          bits = spread (bits, todo[y]);
          todo[y] ^= bits;
          beside = bits << 1 | bits >> 1;
          carried = diagonal ? bits | beside : bits;

          if (y != begin)
            {
              guint64 back = carried & todo[y - step];

              pending[y - step] |= back;
              behind |= (guint64) (back != 0) << (y - step);
            }

          /* Between straight walls, each row is the last one again. */
          for (y += step; y != end && (todo[y] & (bits | beside)) == bits && ! pending[y];
               y += step)
            todo[y] ^= bits;

          if (bits & (FILL_BIT (0) | FILL_BIT (63)))
            {
              guint64 rows = step > 0 ? fill_low_bits (y) & ~fill_low_bits (from)
                                      : fill_low_bits (from + 1) & ~fill_low_bits (y + 1);

              sides->left |= bits & FILL_BIT (0) ? rows : 0;
              sides->right |= bits & FILL_BIT (63) ? rows : 0;
            }
        }

      dirty &= step > 0 ? ~fill_low_bits (y) : fill_low_bits (y + 1);
      *reads += (guint64) ABS (y - first);
    }

  return behind;
}

static inline __attribute__ ((always_inline)) Sides
settle_tile (Flood *flood, guint64 *todo, guint64 dirty, gboolean diagonal)
{
  Sides   sides = { .top = todo[0], .bottom = todo[FILL_TILE - 1] };
  guint64 reads = 0;

  while (dirty)
    {
      dirty = sweep (todo, flood->pending, dirty, 1, diagonal, &sides, &reads);
      dirty = sweep (todo, flood->pending, dirty, -1, diagonal, &sides, &reads);
    }

  sides.top ^= todo[0];
  sides.bottom ^= todo[FILL_TILE - 1];
  flood->open->task->stats.reads += reads;

  return sides;
}

/* NULL off the bitmap, where nothing is left to do, or without memory. */
static TileState *
get_state (Flood *flood, gint tx, gint ty)
{
  FillBitmap *open = flood->open;
  TileState  *state;

  if ((guint) tx >= (guint) open->columns || (guint) ty >= (guint) open->rows)
    return NULL;

  if (! flood->states[ty])
    flood->states[ty] = fill_alloc0 (open->task, (gsize) open->columns, sizeof (TileState));
  if (! flood->states[ty])
    return NULL;

  state = &flood->states[ty][tx];
  state->tx = tx;
  state->ty = ty;

  return state->done ? NULL : state;
}

static inline void
hand_over (Flood *flood, gint tx, gint ty, Sides sides)
{
  TileState *state =
    sides.top | sides.bottom | sides.left | sides.right ? get_state (flood, tx, ty) : NULL;

  if (! state)
    return;

  state->top |= sides.top;
  state->bottom |= sides.bottom;
  state->left |= sides.left;
  state->right |= sides.right;

  if (state->queued)
    return;

  state->queued = TRUE;
  state->next = NULL;
  *(flood->first ? &flood->last->next : &flood->first) = state;
  flood->last = state;
}

static void
hand_to_neighbors (Flood *flood, gint tx, gint ty, Sides out)
{
  if (flood->diagonal)
    {
      hand_over (flood, tx - 1, ty - 1, (Sides) { .bottom = out.top << 63 });
      hand_over (flood, tx + 1, ty - 1, (Sides) { .bottom = out.top >> 63 });
      hand_over (flood, tx - 1, ty + 1, (Sides) { .top = out.bottom << 63 });
      hand_over (flood, tx + 1, ty + 1, (Sides) { .top = out.bottom >> 63 });

      out = (Sides) { out.top | out.top << 1 | out.top >> 1,
                      out.bottom | out.bottom << 1 | out.bottom >> 1,
                      out.left | out.left << 1 | out.left >> 1,
                      out.right | out.right << 1 | out.right >> 1 };
    }

  hand_over (flood, tx - 1, ty, (Sides) { .right = out.left });
  hand_over (flood, tx + 1, ty, (Sides) { .left = out.right });
  hand_over (flood, tx, ty - 1, (Sides) { .bottom = out.top });
  hand_over (flood, tx, ty + 1, (Sides) { .top = out.bottom });
}

static inline guint64
add_pending (Flood *flood, const guint64 *todo, gint y, guint64 bits)
{
  flood->pending[y] |= bits & todo[y];

  return (guint64) ((bits & todo[y]) != 0) << y;
}

/* Floods one tile from what was handed to it, and from @seeds if there are any. */
static void
visit (Flood *flood, TileState *state, const guint64 *seeds)
{
  const guint64 *todo = state->todo ? state->todo : fill_tile (flood->open, state->tx, state->ty);
  guint64        dirty;
  Sides          out;

  /* A shared tile is all empty or all full. */
  if (fill_tile_is_shared (todo))
    {
      state->done = TRUE;
      if (todo == fill_tile_full)
        {
          fill_tile_store (flood->region, state->tx, state->ty, fill_tile_full);
          hand_to_neighbors (flood, state->tx, state->ty,
                             (Sides) { FILL_ONES, FILL_ONES, FILL_ONES, FILL_ONES });
        }
      return;
    }

  dirty = add_pending (flood, todo, 0, state->top) |
          add_pending (flood, todo, FILL_TILE - 1, state->bottom);
  FILL_FOREACH_BIT (state->left | state->right, y)
    dirty |= add_pending (flood, todo, y, (state->left >> y & 1) | state->right >> y << 63);
  for (gint y = 0; seeds && y < FILL_TILE; y++)
    dirty |= add_pending (flood, todo, y, seeds[y]);

  state->top = state->bottom = state->left = state->right = 0;
  if (! dirty)
    return;

  if (! state->todo)
    state->todo =
      memcpy (fill_tile_edit (flood->region, state->tx, state->ty), todo, sizeof fill_tile_empty);

  out = flood->diagonal ? settle_tile (flood, state->todo, dirty, TRUE)
                        : settle_tile (flood, state->todo, dirty, FALSE);
  hand_to_neighbors (flood, state->tx, state->ty, out);
}

static void
visit_seeds (Flood *flood, FillBitmap *seeds)
{
  FILL_FOREACH_TILE (seeds->task, seeds->extent, tx, ty)
    {
      const guint64 *tile = fill_tile (seeds, tx, ty);
      TileState     *state = tile != fill_tile_empty ? get_state (flood, tx, ty) : NULL;
      guint64        any = 0;

      for (gint y = 0; state && y < FILL_TILE; y++)
        any |= tile[y];

      if (any)
        visit (flood, state, tile);
    }
}

/* Turns each tile from the pixels still to do into the pixels filled. */
static void
finish (Flood *flood)
{
  FillRect area = flood->region->extent;

  FILL_FOREACH_TILE (flood->open->task, area, tx, ty)
    {
      guint64       *todo = flood->states[ty] ? flood->states[ty][tx].todo : NULL;
      const guint64 *open = todo ? fill_tile (flood->open, tx, ty) : NULL;

      for (gint y = 0; todo && y < FILL_TILE; y++)
        todo[y] ^= open[y];
    }

  for (gint ty = 0; ty < flood->open->rows; ty++)
    g_free (flood->states[ty]);
  g_free ((gpointer) flood->states);
}

FillBitmap *
fill_flood_from (FillBitmap *open, FillBitmap *seeds, gboolean diagonal)
{
  Flood flood = { .open = open, .region = fill_bitmap_new_like (open), .diagonal = diagonal };

  flood.states = (TileState **) fill_alloc0 (open->task, (gsize) open->rows, sizeof (TileState *));
  if (! flood.states)
    return flood.region;

  visit_seeds (&flood, seeds);

  while (flood.first && fill_task_tick (open->task))
    {
      TileState *state = flood.first;

      flood.first = state->next;
      state->queued = FALSE;
      if (! state->done)
        visit (&flood, state, NULL);
    }

  finish (&flood);

  return flood.region;
}
