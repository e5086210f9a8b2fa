/* The preview area, with zoom and pan. It owns no pixels: it says which patch it wants. */

#pragma once

#include <libgimp/gimpui.h>

#include "render.h"

typedef struct RfView RfView;

typedef struct
{
  void (*moved) (gpointer data);
  /* @point is on the frame, in image coordinates. */
  void (*clicked) (FillPoint point, GdkModifierType modifiers, gpointer data);
  void (*draw_marks) (RfView *view, cairo_t *cr, gpointer data);
} RfViewCalls;

/* The view lives as long as its widget. */
RfView    *rf_view_new (FillRect frame, const RfViewCalls *calls, gpointer data);
GtkWidget *rf_view_get_widget (RfView *view);
GtkWidget *rf_view_new_zoom_buttons (RfView *view);

void    rf_view_set_frame (RfView *view, FillRect frame);
RfPatch rf_view_get_wanted (RfView *view);
void    rf_view_show (RfView *view, cairo_surface_t *surface, RfPatch patch);

gdouble rf_view_get_zoom (RfView *view);
/* From image coordinates to the widget's. */
void rf_view_locate (RfView *view, gdouble *x, gdouble *y);
