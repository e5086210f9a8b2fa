/* The preview area, with zoom and pan. It renders nothing itself: it says which patch it wants, and
 * shows the surface that it is given. */

#pragma once

#include <libgimp/gimpui.h>

#include "dialog/preview/render.h"

typedef struct RfView RfView;

typedef struct
{
  void (*moved) (gpointer data);
  void (*draw_marks) (RfView *view, cairo_t *cr, gpointer data);
} RfViewCalls;

/* A view's zoom, and its center in the frame. A zoom of 0 means that the whole frame is fitted
 * in. */
typedef struct
{
  gdouble zoom, x, y;
} RfViewport;

/* The view lives as long as its widget. */
RfView    *rf_view_new (FillRect frame, const RfViewCalls *calls, gpointer data);
GtkWidget *rf_view_get_widget (RfView *view);
GtkWidget *rf_view_new_zoom_buttons (RfView *view);

void    rf_view_set_frame (RfView *view, FillRect frame);
RfPatch rf_view_get_wanted (RfView *view);
void    rf_view_show (RfView *view, cairo_surface_t *surface, RfPatch patch);

/* Replaces a part of what is shown. */
void rf_view_show_part (RfView *view, cairo_surface_t *surface, RfPatch patch);

/* These take the widget's coordinates. */
void      rf_view_pan (RfView *view, gdouble dx, gdouble dy);
void      rf_view_zoom_by (RfView *view, gdouble steps, gdouble x, gdouble y);
FillPoint rf_view_get_point (RfView *view, gdouble x, gdouble y);
/* FALSE for a key that does not zoom. */
gboolean rf_view_zoom_by_key (RfView *view, guint key);

RfViewport rf_view_get_viewport (RfView *view);
void       rf_view_set_viewport (RfView *view, RfViewport viewport);
FillRect   rf_view_get_frame (RfView *view);
gdouble    rf_view_get_zoom (RfView *view);
/* From image coordinates to the widget's. */
void rf_view_locate (RfView *view, gdouble *x, gdouble *y);
