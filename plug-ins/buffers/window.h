/* A part of a GEGL buffer, as pixels for libfill. */

#pragma once

#include "format.h"

typedef struct
{
  GeglBuffer *buffer;
  FillRect    frame;
  const Babl *format;
} RfWindow;

/* A FillReadFunc for an RfWindow. */
void rf_window_read (FillRect rect, guint8 *pixels, gsize stride, gpointer window);
/* @buffer must outlive the result. */
FillPixels *rf_window_open (GeglBuffer *buffer, FillRect frame, RfFormat format, gsize budget);
