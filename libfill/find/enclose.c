/* Solids: objects together with all that they enclose. */

#include "find/find.h"
#include "methods/methods.h"

static FillBitmap *
enclose_by_tracing (FillBitmap *objects, gboolean diagonal, FillTraceFunc trace)
{
  g_autoptr (FillBitmap) east = fill_bitmap_new_like (objects);
  g_autoptr (FillBitmap) west = fill_bitmap_new_like (objects);
  FillContours contours = { objects, diagonal, { [FILL_EAST / 2] = east, [FILL_WEST / 2] = west } };

  return fill_between_contours (&contours, trace);
}

static FillBitmap *
march_from_edge (FillBitmap *background, gboolean diagonal)
{
  g_autoptr (FillBitmap) frame = fill_bitmap_new_frame (background);
  FillProbe probe = { background, fill_bitmap_new_like (background), background->task, diagonal };

  FILL_FOREACH_PIXEL (frame, point)
    if (fill_probe_inside (&probe, point.x, point.y) && ! probe.task->error)
      fill_by_contour_marching (&probe, point);

  return probe.region;
}

FillBitmap *
fill_enclose (FillBitmap *objects, gboolean diagonal, FillMethod method)
{
  g_autoptr (FillBitmap) exterior = NULL;
  FillBitmap *background;

  if (method == FILL_METHOD_CONTOUR_LABEL)
    return enclose_by_tracing (objects, diagonal, fill_trace_labels);
  if (method == FILL_METHOD_EXTERNAL_CONTOUR)
    return enclose_by_tracing (objects, diagonal, fill_trace_external);

  background = fill_bitmap_invert (objects);
  exterior = method == FILL_METHOD_CONTOUR_MARCH ? march_from_edge (background, ! diagonal)
                                                 : fill_flood_from_edge (background, ! diagonal);
  fill_bitmap_unref (background);

  return fill_bitmap_settle (fill_bitmap_invert (exterior));
}
