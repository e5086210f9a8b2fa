/* Pictures in memory, and how they travel between the runner and runner.py: a line with the height,
 * width, channels, FillSample and name, and then the samples. */

#pragma once

#include "fill.h"

typedef struct
{
  gint       width, height;
  FillFormat format;
  guint8    *data;
} Array;

/* All zero. */
Array *array_new (gint width, gint height, FillFormat format);
void   array_free (Array *array);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Array, array_free)

guint8 *array_at (const Array *array, gint x, gint y);
void    array_set (Array *array, gint x, gint y, FillColor color);
/* A FillReadFunc, which gives zeros beyond the edge. */
void array_read (FillRect rect, guint8 *pixels, gsize stride, gpointer array);
/* Pixels that are cached in packed blocks, as a drawable's are. NULL if @array is. */
FillPixels *array_open (Array *array);

/* All the arrays on standard input, by name. */
GHashTable *arrays_receive (void);
void        array_send (const gchar *name, const Array *array);
