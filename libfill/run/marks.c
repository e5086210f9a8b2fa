/* The user's marks, as edits of what was found. That is kept, so that a mark does not repeat it. */

#include "marks/marks.h"
#include "run/steps.h"

/* A soft edge may change this far beyond the pixels that a mark moved. */
#define EDGE_REACH 16

/* Its bitmaps and lists may outlive their task, so they are only read, into those of a live one. */
struct FillFinding
{
  FillObjects objects;
  FillBitmap *things;
  gint        gap;
  guint64     min_area;

  /* Only for Contour Fill: its table. */
  FillBitmap *own, *seams;
  gboolean    diagonal;
  FillObject *rows;
  gsize       n_rows;
  FillList    runs;

  FillEditor *editor; /* NULL until there is a mark */
};

static void
finding_clear (gpointer data)
{
  FillFinding *finding = data;

  fill_objects_clear (&finding->objects);
  fill_bitmap_unref (finding->things);
  g_clear_pointer (&finding->own, fill_bitmap_unref);
  g_clear_pointer (&finding->seams, fill_bitmap_unref);
  g_free (finding->rows);
  fill_list_clear (&finding->runs);
  g_clear_pointer (&finding->editor, fill_editor_free);
}

void
fill_finding_unref (FillFinding *finding)
{
  g_atomic_rc_box_release_full (finding, finding_clear);
}

static FillBitmap *
copy_into (FillTask *task, FillBitmap *bitmap)
{
  FillBitmap *copy = fill_bitmap_new (task, bitmap->width, bitmap->height);

  fill_bitmap_apply (copy, FILL_OR, bitmap);

  return copy;
}

static void
keep_table (FillTask *task, FillFinding *finding, const FillResult *result)
{
  const FillPieces *pieces = result->pieces;
  g_auto (FillSpans) spans = FILL_SPANS (task);

  finding->own = copy_into (task, pieces->bitmap);
  finding->seams = pieces->seams ? copy_into (task, pieces->seams) : NULL;
  finding->diagonal = pieces->diagonal;
  finding->rows = fill_alloc0 (task, result->found.n_objects + 1, sizeof *finding->rows);
  for (guint i = 0; i < result->found.n_objects && finding->rows &&
                    fill_spans_trace (&spans, pieces, &result->found.objects[i]);
       i++)
    {
      finding->rows[finding->n_rows++] = result->found.objects[i];
      FILL_FOREACH_SPAN (&spans, y, span)
        fill_list_push (&finding->runs, (&(FillRun) { y, span[0], span[1], i }));
    }
}

void
fill_keep_finding (FillTask *task, const FillRecipe *recipe, FillResult *result)
{
  FillFinding *finding = result->finding = g_atomic_rc_box_new0 (FillFinding);
  g_autoptr (FillBitmap) things = recipe->command == FILL_OUTSIDE
                                    ? fill_bitmap_invert (result->found.region)
                                    : fill_bitmap_ref (result->found.region);

  /* The result only borrows the contrast from now on. */
  fill_list_clear (&result->objects.parts);
  finding->objects = result->objects;
  finding->objects.bitmap = copy_into (task, result->objects.bitmap);
  finding->things = copy_into (task, things);
  finding->gap = result->figures.gap;
  finding->min_area = result->found.min_area;
  finding->runs = FILL_LIST (task, FillRun);
  if (recipe->command == FILL_CONTOUR && ! task->error)
    keep_table (task, finding, result);
}

static FillEditor *
start_editing (FillTask *task, const FillFinding *finding, const FillRecipe *recipe,
               FillPixels *art)
{
  FillBitmap *things = copy_into (task, finding->things);

  if (recipe->command == FILL_OUTSIDE)
    return fill_editor_new (recipe->find.keep_inside ? FILL_EDIT_SUBJECT : FILL_EDIT_INK, art,
                            things, (FillOwners) { 0 });

  return fill_editor_new (
    recipe->find.counts || finding->objects.are_split ? FILL_EDIT_COUNT : FILL_EDIT_SOLIDS, art,
    things, fill_owners_new (things, &finding->runs, finding->rows, finding->n_rows));
}

/* Adds to the @seams the pixels of @near that lie beside another object. */
static void
find_seams (const FillPieces *pieces, FillBitmap *near, FillBitmap *seams)
{
  gsize width = (gsize) near->width;

  FILL_FOREACH_PIXEL (near, point)
    for (gint way = 0; way < 8; way++)
      {
        FillPoint other = fill_step (point, way);

        if (fill_get_at (pieces->bitmap, point) && fill_get_at (pieces->bitmap, other) &&
            pieces->map[(gsize) point.y * width + (gsize) point.x] !=
              pieces->map[(gsize) other.y * width + (gsize) other.x])
          fill_set (seams, point.x, point.y);
      }
}

/* Lists the objects anew. All stay, whatever their size and place, since the user has had a say. */
static FillFound
list_objects (FillFinding *finding, FillBitmap *things, FillBitmap *added, FillResult *result)
{
  FillTask   *task = things->task;
  FillOwners *owners = &finding->editor->owners;
  FillPieces *pieces = result->pieces = g_new0 (FillPieces, 1);
  g_autoptr (FillBitmap) own = copy_into (task, finding->own);
  g_autoptr (FillBitmap) near = fill_bitmap_copy (added);
  g_autoptr (FillPixels) values = fill_owners_open (owners, things->height);
  g_auto (FillFound) listed = { 0 };
  FillFound found;

  *pieces = (FillPieces) { fill_owners_get_own (owners, own, things), NULL, finding->diagonal,
                           fill_bitmap_new_like (things) };
  listed = fill_find_labeled (
    pieces, values,
    &(FillObjectOptions) { .diagonal = finding->diagonal, .measure = TRUE, .clip = result->clip });
  if (finding->seams)
    fill_bitmap_apply (near, FILL_OR, finding->seams);
  if (! task->error)
    find_seams (pieces, near, pieces->seams);

  found = fill_found_new (fill_bitmap_ref (things), listed.count);
  found.objects = g_steal_pointer (&listed.objects);
  found.n_objects = listed.n_objects;

  return found;
}

/* Puts the edited things in the place of what the result had. */
static void
take_edited (FillTask *task, const FillRecipe *recipe, FillResult *result)
{
  FillFinding *finding = result->finding;
  g_autoptr (FillBitmap) things = copy_into (task, finding->editor->things);
  g_autoptr (FillBitmap) added = copy_into (task, things);
  g_autoptr (FillBitmap) removed = copy_into (task, finding->things);

  g_clear_pointer (&result->objects.bitmap, fill_bitmap_unref);
  fill_found_clear (&result->found);
  if (result->pieces)
    fill_pieces_clear (result->pieces);
  g_clear_pointer (&result->pieces, g_free);

  fill_bitmap_apply (added, FILL_AND_NOT, finding->things);
  fill_bitmap_apply (removed, FILL_AND_NOT, things);
  result->objects = finding->objects;
  result->objects.doubt = FILL_DOUBT_NONE;
  result->objects.bitmap = copy_into (task, finding->objects.bitmap);
  fill_bitmap_apply (result->objects.bitmap, FILL_OR, added);
  fill_bitmap_apply (result->objects.bitmap, FILL_AND_NOT, removed);

  if (recipe->command == FILL_CONTOUR)
    result->found = list_objects (finding, things, added, result);
  else
    result->found = fill_find_outside (
      things, &(FillObjectOptions) { .diagonal = recipe->objects.diagonal, .take_inside = TRUE });
  result->found.min_area = finding->min_area;
  result->figures.gap = finding->gap;
  result->held = copy_into (task, finding->editor->held[FALSE]);
  fill_bitmap_apply (result->held, FILL_OR, finding->editor->held[TRUE]);
}

void
fill_apply_marks (const FillList *marks, const FillRecipe *recipe, const FillSources *sources,
                  FillResult *result)
{
  FillTask    *task = marks->task;
  FillFinding *finding = result->finding;
  FillRect     whole = { 0, 0, sources->frame.width, sources->frame.height };
  gboolean     goes_on = ! finding->editor || fill_editor_can_apply (finding->editor, marks);

  if (! goes_on)
    g_clear_pointer (&finding->editor, fill_editor_free);
  if (! finding->editor)
    finding->editor = start_editing (task, finding, recipe, sources->art);

  fill_editor_apply (finding->editor, marks);
  result->changed =
    goes_on ? fill_rect_intersect (whole, fill_rect_widen (finding->editor->changed, EDGE_REACH))
            : whole;
  if (! task->error)
    take_edited (task, recipe, result);
  if (task->error)
    g_clear_pointer (&finding->editor, fill_editor_free);
}
