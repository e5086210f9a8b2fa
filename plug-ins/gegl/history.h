/* The colors that a page's scribbles were painted with.
 *
 * One soft dab over another color never quite reaches its own, so the layer alone cannot say what
 * that was. The filter notes the color of each stroke in a property, which is saved with it. That
 * is a text of sRGB colors, newest first, each as "red,green,blue " with 1 for full scale.
 */

#pragma once

#include "buffers/format.h"

/* @list, which may be NULL, with @color at its head. The oldest go when it grows long. */
gchar *rf_history_add (const gchar *list, GeglColor *color);
/* An array of FillColor for @format. What is no color is passed over. */
GArray *rf_history_read (const gchar *list, RfFormat format);
