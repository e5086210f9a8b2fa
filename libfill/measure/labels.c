/* Contour Fill where objects may touch. */

#include "measure/measure.h"

typedef struct
{
  FillPieces              *pieces;
  const FillObjectOptions *options;
  FillObject              *objects;
  gsize                    n_objects;
  guint                   *marks; /* one for each object */
  FillSpans                spans;
} Labels;

static const guint32 *
get_row (const Labels *labels, gint y)
{
  return labels->pieces->map + (gsize) y * (gsize) labels->pieces->bitmap->width;
}

/* Makes object @number the parent of the objects inside it. Two labels can cross at a corner, so
 * one is inside another only if all its pixels are; the marks array counts those pixels. An object
 * comes after those around it, so the innermost of these ends up as its parent. */
static void
adopt (Labels *labels, guint number)
{
  for (gint pass = 0; pass < 2; pass++)
    FILL_FOREACH_SPAN (&labels->spans, y, span)
      for (const guint32 *at = get_row (labels, y) + span[0]; at < get_row (labels, y) + span[1];
           at++)
        if (*at && *at != number && pass == 0)
          {
            labels->marks[*at - 1]++;
          }
        else if (*at && *at != number)
          {
            if (labels->marks[*at - 1] == labels->objects[*at - 1].area)
              labels->objects[*at - 1].parent = number;
            labels->marks[*at - 1] = 0;
          }
}

static gboolean
is_in_clip (const Labels *labels)
{
  FILL_FOREACH_SPAN (&labels->spans, y, span)
    if (! labels->options->clip ||
        fill_bitmap_next (labels->options->clip, span[0], y, TRUE) < span[1])
      return TRUE;

  return FALSE;
}

/* Sets the mark of each object that the options choose. Returns whether any outermost object is at
 * the options' point. */
static gboolean
choose (Labels *labels)
{
  const FillObjectOptions *options = labels->options;
  const FillObject        *largest = NULL;
  gboolean                 is_any_there = FALSE;

  for (gsize i = 0; i < labels->n_objects; i++)
    {
      const FillObject *object = &labels->objects[i];
      gboolean          is_there;

      if (object->parent || ((options->clip || options->which == FILL_WHICH_AT_POINT) &&
                             ! fill_spans_trace (&labels->spans, labels->pieces, object)))
        continue;

      is_there = options->which != FILL_WHICH_AT_POINT ||
                 fill_spans_contain (&labels->spans, options->point);
      is_any_there |= is_there;
      labels->marks[i] = is_there && fill_area_fits (options, object->filled_area) &&
                         ! (options->skip_edge_objects && object->touches_edge) &&
                         (! options->clip || is_in_clip (labels));
      if (labels->marks[i] && (! largest || object->filled_area > largest->filled_area))
        largest = object;
    }

  for (gsize i = 0; i < labels->n_objects; i++)
    if (labels->objects[i].parent)
      labels->marks[i] = labels->marks[labels->objects[i].parent - 1];
    else if (options->which == FILL_WHICH_LARGEST)
      labels->marks[i] = &labels->objects[i] == largest;

  return is_any_there;
}

static void
paint_object (Labels *labels, guint number, FillBitmap *region)
{
  const FillObjectOptions *options = labels->options;

  FILL_FOREACH_SPAN (&labels->spans, y, span)
    if (! options->keep_contour && ! options->keep_nested)
      fill_bitmap_put_span (region, y, span[0], span[1] - 1, TRUE);
    else
      for (gint x = span[0]; x < span[1]; x++)
        if (get_row (labels, y)[x] == number ? ! options->keep_contour
                                             : ! get_row (labels, y)[x] || ! options->keep_nested)
          fill_set (region, x, y);
}

gsize
fill_keep_objects (FillObject *objects, gsize n_objects, guint *keeps)
{
  gsize n_kept = 0;

  for (gsize i = 0; i < n_objects; i++)
    if (keeps[i])
      {
        objects[n_kept] = objects[i];
        if (objects[i].parent)
          objects[n_kept].parent = keeps[objects[i].parent - 1];
        keeps[i] = (guint) ++n_kept;
      }

  return n_kept;
}

static guint64
fill_chosen (Labels *labels, FillBitmap *region)
{
  guint64 count = 0;

  for (gsize i = 0; i < labels->n_objects &&
                    fill_spans_trace (&labels->spans, labels->pieces, &labels->objects[i]);
       i++)
    {
      labels->objects[i].filled_area = labels->spans.area;
      labels->objects[i].perimeter = labels->spans.perimeter;
      if (labels->objects[i].holes > 0)
        adopt (labels, (guint) i + 1);
    }

  if (! choose (labels) && labels->options->which == FILL_WHICH_AT_POINT)
    fill_fail_at_point (region->task);

  for (gsize i = 0; i < labels->n_objects; i++)
    if (labels->marks[i] && ! labels->objects[i].parent &&
        fill_spans_trace (&labels->spans, labels->pieces, &labels->objects[i]))
      {
        paint_object (labels, (guint) i + 1, region);
        count++;
      }

  return count;
}

FillFound
fill_find_labeled (FillPieces *pieces, FillPixels *values, const FillObjectOptions *options)
{
  FillBitmap *region = fill_bitmap_new_like (pieces->bitmap);
  FillTask   *task = region->task;
  g_auto (FillList) objects = FILL_LIST (task, FillObject);
  g_autofree guint *marks = NULL;
  Labels            labels;
  FillFound         found;

  if (fill_check_object_options (task, options))
    fill_pieces_number (pieces, values, &objects);
  marks = fill_alloc0 (task, objects.length, sizeof *marks);
  if (! marks || task->error)
    return fill_found_new (region, 0);

  labels = (Labels) { pieces,         options, (gpointer) objects.items,
                      objects.length, marks,   FILL_SPANS (task) };
  found = fill_found_new (region, fill_chosen (&labels, region));
  fill_spans_clear (&labels.spans);

  found.min_area = options->min_area;
  if (options->measure && ! task->error)
    {
      found.n_objects = fill_keep_objects (labels.objects, labels.n_objects, marks);
      found.objects = (gpointer) g_steal_pointer (&objects.items);
    }

  return found;
}
