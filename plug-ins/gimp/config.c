/* Registers arguments with GIMP, and reads them back. */

#include "config.h"
#include "scene.h"
#include "buffers/format.h"

#define MEMO_SUFFIX "-memo"
#define MAX_AREA    1e15

static GimpChoice *
make_choice (const RfChoice *const *choices)
{
  GimpChoice *choice = gimp_choice_new ();

  for (; *choices; choices++)
    gimp_choice_add (choice, (*choices)->name, (*choices)->id,
                     _((*choices)->label), (*choices)->help ? _((*choices)->help) : NULL);

  return choice;
}

/* GIMP 3.0.4 tells callers a default color's format but sends its bytes as zeros, which with an
 * alpha channel would make black transparent. */
static GeglColor *
make_black (void)
{
  GeglColor *black = gegl_color_new (NULL);

  gegl_color_set_pixel (black, babl_format ("R'G'B' u8"), (const guint8[]) { 0, 0, 0 });

  return black;
}

void
rf_register_argument (GimpProcedure *procedure, const RfArgument *argument)
{
  const GParamFlags flags =
    (GParamFlags) (G_PARAM_READWRITE | (argument->is_fleeting ? GIMP_PARAM_DONT_SERIALIZE : 0));
  const gchar      *name = argument->name;
  const gchar      *label = _(argument->label);
  const gchar      *help = _(argument->help);
  g_autofree gchar *memo = NULL;
  g_autoptr (RfColor) black = NULL;

  switch (argument->type)
    {
    case RF_BOOLEAN:
      gimp_procedure_add_boolean_argument (procedure, name, label, help, argument->value != 0.0,
                                           flags);
      break;
    case RF_INT:
      gimp_procedure_add_int_argument (procedure, name, label, help, (gint) argument->min,
                                       (gint) argument->max, (gint) argument->value, flags);
      break;
    case RF_DOUBLE:
      gimp_procedure_add_double_argument (procedure, name, label, help, argument->min,
                                          argument->max, argument->value, flags);
      break;
    case RF_COORDINATE:
      gimp_procedure_add_int_argument (procedure, name, label, help, -G_MAXINT / 2, G_MAXINT / 2, 0,
                                       flags);
      break;
    case RF_AREA:
      gimp_procedure_add_double_argument (procedure, name, label, help, 0.0, MAX_AREA, 0.0, flags);
      break;
    case RF_CHOICE:
      gimp_procedure_add_choice_argument (procedure, name, label, help,
                                          make_choice (argument->choices),
                                          argument->choices[0]->name, flags);
      break;
    case RF_EDGES:
    case RF_STRING:
      gimp_procedure_add_string_argument (procedure, name, label, help, "", flags);
      break;
    case RF_ART_COLOR:
    case RF_CANVAS_COLOR:
      black = make_black ();
      gimp_procedure_add_color_argument (procedure, name, label, help, TRUE, black, flags);
      break;
    case RF_DRAWABLE:
      memo = g_strconcat (name, MEMO_SUFFIX, NULL);
      gimp_procedure_add_drawable_argument (procedure, name, label, help, TRUE,
                                            (GParamFlags) (flags | GIMP_PARAM_DONT_SERIALIZE));
      gimp_procedure_add_string_aux_argument (procedure, memo, label, help, "", flags);
      break;
    case RF_PATTERN:
      gimp_procedure_add_pattern_argument (procedure, name, label, help, TRUE, NULL, FALSE, flags);
      break;
    case RF_GRADIENT:
      gimp_procedure_add_gradient_argument (procedure, name, label, help, TRUE, NULL, FALSE, flags);
      break;
    case RF_PALETTE:
      gimp_procedure_add_palette_argument (procedure, name, label, help, TRUE, NULL, FALSE, flags);
      break;
    case RF_FILE:
      /* Even a file to read is declared with the "save" action. With "open", GIMP itself would
       * refuse a missing file, without naming it. */
      gimp_procedure_add_file_argument (procedure, name, label, help, GIMP_FILE_CHOOSER_ACTION_SAVE,
                                        TRUE, NULL, flags);
      break;
    }
}

/* A memo is "ID:name". The ID holds only while GIMP runs. It is negative for a drawable of the
 * image being filled: in another image, the layer of that name then takes its place. */

static gboolean
write_memo (GBinding *binding, const GValue *from, GValue *to, gpointer image)
{
  GimpItem         *item = g_value_get_object (from);
  g_autofree gchar *name = item ? gimp_item_get_name (item) : NULL;

  if (name)
    g_value_take_string (to,
                         g_strdup_printf ("%s%d:%s", gimp_item_get_image (item) == image ? "-" : "",
                                          gimp_item_get_id (item), name));
  else
    g_value_set_string (to, "");

  return TRUE;
}

static GimpItem *
find_remembered (GimpImage *image, gint id, const gchar *name)
{
  GimpItem *item = gimp_item_id_is_drawable (ABS (id)) ? gimp_item_get_by_id (ABS (id)) : NULL;
  g_autofree gchar *its_name = item ? gimp_item_get_name (item) : NULL;

  if (g_strcmp0 (its_name, name) == 0 && (id > 0 || gimp_item_get_image (item) == image))
    return item;

  return id < 0 ? GIMP_ITEM (gimp_image_get_layer_by_name (image, name)) : NULL;
}

static gboolean
read_memo (GBinding *binding, const GValue *from, GValue *to, gpointer image)
{
  const gchar *memo = g_value_get_string (from);
  gchar       *rest = NULL;
  gint         id = memo ? (gint) g_ascii_strtoll (memo, &rest, 10) : 0;

  g_value_set_object (to, rest && *rest == ':' ? find_remembered (image, id, rest + 1) : NULL);

  return TRUE;
}

void
rf_remember_drawables (const RfCommand *command, GimpProcedureConfig *config, GimpImage *image)
{
  RF_FOREACH_ARGUMENT (command, argument)
    if (argument->type == RF_DRAWABLE)
      {
        g_autofree gchar *memo = g_strconcat (argument->name, MEMO_SUFFIX, NULL);

        g_object_bind_property_full (
          config, memo, config, argument->name,
          (GBindingFlags) (G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE), read_memo, write_memo,
          image, NULL);
      }
}

gpointer
rf_get_object (GimpProcedureConfig *config, const gchar *name)
{
  g_autoptr (GObject) object = NULL;
  g_autofree gchar *uri = NULL;

  g_object_get (config, name, &object, NULL);
  uri = G_IS_FILE (object) ? g_file_get_uri (G_FILE (object)) : NULL;

  return uri && ! *uri ? NULL : object;
}

GeglColor *
rf_config_get_plain_color (GimpProcedureConfig *config)
{
  gint paint = gimp_procedure_config_get_choice_id (config, "paint");

  if (paint > RF_PAINT_BACKGROUND)
    return NULL;
  if (paint == RF_PAINT_COLOR)
    return rf_get_object (config, "color") ? gegl_color_duplicate (rf_get_object (config, "color"))
                                           : NULL;

  return paint == RF_PAINT_FOREGROUND ? gimp_context_get_foreground ()
                                      : gimp_context_get_background ();
}

gboolean
rf_config_get_frame (GimpProcedureConfig *config, GimpDrawable *drawable, FillRect *frame)
{
  gboolean   is_merged = FALSE;
  GimpImage *image;
  FillRect   seen;

  *frame = rf_drawable_get_rect (drawable);
  if (g_object_class_find_property (G_OBJECT_GET_CLASS (config), "sample-merged"))
    g_object_get (config, "sample-merged", &is_merged, NULL);
  if (! is_merged || rf_get_object (config, "reference"))
    return TRUE;

  image = gimp_item_get_image (GIMP_ITEM (drawable));
  seen = fill_rect_intersect (
    *frame, (FillRect) { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) });
  if (seen.width > 0)
    *frame = seen;

  return seen.width > 0;
}

RfValues
rf_config_read (const RfCommand *command, GimpProcedureConfig *config)
{
  RfValues values = command->fixed;

  RF_FOREACH_ARGUMENT (command, argument)
    if (argument->type == RF_CHOICE)
      RF_VALUE (gint, &values, argument) =
        gimp_procedure_config_get_choice_id (config, argument->name);
    else if (argument->type >= RF_DRAWABLE)
      RF_VALUE (gpointer, &values, argument) = rf_get_object (config, argument->name);
    else if (argument->type <= RF_STRING)
      g_object_get (config, argument->name, G_STRUCT_MEMBER_P (&values, argument->place), NULL);

  rf_values_finish (&values);

  return values;
}
