#include "arrays.h"

#include <stdio.h>
#include <string.h>

#define CACHE_BYTES (256 << 20)

static gsize
get_size (const Array *array)
{
  return (gsize) (array_at (array, 0, array->height) - array->data);
}

Array *
array_new (gint width, gint height, FillFormat format)
{
  Array array = { width, height, format,
                  g_malloc0_n ((gsize) width * (gsize) height,
                               (gsize) fill_format_get_bpp (format)) };

  return g_memdup2 (&array, sizeof array);
}

void
array_free (Array *array)
{
  g_free (array->data);
  g_free (array);
}

guint8 *
array_at (const Array *array, gint x, gint y)
{
  return array->data + ((gsize) y * (gsize) array->width + (gsize) x) *
                         (gsize) fill_format_get_bpp (array->format);
}

void
array_set (Array *array, gint x, gint y, FillColor color)
{
  fill_format_pack (array->format, color, array_at (array, x, y));
}

void
array_read (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const Array *array = data;
  FillRect     part = fill_rect_intersect (rect, (FillRect) { 0, 0, array->width, array->height });
  gsize        bpp = (gsize) fill_format_get_bpp (array->format);

  for (gint y = rect.y; y < rect.y + rect.height; y++, pixels += stride)
    {
      memset (pixels, 0, (gsize) rect.width * bpp);
      if (fill_rect_contains (part, part.x, y))
        memcpy (pixels + (gsize) (part.x - rect.x) * bpp, array_at (array, part.x, y),
                (gsize) part.width * bpp);
    }
}

FillPixels *
array_open (Array *array)
{
  return array ? fill_pixels_new (array->width, array->height, array->format, CACHE_BYTES,
                                  array_read, array, NULL)
               : NULL;
}

GHashTable *
arrays_receive (void)
{
  GHashTable *arrays =
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) array_free);
  gchar line[100];

  while (fgets (line, sizeof line, stdin) && line[0] != '\n')
    {
      gchar *rest = line;
      gint   numbers[4];
      Array *array;

      for (gint i = 0; i < 4; i++)
        numbers[i] = (gint) g_ascii_strtoll (rest, &rest, 10);
      array =
        array_new (numbers[1], numbers[0], (FillFormat) { (FillSample) numbers[3], numbers[2] });
      g_hash_table_insert (arrays, g_strdup (g_strstrip (rest)), array);
      if (fread (array->data, get_size (array), 1, stdin) != 1)
        g_error ("The array %s is cut short.", rest);
    }

  return arrays;
}

void
array_send (const gchar *name, const Array *array)
{
  printf ("%d %d %d %d %s\n", array->height, array->width, array->format.channels,
          array->format.sample, name);
  if (fwrite (array->data, get_size (array), 1, stdout) != 1)
    g_error ("The array %s cannot be written.", name);
}
