/* Divides a page into regions, by the rule that find/gap.c applies to one fill.
 *
 * Balls of falling size are tried. Where one fits for the first time, the regions so far grow into
 * those places, and what they cannot reach starts new regions. When two regions meet, the opening
 * is as wide as the current ball, and they join unless both are clearly wider than that.
 */

#include "vote/flats.h"

#define PENDING       G_MAXUINT
#define LOOK_AHEAD    24 /* pixels in the queue */
#define CLEARLY_WIDER 2  /* pixels more than the last ball that did not fit through */

static void
join (FillPage *page, guint a, guint b)
{
  FillFlat *older = fill_page_region (page, MIN (a, b));
  FillFlat *newer = fill_page_region (page, MAX (a, b));

  older->ball = MAX (older->ball, newer->ball);
  newer->parent = older->parent;
}

/* Prefetches the labels for a pixel further along the queue. The queued pixels lie all over the
 * page, so their labels are seldom in the processor's cache. */
static inline void
fetch_ahead (const FillPage *page, const FillList *queue)
{
  if (queue->length - queue->head > LOOK_AHEAD)
    {
      const guint *label = &page->labels[fill_list_at (queue, guint, queue->head + LOOK_AHEAD)];

      __builtin_prefetch (label - page->stride);
      __builtin_prefetch (label);
      __builtin_prefetch (label + page->stride);
    }
}

static FillPoint
point_of (const FillPage *page, guint index)
{
  return (FillPoint) { (gint) (index % page->stride) - 1, (gint) (index / page->stride) - 1 };
}

/* Grows the regions into @places, breadth first from the pixels of @labeled next to them. Two
 * regions that meet are joined if either has a ball under @join_below, or if they meet in a passage
 * of @open. */
static void
grow_into (FillPage *page, FillBitmap *labeled, FillBitmap *places, gint join_below,
           FillBitmap *open)
{
  const gssize steps[] = { 1, -1, (gssize) page->stride, -(gssize) page->stride };
  g_autoptr (FillBitmap) around = fill_bitmap_spread (places, FALSE);
  g_autoptr (FillBitmap) front = fill_bitmap_combine (labeled, FILL_AND, around);
  g_auto (FillList) queue = FILL_LIST (page->task, guint);
  guint index;

  FILL_FOREACH_PIXEL (places, point)
    fill_page_row (page, point.y)[point.x] = PENDING;

  FILL_FOREACH_PIXEL (front, point)
    {
      index = (guint) (fill_page_row (page, point.y) + point.x - page->labels);
      fill_list_push (&queue, &index);
    }

  for (; fill_list_shift (&queue, &index); fetch_ahead (page, &queue))
    for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
      {
        guint next = (guint) (index + steps[i]);
        guint label = page->labels[index];
        guint other = page->labels[next];

        if (other == PENDING)
          {
            page->labels[next] = label;
            fill_list_push (&queue, &next);
          }
        else if (other && other != label && join_below > 0)
          {
            label = fill_page_root (page, label);
            other = fill_page_root (page, other);
            if (MIN (fill_page_region (page, label)->ball, fill_page_region (page, other)->ball) <
                  join_below ||
                (label != other && open &&
                 fill_is_passage (open, point_of (page, next), join_below)))
              join (page, label, other);
          }
      }
}

static void
label_run (FillPage *page, gint y, gint x0, gint x1, gint ball, gint corner)
{
  const guint *above = fill_page_row (page, y - 1);
  guint       *row = fill_page_row (page, y);
  guint        label = 0;
  guint        last = 0;

  for (gint x = x0 - corner; x < x1 + corner; x++)
    if (above[x] && above[x] != last)
      {
        guint other = fill_page_root (page, above[x]);

        if (label)
          join (page, label, other);
        label = label ? MIN (label, other) : other;
        last = above[x];
      }

  if (! label)
    {
      FillFlat region = { .parent = (guint) page->regions.length, .ball = (guint16) ball };

      if (fill_list_push (&page->regions, &region))
        label = region.parent;
    }

  for (gint x = x0; x < x1; x++)
    row[x] = label;
}

static void
start_regions (FillPage *page, FillBitmap *places, gint ball, gboolean diagonal)
{
  for (gint y = 0; y < page->height && fill_task_tick (page->task); y++)
    for (gint x = fill_bitmap_next (places, 0, y, TRUE); x < places->width;)
      {
        gint end = fill_bitmap_next (places, x, y, FALSE);

        label_run (page, y, x, end, ball, diagonal ? 1 : 0);
        x = fill_bitmap_next (places, end, y, TRUE);
      }
}

void
fill_page_divide (FillPage *page, FillBitmap *open, gint gap, gboolean diagonal)
{
  g_autoptr (FillBitmap) done = fill_bitmap_new_like (open);
  gint room = fill_room_size (gap);
  gint last = room;

  for (gint ball = room; ball >= 1; ball = ball > gap + 1 ? gap + 1 : ball - MAX (ball / 5, 1))
    {
      g_autoptr (FillBitmap) fits = fill_ball_places (open, ball, FALSE);
      g_autoptr (FillBitmap) places = fill_bitmap_invert (done);
      g_autoptr (FillBitmap) beside = fill_bitmap_spread (done, FALSE);
      g_autoptr (FillBitmap) reached = NULL;

      /* The flood tells where the regions will grow to, with no look at the labels. */
      fill_bitmap_apply (places, FILL_AND, fits);
      reached = fill_flood_from (places, beside, FALSE);
      grow_into (page, done, reached, ball > gap ? G_MAXINT : MIN (last + CLEARLY_WIDER, room),
                 ball >= FILL_LEAST_PASSAGE * 3 / 4 ? open : NULL);

      fill_bitmap_apply (done, FILL_OR, places);
      fill_bitmap_apply (places, FILL_AND_NOT, reached);
      start_regions (page, places, ball, diagonal && gap == 0);
      last = ball;
    }
}

void
fill_page_cover_lines (FillPage *page, FillBitmap *open, FillBitmap *lines)
{
  grow_into (page, open, lines, 0, NULL);
}
