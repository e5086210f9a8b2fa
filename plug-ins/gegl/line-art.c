/* The filter on Live Color's line art. It changes no pixel, and only marks its layer. */

#include "commands/filter.h"
#include "host/host.h"
#include "link.h"
#include "operation.h"

typedef struct
{
  GeglOperationFilter parent;
  gint                page; /* atomic */
} LineArt;

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  /* It is set once, so that Reset and presets leave it alone. */
  g_atomic_int_compare_and_exchange (&((LineArt *) object)->page, 0, g_value_get_int (value));
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_int (value, g_atomic_int_get (&((LineArt *) object)->page));
}

/* GIMP asks for a layer's bounds as soon as it gets a new filter, so this runs even for a hidden
 * layer. */
static void
prepare (GeglOperation *operation)
{
  const Babl *format = gegl_operation_get_source_format (operation, "input");
  GeglNode   *layer = rf_host_get_layer (operation);

  if (! format)
    format = babl_format ("R'G'B'A u8");
  gegl_operation_set_format (operation, "input", format);
  gegl_operation_set_format (operation, "output", format);

  rf_host_connect (operation);
  rf_host_keep_crops_whole (operation);
  if (layer && ! rf_host_is_repeated (operation))
    rf_link_mark (layer, g_atomic_int_get (&((LineArt *) operation)->page));
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context, const gchar *pad,
         const GeglRectangle *area, gint level)
{
  gegl_operation_context_set_object (context, "output",
                                     gegl_operation_context_get_object (context, "input"));

  return TRUE;
}

static void
on_event (gpointer operation, RfHostEvent event)
{
  if (event == RF_HOST_IDLE)
    rf_host_drop_cache (operation);
}

static void
init (GTypeInstance *instance, gpointer klass)
{
  rf_host_listen (instance, on_event);
}

static void
class_init (gpointer klass, gpointer data)
{
  GParamSpec *page = gegl_param_spec_int (
    rf_page_number.name, _(rf_page_number.label), _(rf_page_number.help), 0, G_MAXINT, 0, 0,
                                                    G_MAXINT, 1.0, G_PARAM_READWRITE);

  G_OBJECT_CLASS (klass)->set_property = set_property;
  G_OBJECT_CLASS (klass)->get_property = get_property;
  GEGL_OPERATION_CLASS (klass)->prepare = prepare;
  GEGL_OPERATION_CLASS (klass)->process = process;
  GEGL_OPERATION_CLASS (klass)->threaded = FALSE;

  gegl_param_spec_set_property_key (page, "visible", "0");
  g_object_class_install_property (klass, 1, page);
  gegl_operation_class_set_keys (
    klass, "name", RF_LINE_ART_FILTER, "title",
    _("Line Art of Live Color"), "description",
      _("Tell Live Color that this layer holds its lines. No pixel is changed"), "categories",
        "color", NULL);
}

void
rf_line_art_register (const gchar *type_name)
{
  g_type_register_static_simple (GEGL_TYPE_OPERATION_FILTER, type_name,
                                 sizeof (GeglOperationFilterClass), class_init, sizeof (LineArt),
                                 init, 0);
}
