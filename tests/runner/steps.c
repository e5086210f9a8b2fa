#include "steps.h"

#include "arrays.h"
#include "background/background.h"
#include "pixels/pixels.h"
#include "refine/rim.h"
#include "spread/cells.h"

#define FOREACH_POINT(array, x, y)                                                                 \
  for (gint y = 0; (y) < (array)->height; (y)++)                                                   \
    for (gint x = 0; (x) < (array)->width; (x)++)

static const FillFormat rgba = { FILL_U8, 4 };

struct Steps
{
  Array   *shares, *parts, *surfaces; /* of the rim, which comes a block at a time */
  gboolean has_rim;
};

static FillColor
gray (gdouble level)
{
  return (FillColor) { level, level, level, 1.0 };
}

static FillColor
color_of (FillVector vector)
{
  return (FillColor) { (gdouble) vector[0], (gdouble) vector[1], (gdouble) vector[2], 1.0 };
}

static void
send_step (const gchar *name, const gchar *part, const Array *array)
{
  g_autofree gchar *whole = g_strconcat ("step: ", name, part ? ", " : NULL, part, NULL);

  array_send (whole, array);
}

static void
show_bitmap (const gchar *name, FillBitmap *bitmap)
{
  g_autoptr (Array) array = array_new (bitmap->width, bitmap->height, rgba);

  FOREACH_POINT (array, x, y)
    array_set (array, x, y, gray (fill_get (bitmap, x, y)));
  send_step (name, NULL, array);
}

static void
show_pixels (const gchar *name, FillPixels *pixels)
{
  g_autoptr (Array) array = array_new (pixels->width, pixels->height, rgba);

  FOREACH_POINT (array, x, y)
    array_set (array, x, y, fill_pixels_get_color (pixels, x, y));
  send_step (name, NULL, array);
}

/* A pixel for each square. Marks are red, shadows blue, paper white and all beyond it black. */
static void
show_background (const gchar *name, const FillBackground *background)
{
  static const FillColor    kinds[] = { [FILL_IS_BEYOND] = { 0.0, 0.0, 0.0, 1.0 },
                                        [FILL_IS_MARK] = { 1.0, 0.0, 0.0, 1.0 },
                                        [FILL_IS_PAPER] = { 1.0, 1.0, 1.0, 1.0 },
                                        [FILL_IS_SHADOW] = { 0.0, 0.0, 1.0, 1.0 } };
  static const gchar *const parts[] = { "means", "kinds", "darkest", "lightest" };
  const FillVector *const   colors[] = { background->copy->means, NULL, background->lows,
                                         background->highs };
  g_autoptr (Array) array =
    array_new (background->copy->grid.width, background->copy->grid.height, rgba);

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      FOREACH_POINT (array, x, y)
        array_set (array, x, y,
                   colors[i] ? color_of (colors[i][y * array->width + x] / background->copy->gain)
                             : kinds[background->kinds[y * array->width + x]]);
      send_step (name, parts[i], array);
    }
}

static void
show_cells (const gchar *name, const FillCells *cells)
{
  g_autoptr (Array) heights = array_new (cells->basins.width, cells->basins.height, rgba);
  g_autoptr (Array) numbers = array_new (cells->basins.width, cells->basins.height, rgba);

  FOREACH_POINT (heights, x, y)
    {
      FillEntry entry = fill_cells_at (cells, x, y);
      guint32   color = fill_entry_basin (entry) * 2654435761u;

      array_set (heights, x, y, gray (fill_entry_height (entry) / 255.0));
      memcpy (array_at (numbers, x, y), &color, sizeof color);
      array_at (numbers, x, y)[3] = 255;
    }
  send_step (name, "heights", heights);
  send_step (name, NULL, numbers);
}

static void
add_rim (Steps *steps, const FillRim *rim)
{
  steps->has_rim = TRUE;
  FILL_FOREACH_RIM_PIXEL (rim, pixel)
    {
      FillPoint at = fill_rim_point (rim, pixel);

      array_set (steps->shares, at.x, at.y, gray (pixel->share / (gdouble) FILL_RIM_FULL));
      array_set (steps->parts, at.x, at.y, gray (pixel->part / (gdouble) FILL_RIM_WHOLE));
      array_set (steps->surfaces, at.x, at.y, color_of (fill_rim_surface (rim, pixel)));
    }
}

static void
show_step (const gchar *name, FillStepType type, gpointer step, gpointer steps)
{
  switch (type)
    {
    case FILL_STEP_BITMAP:
      show_bitmap (name, step);
      break;
    case FILL_STEP_PIXELS:
      show_pixels (name, step);
      break;
    case FILL_STEP_BACKGROUND:
      show_background (name, step);
      break;
    case FILL_STEP_CELLS:
      show_cells (name, step);
      break;
    case FILL_STEP_RIM:
      add_rim (steps, step);
      break;
    }
}

Steps *
steps_new (FillTask *task, gint width, gint height)
{
  Steps *steps = g_new0 (Steps, 1);

  steps->surfaces = array_new (width, height, rgba);
  steps->shares = array_new (width, height, rgba);
  steps->parts = array_new (width, height, rgba);
  task->show_step = show_step;
  task->show_step_data = steps;

  return steps;
}

void
steps_free (Steps *steps)
{
  if (steps->has_rim)
    {
      send_step ("surface under the rim", NULL, steps->surfaces);
      send_step ("our part of the surface", NULL, steps->parts);
      send_step ("share of surface", NULL, steps->shares);
    }
  array_free (steps->shares);
  array_free (steps->parts);
  array_free (steps->surfaces);
  g_free (steps);
}
