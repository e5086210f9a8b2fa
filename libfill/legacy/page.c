/* Follows the composite's changes, and runs the pipeline on what it holds. */

#include "legacy/page.h"

#include "core/task.h"

#define ART_CACHE_BYTES (32 << 20)

/* The ink as gray on paper, or as the alpha of black. */
static void
read_art (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  const FillLegacy *live = data;
  guint8            paper = live->on_paper ? 255 : 0;

  for (gint y = 0; y < rect.height; y++, pixels += stride)
    {
      const guint8 *amounts =
        live->amounts + (gsize) (rect.y + y) * (gsize) live->shape.width + (gsize) rect.x;

      for (gsize x = 0; x < (gsize) rect.width; x++)
        {
          pixels[2 * x] = (guint8) ~amounts[x] & paper;
          pixels[2 * x + 1] = amounts[x] | paper;
        }
    }
}

FillLegacy *
fill_legacy_new (FillLegacyShape shape)
{
  g_autoptr (FillLegacy) live = g_new0 (FillLegacy, 1);

  live->shape = shape;
  live->columns = ((gsize) shape.width + FILL_BLOCK - 1) / FILL_BLOCK;
  live->n_blocks = live->columns * (((gsize) shape.height + FILL_BLOCK - 1) / FILL_BLOCK);
  live->blocks = g_try_malloc0_n (live->n_blocks, sizeof *live->blocks);
  live->amounts = g_try_malloc0_n ((gsize) shape.width, (gsize) shape.height);
  live->scratch = g_try_malloc0_n (FILL_BLOCK_PIXELS, 4 * sizeof (guint16));
  live->memory = fill_memory_new ();
  fill_legacy_make_curves (live);

  return live->blocks && live->amounts && live->scratch ? g_steal_pointer (&live) : NULL;
}

static void
drop_result (FillLegacy *live)
{
  g_clear_pointer (&live->result, fill_result_free);
  g_clear_pointer (&live->hints, fill_pixels_free);
  g_clear_pointer (&live->art, fill_pixels_free);
  g_clear_pointer (&live->task, fill_task_free);
}

void
fill_legacy_free (FillLegacy *live)
{
  drop_result (live);
  fill_memory_free (live->memory);
  g_free (live->scratch);
  g_free (live->amounts);
  g_free (live->blocks);
  g_free (live);
}

static guint64
hash_block (const guint8 *pixels, FillRect rect)
{
  const guint64 odd = 0x9e3779b97f4a7c15;
  guint64       hash = 0;

  for (gsize y = 0; y < (gsize) rect.height; y++)
    {
      guint64 row = 0;

      for (gsize x = 0; x < (gsize) rect.width; x++)
        {
          guint32 pixel;

          memcpy (&pixel, pixels + 4 * (y * FILL_BLOCK + x), sizeof pixel);
          row = ((row << 29 | row >> 35) ^ pixel) * odd;
        }
      hash = ((hash << 29 | hash >> 35) ^ row) * odd;
    }

  return hash;
}

/* Returns whether the block's lines have changed. */
static gboolean
read_block (FillLegacy *live, gsize number)
{
  FillLegacyBlock *block = &live->blocks[number];
  FillRect         rect = fill_legacy_get_rect (live, number);
  FillLegacyBlock  now = { .is_read = TRUE, .has_changed = TRUE };
  guint            differences = 0;

  fill_legacy_read_bytes (live, rect, live->scratch);
  now.hash = hash_block (live->scratch, rect);

  /* The hash covers only 8 bits a channel, so it can miss a change to a 16-bit scribble. */
  if (block->is_read && block->hash == now.hash &&
      (live->shape.sample == FILL_U8 || block->counts[FILL_CODE_SCRIBBLE] == 0))
    return FALSE;

  for (gsize y = 0; y < (gsize) rect.height; y++)
    {
      const guint8 *pixel = live->scratch + 4 * y * FILL_BLOCK;
      guint8 *amounts = live->amounts + ((gsize) rect.y + y) * (gsize) live->shape.width + rect.x;

      for (gint x = 0; x < rect.width; x++, pixel += 4)
        {
          now.counts[fill_code_of (pixel, live->shape.is_gray)]++;
          differences |= amounts[x] ^ fill_code_get_amount (pixel);
          amounts[x] = fill_code_get_amount (pixel);
        }
    }

  *block = now;
  fill_memory_touch_hints (live->memory, rect);

  return differences != 0;
}

static gboolean
read_changes (FillLegacy *live, FillRect touched, GError **error)
{
  guint64  counts[FILL_N_CODES] = { 0 };
  gboolean was_on_paper = live->on_paper, has_new_lines = FALSE;

  for (gsize i = 0; i < live->n_blocks; i++)
    {
      live->blocks[i].has_changed = FALSE;
      if (! live->blocks[i].is_read ||
          fill_rect_intersect (touched, fill_legacy_get_rect (live, i)).width > 0)
        has_new_lines |= read_block (live, i);

      for (gint code = 0; code < FILL_N_CODES; code++)
        counts[code] += live->blocks[i].counts[code];
    }

  live->on_paper = counts[FILL_CODE_PAPER] > counts[FILL_CODE_CLEAR];
  if (has_new_lines || live->on_paper != was_on_paper)
    fill_memory_forget (live->memory);

  /* Any photograph has a few pixels with the signature by chance, so a few are not enough. */
  if (20 * (counts[FILL_CODE_PAPER] + counts[FILL_CODE_CLEAR]) > counts[FILL_CODE_SCRIBBLE])
    return TRUE;

  g_set_error_literal (error, FILL_ERROR, FILL_ERROR_INPUT,
                       _("Live Color sees no line art. Show the line art and its filter, or set the page up with Live Color."));

  return FALSE;
}

gboolean
fill_legacy_update (FillLegacy *live, const FillRecipe *recipe, FillLegacyInput input,
                    FillRect touched, GError **error)
{
  FillRect   frame = { 0, 0, live->shape.width, live->shape.height };
  FillFormat format = { live->shape.sample, 4 };

  live->input = input;
  drop_result (live);
  if (! read_changes (live, touched, error))
    return FALSE;

  live->task = fill_task_new (NULL, NULL);
  live->art = fill_pixels_new (frame.width, frame.height, (FillFormat) { FILL_U8, 2 },
                               ART_CACHE_BYTES, read_art, live, NULL);
  live->hints =
    fill_pixels_new (frame.width, frame.height, format, 0, fill_legacy_read_scribbles, live, NULL);
  live->result = fill_run (live->task, recipe,
                           &(FillSources) { .frame = frame,
                                            .target = live->art,
                                            .art = live->art,
                                            .art_place = frame,
                                            .canvas = format,
                                            .hints = live->hints,
                                            .memory = live->memory });

  for (gsize i = 0; i < live->n_blocks && live->result; i++)
    live->blocks[i].has_changed |=
      fill_rect_intersect (live->result->changed, fill_legacy_get_rect (live, i)).width > 0;

  return fill_task_check (live->task, error);
}

gboolean
fill_legacy_has_changed (const FillLegacy *live, gsize number)
{
  return live->blocks[number].has_changed;
}
