/* Fill Outside Contour. */

#include "find/find.h"

static FillBitmap *
enclose_across_gaps (FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) background = fill_bitmap_invert (objects);
  g_auto (FillGap) gap = fill_gap_new (background, options->gap, ! options->diagonal, TRUE);
  g_autoptr (FillBitmap) exterior = fill_gap_flood_from_edge (&gap);
  g_autoptr (FillBitmap) sealed = fill_bitmap_invert (exterior);

  return fill_enclose (sealed, options->diagonal, options->method);
}

FillFound
fill_find_outside (FillBitmap *objects, const FillObjectOptions *options)
{
  FillObjectOptions kept = { .diagonal = options->diagonal,
                             .min_area = options->min_area,
                             .no_count = options->no_count,
                             .which = options->which,
                             .point = options->point };
  g_autoptr (FillBitmap) solids = options->gap > 0
                                    ? enclose_across_gaps (objects, options)
                                    : fill_enclose (objects, options->diagonal, options->method);
  guint64 count = fill_choose_solids (&solids, &kept);

  return fill_found_new (fill_bitmap_invert (solids), count);
}
