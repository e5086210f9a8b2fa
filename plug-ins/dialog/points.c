#include <math.h>

#include "gimp/config.h"
#include "points.h"

#define MARK_RADIUS 5.0
#define GRAB_RADIUS 12.0

/* Reading only to write the list again, so a seed's color is just the index of its text. */
static gboolean
keep_color_text (const gchar *text, FillColor *color, gpointer texts)
{
  color->r = ((GPtrArray *) texts)->len;
  g_ptr_array_add (texts, g_strdup (text));

  return TRUE;
}

typedef struct
{
  GArray    *seeds; /* NULL if the text is no list */
  GPtrArray *colors;
} SeedList;

static SeedList
seed_list_read (GimpProcedureConfig *config)
{
  g_autofree gchar *text = NULL;
  GPtrArray        *colors = g_ptr_array_new_with_free_func (g_free);

  g_object_get (config, "more-seeds", &text, NULL);

  return (SeedList) { fill_parse_seeds (text, keep_color_text, colors, NULL), colors };
}

static void
seed_list_clear (SeedList *list)
{
  g_clear_pointer (&list->seeds, g_array_unref);
  g_ptr_array_unref (list->colors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SeedList, seed_list_clear)

static FillPoint
seed_at (const SeedList *list, guint index)
{
  return g_array_index (list->seeds, FillSeed, index).point;
}

static void
seed_list_write (const SeedList *list, GimpProcedureConfig *config)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < list->seeds->len; i++)
    {
      const FillSeed *seed = &g_array_index (list->seeds, FillSeed, i);

      g_string_append_printf (text, "%s%d,%d", i > 0 ? " " : "", seed->point.x, seed->point.y);
      if (seed->has_color)
        g_string_append_printf (
          text, "=%s", (const gchar *) g_ptr_array_index (list->colors, (guint) seed->color.r));
    }

  g_object_set (config, "more-seeds", text->str, NULL);
}

static FillPoint
get_point (GimpProcedureConfig *config)
{
  FillPoint point;

  g_object_get (config, "x", &point.x, "y", &point.y, NULL);

  return point;
}

static void
set_point (GimpProcedureConfig *config, FillPoint point)
{
  g_object_set (config, "x", point.x, "y", point.y, NULL);
}

void
rf_points_confine (GimpProcedureConfig *config, FillRect frame)
{
  FillPoint point = get_point (config);

  if (! fill_rect_contains (frame, point.x, point.y))
    set_point (config, (FillPoint) { CLAMP (point.x, frame.x, frame.x + frame.width - 1),
                                     CLAMP (point.y, frame.y, frame.y + frame.height - 1) });
}

/* If the first seed goes, the next takes its place, unless that has a color of its own. */
static void
remove_nearest (SeedList *list, GimpProcedureConfig *config, FillPoint point, gdouble reach)
{
  gint nearest = G_MININT;

  for (gint i = -1; i < (gint) list->seeds->len; i++)
    {
      FillPoint seed = i < 0 ? get_point (config) : seed_at (list, (guint) i);
      gdouble   distance = hypot (seed.x - point.x, seed.y - point.y);

      if (distance <= reach)
        {
          reach = distance;
          nearest = i;
        }
    }

  if (nearest == -1 && list->seeds->len > 0 && ! g_array_index (list->seeds, FillSeed, 0).has_color)
    set_point (config, seed_at (list, (guint) ++nearest));
  if (nearest >= 0)
    g_array_remove_index (list->seeds, (guint) nearest);
}

static void
click_seed (GimpProcedureConfig *config, FillPoint point, GdkModifierType modifiers, gdouble zoom)
{
  g_auto (SeedList) list = seed_list_read (config);

  if (! (modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)))
    {
      set_point (config, point);
      return;
    }

  /* Text that is half typed is left for its author to mend. */
  if (! list.seeds)
    return;

  if (modifiers & GDK_CONTROL_MASK)
    remove_nearest (&list, config, point, GRAB_RADIUS / zoom + 1.0);
  else
    g_array_append_val (list.seeds, ((FillSeed) { .point = point }));

  seed_list_write (&list, config);
}

void
rf_points_click (RfClick click, GimpProcedureConfig *config, FillPoint point,
                 GdkModifierType modifiers, gdouble zoom)
{
  if (click == RF_CLICK_SEEDS)
    {
      click_seed (config, point, modifiers, zoom);
    }
  else if (click == RF_CLICK_CHOOSES)
    {
      set_point (config, point);
      if (gimp_procedure_config_get_choice_id (config, "which") < FILL_WHICH_AT_POINT)
        g_object_set (config, "which", "at-point", NULL);
    }
}

void
rf_stroke_mark (cairo_t *cr, gdouble red, gdouble green, gdouble blue)
{
  cairo_set_source_rgba (cr, 0.0, 0.0, 0.0, 0.8);
  cairo_set_line_width (cr, 4.0);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, red, green, blue);
  cairo_set_line_width (cr, 2.0);
  cairo_stroke (cr);
}

static void
add_mark (RfView *view, cairo_t *cr, FillPoint point)
{
  gdouble x = point.x + 0.5, y = point.y + 0.5;

  rf_view_locate (view, &x, &y);
  cairo_new_sub_path (cr);
  cairo_arc (cr, x, y, MARK_RADIUS, 0.0, 2.0 * G_PI);
}

void
rf_points_draw (RfClick click, GimpProcedureConfig *config, RfView *view, cairo_t *cr)
{
  if (click == RF_CLICK_SEEDS)
    {
      g_auto (SeedList) list = seed_list_read (config);

      for (guint i = 0; list.seeds && i < list.seeds->len; i++)
        {
          add_mark (view, cr, seed_at (&list, i));
          rf_stroke_mark (cr, 1.0, 1.0, 1.0);
        }
    }
  else if (click == RF_CLICK_NOTHING ||
           gimp_procedure_config_get_choice_id (config, "which") < FILL_WHICH_AT_POINT)
    {
      return;
    }

  add_mark (view, cr, get_point (config));
  rf_stroke_mark (cr, 1.0, 0.9, 0.2);
}
