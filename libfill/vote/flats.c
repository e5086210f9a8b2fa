/* Flat Line Art by voting: each closed region takes its commonest scribbled color. It
 * keeps a label of four bytes for each pixel. */

#include "vote/flats.h"
#include "core/map.h"
#include "match/rule.h"
#include "pixels/pixels.h"

typedef struct
{
  FillPage page;
  gsize    bpp;
  guint8  *colors; /* of the regions; transparent until chosen */
} Flats;

static void
flats_free (gpointer data)
{
  Flats *flats = data;

  g_free (flats->page.labels);
  fill_list_clear (&flats->page.regions);
  fill_list_clear (&flats->page.borders);
  g_free (flats->colors);
  g_free (flats);
}

/* Replaces each label by its root, and counts the roots' pixels. */
static void
resolve_labels (FillPage *page)
{
  for (gint y = 0; y < page->height && fill_task_tick (page->task); y++)
    {
      guint *row = fill_page_row (page, y);

      for (gint x = 0; x < page->width;)
        {
          guint label = row[x];
          guint root = fill_page_root (page, label);
          gint  first = x;

          for (; x < page->width && row[x] == label; x++)
            row[x] = root;
          fill_page_region (page, root)->area += (guint) (x - first);
        }
    }
}

/* What a scribbled pixel votes for. Only the format's bytes of @color count. */
typedef struct
{
  guint  label;
  guint8 color[FILL_MAX_BPP];
} Ballot;

/* Gives each region its commonest scribbled color. In a tie, the one that got there first wins. */
static void
read_hints (Flats *flats, const FillFlatsOptions *options)
{
  FillPage *page = &flats->page;
  g_autoptr (FillBitmap) scribbled =
    fill_match (page->task, options->hints,
                &(FillRule) { .kind = FILL_RULE_OPAQUE, .level = FILL_MIDDLE_LEVEL });
  g_auto (FillMap) counts = FILL_MAP (page->task, offsetof (Ballot, color) + flats->bpp);

  FILL_FOREACH_PIXEL (scribbled, point)
    {
      Ballot    ballot = { .label = fill_page_row (page, point.y)[point.x] };
      FillFlat *region = fill_page_region (page, ballot.label);
      FillColor color = fill_pixels_get_color (options->hints, point.x, point.y);
      guint     votes;

      color.a = 1.0;
      fill_pack (options->format, color, ballot.color);
      votes = fill_map_get (&counts, &ballot) + 1;

      if (fill_map_set (&counts, &ballot, votes) && votes > region->votes)
        {
          region->votes = votes;
          memcpy (region->color, ballot.color, flats->bpp);
        }
    }
}

/* Each sliver joins the region that it shares the longest border with. Returns whether any did. */
static gboolean
join_slivers (FillPage *page, guint64 min_area)
{
  gboolean joined = FALSE;

  for (guint label = 1; label < page->regions.length; label++)
    {
      FillFlat *region = fill_page_region (page, label);

      region->anchored = region->area >= min_area || region->votes > 0;
    }

  for (gsize i = 0; i < page->borders.length; i++)
    {
      FillBorder border = fill_list_at (&page->borders, FillBorder, i);
      FillFlat  *a = fill_page_region (page, fill_page_root (page, border.a));
      FillFlat  *b = fill_page_region (page, fill_page_root (page, border.b));

      if (a == b || (a->anchored && b->anchored))
        continue;

      if (b->anchored)
        a->parent = b->parent;
      else
        b->parent = a->parent;
      joined = TRUE;
    }

  return joined;
}

static void
read_flats (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const Flats *flats = data;

  for (gint y = 0; y < rect.height; y++, pixels += stride)
    {
      const guint *labels = fill_page_row (&flats->page, rect.y + y) + rect.x;

      for (gsize x = 0; x < (gsize) rect.width; x++)
        fill_pixel_copy (pixels + x * flats->bpp, flats->colors + labels[x] * flats->bpp,
                         flats->bpp);
    }
}

/* Returns the number of regions. */
static guint64
flatten (Flats *flats, FillBitmap *lines, const FillFlatsOptions *options)
{
  FillPage *page = &flats->page;
  g_autoptr (FillBitmap) open = fill_bitmap_invert (lines);
  FillFlat none = { 0 };
  guint64  count = 0;

  if (page->stride * ((gsize) page->height + 2) >= G_MAXUINT)
    fill_task_fail (page->task, FILL_ERROR_INPUT, "%s",
                    _("The page is too large to flat: it must have fewer than 4 billion pixels."));
  else
    page->labels =
      fill_alloc0 (page->task, (gsize) page->height + 2, page->stride * sizeof (guint));

  if (! page->labels || ! fill_list_push (&page->regions, &none))
    return 0;

  fill_page_divide (page, open, options->gap, ! options->diagonal);
  flats->colors = fill_alloc0 (page->task, page->regions.length, flats->bpp);
  if (page->task->error || page->regions.length == 1)
    return 0;

  for (guint label = 0; label < page->regions.length; label++)
    fill_page_region (page, label)->color = flats->colors + label * flats->bpp;

  resolve_labels (page);
  if (options->hints)
    read_hints (flats, options);

  fill_page_cover_lines (page, open, lines);
  fill_page_find_borders (page);

  if (! page->task->error && join_slivers (page, options->min_area))
    {
      resolve_labels (page);
      page->borders.length = 0;
      fill_page_find_borders (page);
    }

  if (! page->task->error)
    fill_page_color (page, options);

  for (guint label = 1; label < page->regions.length; label++)
    count += fill_page_region (page, label)->parent == label;

  return count;
}

FillFound
fill_find_flats (FillBitmap *lines, const FillFlatsOptions *options)
{
  g_autoptr (FillBitmap) nothing = fill_bitmap_new_like (lines);
  Flats    *flats = g_new0 (Flats, 1);
  FillFound found;
  guint64   count;

  flats->bpp = (gsize) fill_format_get_bpp (options->format);
  flats->page = (FillPage) { lines->task,
                             lines->width,
                             lines->height,
                             (gsize) lines->width + 2,
                             NULL,
                             FILL_LIST (lines->task, FillFlat),
                             FILL_LIST (lines->task, FillBorder) };
  count = flatten (flats, lines, options);

  if (count == 0 || lines->task->error)
    {
      flats_free (flats);
      return fill_found_new (fill_bitmap_ref (nothing), 0);
    }

  found = fill_found_new (fill_bitmap_invert (nothing), count);
  found.colors = fill_pixels_new (lines->width, lines->height, options->format, 0, read_flats,
                                  flats, flats_free);

  return found;
}
