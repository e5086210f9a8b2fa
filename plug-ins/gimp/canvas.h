/* The destination of a result, and the checks that it can be written there. */

#pragma once

#include "scene.h"

typedef struct
{
  GimpImage    *image;
  GimpDrawable *drawable;
  RfSource     *target;   /* the drawable's pixels; its frame is the result's */
  GimpItem     *neighbor; /* what a new layer goes next to */
  RfFormat      format;   /* that the painter paints in */
  gboolean      adds_alpha;
  guint         locked;
  GimpItem     *item; /* the new layer or path */
  gboolean      item_is_placed;
} RfCanvas;

/* For the part of @drawable within @frame. Clear the canvas even if this fails. */
gboolean rf_canvas_open (RfCanvas *canvas, RfScene *scene, GimpDrawable *drawable, FillRect frame,
                         const FillRecipe *recipe, GError **error);
/* Checks that the open canvas can be erased, and gives its format alpha if it needs that. */
gboolean rf_canvas_prepare_erasing (RfCanvas *canvas, FillOutput output, GError **error);
void     rf_canvas_clear (RfCanvas *canvas);

gboolean rf_item_is_in_image (GimpImage *image, GimpItem *item);
/* A transparent layer of the image's type, not yet in it. */
GimpLayer *rf_layer_new (GimpImage *image, const gchar *name, gint width, gint height);
