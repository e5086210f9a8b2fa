/* The raster scan that both contour methods end with.
 *
 * A row's spans, from each west mark W to the next east mark E, are 2E - W when the row is read as
 * one long number, so one subtraction fills a word. An object pixel outside all spans so far is the
 * first pixel of a new outermost object, which is traced there and then. Nested objects are never
 * traced, so time is linear in the pixels.
 */

#include "methods/methods.h"

static void
fill_row (FillContours *contours, FillTraceFunc trace, gint y, guint64 *strip)
{
  FillBitmap *objects = contours->objects;
  guint64     inside = 0; /* 1 if a span is open at the start of the word */

  for (gint tx = objects->extent.x; tx < objects->extent.x + objects->extent.width; tx++)
    {
      guint64 pixels = fill_word (objects, tx, y);
      guint64 spans = inside ? FILL_ONES : 0;

      /* Marks lie on object pixels only. */
      while (pixels)
        {
          guint64 west = fill_word (contours->sides[FILL_WEST / 2], tx, y);
          guint64 east = fill_word (contours->sides[FILL_EAST / 2], tx, y);

          spans = (east << 1) - west - inside;
          if (! (pixels & ~spans) || objects->task->error)
            {
              inside = (spans & ~east) >> 63;
              break;
            }

          trace (contours, (FillPoint) { tx * FILL_TILE + fill_lowest (pixels & ~spans), y });
        }

      strip[(gsize) tx * FILL_TILE + (y & 63)] = spans;
    }
}

FillBitmap *
fill_between_contours (FillContours *contours, FillTraceFunc trace)
{
  FillBitmap         *objects = contours->objects;
  FillBitmap         *solids = fill_bitmap_new_like (objects);
  FillRect            extent = objects->extent;
  g_autofree guint64 *strip =
    fill_alloc0 (objects->task, (gsize) objects->columns, sizeof fill_tile_empty);

  for (gint ty = extent.y; strip && ty < extent.y + extent.height && fill_task_tick (objects->task);
       ty++)
    {
      for (gint y = 0; y < FILL_TILE; y++)
        fill_row (contours, trace, ty * FILL_TILE + y, strip);

      for (gint tx = extent.x; tx < extent.x + extent.width; tx++)
        fill_tile_store (solids, tx, ty, strip + (gsize) tx * FILL_TILE);
    }

  return solids;
}
