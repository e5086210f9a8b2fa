#include "flats.h"

#include "parasite.h"
#include "pixels/pixels.h"
#include "slices.h"

/* It holds the line art's tattoo, in decimal. */
#define PARASITE   "region-fill-flats"
#define MAX_LAYERS 256

void
rf_flats_mark (GimpItem *flats, GimpItem *line_art)
{
  rf_parasite_set_number (flats, PARASITE, gimp_item_get_tattoo (line_art));
}

gboolean
rf_flats_are_marked (GimpItem *item)
{
  return rf_parasite_get_number (item, PARASITE) != 0;
}

gboolean
rf_flats_insert (GimpImage *image, GimpLayer *layer, GPtrArray *members, GimpItem *neighbor,
                 FillPlacement placement, gboolean is_flats)
{
  gint position =
    neighbor ? gimp_image_get_item_position (image, neighbor) + (placement == FILL_PLACE_BELOW) : 0;

  if (placement == FILL_PLACE_MULTIPLY)
    {
      gimp_layer_set_mode (layer, GIMP_LAYER_MODE_MULTIPLY);
      gimp_layer_set_composite_mode (layer, GIMP_LAYER_COMPOSITE_UNION);
    }
  if (is_flats)
    rf_flats_mark (GIMP_ITEM (layer), neighbor);

  if (! gimp_image_insert_layer (
        image, layer, neighbor ? GIMP_LAYER (gimp_item_get_parent (neighbor)) : NULL, position))
    return FALSE;

  for (guint i = 0; members && i < members->len; i++)
    gimp_image_insert_layer (image, g_ptr_array_index (members, i), layer, (gint) i);

  return TRUE;
}

/* @item or the group that it is in, whichever is marked. */
static GimpItem *
get_marked (GimpItem *item)
{
  if (! GIMP_IS_LAYER (item) || rf_flats_are_marked (item))
    return GIMP_IS_LAYER (item) ? item : NULL;

  item = gimp_item_get_parent (item);

  return item && rf_flats_are_marked (item) ? item : NULL;
}

GimpItem *
rf_flats_get_line_art (GimpItem *item)
{
  GimpItem *flats = get_marked (item);

  return flats ? GIMP_ITEM (gimp_image_get_layer_by_tattoo (
                   gimp_item_get_image (item), rf_parasite_get_number (flats, PARASITE)))
               : NULL;
}

/* Lists all layers except groups, from the top down. */
static GimpDrawable **
list_layers (GimpImage *image)
{
  g_autofree GimpLayer **tops = gimp_image_get_layers (image);

  return rf_list_slices (image, (GimpDrawable **) tops, FALSE);
}

GimpItem *
rf_flats_find (GimpItem *line_art)
{
  g_autofree GimpDrawable **layers = list_layers (gimp_item_get_image (line_art));

  for (GimpDrawable **layer = layers; *layer; layer++)
    if (rf_flats_get_line_art (GIMP_ITEM (*layer)) == line_art)
      return get_marked (GIMP_ITEM (*layer));

  return NULL;
}

GimpItem *
rf_flats_guess_line_art (GimpItem *scribbles)
{
  g_autofree GimpDrawable **layers = list_layers (gimp_item_get_image (scribbles));
  GimpItem                 *above = NULL;
  gboolean                  is_below = FALSE;

  /* Scribbles usually lie above their line art, so the nearest layer below is preferred. But if
   * that is the bottom layer, it may be only paper, and the nearest one above is preferred. */
  for (GimpDrawable **layer = layers; *layer; layer++)
    if (GIMP_ITEM (*layer) == scribbles)
      is_below = TRUE;
    else if (! gimp_item_get_visible (GIMP_ITEM (*layer)) || get_marked (GIMP_ITEM (*layer)))
      continue;
    else if (! is_below)
      above = GIMP_ITEM (*layer);
    else
      return above && ! layer[1] ? above : GIMP_ITEM (*layer);

  return above;
}

typedef struct
{
  guint8   color[FILL_MAX_BPP];
  FillRect bounds;
} ColorLayer;

/* Lists the colors and their boxes. FALSE if there are too many. */
static gboolean
list_plates (FillPixels *colors, GArray *color_layers)
{
  for (gint number = 0;
       (gsize) number < colors->columns * (gsize) ((colors->height + FILL_BLOCK - 1) / FILL_BLOCK);
       number++)
    {
      FillRect rect =
        fill_block_rect (number % (gint) colors->columns, number / (gint) colors->columns,
                         colors->width, colors->height);
      gsize         stride;
      const guint8 *row =
        fill_pixels_get_block (colors, rect.x / FILL_BLOCK, rect.y / FILL_BLOCK, &stride);

      for (gint y = 0; y < rect.height; y++, row += stride)
        for (gint first = 0, end = 0; first < rect.width; first = end)
          {
            const guint8 *color = row + (gsize) first * colors->bpp;
            guint         i = 0;

            while (end < rect.width &&
                   fill_pixel_equal (row + (gsize) end * colors->bpp, color, colors->bpp))
              end++;
            if (fill_unpack (colors->format, color).a == 0.0)
              continue;

            while (i < color_layers->len &&
                   ! fill_pixel_equal (g_array_index (color_layers, ColorLayer, i).color, color,
                                       colors->bpp))
              i++;
            if (i == MAX_LAYERS)
              return FALSE;
            if (i == color_layers->len)
              memcpy (g_array_index (g_array_set_size (color_layers, i + 1), ColorLayer, i).color,
                      color, colors->bpp);

            g_array_index (color_layers, ColorLayer, i).bounds =
              fill_rect_union (g_array_index (color_layers, ColorLayer, i).bounds,
                               (FillRect) { rect.x + first, rect.y + y, end - first, 1 });
          }
    }

  return TRUE;
}

static void
write_plate (const ColorLayer *color_layer, FillPixels *colors, GeglBuffer *buffer,
             const Babl *format)
{
  FillRect           box = color_layer->bounds;
  g_autofree guint8 *pixels = g_malloc (FILL_BLOCK_PIXELS * colors->bpp);

  for (gint y = 0; y < box.height; y += FILL_BLOCK)
    for (gint x = 0; x < box.width; x += FILL_BLOCK)
      {
        FillRect rect =
          fill_rect_intersect (box, (FillRect) { box.x + x, box.y + y, FILL_BLOCK, FILL_BLOCK });
        gboolean any = FALSE;

        fill_pixels_read (colors, rect, pixels, (gsize) rect.width * colors->bpp);
        for (gsize i = 0; i < (gsize) rect.width * (gsize) rect.height; i++)
          if (fill_pixel_equal (pixels + i * colors->bpp, color_layer->color, colors->bpp))
            any = TRUE;
          else
            memset (pixels + i * colors->bpp, 0, colors->bpp);

        if (any)
          gegl_buffer_set (buffer, GEGL_RECTANGLE (x, y, rect.width, rect.height), 0, format,
                           pixels, GEGL_AUTO_ROWSTRIDE);
      }

  gegl_buffer_flush (buffer);
}

GPtrArray *
rf_flats_split (GimpImage *image, FillPixels *colors, RfFormat format, FillRect frame,
                GError **error)
{
  g_autoptr (GArray) color_layers = g_array_new (FALSE, TRUE, sizeof (ColorLayer));
  GPtrArray *layers;

  if (! list_plates (colors, color_layers))
    {
      rf_refuse (error, _("There are more than %d colors, too many for a layer each. Choose a palette, or scribble the colors."),
                          MAX_LAYERS);
      return NULL;
    }

  layers = g_ptr_array_new ();
  for (guint i = 0; i < color_layers->len; i++)
    {
      const ColorLayer *color_layer = &g_array_index (color_layers, ColorLayer, i);
      FillColor         color = fill_unpack (format.fill, color_layer->color);
      g_autofree gchar *name = g_strdup_printf (
        "#%02x%02x%02x", (guint) (fill_unit (color.r) * 255.0 + 0.5),
        (guint) (fill_unit (color.g) * 255.0 + 0.5), (guint) (fill_unit (color.b) * 255.0 + 0.5));
      GimpLayer *layer =
        rf_layer_new (image, name, color_layer->bounds.width, color_layer->bounds.height);
      g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));

      write_plate (color_layer, colors, buffer, format.babl);
      gimp_layer_set_offsets (layer, frame.x + color_layer->bounds.x,
                              frame.y + color_layer->bounds.y);
      g_ptr_array_add (layers, layer);
    }

  return layers;
}
