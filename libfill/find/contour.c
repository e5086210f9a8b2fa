/* Finds the region of Contour Fill: the chosen solids, one lobe, or the inside of a chain code. */

#include "find/find.h"
#include "methods/methods.h"

/* The cost of tracing grows with the contour pixels, and that of flooding the exterior with the
 * picture's area. Tracing is no slower as long as at most about one pixel in this many is on a
 * contour. */
#define PIXELS_PER_TRACED 1024

static gboolean
has_short_contours (FillBitmap *objects)
{
  gint64 allowance = (gint64) objects->width * objects->height / PIXELS_PER_TRACED + 4096;

  FILL_FOREACH_TILE (objects->task, objects->extent, tx, ty)
    {
      const guint64 *tile = fill_tile (objects, tx, ty);

      for (gint y = 1; y < FILL_TILE && ! fill_tile_is_shared (tile); y++)
        allowance -=
          (gint64) fill_count_bits ((tile[y] ^ tile[y - 1]) | (tile[y] ^ tile[y] << 1) >> 1);

      if (allowance < 0)
        return FALSE;
    }

  return TRUE;
}

static FillBitmap *
enclose (FillBitmap *objects, const FillObjectOptions *options)
{
  gboolean is_traced = options->method == FILL_METHOD_AUTO && has_short_contours (objects);

  return fill_enclose_as_asked (objects, options,
                                is_traced ? FILL_METHOD_CONTOUR_LABEL : options->method);
}

static void
mark_first (const FillObject *object, gpointer firsts)
{
  fill_set (firsts, object->first.x, object->first.y);
}

static void
leave_unpainted (FillBitmap *solids, FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) kept = NULL;

  if (options->keep_contour && options->keep_nested)
    {
      kept = fill_bitmap_ref (objects);
    }
  else if (options->keep_contour || options->keep_nested)
    {
      g_autoptr (FillBitmap) firsts = fill_bitmap_new_like (solids);
      g_autoptr (FillBitmap) outermost = NULL;

      fill_scan (solids, options->diagonal, mark_first, firsts);
      outermost = fill_flood_from (objects, firsts, options->diagonal);
      kept = options->keep_contour ? fill_bitmap_ref (outermost)
                                   : fill_bitmap_combine (objects, FILL_AND_NOT, outermost);
    }

  if (kept)
    fill_bitmap_apply (solids, FILL_AND_NOT, kept);
}

FillBitmap *
fill_get_own_pixels (FillBitmap *solids, FillBitmap *objects, const FillObjectOptions *options)
{
  FillBitmap *own = fill_bitmap_settle (fill_bitmap_combine (solids, FILL_AND, objects));

  /* The pieces of a broken outline are measured as one, joined along the solid's edge. */
  if (options->gap > 0)
    {
      g_autoptr (FillBitmap) outside = fill_bitmap_invert (solids);
      g_autoptr (FillBitmap) near =
        fill_bitmap_spread (outside, options->seals_corners && ! options->diagonal);
      g_autoptr (FillBitmap) edge = fill_bitmap_combine (solids, FILL_AND, near);

      fill_bitmap_apply (own, FILL_OR, edge);
    }

  return own;
}

static FillFound
find_solids (FillBitmap *objects, const FillObjectOptions *options)
{
  FillBitmap       *solids = enclose (objects, options);
  FillObjectOptions chosen = *options;
  guint64           count = fill_choose_solids (&solids, &chosen);
  FillFound         found = fill_found_new (solids, count);

  found.min_area = chosen.min_area;

  if (options->measure)
    {
      found.measured = fill_get_own_pixels (solids, objects, options);
      found.objects = fill_measure (found.measured, options->diagonal, &found.n_objects);
    }

  leave_unpainted (solids, objects, options);

  return found;
}

/* The drawn chain stands in for the objects. */
static FillFound
find_chain (FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) chain = fill_draw_chain_code (
    objects->task, objects->width, objects->height, options->point, options->chain_code);
  FillObjectOptions drawn = *options;
  FillFound         found;

  drawn.diagonal = TRUE;
  drawn.keep_nested = FALSE;
  drawn.gap = 0;
  found = find_solids (chain, &drawn);

  if (options->keep_nested)
    {
      g_autoptr (FillBitmap) inner = fill_bitmap_combine (objects, FILL_AND_NOT, chain);

      fill_bitmap_apply (found.region, FILL_AND_NOT, inner);
    }

  return found;
}

static FillFound
find_lobe (FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) background = fill_bitmap_invert (objects);
  g_auto (FillGap) gap = options->gap > 0
                           ? fill_gap_new (background, options->gap, ! options->diagonal, FALSE)
                           : (FillGap) { 0 };
  FillBitmap *lobe =
    options->gap > 0
      ? fill_gap_flood (&gap, options->point, TRUE, FILL_METHOD_AUTO)
      : fill_flood (background, options->point, ! options->diagonal, FILL_METHOD_AUTO);
  FillObjectOptions alone = *options;
  FillFound         found;

  if (fill_get_at (objects, options->point))
    fill_task_fail (objects->task, FILL_ERROR_INPUT, "%s",
                    _("The chosen point is on a contour, not in a lobe. Choose a point inside the "
                       "part to fill."));
  else if (fill_bitmap_touches_edge (lobe) || ! fill_get_at (lobe, options->point))
    fill_task_fail (
      objects->task, FILL_ERROR_INPUT, "%s",
      _("No object encloses the chosen point. Choose a point inside a closed contour."));

  /* The contour walk is safe only from an enclosed point, which the flood above has checked. */
  if (options->method == FILL_METHOD_EXTERNAL_CONTOUR && options->gap == 0 &&
      ! objects->task->error)
    {
      fill_bitmap_unref (lobe);
      lobe = fill_lobe_by_external_contour (objects, options->point, options->diagonal);
    }

  alone.diagonal = ! options->diagonal;
  alone.which = FILL_WHICH_ALL;
  alone.plain_marks = NULL;
  alone.no_count = TRUE; /* counting solids assumes no holes, and a lobe can have them */
  fill_choose_solids (&lobe, &alone);
  found = fill_found_new (lobe, fill_get_at (lobe, options->point) ? 1 : 0);
  found.min_area = alone.min_area;

  if (options->measure)
    {
      found.measured = fill_bitmap_ref (lobe);
      found.objects = fill_measure (lobe, alone.diagonal, &found.n_objects);
    }

  return found;
}

FillFound
fill_find_contour (FillBitmap *objects, const FillObjectOptions *options)
{
  if (! fill_check_object_options (objects->task, options))
    return fill_found_new (fill_bitmap_new_like (objects), 0);

  if (options->which == FILL_WHICH_LOBE)
    return find_lobe (objects, options);
  if (options->which == FILL_WHICH_CHAIN_CODE)
    return find_chain (objects, options);

  return find_solids (objects, options);
}
