/* Each thumbnail is a whole run of its guess with the present settings and marks, so its count is
 * the one that taking it gives. The worker makes them one by one, when it has nothing else to do.
 */

#include <math.h>

#include "dialog/preview/thumbnails.h"

#define WIDTH        (RF_THUMBNAIL_WIDTH / 2)
#define LEAST_HEIGHT 48
#define LEAST_VIEW   240  /* the preview gives way, so that the window need not grow */
#define FADED        0.35 /* the opacity of a thumbnail that is out of date */

#define STYLE                                                                                      \
  "button { padding: 2px; margin: 0; border: 2px solid transparent; font-size: 85%; }"             \
  "button:checked { border-color: #408ce6; }"

/* What is known of one guess. */
typedef struct
{
  cairo_surface_t *surface; /* may be NULL */
  guint64          count;
  gboolean         has_failed;
  gboolean         is_current; /* it was made with the present settings */
} Thumbnail;

/* A place for one thumbnail. */
typedef struct
{
  RfThumbnails *thumbnails;
  FillGuess     guess; /* FILL_GUESS_AUTO if the place is empty */
  GtkWidget    *button, *caption;
} Slot;

struct RfThumbnails
{
  RfDialogParts *parts;
  GtkWidget     *grid;
  Slot           slots[FILL_N_SHOWN];
  Thumbnail      of_guess[FILL_N_GUESSES];
  FillGuess      used;        /* by the last call */
  gboolean       has_changed; /* the settings, since the last call began */
  gboolean       must_list;   /* the running call has other settings than the list was made for */
  gboolean       is_updating;
};

static FillGuess
get_guess_in_use (const RfThumbnails *thumbnails)
{
  FillGuess chosen =
    (FillGuess) gimp_procedure_config_get_choice_id (thumbnails->parts->config, rf_guess.name);

  return chosen ? chosen : thumbnails->used;
}

/* The name and the count in words, for the tooltip and for screen readers. */
static gchar *
describe (const gchar *name, const Thumbnail *thumbnail, const gchar *count)
{
  if (! thumbnail->is_current)
    return g_strdup (name);
  if (thumbnail->has_failed)
    /* Translators: %s is the name of a guess, such as "Darker" */
    return g_strdup_printf (_("%s: no result"), name);

  return g_strdup_printf (
    /* Translators: the name of a guess, such as "Darker", and its count */
    g_dngettext (GETTEXT_PACKAGE, "%s: %s object", "%s: %s objects", (gulong) thumbnail->count),
    name, count);
}

static void
update_slot (Slot *slot, gint number)
{
  const Thumbnail  *thumbnail = &slot->thumbnails->of_guess[slot->guess];
  const gchar      *name = _(rf_argument_get_choice (&rf_guess, (gint) slot->guess)->label);
  g_autofree gchar *count = rf_group_digits (thumbnail->count);
  g_autofree gchar *words = describe (name, thumbnail, count);
  g_autofree gchar *caption = g_markup_printf_escaped ("<b>%s</b>  %s",
                                                       ! thumbnail->is_current ? "…"
                                                       : thumbnail->has_failed ? "–"
                                                                               : count,
                                                       name);
  g_autofree gchar *key = gtk_accelerator_get_label (GDK_KEY_0 + (guint) number, GDK_MOD1_MASK);
  /* Translators: %s is a key, such as Alt+1 */
  g_autofree gchar *help = g_strdup_printf (_("Take this guess (%s). Your marks stay."), key);
  g_autofree gchar *tip = g_strjoin ("\n", words, help, NULL);
  AtkObject        *accessible = gtk_widget_get_accessible (slot->button);

  /* An empty slot keeps its room, so that the others never move. */
  gtk_widget_set_child_visible (slot->button, slot->guess != FILL_GUESS_AUTO);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (slot->button),
                                slot->guess && slot->guess == get_guess_in_use (slot->thumbnails));
  gtk_label_set_markup (GTK_LABEL (slot->caption), caption);
  gtk_widget_set_tooltip_text (slot->button, tip);
  atk_object_set_name (accessible, words);
  atk_object_set_description (accessible, help);
  gtk_widget_queue_draw (slot->button);
}

static void
update (RfThumbnails *thumbnails)
{
  thumbnails->is_updating = TRUE;
  for (gint i = 0; i < FILL_N_SHOWN; i++)
    update_slot (&thumbnails->slots[i], i + 1);
  thumbnails->is_updating = FALSE;
}

static void
ask_for_next (RfThumbnails *thumbnails)
{
  FillGuess next = FILL_GUESS_AUTO;

  for (gint i = 0; i < FILL_N_SHOWN && ! next && gtk_widget_get_visible (thumbnails->grid); i++)
    if (! thumbnails->of_guess[thumbnails->slots[i].guess].is_current)
      next = thumbnails->slots[i].guess;

  if (thumbnails->parts->worker)
    rf_worker_try_guess (thumbnails->parts->worker, next);
}

static gboolean
is_listed (const RfThumbnails *thumbnails, FillGuess guess)
{
  for (gint i = 0; i < FILL_N_SHOWN; i++)
    if (thumbnails->slots[i].guess == guess)
      return TRUE;

  return FALSE;
}

/* If the guess in use is not among the best, it comes last. One guess is no choice, but thumbnails
 * that already show stay for it, or the preview would jump while the user works on it. */
static void
list_guesses (RfThumbnails *thumbnails, const FillGuesses *guesses)
{
  Slot *slots = thumbnails->slots;
  gint  last = 0;

  for (gint i = 0; i < FILL_N_SHOWN; i++)
    slots[i].guess = guesses->best[i];

  while (last < FILL_N_SHOWN - 1 && slots[last].guess)
    last++;
  if (! is_listed (thumbnails, guesses->used))
    slots[last].guess = guesses->used;

  if (slots[1].guess)
    gtk_widget_show (thumbnails->grid);
  else if (! slots[0].guess)
    gtk_widget_hide (thumbnails->grid);
}

void
rf_thumbnails_outdate (RfThumbnails *thumbnails)
{
  for (gint guess = 0; guess < FILL_N_GUESSES; guess++)
    thumbnails->of_guess[guess].is_current = FALSE;
  thumbnails->has_changed = TRUE;
  update (thumbnails);
}

void
rf_thumbnails_begin_call (RfThumbnails *thumbnails)
{
  thumbnails->must_list |= thumbnails->has_changed;
  thumbnails->has_changed = FALSE;
  update (thumbnails);
}

/* After a failure the list stays, since another guess may succeed. */
void
rf_thumbnails_end_call (RfThumbnails *thumbnails, const FillGuesses *guesses)
{
  static const FillGuesses none = { 0 };

  if (gimp_procedure_config_get_choice_id (thumbnails->parts->config, "objects") !=
      FILL_OBJECTS_ADAPTIVE)
    guesses = &none;

  if (guesses)
    {
      if (thumbnails->must_list || ! guesses->used || ! is_listed (thumbnails, guesses->used))
        list_guesses (thumbnails, guesses);
      thumbnails->must_list = FALSE;
      thumbnails->used = guesses->used;
    }

  update (thumbnails);
  ask_for_next (thumbnails);
}

void
rf_thumbnails_show (RfThumbnails *thumbnails, FillGuess guess, const FillFigures *figures,
                    cairo_surface_t *surface)
{
  cairo_surface_destroy (thumbnails->of_guess[guess].surface);
  thumbnails->of_guess[guess] = (Thumbnail) { cairo_surface_reference (surface),
                                              figures ? figures->count : 0, ! figures, TRUE };
  update (thumbnails);
  ask_for_next (thumbnails);
}

static void
take (Slot *slot)
{
  RfThumbnails        *thumbnails = slot->thumbnails;
  GimpProcedureConfig *config = thumbnails->parts->config;

  if (thumbnails->is_updating)
    return;

  if (slot->guess &&
      gimp_procedure_config_get_choice_id (config, rf_guess.name) != (gint) slot->guess)
    g_object_set (config, rf_guess.name, rf_name_guess (slot->guess), NULL);
  update (thumbnails);
}

/* The digit on the key that was pressed, or 0. It is looked for at every level of the key, since a
 * French keyboard gives its digits only with Shift. */
static gint
get_digit (GtkWidget *window, const GdkEventKey *event)
{
  g_autofree guint *keys = NULL;
  gint              n_keys = 0;

  gdk_keymap_get_entries_for_keycode (gdk_keymap_get_for_display (gtk_widget_get_display (window)),
                                      event->hardware_keycode, NULL, &keys, &n_keys);
  for (gint i = 0; i < n_keys; i++)
    if (keys[i] >= GDK_KEY_1 && keys[i] <= GDK_KEY_9)
      return (gint) (keys[i] - GDK_KEY_0);

  return 0;
}

static gboolean
on_key_press (GtkWidget *window, GdkEventKey *event, RfThumbnails *thumbnails)
{
  gboolean has_alt = (event->state & (GDK_MOD1_MASK | GDK_CONTROL_MASK)) == GDK_MOD1_MASK;
  gint     digit = has_alt ? get_digit (window, event) : 0;

  for (gint i = 0; i < FILL_N_SHOWN && gtk_widget_get_visible (thumbnails->grid); i++)
    if (digit == i + 1 ||
        (event->keyval == GDK_KEY_space && gtk_widget_is_focus (thumbnails->slots[i].button)))
      {
        take (&thumbnails->slots[i]);
        return GDK_EVENT_STOP;
      }

  return GDK_EVENT_PROPAGATE;
}

static gboolean
on_draw (GtkWidget *area, cairo_t *cr, Slot *slot)
{
  const Thumbnail *thumbnail = &slot->thumbnails->of_guess[slot->guess];
  gdouble          room_x = gtk_widget_get_allocated_width (area),
          room_y = gtk_widget_get_allocated_height (area);
  gdouble width, height, zoom;
  /* Both white and black things show on these checks. */
  g_autoptr (RfColor) light = gegl_color_new ("#989898");
  g_autoptr (RfColor) dark = gegl_color_new ("#787878");
  cairo_pattern_t *checks;

  if (! thumbnail->surface)
    return GDK_EVENT_PROPAGATE;

  width = cairo_image_surface_get_width (thumbnail->surface);
  height = cairo_image_surface_get_height (thumbnail->surface);
  zoom = MIN (room_x / width, room_y / height);
  cairo_translate (cr, floor ((room_x - width * zoom) / 2.0),
                   floor ((room_y - height * zoom) / 2.0));
  cairo_rectangle (cr, 0.0, 0.0, MAX (floor (width * zoom), 1.0), MAX (floor (height * zoom), 1.0));
  cairo_clip (cr);

  cairo_push_group (cr);
  checks = gimp_cairo_checkerboard_create (cr, 4, light, dark);
  cairo_set_source (cr, checks);
  cairo_paint (cr);
  cairo_pattern_destroy (checks);
  cairo_scale (cr, zoom, zoom);
  cairo_set_source_surface (cr, thumbnail->surface, 0.0, 0.0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_paint (cr);
  cairo_pop_group_to_source (cr);
  cairo_paint_with_alpha (cr, thumbnail->is_current ? 1.0 : FADED);

  return GDK_EVENT_PROPAGATE;
}

static void
build_slot (Slot *slot, GtkCssProvider *style)
{
  GtkWidget *cell = gtk_box_new (GTK_ORIENTATION_VERTICAL, 1);
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "width-request", WIDTH, "height-request",
                                  LEAST_HEIGHT, "vexpand", TRUE, NULL);

  slot->button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "focus-on-click", FALSE, NULL);
  slot->caption =
    g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
  gtk_style_context_add_provider (gtk_widget_get_style_context (slot->button),
                                  GTK_STYLE_PROVIDER (style), GTK_STYLE_PROVIDER_PRIORITY_USER);

  gtk_container_add (GTK_CONTAINER (cell), area);
  gtk_container_add (GTK_CONTAINER (cell), slot->caption);
  gtk_container_add (GTK_CONTAINER (slot->button), cell);
  gtk_widget_show_all (slot->button);

  g_signal_connect (area, "draw", G_CALLBACK (on_draw), slot);
  g_signal_connect_swapped (slot->button, "clicked", G_CALLBACK (take), slot);
}

static void
thumbnails_free (gpointer data)
{
  RfThumbnails *thumbnails = data;

  for (gint guess = 0; guess < FILL_N_GUESSES; guess++)
    cairo_surface_destroy (thumbnails->of_guess[guess].surface);
  g_free (thumbnails);
}

RfThumbnails *
rf_thumbnails_new (RfDialogParts *parts, GtkWidget *box)
{
  RfThumbnails *thumbnails = g_new0 (RfThumbnails, 1);
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();
  /* Above a table, the preview is too low for a column of four. */
  gint columns = parts->command->has_table ? 2 : 1;

  thumbnails->parts = parts;
  thumbnails->grid =
    g_object_new (GTK_TYPE_GRID, "row-homogeneous", TRUE, "column-homogeneous", TRUE, "row-spacing",
                  2, "column-spacing", 2, "hexpand", FALSE, "no-show-all", TRUE, NULL);
  atk_object_set_name (gtk_widget_get_accessible (thumbnails->grid), _("Guesses"));
  gtk_css_provider_load_from_data (style, STYLE, -1, NULL);

  /* A grid gives its children to screen readers from the last attached to the first. */
  for (gint i = FILL_N_SHOWN - 1; i >= 0; i--)
    {
      thumbnails->slots[i].thumbnails = thumbnails;
      build_slot (&thumbnails->slots[i], style);
      gtk_grid_attach (GTK_GRID (thumbnails->grid), thumbnails->slots[i].button, i % columns,
                       i / columns, 1, 1);
    }

  g_object_set (rf_view_get_widget (parts->view), "width-request", LEAST_VIEW, NULL);
  g_object_set_data_full (G_OBJECT (box), "thumbnails", thumbnails, thumbnails_free);
  gtk_container_add (GTK_CONTAINER (box), thumbnails->grid);
  g_signal_connect (parts->window, "key-press-event", G_CALLBACK (on_key_press), thumbnails);

  return thumbnails;
}
