#include "window.h"

void
rf_window_read (FillRect rect, guint8 *pixels, gsize stride, gpointer window)
{
  const RfWindow *self = window;

  gegl_buffer_get (
    self->buffer,
    GEGL_RECTANGLE (self->frame.x + rect.x, self->frame.y + rect.y, rect.width, rect.height), 1.0,
    self->format, pixels, (gint) stride, GEGL_ABYSS_NONE);
}

FillPixels *
rf_window_open (GeglBuffer *buffer, FillRect frame, RfFormat format, gsize budget)
{
  RfWindow window = { buffer, frame, format.babl };

  return fill_pixels_new (frame.width, frame.height, format.fill, budget, rf_window_read,
                          g_memdup2 (&window, sizeof window), g_free);
}
