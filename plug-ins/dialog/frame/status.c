#include "dialog/frame/status.h"

#include "gimp/flats.h"

gchar *
rf_group_digits (guint64 number)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%" G_GUINT64_FORMAT, number);

  for (gssize at = (gssize) text->len - 3; at > 0; at -= 3)
    /* Translators: what separates the thousands in a number such as 12,408 */
    g_string_insert (text, at, C_("thousands separator", ","));

  return g_string_free (text, FALSE);
}

static gchar *
describe (const RfCall *call)
{
  const FillFigures *figures = &call->slices->result->figures;
  g_autofree gchar  *area = rf_group_digits (figures->area);
  g_autofree gchar  *count = rf_group_digits (figures->count);
  g_autofree gchar  *doubt = rf_describe_doubt (figures, TRUE);

  if (figures->doubt == FILL_DOUBT_UNSURE)
    {
      g_autofree gchar *found = call->command->describe ((gulong) figures->count, area, count);

      return g_strconcat (found, ". ", doubt, NULL);
    }
  if (figures->doubt)
    return g_steal_pointer (&doubt);
  if (figures->leaked)
    return g_strdup (_("The fill reaches the layer's edge, and closing gaps does not stop it."));

  return call->command->describe ((gulong) figures->count, area, count);
}

static void
mend (RfStatus *status)
{
  if (status->line_art)
    g_object_set (status->config, "reference", status->line_art, "hints", status->scribbles, NULL);
  else
    g_object_set (status->config, "gap", status->leak_gap, NULL);
}

static void
offer (RfStatus *status, gchar *text)
{
  gtk_button_set_label (GTK_BUTTON (status->mend), text);
  gtk_widget_show (status->mend);
  g_free (text);
}

static void
offer_line_art (RfStatus *status, const RfSlice *slice)
{
  g_autofree gchar *name = NULL;

  status->scribbles =
    GIMP_ITEM (slice->values.reference ? slice->values.reference : slice->canvas.drawable);
  status->line_art = rf_flats_guess_line_art (status->scribbles);
  if (! status->line_art)
    return;

  name = gimp_item_get_name (status->line_art);
  offer (status, g_strdup_printf (_("Use \"%s\" as the line art"), name));
  gtk_label_set_ellipsize (GTK_LABEL (gtk_bin_get_child (GTK_BIN (status->mend))),
                           PANGO_ELLIPSIZE_MIDDLE);
}

void
rf_status_init (RfStatus *status, GimpProcedureConfig *config)
{
  *status = (RfStatus) {
    .config = config,
    .widget = g_object_new (GTK_TYPE_BOX, "spacing", 6, "height-request", 34, NULL),
    .label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "hexpand", TRUE,
                           "width-chars", 24, "max-width-chars", 40, NULL),
    .icon = g_object_new (GTK_TYPE_IMAGE, "icon-name", GIMP_ICON_DIALOG_WARNING, "pixel-size", 20,
                          "no-show-all", TRUE, NULL),
    .spinner = gtk_spinner_new (),
    .mend = g_object_new (GTK_TYPE_BUTTON, "no-show-all", TRUE, "valign", GTK_ALIGN_CENTER, NULL),
  };

  gtk_container_add (GTK_CONTAINER (status->widget), status->icon);
  gtk_container_add (GTK_CONTAINER (status->widget), status->label);
  gtk_container_add (GTK_CONTAINER (status->widget), status->mend);
  gtk_container_add (GTK_CONTAINER (status->widget), status->spinner);
  g_signal_connect_swapped (status->mend, "clicked", G_CALLBACK (mend), status);
}

GtkWidget *
rf_status_add_button (RfStatus *status, const gchar *label, GCallback action, gpointer data)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  gtk_container_add (GTK_CONTAINER (status->widget), button);
  g_signal_connect_swapped (button, "clicked", action, data);

  return button;
}

void
rf_status_show_busy (RfStatus *status)
{
  gtk_spinner_start (GTK_SPINNER (status->spinner));
}

void
rf_status_say (RfStatus *status, const gchar *text, gboolean is_warning)
{
  status->leak_gap = 0;
  status->line_art = NULL;
  gtk_label_set_text (GTK_LABEL (status->label), text);
  gtk_widget_set_visible (status->icon, is_warning);
  gtk_widget_hide (status->mend);
  gtk_spinner_stop (GTK_SPINNER (status->spinner));
}

void
rf_status_show_leak (RfStatus *status, FillPoint leak, gint gap)
{
  rf_status_say (status, _("The fill leaks at the red ring."), TRUE);
  status->leak_gap = gap;
  status->leak = leak;
  offer (status, g_strdup_printf (_("Close gaps up to %d px"), gap));
}

void
rf_status_show (RfStatus *status, const RfCall *call, const GError *error)
{
  const FillFigures *figures = error ? NULL : &call->slices->result->figures;
  g_autofree gchar  *text = error ? g_strdup (error->message) : describe (call);

  rf_status_say (status, text, error || figures->leaked || figures->doubt);

  if (! error && figures->leak_gap > 0)
    {
      rf_status_show_leak (status, figures->leak, figures->leak_gap);
    }
  else if (! error && figures->doubt == FILL_DOUBT_SCRIBBLES)
    {
      offer_line_art (status, call->slices);
    }
}
