#include "dialog/frame/state.h"

#include "gimp/parasite.h"

/* With a window frame and a desktop's panels, this fits 1366x768. */
#define WIDTH  1040
#define HEIGHT 660
/* A window with a table is larger where the screen allows. */
#define TABLE_WIDTH  1180
#define TABLE_HEIGHT 900
#define FRAME        (768 - HEIGHT)
/* Holds an RfViewport. It is never saved with the image. */
#define PARASITE "region-fill-view"

static gchar *
get_folder (void)
{
  return g_build_filename (gimp_directory (), "plug-in-settings", NULL);
}

static gchar *
get_path (void)
{
  g_autofree gchar *folder = get_folder ();

  return g_build_filename (folder, "region-fill-windows.ini", NULL);
}

GKeyFile *
rf_state_load (void)
{
  GKeyFile         *state = g_key_file_new ();
  g_autofree gchar *path = get_path ();

  g_key_file_load_from_file (state, path, G_KEY_FILE_NONE, NULL);

  return state;
}

/* A failure to save is ignored, since nothing here is important enough for an error message. */
void
rf_state_save (GKeyFile *state)
{
  g_autofree gchar *folder = get_folder (), *path = get_path ();

  g_mkdir_with_parents (folder, 0755);
  g_key_file_save_to_file (state, path, NULL);
}

void
rf_state_restore_window (GKeyFile *state, const RfCommand *command, GtkWindow *window,
                         GimpImage *image, RfView *view)
{
  gint width = g_key_file_get_integer (state, command->name, "width", NULL);
  gint height = g_key_file_get_integer (state, command->name, "height", NULL);
  g_autoptr (GimpParasite) parasite = rf_parasite_get_of_image (image, PARASITE);
  GdkMonitor  *monitor = gimp_get_monitor_at_pointer ();
  GdkRectangle screen = { 0, 0, WIDTH, HEIGHT };

  if (monitor)
    gdk_monitor_get_workarea (monitor, &screen);
  if (width <= 0 && command->has_table)
    width = TABLE_WIDTH;
  if (height <= 0 && command->has_table)
    height = CLAMP (screen.height - FRAME, HEIGHT, TABLE_HEIGHT);
  gtk_window_set_default_size (window, width > 0 ? MIN (width, screen.width) : WIDTH,
                               height > 0 ? MIN (height, screen.height) : HEIGHT);

  if (parasite)
    {
      guint32       size;
      gconstpointer viewport = gimp_parasite_get_data (parasite, &size);

      if (size == sizeof (RfViewport))
        rf_view_set_viewport (view, *(const RfViewport *) viewport);
    }
}

void
rf_state_keep_window (GKeyFile *state, const RfCommand *command, GtkWindow *window,
                      GimpImage *image, RfView *view)
{
  RfViewport    viewport = rf_view_get_viewport (view);
  GimpParasite *parasite = gimp_parasite_new (PARASITE, 0, sizeof viewport, &viewport);
  gint          width, height;

  gtk_window_get_size (window, &width, &height);
  g_key_file_set_integer (state, command->name, "width", width);
  g_key_file_set_integer (state, command->name, "height", height);

  if (gimp_image_is_valid (image))
    gimp_image_attach_parasite (image, parasite);
  gimp_parasite_free (parasite);
}
