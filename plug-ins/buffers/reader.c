#include "reader.h"

void
rf_buffer_read (FillRect rect, guint8 *pixels, gsize stride, gpointer reader)
{
  const RfBufferReader *self = reader;

  gegl_buffer_get (
    self->buffer,
    GEGL_RECTANGLE (self->frame.x + rect.x, self->frame.y + rect.y, rect.width, rect.height), 1.0,
    self->format, pixels, (gint) stride, GEGL_ABYSS_NONE);
}

FillPixels *
rf_buffer_open (GeglBuffer *buffer, FillRect frame, RfFormat format, gsize budget)
{
  RfBufferReader reader = { buffer, frame, format.babl };

  return fill_pixels_new (frame.width, frame.height, format.fill, budget, rf_buffer_read,
                          g_memdup2 (&reader, sizeof reader), g_free);
}
