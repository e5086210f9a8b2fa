/* libfill runs inside GIMP, so it must not abort when memory or threads run out.
 *
 * GLib aborts when any allocation fails but those of g_try_malloc() and its like. The linker sends
 * those through this file, and AddressSanitizer reports every allocation, GLib's inner ones too.
 * What is left over is the memory that would abort, whichever function asked for it.
 */

#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */

#include <dlfcn.h>
#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <string.h>

#include "legacy/code.h"
#include "legacy/legacy.h"
#include "live/live.h"

#define MAX_HELD 8192
#define PITCH    96 /* of the picture's pattern */

static const FillFormat rgba = { FILL_U8, 4 };

/* Only the thread that runs the tests is watched. */
static _Thread_local gboolean is_watching;

/* Memory whose lack would abort. */
typedef struct
{
  gsize bytes, pieces;
} Amount;

static struct
{
  const volatile void *places[MAX_HELD];
  gsize                sizes[MAX_HELD];
  gsize                count, bytes;
  Amount               most;
} held;

static gint    n_threads_left = G_MAXINT, n_threads_refused;
static guint64 n_tries, failing_try;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker and the sanitizer choose these names */

int __sanitizer_install_malloc_and_free_hooks (void (*on_malloc) (const volatile void *, size_t),
                                               void (*on_free) (const volatile void *));

#define WRAP_TRY(name, parameters, arguments)                                                      \
  gpointer __real_##name parameters;                                                               \
  gpointer __wrap_##name parameters;                                                               \
  gpointer __wrap_##name parameters                                                                \
  {                                                                                                \
    gboolean was_watching = is_watching;                                                           \
    gpointer memory;                                                                               \
                                                                                                   \
    is_watching = FALSE;                                                                           \
    memory = ++n_tries == failing_try ? NULL : __real_##name arguments;                            \
    is_watching = was_watching;                                                                    \
                                                                                                   \
    return memory;                                                                                 \
  }

WRAP_TRY (g_try_malloc, (gsize size), (size))
WRAP_TRY (g_try_malloc0, (gsize size), (size))
WRAP_TRY (g_try_malloc_n, (gsize count, gsize size), (count, size))
WRAP_TRY (g_try_malloc0_n, (gsize count, gsize size), (count, size))
WRAP_TRY (g_try_realloc_n, (gpointer old, gsize count, gsize size), (old, count, size))

void  __real_qsort (void *items, size_t count, size_t size, GCompareFunc compare);
void  __wrap_qsort (void *items, size_t count, size_t size, GCompareFunc compare);
guint __wrap_g_get_num_processors (void);

/* The C library sorts in place if it gets no memory. */
void
__wrap_qsort (void *items, size_t count, size_t size, GCompareFunc compare)
{
  gboolean was_watching = is_watching;

  is_watching = FALSE;
  __real_qsort (items, count, size, compare);
  is_watching = was_watching;
}

/* With this, threads are wanted on a machine with one core too. */
guint
__wrap_g_get_num_processors (void)
{
  return 4;
}

/* NOLINTEND(bugprone-reserved-identifier) */

/* GLib starts its threads through this. */
int
pthread_create (
  pthread_t *thread, const pthread_attr_t *attributes,
  void *(*func) (void *), /* NOLINT(readability-inconsistent-declaration-parameter-name) */
  void *data)
{
  __typeof__ (pthread_create) *create = dlsym (RTLD_NEXT, "pthread_create");

  if (n_threads_left == 0)
    {
      n_threads_refused++;
      return EAGAIN;
    }

  n_threads_left--;

  return create (thread, attributes, func, data);
}

static void
note_malloc (const volatile void *place, size_t size)
{
  if (! is_watching)
    return;

  held.bytes += size;
  held.most.bytes = MAX (held.most.bytes, held.bytes);
  held.most.pieces = MAX (held.most.pieces, held.count + 1);
  if (held.count < MAX_HELD)
    {
      held.places[held.count] = place;
      held.sizes[held.count++] = size;
    }
}

static void
note_free (const volatile void *place)
{
  for (gsize i = is_watching ? held.count : 0; i > 0; i--)
    if (held.places[i - 1] == place)
      {
        held.bytes -= held.sizes[i - 1];
        held.places[i - 1] = held.places[--held.count];
        held.sizes[i - 1] = held.sizes[held.count];
        return;
      }
}

/* On white paper: soft rings, and clumps of three discs with a space between them. */
static void
read_art (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  for (gint row = 0; row < rect.height; row++)
    for (gint column = 0; column < rect.width; column++)
      {
        gint    x = (rect.x + column + PITCH) % PITCH, y = (rect.y + row + PITCH) % PITCH;
        gdouble away = x < 48   ? fabs (hypot (x - 24, y - 24) - 16.0) - 1.5
                       : y > 66 ? hypot (x - 72, y - 76) - 10.0
                                : hypot (ABS (x - 72) - 9, y - 59) - 10.0;
        guint8 *pixel = pixels + (gsize) row * stride + (gsize) column * 4;

        memset (pixel, (gint) (255.0 * CLAMP (away + 0.5, 0.0, 1.0)), 3);
        pixel[3] = 255;
      }
}

/* A dab in each ring, and each of another color. */
static void
read_scribbles (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  for (gint row = 0; row < rect.height; row++)
    for (gint column = 0; column < rect.width; column++)
      {
        gint   x = rect.x + column, y = rect.y + row;
        guint8 dab[4] = { (guint8) (x / PITCH * 16), (guint8) (y / PITCH * 16), 128, 255 };

        if (ABS (x % PITCH - 24) > 4 || ABS (y % PITCH - 24) > 4)
          memset (dab, 0, sizeof dab);
        memcpy (pixels + (gsize) row * stride + (gsize) column * 4, dab, sizeof dab);
      }
}

/* The art and the scribbles in one picture, as release 1.1 coded them. */
static void
read_coded (FillRect rect, guint8 *pixels, gsize stride, gpointer data)
{
  read_art (rect, pixels, stride, NULL);
  for (gint y = 0; y < rect.height; y++, pixels += stride)
    {
      guint8 dabs[FILL_BLOCK * 4];

      fill_code_lines (pixels, pixels, (gsize) rect.width, TRUE, FALSE);
      read_scribbles ((FillRect) { rect.x, rect.y + y, rect.width, 1 }, dabs, sizeof dabs, NULL);
      for (gsize x = 0; x < (gsize) rect.width; x++)
        if (dabs[4 * x + 3])
          memcpy (pixels + 4 * x, dabs + 4 * x, 3);
    }
}

typedef enum
{
  JOB_SEED,
  JOB_SPLIT,
  JOB_HOLES,
  JOB_CUT_OUT,
  JOB_INK,
  JOB_VOTE,
  JOB_LIVE,
  JOB_LEGACY,
  N_JOBS
} Job;

static FillRecipe
recipe_of (Job job)
{
  static const FillSeed    colored = { { 24, 24 }, TRUE, { 0, 0, 1, 1 } };
  static const FillCommand commands[N_JOBS] = { FILL_SEED,    FILL_CONTOUR, FILL_HOLES,
                                                FILL_OUTSIDE, FILL_OUTSIDE, FILL_FLATS,
                                                FILL_FLATS,   FILL_FLATS };

  return (FillRecipe) { .command = commands[job],
                        .objects = { job == JOB_SEED ? FILL_OBJECTS_AUTO : FILL_OBJECTS_ADAPTIVE,
                                     128.0, .sensitivity = 50.0, .diagonal = TRUE },
                        .find = { .gap = job == JOB_SEED ? 2 : 0,
                                  .auto_gap = job >= JOB_CUT_OUT,
                                  .auto_min_area = job >= JOB_CUT_OUT,
                                  .keep_inside = job != JOB_INK,
                                  .split_touching = job == JOB_SPLIT,
                                  .measure = job == JOB_SPLIT,
                                  .measure_shape = job == JOB_SPLIT },
                        .seed = { &colored, 1, .tolerance = 15.0 },
                        .flats = { .spreads = job > JOB_VOTE, .ignore_tone = TRUE },
                        .edge.smooth = job < JOB_VOTE,
                        .paint = { job == JOB_HOLES  ? FILL_PAINT_SURROUNDING
                                   : job >= JOB_VOTE ? FILL_PAINT_FOUND
                                                     : FILL_PAINT_COLOR,
                                   { 1, 0, 0, 1 },
                                   .opacity = 100.0 },
                        .output = job >= JOB_VOTE ? FILL_OUTPUT_NEW_LAYER : FILL_OUTPUT_LAYER };
}

static guint8 block[FILL_BLOCK * FILL_BLOCK * 4];

/* These three draw a picture of @side pixels, a whole number of blocks. They return a checksum of
 * it, or 0 after an error. */

static guint32
add_block (guint32 sum)
{
  for (gsize i = 0; i < sizeof block; i++)
    sum = sum * 33 + block[i];

  return sum | 1;
}

static FillRect
get_block (gint side, gint number)
{
  return (FillRect) { number % (side / FILL_BLOCK) * FILL_BLOCK,
                      number / (side / FILL_BLOCK) * FILL_BLOCK, FILL_BLOCK, FILL_BLOCK };
}

static guint32
draw_command (const FillRecipe *recipe, gint side, GError **error)
{
  FillRect frame = { 0, 0, side, side };
  g_autoptr (FillTask) task = fill_task_new (NULL, NULL);
  g_autoptr (FillPixels) art = fill_pixels_new (side, side, rgba, 1 << 24, read_art, NULL, NULL);
  g_autoptr (FillPixels) hints = fill_pixels_new (side, side, rgba, 0, read_scribbles, NULL, NULL);
  g_autoptr (FillResult) result = fill_run (task, recipe,
                                            &(FillSources) { .frame = frame,
                                                             .target = art,
                                                             .art = art,
                                                             .art_place = frame,
                                                             .canvas = rgba,
                                                             .paint = art,
                                                             .hints = hints });
  guint32 sum = 0;

  for (gint i = 0; result && i < side * side / FILL_BLOCK / FILL_BLOCK; i++)
    {
      FillRect rect = get_block (side, i);

      fill_pixels_read (art, rect, block, sizeof block / FILL_BLOCK);
      fill_painter_paint (result->painter, rect.x / FILL_BLOCK, rect.y / FILL_BLOCK, block);
      sum = add_block (sum);
    }

  return fill_task_check (task, error) ? sum : 0;
}

static guint32
draw_live (const FillRecipe *recipe, gint side, GError **error)
{
  FillRect      frame = { 0, 0, side, side };
  FillLiveInput input = {
    { read_scribbles, NULL }, frame, NULL, 0, { read_art, NULL }, frame, TRUE
  };
  g_autoptr (FillLive) live = fill_live_new (side, side, rgba);
  guint32 sum = 0;

  if (! live || ! fill_live_update (live, recipe, &input, NULL, NULL, error))
    return 0;

  for (gint i = 0; i < side * side / FILL_BLOCK / FILL_BLOCK; i++)
    {
      if (! fill_live_draw (live, get_block (side, i), TRUE, block))
        return 0;
      sum = add_block (sum);
    }

  return sum;
}

static guint32
draw_legacy (const FillRecipe *recipe, gint side, GError **error)
{
  static guint8 scratch[2 * sizeof block];
  g_autoptr (FillLegacy) page = fill_legacy_new ((FillLegacyShape) { side, side, FILL_U8, FALSE });
  guint32 sum = 0;

  if (! page || ! fill_legacy_update (page, recipe, (FillLegacyInput) { read_coded, NULL },
                                      (FillRect) { 0, 0, side, side }, error))
    return 0;

  for (gint i = 0; i < side * side / FILL_BLOCK / FILL_BLOCK; i++)
    {
      fill_legacy_draw (page, (gsize) i, TRUE, block, scratch);
      sum = add_block (sum);
    }

  return sum;
}

/* The checksum, or 0 if memory ran out. */
static guint32
draw (Job job, gint side)
{
  FillRecipe recipe = recipe_of (job);
  g_autoptr (GError) error = NULL;
  guint32 sum = (job == JOB_LIVE     ? draw_live
                 : job == JOB_LEGACY ? draw_legacy
                                     : draw_command) (&recipe, side, &error);

  if (error)
    g_assert_error (error, FILL_ERROR, FILL_ERROR_MEMORY);

  return sum;
}

/* The most that a job holds at a time. */
static Amount
measure_aborting (Job job, gint side)
{
  held.count = held.bytes = held.most.bytes = held.most.pieces = 0;
  is_watching = TRUE;
  g_assert_cmpuint (draw (job, side), !=, 0);
  is_watching = FALSE;

  return held.most;
}

/* The large picture has nine times the blocks, objects, scribbles and colors. */
static void
test_aborting_memory_does_not_grow (void)
{
  n_threads_left = 0;
  for (Job job = 0; job < N_JOBS; job++)
    {
      Amount small = measure_aborting (job, 3 * FILL_BLOCK);
      Amount large = measure_aborting (job, 9 * FILL_BLOCK);

      g_test_message ("job %d", job);
      g_assert_cmpuint (small.bytes, >, 0);
      /* Only the large one tries to start threads, and the error that it gets takes a little. */
      g_assert_cmpuint (large.bytes, <=, small.bytes + 256);
      g_assert_cmpuint (large.pieces, <=, small.pieces + 4);
    }
}

/* A job ends with an error, or with the right picture if it could do without that memory. */
static void
test_each_try_fails (void)
{
  for (Job job = 0; job < N_JOBS; job++)
    {
      guint32 right;
      guint64 count, n_errors = 0;

      n_tries = failing_try = 0;
      right = draw (job, FILL_BLOCK);
      count = n_tries;

      for (failing_try = 1; failing_try <= count; failing_try++)
        {
          guint32 sum;

          n_tries = 0;
          sum = draw (job, FILL_BLOCK);
          n_errors += sum == 0;
          g_assert_true (sum == 0 || sum == right);
        }

      g_assert_cmpuint (n_errors, >, count / 2);
    }

  failing_try = 0;
}

static void
test_threads_cannot_be_started (void)
{
  const Job jobs[] = { JOB_SEED, JOB_INK, JOB_LIVE };

  for (gsize i = 0; i < G_N_ELEMENTS (jobs); i++)
    {
      gint side = (jobs[i] == JOB_LIVE ? 9 : 5) * FILL_BLOCK; /* a smaller one wants no threads */
      guint32 right;

      n_threads_left = G_MAXINT;
      right = draw (jobs[i], side);
      g_assert_cmpuint (right, !=, 0);

      /* None starts, or only some do. */
      for (gint n_allowed = 0; n_allowed <= 2; n_allowed += 2)
        {
          n_threads_left = n_allowed;
          n_threads_refused = 0;
          g_assert_cmpuint (draw (jobs[i], side), ==, right);
          g_assert_cmpint (n_threads_refused, >, 0);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  __sanitizer_install_malloc_and_free_hooks (note_malloc, note_free);

  g_test_add_func ("/aborts/threads-cannot-be-started", test_threads_cannot_be_started);
  g_test_add_func ("/aborts/memory-does-not-grow", test_aborting_memory_does_not_grow);
  g_test_add_func ("/aborts/each-try-fails", test_each_try_fails);

  return g_test_run ();
}
