#include "known.h"

#include <gegl.h>

/* These are the same in GIMP 3.0.4 and 3.2.6. */
static const struct
{
  const gchar *owner, *name;
  const gchar *arguments[5]; /* the names of their types, up to a NULL */
} signals[RF_N_SIGNALS] = {
  [RF_SIGNAL_UPDATE] = { "GimpDrawable", "update", { "gint", "gint", "gint", "gint" } },
  [RF_SIGNAL_DIRTY] = { "GimpImage", "dirty", { "GimpDirtyMask" } },
  [RF_SIGNAL_FLUSH] = { "GimpImage", "flush", { "gboolean" } },
  [RF_SIGNAL_FILTER_FLUSH] = { "GimpDrawableFilter", "flush", { NULL } },
  [RF_SIGNAL_FOREGROUND_CHANGED] = { "GimpContext", "foreground-changed", { "GeglColor" } },
  [RF_SIGNAL_IMAGE_CHANGED] = { "GimpContext", "image-changed", { "GimpImage" } },
};

static const struct
{
  const gchar *owner, *name, *type;
} properties[] = {
  { "GimpDrawable", "buffer", "GeglBuffer" },
  { "GimpDrawable", "frozen", "gboolean" },
  { "GimpDrawable", "visible", "gboolean" },
  { "GimpDrawable", "image", "GimpImage" },
  { "GimpDrawable", "id", "gint" },
  { "GimpDrawable", "offset-x", "gint" },
  { "GimpDrawable", "offset-y", "gint" },
  { "GimpContext", "foreground", "GeglColor" },
  { "GimpDrawableFilter", "mask", "GimpDrawable" },
};

gboolean
rf_known_is_gimp (void)
{
  return g_type_from_name ("Gimp") || gegl_has_operation ("gimp:normal");
}

gboolean
rf_known_refuse (const gchar *owner, const gchar *part)
{
  static gint has_said; /* atomic */

  if (g_atomic_int_compare_and_exchange (&has_said, FALSE, TRUE))
    g_message ("Live Color is off, because this GIMP differs from those it knows in %s: %s.", owner,
               part);

  return FALSE;
}

static GObjectClass *
find_class (const gchar *name)
{
  GType type = g_type_from_name (name);

  return G_TYPE_IS_OBJECT (type) ? g_type_class_peek (type) : NULL;
}

static gboolean
is_type (GType type, const gchar *name)
{
  return g_strcmp0 (g_type_name (type & ~G_SIGNAL_TYPE_STATIC_SCOPE), name) == 0;
}

guint
rf_known_get_signal (RfSignal signal)
{
  GObjectClass *klass = find_class (signals[signal].owner);

  return klass ? g_signal_lookup (signals[signal].name, G_TYPE_FROM_CLASS (klass)) : 0;
}

static gboolean
has_signal (RfSignal signal)
{
  const gchar *const *arguments = signals[signal].arguments;
  GSignalQuery        query = { 0 };

  g_signal_query (rf_known_get_signal (signal), &query);
  if (! query.signal_id || query.return_type != G_TYPE_NONE ||
      query.signal_flags & G_SIGNAL_NO_HOOKS)
    return FALSE;

  for (guint i = 0; i < query.n_params; i++)
    if (! arguments[i] || ! is_type (query.param_types[i], arguments[i]))
      return FALSE;

  return arguments[query.n_params] == NULL;
}

static gboolean
has_property (const gchar *owner, const gchar *name, const gchar *type)
{
  GObjectClass *klass = find_class (owner);
  GParamSpec   *spec = klass ? g_object_class_find_property (klass, name) : NULL;

  return spec && spec->flags & G_PARAM_READABLE && is_type (spec->value_type, type);
}

gboolean
rf_known_check (void)
{
  static gint has_passed; /* atomic */

  if (g_atomic_int_get (&has_passed))
    return TRUE;

  for (RfSignal signal = 0; signal < RF_N_SIGNALS; signal++)
    if (! has_signal (signal))
      return rf_known_refuse (signals[signal].owner, signals[signal].name);

  for (gsize i = 0; i < G_N_ELEMENTS (properties); i++)
    if (! has_property (properties[i].owner, properties[i].name, properties[i].type))
      return rf_known_refuse (properties[i].owner, properties[i].name);

  g_atomic_int_set (&has_passed, TRUE);

  return TRUE;
}
