/* GIMP freezes a layer's preview for the length of a stroke or a drag, and marks the image dirty as
 * the stroke ends and as any command begins.
 */

#include "host.h"

#include "graph.h"

#define DRAWABLE_KEY "region-fill-drawable"
#define WATCHED_KEY  "region-fill-watched"

static GObject *events; /* emits "event" */
static guint    event_signal;

static gint     is_idle_due; /* atomic */
static gpointer painted;     /* atomic; the drawable of the stroke, only to compare */
static gint64   stroke_time; /* of the turn of the main loop in which the stroke began */

G_LOCK_DEFINE_STATIC (paint);
static GeglColor *paint;

static void
announce (RfHostEvent event)
{
  g_signal_emit (events, event_signal, 0, (gint) event);
}

static gint64
get_turn_time (void)
{
  GSource *source = g_main_current_source ();

  return source ? g_source_get_time (source) : 0;
}

/* A script's stroke begins and ends within one turn of the main loop. */
static void
end_stroke (void)
{
  g_atomic_pointer_set (&painted, NULL);
  announce (stroke_time != get_turn_time () ? RF_HOST_STROKE_ENDED : RF_HOST_COMMAND_BEGAN);
}

static void
on_frozen (GObject *drawable)
{
  gboolean is_frozen;

  g_object_get (drawable, "frozen", &is_frozen, NULL);
  if (is_frozen && ! rf_host_is_in_stroke ())
    {
      g_atomic_pointer_set (&painted, drawable);
      stroke_time = get_turn_time ();
    }
  else if (! is_frozen && g_atomic_pointer_get (&painted) == drawable)
    {
      end_stroke ();
    }
}

static void
on_layer_changed (void)
{
  announce (RF_HOST_LAYER_CHANGED);
}

static void
free_weak_ref (gpointer ref)
{
  g_weak_ref_clear (ref);
  g_free (ref);
}

static void
set_drawable (gpointer holder, GObject *drawable)
{
  GWeakRef *ref = g_new (GWeakRef, 1);

  g_weak_ref_init (ref, drawable);
  if (! g_object_replace_data (holder, DRAWABLE_KEY, NULL, ref, free_weak_ref, NULL))
    free_weak_ref (ref);
}

static GObject *
get_drawable (gpointer holder)
{
  GWeakRef *ref = holder ? g_object_get_data (holder, DRAWABLE_KEY) : NULL;

  return ref ? g_weak_ref_get (ref) : NULL;
}

/* A layer's graph leads to its buffer, so that is where we note whose it is. */
static gboolean
on_update (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GObject *drawable = g_value_get_object (values);
  g_autoptr (GeglBuffer) buffer = NULL;

  g_object_get (drawable, "buffer", &buffer, NULL);
  if (buffer)
    set_drawable (buffer, drawable);

  if (! g_object_get_data (drawable, WATCHED_KEY))
    {
      g_object_set_data (drawable, WATCHED_KEY, drawable);
      g_signal_connect (drawable, "notify::frozen", G_CALLBACK (on_frozen), NULL);
      g_signal_connect (drawable, "notify::visible", on_layer_changed, NULL);
      on_frozen (drawable);
    }
  on_layer_changed ();

  return TRUE;
}

static gboolean
on_dirty (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  if (rf_host_is_in_stroke ())
    end_stroke ();
  else
    announce (RF_HOST_COMMAND_BEGAN);

  return TRUE;
}

/* GIMP has many contexts, and the one that changed last is the one that is painted with. */
static gboolean
on_context_changed (GSignalInvocationHint *hint, guint n_values, const GValue *values,
                    gpointer data)
{
  g_autoptr (GObject) color = NULL;

  g_object_get (g_value_get_object (values), "foreground", &color, NULL);
  G_LOCK (paint);
  g_clear_object (&paint);
  paint = GEGL_IS_COLOR (color) ? gegl_color_duplicate (GEGL_COLOR (color)) : NULL;
  G_UNLOCK (paint);

  return TRUE;
}

/* 0 unless the class has the signal, with that many arguments, and all of the properties. */
static guint
find_signal (const gchar *type_name, const gchar *name, guint n_arguments,
             const gchar *const *properties)
{
  GType         type = g_type_from_name (type_name);
  GObjectClass *klass = type ? g_type_class_peek (type) : NULL;
  GSignalQuery  query = { 0 };

  for (; klass && properties && *properties; properties++)
    if (! g_object_class_find_property (klass, *properties))
      return 0;

  if (klass)
    g_signal_query (g_signal_lookup (name, type), &query);

  return query.n_params == n_arguments ? query.signal_id : 0;
}

static void
connect_to_gimp (void)
{
  static const gchar *const properties[] = { "buffer", "frozen",   "visible",  "image",
                                             "id",     "offset-x", "offset-y", NULL };
  static gboolean           is_connected;
  guint update = is_connected ? 0 : find_signal ("GimpDrawable", "update", 4, properties);
  guint dirty = update ? find_signal ("GimpImage", "dirty", 1, NULL) : 0;

  if (! dirty || ! find_signal ("GimpImage", "flush", 1, NULL))
    return;

  is_connected = TRUE;
  g_signal_add_emission_hook (update, 0, on_update, NULL, NULL);
  g_signal_add_emission_hook (dirty, 0, on_dirty, NULL, NULL);

  for (gint i = 0; i < 2; i++)
    {
      guint changed = find_signal ("GimpContext", i ? "image-changed" : "foreground-changed", 1,
                                   (const gchar *const[]) { "foreground", NULL });

      if (changed)
        g_signal_add_emission_hook (changed, 0, on_context_changed, NULL, NULL);
    }
}

static gpointer
make_events (gpointer data)
{
  GType type = g_type_register_static_simple (
    G_TYPE_OBJECT, "RegionFillHost", sizeof (GObjectClass), NULL, sizeof (GObject), NULL, 0);

  events = g_object_new (type, NULL);
  event_signal = g_signal_new ("event", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                               1, G_TYPE_INT);

  return NULL;
}

void
rf_host_connect (void)
{
  static GOnce once = G_ONCE_INIT;

  g_once (&once, make_events, NULL);
  connect_to_gimp ();
}

void
rf_host_listen (gpointer listener, RfHostFunc func)
{
  g_signal_connect_object (events, "event", G_CALLBACK (func), listener, G_CONNECT_SWAPPED);
}

gboolean
rf_host_is_in_stroke (void)
{
  return g_atomic_pointer_get (&painted) != NULL;
}

static gboolean
on_idle (gpointer data)
{
  g_atomic_int_set (&is_idle_due, FALSE);
  announce (RF_HOST_IDLE);

  return G_SOURCE_REMOVE;
}

void
rf_host_call_when_idle (void)
{
  if (g_atomic_int_compare_and_exchange (&is_idle_due, FALSE, TRUE))
    g_idle_add_full (G_PRIORITY_HIGH_IDLE, on_idle, NULL, NULL);
}

GeglColor *
rf_host_get_paint (void)
{
  GeglColor *color;

  G_LOCK (paint);
  color = paint ? g_object_ref (paint) : NULL;
  G_UNLOCK (paint);

  return color;
}

/* The layer gets a new buffer now and then, so its node remembers the answer. */
static GObject *
find_drawable (GeglNode *layer)
{
  GObject  *drawable = get_drawable (layer);
  GeglNode *source = layer && ! drawable ? rf_graph_get_source (layer) : NULL;
  g_autoptr (GeglBuffer) buffer = NULL;

  if (source)
    {
      gegl_node_get (source, "buffer", &buffer, NULL);
      drawable = get_drawable (buffer);
    }
  if (source && drawable)
    set_drawable (layer, drawable);

  return drawable;
}

gboolean
rf_host_get_place (GeglNode *layer, RfLayerPlace *place)
{
  g_autoptr (GObject) drawable = find_drawable (layer);
  g_autoptr (GObject) image = NULL;

  if (! drawable)
    return FALSE;

  g_object_get (drawable, "image", &image, "id", &place->id, "offset-x", &place->offset.x,
                "offset-y", &place->offset.y, NULL);
  place->image = image;

  return TRUE;
}

void
rf_host_redraw (GeglNode *layer, FillRect area, gboolean at_once)
{
  g_autoptr (GObject) drawable = find_drawable (layer);
  g_autoptr (GObject) image = NULL;

  if (! drawable || area.width <= 0)
    return;

  g_signal_emit_by_name (drawable, "update", area.x, area.y, area.width, area.height);
  if (at_once)
    g_object_get (drawable, "image", &image, NULL);
  if (image)
    g_signal_emit_by_name (image, "flush", TRUE);
}
