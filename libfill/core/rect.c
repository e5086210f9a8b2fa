/* Operations on rectangles. A rectangle with no width is empty. */

#include "fill.h"

FillRect
fill_rect_intersect (FillRect a, FillRect b)
{
  gint x = MAX (a.x, b.x);
  gint y = MAX (a.y, b.y);
  gint width = MIN (a.x + a.width, b.x + b.width) - x;
  gint height = MIN (a.y + a.height, b.y + b.height) - y;

  return width > 0 && height > 0 ? (FillRect) { x, y, width, height } : (FillRect) { 0 };
}

FillRect
fill_rect_union (FillRect a, FillRect b)
{
  gint x = MIN (a.x, b.x);
  gint y = MIN (a.y, b.y);

  if (a.width <= 0 || b.width <= 0)
    return a.width > 0 ? a : b;

  return (FillRect) { x, y, MAX (a.x + a.width, b.x + b.width) - x,
                      MAX (a.y + a.height, b.y + b.height) - y };
}

gboolean
fill_rect_contains (FillRect rect, gint x, gint y)
{
  return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}

FillRect
fill_rect_widen (FillRect rect, gint by)
{
  if (rect.width <= 0)
    return (FillRect) { 0 };

  return (FillRect) { rect.x - by, rect.y - by, rect.width + 2 * by, rect.height + 2 * by };
}
