/* Parts solids at their necks.
 *
 * The basins of the distance to the background are those that scribbles spread over. Neighbors are
 * joined, widest passage first, unless that passage is clearly narrower than both of them.
 */

#include <math.h>
#include <stdlib.h>

#include "basins/basins.h"
#include "core/map.h"
#include "core/sets.h"
#include "measure/measure.h"

/* A neck's half width is less than that of both sides by at least LEAST_DIP pixels, and by at least
 * DIP_SHARE. Two equal discs then split once their centers are about a radius apart. */
#define LEAST_DIP 0.9f
#define DIP_SHARE 0.05f

typedef struct
{
  guint  a, b;
  guint8 height;
} Passage;

typedef struct
{
  guint64   area, own; /* with its holes filled, and without */
  guint64   outer_sides, seam_sides;
  FillPoint top;
  guint     n_solid_neighbors;
} Part;

typedef struct
{
  FillBasins              basins;
  guint                  *parents;
  guint                  *strokes; /* of each part: the number of the mark in it, or 0 */
  const FillSplitOptions *options;
  FillList                peaks, passages;
} Split;

static void
split_free (gpointer data)
{
  Split *split = data;

  g_free (split->basins.map);
  g_free (split->parents);
  g_free (split->strokes);
  fill_list_clear (&split->peaks);
  fill_list_clear (&split->passages);
  g_free (split);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Split, split_free)

static FillEntry *
entry_at (const Split *split, FillPoint point)
{
  return fill_basins_row (&split->basins, point.y) + point.x;
}

static guint
part_at (const Split *split, gint x, gint y)
{
  return fill_root (split->parents, fill_entry_basin (*entry_at (split, (FillPoint) { x, y })));
}

static gboolean
is_at_top (const Split *split, FillPoint point)
{
  return fill_entry_height (*entry_at (split, point)) ==
         fill_list_at (&split->peaks, guint8, part_at (split, point.x, point.y));
}

/* Visits the neighbors before a pixel that are in the solids too. */
#define FOREACH_NEIGHBOR(solids, point, diagonal, other)                                           \
  for (gint way = (diagonal) ? 1 : 2; way <= FILL_WEST; way += (diagonal) ? 1 : 2)                 \
    for (FillPoint other = fill_step (point, way); fill_get_at (solids, other); (other).x = -1)

static gint
widest_first (gconstpointer left, gconstpointer right)
{
  const Passage *a = left, *b = right;

  if (a->height != b->height)
    return b->height - a->height;

  return a->a != b->a ? (a->a > b->a) - (a->a < b->a) : (a->b > b->b) - (a->b < b->b);
}

static void
join_basins (Split *split, FillBitmap *solids, gboolean diagonal)
{
  guint8 *peaks = fill_list_items (&split->peaks);

  FILL_FOREACH_PIXEL (solids, point)
    FOREACH_NEIGHBOR (solids, point, diagonal, other)
      {
        FillEntry a = *entry_at (split, point), b = *entry_at (split, other);

        if (! fill_entries_share_basin (a, b))
          fill_list_push (
            &split->passages,
            (&(Passage) { fill_entry_basin (a), fill_entry_basin (b),
                          (guint8) MIN (fill_entry_height (a), fill_entry_height (b)) }));
      }

  if (split->passages.length > 0)
    qsort (fill_list_items (&split->passages), split->passages.length, sizeof (Passage),
           widest_first);

  for (gsize i = 0; i < split->passages.length; i++)
    {
      Passage  passage = fill_list_at (&split->passages, Passage, i);
      guint    a = fill_root (split->parents, passage.a), b = fill_root (split->parents, passage.b);
      gfloat   lower = split->basins.clearances[MIN (peaks[a], peaks[b])];
      gboolean is_neck =
        split->options->parts ||
        (split->options->at_necks &&
         lower - split->basins.clearances[passage.height] >= MAX (LEAST_DIP, DIP_SHARE * lower));

      if (split->strokes[a] && split->strokes[b] ? split->strokes[a] == split->strokes[b]
                                                 : ! is_neck)
        {
          split->parents[b] = a;
          split->strokes[a] = MAX (split->strokes[a], split->strokes[b]);
          peaks[a] = MAX (peaks[a], peaks[b]);
        }
    }
}

/* Spreads the parts of the queue's pixels, from @first on, over those that are @waiting. */
static void
spread_by_sides (Split *split, FillBitmap *waiting, FillList *queue, gsize first, gboolean only_own)
{
  for (gsize i = first; i < queue->length; i++)
    for (gint way = 0; way < 8; way += 2)
      {
        FillPoint  from = fill_list_at (queue, FillPoint, i), to = fill_step (from, way);
        guint      part = part_at (split, from.x, from.y);
        FillEntry *entry;

        if (! fill_get_at (waiting, to) || (only_own && part_at (split, to.x, to.y) != part))
          continue;

        entry = entry_at (split, to);
        *entry = fill_entry (part, fill_entry_height (*entry));
        fill_bitmap_put_span (waiting, to.y, to.x, to.x, FALSE);
        fill_list_push_point (queue, to.x, to.y);
      }
}

/* A basin's pixels may be joined only by a corner. Where objects must be joined by their sides,
 * pixels that hang on a part by a corner are given to a part beside them. */
static void
connect_by_sides (Split *split, FillBitmap *solids)
{
  g_autoptr (FillBitmap) waiting =
    fill_bitmap_settle (fill_bitmap_combine (solids, FILL_AND, solids));
  g_autofree guint8 *has_top = fill_alloc0 (solids->task, split->peaks.length, 1);
  g_auto (FillList) queue = FILL_LIST (solids->task, FillPoint);

  /* First from each part's top, and then in each solid that has none. */
  for (gint pass = 0; pass < 2 && ! solids->task->error; pass++)
    {
      FILL_FOREACH_PIXEL (solids, point)
        {
          guint part = part_at (split, point.x, point.y);
          gsize first = queue.length;

          if (! fill_get_at (waiting, point) ||
              (pass == 0 && (has_top[part] || ! is_at_top (split, point))))
            continue;

          has_top[part] = TRUE;
          fill_bitmap_put_span (waiting, point.y, point.x, point.x, FALSE);
          fill_list_push_point (&queue, point.x, point.y);
          spread_by_sides (split, waiting, &queue, first, pass == 0);
        }

      if (pass == 0)
        spread_by_sides (split, waiting, &queue, 0, FALSE);
    }
}

/* Splits the basin at @point in two: the pixels that are nearer to @point than to @rival get a new
 * basin. */
static void
halve_basin (Split *split, FillBitmap *solids, FillPoint point, FillPoint rival)
{
  guint32 old = fill_entry_basin (*entry_at (split, point)), new = (guint32) split->peaks.length;
  guint8  peaks[2] = { 0, 0 };

  FILL_FOREACH_PIXEL (solids, at)
    if (fill_entry_basin (*entry_at (split, at)) == old)
      {
        gboolean is_new =
          hypot (at.x - point.x, at.y - point.y) < hypot (at.x - rival.x, at.y - rival.y);

        peaks[is_new] = MAX (peaks[is_new], (guint8) fill_entry_height (*entry_at (split, at)));
        *entry_at (split, at) =
          fill_entry (is_new ? new : old, fill_entry_height (*entry_at (split, at)));
      }

  fill_list_at (&split->peaks, guint8, old) = peaks[0];
  fill_list_push (&split->peaks, &peaks[1]);
}

/* Notes which stroke lies in each basin. A basin that holds two strokes is split between them. */
static void
place_strokes (Split *split, FillBitmap *solids)
{
  FillSeedPoints        marks = split->options->objects;
  g_autofree FillPoint *firsts =
    fill_alloc0 (solids->task, split->peaks.length + marks.n_points, sizeof *firsts);

  split->strokes =
    fill_alloc0 (solids->task, split->peaks.length + marks.n_points, sizeof *split->strokes);
  for (gsize i = 0, end = 0, stroke = 0; i < marks.n_points && ! solids->task->error; i++)
    {
      FillPoint point = marks.points[i];
      guint     basin;

      if (i == end)
        {
          end += fill_seed_points_get_stroke (marks, i).n_points;
          stroke++;
        }
      if (! fill_get_at (solids, point))
        continue;

      basin = fill_entry_basin (*entry_at (split, point));
      if (split->strokes[basin] && split->strokes[basin] != stroke)
        halve_basin (split, solids, point, firsts[basin]);
      basin = fill_entry_basin (*entry_at (split, point));
      split->strokes[basin] = (guint) stroke;
      firsts[basin] = point;
    }
}

static void
remove_marked_parts (const Split *split, FillBitmap *solids)
{
  FillSeedPoints     marks = split->options->background;
  g_autofree guint8 *is_gone = fill_alloc0 (solids->task, split->peaks.length, 1);
  g_autoptr (FillBitmap) gone = fill_bitmap_new_like (solids);

  if (! is_gone || marks.n_points == 0)
    return;

  for (gsize i = 0; i < marks.n_points; i++)
    if (fill_get_at (solids, marks.points[i]))
      is_gone[part_at (split, marks.points[i].x, marks.points[i].y)] = TRUE;
  FILL_FOREACH_PIXEL (solids, point)
    if (is_gone[part_at (split, point.x, point.y)])
      fill_set (gone, point.x, point.y);
  fill_bitmap_apply (solids, FILL_AND_NOT, fill_bitmap_settle (gone));
}

/* Makes each given part a basin, and each piece of the objects that is in none. A hole that is not
 * wholly within the parts is a space between them, and is taken out of @solids. */
static void
lay_parts (Split *split, FillBitmap *solids, FillBitmap *objects)
{
  FillTask *task = solids->task;
  g_autoptr (FillBitmap) rest = fill_bitmap_copy (solids);
  g_autoptr (FillBitmap) spaces = fill_bitmap_combine (solids, FILL_AND_NOT, objects);
  g_auto (FillList) added = FILL_LIST (task, FillRun);
  guint  first = 1;
  guint8 peak = 0;

  FILL_FOREACH_RUN (split->options->parts, run)
    fill_bitmap_put_span (rest, run->y, run->x0, run->x1 - 1, FALSE);
  fill_keep_marked (&spaces, fill_bitmap_settle (rest), ! split->options->diagonal);
  fill_bitmap_apply (solids, FILL_AND_NOT, fill_bitmap_settle (spaces));
  fill_bitmap_apply (rest, FILL_AND, objects);
  fill_runs_read (&added, rest);
  fill_runs_number (&added, split->options->diagonal);

  split->basins.width = solids->width;
  split->basins.map =
    fill_alloc0 (task, (gsize) solids->height, (gsize) solids->width * sizeof (FillEntry));
  for (gint pass = 0; pass < 2 && split->basins.map; pass++, first = (guint) split->peaks.length)
    FILL_FOREACH_RUN (pass ? &added : split->options->parts, run)
      {
        while (split->peaks.length <= first + run->piece && fill_list_push (&split->peaks, &peak))
          ;
        for (gint x = run->x0; x < run->x1; x++)
          fill_basins_row (&split->basins, run->y)[x] = fill_entry (first + run->piece, 0);
      }
}

static Split *
split_new (FillBitmap *solids, FillBitmap *objects, const FillSplitOptions *options)
{
  FillTask *task = solids->task;
  g_autoptr (FillBitmap) background = fill_bitmap_invert (solids);
  g_autoptr (Split) split = g_new0 (Split, 1);

  split->options = options;
  split->peaks = FILL_LIST (task, guint8);
  split->passages = FILL_LIST (task, Passage);

  if (options->parts)
    lay_parts (split, solids, objects);
  else
    fill_basins_find (&split->basins, background, &split->peaks);
  if (! task->error)
    place_strokes (split, solids);
  if (! task->error)
    split->parents = fill_sets_new (task, split->peaks.length);
  if (split->parents && split->peaks.items && (! options->parts || options->objects.n_points > 0))
    join_basins (split, solids, options->diagonal);

  return task->error ? NULL : g_steal_pointer (&split);
}

static void
survey_parts (const Split *split, FillBitmap *solids, FillBitmap *objects, Part *parts)
{
  g_auto (FillMap) pairs = FILL_MAP (solids->task, sizeof (guint64));

  FILL_FOREACH_PIXEL (solids, point)
    {
      guint number = part_at (split, point.x, point.y);

      parts[number].area++;
      parts[number].own += (guint) fill_get_at (objects, point);
      if (is_at_top (split, point))
        parts[number].top = point;

      for (gint way = 0; way < 8; way += 2)
        {
          FillPoint other = fill_step (point, way);

          if (! fill_get_at (solids, other))
            parts[number].outer_sides++;
          else
            parts[number].seam_sides += part_at (split, other.x, other.y) != number;
        }
    }

  for (gsize i = 0; i < 2 * split->passages.length; i++)
    {
      Passage passage = fill_list_at (&split->passages, Passage, i / 2);
      guint   a = fill_root (split->parents, i % 2 ? passage.a : passage.b);
      guint   b = fill_root (split->parents, i % 2 ? passage.b : passage.a);
      guint64 pair = (guint64) a << 32 | b;

      if (! fill_get_at (objects, parts[a].top) && 4 * parts[b].own > 3 * parts[b].area && a != b &&
          ! fill_map_get (&pairs, &pair) && fill_map_set (&pairs, &pair, TRUE))
        parts[a].n_solid_neighbors++;
    }
}

/* The space between three or more touching objects was filled as a hole, and then looks like one
 * more object. Unlike a ring, it has little outline of its own. Returns whether any was taken out
 * of @solids. */
static gboolean
open_spaces (const Split *split, FillBitmap *solids, FillBitmap *objects, gboolean diagonal)
{
  g_autofree Part *parts = fill_alloc0 (solids->task, split->peaks.length, sizeof *parts);
  g_autoptr (FillBitmap) tops = fill_bitmap_new_like (solids);
  g_autoptr (FillBitmap) holes = fill_bitmap_combine (solids, FILL_AND_NOT, objects);
  FillPoint any;

  if (! parts)
    return FALSE;

  survey_parts (split, solids, objects, parts);
  for (gsize i = 0; i < split->peaks.length; i++)
    if (parts[i].n_solid_neighbors >= 3 && parts[i].seam_sides > parts[i].outer_sides)
      fill_set (tops, parts[i].top.x, parts[i].top.y);

  if (! fill_bitmap_find_any (tops, &any))
    return FALSE;

  fill_bitmap_replace (&holes, fill_flood_from (holes, tops, ! diagonal));
  fill_bitmap_apply (solids, FILL_AND_NOT, holes);

  return TRUE;
}

static void
read_parts (FillRect rect, guint8 *pixels, gsize stride, gpointer split)
{
  for (gint y = 0; y < rect.height; y++, pixels += stride)
    for (gint x = 0; x < rect.width; x++)
      {
        guint32 number = part_at (split, rect.x + x, rect.y + y);

        memcpy (pixels + 4 * (gsize) x, &number, sizeof number);
      }
}

FillPixels *
fill_split_solids (FillBitmap *solids, FillBitmap *objects, const FillSplitOptions *options,
                   FillBitmap **seams)
{
  gboolean diagonal = options->diagonal;
  g_autoptr (Split) split = split_new (solids, objects, options);

  *seams = fill_bitmap_new_like (solids);
  if (split && ! options->parts && open_spaces (split, solids, objects, diagonal))
    {
      split_free (g_steal_pointer (&split));
      split = split_new (solids, objects, options);
    }
  if (split && ! options->parts && ! diagonal)
    connect_by_sides (split, solids);
  if (! split || solids->task->error)
    return NULL;

  remove_marked_parts (split, solids);
  FILL_FOREACH_PIXEL (solids, point)
    FOREACH_NEIGHBOR (solids, point, TRUE, other)
      if (part_at (split, point.x, point.y) != part_at (split, other.x, other.y))
        {
          fill_set (*seams, point.x, point.y);
          fill_set (*seams, other.x, other.y);
        }

  return fill_pixels_new (solids->width, solids->height, (FillFormat) { FILL_U8, 4 }, 0, read_parts,
                          g_steal_pointer (&split), split_free);
}
