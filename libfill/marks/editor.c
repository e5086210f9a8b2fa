/* Applies one click or stroke after another. */

#include "find/find.h"
#include "marks/marks.h"

/* A hand wobbles, so a mark that spans no more pixels than this is a click. */
#define CLICK_SIZE 3
#define CRUMB_AREA                                                                                 \
  12 /* a mark leaves no piece with fewer pixels beside it, nor of a subject two patches */
#define LEAST_REACH 12 /* of a window round a mark, in pixels */

typedef struct
{
  gboolean    is_object;
  FillPoint   first, last;
  FillBitmap *line; /* its pixels, which are joined by their sides */
  FillRect    bounds;
  gboolean    is_click;
} Stroke;

FillEditor *
fill_editor_new (FillEditKind kind, FillPixels *art, FillBitmap *things, FillOwners owners)
{
  FillEditor editor = { kind,   art,
                        things, { fill_bitmap_new_like (things), fill_bitmap_new_like (things) },
                        owners, .done = FILL_LIST (things->task, FillMark) };

  return g_memdup2 (&editor, sizeof editor);
}

void
fill_editor_free (FillEditor *editor)
{
  fill_bitmap_unref (editor->things);
  fill_bitmap_unref (editor->held[FALSE]);
  fill_bitmap_unref (editor->held[TRUE]);
  fill_owners_clear (&editor->owners);
  fill_window_clear (&editor->window);
  fill_list_clear (&editor->done);
  g_free (editor);
}

/* Draws the line through the @n @marks, and has it held. A slanting step also takes one of the two
 * pixels beside it, so that the line parts and joins things; but none that is held. */
static Stroke
lay_stroke (FillEditor *editor, const FillMark *marks, gsize n)
{
  Stroke      stroke = { marks->is_object, marks->point, marks[n - 1].point,
                         .line = fill_bitmap_new_like (editor->things) };
  FillBitmap *against = editor->held[! stroke.is_object];
  g_autoptr (FillBitmap) corners = fill_bitmap_new_like (against);
  FillPoint at = stroke.first;

  fill_set (stroke.line, at.x, at.y);
  for (const FillMark *mark = marks; mark < marks + n; mark++)
    while (! fill_point_equal (at, mark->point))
      {
        FillPoint next = { at.x + CLAMP (mark->point.x - at.x, -1, 1),
                           at.y + CLAMP (mark->point.y - at.y, -1, 1) };
        gboolean  is_held = fill_get (against, next.x, at.y);

        fill_set (corners, is_held ? at.x : next.x, is_held ? next.y : at.y);
        fill_set (stroke.line, next.x, next.y);
        at = next;
      }

  fill_bitmap_apply (against, FILL_AND_NOT, stroke.line);
  fill_bitmap_apply (editor->held[stroke.is_object], FILL_OR, stroke.line);
  fill_bitmap_apply (corners, FILL_AND_NOT, against);
  fill_bitmap_apply (stroke.line, FILL_OR, corners);
  stroke.bounds = fill_bitmap_get_bounds (stroke.line);
  stroke.is_click = MAX (stroke.bounds.width, stroke.bounds.height) <= CLICK_SIZE;

  return stroke;
}

/* A subject is seen in the whole picture. Smaller things are seen in a window that holds a few of
 * the usual size, and all that is to lose a piece. */
static FillRect
choose_window (const FillEditor *editor, const Stroke *stroke)
{
  FillRect whole = { 0, 0, editor->things->width, editor->things->height }, area = stroke->bounds;
  g_auto (FillPatches) census = { 0 };
  gdouble total = 0.0, usual = 0.0;

  if (editor->kind == FILL_EDIT_SUBJECT)
    return whole;

  census = fill_patches_read (editor->things, FALSE, FILL_NO_GRID);
  for (guint i = 0; i < census.n_pieces; i++)
    {
      total += (gdouble) census.forms[i].area;
      usual += (gdouble) census.forms[i].area * (gdouble) census.forms[i].area;
    }
  FILL_FOREACH_RUN (&census.runs, run)
    if (! stroke->is_object && run->y == stroke->first.y && run->x0 <= stroke->first.x &&
        stroke->first.x < run->x1)
      area = fill_rect_union (area, census.forms[run->piece].bounds);
  if (total == 0.0)
    return whole;

  usual = sqrt (usual / total) *
          (editor->kind == FILL_EDIT_INK && stroke->is_object ? INK_REACH : WINDOW_REACH);

  return fill_rect_intersect (whole, fill_rect_widen (area, MAX ((gint) usual, LEAST_REACH)));
}

/* In counting, a stroke parts or joins along its line, and a click drops the whole object. Returns
 * NULL for any other mark, and for a click on an object that an earlier mark holds. */
static FillBitmap *
find_counted_piece (FillEditor *editor, const Stroke *stroke)
{
  g_autoptr (FillBitmap) whole = NULL;

  if (! stroke->is_click && (! stroke->is_object || (fill_get_at (editor->things, stroke->first) &&
                                                     fill_get_at (editor->things, stroke->last))))
    return fill_bitmap_new_like (editor->things);
  if (stroke->is_object)
    return NULL;

  whole = fill_owners_get_whole (&editor->owners, editor->things, stroke->first);

  return fill_bitmap_intersects (whole, editor->held[TRUE]) ? NULL : g_steal_pointer (&whole);
}

/* Adds to @piece what it would leave of the @other kind in crumbs, or with @takes_holes, enclose.
 */
static void
take_scraps (FillBitmap *piece, FillBitmap *other, gint crumb_area, gboolean takes_holes)
{
  FillRect box = fill_rect_intersect (fill_rect_widen (fill_bitmap_get_bounds (piece), crumb_area),
                                      (FillRect) { 0, 0, piece->width, piece->height });
  g_autoptr (FillBitmap) rest = fill_bitmap_combine (other, FILL_AND_NOT, piece);
  g_autoptr (FillBitmap) near =
    fill_bitmap_place (rest, (FillPoint) { -box.x, -box.y }, box.width, box.height);
  g_auto (FillPatches) census = fill_patches_read (near, FALSE, FILL_NO_GRID);

  FILL_FOREACH_RUN (&census.runs, run)
    if (census.forms[run->piece].area < (guint) crumb_area)
      fill_bitmap_put_span (piece, box.y + run->y, box.x + run->x0, box.x + run->x1 - 1, TRUE);

  if (takes_holes)
    {
      g_autoptr (FillBitmap) solid = fill_enclose (piece, FALSE, FILL_METHOD_AUTO);

      fill_bitmap_apply (piece, FILL_OR, solid);
    }
}

/* Leaves of *@piece the pixels of the other kind that are not held, and are joined to the mark.
 * What is removed may be joined by a corner, or it would leave specks. */
static void
keep_movable (FillBitmap **piece, const FillMove *move)
{
  fill_bitmap_apply (*piece, FILL_AND, move->other);
  fill_bitmap_apply (*piece, FILL_AND_NOT, move->held);
  fill_keep_marked (piece, move->marked, ! move->is_object);
  fill_bitmap_settle (*piece);
}

static FillBitmap *
find_moved (FillEditor *editor, const Stroke *stroke)
{
  g_autoptr (FillBitmap) other =
    stroke->is_object ? fill_bitmap_invert (editor->things) : fill_bitmap_ref (editor->things);
  g_autoptr (FillBitmap) marked = fill_bitmap_copy (stroke->line);
  FillMove    move = { stroke->is_object,
                       stroke->is_click,
                       editor->kind != FILL_EDIT_SUBJECT,
                       marked,
                       other,
                       editor->held[! stroke->is_object] };
  FillBitmap *piece;
  FillPoint   any;
  gint        crumb_area = CRUMB_AREA;

  fill_bitmap_apply (marked, FILL_AND, other);
  if (! fill_bitmap_find_any (marked, &any))
    return g_steal_pointer (&marked);

  piece = editor->kind == FILL_EDIT_COUNT ? find_counted_piece (editor, stroke) : NULL;
  if (! piece)
    {
      fill_window_move (other->task, &editor->window, editor->art, choose_window (editor, stroke));
      piece = fill_find_piece (&editor->window, editor->art, &move);
    }
  if (editor->kind == FILL_EDIT_SUBJECT)
    crumb_area =
      (gint) MIN (MAX (2.0 * other->width * other->height / N_PATCHES, crumb_area), FILL_MAX_SIDE);

  fill_bitmap_apply (piece, FILL_OR, marked);
  keep_movable (&piece, &move);
  take_scraps (piece, other, crumb_area, stroke->is_object && editor->kind >= FILL_EDIT_SOLIDS);
  keep_movable (&piece, &move);

  return piece;
}

static void
apply_stroke (FillEditor *editor, const FillMark *marks, gsize n)
{
  Stroke stroke = lay_stroke (editor, marks, n);
  g_autoptr (FillBitmap) line = stroke.line;
  g_autoptr (FillBitmap) piece = find_moved (editor, &stroke);

  if (editor->owners.map && stroke.is_object)
    {
      /* Where things are not counted one by one, all that touch are one. */
      g_autoptr (FillBitmap) joint =
        editor->kind == FILL_EDIT_COUNT ? fill_bitmap_ref (line) : fill_bitmap_spread (piece, TRUE);

      if (n > 1 || fill_get_at (piece, stroke.first))
        fill_owners_add (&editor->owners, piece, joint);
    }
  else if (editor->owners.map)
    {
      fill_owners_remove (&editor->owners, piece);
    }

  fill_bitmap_apply (editor->things, stroke.is_object ? FILL_OR : FILL_AND_NOT, piece);
  editor->changed = fill_rect_union (
    editor->changed, fill_rect_union (stroke.bounds, fill_bitmap_get_bounds (piece)));
}

gboolean
fill_editor_can_apply (const FillEditor *editor, const FillList *marks)
{
  gsize n = editor->done.length;

  /* The last stroke that is done must not go on. */
  return n == 0 ||
         (n <= marks->length && fill_marks_get_stroke (marks, n - 1) == 1 &&
          memcmp (fill_list_items (&editor->done), marks->items, n * sizeof (FillMark)) == 0);
}

void
fill_editor_apply (FillEditor *editor, const FillList *marks)
{
  FillTask *task = marks->task;

  editor->things->task = editor->held[FALSE]->task = editor->held[TRUE]->task = task;
  editor->owners.list.task = editor->done.task = task;
  editor->changed = (FillRect) { 0 };

  while (editor->done.length < marks->length && ! task->error)
    {
      const FillMark *first = &fill_list_at (marks, FillMark, editor->done.length);
      gsize           n = fill_marks_get_stroke (marks, editor->done.length);

      apply_stroke (editor, first, n);
      for (gsize i = 0; i < n; i++)
        fill_list_push (&editor->done, first + i);
      fill_task_poll (task);
    }
}
