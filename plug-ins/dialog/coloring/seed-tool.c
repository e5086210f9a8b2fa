/* Seed Fill's tool: a click or a drag on the preview adds or removes seeds.
 *
 * Each seed names the paint that it was made with, so choosing another leaves it as it is.
 *
 * All but a click in a plain color go to the worker's thread, which looks at the picture and finds
 * out whether the paint can be used. Gestures wait in a queue for that, so that they take effect in
 * the order in which they were made.
 */

#include "dialog/coloring/apply.h"
#include "dialog/coloring/seeds.h"
#include "dialog/coloring/tool.h"
#include "dialog/frame/settings.h"
#include "dialog/preview/points.h"
#include "gimp/config.h"
#include "gimp/seeds.h"
#include "run/gestures.h"

/* The seed list that the default arguments give, as after Reset. It then counts as no seeds. */
#define DEFAULT_SEEDS "0,0"

typedef enum
{
  ADDING,
  REMOVING,
  FINDING_LEAK
} Intent;

typedef struct
{
  RfColoring *coloring;
  Intent      intent;
  GArray     *points; /* the gesture's; for a drag, replaced by one in each area crossed */
  gchar      *paint;  /* as a seed names it; NULL to use the command's "paint" argument */
  gchar      *rest;   /* the seeds that a removal leaves */
  gchar      *seeds;  /* those that there were when the worker took it up */
  gint        gap;    /* the result of rf_seeds_find_leak() */
  FillPoint   opening;
} Request;

typedef struct
{
  GtkWidget *leak;
  GQueue     requests;   /* the worker is inspecting the first one */
  GQueue     refused;    /* clicks whose paint cannot be used; they wait for other settings */
  gboolean   is_writing; /* the tool itself is changing the config */
  gboolean   was_plain;  /* the paint was a plain color when last seen */
} Seeding;

static GVariant *
wrap_seeds (gchar *seeds)
{
  return g_variant_ref_sink (g_variant_new_take_string (seeds));
}

static GVariant *
new_marks (void)
{
  return wrap_seeds (g_strdup (""));
}

static const gchar *
get_seeds (const RfColoring *coloring)
{
  return g_variant_get_string (coloring->marks, NULL);
}

static void
request_free (Request *request)
{
  g_array_unref (request->points);
  g_free (request->paint);
  g_free (request->seeds);
  g_free (request->rest);
  g_free (request);
}

static void
forget_refused (Seeding *self)
{
  g_queue_clear_full (&self->refused, (GDestroyNotify) request_free);
}

static void
marks_changed (RfColoring *coloring)
{
  Seeding *self = coloring->state;

  forget_refused (self);
  self->is_writing = TRUE;
  rf_seeds_set (coloring->parts->config, get_seeds (coloring));
  self->is_writing = FALSE;
}

static void
color_chosen (RfColoring *coloring, GeglColor *color, gboolean is_foreground)
{
  if (! is_foreground)
    g_object_set (coloring->parts->config, "color", color, "paint", "color", NULL);
  else if (((Seeding *) coloring->state)->was_plain)
    g_object_set (coloring->parts->config, "paint", "foreground", NULL);
}

/* Shows the paint as the current swatch if it is a plain color, and returns whether it is. */
static gboolean
follow_paint (RfColoring *coloring)
{
  g_autoptr (RfColor) color = rf_config_get_plain_color (coloring->parts->config);

  if (color)
    rf_swatches_show (coloring->swatches, color);

  return color != NULL;
}

/* Does the part of a request that reads the picture. It runs on the worker's thread. */
static void
inspect (FillTask *task, const RfSlice *slice, gpointer data)
{
  Request *request = data;
  g_autoptr (GArray) way = g_array_ref (request->points);
  FillPoint *points = &g_array_index (way, FillPoint, 0);

  if (request->intent == FINDING_LEAK)
    {
      request->gap = rf_seeds_find_leak (request->seeds, *points, task, slice, &request->opening);
      return;
    }

  if (way->len > 1)
    {
      g_array_unref (request->points);
      request->points =
        fill_trace_areas (task, &slice->values.recipe, &slice->sources, points, way->len);
    }

  if (request->intent == REMOVING)
    request->rest = rf_seeds_remove (request->seeds, request->points, task, slice);
}

static void
carry_out (Request *request)
{
  RfColoring    *coloring = request->coloring;
  RfDialogParts *parts = coloring->parts;

  if (request->intent == FINDING_LEAK && request->gap > 0)
    {
      rf_status_show_leak (&parts->status, request->opening, request->gap);
    }
  else if (request->intent == FINDING_LEAK)
    {
      rf_status_say (&parts->status,
                     request->gap == 0 ? _("No fill gets there.")
                                       : _("The way there is too wide to close as a gap."), TRUE);
    }
  else if (request->intent == REMOVING && g_str_equal (request->seeds, get_seeds (coloring)) &&
           ! g_str_equal (request->rest, request->seeds))
    {
      rf_coloring_change (coloring, wrap_seeds (g_steal_pointer (&request->rest)));
      rf_worker_redo_call (parts->worker);
    }
  else if (request->intent == ADDING && request->points->len > 0)
    {
      rf_coloring_change (coloring, wrap_seeds (rf_seeds_add (get_seeds (coloring), request->points,
                                                              request->paint)));
      rf_worker_add_seeds (parts->worker, request->points->len);
    }

  gtk_widget_queue_draw (rf_view_get_widget (parts->view));
}

static void on_inspected (const GError *error, gpointer data);

static gboolean
is_plain (const Request *request)
{
  return request->paint && rf_find_seed_paint (request->paint) == FILL_SEED_COLOR;
}

/* Carries out the plain clicks at the head of the queue, and hands the next request to the
 * worker. */
static void
work_through_queue (RfColoring *coloring)
{
  GQueue  *requests = &((Seeding *) coloring->state)->requests;
  Request *request;

  while ((request = g_queue_peek_head (requests)) && request->intent == ADDING &&
         request->points->len == 1 && is_plain (request))
    {
      carry_out (g_queue_pop_head (requests));
      request_free (request);
    }

  if (request)
    {
      request->seeds = g_strdup (get_seeds (coloring));
      rf_worker_inspect (coloring->parts->worker, inspect, on_inspected, request);
    }
}

static void
on_inspected (const GError *error, gpointer data)
{
  Request    *request = data;
  RfColoring *coloring = request->coloring;
  Seeding    *self = coloring->state;

  if (error)
    rf_status_say (&coloring->parts->status, error->message, TRUE);
  else
    carry_out (request);

  g_queue_pop_head (&self->requests);
  if (error && request->intent == ADDING && ! is_plain (request))
    g_queue_push_tail (&self->refused, request);
  else
    request_free (request);
  work_through_queue (coloring);
}

/* The current paint as a seed names it, or NULL if none is set. */
static gchar *
name_paint (GimpProcedureConfig *config)
{
  g_autoptr (RfColor) color = rf_config_get_plain_color (config);
  g_autofree gchar *name = NULL;

  if (color)
    return rf_color_to_text (color);

  g_object_get (config, "paint", &name, NULL);

  return rf_find_seed_paint (name) ? g_steal_pointer (&name) : NULL;
}

/* Queues @request, with the current paint. */
static void
submit (Request *request)
{
  RfColoring *coloring = request->coloring;
  Seeding    *self = coloring->state;

  g_free (request->paint);
  request->paint = name_paint (coloring->parts->config);
  if (request->intent == ADDING && is_plain (request))
    rf_swatches_note_use (coloring->swatches);

  g_queue_push_tail (&self->requests, request);
  if (self->requests.length == 1)
    work_through_queue (coloring);
}

static void
retry_refused (RfColoring *coloring)
{
  Seeding *self = coloring->state;
  GQueue   refused = self->refused;

  if (! coloring->parts->worker)
    return;

  g_queue_init (&self->refused);
  while (refused.length > 0)
    submit (g_queue_pop_head (&refused));
}

static gboolean
notice (RfColoring *coloring, const gchar *name)
{
  Seeding *self = coloring->state;
  gboolean was_plain = self->was_plain;

  if (self->is_writing)
    return FALSE;

  if (g_str_equal (name, "paint") || g_str_equal (name, "color"))
    {
      self->was_plain = follow_paint (coloring);
      retry_refused (coloring);

      return ! (was_plain && self->was_plain && rf_seeds_have_colors (get_seeds (coloring)));
    }

  /* Seeds may also be typed, or come with saved settings. */
  if (g_strv_contains ((const gchar *const[]) { "x", "y", "more-seeds", NULL }, name))
    rf_coloring_replace (coloring, wrap_seeds (rf_seeds_get (coloring->parts->config)));
  else if (g_str_equal (name, RF_STARTED) && g_str_equal (get_seeds (coloring), DEFAULT_SEEDS))
    rf_coloring_replace (coloring, new_marks ());
  else
    retry_refused (coloring);

  return TRUE;
}

static void
take (RfColoring *coloring, const RfGesture *gesture)
{
  Seeding *self = coloring->state;
  Request *request = g_new0 (Request, 1);

  request->coloring = coloring;
  request->intent = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->leak)) ? FINDING_LEAK
                    : gesture->modifiers & GDK_SHIFT_MASK                         ? REMOVING
                                                                                  : ADDING;
  request->points = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (FillPoint)),
                                         gesture->points, (guint) gesture->n_points);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->leak), FALSE);

  if (request->intent == ADDING)
    gtk_dialog_set_response_sensitive (GTK_DIALOG (coloring->parts->window), GTK_RESPONSE_OK, TRUE);
  submit (request);
}

static void
wait_for_queue (RfColoring *coloring)
{
  while (((Seeding *) coloring->state)->requests.length > 0)
    g_main_context_iteration (NULL, TRUE);
}

void
rf_coloring_load_seeds (RfColoring *coloring)
{
  g_autoptr (GError) error = NULL;
  gchar *seeds = rf_seeds_load (GTK_WINDOW (coloring->parts->window), coloring->parts->image,
                                get_seeds (coloring), &error);

  if (seeds)
    rf_coloring_change (coloring, wrap_seeds (seeds));
  if (seeds && coloring->parts->worker)
    rf_worker_redo_call (coloring->parts->worker);

  /* The error gets a message box, because the status line is rewritten as soon as the dialog has
   * the focus again. */
  if (error)
    {
      GtkWidget *box =
        gtk_message_dialog_new (GTK_WINDOW (coloring->parts->window), GTK_DIALOG_MODAL,
                                GTK_MESSAGE_ERROR, GTK_BUTTONS_CLOSE, "%s", error->message);

      gtk_dialog_run (GTK_DIALOG (box));
      gtk_widget_destroy (box);
    }
}

static void
draw (RfColoring *coloring, const RfGesture *drag, cairo_t *cr)
{
  for (gsize i = 0; i < drag->n_points; i++)
    {
      gdouble x = drag->points[i].x + 0.5, y = drag->points[i].y + 0.5;

      rf_view_locate (coloring->parts->view, &x, &y);
      cairo_line_to (cr, x, y);
    }
  rf_stroke_mark (cr, 1.0, 1.0, 1.0);
}

static gboolean
apply (RfColoring *coloring)
{
  return rf_apply (coloring->parts);
}

static void
start (RfColoring *coloring, GtkWidget *bar)
{
  Seeding *self = coloring->state = g_new0 (Seeding, 1);

  self->was_plain = follow_paint (coloring);
  self->leak = gtk_toggle_button_new_with_label (_("Find leak"));
  gtk_widget_set_focus_on_click (self->leak, FALSE);
  gtk_widget_set_tooltip_text (self->leak,
                               _("Press this, then click a place that should have stayed empty"));
  gtk_container_add (GTK_CONTAINER (bar), self->leak);
}

static void
finish (RfColoring *coloring)
{
  forget_refused (coloring->state);
  g_free (coloring->state);
}

const RfColoringTool rf_seed_tool = {
  new_marks, start,         finish,       take,   draw,
  apply,     marks_changed, color_chosen, notice, .wait = wait_for_queue
};
