/* GIMP freezes a layer's preview for the length of a stroke or a drag. It marks the image dirty as
 * the stroke ends and as any command begins, and flushes the image when a command is over or a
 * file has been opened.
 *
 * A layer's "update" makes each group round it draw at once, and that group then sends its own
 * "update" from the middle of its drawing. Another one sent at that moment crashes GIMP. So the
 * hooks below only listen, and send_redraws() is the one function that calls back.
 */

#include "drawables.h"
#include "graph.h"
#include "known.h"
#include "masks.h"

#define MAX_ROUNDS 16

typedef struct
{
  GeglOperation *operation;
  FillRect       area;
  RfRedrawTime   time;
} Redraw;

static GObject *events; /* emits "event" */
static guint    event_signal;

static gint     is_idle_due; /* atomic */
static gint     n_rounds;    /* atomic; of RF_HOST_IDLE in a row */
static gpointer painted;     /* atomic; the drawable of the stroke, only to compare */

/* These belong to the main thread. */
static gint64   stroke_time; /* of the turn of the main loop in which the stroke began */
static GWeakRef updating;    /* the drawable whose "update" began the latest drawing */
static GSList  *redraws;
static GSList  *shown; /* the images that GIMP has shown since it was idle; only to compare */
static gboolean is_sending;

G_LOCK_DEFINE_STATIC (paint);
static GeglColor *paint;

gboolean
rf_host_is_shown (GeglNode *layer)
{
  RfLayerPlace place;

  return shown && rf_host_get_place (layer, &place) && g_slist_find (shown, place.image);
}

/*  Calling GIMP  */

static gboolean
is_drawing (void)
{
  g_autoptr (GObject) drawable = g_weak_ref_get (&updating);

  return drawable && g_signal_get_invocation_hint (drawable);
}

static void
send_redraw (const Redraw *redraw)
{
  GeglOperation *operation = redraw->operation;
  GeglNode      *layer = rf_host_get_layer (operation);
  g_autoptr (GObject) drawable = rf_drawables_find (layer);
  g_autoptr (GObject) image = rf_drawables_get_image (drawable);
  GeglRectangle area = { redraw->area.x, redraw->area.y, redraw->area.width, redraw->area.height };
  GeglRectangle bounds;

  if (! layer || rf_host_is_abandoned (layer))
    return;

  bounds = gegl_node_get_bounding_box (operation->node);
  if (! gegl_rectangle_intersect (&area, &area, &bounds))
    return;

  gegl_operation_invalidate (operation, &area, FALSE);
  if (! image)
    return;

  g_signal_emit (drawable, rf_known_get_signal (RF_SIGNAL_UPDATE), 0, area.x, area.y, area.width,
                 area.height);
  if (redraw->time == RF_REDRAW_SOON || g_slist_find (shown, image))
    g_signal_emit (image, rf_known_get_signal (RF_SIGNAL_FLUSH), 0, TRUE);
}

/* What is held back, or asked for meanwhile, goes when GIMP is idle. */
static void
send_redraws (gboolean only_before_command)
{
  g_autoptr (GSList) due = NULL;

  if (is_sending || is_drawing ())
    return;

  is_sending = TRUE;
  due = g_steal_pointer (&redraws);
  for (GSList *item = due; item; item = item->next)
    {
      Redraw *redraw = item->data;

      if (only_before_command && redraw->time != RF_REDRAW_BEFORE_COMMAND)
        {
          redraws = g_slist_prepend (redraws, redraw);
          continue;
        }

      if (redraw->operation)
        send_redraw (redraw);
      g_clear_weak_pointer (&redraw->operation);
      g_free (redraw);
    }
  is_sending = FALSE;
}

void
rf_host_redraw (GeglOperation *operation, FillRect area, RfRedrawTime time)
{
  Redraw *redraw = NULL;

  for (GSList *item = redraws; item && ! redraw; item = item->next)
    if (((Redraw *) item->data)->operation == operation && ((Redraw *) item->data)->time == time)
      redraw = item->data;

  if (! redraw)
    {
      redraws = g_slist_prepend (redraws, redraw = g_new0 (Redraw, 1));
      g_set_weak_pointer (&redraw->operation, operation);
      redraw->time = time;
    }
  redraw->area = fill_rect_union (redraw->area, area);
  rf_host_call_when_idle ();
}

/* GIMP shows in a window what is logged under its own name. */
void
rf_host_tell_user (const gchar *message)
{
  g_log ("Gimp", G_LOG_LEVEL_MESSAGE, "%s", message);
}

/*  Listening to GIMP  */

static void
announce (RfHostEvent event)
{
  g_signal_emit (events, event_signal, 0, (gint) event);
  if (event != RF_HOST_IDLE)
    rf_host_call_when_idle ();
}

static gboolean
on_idle (gpointer data)
{
  g_atomic_int_set (&is_idle_due, FALSE);
  announce (RF_HOST_IDLE);
  send_redraws (FALSE);
  g_clear_slist (&shown, NULL);
  g_atomic_int_set (&n_rounds, g_atomic_int_get (&is_idle_due) ? n_rounds + 1 : 0);

  return G_SOURCE_REMOVE;
}

/* At a high priority it comes before the next key, click or call of a script. If each round asks
 * for another, it gives way to those, so that GIMP cannot hang. */
void
rf_host_call_when_idle (void)
{
  if (g_atomic_int_compare_and_exchange (&is_idle_due, FALSE, TRUE))
    g_idle_add_full (g_atomic_int_get (&n_rounds) < MAX_ROUNDS ? G_PRIORITY_HIGH : G_PRIORITY_LOW,
                     on_idle, NULL, NULL);
}

static gint64
get_turn_time (void)
{
  GSource *source = g_main_current_source ();

  return source ? g_source_get_time (source) : 0;
}

gboolean
rf_host_is_in_stroke (void)
{
  return g_atomic_pointer_get (&painted) != NULL;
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

static gboolean
on_update (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GObject *drawable = g_value_get_object (values);

  if (! is_drawing ())
    g_weak_ref_set (&updating, drawable);

  if (rf_drawables_note (drawable))
    {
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
    {
      end_stroke ();
    }
  else
    {
      announce (RF_HOST_COMMAND_BEGAN);
      send_redraws (TRUE);
    }

  return TRUE;
}

static gboolean
on_flush (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  gpointer image = g_value_get_object (values);

  if (! is_sending && ! g_slist_find (shown, image))
    {
      shown = g_slist_prepend (shown, image);
      rf_host_call_when_idle ();
    }

  return TRUE;
}

/* A filter does not tell whose it is, but GIMP updates its drawable just before this. */
static gboolean
on_filter_flush (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  g_autoptr (GObject) drawable = g_weak_ref_get (&updating);

  if (drawable)
    rf_masks_follow (g_value_get_object (values), drawable);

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
  paint = color ? gegl_color_duplicate (GEGL_COLOR (color)) : NULL;
  G_UNLOCK (paint);

  return TRUE;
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

void
rf_host_connect (GeglOperation *operation)
{
  static const GSignalEmissionHook hooks[RF_N_SIGNALS] = {
    [RF_SIGNAL_UPDATE] = on_update,
    [RF_SIGNAL_DIRTY] = on_dirty,
    [RF_SIGNAL_FLUSH] = on_flush,
    [RF_SIGNAL_FILTER_FLUSH] = on_filter_flush,
    [RF_SIGNAL_FOREGROUND_CHANGED] = on_context_changed,
    [RF_SIGNAL_IMAGE_CHANGED] = on_context_changed,
  };
  static gint is_connected; /* atomic */

  if (! g_atomic_int_get (&is_connected) && rf_graph_is_on_gimp_layer (operation) &&
      g_atomic_int_compare_and_exchange (&is_connected, FALSE, TRUE))
    for (RfSignal signal = 0; signal < RF_N_SIGNALS; signal++)
      g_signal_add_emission_hook (rf_known_get_signal (signal), 0, hooks[signal], NULL, NULL);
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
rf_host_listen (gpointer listener, RfHostFunc func)
{
  static GOnce once = G_ONCE_INIT;

  g_once (&once, make_events, NULL);
  g_signal_connect_object (events, "event", G_CALLBACK (func), listener, G_CONNECT_SWAPPED);
}
