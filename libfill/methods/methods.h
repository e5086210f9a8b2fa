/* The published methods, and what they share. */

#pragma once

#include "bitmap/bitmap.h"
#include "core/list.h"

/* A seed fill's view of the pixels. Reading through it is what the benchmark counts. */
typedef struct
{
  FillBitmap *open;
  FillBitmap *region;
  FillTask   *task;
  gboolean    diagonal;
} FillProbe;

/* Open, and not yet filled. */
static inline gboolean
fill_probe_inside (FillProbe *probe, gint x, gint y)
{
  gboolean filled = fill_get (probe->region, x, y);

  probe->task->stats.reads++;
  probe->task->stats.rereads += (guint64) filled;

  return ! filled && fill_get (probe->open, x, y);
}

/* Fills the whole span through @x, which is known to be inside, and gives its two ends. */
void fill_probe_span (FillProbe *probe, gint x, gint y, gint *left, gint *right);
/* Fills the neighbors of @point that are inside, and adds them to @list. */
void fill_probe_neighbors (FillProbe *probe, FillPoint point, FillList *list);

/* Each fills the probe's region from @seed, which is open. */
void fill_by_two_stacks (FillProbe *probe, FillPoint seed);
void fill_by_spans (FillProbe *probe, FillPoint seed);
void fill_by_combined_spans (FillProbe *probe, FillPoint seed);
void fill_by_pixel_stack (FillProbe *probe, FillPoint seed);
void fill_by_pixel_queue (FillProbe *probe, FillPoint seed);
void fill_by_span_graph (FillProbe *probe, FillPoint seed);
void fill_by_walking (FillProbe *probe, FillPoint seed);
void fill_by_contour_marching (FillProbe *probe, FillPoint seed);

/* Marks on the pixels of outer contours: the sides that face the exterior, by direction / 2.
 * Filling needs only east and west; the other two may be NULL. */
typedef struct
{
  FillBitmap *objects;
  gboolean    diagonal;
  FillBitmap *sides[4];
} FillContours;

/* Marks the outer contour of the object whose first pixel in raster order is @start. */
typedef void (*FillTraceFunc) (FillContours *contours, FillPoint start);

void fill_trace_labels (FillContours *contours, FillPoint start);
void fill_trace_external (FillContours *contours, FillPoint start);

/* Traces every outermost object, and fills from each west mark to the next east mark. */
FillBitmap *fill_between_contours (FillContours *contours, FillTraceFunc trace);
/* The piece of background that holds @seed, by Khudeev's walk along its walls. */
FillBitmap *fill_lobe_by_external_contour (FillBitmap *objects, FillPoint seed, gboolean diagonal);
