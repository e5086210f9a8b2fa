/* The colors that a page's scribbles were painted with.
 *
 * One soft dab over another color never quite reaches its own, so the layer alone cannot say what
 * that was. The filter notes the color of each stroke in a property, which is saved with it. That
 * is a text of sRGB colors, newest first, each as "red,green,blue " with 1 for full scale.
 */

#pragma once

#include "buffers/format.h"

/* Returns @list, which may be NULL, with @color at its head. A long list loses its oldest
 * colors. */
gchar *rf_history_add (const gchar *list, GeglColor *color);
/* Returns the colors as an array of FillColor for @format. Malformed entries are skipped. */
GArray *rf_history_read (const gchar *list, RfFormat format);
