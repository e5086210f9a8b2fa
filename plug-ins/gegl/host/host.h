/* The adapter between our filters and the GIMP that has loaded them. It gives what GEGL does not:
 * which layer a filter is on and where that lies, when a stroke begins and ends, its color, and a
 * way to have the canvas drawn again.
 *
 * GIMP offers none of this in public. Only this folder knows its private signals and the shape of
 * its graph, and it keeps three rules:
 *
 * - It checks before it uses. known.c lists each signal and property with its types, and graph.c
 *   compares the nodes round a filter with the shape that it expects.
 * - In a GIMP that fails a check it touches nothing. No filter is on a layer, and no event comes.
 * - It never calls GIMP while GIMP is drawing. A redraw waits in a queue until that is over.
 *
 * Outside GIMP, as in the gegl command, an operation's own node stands for its layer, which lies at
 * 0, 0.
 */

#pragma once

#include <gegl-plugin.h>

#include "fill.h"

/*  Events  */

typedef enum
{
  RF_HOST_LAYER_CHANGED, /* in its pixels, its place or whether it shows */
  RF_HOST_STROKE_ENDED,  /* or the drag of a layer; by hand, and not by a script */
  RF_HOST_COMMAND_BEGAN, /* any other step that could be undone, such as a merge */
  RF_HOST_IDLE           /* between two commands, after any of the others */
} RfHostEvent;

/* Is called on the main thread. Except for RF_HOST_IDLE, GIMP may be in the middle of anything. */
typedef void (*RfHostFunc) (gpointer listener, RfHostEvent event);

/* Calls @func for as long as @listener lives. */
void rf_host_listen (gpointer listener, RfHostFunc func);
/* Starts to follow GIMP, if the operation is on a layer. Call it from prepare(). */
void rf_host_connect (GeglOperation *operation);
/* Asks for RF_HOST_IDLE, after a change that GIMP may not announce. */
void     rf_host_call_when_idle (void);
gboolean rf_host_is_in_stroke (void);
/* The foreground color, as far as it is known; may be NULL. */
GeglColor *rf_host_get_paint (void);

/*  The canvas. Call these on the main thread.  */

typedef enum
{
  RF_REDRAW_WITH_GIMP,     /* when GIMP next shows the image, which a script need not wait for */
  RF_REDRAW_SOON,          /* the canvas is drawn without a further command */
  RF_REDRAW_BEFORE_COMMAND /* in RF_HOST_COMMAND_BEGAN, before that command reads a pixel */
} RfRedrawTime;

/* Tells GIMP that the operation's output has changed in @area. */
void rf_host_redraw (GeglOperation *operation, FillRect area, RfRedrawTime time);
/* Shows a message as GIMP shows its own. Call it only in RF_HOST_IDLE. */
void rf_host_tell_user (const gchar *message);

/*  A filter  */

/* The node that gives the layer with all its filters; NULL while the filter is on none. */
GeglNode *rf_host_get_layer (GeglOperation *operation);
/* Whether a filter of the same operation comes before this one on its layer. */
gboolean rf_host_is_repeated (GeglOperation *operation);
/* GIMP crops a filter's input to the selection that the filter was added under. This is the node
 * before that crop, or NULL if there is none. Its coordinates are the operation's. */
GeglNode *rf_host_get_uncropped (GeglOperation *operation);
/* Whether the filter was added under a selection. @corner is set to the point of the layer that is
 * now the origin of the operation's coordinates. GIMP loses that origin when it copies a filter. */
gboolean rf_host_get_selection_corner (GeglOperation *operation, FillPoint *corner);
/* GIMP 3.0 does not update a layer's filters when undo changes the layer's size. This makes their
 * crops follow the size. Call it from prepare(). */
void rf_host_keep_crops_whole (GeglOperation *operation);
/* GIMP caches each filter's output, at 16 bytes a pixel. This turns that cache off, for a filter
 * that keeps its own output. Call it only in RF_HOST_IDLE. */
void rf_host_drop_cache (GeglOperation *operation);
/* Whether GIMP asks for the layer by itself, and not for the canvas or to merge the filter. The
 * bucket fill, the tools that select by color and the thumbnail do that. FALSE if any cache would
 * keep the answer. */
gboolean rf_host_is_asked_alone (GeglOperation *operation, GeglOperationContext *context);

/*  A layer, as rf_host_get_layer() gives it  */

typedef struct
{
  gconstpointer image; /* only to compare */
  gint          id;    /* counts up as layers are made */
  FillPoint     offset;
} RfLayerPlace;

gboolean rf_host_get_place (GeglNode *layer, RfLayerPlace *place);
/* GIMP sometimes leaks a layer when its image is closed. Such a layer must not be read. */
gboolean rf_host_is_abandoned (GeglNode *layer);
/* In RF_HOST_IDLE: whether GIMP has just shown the layer's image, as it does after a whole command
 * and not between the calls of a script. */
gboolean rf_host_is_shown (GeglNode *layer);
/* The node to read the layer's pixels from. A group is read before its filters, because the output
 * of a pass-through group would include what lies below it. */
GeglNode *rf_host_get_pixels (GeglNode *layer);
/* Whether the layer has a filter of that operation, and it is turned on. */
gboolean rf_host_has_filter (GeglNode *layer, const gchar *operation);
/* The same, for the layer or any that shows within it. */
gboolean rf_host_has_filter_within (GeglNode *layer, const gchar *operation);
/* The node of the group or image that the layer is in; NULL if it is hidden, or in none. */
GeglNode *rf_host_get_stack (GeglNode *layer);
/* A number that is larger for a layer that lies higher in @stack, which it must be within. */
gint rf_host_get_height (GeglNode *layer, GeglNode *stack);
/* Whether a layer that shows is inside a stack or a group, at any depth. */
gboolean rf_host_is_within (GeglNode *layer, GeglNode *holder);
