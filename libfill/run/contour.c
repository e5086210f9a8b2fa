/* Contour Fill and its table. */

#include "run/steps.h"

/* Contour Fill with touching objects split. Each part keeps its own pixels and also gets its side
 * of each seam, so that its outline is closed. */
static FillFound
find_split (const FillObjects *found, FillObjectOptions options, const FillSeedPoints seeds[2],
            FillPieces *pieces)
{
  FillBitmap *objects = found->bitmap;
  g_autoptr (FillBitmap) solids =
    fill_bitmap_settle (fill_enclose_as_asked (objects, &options, options.method));
  g_autoptr (FillPixels) parts = NULL;

  if (options.plain_marks && options.which == FILL_WHICH_ALL)
    options.min_area = fill_suggest_min_area (solids, options.diagonal, options.plain_marks);

  parts = fill_split_solids (
    solids, objects,
    &(FillSplitOptions) { options.diagonal, found->are_split, seeds[FILL_SEEDS_OBJECT],
                          seeds[FILL_SEEDS_BACKGROUND],
                          found->parts.length > 0 && options.gap == 0 ? &found->parts : NULL },
    &pieces->seams);
  fill_show_step (objects->task, "seams", FILL_STEP_BITMAP, pieces->seams);
  pieces->bitmap = fill_get_own_pixels (solids, objects, &options);
  fill_bitmap_apply (pieces->bitmap, FILL_OR, pieces->seams);

  return parts ? fill_find_labeled (pieces, parts, &options)
               : fill_found_new (fill_bitmap_new_like (objects), 0);
}

static void
drop_nested_rows (FillTask *task, FillFound *found)
{
  g_autofree guint *keeps = fill_alloc0 (task, found->n_objects, sizeof *keeps);

  for (gsize i = 0; keeps && i < found->n_objects; i++)
    keeps[i] = found->objects[i].parent == 0;
  if (keeps)
    found->n_objects = fill_keep_objects (found->objects, found->n_objects, keeps);
}

void
fill_find_measured (const FillRecipe *recipe, const FillObjectOptions *options,
                    const FillSeedPoints seeds[2], FillResult *result)
{
  FillBitmap *objects = result->objects.bitmap;
  FillFound  *found = &result->found;
  FillPieces *pieces = result->pieces = g_new0 (FillPieces, 1);
  gboolean    takes_objects = options->which < FILL_WHICH_LOBE;

  pieces->diagonal = options->diagonal;

  if (takes_objects && recipe->objects.kind == FILL_OBJECTS_LABELS)
    {
      pieces->bitmap = fill_bitmap_ref (objects);
      *found = fill_find_labeled (pieces, result->objects.pixels, options);
    }
  else if (takes_objects && (result->objects.are_split || seeds[FILL_SEEDS_OBJECT].n_points > 1))
    {
      *found = find_split (&result->objects, *options, seeds, pieces);
    }
  else
    {
      *found = fill_find_contour (objects, options);
      pieces->bitmap = g_steal_pointer (&found->measured);
      if (! takes_objects)
        pieces->diagonal = options->which == FILL_WHICH_CHAIN_CODE || ! options->diagonal;
    }
}

void
fill_finish_table (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                   FillResult *result)
{
  FillFound  *found = &result->found;
  FillPieces *pieces = result->pieces;

  if (! recipe->find.nested_rows)
    drop_nested_rows (task, found);

  /* A reference layer only says where the objects are, so lightness is then measured in the
   * target. */
  if (recipe->find.measure_shape && found->n_objects > 0 && pieces->bitmap)
    result->shapes = fill_measure_shapes (pieces, found->objects, found->n_objects,
                                          sources->art_kind == FILL_ART_REFERENCE ? sources->target
                                                                                  : sources->art);
}

FillBitmap *
fill_result_get_object (const FillResult *result, const FillObject *object)
{
  const FillPieces *pieces = result->pieces;
  FillRect          box = object->bounds;
  gsize             width = (gsize) pieces->bitmap->width;
  FillBitmap       *own;

  if (! pieces->map)
    return fill_flood (pieces->bitmap, object->first, pieces->diagonal, FILL_METHOD_AUTO);

  own = fill_bitmap_new_like (pieces->bitmap);
  for (gint y = box.y; y < box.y + box.height; y++)
    for (gint x = box.x; x < box.x + box.width; x++)
      if (pieces->map[(gsize) y * width + (gsize) x] ==
          pieces->map[(gsize) object->first.y * width + (gsize) object->first.x])
        fill_set (own, x, y);

  return own;
}

const FillObject *
fill_result_find_object (const FillResult *result, FillPoint point)
{
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_auto (FillSpans) spans = FILL_SPANS (task);

  for (gsize i = result->found.n_objects; i > 0; i--)
    {
      const FillObject *object = &result->found.objects[i - 1];

      if (fill_rect_contains (object->bounds, point.x, point.y) &&
          fill_spans_trace (&spans, result->pieces, object) && fill_spans_contain (&spans, point))
        return object;
    }

  return NULL;
}
