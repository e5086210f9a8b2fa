/* The yardsticks for calls in GIMP: a plug-in that does nothing, and one that only copies a
 * drawable through its shadow buffer. "lean" leaves GEGL's operations unloaded, as we do.
 */

#include <libgimp/gimp.h>

G_DECLARE_FINAL_TYPE (Baseline, baseline, BENCH, BASELINE, GimpPlugIn)

struct _Baseline /* NOLINT(bugprone-reserved-identifier): GObject's macros want this name */
{
  GimpPlugIn parent;
};

G_DEFINE_TYPE (Baseline, baseline, GIMP_TYPE_PLUG_IN)

static void
copy (GimpDrawable *drawable)
{
  g_autoptr (GeglBuffer) from = gimp_drawable_get_buffer (drawable);
  g_autoptr (GeglBuffer) to = gimp_drawable_get_shadow_buffer (drawable);
  const GeglRectangle *extent = gegl_buffer_get_extent (from);

  for (gint y = 0; y < extent->height; y += 128)
    for (gint x = 0; x < extent->width; x += 128)
      {
        GeglRectangle tile = { x, y, MIN (128, extent->width - x), MIN (128, extent->height - y) };
        guint8        pixels[128 * 128 * 4];

        gegl_buffer_get (from, &tile, 1.0, NULL, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
        gegl_buffer_set (to, &tile, 0, NULL, pixels, GEGL_AUTO_ROWSTRIDE);
      }

  gegl_buffer_flush (to);
  gimp_drawable_merge_shadow (drawable, TRUE);
  gimp_drawable_update (drawable, 0, 0, extent->width, extent->height);
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config, gpointer data)
{
  gboolean lean, copies;

  g_object_get (config, "lean", &lean, "copy", &copies, NULL);
  if (lean)
    g_setenv ("GEGL_PATH", "no-such-folder", TRUE);

  gegl_init (NULL, NULL);
  g_object_set (gegl_config (), "tile-cache-size", G_GUINT64_CONSTANT (8) << 20, NULL);
  if (copies)
    copy (drawables[0]);

  return gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
}

static GList *
query_procedures (GimpPlugIn *plug_in)
{
  return g_list_append (NULL, g_strdup ("plug-in-region-fill-baseline"));
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const gchar *name)
{
  GimpProcedure *procedure =
    gimp_image_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_add_boolean_argument (procedure, "lean", NULL, NULL, FALSE, G_PARAM_READWRITE);
  gimp_procedure_add_boolean_argument (procedure, "copy", NULL, NULL, FALSE, G_PARAM_READWRITE);

  return procedure;
}

static gboolean
set_i18n (GimpPlugIn *plug_in, const gchar *name, gchar **domain, gchar **folder)
{
  return FALSE;
}

static void
baseline_class_init (BaselineClass *klass)
{
  GIMP_PLUG_IN_CLASS (klass)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS (klass)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS (klass)->set_i18n = set_i18n;
}

static void
baseline_init (Baseline *baseline)
{
}

GIMP_MAIN (baseline_get_type ())
