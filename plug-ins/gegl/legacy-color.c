/* The output of Live Color on a page of release 1.1. Only the blocks that look different are drawn
 * again. */

#include "buffers/reader.h"
#include "legacy/legacy.h"
#include "operation.h"
#include "pixels/pixels.h"

#define BLOCK_BYTES       (FILL_BLOCK_PIXELS * 4 * sizeof (guint16))
#define BLOCKS_PER_THREAD 4

typedef struct
{
  FillLegacy *live;
  gboolean    shows_scribbles;
} State;

typedef struct
{
  const RfRender *job;
  const State    *state;
  GeglBuffer     *output;
  gsize           columns, n_blocks;
  gboolean        draws_all;
  gint            next; /* atomic, as is the next */
  gint            has_failed;
} Drawing;

static void
free_state (gpointer data)
{
  State *state = data;

  g_clear_pointer (&state->live, fill_legacy_free);
  g_free (state);
}

static const Babl *
get_output_format (RfFormat format, gboolean erases)
{
  return format.babl;
}

static void
draw_some (gint thread, gint n_threads, gpointer data)
{
  Drawing           *drawing = data;
  const RfRender    *job = drawing->job;
  g_autofree guint8 *block = g_try_malloc0_n (2, BLOCK_BYTES);
  gsize              number;

  if (! block)
    g_atomic_int_set (&drawing->has_failed, TRUE);

  while (block && (number = (gsize) g_atomic_int_add (&drawing->next, 1)) < drawing->n_blocks)
    if (drawing->draws_all || fill_legacy_has_changed (drawing->state->live, number))
      {
        FillRect rect =
          fill_block_rect ((gint) (number % drawing->columns), (gint) (number / drawing->columns),
                           job->frame.width, job->frame.height);

        fill_legacy_draw (drawing->state->live, number, drawing->state->shows_scribbles, block,
                          block + BLOCK_BYTES);
        gegl_buffer_set (
          drawing->output,
          GEGL_RECTANGLE (job->frame.x + rect.x, job->frame.y + rect.y, rect.width, rect.height), 0,
          job->format.babl, block, FILL_BLOCK * fill_format_get_bpp (job->format.fill));
      }
}

static GeglBuffer *
draw (const RfRender *job, State *state)
{
  Drawing drawing = { .job = job,
                      .state = state,
                      .columns = ((gsize) job->frame.width + FILL_BLOCK - 1) / FILL_BLOCK,
                      .draws_all =
                        ! job->last || state->shows_scribbles != job->values->shows_scribbles };
  gsize   n_changed = 0;

  state->shows_scribbles = job->values->shows_scribbles;
  drawing.n_blocks = drawing.columns * (((gsize) job->frame.height + FILL_BLOCK - 1) / FILL_BLOCK);
  for (gsize i = 0; i < drawing.n_blocks; i++)
    n_changed += drawing.draws_all || fill_legacy_has_changed (state->live, i);

  if (n_changed == 0)
    return g_object_ref (job->last);

  /* The copy shares its tiles until they are drawn on. */
  drawing.output = gegl_buffer_new (gegl_buffer_get_extent (job->input), job->output_format);
  if (n_changed < drawing.n_blocks)
    gegl_buffer_copy (job->last, NULL, GEGL_ABYSS_NONE, drawing.output, NULL);

  gegl_parallel_distribute (1 + (gint) (n_changed / BLOCKS_PER_THREAD), draw_some, &drawing);
  if (g_atomic_int_get (&drawing.has_failed))
    g_clear_object (&drawing.output);

  return drawing.output;
}

static GeglBuffer *
render (const RfRender *job, GError **error)
{
  RfBufferReader window = { job->input, job->frame, job->format.babl };
  FillRect       touched = job->touched;
  State         *state = *job->state;
  GeglBuffer    *output;

  if (! state)
    {
      *job->state = state = g_new0 (State, 1);
      state->live = fill_legacy_new ((FillLegacyShape) { job->frame.width, job->frame.height,
                                                         job->format.fill.sample,
                                                         rf_is_gray (job->format.stored) });
    }

  touched.x -= job->frame.x;
  touched.y -= job->frame.y;
  if (state->live &&
      ! fill_legacy_update (state->live, &job->values->recipe,
                            (FillLegacyInput) { rf_buffer_read, &window }, touched, error))
    return NULL;

  output = state->live ? draw (job, state) : NULL;
  if (! output)
    fill_set_memory_error (error);

  return output;
}

const RfRenderer rf_legacy_renderer = { rf_format_for_code, get_output_format, render, free_state };
