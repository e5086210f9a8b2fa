/* Draws part of a slice's result. It calls only libfill, babl and cairo, so any thread may. */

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
  gpointer          target; /* its item in those */
  gboolean          show_objects;
  gboolean          show_outlines; /* in place of the paint */
  const FillObject *highlight;     /* may be NULL */
  RfPatch           patch;
  const gint       *abandon; /* becomes nonzero when the picture is no longer wanted */
} RfPicture;

cairo_surface_t *rf_render (const RfPicture *picture);
/* The color at a point of the frame, from the picture at full size. Where one layer or the new
 * paint shows by itself, it has all of its own precision. NULL if nothing is there. */
GeglColor *rf_render_pick (const RfPicture *picture, FillPoint point);
