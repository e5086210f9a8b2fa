#include <math.h>

#include "dialog/coloring/seeds.h"
#include "gimp/seeds.h"
#include "run/gestures.h"

/* The list is parsed only to be written out again, so each color is kept as its text. The seed's
 * red component holds the index of that text in @texts. */
static gboolean
keep_color_text (const gchar *text, FillColor *color, gpointer texts)
{
  g_autoptr (RfColor) known = gimp_color_parse_css (text);

  color->r = ((GPtrArray *) texts)->len;
  g_ptr_array_add (texts, g_strdup (text));

  return known || rf_find_seed_paint (text);
}

typedef struct
{
  FillSeed  *seeds;
  gsize      length; /* 0 if the text cannot be parsed */
  GPtrArray *colors;
} SeedList;

static SeedList
seed_list_read (const gchar *text)
{
  SeedList list = { .colors = g_ptr_array_new_with_free_func (g_free) };
  g_autoptr (GArray) seeds = fill_parse_seeds (text, keep_color_text, list.colors, NULL);

  if (seeds)
    list.seeds = g_array_steal (seeds, &list.length);

  return list;
}

static void
seed_list_clear (SeedList *list)
{
  g_free (list->seeds);
  g_ptr_array_unref (list->colors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SeedList, seed_list_clear)

static void
append (GString *text, FillPoint point, const gchar *color)
{
  g_string_append_printf (text, "%s%d,%d%s%s", text->len > 0 ? " " : "", point.x, point.y,
                          color ? "=" : "", color ? color : "");
}

/* Returns @before followed by the seeds of @list. They are written as "x,y=color", whatever form
 * they were read from, so that more can be appended. */
static gchar *
append_all (const gchar *before, const SeedList *list)
{
  GString *text = g_string_new (before);

  for (const FillSeed *seed = list->seeds; seed != list->seeds + list->length; seed++)
    append (text, seed->point,
            seed->has_color ? g_ptr_array_index (list->colors, (guint) seed->color.r) : NULL);

  return g_string_free (text, FALSE);
}

gchar *
rf_seeds_load (GtkWindow *parent, GimpImage *image, const gchar *seeds, GError **error)
{
  g_autoptr (GtkFileChooserNative) chooser =
    gtk_file_chooser_native_new (_("Load Seeds"), parent, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  g_autoptr (GFile) picture = gimp_image_get_file (image);
  g_autoptr (GFile) folder = picture ? g_file_get_parent (picture) : NULL;
  g_autoptr (GFile) file = NULL;
  g_autoptr (GArray) loaded = NULL;
  g_auto (SeedList) list = { .colors = g_ptr_array_new_with_free_func (g_free) };

  if (folder && g_file_is_native (folder))
    gtk_file_chooser_set_current_folder_file (GTK_FILE_CHOOSER (chooser), folder, NULL);
  if (gtk_native_dialog_run (GTK_NATIVE_DIALOG (chooser)) != GTK_RESPONSE_ACCEPT)
    return NULL;

  file = gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser));
  loaded = rf_read_seeds_file (file, keep_color_text, list.colors, error);
  if (! loaded)
    return NULL;

  list.seeds = g_array_steal (loaded, &list.length);

  return append_all (seeds, &list);
}

gchar *
rf_seeds_get (GimpProcedureConfig *config)
{
  g_autofree gchar *more = NULL;
  g_autofree gchar *point = NULL;
  FillPoint         first;
  g_auto (SeedList) list = { 0 };

  g_object_get (config, "x", &first.x, "y", &first.y, "more-seeds", &more, NULL);
  list = seed_list_read (more);

  if (list.length > 0 && list.seeds->point.x == first.x && list.seeds->point.y == first.y)
    return append_all ("", &list);

  point = g_strdup_printf ("%d,%d", first.x, first.y);
  if (list.length > 0)
    return append_all (point, &list);

  return g_strchomp (g_strconcat (point, " ", more, NULL));
}

void
rf_seeds_set (GimpProcedureConfig *config, const gchar *seeds)
{
  g_auto (SeedList) list = seed_list_read (seeds);

  if (list.length > 0)
    g_object_set (config, "x", list.seeds->point.x, "y", list.seeds->point.y, NULL);
  g_object_set (config, "more-seeds", seeds, NULL);
}

gchar *
rf_color_to_text (GeglColor *color)
{
  gdouble  rgba[4];
  gchar    parts[4][G_ASCII_DTOSTR_BUF_SIZE];
  gboolean is_short = TRUE;

  gegl_color_get_pixel (color, babl_format ("R'G'B'A double"), rgba);
  for (gint c = 0; c < 4; c++)
    {
      is_short =
        is_short && fabs (rgba[c] * 255.0 - round (CLAMP (rgba[c], 0.0, 1.0) * 255.0)) < 0.001;
      g_ascii_formatd (parts[c], sizeof *parts, "%.5f", rgba[c] * (c < 3 ? 100.0 : 1.0));
    }

  if (is_short && rgba[3] >= 1.0)
    return g_strdup_printf ("#%02lx%02lx%02lx", lround (rgba[0] * 255.0), lround (rgba[1] * 255.0),
                            lround (rgba[2] * 255.0));

  return g_strdup_printf ("rgba(%s%%,%s%%,%s%%,%s)", parts[0], parts[1], parts[2], parts[3]);
}

gchar *
rf_seeds_add (const gchar *seeds, const GArray *points, const gchar *paint)
{
  GString *text = g_string_new (seeds);

  for (guint i = 0; i < points->len; i++)
    append (text, g_array_index (points, FillPoint, i), paint);

  return g_string_free (text, FALSE);
}

static gboolean
holds (FillBitmap *area, const RfSlice *slice, FillPoint point)
{
  return fill_bitmap_get (area, point.x - slice->sources.frame.x, point.y - slice->sources.frame.y);
}

gchar *
rf_seeds_remove (const gchar *seeds, const GArray *points, FillTask *task, const RfSlice *slice)
{
  g_auto (SeedList) list = seed_list_read (seeds);
  g_autoptr (FillBitmap) all =
    fill_bitmap_new (task, slice->sources.frame.width, slice->sources.frame.height);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < points->len; i++)
    {
      g_autoptr (FillBitmap) area = fill_find_area (task, &slice->values.recipe, &slice->sources,
                                                    g_array_index (points, FillPoint, i));

      fill_bitmap_apply (all, FILL_OR, area);
    }

  for (const FillSeed *seed = list.seeds; seed != list.seeds + list.length; seed++)
    if (! holds (all, slice, seed->point))
      append (text, seed->point,
              seed->has_color ? g_ptr_array_index (list.colors, (guint) seed->color.r) : NULL);

  return g_string_free (text, FALSE);
}

gint
rf_seeds_find_leak (const gchar *seeds, FillPoint goal, FillTask *task, const RfSlice *slice,
                    FillPoint *opening)
{
  g_auto (SeedList) list = seed_list_read (seeds);
  g_autoptr (FillBitmap) area = fill_find_area (task, &slice->values.recipe, &slice->sources, goal);

  for (gsize i = list.length; i > 0; i--)
    if (holds (area, slice, list.seeds[i - 1].point))
      return fill_find_way (task, &slice->values.recipe, &slice->sources, list.seeds[i - 1].point,
                            goal, opening);

  return 0;
}

gboolean
rf_seeds_have_colors (const gchar *seeds)
{
  g_auto (SeedList) list = seed_list_read (seeds);

  for (gsize i = 0; i < list.length; i++)
    if (! list.seeds[i].has_color)
      return FALSE;

  return TRUE;
}
