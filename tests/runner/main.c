/* Runs one command through libfill, with no GIMP. runner.py is the way to use it.
 *
 *     runner [--dialog] [--steps] COMMAND [ARGUMENT=VALUE...]
 *
 * REGION_FILL_LONG_WAYS is a sum of the short cuts in core/task.h, which are then not taken.
 *
 * It reads the arrays "art" and, if given, "hints", "selection" and "paints". It writes "pixels" or
 * "labels", and "figures". A refused call prints its cause and exits with REFUSED.
 *
 * An empty line may follow the arrays. Each line after that is a new value of "marks", for which
 * the command is run again as a window does it, with what it remembers.
 */

#include <stdio.h>

#include "arguments.h"
#include "arrays.h"
#include "live/live.h"
#include "measure/measure.h"
#include "pixels/pixels.h"
#include "steps.h"

#define REFUSED 3

#define FOREACH_BLOCK(array, x, y)                                                                 \
  for (gint y = 0; FILL_BLOCK * (y) < (array)->height; (y)++)                                      \
    for (gint x = 0; FILL_BLOCK * (x) < (array)->width; (x)++)

static const FillFormat rgba = { FILL_U8, 4 };

static void
put_block (Array *array, FillRect rect, const guint8 *block)
{
  gsize bpp = (gsize) fill_format_get_bpp (array->format);

  for (gint y = 0; y < rect.height; y++)
    memcpy (array_at (array, rect.x, rect.y + y), block + (gsize) y * FILL_BLOCK * bpp,
            (gsize) rect.width * bpp);
}

static FillFormat
choose_canvas (const FillRecipe *recipe, FillFormat art)
{
  if (recipe->output == FILL_OUTPUT_SELECTION)
    return (FillFormat) { FILL_U8, 1 };
  if (recipe->output != FILL_OUTPUT_LAYER)
    return rgba;

  return recipe->paint.kind == FILL_PAINT_ERASE ? fill_format_with_alpha (art) : art;
}

/* The layer that is painted in place, with the alpha that erasing adds. */
static Array *
copy_as (const Array *art, FillFormat format)
{
  Array *copy = array_new (art->width, art->height, format);
  gsize from = (gsize) fill_format_get_bpp (art->format), to = (gsize) fill_format_get_bpp (format);
  guint8 opaque[FILL_MAX_BPP];

  fill_format_pack (format, (FillColor) { .a = 1.0 }, opaque);
  for (gsize i = 0; i < (gsize) art->width * (gsize) art->height; i++)
    {
      fill_pixel_copy (copy->data + i * to, opaque, to);
      fill_pixel_copy (copy->data + i * to, art->data + i * from, from);
    }

  return copy;
}

static void
send_painted (const FillResult *result, Array *canvas)
{
  g_autofree guint8 *block = g_malloc0 (FILL_BLOCK_PIXELS * FILL_MAX_BPP);

  FOREACH_BLOCK (canvas, x, y)
    if (result->painter && fill_painter_touches (result->painter, x, y))
      {
        FillRect rect = fill_block_rect (x, y, canvas->width, canvas->height);

        array_read (rect, block, (gsize) fill_format_get_bpp (canvas->format) * FILL_BLOCK, canvas);
        fill_painter_paint (result->painter, x, y, block);
        put_block (canvas, rect, block);
      }
  array_send ("pixels", canvas);
}

/* Each pixel gets the number of its object's row in the table, as a float. */
static void
send_labels (FillTask *task, const FillResult *result, FillRect frame)
{
  g_autoptr (Array) labels = array_new (frame.width, frame.height, (FillFormat) { FILL_FLOAT, 1 });
  g_auto (FillSpans) spans = FILL_SPANS (task);
  gfloat *numbers = (gpointer) labels->data;

  for (gsize i = 0; i < result->found.n_objects &&
                    fill_spans_trace (&spans, result->pieces, &result->found.objects[i]);
       i++)
    FILL_FOREACH_SPAN (&spans, y, span)
      for (gint x = span[0]; x < span[1]; x++)
        numbers[(gsize) y * (gsize) frame.width + (gsize) x] = (gfloat) (i + 1);
  array_send ("labels", labels);
}

static void
send_figures (FillFigures figures)
{
  gdouble numbers[] = {
    (gdouble) figures.area,     (gdouble) figures.count, figures.gap,
    (gdouble) figures.min_area, figures.doubt,           figures.guesses.used,
    figures.guesses.best[0],    figures.guesses.best[1], figures.guesses.best[2],
    figures.guesses.best[3]
  };
  g_autofree gchar *doubt = rf_describe_doubt (&figures, FALSE);

  array_send ("figures",
              &(Array) { G_N_ELEMENTS (numbers), 1, { FILL_DOUBLE, 1 }, (guint8 *) numbers });
  g_printerr ("%s", doubt);
}

static void
run_and_send (FillTask *task, const RfCommand *command, const FillRecipe *recipe,
              const FillSources *sources, const Array *art)
{
  g_autoptr (FillResult) result = fill_run (task, recipe, sources);
  g_autoptr (Array) canvas = recipe->output == FILL_OUTPUT_LAYER
                               ? copy_as (art, sources->canvas)
                               : array_new (art->width, art->height, sources->canvas);

  if (result && command->has_table)
    send_labels (task, result, sources->frame);
  else if (result)
    send_painted (result, canvas);
  if (result)
    send_figures (result->figures);
  (void) fflush (stdout);
}

/* NULL at the end of the input. */
static gchar *
read_line (void)
{
  GString *line = g_string_new (NULL);
  gint     letter;

  while ((letter = getchar ()) != EOF && letter != '\n')
    g_string_append_c (line, (gchar) letter);

  return g_string_free (line, letter == EOF);
}

static gboolean
run_command (const RfCommand *command, const RfValues *values, GHashTable *given,
             gboolean shows_steps, GError **error)
{
  Array     *art = g_hash_table_lookup (given, "art");
  FillRect   frame = { 0, 0, art->width, art->height };
  FillRecipe recipe = values->recipe;
  FillFormat format = choose_canvas (&recipe, art->format);
  g_autoptr (GArray) seeds = fill_parse_seeds (values->more_seeds, parse_color, NULL, error);
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (Steps) steps = shows_steps ? steps_new (task, art->width, art->height) : NULL;
  g_autoptr (FillPixels) pixels = array_open (art);
  g_autoptr (FillPixels) hints = array_open (g_hash_table_lookup (given, "hints"));
  g_autoptr (FillPixels) selection = array_open (g_hash_table_lookup (given, "selection"));
  g_autoptr (FillMemory) memory = feof (stdin) ? NULL : fill_memory_new ();
  FillSources sources = { .frame = frame,
                          .target = pixels,
                          .art = pixels,
                          .art_place = frame,
                          .has_selection = selection != NULL,
                          .selection = selection,
                          .canvas = format,
                          .paint = pixels,
                          .hints = hints,
                          .memory = memory };

  if (! seeds)
    return FALSE;

  if (g_getenv ("REGION_FILL_LONG_WAYS"))
    task->long_ways = (guint) g_ascii_strtoull (g_getenv ("REGION_FILL_LONG_WAYS"), NULL, 10);
  recipe.seed.more = (gpointer) seeds->data;
  recipe.seed.n_more = seeds->len;
  recipe.find.measure = command->has_table;
  if (recipe.output > FILL_OUTPUT_NEW_LAYER)
    recipe.paint.color = (FillColor) { 1.0, 1.0, 1.0, 1.0 };

  run_and_send (task, command, &recipe, &sources, art);
  for (gchar *marks; ! task->error && (marks = read_line ()); g_free (marks))
    {
      fill_task_free (task);
      task = fill_task_new (NULL, NULL);
      recipe.objects.marks = marks;
      run_and_send (task, command, &recipe, &sources, art);
    }

  return fill_task_check (task, error);
}

/* The art and the hints are RGBA bytes, and the paints RGBA doubles. */
static gboolean
run_live_color (const RfValues *values, GHashTable *given, GError **error)
{
  Array *art = g_hash_table_lookup (given, "art"), *paints = g_hash_table_lookup (given, "paints");
  FillRect      frame = { 0, 0, art->width, art->height };
  FillLiveInput input = { .scribbles = { array_read, g_hash_table_lookup (given, "hints") },
                          .paints = paints ? (gpointer) paints->data : NULL,
                          .n_paints = paints ? (gsize) paints->width : 0,
                          .lines = { array_read, art },
                          .lines_place = frame };
  g_autoptr (FillLive) live = fill_live_new (art->width, art->height, rgba);
  g_autoptr (Array) flats = array_new (art->width, art->height, rgba);
  g_autofree guint8 *block = g_malloc0 (FILL_BLOCK_PIXELS * 4);

  if (! fill_live_update (live, &values->recipe, &input, NULL, NULL, error))
    return FALSE;

  FOREACH_BLOCK (flats, x, y)
    {
      FillRect rect = fill_block_rect (x, y, art->width, art->height);

      fill_live_draw (live, rect, FALSE, block);
      put_block (flats, rect, block);
    }
  array_send ("pixels", flats);

  return TRUE;
}

int
main (int argc, char **argv)
{
  gboolean         starts_like_dialog = g_strv_contains ((const gchar *const *) argv, "--dialog");
  gboolean         shows_steps = g_strv_contains ((const gchar *const *) argv, "--steps");
  gchar          **words = argv + 1 + starts_like_dialog + shows_steps;
  const RfCommand *command = find_command (words[0]);
  RfValues         values = read_arguments (command, starts_like_dialog, words + 1);
  g_autoptr (GHashTable) given = arrays_receive ();
  g_autoptr (GError) error = NULL;

  if (! (command == &rf_live_flats ? run_live_color (&values, given, &error)
                                   : run_command (command, &values, given, shows_steps, &error)))
    g_printerr ("%s", error->message);
  rf_values_clear (command, &values);

  return error ? REFUSED : 0;
}
