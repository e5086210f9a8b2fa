/* Follows the changes to a page, and runs Flat Line Art on it.
 *
 * A color that covers most of the layer of scribbles is a wash: the artist has poured it round the
 * dabs. It does not compete with them, and goes to the closed areas that have none.
 */

#include "live/dabs.h"

#include <stdlib.h>

#include "core/task.h"
#include "pixels/pixels.h"

#define LINES_CACHE_BYTES (32 << 20)
/* A color is light if the sum of its three channels is over this. */
#define LIGHT_SUM 1.2

typedef struct
{
  guint8   usual[FILL_MAX_BPP]; /* the pixel that most of the block has, if any does */
  guint    n_usual;
  gboolean is_plain; /* all of the block's pixels are the same */
} Block;

struct FillLive
{
  FillRect      frame;
  FillFormat    format;
  gsize         bpp, columns, n_blocks;
  Block        *blocks;
  guint8        wash_pixel[FILL_MAX_BPP];
  FillDabSource source; /* whose wash is @wash_pixel, or NULL */
  FillDabs     *dabs;
  guint8       *scratch; /* a block */
  FillRect      changed;

  FillMemory *memory;
  FillTask   *task;
  FillPixels *lines, *hints;
  FillResult *result;
};

FillLive *
fill_live_new (gint width, gint height, FillFormat format)
{
  g_autoptr (FillLive) live = g_new0 (FillLive, 1);

  live->frame = (FillRect) { 0, 0, width, height };
  live->format = format;
  live->bpp = (gsize) fill_format_get_bpp (format);
  live->columns = ((gsize) width + FILL_BLOCK - 1) / FILL_BLOCK;
  live->n_blocks = live->columns * (((gsize) height + FILL_BLOCK - 1) / FILL_BLOCK);
  live->blocks = g_try_malloc0_n (live->n_blocks, sizeof *live->blocks);
  live->scratch = g_try_malloc0_n (FILL_BLOCK_PIXELS, live->bpp);
  live->dabs = fill_dabs_new (format);
  live->memory = fill_memory_new ();

  return live->blocks && live->scratch && live->dabs ? g_steal_pointer (&live) : NULL;
}

static void
drop_result (FillLive *live)
{
  g_clear_pointer (&live->result, fill_result_free);
  g_clear_pointer (&live->hints, fill_pixels_free);
  g_clear_pointer (&live->lines, fill_pixels_free);
  g_clear_pointer (&live->task, fill_task_free);
}

void
fill_live_free (FillLive *live)
{
  drop_result (live);
  fill_memory_free (live->memory);
  g_free (live->dabs);
  g_free (live->scratch);
  g_free (live->blocks);
  g_free (live);
}

static FillRect
get_block_rect (const FillLive *live, gsize number)
{
  return fill_block_rect ((gint) (number % live->columns), (gint) (number / live->columns),
                          live->frame.width, live->frame.height);
}

/* The majority vote of Boyer and Moore (1991): call this for each item, and if one has a majority,
 * it is @leader at the end. */
static inline void
vote (const guint8 **leader, guint64 *lead, const guint8 *item, guint64 weight, gsize bpp)
{
  if (fill_pixel_equal (*leader, item, bpp))
    {
      *lead += weight;
      return;
    }

  if (weight > *lead)
    *leader = item;
  *lead = MAX (*lead, weight) - MIN (*lead, weight);
}

static void
survey_block (FillLive *live, gsize number)
{
  Block        *block = &live->blocks[number];
  FillRect      rect = get_block_rect (live, number);
  gsize         n_pixels = (gsize) rect.width * (gsize) rect.height;
  const guint8 *usual = live->scratch;
  guint64       lead = 0;

  live->source.scribbles.read (rect, live->scratch, (gsize) rect.width * live->bpp,
                               live->source.scribbles.data);
  block->is_plain =
    memcmp (live->scratch, live->scratch + live->bpp, (n_pixels - 1) * live->bpp) == 0;
  block->n_usual = block->is_plain ? (guint) n_pixels : 0;

  for (gsize i = 0; i < n_pixels && ! block->is_plain; i++)
    vote (&usual, &lead, live->scratch + i * live->bpp, 1, live->bpp);
  for (gsize i = 0; i < n_pixels && ! block->is_plain; i++)
    block->n_usual += (guint) fill_pixel_equal (usual, live->scratch + i * live->bpp, live->bpp);

  memcpy (block->usual, usual, live->bpp);
}

/* Returns whether the wash has changed. */
static gboolean
find_wash (FillLive *live)
{
  const guint8 *usual = live->blocks[0].usual;
  guint64       lead = 0, count = 0;
  gboolean      is_wash, has_changed;

  for (const Block *block = live->blocks; block < live->blocks + live->n_blocks; block++)
    vote (&usual, &lead, block->usual, block->n_usual, live->bpp);
  for (const Block *block = live->blocks; block < live->blocks + live->n_blocks; block++)
    count += fill_pixel_equal (usual, block->usual, live->bpp) ? block->n_usual : 0;

  is_wash = fill_unpack (live->format, usual).a >= 0.5 &&
            2 * count > (guint64) live->frame.width * (guint64) live->frame.height;
  has_changed = is_wash != (live->source.wash != NULL) ||
                (is_wash && ! fill_pixel_equal (usual, live->wash_pixel, live->bpp));
  live->source.wash = is_wash ? memcpy (live->wash_pixel, usual, live->bpp) : NULL;

  return has_changed;
}

static gboolean
is_blank (const FillLive *live, FillRect rect)
{
  const Block *block =
    &live->blocks[(gsize) (rect.y / FILL_BLOCK) * live->columns + (gsize) (rect.x / FILL_BLOCK)];

  return block->is_plain &&
         (fill_unpack (live->format, block->usual).a == 0.0 ||
          (live->source.wash && fill_pixel_equal (block->usual, live->source.wash, live->bpp)));
}

static void
read_dabs (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const FillLive *live = data;

  memset (pixels, 0, stride * (gsize) rect.height);
  if (is_blank (live, rect))
    return;

  fill_dabs_find (live->dabs, &live->source, rect);
  for (gint y = 0; y < rect.height; y++, pixels += stride)
    for (gint x = 0; x < rect.width; x++)
      {
        const guint8 *dab = fill_dabs_get (live->dabs, rect.x + x, rect.y + y);

        if (dab)
          fill_pixel_copy (pixels + (gsize) x * live->bpp, dab, live->bpp);
      }
}

static gint
by_color (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (FillColor));
}

/* Stores the input's paints, and returns whether they differ from before, ignoring their order. */
static gboolean
set_paints (FillDabSource *source, const FillLiveInput *input)
{
  gsize     count = MIN (input->n_paints, FILL_MAX_PAINTS);
  FillColor sorted[FILL_MAX_PAINTS];
  gboolean  differ = count != source->n_paints;

  for (gsize i = 0; i < count; i++)
    sorted[i] = input->paints[i];
  qsort (sorted, count, sizeof *sorted, by_color);

  for (gsize i = 0; i < count; i++)
    {
      differ |= by_color (&sorted[i], &source->paints[i]) != 0;
      source->paints[i] = sorted[i];
    }
  source->n_paints = count;

  return differ;
}

/* Surveys the touched blocks again, and sets @live->changed to the area whose dabs may differ
 * now. */
static void
read_changes (FillLive *live, FillRect touched, gboolean has_new_paints)
{
  for (gsize i = 0; i < live->n_blocks; i++)
    if (fill_rect_intersect (touched, get_block_rect (live, i)).width > 0)
      survey_block (live, i);

  live->changed = touched.width > 0 ? fill_rect_widen (touched, FILL_DABS_MARGIN) : touched;
  if (find_wash (live) || has_new_paints)
    live->changed = live->frame;
  fill_memory_touch_hints (live->memory, live->changed);
}

gboolean
fill_live_update (FillLive *live, const FillRecipe *given, const FillLiveInput *input,
                  FillProgressFunc progress, gpointer data, GError **error)
{
  FillRect   frame = live->frame;
  FillRecipe recipe = *given;
  FillColor  wash;
  gboolean   has_new_paints;

  live->source.scribbles = input->scribbles;
  has_new_paints = set_paints (&live->source, input);
  read_changes (live, live->result ? fill_rect_intersect (input->touched, frame) : frame,
                has_new_paints);
  drop_result (live);
  if (input->has_new_lines)
    fill_memory_forget (live->memory);

  if (live->source.wash)
    {
      wash = fill_unpack (live->format, live->source.wash);
      wash.a = 1.0;
      recipe.flats.rest_color = &wash;
    }

  live->task = fill_task_new (progress, data);
  live->lines = fill_pixels_new (frame.width, frame.height, (FillFormat) { FILL_U8, 4 },
                                 LINES_CACHE_BYTES, input->lines.read, input->lines.data, NULL);
  live->hints = fill_pixels_new (frame.width, frame.height, live->format, 0, read_dabs, live, NULL);
  live->result = fill_run (live->task, &recipe,
                           &(FillSources) { .frame = frame,
                                            .target = live->lines,
                                            .art = live->lines,
                                            .art_place = input->lines_place,
                                            .canvas = live->format,
                                            .hints = live->hints,
                                            .memory = live->memory });
  if (live->result)
    live->changed =
      fill_rect_intersect (fill_rect_union (live->changed, live->result->changed), frame);

  return fill_task_check (live->task, error);
}

FillRect
fill_live_get_changed (const FillLive *live)
{
  return live->changed;
}

/* The outline lies round the dab, so a color that is picked from the dab is its own. */
static void
draw_dab (const FillLive *live, const FillDabs *dabs, gint x, gint y, guint8 *pixel)
{
  const guint8 *own = fill_dabs_get (dabs, x, y), *dab = own;
  FillColor     color;

  for (gint side = 0; side < 4 && ! dab; side++)
    dab = fill_dabs_get (dabs, x + (side == 0) - (side == 1), y + (side == 2) - (side == 3));
  if (! dab)
    return;

  color = fill_unpack (live->format, dab);
  if (! own)
    color.r = color.g = color.b = color.r + color.g + color.b > LIGHT_SUM ? 0.0 : 1.0;
  color.a = 1.0;
  fill_pack (live->format, color, pixel);
}

gboolean
fill_live_draw (const FillLive *live, FillRect rect, gboolean shows_scribbles, guint8 *block)
{
  const FillPixels    *flats = live->result->found.colors;
  g_autofree FillDabs *dabs = NULL;

  /* This bypasses the pixel cache, which is not thread-safe. The coloring itself is only read. */
  flats->read (rect, block, FILL_BLOCK * live->bpp, flats->read_data);
  if (! shows_scribbles || is_blank (live, rect))
    return TRUE;

  dabs = fill_dabs_new (live->format);
  if (! dabs)
    return FALSE;

  fill_dabs_find (dabs, &live->source, rect);
  for (gint y = 0; y < rect.height; y++)
    for (gint x = 0; x < rect.width; x++)
      draw_dab (live, dabs, rect.x + x, rect.y + y,
                block + (gsize) (y * FILL_BLOCK + x) * live->bpp);

  return TRUE;
}
