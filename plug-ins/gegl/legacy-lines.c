/* The filter on the line art of a page saved by release 1.1. It encodes the lines as
 * libfill/legacy/code.h describes. */

#include "commands/filter.h"
#include "legacy/code.h"
#include "operation.h"

typedef struct
{
  GeglOperationPointFilter parent;
  gint                     on_paper, is_gray; /* atomic */
} Lines;

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  g_atomic_int_set (&((Lines *) object)->on_paper, g_value_get_boolean (value));
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, g_atomic_int_get (&((Lines *) object)->on_paper));
}

static void
prepare (GeglOperation *operation)
{
  const Babl *stored = gegl_operation_get_source_format (operation, "input");
  const Babl *bytes;

  if (! stored)
    stored = babl_format ("R'G'B'A u8");

  bytes = rf_format_as_bytes (rf_format_for_code (stored));
  g_atomic_int_set (&((Lines *) operation)->is_gray, rf_is_gray (stored));
  gegl_operation_set_format (operation, "input", bytes);
  gegl_operation_set_format (operation, "output", bytes);
}

static gboolean
process (GeglOperation *operation, void *from, void *to, glong n_pixels, const GeglRectangle *area,
         gint level)
{
  Lines *self = (Lines *) operation;

  fill_code_lines (from, to, (gsize) n_pixels, g_atomic_int_get (&self->on_paper),
                   g_atomic_int_get (&self->is_gray));

  return TRUE;
}

static void
class_init (gpointer klass, gpointer data)
{
  G_OBJECT_CLASS (klass)->set_property = set_property;
  G_OBJECT_CLASS (klass)->get_property = get_property;
  GEGL_OPERATION_CLASS (klass)->prepare = prepare;
  GEGL_OPERATION_POINT_FILTER_CLASS (klass)->process = process;

  g_object_class_install_property (
    klass, 1,
    g_param_spec_boolean ("paper", _("The lines are on paper"),
                                     _("Off for lines on a transparent layer"), FALSE,
                                       G_PARAM_READWRITE));
  gegl_operation_class_set_keys (
    klass, "name", RF_LEGACY_LINES_FILTER, "title",
    _("Lines for Live Color"), "description",
      _("Mark a layer as the line art of Live Color, so that it is told from the scribbles"),
        "categories", "color", NULL);
}

void
rf_legacy_lines_register (const gchar *type_name)
{
  g_type_register_static_simple (GEGL_TYPE_OPERATION_POINT_FILTER, type_name,
                                 sizeof (GeglOperationPointFilterClass), class_init, sizeof (Lines),
                                 NULL, 0);
}
