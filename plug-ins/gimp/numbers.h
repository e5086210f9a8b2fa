/* Writes the objects' numbers on them. */

#pragma once

#include "host.h"
#include "run/numbers.h"

/* Draws the number centered on (@x, @y), in white with a black outline so that it shows on
 * anything. */
void rf_draw_number (cairo_t *cr, gsize number, gdouble x, gdouble y, gdouble size);
/* Returns a layer with the objects' numbers, placed at @frame but not yet in the image. */
GimpLayer *rf_numbers_new_layer (GimpImage *image, FillRect frame, const FillNumber *numbers,
                                 gsize n_numbers);
