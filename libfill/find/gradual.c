/* A flood that compares each pixel with the one that it comes from, as OpenCV's floating range
 * does. It takes a block at a time, and a block is taken again when its neighbor has more to hand
 * it. */

#include "find/find.h"
#include "pixels/pixels.h"

#define SIDE (FILL_BLOCK + 4) /* a block, the pixels round it, and a closed border */

enum
{
  CLOSED, /* off the layer, walled off or dealt with */
  OPEN,
  FILLED
};

typedef struct
{
  FillPixels *pixels;
  FillRule    rule;
  FillBitmap *allowed, *region;
  FillBitmap *queued; /* one bit for each block that is waiting */
  gint        n_neighbors;
  FillList    blocks;
  guint8      raw[SIDE * SIDE * FILL_MAX_BPP];
  guint8      states[SIDE * SIDE];
  guint16     stack[SIDE * SIDE];
} Gradual;

static const gint neighbors[8] = { 1, -1, SIDE, -SIDE, SIDE + 1, -SIDE - 1, SIDE - 1, -SIDE + 1 };

static inline gboolean
are_alike (const Gradual *gradual, const guint8 *a, const guint8 *b)
{
  FillFormat format = gradual->pixels->format;
  gint       last = format.channels - 1;
  FillRule   rule;

  if (format.sample == FILL_U8 && gradual->rule.criterion == FILL_COMPOSITE &&
      (last % 2 == 0 || (a[last] & b[last]) == 255))
    {
      gint most = 0;

      for (gint channel = 0; channel <= last; channel++)
        most = MAX (most, ABS (a[channel] - b[channel]));

      return most <= gradual->rule.level;
    }

  rule = gradual->rule;
  rule.color = fill_unpack (format, a);

  return fill_rule_test (&rule, fill_unpack (format, b));
}

static void
enqueue (Gradual *gradual, gint x, gint y)
{
  if (! fill_get (gradual->queued, x / FILL_BLOCK, y / FILL_BLOCK))
    {
      fill_bitmap_set (gradual->queued, x / FILL_BLOCK, y / FILL_BLOCK);
      fill_list_push_point (&gradual->blocks, x / FILL_BLOCK, y / FILL_BLOCK);
    }
}

/* Floods the block and the pixels round it from those that are already filled. Index 0 of the
 * arrays is the pixel at @origin. */
static void
flood_block (Gradual *gradual, FillRect block, FillPoint origin)
{
  FillPixels *pixels = gradual->pixels;
  FillRect    area = fill_rect_intersect (fill_rect_widen (block, 1),
                                          (FillRect) { 0, 0, pixels->width, pixels->height });
  gsize       bpp = pixels->bpp;
  gint        n_stacked = 0;

  memset (gradual->states, CLOSED, sizeof gradual->states);
  fill_pixels_read (pixels, area,
                    gradual->raw + (gsize) ((area.y - origin.y) * SIDE + area.x - origin.x) * bpp,
                    SIDE * bpp);

  for (gint y = area.y; y < area.y + area.height; y++)
    for (gint x = area.x; x < area.x + area.width; x++)
      if (fill_get (gradual->region, x, y))
        gradual->stack[n_stacked++] = (guint16) ((y - origin.y) * SIDE + x - origin.x);
      else if (! gradual->allowed || fill_get (gradual->allowed, x, y))
        gradual->states[(y - origin.y) * SIDE + x - origin.x] = OPEN;

  while (n_stacked > 0)
    for (gint i = 0, cell = gradual->stack[--n_stacked]; i < gradual->n_neighbors; i++)
      {
        gint next = cell + neighbors[i];

        if (gradual->states[next] == OPEN && are_alike (gradual, gradual->raw + (gsize) cell * bpp,
                                                        gradual->raw + (gsize) next * bpp))
          {
            gradual->states[next] = FILLED;
            gradual->stack[n_stacked++] = (guint16) next;
          }
      }

  for (gint y = area.y; y < area.y + area.height; y++)
    for (gint x = area.x; x < area.x + area.width; x++)
      if (gradual->states[(y - origin.y) * SIDE + x - origin.x] == FILLED)
        {
          fill_set (gradual->region, x, y);
          if (G_UNLIKELY ((guint) (x - block.x) >= FILL_BLOCK ||
                          (guint) (y - block.y) >= FILL_BLOCK))
            enqueue (gradual, x, y);
        }
}

FillBitmap *
fill_flood_gradually (FillTask *task, FillPixels *pixels, FillPoint seed,
                      const FillSeedOptions *options)
{
  g_autofree Gradual *gradual = fill_alloc0 (task, 1, sizeof *gradual);
  FillBitmap         *region = fill_bitmap_new (task, pixels->width, pixels->height);
  g_autoptr (FillBitmap) queued =
    fill_bitmap_new (task, (region->columns + 1) / 2, (region->rows + 1) / 2);
  FillPoint at;

  if (! gradual || (options->wall && ! fill_get_at (options->wall, seed)))
    return region;

  gradual->pixels = pixels;
  gradual->rule = (FillRule) { .level = options->tolerance, .criterion = options->criterion };
  gradual->allowed = options->wall;
  gradual->region = region;
  gradual->queued = queued;
  gradual->n_neighbors = options->diagonal ? 8 : 4;
  gradual->blocks = FILL_LIST (task, FillPoint);

  fill_bitmap_set (region, seed.x, seed.y);
  enqueue (gradual, seed.x, seed.y);

  while (fill_list_shift (&gradual->blocks, &at))
    {
      FillRect block = fill_block_rect (at.x, at.y, pixels->width, pixels->height);

      fill_bitmap_put_span (queued, at.y, at.x, at.x, FALSE);
      flood_block (gradual, block, (FillPoint) { block.x - 2, block.y - 2 });
      fill_task_poll (task);
    }

  fill_list_clear (&gradual->blocks);

  return region;
}
