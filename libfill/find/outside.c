/* Finds the region of Fill Outside Contour: everything but the chosen solids. */

#include "find/find.h"

FillFound
fill_find_outside (FillBitmap *objects, const FillObjectOptions *options)
{
  FillObjectOptions kept = { .diagonal = options->diagonal,
                             .min_area = options->min_area,
                             .no_count = options->no_count,
                             .which = options->which,
                             .point = options->point,
                             .plain_marks = options->plain_marks,
                             .take_inside = options->take_inside };
  g_autoptr (FillBitmap) solids = options->take_inside
                                    ? fill_bitmap_ref (objects)
                                    : fill_enclose_as_asked (objects, options, options->method);
  guint64   count = fill_choose_solids (&solids, &kept);
  FillFound found = fill_found_new (fill_bitmap_invert (solids), count);

  found.min_area = kept.min_area;

  return found;
}
