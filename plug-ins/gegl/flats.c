/* The filter on Live Color's scribbles, which turns them into flats. This file decides when.
 *
 * Whoever asks for the output gets flats that are up to date, with one exception that keeps the
 * brush from waiting. During a stroke made by hand, the old flats are handed out with the stroke
 * drawn on them. When it ends, a worker thread makes the new ones. Any command that begins
 * meanwhile, such as a merge, waits for those.
 *
 * GIMP easily adds this filter to a layer a second time. The second one does nothing.
 */

#include "commands/filter.h"
#include "host/host.h"
#include "history.h"
#include "input.h"
#include "link.h"
#include "operation.h"
#include "page.h"
#include "properties.h"

typedef struct
{
  GeglOperationFilter parent;
  RfProperties        properties;

  GMutex      lock; /* for this group of fields; it is never held for long */
  RfLink      link;
  gboolean    is_stale;     /* there are changes that no job has taken */
  FillRect    touched;      /* where those changes touched the scribbles */
  gboolean    may_lag;      /* the flats are behind, and only by strokes made by hand */
  gboolean    is_painted;   /* the stroke that is going on is on the scribbles */
  gboolean    needs_redraw; /* GIMP has yet to be told that all of the layer may change */
  GeglBuffer *flats;        /* NULL if the input passes through */
  GeglBuffer *scribbles;    /* what @flats was made from */

  GMutex      job_lock; /* for the rest, which belongs to the worker while there is one */
  gboolean    has_job;  /* that was started for the worker, and has not been finished */
  GThread    *worker;   /* NULL if it could not be started, and the job is already done */
  GWeakRef   *for_idle; /* the worker hands it to the main thread, which frees it */
  RfPage     *page;
  RfPageJob   job;
  GeglBuffer *result;
  GError     *error;
  FillRect    changed;
  gchar      *last_error;

  gint     is_canceled, is_done; /* atomic */
  gboolean has_warned;           /* of a lost link; belongs to the main thread */
} Flats;

static GObjectClass *parent_class;

/* The caller must hold the lock. */
static void
make_stale (Flats *self, gboolean by_stroke)
{
  self->may_lag = by_stroke && self->flats && (self->may_lag || ! self->is_stale);
  self->needs_redraw |= ! self->may_lag;
  self->is_stale = TRUE;
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  Flats *self = (Flats *) object;

  /* An internal property is set only once, from a file or a copy, so that Reset and presets cannot
   * change it. */
  if (rf_command_find_argument (&rf_live_flats, spec->name)->is_internal &&
      ! rf_properties_are_unset (&self->properties, spec))
    return;

  rf_properties_set (&self->properties, id, value);
  g_mutex_lock (&self->lock);
  make_stale (self, FALSE);
  g_mutex_unlock (&self->lock);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  rf_properties_get (&((Flats *) object)->properties, id, value);
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const gchar *pad, const GeglRectangle *area)
{
  Flats               *self = (Flats *) operation;
  const GeglRectangle *whole = gegl_operation_source_get_bounding_box (operation, "input");
  GeglRectangle        invalid = *area;
  gboolean             is_repeated = rf_host_is_repeated (operation);

  g_mutex_lock (&self->lock);
  make_stale (self, rf_host_is_in_stroke ());
  self->is_painted |= rf_host_is_in_stroke ();
  self->touched = fill_rect_union (self->touched, rf_rect_from_gegl (area));
  if (! self->may_lag && ! is_repeated && whole && rf_input_fits (whole))
    gegl_rectangle_bounding_box (&invalid, whole, area);
  g_mutex_unlock (&self->lock);

  return invalid;
}

static void
follow_link (Flats *self)
{
  GeglNode *layer = rf_host_get_layer (GEGL_OPERATION (self));
  gint      page, last_art;
  g_auto (GValue) number = G_VALUE_INIT;

  g_object_get (self, rf_page_number.name, &page, "last-art", &last_art, NULL);
  g_mutex_lock (&self->lock);
  if (layer && rf_link_update (&self->link, layer, page, last_art))
    {
      make_stale (self, rf_host_is_in_stroke ());
      g_atomic_int_set (&self->is_canceled, TRUE);
    }
  g_value_set_int (g_value_init (&number, G_TYPE_INT), layer ? self->link.number : last_art);
  g_mutex_unlock (&self->lock);

  rf_properties_set_quietly (&self->properties, G_OBJECT (self), "last-art", &number);
}

/* Adds the foreground color to the history of painted colors. Call it when a stroke ends. */
static void
note_paint (Flats *self)
{
  g_autoptr (RfColor) paint = rf_host_get_paint ();
  g_autofree gchar *history = NULL;
  g_auto (GValue) added = G_VALUE_INIT;

  if (! paint)
    return;

  g_object_get (self, "history", &history, NULL);
  g_value_take_string (g_value_init (&added, G_TYPE_STRING), rf_history_add (history, paint));
  rf_properties_set_quietly (&self->properties, G_OBJECT (self), "history", &added);
}

/*  Jobs. Call these with the job lock.  */

/* Copies all that the flats are made from. FALSE if nothing has changed. */
static gboolean
take_job (Flats *self)
{
  g_auto (RfLink) link = { 0 };
  gboolean is_stale;

  g_mutex_lock (&self->lock);
  is_stale = self->is_stale;
  link = rf_link_copy (&self->link);
  self->job = (RfPageJob) { .touched = self->touched,
                            .lines_offset = link.offset,
                            .is_canceled = &self->is_canceled };
  self->is_stale = FALSE;
  self->touched = (FillRect) { 0 };
  g_atomic_int_set (&self->is_canceled, FALSE);
  g_mutex_unlock (&self->lock);

  if (! is_stale)
    return FALSE;

  self->job.lines = rf_link_read_lines (&link);
  self->job.scribbles = rf_input_copy (GEGL_OPERATION (self));
  if (self->job.scribbles)
    self->job.values =
      rf_properties_read (G_OBJECT (self), &rf_live_flats,
                          rf_page_get_format (gegl_buffer_get_format (self->job.scribbles)));

  return TRUE;
}

static void
run_job (Flats *self)
{
  self->result = rf_page_color (self->page, &self->job, &self->changed, &self->error);
}

/* Waits for the worker if there is one, and makes the job's result the filter's output. */
static void
finish_job (Flats *self)
{
  gboolean was_canceled;

  g_clear_pointer (&self->worker, g_thread_join);
  self->has_job = FALSE;
  was_canceled = g_error_matches (self->error, FILL_ERROR, FILL_ERROR_CANCELLED);
  self->changed = fill_rect_union (self->changed, self->job.touched);

  g_mutex_lock (&self->lock);
  if (was_canceled)
    {
      self->touched = fill_rect_union (self->touched, self->job.touched);
      self->changed = (FillRect) { 0 };
    }
  else
    {
      self->needs_redraw |= self->flats && ! self->result;
      g_set_object (&self->flats, self->result);
      g_set_object (&self->scribbles, self->job.scribbles);
    }
  self->may_lag &= self->is_stale && self->flats;
  g_mutex_unlock (&self->lock);

  if (! was_canceled)
    rf_report_error (rf_live_flats.filter, self->error, &self->last_error);
  g_clear_error (&self->error);
  g_clear_object (&self->result);
  rf_values_clear (&rf_live_flats, &self->job.values);
  g_clear_object (&self->job.lines);
  g_clear_object (&self->job.scribbles);
}

/*  The worker  */

static void on_event (gpointer operation, RfHostEvent event);

static gboolean
on_worker_done (gpointer weak)
{
  g_autoptr (GObject) alive = g_weak_ref_get (weak);
  Flats   *self = (Flats *) alive;
  FillRect changed = { 0 };

  g_weak_ref_clear (weak);
  g_free (weak);
  if (! self)
    return G_SOURCE_REMOVE;

  g_mutex_lock (&self->job_lock);
  if (self->has_job && g_atomic_int_get (&self->is_done))
    {
      finish_job (self);
      changed = self->changed;
    }
  g_mutex_unlock (&self->job_lock);

  /* Another stroke may have ended meanwhile. */
  on_event (self, rf_host_is_in_stroke () ? RF_HOST_LAYER_CHANGED : RF_HOST_STROKE_ENDED);
  rf_host_redraw (GEGL_OPERATION (self), changed, RF_REDRAW_SOON);

  return G_SOURCE_REMOVE;
}

/* The thread holds no reference to the operation, since dispose() waits for it. */
static gpointer
work (gpointer data)
{
  Flats *self = data;

  run_job (self);
  g_atomic_int_set (&self->is_done, TRUE);
  g_idle_add_full (G_PRIORITY_DEFAULT, on_worker_done, self->for_idle, NULL);

  return NULL;
}

static void
start_worker (Flats *self)
{
  g_mutex_lock (&self->job_lock);
  if (! self->has_job && take_job (self))
    {
      g_atomic_int_set (&self->is_done, FALSE);
      g_weak_ref_init (self->for_idle = g_new (GWeakRef, 1), self);
      self->has_job = TRUE;
      self->worker = g_thread_try_new ("live color", work, self, NULL);
      if (! self->worker)
        work (self);
    }
  g_mutex_unlock (&self->job_lock);
}

/* The colors outlast their line art only until the file is closed, so the user must hear of it. */
static void
warn_of_lost_link (Flats *self)
{
  g_auto (RfLink) link = { 0 };
  gboolean is_lost;

  if (! rf_host_is_shown (rf_host_get_layer (GEGL_OPERATION (self))))
    return;

  g_mutex_lock (&self->lock);
  link = rf_link_copy (&self->link);
  g_mutex_unlock (&self->lock);

  is_lost = ! rf_link_will_be_saved (&link);
  if (is_lost && ! self->has_warned)
    rf_host_tell_user (
      _("Live Color has lost its line art, as happens when a layer is merged into the art. Select the line art, and choose Filters > Region Fill > Start Live Color. Until then the colors do not follow the lines, and a saved file opens without them."));
  self->has_warned = is_lost;
}

static void
on_event (gpointer operation, RfHostEvent event)
{
  Flats   *self = operation;
  gboolean was_painted, needs_worker, needs_redraw, is_behind;

  if (event == RF_HOST_IDLE)
    rf_host_drop_cache (operation);
  if (rf_host_is_repeated (operation))
    return;

  follow_link (self);

  g_mutex_lock (&self->lock);
  was_painted = self->is_painted && ! rf_host_is_in_stroke ();
  self->is_painted &= ! was_painted;
  needs_worker = event == RF_HOST_STROKE_ENDED && self->may_lag;
  needs_redraw = self->needs_redraw;
  is_behind = event == RF_HOST_COMMAND_BEGAN && self->may_lag;
  self->may_lag &= event != RF_HOST_COMMAND_BEGAN;
  self->needs_redraw = FALSE;
  g_mutex_unlock (&self->lock);

  if (was_painted)
    note_paint (self);
  if (needs_worker)
    start_worker (self);
  if (is_behind)
    rf_host_redraw (operation, RF_EVERYWHERE, RF_REDRAW_BEFORE_COMMAND);
  else if (needs_redraw)
    rf_host_redraw (operation, RF_EVERYWHERE,
                    event == RF_HOST_IDLE ? RF_REDRAW_SOON : RF_REDRAW_WITH_GIMP);
  if (event == RF_HOST_IDLE)
    warn_of_lost_link (self);
}

/*  The output  */

/* Returns the old flats with the latest strokes drawn on them, or NULL if the output must be up to
 * date. */
static GeglBuffer *
get_draft (Flats *self, GeglBuffer *input, const GeglRectangle *area, gint level)
{
  g_autoptr (GeglBuffer) flats = NULL;
  g_autoptr (GeglBuffer) scribbles = NULL;

  g_mutex_lock (&self->lock);
  if (self->may_lag)
    {
      flats = g_object_ref (self->flats);
      scribbles = g_object_ref (self->scribbles);
    }
  g_mutex_unlock (&self->lock);

  return flats && input && level == 0 ? rf_page_draft (flats, scribbles, input, area)
                                      : g_steal_pointer (&flats);
}

static GeglBuffer *
get_flats (Flats *self)
{
  GeglBuffer *flats;

  g_mutex_lock (&self->job_lock);
  if (self->has_job)
    finish_job (self);
  if (take_job (self))
    {
      self->job.is_canceled = NULL;
      run_job (self);
      finish_job (self);
    }
  flats = self->flats ? g_object_ref (self->flats) : NULL;
  g_mutex_unlock (&self->job_lock);

  return flats;
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context, const gchar *pad,
         const GeglRectangle *area, gint level)
{
  g_autoptr (GObject) alive = g_object_ref (G_OBJECT (operation));
  Flats      *self = (Flats *) alive;
  GeglBuffer *input = (GeglBuffer *) gegl_operation_context_get_object (context, "input");
  g_autoptr (GeglBuffer) output = NULL;

  /* When the layer is asked for by itself, the scribbles pass through. If the bucket fill saw the
   * flats, it would spread over every scribble that has the color of the flat it is in. */
  if (! rf_host_is_asked_alone (operation, context) && ! rf_host_is_repeated (operation))
    {
      follow_link (self);
      output = get_draft (self, input, area, level);
      if (! output)
        output = get_flats (self);
    }
  gegl_operation_context_set_object (context, "output", (GObject *) (output ? output : input));

  return TRUE;
}

static void
prepare (GeglOperation *operation)
{
  const Babl *stored = gegl_operation_get_source_format (operation, "input");

  if (! stored)
    stored = babl_format ("R'G'B'A u8");

  gegl_operation_set_format (operation, "input", stored);
  gegl_operation_set_format (operation, "output", rf_page_get_format (stored).babl);
  rf_host_connect (operation);
  rf_host_keep_crops_whole (operation);
}

static void
dispose (GObject *object)
{
  Flats *self = (Flats *) object;

  g_atomic_int_set (&self->is_canceled, TRUE);
  if (self->has_job)
    finish_job (self);

  parent_class->dispose (object);
}

static void
finalize (GObject *object)
{
  Flats *self = (Flats *) object;

  rf_page_free (self->page);
  rf_link_clear (&self->link);
  rf_properties_clear (&self->properties);
  g_clear_object (&self->flats);
  g_clear_object (&self->scribbles);
  g_free (self->last_error);
  g_mutex_clear (&self->job_lock);
  g_mutex_clear (&self->lock);

  parent_class->finalize (object);
}

static void
init (GTypeInstance *instance, gpointer klass)
{
  Flats *self = (Flats *) instance;

  g_mutex_init (&self->lock);
  g_mutex_init (&self->job_lock);
  rf_properties_init (&self->properties, klass);
  self->page = rf_page_new ();
  self->is_stale = TRUE;
  rf_host_listen (self, on_event);
}

static void
class_init (gpointer klass, gpointer data)
{
  GObjectClass       *object_class = klass;
  GeglOperationClass *operation_class = klass;

  parent_class = g_type_class_peek_parent (klass);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->dispose = dispose;
  object_class->finalize = finalize;
  operation_class->prepare = prepare;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;
  rf_operation_describe (operation_class, &rf_live_flats);
}

void
rf_flats_register (const gchar *type_name)
{
  g_type_register_static_simple (GEGL_TYPE_OPERATION_FILTER, type_name,
                                 sizeof (GeglOperationFilterClass), class_init, sizeof (Flats),
                                 init, 0);
}
