/* Lists the layers that a command takes as the slices of a volume. */

#pragma once

#include <libgimp/gimp.h>

/* The layers to take as slices, in stack order. A group stands for the layers in it. With
 * @whole_level, a single layer stands for all those in its group, or in the image if it is in
 * none. */
GimpDrawable **rf_list_slices (GimpImage *image, GimpDrawable **drawables, gboolean whole_level);
