#include "buffers/format.h"
#include "dialog/frame/notice.h"
#include "gimp/config.h"

static gboolean
can_hold (GimpImage *image, GeglColor *color)
{
  const Babl *format = babl_format ("R'G'B' u8");
  guint8      wanted[3], entry[3];
  GeglColor **colors;
  gboolean    is_there = FALSE;

  gegl_color_get_pixel (color, format, wanted);
  if (gimp_image_get_base_type (image) == GIMP_GRAY)
    return wanted[0] == wanted[1] && wanted[1] == wanted[2];

  colors = gimp_palette_get_colors (gimp_image_get_palette (image));
  for (gint i = 0; colors && colors[i] && ! is_there; i++)
    {
      gegl_color_get_pixel (colors[i], format, entry);
      is_there = memcmp (entry, wanted, sizeof entry) == 0;
    }
  g_clear_pointer (&colors, gimp_color_array_free);

  return is_there;
}

/* Whether an image that is not RGB would alter the paint's color. A command without a "paint"
 * argument makes up its own colors, so for it the answer is always yes. */
static gboolean
loses_color (GimpImage *image, GimpProcedureConfig *config)
{
  g_autoptr (RfColor) color = NULL;

  if (! g_object_class_find_property (G_OBJECT_GET_CLASS (config), "paint"))
    return TRUE;

  color = rf_config_get_plain_color (config);

  return color && gimp_procedure_config_get_choice_id (config, "output") <= FILL_OUTPUT_NEW_LAYER &&
         ! can_hold (image, color);
}

static const gchar *
describe_mode (GimpImageBaseType type)
{
  return type == GIMP_GRAY ? _("This image is grayscale, so colors come out gray.")
                           : _("This image is indexed, so it takes only its own colors.");
}

RfRgbAnswer
rf_dialog_offer_rgb (const RfCommand *command, GimpImage *image)
{
  g_autofree gchar *title = rf_command_get_title (command);
  GimpImageBaseType type = gimp_image_get_base_type (image);
  GtkWidget        *window;
  gint              answer;

  gimp_ui_init (GETTEXT_PACKAGE);
  window = gtk_message_dialog_new (NULL, GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_CANCEL,
                                   "%s", describe_mode (type));
  gtk_window_set_title (GTK_WINDOW (window), title);
  if (type == GIMP_GRAY)
    gtk_dialog_add_button (GTK_DIALOG (window), _("Keep Grayscale"), RF_KEEP_MODE);
  gtk_dialog_add_button (GTK_DIALOG (window), _("Convert to RGB"), RF_CONVERT_TO_RGB);
  gtk_dialog_set_default_response (GTK_DIALOG (window), RF_CONVERT_TO_RGB);
  gimp_window_set_transient (GTK_WINDOW (window));

  answer = gtk_dialog_run (GTK_DIALOG (window));
  gtk_widget_destroy (window);
  gdk_display_flush (gdk_display_get_default ());

  return (RfRgbAnswer) MAX (answer, RF_GIVE_UP);
}

void
rf_notice_update (GtkWidget *notice, GimpDrawable *drawable, GimpProcedureConfig *config)
{
  GimpImage        *image = GIMP_IS_LAYER (drawable) && gimp_item_is_valid (GIMP_ITEM (drawable))
                              ? gimp_item_get_image (GIMP_ITEM (drawable))
                              : NULL;
  GimpImageBaseType type = image ? gimp_image_get_base_type (image) : GIMP_RGB;

  gtk_label_set_text (g_object_get_data (G_OBJECT (notice), "label"), describe_mode (type));
  gtk_widget_set_visible (notice, type != GIMP_RGB && loses_color (image, config));
}

GtkWidget *
rf_notice_new (GCallback convert, gpointer data)
{
  GtkWidget *notice = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "hexpand", TRUE,
                                   "max-width-chars", 40, NULL);
  GtkWidget *button = gtk_button_new_with_label (_("Convert to RGB"));

  gtk_container_add (
    GTK_CONTAINER (notice),
    g_object_new (GTK_TYPE_IMAGE, "icon-name", GIMP_ICON_DIALOG_WARNING, "pixel-size", 20, NULL));
  gtk_container_add (GTK_CONTAINER (notice), label);
  gtk_container_add (GTK_CONTAINER (notice), button);
  g_object_set_data (G_OBJECT (notice), "label", label);
  g_signal_connect_swapped (button, "clicked", convert, data);
  gtk_widget_show_all (notice);
  gtk_widget_set_no_show_all (notice, TRUE);

  return notice;
}
