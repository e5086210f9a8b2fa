/* A library that the tests preload into the real GIMP, to get between it and our filters.
 *
 * It stops GIMP if the filters send a signal while GIMP is drawing. It also fails, hides or changes
 * what the filters ask for, as the words in the file "meddler" of GIMP's profile say; meddler.py
 * writes those. It can make GIMP leak its layers, and alters none of GIMP's own calls.
 */

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <gegl.h>

#define REAL(name) ((__typeof__ (&(name))) dlsym (RTLD_NEXT, #name))
#define CALLER     __builtin_return_address (0)

typedef struct
{
  gint  n_obeyed;  /* how often the order had an effect */
  gint  n_touches; /* how often the filters hooked or sent one of GIMP's signals */
  gchar order[120];
} Orders;

static Orders      *orders = &(Orders) { 0 };
static __thread int drawing_depth;

__attribute__ ((constructor)) static void
open_orders (void)
{
  g_autofree gchar *path = g_build_filename (g_getenv ("GIMP3_DIRECTORY"), "meddler", NULL);
  int               file = open (path, O_RDWR | O_CREAT, 0600);

  if (file < 0 || ftruncate (file, sizeof (Orders)) != 0)
    g_error ("Cannot make %s", path);
  orders = mmap (NULL, sizeof (Orders), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  close (file);
}

static gboolean
is_ours (const void *caller)
{
  Dl_info found;

  return dladdr (caller, &found) && g_str_has_suffix (found.dli_fname, "/region-fill.so");
}

/* Whether the order is "VERB NAME", and a filter is calling. */
static gboolean
obeys (const void *caller, const gchar *verb, const gchar *name)
{
  if (! name || ! g_str_has_prefix (orders->order, verb) ||
      strcmp (orders->order + strlen (verb) + 1, name) != 0 || ! is_ours (caller))
    return FALSE;

  g_atomic_int_inc (&orders->n_obeyed);

  return TRUE;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
void
g_signal_emit (gpointer instance, guint signal, GQuark detail, ...)
{
  const gchar *name = g_signal_name (signal);
  gboolean     draws = g_strcmp0 (name, "update") == 0;
  va_list      arguments;

  if ((draws || g_strcmp0 (name, "flush") == 0) && is_ours (CALLER))
    {
      g_atomic_int_inc (&orders->n_touches);
      if (drawing_depth > 0)
        g_error ("The filters sent \"%s\" while GIMP was drawing.", name);
    }

  if (draws && strcmp (orders->order, "leak layers") == 0 &&
      strcmp (G_OBJECT_TYPE_NAME (instance), "GimpLayer") == 0)
    {
      g_atomic_int_inc (&orders->n_obeyed);
      g_object_ref (instance);
    }

  drawing_depth += draws;
  va_start (arguments, detail);
  g_signal_emit_valist (instance, signal, detail, arguments);
  va_end (arguments);
  drawing_depth -= draws;
}

void
gegl_node_blit_buffer (GeglNode *node, GeglBuffer *buffer, const GeglRectangle *area, int level,
                       GeglAbyssPolicy abyss)
{
  drawing_depth++;
  REAL (gegl_node_blit_buffer) (node, buffer, area, level, abyss);
  drawing_depth--;
}

gulong
g_signal_add_emission_hook (guint signal, GQuark detail, GSignalEmissionHook hook, gpointer data,
                            GDestroyNotify destroy)
{
  g_atomic_int_add (&orders->n_touches, is_ours (CALLER));

  return REAL (g_signal_add_emission_hook) (signal, detail, hook, data, destroy);
}

guint
g_signal_lookup (const gchar *name, GType type)
{
  static __typeof__ (&g_signal_lookup) real;

  if (! real)
    real = REAL (g_signal_lookup);

  return obeys (CALLER, "hide", name) ? 0 : real (name, type);
}

void
g_signal_query (guint signal, GSignalQuery *query)
{
  static const GType others[] = { G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_DOUBLE };

  REAL (g_signal_query) (signal, query);
  if (query->signal_id && obeys (CALLER, "retype", query->signal_name))
    query->param_types = others;
  if (query->signal_id && obeys (CALLER, "shorten", query->signal_name))
    query->n_params--;
}

GParamSpec *
g_object_class_find_property (GObjectClass *klass, const gchar *name)
{
  static __typeof__ (&g_object_class_find_property) real;

  if (! real)
    real = REAL (g_object_class_find_property);
  if (obeys (CALLER, "retype", name))
    return real (klass, "name");

  return obeys (CALLER, "hide", name) ? NULL : real (klass, name);
}

const gchar *
gegl_node_get_operation (const GeglNode *node)
{
  static __typeof__ (&gegl_node_get_operation) real;

  if (! real)
    real = REAL (gegl_node_get_operation);

  return obeys (CALLER, "hide", real (node)) ? "gimp:unheard-of" : real (node);
}

GThread *
g_thread_try_new (const gchar *name, GThreadFunc func, gpointer data, GError **error)
{
  return obeys (CALLER, "fail", "threads") ? NULL
                                           : REAL (g_thread_try_new) (name, func, data, error);
}

GThread *
g_thread_new (const gchar *name, GThreadFunc func, gpointer data)
{
  if (obeys (CALLER, "fail", "threads"))
    g_error ("The thread %s cannot be started.", name);

  return REAL (g_thread_new) (name, func, data);
}

gpointer
g_try_malloc0_n (gsize count, gsize size)
{
  return obeys (CALLER, "fail", "memory") || ! count || ! size ? NULL : calloc (count, size);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
