/* Draws part of a slice's result. It never talks to GIMP, so it can run on any thread. */

#pragma once

#include "dialog/preview/layers.h"
#include "gimp/call.h"

#define RF_MAX_LEVEL 7 /* a block is then one pixel */

/* A part of the frame, at a scale of one to 2^level. */
typedef struct
{
  FillRect blocks;
  gint     level;
} RfPatch;

typedef struct
{
  RfSource         *plain;    /* shown if there is no slice */
  RfSlice          *slice;    /* has run; may be NULL */
  GPtrArray        *painters; /* in order; the slice's own is the last */
  gboolean          show_layers;
  GArray           *layers; /* of RfStep; NULL to show only the target and the art */
  gpointer          target; /* the item of the target's step in @layers */
  gboolean          show_objects;
  gboolean          show_erased;   /* faintly, under the result */
  gboolean          show_outlines; /* outline the objects instead of painting them */
  const FillObject *highlight;     /* may be NULL */
  RfPatch           patch;
  const gint       *abandon; /* becomes nonzero when the picture is no longer wanted */
} RfPicture;

cairo_surface_t *rf_render (const RfPicture *picture);

/* A thumbnail fits in this box. It is shown at about half that size. */
#define RF_THUMBNAIL_WIDTH  312
#define RF_THUMBNAIL_HEIGHT 200

/* The whole frame, with the objects outlined if @slice has a result. All else is grayed, or for a
 * cut-out erased. It is left unfinished once *@abandon is nonzero. */
cairo_surface_t *rf_render_thumbnail (RfSlice *slice, const gint *abandon);
/* The color that the full-size picture shows at a point of the frame, or NULL if it is transparent
 * there. If it comes from a single layer or from the new paint, it keeps its full precision. */
GeglColor *rf_render_pick (const RfPicture *picture, FillPoint point);
