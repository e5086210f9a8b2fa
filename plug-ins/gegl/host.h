/* What Live Color needs of the GIMP that has loaded it, and GEGL does not give: where a layer lies,
 * when a stroke begins and ends, its color, and a way to have the canvas drawn again.
 *
 * All of it goes through the names of GObject signals and properties that GIMP 3.0 and 3.2 have.
 * Where those are missing, as in the gegl command, no event comes and every layer lies at 0, 0.
 */

#pragma once

#include <gegl.h>

#include "fill.h"

typedef enum
{
  RF_HOST_LAYER_CHANGED, /* in its pixels, its place or whether it shows */
  RF_HOST_IDLE,          /* asked for by rf_host_call_when_idle() */
  RF_HOST_STROKE_ENDED,  /* or the drag of a layer; by hand, and not by a script */
  RF_HOST_COMMAND_BEGAN  /* any other step that could be undone, such as a merge */
} RfHostEvent;

/* Is called on the main thread. */
typedef void (*RfHostFunc) (gpointer listener, RfHostEvent event);

typedef struct
{
  gconstpointer image; /* only to compare */
  gint          id;    /* counts up as layers are made */
  FillPoint     offset;
} RfLayerPlace;

/* Starts to follow GIMP. Call it as a filter is made, before the rest. */
void rf_host_connect (void);
/* Calls @func for as long as @listener lives. */
void     rf_host_listen (gpointer listener, RfHostFunc func);
gboolean rf_host_is_in_stroke (void);
/* For a change that GIMP may not announce. */
void rf_host_call_when_idle (void);
/* The foreground color, as far as it is known; may be NULL. */
GeglColor *rf_host_get_paint (void);

/* These take the node that rf_graph_get_layer() gives. */
gboolean rf_host_get_place (GeglNode *layer, RfLayerPlace *place);
/* With @at_once the canvas is drawn soon, and else when the command that is running ends. Only on
 * the main thread. */
void rf_host_redraw (GeglNode *layer, FillRect area, gboolean at_once);
