/* Colors a page's regions so that neighbors differ.
 *
 * Regions are peeled off the map, those with the fewest neighbors first, and colored in the reverse
 * order (Matula and Beck's smallest-last rule). On a plane each then has at most five colored
 * neighbors, so six colors always suffice, and four or five nearly always do.
 */

#include <math.h>

#include "vote/flats.h"
#include "pixels/format.h"

#define PLAINLY_DIFFERENT (24.0 / 255.0)
#define TRIES             64

typedef struct
{
  FillPage               *page;
  const FillFlatsOptions *options;
  gsize *starts; /* region i's neighbors are at starts[i] to before starts[i + 1] */
  guint *neighbors;
  guint *degrees; /* neighbors not yet peeled; G_MAXUINT once peeled itself */
  guint *order;
} Map;

static void
link_neighbors (Map *map)
{
  FillPage *page = map->page;

  for (gint pass = 0; pass < 2; pass++)
    {
      for (gsize i = 0; i < page->borders.length; i++)
        {
          FillBorder border = fill_list_at (&page->borders, FillBorder, i);

          if (pass == 0)
            {
              map->degrees[border.a]++;
              map->degrees[border.b]++;
            }
          else
            {
              map->neighbors[--map->starts[border.a]] = border.b;
              map->neighbors[--map->starts[border.b]] = border.a;
            }
        }

      for (gsize i = 1; i <= page->regions.length && pass == 0; i++)
        map->starts[i] = map->starts[i - 1] + map->degrees[i];
    }
}

static void
peel (Map *map, guint n_labels)
{
  gsize n_peeled = 0;
  gsize next = 0;

  for (guint most = 0; n_peeled + 1 < n_labels; most += 1 + most / 8)
    {
      for (guint label = 1; label < n_labels; label++)
        if (map->degrees[label] <= most)
          {
            map->degrees[label] = G_MAXUINT;
            map->order[n_peeled++] = label;
          }

      for (; next < n_peeled; next++)
        for (gsize i = map->starts[map->order[next]]; i < map->starts[map->order[next] + 1]; i++)
          {
            guint *degree = &map->degrees[map->neighbors[i]];

            *degree -= *degree != G_MAXUINT;
            if (*degree <= most)
              {
                *degree = G_MAXUINT;
                map->order[n_peeled++] = map->neighbors[i];
              }
          }
    }
}

static gdouble
fraction (gdouble value)
{
  return value - floor (value);
}

/* Light colors, spread evenly by irrational steps, so that lines stay plain against them all. */
static FillColor
generate (guint number, gboolean gray)
{
  gdouble hue = fraction (number * 0.6180339887498949);
  gdouble saturation = 0.25 + 0.35 * fraction (number * 0.7548776662466927);
  gdouble value = 1.0 - 0.25 * fraction (number * 0.5698402909980532);
  gdouble rgb[3];

  for (gint i = 0; i < 3; i++)
    {
      gdouble off_hue = fabs (fraction (hue + 0.5 - i / 3.0) - 0.5) * 6.0;

      rgb[i] = gray ? 0.3 + 0.7 * hue : value * (1.0 - saturation * fill_unit (off_hue - 1.0));
    }

  return (FillColor) { rgb[0], rgb[1], rgb[2], 1.0 };
}

/* The palette in turn, then lighter and darker shades of it. */
static FillColor
propose (const FillFlatsOptions *options, guint label, gsize attempt)
{
  FillColor color;
  gsize     round;
  gdouble   toward, amount;

  if (options->n_palette == 0)
    return generate (label + (guint) attempt * 7919, options->format.channels < 3);

  color = options->palette[(label + attempt) % options->n_palette];
  round = attempt / options->n_palette;
  toward = (gdouble) (round % 2);
  amount = fraction (0.15 * ceil ((gdouble) round / 2.0));

  return (FillColor) { color.r + (toward - color.r) * amount, color.g + (toward - color.g) * amount,
                       color.b + (toward - color.b) * amount, 1.0 };
}

static gdouble
least_difference (const Map *map, guint label, const guint8 *pixel)
{
  FillColor color = fill_unpack (map->options->format, pixel);
  gdouble   least = 1.0;

  for (gsize i = map->starts[label]; i < map->starts[label + 1] && least > 0.0; i++)
    {
      FillColor other =
        fill_unpack (map->options->format, fill_page_region (map->page, map->neighbors[i])->color);

      if (other.a > 0.0)
        least = MIN (least, MAX (fabs (color.r - other.r),
                                 MAX (fabs (color.g - other.g), fabs (color.b - other.b))));
    }

  return least;
}

static void
choose_color (const Map *map, guint label)
{
  const FillFlatsOptions *options = map->options;
  gsize                   n_attempts = options->n_palette + (options->only_palette ? 0 : TRIES);
  gdouble                 best = -1.0;

  for (gsize attempt = 0; attempt < n_attempts && best < PLAINLY_DIFFERENT; attempt++)
    {
      guint8  pixel[FILL_MAX_BPP];
      gdouble difference;

      if (attempt == options->n_palette && best > 0.0)
        break;

      fill_pack (options->format, propose (options, label, attempt), pixel);
      difference = least_difference (map, label, pixel);
      if (difference > best)
        {
          best = difference;
          memcpy (fill_page_region (map->page, label)->color, pixel,
                  (gsize) fill_format_get_bpp (options->format));
        }
    }
}

void
fill_page_color (FillPage *page, const FillFlatsOptions *options)
{
  gsize             n = page->regions.length;
  g_autofree gsize *starts = fill_alloc0 (page->task, n + 1, sizeof *starts);
  g_autofree guint *neighbors =
    fill_alloc0 (page->task, 2 * page->borders.length, sizeof *neighbors);
  g_autofree guint *degrees = fill_alloc0 (page->task, n + 1, sizeof *degrees);
  g_autofree guint *order = fill_alloc0 (page->task, n, sizeof *order);
  Map               map = { page, options, starts, neighbors, degrees, order };

  if (! starts || ! neighbors || ! degrees || ! order)
    return;

  link_neighbors (&map);
  peel (&map, (guint) n);

  for (gsize i = n - 1; i > 0 && fill_task_tick (page->task); i--)
    {
      const FillFlat *region = fill_page_region (page, order[i - 1]);

      if (region->parent == order[i - 1] && region->votes == 0)
        choose_color (&map, order[i - 1]);
    }
}
