/* Solids: objects together with all that they enclose. By default the background is flooded from
 * the edge, and all the rest is solid.
 */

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
  g_autoptr (FillBitmap) frame = fill_bitmap_new_border (background);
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

/* Draws in @lines the stretches of the edge, up to @widest long, that lie between two objects. */
static void
seal_gaps_at_edge (FillBitmap *objects, gint widest, FillBitmap *lines)
{
  for (gint side = 0; side < 4; side++)
    {
      gboolean  is_row = side < 2;
      FillPoint at = { side == 3 ? objects->width - 1 : 0, side == 1 ? objects->height - 1 : 0 };

      for (gint i = 0, last = -1; i < (is_row ? objects->width : objects->height); i++)
        if (fill_get (objects, at.x + i * is_row, at.y + i * ! is_row))
          {
            for (gint k = last + 1; last >= 0 && i - last <= widest + 1 && k < i; k++)
              fill_set (lines, at.x + k * is_row, at.y + k * ! is_row);
            last = i;
          }
    }
}

FillBitmap *
fill_seal_edges (FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) lines = fill_bitmap_new_like (objects);
  guint edges = options->closed_edges;

  if (! edges && options->edge_gap == 0)
    return fill_bitmap_ref (objects);

  if (options->edge_gap > 0)
    seal_gaps_at_edge (objects, options->edge_gap, lines);

  for (gint y = 0; y < lines->height; y++)
    {
      if ((y == 0 && edges & FILL_EDGE_TOP) || (y == lines->height - 1 && edges & FILL_EDGE_BOTTOM))
        fill_bitmap_put_span (lines, y, 0, lines->width - 1, TRUE);
      if (edges & FILL_EDGE_LEFT)
        fill_set (lines, 0, y);
      if (edges & FILL_EDGE_RIGHT)
        fill_set (lines, lines->width - 1, y);
    }

  return fill_bitmap_combine (objects, FILL_OR, lines);
}

static FillBitmap *
close_gaps (FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) background = fill_bitmap_invert (objects);
  g_auto (FillGap) gap = fill_gap_new (background, options->gap, ! options->diagonal, TRUE);
  g_autoptr (FillBitmap) exterior = fill_gap_flood_from_edge (&gap);

  return fill_bitmap_invert (exterior);
}

FillBitmap *
fill_enclose_as_asked (FillBitmap *objects, const FillObjectOptions *options, FillMethod method)
{
  g_autoptr (FillBitmap) walls = fill_seal_edges (objects, options);
  g_autoptr (FillBitmap) seals = fill_bitmap_combine (walls, FILL_AND_NOT, objects);
  FillBitmap *solids;

  if (options->gap > 0)
    fill_bitmap_replace (&walls, close_gaps (walls, options));
  solids = fill_enclose (walls, options->diagonal, method);

  /* The lines that were added along the edges are removed again wherever the exterior touches
   * them. */
  if (options->closed_edges || options->edge_gap > 0)
    {
      g_autoptr (FillBitmap) exterior = fill_bitmap_settle (fill_bitmap_invert (solids));
      g_autoptr (FillBitmap) beside = fill_bitmap_spread (exterior, TRUE);

      fill_bitmap_apply (seals, FILL_AND, beside);
      fill_bitmap_apply (solids, FILL_AND_NOT, seals);
    }

  return solids;
}
