/* Writes the objects' numbers on them. */

#pragma once

#include "host.h"

/* White with a black rim, so that it shows on anything. */
void rf_draw_number (cairo_t *cr, gsize number, gdouble x, gdouble y, gdouble size);
/* A layer at @frame, not yet in the image. */
GimpLayer *rf_numbers_new_layer (GimpImage *image, FillRect frame, const FillObject *objects,
                                 gsize n_objects);
