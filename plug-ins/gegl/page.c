#include "page.h"

#include "buffers/reader.h"
#include "history.h"
#include "input.h"
#include "live/live.h"
#include "pixels/pixels.h"

#define BLOCKS_PER_THREAD 4

struct RfPage
{
  FillLive      *live;
  GeglBuffer    *flats, *lines;
  FillPoint      lines_offset;
  gboolean       shows_scribbles;
  RfBufferReader scribbles_window, lines_window; /* @live reads through these */
};

/* Blocks are shared out among threads, and only those that differ are written. */
typedef struct
{
  const RfPage *page;
  RfFormat      format;
  FillRect      frame, blocks; /* in pixels, and in blocks */
  GeglBuffer   *output;
  gint          next, has_failed; /* atomic */
  GMutex        lock;
  FillRect      changed;
} Drawing;

RfFormat
rf_page_get_format (const Babl *stored)
{
  return rf_format_with_alpha (rf_format_for (stored, TRUE));
}

RfPage *
rf_page_new (void)
{
  return g_new0 (RfPage, 1);
}

void
rf_page_free (RfPage *page)
{
  g_clear_pointer (&page->live, fill_live_free);
  g_clear_object (&page->flats);
  g_clear_object (&page->lines);
  g_free (page);
}

static gboolean
draw_block (Drawing *drawing, FillRect rect, guint8 *block, guint8 *old)
{
  GeglRectangle place = { drawing->frame.x + rect.x, drawing->frame.y + rect.y, rect.width,
                          rect.height };
  gsize         bpp = (gsize) fill_format_get_bpp (drawing->format.fill), stride = FILL_BLOCK * bpp;
  gboolean      differs = FALSE;

  if (! fill_live_draw (drawing->page->live, rect, drawing->page->shows_scribbles, block))
    return FALSE;

  gegl_buffer_get (drawing->output, &place, 1.0, drawing->format.babl, old, (gint) stride,
                   GEGL_ABYSS_NONE);
  for (gsize y = 0; y < (gsize) rect.height && ! differs; y++)
    differs = memcmp (block + y * stride, old + y * stride, (gsize) rect.width * bpp) != 0;

  if (differs)
    {
      gegl_buffer_set (drawing->output, &place, 0, drawing->format.babl, block, (gint) stride);
      g_mutex_lock (&drawing->lock);
      drawing->changed = fill_rect_union (drawing->changed, rf_rect_from_gegl (&place));
      g_mutex_unlock (&drawing->lock);
    }

  return TRUE;
}

static void
draw_some (gint thread, gint n_threads, gpointer data)
{
  Drawing           *drawing = data;
  FillRect           blocks = drawing->blocks;
  gsize              size = FILL_BLOCK_PIXELS * (gsize) fill_format_get_bpp (drawing->format.fill);
  g_autofree guint8 *room = g_try_malloc0_n (2, size);
  gboolean           is_whole = room != NULL;
  gint               number;

  while (is_whole && (number = g_atomic_int_add (&drawing->next, 1)) < blocks.width * blocks.height)
    is_whole = draw_block (drawing,
                           fill_block_rect (blocks.x + number % blocks.width,
                                            blocks.y + number / blocks.width, drawing->frame.width,
                                            drawing->frame.height),
                           room, room + size);

  if (! is_whole)
    g_atomic_int_set (&drawing->has_failed, TRUE);
}

/* Draws @area anew, in a copy of the flats that shares its tiles with them. */
static gboolean
draw (RfPage *page, FillRect frame, RfFormat format, FillRect area, FillRect *changed)
{
  FillPoint first = { area.x / FILL_BLOCK, area.y / FILL_BLOCK };
  Drawing   drawing = { .page = page,
                        .format = format,
                        .frame = frame,
                        .blocks = { first.x, first.y,
                                    (area.x + area.width + FILL_BLOCK - 1) / FILL_BLOCK - first.x,
                                    (area.y + area.height + FILL_BLOCK - 1) / FILL_BLOCK - first.y },
                        .output = gegl_buffer_dup (page->flats) };

  g_mutex_init (&drawing.lock);
  gegl_parallel_distribute (1 + drawing.blocks.width * drawing.blocks.height / BLOCKS_PER_THREAD,
                            draw_some, &drawing);
  g_mutex_clear (&drawing.lock);

  g_object_unref (page->flats);
  page->flats = drawing.output;
  gegl_object_set_has_forked (G_OBJECT (page->flats));
  *changed = fill_rect_union (*changed, drawing.changed);

  return ! g_atomic_int_get (&drawing.has_failed);
}

static gboolean
goes_on (gdouble fraction, gpointer job)
{
  return ! g_atomic_int_get (((const RfPageJob *) job)->is_canceled);
}

static gboolean
update (RfPage *page, const RfPageJob *job, FillRect frame, RfFormat format, GError **error)
{
  FillRect  lines = rf_rect_from_gegl (gegl_buffer_get_extent (job->lines));
  FillPoint offset = { job->lines_offset.x - frame.x, job->lines_offset.y - frame.y };
  g_autoptr (GArray) paints = rf_history_read (job->values.history, format);
  FillLiveInput input = {
    .paints = (gpointer) paints->data,
    .n_paints = paints->len,
    .scribbles = { rf_buffer_read, &page->scribbles_window },
    .touched = { job->touched.x - frame.x, job->touched.y - frame.y, job->touched.width,
                 job->touched.height },
    .lines = { rf_buffer_read, &page->lines_window },
    .lines_place = { lines.x + offset.x, lines.y + offset.y, lines.width, lines.height },
    .has_new_lines = job->lines != page->lines || offset.x != page->lines_offset.x ||
                     offset.y != page->lines_offset.y
  };

  g_set_object (&page->lines, job->lines);
  page->lines_offset = offset;
  page->scribbles_window = (RfBufferReader) { job->scribbles, frame, format.babl };
  page->lines_window = (RfBufferReader) { job->lines,
                                          { -offset.x, -offset.y, frame.width, frame.height },
                                          gegl_buffer_get_format (job->lines) };

  if (! page->live)
    page->live = fill_live_new (frame.width, frame.height, format.fill);
  if (! page->live)
    fill_set_memory_error (error);

  return page->live && fill_live_update (page->live, &job->values.recipe, &input,
                                         job->is_canceled ? goes_on : NULL, (gpointer) job, error);
}

static GeglBuffer *
color (RfPage *page, const RfPageJob *job, FillRect *changed, GError **error)
{
  const GeglRectangle *bounds = gegl_buffer_get_extent (job->scribbles);
  FillRect             frame = rf_rect_from_gegl (bounds);
  RfFormat             format = rf_page_get_format (gegl_buffer_get_format (job->scribbles));
  gboolean             draws_all = page->shows_scribbles != job->values.shows_scribbles;

  page->shows_scribbles = job->values.shows_scribbles;
  if (! page->flats || gegl_buffer_get_format (page->flats) != format.babl ||
      ! gegl_rectangle_equal (gegl_buffer_get_extent (page->flats), bounds))
    {
      g_clear_pointer (&page->live, fill_live_free);
      g_clear_object (&page->flats);
      page->flats = gegl_buffer_new (bounds, format.babl);
      *changed = frame;
    }

  if (update (page, job, frame, format, error))
    {
      if (draw (page, frame, format,
                draws_all ? (FillRect) { 0, 0, frame.width, frame.height }
                          : fill_live_get_changed (page->live),
                changed))
        return g_object_ref (page->flats);

      fill_set_memory_error (error);
    }

  return NULL;
}

GeglBuffer *
rf_page_color (RfPage *page, const RfPageJob *job, FillRect *changed, GError **error)
{
  GeglBuffer *flats;

  *changed = (FillRect) { 0 };
  flats = job->scribbles && job->lines ? color (page, job, changed, error) : NULL;
  if (! flats)
    g_clear_pointer (&page->live, fill_live_free);

  return flats;
}

GeglBuffer *
rf_page_draft (GeglBuffer *flats, GeglBuffer *before, GeglBuffer *now, const GeglRectangle *area)
{
  const Babl *format = babl_format_with_space ("R'aG'aB'aA float", gegl_buffer_get_format (flats));
  GeglBuffer *draft = gegl_buffer_dup (flats);
  GeglBufferIterator *tiles =
    gegl_buffer_iterator_new (draft, area, 0, format, GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 3);

  gegl_buffer_iterator_add (tiles, before, area, 0, format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  gegl_buffer_iterator_add (tiles, now, area, 0, format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE);

  while (gegl_buffer_iterator_next (tiles))
    for (gsize at = 0; at < 4 * (gsize) tiles->length; at += 4)
      {
        gfloat       *shown = (gfloat *) tiles->items[0].data + at;
        const gfloat *old = (gfloat *) tiles->items[1].data + at;
        const gfloat *paint = (gfloat *) tiles->items[2].data + at;

        if (paint[0] != old[0] || paint[1] != old[1] || paint[2] != old[2] || paint[3] != old[3])
          for (gint c = 0; c < 4; c++)
            shown[c] = paint[c] + (1.0f - paint[3]) * shown[c];
      }

  return draft;
}
