/* Makes Live Color's flats from copies of the scribbles and the lines. It touches no graph, so any
 * one thread may run it. */

#pragma once

#include "buffers/format.h"
#include "commands/command.h"

typedef struct RfPage RfPage;

/* All that the flats are made from. The buffers are never written to. */
typedef struct
{
  RfValues    values;
  GeglBuffer *scribbles;
  FillRect    touched; /* holds all of the scribbles that changed since the last job */
  GeglBuffer *lines;
  FillPoint   lines_offset;
  const gint *is_canceled; /* atomic; may be NULL */
} RfPageJob;

/* The format in which the scribbles are read and the flats are made. */
RfFormat rf_page_get_format (const Babl *stored);

RfPage *rf_page_new (void);
void    rf_page_free (RfPage *page);
/* Returns the flats, which must not be written to, and sets @changed to the box round all that
 * differs from the last ones. Returns NULL if the job lacks a buffer, or with @error if it
 * fails. */
GeglBuffer *rf_page_color (RfPage *page, const RfPageJob *job, FillRect *changed, GError **error);

/* Returns a copy of @flats in which, within @area, the pixels of @now that differ from @before are
 * drawn on top. */
GeglBuffer *rf_page_draft (GeglBuffer *flats, GeglBuffer *before, GeglBuffer *now,
                           const GeglRectangle *area);
