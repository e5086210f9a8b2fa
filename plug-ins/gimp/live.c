#include "live.h"

#include "config.h"
#include "flats.h"
#include "live-page.h"
#include "live/live.h"
#include "undo.h"

/* Where our Flatpak extension has the filters. Neither GEGL nor GIMP looks there unless asked to.
 */
#define FLATPAK_MODULES "/app/extensions/RegionFill/modules/region-fill"

static void
show_scribbles (GimpDrawableFilter *filter, gboolean shows)
{
  g_object_set (gimp_drawable_filter_get_config (filter), "show-scribbles", shows, NULL);
  gimp_drawable_filter_update (filter);
}

static gboolean
is_on_paper (GimpItem *art, gboolean *on_paper, GError **error)
{
  g_autoptr (RfScene) scene = rf_scene_new (gimp_item_get_image (art), NULL);
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  GimpDrawable *drawable = GIMP_DRAWABLE (art);

  *on_paper = fill_art_is_on_paper (
    task, rf_scene_open_drawable (scene, drawable, rf_drawable_get_rect (drawable))->pixels);

  return fill_task_check (task, error);
}

static gboolean
check_page (const RfLivePage *page, GError **error)
{
  if (! page->scribbles)
    return rf_refuse (error, "%s",
                      _("The scribbles of this page are gone. Move its line art out of the group, and start Live Color on that."));
  if (! page->art)
    return rf_refuse (error, "%s",
                      _("Live Color sees no line art. Put the line art in the group, select it, and choose Start Live Color."));

  return TRUE;
}

static const gchar *
get_install_advice (void)
{
#ifdef G_OS_WIN32
  return _("Close GIMP, and run Install from Region Fill's zip file.");
#else
  if (g_file_test (FLATPAK_MODULES, G_FILE_TEST_IS_DIR))
    return _("Add /app/extensions/RegionFill/modules/region-fill under Preferences > Folders > Modules, and restart GIMP.");

  return _("Run region-fill-setup/install from Region Fill's archive, and restart GIMP.");
#endif
}

/* In a GIMP that they do not know, the filters do nothing. So this colors a tiny page with one dab,
 * and looks at its far corner. */
static gboolean
filters_work (void)
{
  const gint side = 8;
  GimpImage *image = gimp_image_new (side, side, GIMP_RGB);
  GimpLayer *art = rf_layer_new (image, "", side, side);
  g_autoptr (RfColor) dab = gegl_color_new ("red");
  g_autoptr (RfColor) corner = NULL;
  gdouble    red, green, blue, alpha = 0.0;
  RfLivePage page;

  gimp_image_undo_disable (image);
  gimp_image_insert_layer (image, art, NULL, 0);
  page = rf_live_page_new (image, art, FALSE);
  gimp_drawable_set_pixel (GIMP_DRAWABLE (page.scribbles), 1, 1, dab);
  rf_live_page_start (&page, FALSE);
  gimp_drawable_merge_filters (GIMP_DRAWABLE (page.scribbles));
  corner = gimp_drawable_get_pixel (GIMP_DRAWABLE (page.scribbles), side - 1, side - 1);
  if (corner)
    gegl_color_get_rgba (corner, &red, &green, &blue, &alpha);
  gimp_image_delete (image);

  return alpha > 0.0;
}

static gboolean
check_filters (GimpItem *any_layer, GError **error)
{
  const gchar *version = g_getenv (RF_FILTERS_VERSION);

  if (! rf_live_is_installed (any_layer))
    return rf_refuse (error, "%s %s",
                      _("The live filters are not installed, or an older copy is in their way."),
                        get_install_advice ());

  if (version && ! g_str_equal (version, RF_VERSION))
    return rf_refuse (error,
                      _("The live filters are of version %s, and the plug-ins of version %s. Region Fill is installed twice: remove the older copy, and restart GIMP."),
                        version, RF_VERSION);

  if (! filters_work ())
    return rf_refuse (error, "%s",
                      _("Live Color does not work in this version of GIMP. Filters > Region Fill > Coloring > Flat Line Art colors a page from the same scribbles."));

  return TRUE;
}

gboolean
rf_live_check_start (GimpImage *image, GimpDrawable *drawable, GError **error)
{
  GimpItem  *item = GIMP_ITEM (drawable);
  RfLivePage page;

  if (! GIMP_IS_LAYER (item) || gimp_layer_is_floating_sel (GIMP_LAYER (item)) ||
      ! rf_item_is_in_image (image, item))
    return rf_refuse (error, "%s", _("Select the layer or group that holds the line art."));

  page = rf_live_page_find (item);
  if (! check_filters (item, error))
    return FALSE;
  if (rf_live_page_is_live (&page) && ! rf_live_page_has_flats_on_top (&page))
    return rf_refuse (error, "%s",
                      _("This page has Live Color already. Paint on its layer of scribbles."));

  return ! page.group || check_page (&page, error);
}

static GimpItem *
start (GimpImage *image, GimpDrawable *drawable, gboolean converts_to_rgb, GError **error)
{
  g_auto (RfUndo) undo = { image, FALSE };
  RfLivePage page;
  gboolean   on_paper;

  if (! rf_live_check_start (image, drawable, error))
    return NULL;
  if (gimp_image_get_base_type (image) == GIMP_INDEXED && ! converts_to_rgb)
    {
      rf_refuse (error, "%s",
                 _("Live Color cannot work in an indexed image. Choose Image > Mode > RGB first."));
      return NULL;
    }

  page = rf_live_page_find (GIMP_ITEM (drawable));
  if (! is_on_paper (page.group ? page.art : GIMP_ITEM (drawable), &on_paper, error))
    return NULL;

  rf_undo_open (&undo);
  if (converts_to_rgb)
    gimp_image_convert_rgb (image);
  if (! page.group)
    page = rf_live_page_new (image, GIMP_LAYER (drawable), on_paper);
  rf_live_page_lift_lines (&page);
  rf_live_page_start (&page, on_paper);
  gimp_image_set_selected_layers (image,
                                  (const GimpLayer *[]) { GIMP_LAYER (page.scribbles), NULL });

  return page.scribbles;
}

static GimpItem *
toggle (const RfLivePage *page)
{
  GimpDrawableFilter *filter = rf_live_page_get_filter (page);
  gboolean            shows;

  g_object_get (gimp_drawable_filter_get_config (filter), "show-scribbles", &shows, NULL);
  show_scribbles (filter, ! shows);

  return page->group;
}

/* Layers get new tattoos in a copy of their image, so they are found by their place. */
static GimpItem *
find_in_copy (GimpImage *copy, GimpItem *layer)
{
  g_autoptr (GSList) way = NULL;
  GimpItem *found = NULL;

  for (; layer; layer = gimp_item_get_parent (layer))
    way = g_slist_prepend (way, layer);

  for (GSList *step = way; step; step = step->next)
    {
      g_autofree GimpItem **siblings =
        found ? gimp_item_get_children (found) : (GimpItem **) gimp_image_get_layers (copy);

      found = siblings[gimp_image_get_item_position (gimp_item_get_image (step->data), step->data)];
    }

  return found;
}

/* GIMP itself merges the filter, so the flats are what the canvas shows. That is done in @copy, a
 * copy of the image, so that a failure leaves the image as it was. */
static GimpLayer *
merge_flats (GimpImage *copy, const RfLivePage *original, gboolean on_paper)
{
  RfLivePage page = { find_in_copy (copy, original->group),
                      find_in_copy (copy, original->scribbles),
                      find_in_copy (copy, original->art) };

  if (! rf_live_page_is_live (&page))
    rf_live_page_start (&page, on_paper);
  show_scribbles (rf_live_page_get_filter (&page), FALSE);
  gimp_drawable_merge_filters (GIMP_DRAWABLE (page.scribbles));
  rf_live_page_disown (page.scribbles);

  return GIMP_LAYER (page.scribbles);
}

/* A group for a layer of each color, which blends as @merged does. */
static GimpLayer *
split_flats (GimpImage *image, GimpLayer *merged, GPtrArray **layers, GError **error)
{
  g_autoptr (RfScene) scene = rf_scene_new (gimp_item_get_image (GIMP_ITEM (merged)), NULL);
  FillRect   rect = rf_drawable_get_rect (GIMP_DRAWABLE (merged));
  RfSource  *colors = rf_scene_open_drawable (scene, GIMP_DRAWABLE (merged), rect);
  GimpLayer *group;

  *layers = rf_flats_split (image, colors->pixels, colors->format, rect, error);
  if (! *layers)
    return NULL;

  group = GIMP_LAYER (gimp_group_layer_new (image, NULL));
  gimp_layer_set_mode (group, gimp_layer_get_mode (merged));
  gimp_layer_set_composite_mode (group, gimp_layer_get_composite_mode (merged));
  gimp_layer_set_opacity (group, gimp_layer_get_opacity (merged));

  return group;
}

static GimpItem *
convert (GimpImage *image, const RfLivePage *page, gboolean layer_per_color, GError **error)
{
  g_auto (RfUndo) undo = { image, FALSE };
  g_autoptr (GPtrArray) layers = NULL;
  GimpImage *copy;
  GimpLayer *flats;
  gboolean   on_paper;

  if (! check_page (page, error) || ! check_filters (page->art, error) ||
      ! is_on_paper (page->art, &on_paper, error))
    return NULL;

  copy = gimp_image_duplicate (image);
  flats = merge_flats (copy, page, on_paper);
  flats = layer_per_color ? split_flats (image, flats, &layers, error)
                          : gimp_layer_new_from_drawable (GIMP_DRAWABLE (flats), image);
  gimp_image_delete (copy);
  if (! flats)
    return NULL;

  gimp_item_set_name (GIMP_ITEM (flats), _("Flats"));
  gimp_item_set_visible (GIMP_ITEM (flats), TRUE);
  rf_flats_mark (GIMP_ITEM (flats), page->art);

  rf_undo_open (&undo);
  rf_live_page_stop (page, on_paper);
  rf_flats_insert (image, flats, layers, page->scribbles, FILL_PLACE_BELOW, FALSE);

  return GIMP_ITEM (flats);
}

GimpItem *
rf_live_run (const RfCommand *command, GimpImage *image, GimpDrawable *drawable,
             GimpProcedureConfig *config, gboolean converts_to_rgb, GError **error)
{
  RfLivePage page;

  if (command->subject == RF_STARTS_LIVE)
    return start (image, drawable, converts_to_rgb, error);

  page = rf_live_page_find (GIMP_ITEM (drawable));
  if (! page.group || ! rf_live_page_get_filter (&page))
    {
      rf_refuse (error, "%s", _("Select the group of Live Color, or a layer in it."));
      return NULL;
    }

  return command->subject == RF_TOGGLES_LIVE
           ? toggle (&page)
           : convert (image, &page, rf_config_read (command, config).layer_per_color, error);
}
