/* A part of a GEGL buffer, as pixels for libfill. */

#pragma once

#include "format.h"

typedef struct
{
  GeglBuffer *buffer;
  FillRect    frame;
  const Babl *format;
} RfBufferReader;

/* A FillReadFunc for an RfBufferReader. */
void rf_buffer_read (FillRect rect, guint8 *pixels, gsize stride, gpointer reader);
/* @buffer must outlive the result. */
FillPixels *rf_buffer_open (GeglBuffer *buffer, FillRect frame, RfFormat format, gsize budget);
