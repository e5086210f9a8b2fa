/* Flatting a page: divide it into regions, join the slivers, and color what is left. */

#pragma once

#include "core/sets.h"
#include "find/find.h"

typedef struct
{
  guint   parent;   /* regions are joined by union-find */
  guint16 ball;     /* the size of the widest ball known to fit in it */
  guint16 anchored; /* it is no sliver */
  guint   area;     /* not counting pixels of lines */
  guint   votes;    /* for its scribbled color; 0 if it has no scribble */
  guint8 *color;
} FillFlat;

typedef struct
{
  guint a, b; /* a < b */
  guint length;
} FillBorder;

typedef struct
{
  FillTask *task;
  gint      width, height;
  gsize     stride;
  guint    *labels;  /* a region for each pixel, within a frame of zeros */
  FillList  regions; /* of FillFlat; 0 is no region */
  FillList  borders; /* of FillBorder */
} FillPage;

/* Labels the pixels of @open, with openings up to @gap wide closed. */
void fill_page_divide (FillPage *page, FillBitmap *open, gint gap, gboolean diagonal);
/* Extends the labels of @open over @lines, to meet in their middle. */
void fill_page_cover_lines (FillPage *page, FillBitmap *open, FillBitmap *lines);
/* Lists the borders between regions, longest first. */
void fill_page_find_borders (FillPage *page);
/* Merges the borders that are listed more than once, and puts the longest first. */
void fill_page_sort_borders (FillPage *page);
/* Colors each root region that has no hint. */
void fill_page_color (FillPage *page, const FillFlatsOptions *options);

static inline guint *
fill_page_row (const FillPage *page, gint y)
{
  return page->labels + (gsize) (y + 1) * page->stride + 1;
}

static inline FillFlat *
fill_page_region (const FillPage *page, guint label)
{
  return &fill_list_at (&page->regions, FillFlat, label);
}

static inline guint
fill_page_root (const FillPage *page, guint label)
{
  return fill_root_among (&fill_page_region (page, 0)->parent, sizeof (FillFlat), label);
}
