#pragma once

#include <libgimp/gimp.h>

/* The layers to take as slices, in stack order. A group stands for the layers in it. With
 * @whole_level, so does a lone layer for all that are beside it. */
GimpDrawable **rf_list_slices (GimpImage *image, GimpDrawable **drawables, gboolean whole_level);
