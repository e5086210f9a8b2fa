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

/* What the scribbles are read as, and the flats made in. */
RfFormat rf_page_get_format (const Babl *stored);

RfPage *rf_page_new (void);
void    rf_page_free (RfPage *page);
/* Returns the flats, never to be written to, and the box that holds all that differs from the last
 * ones. NULL if the job lacks a buffer, and NULL with @error if it fails. */
GeglBuffer *rf_page_color (RfPage *page, const RfPageJob *job, FillRect *changed, GError **error);

/* The old @flats within @area, with the paint over them by which @now differs from @before. */
GeglBuffer *rf_page_draft (GeglBuffer *flats, GeglBuffer *before, GeglBuffer *now,
                           const GeglRectangle *area);
