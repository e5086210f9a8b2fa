/* The mouse and the keyboard on a view. They pan and zoom it, or make gestures. */

#pragma once

#include "dialog/preview/view.h"

/* The key that GIMP's own shortcuts use: Command on macOS, and Control elsewhere. */
#ifdef __APPLE__
#define RF_PRIMARY_MASK GDK_MOD2_MASK
#else
#define RF_PRIMARY_MASK GDK_CONTROL_MASK
#endif

/* A click has one point, which is within the frame. A drag has more, and any may lie outside it. */
typedef struct
{
  const FillPoint *points; /* on the image */
  gsize            n_points;
  GdkModifierType  modifiers;
} RfGesture;

typedef void (*RfGestureFunc) (const RfGesture *gesture, gpointer data);

typedef struct RfInput RfInput;

/* It lives as long as the view, which must be in its window already. With @takes_drags a drag is a
 * gesture, and otherwise it pans the view. */
RfInput *rf_input_new (RfView *view, gboolean takes_drags, RfGestureFunc func, gpointer data);
void     rf_input_set_takes_drags (RfInput *input, gboolean takes_drags);
/* The drag that is under way; it has no points if there is none. */
RfGesture rf_input_get_drag (RfInput *input);
