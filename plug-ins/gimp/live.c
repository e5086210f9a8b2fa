/* A page is a group with the color filter. It holds the line art, which has the lines filter, and
 * over that the scribbles, in Dissolve mode and clipped to the backdrop. libfill/live/code.h says
 * why.
 */

#include "live.h"

#include "buffers/window.h"
#include "commands/filter.h"
#include "config.h"
#include "flats.h"
#include "live/live.h"
#include "pixels/pixels.h"
#include "undo.h"

static GimpDrawableFilter *
find_filter (GimpItem *item, const gchar *operation)
{
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (GIMP_DRAWABLE (item));

  for (gsize i = 0; filters && filters[i]; i++)
    {
      g_autofree gchar *name = gimp_drawable_filter_get_operation_name (filters[i]);

      if (g_strcmp0 (name, operation) == 0)
        return filters[i];
    }

  return NULL;
}

/* The group that @item is or is in; NULL if there is none. */
static GimpItem *
find_page (GimpItem *item)
{
  if (GIMP_IS_LAYER_MASK (item))
    item = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));

  while (GIMP_IS_LAYER (item) &&
         ! (GIMP_IS_GROUP_LAYER (item) && find_filter (item, rf_live_color.filter)))
    item = gimp_item_get_parent (item);

  return GIMP_IS_LAYER (item) ? item : NULL;
}

static gboolean
check_line_art (GimpImage *image, GimpItem *art, GError **error)
{
  if (! GIMP_IS_LAYER (art) || gimp_layer_is_floating_sel (GIMP_LAYER (art)) ||
      ! rf_item_is_in_image (image, art))
    return rf_refuse (error, "%s", _("Select the layer or group that holds the line art."));
  if (gimp_image_get_base_type (image) == GIMP_INDEXED)
    return rf_refuse (
      error, "%s",
      _("Live Color cannot work in an indexed image. Choose Image > Mode > RGB first."));
  if (find_page (art))
    return rf_refuse (error, "%s",
                      _("This page has Live Color already. Paint on its layer of scribbles."));

  return TRUE;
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

static GimpLayer *
make_page (GimpImage *image, GimpLayer *art, GimpDrawableFilter *lines)
{
  FillRect      rect = rf_drawable_get_rect (GIMP_DRAWABLE (art));
  GimpLayer    *group = GIMP_LAYER (gimp_group_layer_new (image, _("Live Color")));
  GimpLayer    *scribbles = rf_layer_new (image, _("Scribbles"), rect.width, rect.height);
  GimpLayerMode mode = gimp_layer_get_mode (art);

  /* The bottom layer of a group blends with nothing, so the group takes over its mode. */
  gimp_layer_set_mode (group, mode == GIMP_LAYER_MODE_PASS_THROUGH ? GIMP_LAYER_MODE_NORMAL : mode);
  gimp_layer_set_mode (scribbles, GIMP_LAYER_MODE_DISSOLVE);
  gimp_layer_set_composite_mode (scribbles, GIMP_LAYER_COMPOSITE_CLIP_TO_BACKDROP);
  gimp_layer_set_offsets (scribbles, rect.x, rect.y);

  gimp_image_insert_layer (image, group, GIMP_LAYER (gimp_item_get_parent (GIMP_ITEM (art))),
                           gimp_image_get_item_position (image, GIMP_ITEM (art)));
  gimp_image_reorder_item (image, GIMP_ITEM (art), GIMP_ITEM (group), 0);
  gimp_item_set_visible (GIMP_ITEM (art), TRUE);
  /* Or its thumbnail, which shows the code, would be black. */
  if (! gimp_drawable_has_alpha (GIMP_DRAWABLE (art)))
    gimp_layer_add_alpha (art);
  if (mode == GIMP_LAYER_MODE_PASS_THROUGH)
    gimp_layer_set_mode (art, GIMP_LAYER_MODE_NORMAL);
  gimp_image_insert_layer (image, scribbles, group, 0);

  gimp_drawable_append_filter (GIMP_DRAWABLE (art), lines);
  gimp_drawable_append_filter (GIMP_DRAWABLE (group),
                               new_filter (GIMP_ITEM (group), rf_live_color.filter));

  return scribbles;
}

static GimpItem *
start (GimpImage *image, GimpDrawable *art, GError **error)
{
  g_autoptr (RfScene) scene = rf_scene_new (image, NULL);
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_auto (RfUndo) undo = { image, FALSE };
  GimpDrawableFilter *lines;
  GimpChannel        *selected = NULL;
  GimpLayer          *scribbles;
  gboolean            on_paper;

  if (! check_line_art (image, GIMP_ITEM (art), error))
    return NULL;

  on_paper = fill_art_is_on_paper (
    task, rf_scene_open_drawable (scene, art, rf_drawable_get_rect (art))->pixels);
  if (! fill_task_check (task, error))
    return NULL;

  lines = new_filter (GIMP_ITEM (art), RF_LINES_FILTER);
  if (! lines)
    {
      rf_refuse (error, "%s",
                 _("The live filters are not installed. Install Region Fill's GEGL module, and restart GIMP."));
      return NULL;
    }

  g_object_set (gimp_drawable_filter_get_config (lines), "paper", on_paper, NULL);
  rf_undo_open (&undo);

  /* A filter is confined for good to what is selected when it is added. */
  if (! gimp_selection_is_empty (image))
    {
      selected = GIMP_CHANNEL (gimp_selection_save (image));
      gimp_selection_none (image);
    }

  scribbles = make_page (image, GIMP_LAYER (art), lines);

  if (selected)
    {
      gimp_image_select_item (image, GIMP_CHANNEL_OP_REPLACE, GIMP_ITEM (selected));
      gimp_image_remove_channel (image, selected);
    }
  gimp_image_set_selected_layers (image, (const GimpLayer *[]) { scribbles, NULL });

  return GIMP_ITEM (scribbles);
}

static GimpItem *
toggle (GimpItem *page)
{
  GimpDrawableFilter *filter = find_filter (page, rf_live_color.filter);
  gpointer            config = gimp_drawable_filter_get_config (filter);
  gboolean            shows;

  g_object_get (config, "show-scribbles", &shows, NULL);
  g_object_set (config, "show-scribbles", ! shows, NULL);
  gimp_drawable_filter_update (filter);

  return page;
}

static RfValues
read_filter (GimpDrawableFilter *filter, RfFormat format)
{
  gpointer config = gimp_drawable_filter_get_config (filter);
  RfValues values = rf_live_color.fixed;

  RF_FOREACH_ARGUMENT (&rf_live_color, argument)
    {
      g_autofree gchar *choice = NULL;
      g_autoptr (RfColor) color = NULL;

      g_object_get (config, argument->name,
                    argument->type == RF_CHOICE ? (gpointer) &choice
                    : argument->type == RF_CANVAS_COLOR
                      ? (gpointer) &color
                      : G_STRUCT_MEMBER_P (&values, argument->place),
                    NULL);
      if (choice && rf_argument_find_choice (argument, choice))
        RF_VALUE (gint, &values, argument) = rf_argument_find_choice (argument, choice)->id;
      if (color)
        RF_VALUE (FillColor, &values, argument) = rf_format_get_color (format, color);
    }

  rf_values_finish (&values);

  return values;
}

/* Takes the filters off, and hides the scribbles. Returns the line art. */
static GimpItem *
dismantle (GimpItem *page)
{
  g_autofree GimpItem **children = gimp_item_get_children (page);
  GimpItem             *art = NULL;

  gimp_drawable_filter_delete (find_filter (page, rf_live_color.filter));

  for (GimpItem **child = children; *child; child++)
    {
      GimpDrawableFilter *lines = find_filter (*child, RF_LINES_FILTER);

      if (lines)
        {
          gimp_drawable_filter_delete (lines);
          art = *child;
        }
      else if (gimp_layer_get_mode (GIMP_LAYER (*child)) == GIMP_LAYER_MODE_DISSOLVE)
        {
          gimp_item_set_visible (*child, FALSE);
          gimp_layer_set_mode (GIMP_LAYER (*child), GIMP_LAYER_MODE_NORMAL);
        }
    }

  return art;
}

static GimpLayer *
make_layer (GimpImage *image, FillPixels *colors, RfFormat format, FillRect rect)
{
  GimpLayer *layer = rf_layer_new (image, _("Flats"), rect.width, rect.height);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));

  for (gint y = 0; y * FILL_BLOCK < rect.height; y++)
    for (gint x = 0; x * FILL_BLOCK < rect.width; x++)
      {
        FillRect      part = fill_block_rect (x, y, rect.width, rect.height);
        gsize         stride;
        const guint8 *block = fill_pixels_get_block (colors, x, y, &stride);

        gegl_buffer_set (buffer, GEGL_RECTANGLE (part.x, part.y, part.width, part.height), 0,
                         format.babl, block, (gint) stride);
      }

  gegl_buffer_flush (buffer);
  gimp_layer_set_offsets (layer, rect.x, rect.y);

  return layer;
}

static GimpItem *
put_flats (GimpImage *image, GimpItem *page, const FillLive *live, RfFormat format,
           gboolean layer_per_color, GError **error)
{
  FillRect rect = rf_drawable_get_rect (GIMP_DRAWABLE (page));
  g_auto (RfUndo) undo = { image, FALSE };
  g_autoptr (GPtrArray) layers = NULL;
  GimpLayer *flats;
  GimpItem  *art;

  if (layer_per_color &&
      ! (layers = rf_flats_split (image, fill_live_get_flats (live), format, rect, error)))
    return NULL;

  flats = layers ? GIMP_LAYER (gimp_group_layer_new (image, _("Flats")))
                 : make_layer (image, fill_live_get_flats (live), format, rect);

  rf_undo_open (&undo);
  art = dismantle (page);
  rf_flats_insert (image, flats, layers, art ? art : page,
                   fill_live_is_on_paper (live) ? FILL_PLACE_MULTIPLY : FILL_PLACE_BELOW, TRUE);

  return GIMP_ITEM (flats);
}

/* A group's own pixels are its composite before any filter, which is what the filter sees. */
static GimpItem *
convert (GimpImage *image, GimpItem *page, gboolean layer_per_color, GError **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (page));
  RfFormat format = rf_format_for_code (gegl_buffer_get_format (buffer));
  RfValues values = read_filter (find_filter (page, rf_live_color.filter), format);
  RfWindow window = { buffer,
                      { 0, 0, gegl_buffer_get_width (buffer), gegl_buffer_get_height (buffer) },
                      format.babl };
  g_autoptr (FillLive) live = fill_live_new ((FillLiveShape) {
    window.frame.width, window.frame.height, format.fill.sample, rf_is_gray (format.stored) });

  if (! live)
    fill_set_memory_error (error);
  if (! live ||
      ! fill_live_update (live, &values.recipe, (FillLiveInput) { rf_window_read, &window },
                          window.frame, error))
    return NULL;

  return put_flats (image, page, live, format, layer_per_color, error);
}

GimpItem *
rf_live_run (const RfCommand *command, GimpImage *image, GimpDrawable *drawable,
             GimpProcedureConfig *config, GError **error)
{
  GimpItem *page;

  if (command->subject == RF_STARTS_LIVE)
    return start (image, drawable, error);

  page = find_page (GIMP_ITEM (drawable));
  if (! page)
    {
      rf_refuse (error, "%s", _("Select the group of Live Color, or a layer in it."));
      return NULL;
    }

  return command->subject == RF_TOGGLES_LIVE
           ? toggle (page)
           : convert (image, page, rf_config_read (command, config).layer_per_color, error);
}
