/* Chooses a gap and a smallest area from the picture. */

#include <math.h>

#include "find/find.h"

/* The widest break in an outline is the picture's longer side divided by this. */
#define SIDES_PER_GAP 50
/* A break up to this many times as wide is closed too, if a large enough room lies behind it. */
#define WIDE_GAP 4
/* What a gap closes off is a room if the ball can roll over an area as large as a square this many
 * gaps on a side. Anything smaller is just the space between two objects or letters. */
#define ROOM_GAPS 4
/* Gaps are closed only if the new rooms add more than this share to the enclosed area. Solid shapes
 * need a larger share than a line drawing, since they often come close to each other by chance. */
#define MORE_IN_LINES  0.01
#define MORE_IN_SHAPES 0.25
/* It is a drawing of lines if no more than this share of its ink is as wide as the widest gap. */
#define MOST_IN_SHAPES 0.7
/* A gap size is large enough if it encloses this share of what the best size does. */
#define NEARLY_ALL 0.985
/* On a scan, a piece that is DUST_TIMES smaller than the largest object is dust, however dark it
 * is. That limit is capped at the area of a square whose side is about the picture's longer side
 * divided by SIDES_PER_DUST. */
#define DUST_TIMES     1000
#define SIDES_PER_DUST 50
/* Losing a true mark is as bad as keeping this many specks. */
#define MARK_WORTH 4
#define MAX_SPECK  4096

static const gint gaps[] = { 2, 4, 7, 10, 15, 22, 32, 46, FILL_MAX_GAP };

typedef struct
{
  guint64 least, total;
  gint    gap;
} Rooms;

static void
add_room (const FillObject *room, gpointer data)
{
  Rooms *rooms = data;

  /* The ball's own width is part of the room. */
  if (room->area >= rooms->least)
    rooms->total += room->area + (guint64) (room->bounds.width + room->bounds.height + rooms->gap) *
                                   (guint64) rooms->gap;
}

/* About the area of the rooms in @exterior that a ball wider than @gap cannot get into. */
static guint64
measure_rooms (FillBitmap *exterior, gint gap)
{
  g_autoptr (FillBitmap) places = fill_ball_places (exterior, gap + 1, TRUE);
  g_autoptr (FillBitmap) reached = fill_flood_from_edge (places, FALSE);
  guint64 side = (guint64) ROOM_GAPS * (guint64) MAX (gap, 6);
  Rooms   rooms = { side * side, 0, gap };

  fill_bitmap_apply (places, FILL_AND_NOT, reached);
  fill_scan (places, FALSE, add_room, &rooms);

  return rooms.total;
}

static gboolean
is_of_shapes (FillBitmap *objects, gint width)
{
  g_autoptr (FillBitmap) places = fill_ball_places (objects, MIN (width, FILL_MAX_GAP), TRUE);
  g_autoptr (FillBitmap) shapes = fill_ball_cover (places, MIN (width, FILL_MAX_GAP));

  return (gdouble) fill_bitmap_count (shapes) >
         MOST_IN_SHAPES * (gdouble) fill_bitmap_count (objects);
}

gint
fill_get_widest_gap (const FillBitmap *objects)
{
  return MAX (MAX (objects->width, objects->height) / SIDES_PER_GAP, gaps[3]);
}

gint
fill_suggest_gap (FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) sealed = fill_seal_edges (objects, options);
  g_autoptr (FillBitmap) background = fill_bitmap_invert (sealed);
  g_autoptr (FillBitmap) exterior = fill_flood_from_edge (background, ! options->diagonal);
  gdouble solid =
    (gdouble) objects->width * objects->height - (gdouble) fill_bitmap_count (exterior);
  gint    widest = fill_get_widest_gap (objects);
  gdouble gains[G_N_ELEMENTS (gaps)] = { 0 };
  gdouble most = 0.0;
  gsize   chosen = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (gaps) && gaps[i] <= WIDE_GAP * widest; i++)
    {
      gains[i] = (gdouble) measure_rooms (exterior, gaps[i]);
      most = MAX (most, gains[i]);
    }

  if (most <= MORE_IN_LINES * solid ||
      (most <= MORE_IN_SHAPES * solid && is_of_shapes (objects, widest)))
    return 0;

  while (gains[chosen] < most - (1.0 - NEARLY_ALL) * (solid + most) || gains[chosen] == 0.0)
    chosen++;

  return gaps[chosen];
}

typedef struct
{
  FillBitmap *plain;
  gint64      balance[MAX_SPECK]; /* by area: what is gained by leaving those out */
  guint64     largest;
} Specks;

static guint64
tag_plain (gint y, gint x0, gint x1, gpointer data)
{
  for (gint x = x0; x <= x1; x += 64)
    if (fill_word_at (((Specks *) data)->plain, x, y) & fill_low_bits (x1 + 1 - x))
      return FILL_TAG_MIXED;

  return FILL_TAG_NONE;
}

static void
weigh_speck (const FillObject *object, guint64 tag, gpointer data)
{
  Specks *specks = data;

  specks->largest = MAX (specks->largest, object->area);
  if (object->area < MAX_SPECK)
    specks->balance[object->area] += tag == FILL_TAG_NONE ? 1 : -MARK_WORTH;
}

guint64
fill_suggest_min_area (FillBitmap *pieces, gboolean diagonal, FillBitmap *plain)
{
  g_autofree Specks *specks = fill_alloc0 (pieces->task, 1, sizeof *specks);
  guint64            side = (guint64) MAX (pieces->width, pieces->height) / SIDES_PER_DUST + 2;
  guint64            chosen = 0;
  gint64             sum = 0, best = 0;
  gboolean           is_dusty = FALSE;

  if (! specks)
    return 0;

  specks->plain = plain;
  fill_scan_tagged (pieces, diagonal, tag_plain, weigh_speck, specks);

  for (guint64 area = 1; area < MIN (MAX_SPECK, specks->largest / 4); area++)
    {
      is_dusty |= specks->balance[area] > 0;
      sum += specks->balance[area];
      if (sum > best)
        {
          best = sum;
          chosen = area + 1;
        }
    }

  return is_dusty ? MAX (chosen, MIN (specks->largest / DUST_TIMES, side * side)) : 0;
}
