/* Finds the region of Fill Holes: the pieces of background that objects enclose. */

#include "find/find.h"
#include "pixels/pixels.h"

typedef struct
{
  const FillObjectOptions *options;
  FillBitmap              *objects;
  FillBitmap              *chosen; /* one pixel of each hole that is to be filled */
  guint64                  count;
} Holes;

/* FNV-1a. Two colors share a tag by a chance of about one in 2^63. */
static guint64
tag_of_color (FillPixels *pixels, gint x, gint y)
{
  const guint8 *pixel = fill_pixels_get (pixels, x, y);
  guint64       hash = 0xcbf29ce484222325;

  for (gsize i = 0; i < pixels->bpp; i++)
    hash = (hash ^ pixel[i]) * 0x100000001b3;

  return hash >> 1 | FILL_BIT (63);
}

guint64
fill_tag_colors_around (FillPixels *pixels, FillBitmap *walls, gint y, gint x0, gint x1,
                        gboolean corners)
{
  guint64 tag = FILL_TAG_NONE;

  for (gint row = y - 1; row <= y + 1; row++)
    {
      gint reach = row == y || corners ? 1 : 0;

      for (gint x = x0 - reach; x <= x1 + reach; x += 64)
        FILL_FOREACH_BIT (fill_word_at (walls, x, row) & fill_low_bits (x1 + reach + 1 - x), bit)
          tag = fill_tag_join (tag, tag_of_color (pixels, x + bit, row));
    }

  return tag;
}

static guint64
tag_of_walls (gint y, gint x0, gint x1, gpointer data)
{
  const Holes *holes = data;

  return fill_tag_colors_around (holes->options->wall_colors, holes->objects, y, x0, x1,
                                 ! holes->options->diagonal);
}

static void
consider (const FillObject *hole, guint64 tag, gpointer data)
{
  Holes   *holes = data;
  FillRect box = hole->bounds;
  gint     sides = (box.x == 0) + (box.y == 0) + (box.x + box.width == holes->objects->width) +
               (box.y + box.height == holes->objects->height);

  if (sides <= 1 && tag != FILL_TAG_MIXED && fill_area_fits (holes->options, hole->area))
    {
      fill_set (holes->chosen, hole->first.x, hole->first.y);
      holes->count++;
    }
}

/* Keeps the hole at the point, or those in the object there. */
static void
keep_at_point (FillBitmap **region, FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) all = *region;
  g_autoptr (FillBitmap) object =
    fill_flood (objects, options->point, options->diagonal, FILL_METHOD_AUTO);
  g_autoptr (FillBitmap) solid = fill_enclose (object, options->diagonal, FILL_METHOD_AUTO);

  if (! fill_get_at (objects, options->point) && ! fill_get_at (all, options->point))
    fill_task_fail (objects->task, FILL_ERROR_INPUT, "%s",
                    _("There is no hole or object at the chosen point. Choose another point, or "
                       "change what counts as an object."));

  fill_bitmap_set (solid, options->point.x, options->point.y);
  *region = fill_flood_from (all, solid, ! options->diagonal);
}

FillFound
fill_find_holes (FillBitmap *objects, const FillObjectOptions *options)
{
  g_autoptr (FillBitmap) chosen = fill_bitmap_new_like (objects);
  Holes       holes = { options, objects, chosen, 0 };
  gboolean    diagonal = ! options->diagonal;
  FillBitmap *region;

  if (! fill_check_object_options (objects->task, options))
    return fill_found_new (fill_bitmap_new_like (objects), 0);

  if (options->edge_holes)
    {
      region = fill_bitmap_invert (objects);
    }
  else
    {
      region = fill_enclose (objects, options->diagonal, options->method);
      fill_bitmap_apply (region, FILL_AND_NOT, objects);
    }

  if (options->which == FILL_WHICH_AT_POINT)
    keep_at_point (&region, objects, options);
  fill_keep_marked (&region, options->clip, diagonal);

  /* With nothing to filter by, the scan is skipped. Every test of consider() must be listed here.
   */
  if (! options->edge_holes && ! options->wall_colors && options->min_area <= 1 &&
      options->max_area == 0)
    return fill_found_new (region, options->no_count ? 0 : fill_count_pieces (region, diagonal));

  if (fill_scan_tagged (region, diagonal, options->wall_colors ? tag_of_walls : NULL, consider,
                        &holes) > holes.count)
    fill_keep_marked (&region, chosen, diagonal);

  return fill_found_new (region, holes.count);
}
