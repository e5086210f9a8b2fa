#include "dialog/frame/settings.h"

#include "gimp/parasite.h"

struct RfSettings
{
  const RfCommand     *command;
  GimpProcedureConfig *config;
  void (*changed) (const gchar *name, gpointer data);
  gpointer    data;
  gboolean    is_showing;
  GHashTable *batch; /* the arguments changed since take_batch() last ran */
  guint       idle;
};

/* GIMP loads the last settings from a file or from the image, but does not say whether it found
 * any, so this looks in the same two places. */
static gboolean
has_saved_settings (GimpProcedureConfig *config, GimpImage *image)
{
  g_autofree gchar *file = g_strconcat (G_OBJECT_TYPE_NAME (config), ".last", NULL);
  g_autofree gchar *path = g_build_filename (gimp_directory (), "plug-in-settings", file, NULL);

  return g_file_test (path, G_FILE_TEST_EXISTS) || rf_image_has_settings (image, config);
}

static void
start_afresh (RfSettings *settings)
{
  RF_FOREACH_ARGUMENT (settings->command, argument)
    if (argument->start && argument->type == RF_BOOLEAN)
      g_object_set (settings->config, argument->name, g_str_equal (argument->start, "true"), NULL);
    else if (argument->start)
      g_object_set (settings->config, argument->name, argument->start, NULL);
}

/* Whether the batch of changes came from loading saved settings. Loading sets every argument that
 * was saved, changed or not, whereas no control sets these four at once. */
static gboolean
are_from_a_file (const RfSettings *settings)
{
  static const gchar *const never_set_together[] = { "objects", "threshold", "tolerance",
                                                     "diagonal-objects" };
  gboolean                  all = TRUE;

  for (gsize i = 0; i < G_N_ELEMENTS (never_set_together); i++)
    all = all && g_hash_table_contains (settings->batch, never_set_together[i]);

  return all;
}

static gboolean
take_batch (gpointer data)
{
  RfSettings *settings = data;
  gboolean    is_started, is_loaded = are_from_a_file (settings);
  gboolean    is_alone = g_hash_table_size (settings->batch) == 1;

  g_object_get (settings->config, RF_STARTED, &is_started, NULL);
  if (! is_started)
    {
      start_afresh (settings);
      g_object_set (settings->config, RF_STARTED, TRUE, NULL);
    }

  RF_FOREACH_ARGUMENT (settings->command, argument)
    {
      gboolean is_set = g_hash_table_contains (settings->batch, argument->name);

      /* Settings saved by an earlier release lack the newer arguments. Those go back to the
       * procedure's defaults, which give the result that release gave. */
      if (is_started && is_loaded && argument->start && ! is_set)
        gimp_config_reset_property (G_OBJECT (settings->config), argument->name);

      if (is_alone && is_set && argument->chosen_by &&
          rf_command_find_argument (settings->command, argument->chosen_by))
        g_object_set (settings->config, argument->chosen_by, FALSE, NULL);
    }

  g_hash_table_remove_all (settings->batch);
  settings->idle = 0;

  return G_SOURCE_REMOVE;
}

static void
on_notify (RfSettings *settings, GParamSpec *spec)
{
  if (settings->is_showing)
    return;

  g_hash_table_add (settings->batch, (gpointer) spec->name);
  if (! settings->idle)
    settings->idle = g_idle_add_full (G_PRIORITY_HIGH, take_batch, settings, NULL);

  settings->changed (spec->name, settings->data);
}

RfSettings *
rf_settings_new (const RfCommand *command, GimpProcedureConfig *config, GimpImage *image,
                 void (*changed) (const gchar *name, gpointer data), gpointer data)
{
  RfSettings *settings = g_new (RfSettings, 1);

  *settings = (RfSettings) { command, config, changed, data,
                             .batch = g_hash_table_new (g_str_hash, g_str_equal) };

  if (! has_saved_settings (config, image))
    start_afresh (settings);
  g_object_set (config, RF_STARTED, TRUE, NULL);
  g_signal_connect_swapped (config, "notify", G_CALLBACK (on_notify), settings);

  return settings;
}

void
rf_settings_free (RfSettings *settings)
{
  g_signal_handlers_disconnect_by_data (settings->config, settings);
  g_clear_handle_id (&settings->idle, g_source_remove);
  g_hash_table_unref (settings->batch);
  g_free (settings);
}

void
rf_settings_show (RfSettings *settings, const FillFigures *figures)
{
  settings->is_showing = TRUE;

  RF_FOREACH_ARGUMENT (settings->command, argument)
    {
      gboolean is_chosen = FALSE;

      if (argument->chosen_by && rf_command_find_argument (settings->command, argument->chosen_by))
        g_object_get (settings->config, argument->chosen_by, &is_chosen, NULL);

      if (is_chosen && argument->type == RF_INT)
        g_object_set (settings->config, argument->name,
                      G_STRUCT_MEMBER (gint, figures, argument->figure), NULL);
      else if (is_chosen)
        g_object_set (settings->config, argument->name,
                      (gdouble) G_STRUCT_MEMBER (guint64, figures, argument->figure), NULL);
    }

  settings->is_showing = FALSE;
}
