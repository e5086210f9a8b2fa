/* The drawables that a command reads, as pixels for libfill. A dialog keeps its scene between
 * previews, so each tile crosses from GIMP once.
 */

#pragma once

#include "buffers/format.h"
#include "host.h"

typedef struct RfScene RfScene;

/* A drawable or pattern, seen through a frame on the image. */
typedef struct
{
  RfScene    *scene;
  GObject    *origin;
  GeglBuffer *buffer;
  FillRect    place; /* of the buffer, on the image */
  FillRect    frame;
  gboolean    tiled;
  RfFormat    format;
  FillPixels *pixels;
} RfSource;

/* Runs @func where GIMP may be called, and waits for it. */
typedef void (*RfInvokeFunc) (GSourceFunc func, gpointer data);

struct RfScene
{
  GimpImage   *image;
  RfInvokeFunc invoke;    /* set for a preview, whose jobs run on another thread */
  gint         n_sharing; /* how many sources divide the cache between them */
  GPtrArray   *sources;
  GimpLayer   *merged;
};

RfScene *rf_scene_new (GimpImage *image, RfInvokeFunc invoke);
void     rf_scene_free (RfScene *scene);

/* The scene owns the sources that these return. Pixels outside @origin are zero, unless it is
 * @tiled. */
RfSource *rf_scene_open (RfScene *scene, gpointer origin, FillRect frame, RfFormat format,
                         gboolean tiled);
/* In the drawable's own format, with alpha if it does not fill the frame. */
RfSource     *rf_scene_open_drawable (RfScene *scene, GimpDrawable *drawable, FillRect frame);
RfSource     *rf_scene_open_selection (RfScene *scene, FillRect frame);
GimpDrawable *rf_scene_get_merged (RfScene *scene);

gdouble rf_scene_get_pixel_mm2 (RfScene *scene);

RfFormat rf_format_of (GimpDrawable *drawable);
FillRect rf_drawable_get_rect (GimpDrawable *drawable);
/* From GIMP 3.2 on, a text, vector or link layer is drawn anew from its source until it has been
 * rasterized. These work whichever GIMP the plug-in was built for. */
gboolean rf_drawable_needs_rasterizing (GimpDrawable *drawable);
void     rf_drawable_rasterize (GimpDrawable *drawable);
/* The color at a point of the frame, straight from GIMP. */
GeglColor *rf_source_pick (RfSource *source, gint x, gint y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RfScene, rf_scene_free)
