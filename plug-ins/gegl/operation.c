/* GEGL may call in from any thread, and reading the input can itself announce a change. So there
 * are two locks: a short one for what others tell us, and a long one for making the output.
 */

#include "operation.h"

#include "commands/filter.h"
#include "host/host.h"
#include "input.h"
#include "properties.h"

typedef struct
{
  GeglOperationFilterClass parent;
  const RfCommand         *command;
  const RfRenderer        *renderer;
} OperationClass;

typedef struct
{
  GeglOperationFilter parent;

  RfProperties properties;

  GMutex   changes_lock;
  gboolean is_stale;
  FillRect touched;
  gboolean is_handed_out, needs_redraw; /* GIMP has had the output; the input has changed since */
  gint     has_given_corner; /* atomic; by a file, or by the filter that this is a copy of */

  GMutex      render_lock;
  GeglBuffer *output; /* never written to once it is here; NULL if the input passes through */
  const Babl *input_format;
  gpointer    state;
  gchar      *last_error;
  GWeakRef    watched;
} Operation;

static GObjectClass *parent_class;

static const OperationClass *
class_of (gpointer operation)
{
  return (const OperationClass *) G_OBJECT_GET_CLASS (operation);
}

static void
note_change (Operation *self, const GeglRectangle *area)
{
  g_mutex_lock (&self->changes_lock);
  self->is_stale = TRUE;
  self->needs_redraw |= area && self->is_handed_out;
  if (area)
    self->touched = fill_rect_union (self->touched, rf_rect_from_gegl (area));
  g_mutex_unlock (&self->changes_lock);
}

/* GIMP draws again only the pixels that were edited, but a fill can change anywhere. */
static void
on_event (gpointer operation, RfHostEvent event)
{
  Operation *self = operation;
  gboolean   needs_redraw;

  if (event != RF_HOST_IDLE || rf_host_is_in_stroke ())
    return;

  g_mutex_lock (&self->changes_lock);
  needs_redraw = self->needs_redraw;
  self->needs_redraw = FALSE;
  g_mutex_unlock (&self->changes_lock);

  if (needs_redraw)
    rf_host_redraw (operation, RF_EVERYWHERE, RF_REDRAW_WITH_GIMP);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  Operation *self = (Operation *) object;

  /* A preset or Reset must not move the corner that the filter has noted. */
  if (g_str_has_prefix (spec->name, "corner-"))
    {
      if (! rf_properties_are_unset (&self->properties, spec))
        return;
      g_atomic_int_or (&self->has_given_corner, g_value_get_int (value) != 0);
    }

  rf_properties_set (&self->properties, id, value);
  note_change (self, NULL);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  rf_properties_get (&((Operation *) object)->properties, id, value);
}

static GeglRectangle
get_whole (GeglOperation *operation, const gchar *pad, const GeglRectangle *part)
{
  const GeglRectangle *whole = gegl_operation_source_get_bounding_box (operation, "input");

  return whole && rf_input_fits (whole) ? *whole : *part;
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const gchar *pad, const GeglRectangle *area)
{
  GeglRectangle invalid = get_whole (operation, pad, area);

  note_change ((Operation *) operation, area);
  gegl_rectangle_bounding_box (&invalid, &invalid, area);

  return invalid;
}

static void
on_uncropped_changed (GeglNode *node, const GeglRectangle *area, gpointer operation)
{
  note_change (operation, area);
  gegl_operation_invalidate (operation, NULL, FALSE);
}

/* GIMP's crop passes on no news of what lies outside it. */
static void
watch_uncropped (Operation *self)
{
  GeglNode *uncropped = rf_host_get_uncropped (GEGL_OPERATION (self));
  g_autoptr (GObject) watched = g_weak_ref_get (&self->watched);

  if (! uncropped || watched == G_OBJECT (uncropped))
    return;

  g_weak_ref_set (&self->watched, uncropped);
  g_signal_connect_object (uncropped, "invalidated", G_CALLBACK (on_uncropped_changed), self, 0);
}

/* Points count from the corner of the selection that the filter was added under. GIMP forgets that
 * corner in a copy of the filter, so it is noted in two properties. Returns how far GIMP's corner
 * now lies from it. */
static FillPoint
follow_corner (Operation *self)
{
  FillPoint now, noted;
  gboolean  has_selection = rf_host_get_selection_corner (GEGL_OPERATION (self), &now);

  if (! class_of (self)->command->name)
    return (FillPoint) { 0 };

  for (gint i = 0;
       i < 2 && ! g_atomic_int_get (&self->has_given_corner) && (! has_selection || now.x || now.y);
       i++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      g_value_set_int (g_value_init (&value, G_TYPE_INT),
                       has_selection ? MAX (i ? now.y : now.x, 0) : 0);
      rf_properties_set_quietly (&self->properties, G_OBJECT (self), rf_selection_corner[i].name,
                                 &value);
    }

  g_object_get (self, rf_selection_corner[0].name, &noted.x, rf_selection_corner[1].name, &noted.y,
                NULL);

  return has_selection ? (FillPoint) { now.x - noted.x, now.y - noted.y } : (FillPoint) { 0 };
}

static void
prepare (GeglOperation *operation)
{
  const OperationClass *klass = class_of (operation);
  const Babl           *stored = gegl_operation_get_source_format (operation, "input");
  gint                  paint = RF_PAINT_COLOR;

  if (! stored)
    stored = babl_format ("R'G'B'A float");
  if (rf_command_find_argument (klass->command, "paint"))
    g_object_get (operation, "paint", &paint, NULL);

  follow_corner ((Operation *) operation);
  rf_host_connect (operation);
  rf_host_keep_crops_whole (operation);
  gegl_operation_set_format (operation, "input", stored);
  gegl_operation_set_format (operation, "output",
                             klass->renderer->get_output_format (
                               klass->renderer->get_format (stored), paint == RF_PAINT_ERASE));
}

static void
forget (Operation *self)
{
  g_clear_object (&self->output);
  if (self->state)
    class_of (self)->renderer->free_state (g_steal_pointer (&self->state));
}

void
rf_report_error (const gchar *operation, const GError *error, gchar **last)
{
  if (error && g_strcmp0 (*last, error->message) != 0)
    g_message ("%s: %s", operation, error->message);

  g_free (*last);
  *last = g_strdup (error ? error->message : NULL);
}

static void
render (Operation *self, GeglBuffer *input, FillRect touched)
{
  const OperationClass *klass = class_of (self);
  const GeglRectangle  *bounds = gegl_buffer_get_extent (input);
  const Babl           *stored = gegl_buffer_get_format (input);
  RfFormat              format = klass->renderer->get_format (stored);
  RfValues              values = rf_properties_read (G_OBJECT (self), klass->command, format);
  const Babl           *output_format =
    klass->renderer->get_output_format (format, values.paint == RF_PAINT_ERASE);
  g_autoptr (GError) error = NULL;
  GeglBuffer *output;

  if (! self->output || self->input_format != stored ||
      gegl_buffer_get_format (self->output) != output_format ||
      ! gegl_rectangle_equal (gegl_buffer_get_extent (self->output), bounds))
    forget (self);

  output =
    klass->renderer->render (&(RfRender) { &values,
                                           input,
                                           { bounds->x, bounds->y, bounds->width, bounds->height },
                                           format,
                                           output_format,
                                           self->output,
                                           touched,
                                           &self->state,
                                           follow_corner (self) },
                             &error);
  rf_values_clear (klass->command, &values);
  rf_report_error (klass->command->filter, error, &self->last_error);

  g_clear_object (&self->output);
  self->input_format = stored;
  self->output = output;
  if (output)
    gegl_object_set_has_forked (G_OBJECT (output));
  else
    forget (self);
}

static void
catch_up (Operation *self, GeglOperationContext *context, gint level)
{
  g_autoptr (GeglBuffer) input = NULL;
  FillRect touched;
  gboolean is_stale;

  watch_uncropped (self);

  g_mutex_lock (&self->changes_lock);
  is_stale = self->is_stale;
  touched = self->touched;
  self->is_stale = FALSE;
  self->is_handed_out = TRUE;
  self->touched = (FillRect) { 0 };
  g_mutex_unlock (&self->changes_lock);

  if (! is_stale)
    return;

  input = rf_input_fetch (GEGL_OPERATION (self), context, level);
  if (input)
    render (self, input, touched);
  else
    forget (self);
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context, const gchar *pad,
         const GeglRectangle *area, gint level)
{
  g_autoptr (GObject) alive = g_object_ref (G_OBJECT (operation));
  Operation *self = (Operation *) alive;

  g_mutex_lock (&self->render_lock);
  catch_up (self, context, level);
  gegl_operation_context_set_object (
    context, "output",
    self->output ? G_OBJECT (self->output) : gegl_operation_context_get_object (context, "input"));
  g_mutex_unlock (&self->render_lock);

  return TRUE;
}

static void
finalize (GObject *object)
{
  Operation *self = (Operation *) object;

  forget (self);
  rf_properties_clear (&self->properties);
  g_free (self->last_error);
  g_weak_ref_clear (&self->watched);
  g_mutex_clear (&self->render_lock);
  g_mutex_clear (&self->changes_lock);

  parent_class->finalize (object);
}

static void
init (GTypeInstance *instance, gpointer klass)
{
  Operation *self = (Operation *) instance;

  g_mutex_init (&self->changes_lock);
  g_mutex_init (&self->render_lock);
  g_weak_ref_init (&self->watched, NULL);
  self->is_stale = TRUE;
  rf_properties_init (&self->properties, klass);
  rf_host_listen (self, on_event);
}

void
rf_operation_describe (GeglOperationClass *operation_class, const RfCommand *command)
{
  rf_properties_install (G_OBJECT_CLASS (operation_class), command);
  operation_class->threaded = FALSE;
  operation_class->cache_policy = GEGL_CACHE_POLICY_NEVER;

  gegl_operation_class_set_keys (operation_class, "name", command->filter, "title",
                                 _(command->filter_title), "description",
                                   _(command->summary), "categories", "color", "position-dependent",
                                     "true", "needs-alpha", "true", NULL);
  if (command->is_effect)
    {
      g_autofree gchar *label = g_strconcat (_(command->filter_title), "...", NULL);
      g_autofree gchar *menu = rf_get_menu_path (N_ ("Layer Effects"));

      gegl_operation_class_set_keys (operation_class, "gimp:menu-path", menu, "gimp:menu-label",
                                     label, NULL);
    }
}

static void
class_init (gpointer data, gpointer model)
{
  OperationClass     *klass = data;
  GObjectClass       *object_class = data;
  GeglOperationClass *operation_class = data;
  const RfCommand    *command = ((const OperationClass *) model)->command;

  parent_class = g_type_class_peek_parent (klass);
  klass->command = command;
  klass->renderer = ((const OperationClass *) model)->renderer;

  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;

  operation_class->prepare = prepare;
  operation_class->get_required_for_output = get_whole;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;
  rf_operation_describe (operation_class, command);

  g_free (model);
}

void
rf_operation_register (const gchar *type_name, const RfCommand *command, const RfRenderer *renderer)
{
  OperationClass model = { .command = command, .renderer = renderer };

  g_type_register_static (GEGL_TYPE_OPERATION_FILTER, type_name,
                          &(GTypeInfo) { .class_size = sizeof (OperationClass),
                                         .class_init = class_init,
                                         .class_data = g_memdup2 (&model, sizeof model),
                                         .instance_size = sizeof (Operation),
                                         .instance_init = init },
                          0);
}
