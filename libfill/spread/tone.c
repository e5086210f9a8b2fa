/* Removes screentone from the lines. Tone is a crowd of dots that extends both across and down, so
 * a dotted line is kept. */

#include "spread/cells.h"
#include "find/find.h"

#define SIDES_PER_DOT 400
#define LEAST_DOT     7
#define MOST_DOT      24
#define CROWD_DOTS    4 /* the size of a crowd, in dot widths */

gint
fill_tone_size (gint width, gint height)
{
  return CLAMP (MAX (width, height) / SIDES_PER_DOT, LEAST_DOT, MOST_DOT);
}

static void
mark_dot (const FillObject *object, gpointer data)
{
  FillBitmap *firsts = data;

  if (MAX (object->bounds.width, object->bounds.height) <=
      fill_tone_size (firsts->width, firsts->height) + 1)
    fill_set (firsts, object->first.x, object->first.y);
}

FillBitmap *
fill_clear_tone (FillBitmap *lines)
{
  gint size = fill_tone_size (lines->width, lines->height);
  g_autoptr (FillBitmap) dots = fill_bitmap_new_like (lines);
  g_autoptr (FillBitmap) crowd = NULL;

  fill_scan (lines, TRUE, mark_dot, dots);
  fill_bitmap_replace (&dots, fill_flood_from (lines, dots, TRUE));

  crowd = fill_bitmap_dilate (dots, size);
  fill_bitmap_replace (&crowd, fill_ball_places (crowd, CROWD_DOTS * size, TRUE));
  fill_bitmap_replace (&crowd, fill_bitmap_dilate (crowd, CROWD_DOTS * size));
  fill_keep_marked (&dots, crowd, TRUE);

  return fill_bitmap_settle (fill_bitmap_combine (lines, FILL_AND_NOT, dots));
}
