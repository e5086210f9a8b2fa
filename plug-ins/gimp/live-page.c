/* The scribbles carry two parasites, by which a page is known when its filters are gone: one holds
 * the tattoo of the line art, and the other the settings that the page had when it was converted.
 * A third marks the group that holds line art on paper.
 *
 * Release 1.2 had no such group, and multiplied the scribbles onto the paper.
 *
 * Release 1.1 had its color filter on the group, a filter on the art that wrote a code into it, and
 * the scribbles in Dissolve mode, clipped to the backdrop.
 */

#include "live-page.h"

#include "commands/filter.h"
#include "flats.h"
#include "parasite.h"
#include "scene.h"

#define ART_PARASITE      "region-fill-scribbles"
#define SETTINGS_PARASITE "region-fill-live-settings"
#define PAPER_PARASITE    "region-fill-paper"

/* The filters of one operation on a layer, from the last to the first. */
static GPtrArray *
list_filters (GimpItem *item, const gchar *operation)
{
  g_autofree GimpDrawableFilter **filters =
    item ? gimp_drawable_get_filters (GIMP_DRAWABLE (item)) : NULL;
  GPtrArray *found = g_ptr_array_new ();

  for (gsize i = 0; filters && filters[i]; i++)
    {
      g_autofree gchar *name = gimp_drawable_filter_get_operation_name (filters[i]);

      if (g_strcmp0 (name, operation) == 0)
        g_ptr_array_add (found, filters[i]);
    }

  return found;
}

/* Of several, only the first that is turned on has an effect. */
static GimpDrawableFilter *
find_filter (GimpItem *item, const gchar *operation)
{
  g_autoptr (GPtrArray) filters = list_filters (item, operation);

  for (guint i = filters->len; i-- > 0;)
    if (i == 0 || gimp_drawable_filter_get_visible (filters->pdata[i]))
      return filters->pdata[i];

  return NULL;
}

static gboolean
has_one_working_filter (GimpItem *item, const gchar *operation)
{
  g_autoptr (GPtrArray) filters = list_filters (item, operation);

  return filters->len == 1 && gimp_drawable_filter_get_visible (filters->pdata[0]);
}

static void
delete_filters (GimpItem *item, const gchar *operation)
{
  g_autoptr (GPtrArray) filters = list_filters (item, operation);

  for (guint i = 0; i < filters->len; i++)
    gimp_drawable_filter_delete (filters->pdata[i]);
}

static gboolean
is_paper_group (GimpItem *item)
{
  return gimp_item_is_group (item) && rf_parasite_get_number (item, PAPER_PARASITE);
}

/* The layers of a page, up to a NULL. Those in its paper group stand in that group's place. */
static GimpItem **
list_members (GimpItem *group)
{
  g_autofree GimpItem **children = gimp_item_get_children (group);
  GPtrArray            *members = g_ptr_array_new ();

  for (GimpItem **child = children; child && *child; child++)
    {
      g_autofree GimpItem **inner =
        is_paper_group (*child) ? gimp_item_get_children (*child) : NULL;

      for (GimpItem **layer = inner; layer && *layer; layer++)
        g_ptr_array_add (members, *layer);
      if (! is_paper_group (*child))
        g_ptr_array_add (members, *child);
    }
  g_ptr_array_add (members, NULL);

  return (GimpItem **) g_ptr_array_free (members, FALSE);
}

static gboolean
is_within (GimpItem *item, GimpItem *holder)
{
  while (item && item != holder)
    item = gimp_item_get_parent (item);

  return item != NULL;
}

/* Release 1.1 left nothing but their name on the scribbles of a page that it converted. */
static gboolean
were_converted_by_legacy (GimpItem *item, GimpItem **siblings)
{
  g_autofree gchar *name = gimp_item_get_name (item);

  if (gimp_item_get_visible (item) ||
      ! (g_str_has_prefix (name, _("Scribbles")) || g_str_has_prefix (name, "Scribbles")))
    return FALSE;

  while (*siblings && ! rf_flats_are_marked (*siblings))
    siblings++;

  return *siblings != NULL;
}

/* Each of these is 0 for a layer that cannot have the role, and more for one that is more likely.
 */
static gint
rank_scribbles (GimpItem *item, GimpItem *group, GimpItem **siblings)
{
  if (gimp_item_is_group (item) || find_filter (item, RF_LINE_ART_FILTER))
    return 0;
  if (find_filter (item, rf_live_flats.filter))
    return 3 + gimp_item_get_visible (item);
  if (rf_parasite_get_number (item, ART_PARASITE))
    return 2;

  return find_filter (group, rf_legacy_color.filter)
           ? gimp_layer_get_mode (GIMP_LAYER (item)) == GIMP_LAYER_MODE_DISSOLVE
           : were_converted_by_legacy (item, siblings);
}

static gint
rank_art (GimpItem *item, GimpItem *scribbles, GimpItem **siblings)
{
  if (item == scribbles || rf_flats_are_marked (item))
    return 0;
  if (find_filter (item, RF_LINE_ART_FILTER) || find_filter (item, RF_LEGACY_LINES_FILTER))
    return 3 + gimp_item_get_visible (item);
  if (scribbles && gimp_item_get_tattoo (item) == rf_parasite_get_number (scribbles, ART_PARASITE))
    return 2;

  while (*siblings && rf_flats_get_line_art (*siblings) != item)
    siblings++;

  return *siblings != NULL;
}

/* The one layer that can be the art, or else the one that holds @selected. */
static GimpItem *
guess_art (GimpItem **children, GimpItem *scribbles, GimpItem *selected)
{
  GimpItem *art = NULL;
  gint      count = 0;

  for (GimpItem **child = children; *child; child++)
    if (*child != scribbles && ! rf_flats_are_marked (*child))
      {
        if (is_within (selected, *child))
          return *child;
        art = *child;
        count++;
      }

  return count == 1 ? art : NULL;
}

static RfLivePage
read_group (GimpItem *group, GimpItem *selected)
{
  g_autofree GimpItem **children = gimp_item_get_children (group);
  g_autofree GimpItem **members = NULL;
  RfLivePage            page = { 0 };
  gint                  best = 0, rank;

  for (GimpItem **child = children; child && *child; child++)
    if ((rank = rank_scribbles (*child, group, children)) > best)
      {
        best = rank;
        page.scribbles = *child;
      }

  if (! page.scribbles && ! find_filter (group, rf_legacy_color.filter))
    return page;

  best = 0;
  members = list_members (group);
  for (GimpItem **member = members; *member; member++)
    if ((rank = rank_art (*member, page.scribbles, members)) > best)
      {
        best = rank;
        page.art = *member;
      }

  if (! page.art)
    page.art = guess_art (members, page.scribbles, selected);

  /* Merging the art down leaves one layer, with the parasites of the scribbles. */
  if (page.art || rf_live_page_get_filter (&(RfLivePage) { group, page.scribbles, NULL }))
    page.group = group;

  return page;
}

RfLivePage
rf_live_page_find (GimpItem *item)
{
  if (GIMP_IS_LAYER_MASK (item))
    item = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));

  for (GimpItem *holder = item; GIMP_IS_LAYER (holder); holder = gimp_item_get_parent (holder))
    {
      RfLivePage page =
        gimp_item_is_group (holder) ? read_group (holder, item) : (RfLivePage) { 0 };

      if (page.group)
        return page;
    }

  return (RfLivePage) { 0 };
}

GimpDrawableFilter *
rf_live_page_get_filter (const RfLivePage *page)
{
  GimpDrawableFilter *filter = find_filter (page->scribbles, rf_live_flats.filter);

  return filter ? filter : find_filter (page->group, rf_legacy_color.filter);
}

gboolean
rf_live_page_is_live (const RfLivePage *page)
{
  return has_one_working_filter (page->scribbles, rf_live_flats.filter) &&
         has_one_working_filter (page->art, RF_LINE_ART_FILTER) &&
         ! find_filter (page->art, rf_live_flats.filter);
}

/* NULL if the module is missing, which GIMP is kept from announcing in its own words. */
static GimpDrawableFilter *
new_filter (GimpItem *item, const gchar *operation)
{
  GimpDrawableFilter *filter;

  gimp_plug_in_set_pdb_error_handler (gimp_get_plug_in (), GIMP_PDB_ERROR_HANDLER_PLUGIN);
  filter = gimp_drawable_filter_new (GIMP_DRAWABLE (item), operation, "");
  gimp_plug_in_set_pdb_error_handler (gimp_get_plug_in (), GIMP_PDB_ERROR_HANDLER_INTERNAL);

  return filter;
}

gboolean
rf_live_is_installed (GimpItem *any_layer)
{
  GimpDrawableFilter *filter = new_filter (any_layer, RF_LINE_ART_FILTER);

  if (filter)
    gimp_drawable_filter_delete (filter);

  return filter != NULL;
}

static void
blend_normally (GimpItem *layer)
{
  gimp_layer_set_mode (GIMP_LAYER (layer),
                       gimp_image_get_default_new_layer_mode (gimp_item_get_image (layer)));
  gimp_layer_set_composite_mode (GIMP_LAYER (layer), GIMP_LAYER_COMPOSITE_AUTO);
}

/* Paper would hide the flats, so it goes in a group that is multiplied onto them. The mode is the
 * group's, since any layer that is merged into loses its own. The group takes all layers below the
 * scribbles but flats, and the picture is then as if the scribbles were multiplied onto those. */
static void
lift_paper (const RfLivePage *page)
{
  GimpImage            *image = gimp_item_get_image (page->group);
  GimpLayer            *paper = GIMP_LAYER (gimp_group_layer_new (image, _("Lines on Paper")));
  g_autofree GimpItem **children = gimp_item_get_children (page->group);
  gint                  position = gimp_image_get_item_position (image, page->scribbles), count = 0;

  gimp_layer_set_mode (paper, GIMP_LAYER_MODE_MULTIPLY);
  gimp_layer_set_composite_mode (paper, GIMP_LAYER_COMPOSITE_UNION);
  rf_parasite_set_number (GIMP_ITEM (paper), PAPER_PARASITE, 1);
  gimp_image_insert_layer (image, paper, GIMP_LAYER (page->group), position);

  for (GimpItem **below = children + position + 1; *below; below++)
    if (! rf_flats_are_marked (*below))
      gimp_image_reorder_item (image, *below, GIMP_ITEM (paper), count++);

  blend_normally (page->scribbles);
}

/* The flats go under the lines, where a layer can be merged into them. */
static void
arrange (const RfLivePage *page, gboolean on_paper)
{
  GimpImage    *image = gimp_item_get_image (page->group);
  GimpLayerMode mode = gimp_layer_get_mode (GIMP_LAYER (page->art));
  gboolean      is_normal = mode == GIMP_LAYER_MODE_NORMAL || mode == GIMP_LAYER_MODE_NORMAL_LEGACY;

  gimp_image_reorder_item (image, page->scribbles, page->group, 0);
  if (on_paper)
    lift_paper (page);
  else
    gimp_image_reorder_item (image, page->scribbles, page->group,
                             gimp_image_get_item_position (image, page->art));
  blend_normally (page->scribbles);

  /* Art in another mode must still blend with what is below the page. The bottom layer of a group
   * blends with nothing, so on paper the page takes over its mode. */
  if (! is_normal && ! (on_paper && mode == GIMP_LAYER_MODE_PASS_THROUGH))
    gimp_layer_set_mode (GIMP_LAYER (page->group), on_paper ? mode : GIMP_LAYER_MODE_PASS_THROUGH);
  rf_parasite_set_number (page->scribbles, ART_PARASITE, gimp_item_get_tattoo (page->art));
}

gboolean
rf_live_page_has_flats_on_top (const RfLivePage *page)
{
  GimpImage *image = gimp_item_get_image (page->group);

  return gimp_layer_get_mode (GIMP_LAYER (page->scribbles)) == GIMP_LAYER_MODE_MULTIPLY &&
         gimp_item_get_parent (page->art) == page->group &&
         gimp_image_get_item_position (image, page->art) >
           gimp_image_get_item_position (image, page->scribbles);
}

void
rf_live_page_lift_lines (const RfLivePage *page)
{
  if (rf_live_page_has_flats_on_top (page))
    lift_paper (page);
}

RfLivePage
rf_live_page_new (GimpImage *image, GimpLayer *art, gboolean on_paper)
{
  FillRect   rect = rf_drawable_get_rect (GIMP_DRAWABLE (art));
  GimpLayer *group = GIMP_LAYER (gimp_group_layer_new (image, _("Live Color")));
  GimpLayer *scribbles = rf_layer_new (image, _("Scribbles"), rect.width, rect.height);
  RfLivePage page = { GIMP_ITEM (group), GIMP_ITEM (scribbles), GIMP_ITEM (art) };

  gimp_layer_set_offsets (scribbles, rect.x, rect.y);
  gimp_image_insert_layer (image, group, GIMP_LAYER (gimp_item_get_parent (page.art)),
                           gimp_image_get_item_position (image, page.art));
  gimp_image_reorder_item (image, page.art, page.group, 0);
  gimp_item_set_visible (page.art, TRUE);
  gimp_image_insert_layer (image, scribbles, group, 0);
  rf_live_page_disown (page.art);
  arrange (&page, on_paper);

  return page;
}

void
rf_live_page_disown (GimpItem *layer)
{
  rf_parasite_remove (layer, ART_PARASITE);
  rf_parasite_remove (layer, SETTINGS_PARASITE);
}

/* Takes off the filters of any release, and leaves the layers as today's design has them. */
static void
strip (const RfLivePage *page, gboolean on_paper)
{
  GimpDrawableFilter *filter = rf_live_page_get_filter (page);
  g_autoptr (GimpParasite) settings =
    filter
      ? gimp_config_serialize_to_parasite (GIMP_CONFIG (gimp_drawable_filter_get_config (filter)),
                                           SETTINGS_PARASITE,
                                           GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, NULL)
      : NULL;

  if (settings)
    gimp_item_attach_parasite (page->scribbles, settings);
  delete_filters (page->scribbles, rf_live_flats.filter);
  delete_filters (page->art, rf_live_flats.filter);
  delete_filters (page->group, rf_legacy_color.filter);
  delete_filters (page->art, RF_LINE_ART_FILTER);
  delete_filters (page->art, RF_LEGACY_LINES_FILTER);

  if (! rf_parasite_get_number (page->scribbles, ART_PARASITE))
    arrange (page, on_paper);
  rf_parasite_set_number (page->scribbles, ART_PARASITE, gimp_item_get_tattoo (page->art));
}

void
rf_live_page_stop (const RfLivePage *page, gboolean on_paper)
{
  strip (page, on_paper);
  gimp_item_set_visible (page->scribbles, FALSE);
}

static void
add_filters (const RfLivePage *page)
{
  GimpDrawableFilter *art = new_filter (page->art, RF_LINE_ART_FILTER);
  GimpDrawableFilter *flats = new_filter (page->scribbles, rf_live_flats.filter);
  GimpConfig         *config = GIMP_CONFIG (gimp_drawable_filter_get_config (flats));
  g_autoptr (GimpParasite) settings = rf_parasite_get (page->scribbles, SETTINGS_PARASITE);
  gint number = g_random_int_range (1, G_MAXINT);

  if (settings)
    gimp_config_deserialize_parasite (config, settings, NULL, NULL);
  g_object_set (config, rf_page_number.name, number, "last-art", 0, "show-scribbles", FALSE, NULL);
  g_object_set (gimp_drawable_filter_get_config (art), rf_page_number.name, number, NULL);

  gimp_drawable_append_filter (GIMP_DRAWABLE (page->art), art);
  gimp_drawable_append_filter (GIMP_DRAWABLE (page->scribbles), flats);
}

/* The flats of an earlier Convert may have been painted on, so they are hidden and not deleted. */
static void
hide_flats (const RfLivePage *page)
{
  g_autofree GimpItem **children = gimp_item_get_children (page->group);

  for (GimpItem **child = children; *child; child++)
    if (rf_flats_are_marked (*child))
      gimp_item_set_visible (*child, FALSE);
}

void
rf_live_page_start (const RfLivePage *page, gboolean on_paper)
{
  GimpImage   *image = gimp_item_get_image (page->group);
  GimpChannel *selected = NULL;

  /* A filter is confined for good to what is selected when it is added. */
  if (! gimp_selection_is_empty (image))
    {
      selected = GIMP_CHANNEL (gimp_selection_save (image));
      gimp_selection_none (image);
    }

  strip (page, on_paper);
  hide_flats (page);
  gimp_item_set_visible (page->scribbles, TRUE);
  add_filters (page);

  if (selected)
    {
      gimp_image_select_item (image, GIMP_CHANNEL_OP_REPLACE, GIMP_ITEM (selected));
      gimp_image_remove_channel (image, selected);
    }
}
