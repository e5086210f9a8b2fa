/* A layer's graph leads to its buffer, so that is where we note whose it is.
 *
 * A drawable can outlive its image, and its property "image" then points to freed memory. So that
 * is read only while GIMP itself is working on the drawable. All notes are weak references.
 */

#include "drawables.h"

#include "graph.h"

#define DRAWABLE_KEY "region-fill-drawable"
#define IMAGE_KEY    "region-fill-image"

static void
free_weak_ref (gpointer ref)
{
  g_weak_ref_clear (ref);
  g_free (ref);
}

static void
set_note (gpointer holder, const gchar *key, GObject *object)
{
  GWeakRef *ref = g_new (GWeakRef, 1);

  g_weak_ref_init (ref, object);
  if (g_object_replace_data (holder, key, NULL, ref, free_weak_ref, NULL))
    return;

  free_weak_ref (ref);
  g_weak_ref_set (g_object_get_data (holder, key), object);
}

static GObject *
get_note (gpointer holder, const gchar *key)
{
  GWeakRef *ref = holder ? g_object_get_data (holder, key) : NULL;

  return ref ? g_weak_ref_get (ref) : NULL;
}

static void
note_image (GObject *drawable)
{
  g_autoptr (GObject) image = NULL;

  g_object_get (drawable, "image", &image, NULL);
  set_note (drawable, IMAGE_KEY, image);
}

gboolean
rf_drawables_note (GObject *drawable)
{
  g_autoptr (GeglBuffer) buffer = NULL;

  g_object_get (drawable, "buffer", &buffer, NULL);
  if (buffer && ! g_object_get_data (G_OBJECT (buffer), DRAWABLE_KEY))
    set_note (buffer, DRAWABLE_KEY, drawable);
  if (g_object_get_data (drawable, IMAGE_KEY))
    return FALSE;

  note_image (drawable);
  g_signal_connect (drawable, "notify::image", G_CALLBACK (note_image), NULL);

  return TRUE;
}

/* The layer gets a new buffer now and then, so its node remembers the answer. */
GObject *
rf_drawables_find (GeglNode *layer)
{
  GObject *drawable = get_note (layer, DRAWABLE_KEY);
  g_autoptr (GeglBuffer) buffer = drawable ? NULL : rf_graph_get_buffer (layer);

  if (buffer && (drawable = get_note (buffer, DRAWABLE_KEY)))
    set_note (layer, DRAWABLE_KEY, drawable);

  return drawable;
}

GObject *
rf_drawables_get_image (GObject *drawable)
{
  return get_note (drawable, IMAGE_KEY);
}

gboolean
rf_host_is_abandoned (GeglNode *layer)
{
  g_autoptr (GObject) drawable = rf_drawables_find (layer);
  g_autoptr (GObject) image = rf_drawables_get_image (drawable);

  return drawable && ! image;
}

gboolean
rf_host_get_place (GeglNode *layer, RfLayerPlace *place)
{
  g_autoptr (GObject) drawable = rf_drawables_find (layer);
  g_autoptr (GObject) image = rf_drawables_get_image (drawable);

  if (! image)
    return FALSE;

  g_object_get (drawable, "id", &place->id, "offset-x", &place->offset.x, "offset-y",
                &place->offset.y, NULL);
  place->image = image;

  return TRUE;
}
