/* Draws part of a sheet's result. It calls only libfill, babl and cairo, so any thread may. */

#pragma once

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
  RfSource         *plain; /* shown if there is no sheet */
  RfSheet          *sheet; /* has run; may be NULL */
  gboolean          show_objects;
  const FillObject *highlight; /* may be NULL */
  RfPatch           patch;
  const gint       *abandon; /* becomes nonzero when the picture is no longer wanted */
} RfPicture;

cairo_surface_t *rf_render (const RfPicture *picture);
