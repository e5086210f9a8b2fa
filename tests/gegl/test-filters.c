/* The live filters in GEGL alone, under the sanitizers: random edits, bad values, failed
 * allocations and several threads. */

#include <math.h>
#include <pthread.h>

#ifdef _WIN32
#include <malloc.h>
#else
#include <sanitizer/lsan_interface.h>
#endif

#include "commands/filter.h"
#include "gegl/operation.h"
#include "legacy/code.h"

#define WIDTH  300
#define HEIGHT 270
#define BYTES  ((gsize) WIDTH * HEIGHT * 4)
#define ALL    GEGL_RECTANGLE (0, 0, WIDTH, HEIGHT)
#define RGBA   babl_format ("R'G'B'A u8")

static const RfCommand *const commands[] = { &rf_seed,    &rf_contour,      &rf_holes,
                                             &rf_outside, &rf_legacy_color, &rf_live_flats };

/* The linker sends the allocations that may fail through these. */
static gint              countdown;
static _Thread_local int may_fail;

/* GEGL cannot copy a tile while it is being written. So an edit may come at any moment of a render,
 * except while a filter copies its input. */
static GRecMutex tile_lock;

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are the linker's and the sanitizers' */
gpointer __real_g_try_malloc0_n (gsize count, gsize size);
gpointer __real_g_try_realloc_n (gpointer memory, gsize count, gsize size);
gpointer __wrap_g_try_malloc0_n (gsize count, gsize size);
gpointer __wrap_g_try_realloc_n (gpointer memory, gsize count, gsize size);
size_t   __sanitizer_get_current_allocated_bytes (void);
int      __sanitizer_install_malloc_and_free_hooks (void (*) (const volatile void *, size_t),
                                                    void (*) (const volatile void *));

static gboolean
fails (void)
{
  return g_atomic_int_get (&countdown) > 0 && g_atomic_int_dec_and_test (&countdown);
}

gpointer
__wrap_g_try_malloc0_n (gsize count, gsize size)
{
  gpointer memory;

  may_fail++;
  memory = fails () ? NULL : __real_g_try_malloc0_n (count, size);
  may_fail--;

  return memory;
}

gpointer
__wrap_g_try_realloc_n (gpointer memory, gsize count, gsize size)
{
  may_fail++;
  memory = fails () ? NULL : __real_g_try_realloc_n (memory, count, size);
  may_fail--;

  return memory;
}

__typeof__ (gegl_node_blit_buffer) __real_gegl_node_blit_buffer, __wrap_gegl_node_blit_buffer;
__typeof__ (gegl_buffer_copy)      __real_gegl_buffer_copy, __wrap_gegl_buffer_copy;

void
__wrap_gegl_node_blit_buffer (GeglNode *node, GeglBuffer *buffer, const GeglRectangle *area,
                              int level, GeglAbyssPolicy abyss)
{
  g_rec_mutex_lock (&tile_lock);
  __real_gegl_node_blit_buffer (node, buffer, area, level, abyss);
  g_rec_mutex_unlock (&tile_lock);
}

void
__wrap_gegl_buffer_copy (GeglBuffer *from, const GeglRectangle *from_area, GeglAbyssPolicy abyss,
                         GeglBuffer *to, const GeglRectangle *to_area)
{
  g_rec_mutex_lock (&tile_lock);
  __real_gegl_buffer_copy (from, from_area, abyss, to, to_area);
  g_rec_mutex_unlock (&tile_lock);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static gsize
count_allocated_bytes (void)
{
#ifdef _WIN32
  _HEAPINFO block = { 0 };
  gsize     sum = 0;

  while (_heapwalk (&block) == _HEAPOK)
    sum += block._useflag == _USEDENTRY ? block._size : 0;

  return sum;
#else
  return __sanitizer_get_current_allocated_bytes ();
#endif
}

typedef struct
{
  const RfCommand *command;
  GeglBuffer      *page;
  GeglNode        *graph, *filter;
  GeglBuffer      *lines;  /* the page again, unless they are a layer of their own */
  GeglNode        *marker; /* their filter then */
  gint             number;
} Rig;

/* A line or a scribble. On a page of release 1.1, a line is coded and a scribble keeps the alpha.
 */
static void
draw (const Rig *rig, GeglRectangle rect, const guint8 *scribble)
{
  GeglBuffer        *layer = scribble ? rig->page : rig->lines;
  g_autofree guint8 *pixels = g_malloc (BYTES);
  gsize              count =
    gegl_rectangle_intersect (&rect, &rect, ALL) ? (gsize) (rect.width * rect.height) : 0;

  if (count == 0)
    return;

  gegl_buffer_get (layer, &rect, 1.0, RGBA, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  for (gsize i = 0; i < count; i++)
    if (scribble)
      memcpy (pixels + 4 * i, (const guint8[]) { scribble[0], scribble[1], scribble[2], 255 },
              rig->lines == rig->page ? 3 : 4);
    else
      memcpy (pixels + 4 * i, (const guint8[]) { 0, 0, 0, i % 7 ? 255 : 170 }, 4);

  if (! scribble && rig->command == &rf_legacy_color)
    fill_code_lines (pixels, pixels, count, FALSE, FALSE);
  g_rec_mutex_lock (&tile_lock);
  gegl_buffer_set (layer, &rect, 0, RGBA, pixels, GEGL_AUTO_ROWSTRIDE);
  g_rec_mutex_unlock (&tile_lock);
}

static void
scribble (const Rig *rig, GRand *dice)
{
  guint32 color = g_rand_int (dice) & 0xc0c0c0c0;

  draw (rig,
        (GeglRectangle) { g_rand_int_range (dice, -9, WIDTH), g_rand_int_range (dice, -9, HEIGHT),
                          g_rand_int_range (dice, 1, 30), g_rand_int_range (dice, 1, 30) },
        (const guint8 *) &color);
}

static void
edit (const Rig *rig, GRand *dice)
{
  gint x = g_rand_int_range (dice, 0, WIDTH), y = g_rand_int_range (dice, 0, HEIGHT);
  gint kind = g_rand_int_range (dice, 0, 6);

  if (kind < 2)
    draw (rig, (GeglRectangle) { x - 50 * kind, y, kind ? 150 : 2, kind ? 2 : 150 }, NULL);
  else
    scribble (rig, dice);
}

static GeglNode *
add_filter (const Rig *rig)
{
  GeglNode *filter = gegl_node_new_child (rig->graph, "operation", rig->command->filter, NULL);

  gegl_node_link (
    gegl_node_new_child (rig->graph, "operation", "gegl:buffer-source", "buffer", rig->page, NULL),
    filter);
  if (rig->command == &rf_live_flats)
    gegl_node_set (filter, "page", rig->number, NULL);

  return filter;
}

static GeglNode *
add_marker (const Rig *rig)
{
  GeglNode *marker =
    gegl_node_new_child (rig->graph, "operation", RF_LINE_ART_FILTER, "page", rig->number, NULL);

  gegl_node_link (
    gegl_node_new_child (rig->graph, "operation", "gegl:buffer-source", "buffer", rig->lines, NULL),
    marker);
  gegl_node_get_bounding_box (marker);

  return marker;
}

static Rig
rig_new (const RfCommand *command)
{
  static gint count;
  Rig         rig = { command, gegl_buffer_new (ALL, RGBA), gegl_node_new (), .number = ++count };
  g_autofree guint8 *blank = g_malloc0 (BYTES);

  rig.lines = command == &rf_live_flats ? gegl_buffer_new (ALL, RGBA) : g_object_ref (rig.page);
  if (command == &rf_legacy_color)
    fill_code_lines (blank, blank, BYTES / 4, FALSE, FALSE);
  gegl_buffer_set (rig.page, ALL, 0, RGBA, blank, GEGL_AUTO_ROWSTRIDE);

  for (gint i = 0; i < 3; i++)
    {
      draw (&rig, (GeglRectangle) { 40 + 100 * i, 30, 3, 203 }, NULL);
      draw (&rig, (GeglRectangle) { 40, 30 + 100 * i, 203, 3 }, NULL);
    }
  rig.filter = add_filter (&rig);
  if (command == &rf_live_flats)
    rig.marker = add_marker (&rig);

  return rig;
}

static void
rig_clear (Rig *rig)
{
  g_object_unref (rig->graph);
  g_object_unref (rig->page);
  g_object_unref (rig->lines);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Rig, rig_clear)

static guint8 *
render (GeglNode *node)
{
  guint8 *pixels = g_malloc0 (BYTES);

  gegl_node_blit (node, 1.0, ALL, RGBA, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);

  return pixels;
}

static gboolean
render_alike (GeglNode *a, GeglNode *b)
{
  g_autofree guint8 *one = render (a);
  g_autofree guint8 *other = render (b);

  return memcmp (one, other, BYTES) == 0;
}

static gboolean
passes_through (const Rig *rig)
{
  return render_alike (rig->filter, gegl_node_get_producer (rig->filter, "input", NULL));
}

static void
assert_equals_fresh (const Rig *rig)
{
  Rig fresh = { rig->command, rig->page, gegl_node_new (), .number = rig->number };

  fresh.filter = add_filter (&fresh);
  RF_FOREACH_ARGUMENT (rig->command, argument)
    if (rf_filter_has_argument (argument))
      {
        g_auto (GValue) value = G_VALUE_INIT;

        gegl_node_get_property (rig->filter, argument->name, &value);
        gegl_node_set_property (fresh.filter, argument->name, &value);
      }

  g_assert_true (render_alike (rig->filter, fresh.filter));
  g_object_unref (fresh.graph);
}

static gdouble
pick_number (GRand *dice, gdouble min, gdouble max)
{
  gint kind = g_rand_int_range (dice, 0, 8);

  return kind == 0   ? min
         : kind == 1 ? max
                     : g_rand_double_range (dice, MAX (min, -9), MIN (max, WIDTH));
}

static void
change_property (const Rig *rig, GRand *dice)
{
  static const gchar *const texts[] = { "",       NULL,      "5,5=red 60,60=#123",
                                        "1e99,2", "\xff",    "0246",
                                        "left",   "7,7=rgb(" };
  guint                     n_specs;
  g_autofree GParamSpec   **specs = gegl_operation_list_properties (rig->command->filter, &n_specs);
  GParamSpec               *spec = specs[g_rand_int_range (dice, 0, (gint) n_specs)];
  g_autoptr (RfColor) color = gegl_color_new (NULL);
  gint choice = g_rand_int_range (dice, 0, 1000);

  gegl_color_set_rgba (color, choice % 5 ? g_rand_double (dice) : (gdouble) NAN,
                       choice % 7 ? 0.5 : 1e30, -1.0, g_rand_double (dice));

  if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    gegl_node_set (rig->filter, spec->name, choice % 2, NULL);
  else if (G_IS_PARAM_SPEC_INT (spec))
    gegl_node_set (
      rig->filter, spec->name,
      (gint) pick_number (dice, G_PARAM_SPEC_INT (spec)->minimum, G_PARAM_SPEC_INT (spec)->maximum),
      NULL);
  else if (G_IS_PARAM_SPEC_DOUBLE (spec))
    gegl_node_set (
      rig->filter, spec->name,
      pick_number (dice, G_PARAM_SPEC_DOUBLE (spec)->minimum, G_PARAM_SPEC_DOUBLE (spec)->maximum),
      NULL);
  else if (G_IS_PARAM_SPEC_STRING (spec))
    gegl_node_set (rig->filter, spec->name, texts[choice % (gint) G_N_ELEMENTS (texts)], NULL);
  else if (! G_IS_PARAM_SPEC_ENUM (spec))
    gegl_node_set (rig->filter, spec->name, choice % 11 ? color : NULL, NULL);
  else if (! g_str_equal (spec->name, "method"))
    gegl_node_set (
      rig->filter, spec->name,
      G_PARAM_SPEC_ENUM (spec)
        ->enum_class->values[(guint) choice % G_PARAM_SPEC_ENUM (spec)->enum_class->n_values]
        .value,
      NULL);
}

static void
test_random_edits (gconstpointer command)
{
  for (guint seed = 0; seed < 8; seed++)
    {
      g_autoptr (GRand) dice = g_rand_new_with_seed (seed);
      g_auto (Rig) rig = rig_new (command);

      g_assert_false (passes_through (&rig));
      for (gint step = 0; step < 8; step++)
        {
          edit (&rig, dice);
          if (step % 3)
            change_property (&rig, dice);
          assert_equals_fresh (&rig);
        }
    }
}

static void
test_failed_allocations (gconstpointer command)
{
  gint n_failures = 0;

  for (gint nth = 1; g_atomic_int_get (&countdown) == 0; nth += 1 + nth / 8)
    {
      g_autoptr (GRand) dice = g_rand_new_with_seed (1);
      g_auto (Rig) rig = rig_new (command);
      gboolean has_passed;

      scribble (&rig, dice);
      g_atomic_int_set (&countdown, nth);
      has_passed = passes_through (&rig);
      if (g_atomic_int_get (&countdown) > 0)
        break;

      /* Whatever could be done without the memory is whole. */
      n_failures += has_passed;
      if (has_passed)
        scribble (&rig, dice);
      assert_equals_fresh (&rig);
    }

  g_atomic_int_set (&countdown, 0);
  g_assert_cmpint (n_failures, >, 5);
}

#ifdef __SANITIZE_ADDRESS__
static gint largest_vital; /* atomic; of the allocations whose failure would abort */

static void
on_malloc (const volatile void *memory, size_t size)
{
  if (! may_fail && size > (size_t) g_atomic_int_get (&largest_vital))
    g_atomic_int_set (&largest_vital, (gint) MIN (size, G_MAXINT));
}

static void
on_free (const volatile void *memory)
{
}

/* GEGL keeps pixels in tiles, which it can swap out. Nothing else that must not fail, ours or
 * GEGL's, may be as large as even one bit for each pixel. */
static void
test_large_allocations_may_fail (gconstpointer command)
{
  static gboolean is_watching;
  const gint      side = 4096;
  g_autoptr (GRand) dice = g_rand_new_with_seed (5);
  g_auto (Rig) rig = rig_new (command);

  if (! is_watching)
    is_watching = __sanitizer_install_malloc_and_free_hooks (on_malloc, on_free);
  gegl_buffer_set_extent (rig.page, GEGL_RECTANGLE (0, 0, side, side));
  gegl_buffer_set_extent (rig.lines, GEGL_RECTANGLE (0, 0, side, side));

  g_atomic_int_set (&largest_vital, 0);
  for (gint i = 0; i < 2; i++)
    {
      scribble (&rig, dice);
      g_assert_false (passes_through (&rig));
    }
  g_assert_cmpint (gegl_node_get_bounding_box (rig.filter).width, ==, side);
  g_assert_cmpint (g_atomic_int_get (&largest_vital), >, 0);
  g_assert_cmpint (g_atomic_int_get (&largest_vital), <, side * side / 8);
}
#endif

static void
test_odd_inputs (gconstpointer command)
{
  static const gchar *const formats[] = { "RaGaBaA float", "CIE Lab float", "cmykA u8", "Y u16",
                                          "CMYKA double" };
  g_auto (Rig) rig = rig_new (command);
  GeglNode *source = gegl_node_get_producer (rig.filter, "input", NULL);
  GeglNode *plane = gegl_node_new_child (rig.graph, "operation", "gegl:checkerboard", NULL);
  GeglNode *crop =
    gegl_node_new_child (rig.graph, "operation", "gegl:crop", "width", 4e5, "height", 4e5, NULL);
  g_autoptr (GeglBuffer) empty = gegl_buffer_new (GEGL_RECTANGLE (0, 0, 0, 0), RGBA);

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autoptr (GeglBuffer) odd =
        gegl_buffer_new (GEGL_RECTANGLE (-7, -3, 1 + 90 * (gint) i, 200), babl_format (formats[i]));

      gegl_buffer_copy (rig.page, NULL, GEGL_ABYSS_NONE, odd, NULL);
      gegl_node_set (source, "buffer", odd, NULL);
      g_free (render (rig.filter));
    }

  gegl_node_set (source, "buffer", empty, NULL);
  g_assert_true (passes_through (&rig));
  gegl_node_link (plane, rig.filter);
  g_assert_true (passes_through (&rig));
  gegl_node_link_many (plane, crop, rig.filter, NULL);
  g_assert_true (passes_through (&rig));
  gegl_node_disconnect (rig.filter, "input");
  g_free (render (rig.filter));
}

/* With mipmaps, GEGL renders the graph itself at the smaller scale, where thin lines are gone. */
static void
test_zoomed_out (gconstpointer command)
{
  g_auto (Rig) rig = rig_new (command);
  GeglNode *source = gegl_node_get_producer (rig.filter, "input", NULL);
  GeglNode *same = gegl_node_new_child (rig.graph, "operation", "gegl:brightness-contrast", NULL);
  g_autofree guint8 *small = g_malloc (BYTES);
  GeglNode          *direct = add_filter (&rig);

  gegl_node_link_many (source, same, rig.filter, NULL);
  gegl_node_link (same, direct);
  g_object_set (gegl_config (), "mipmap-rendering", TRUE, NULL);
  gegl_node_blit (rig.filter, 0.125, GEGL_RECTANGLE (0, 0, WIDTH / 8, HEIGHT / 8), RGBA, small,
                  GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  g_object_set (gegl_config (), "mipmap-rendering", FALSE, NULL);
  g_assert_true (render_alike (rig.filter, direct));
}

static gpointer
render_often (gpointer sink)
{
  for (gint i = 0; i < 30; i++)
    g_free (render (sink));

  return NULL;
}

/* The changes go to the operation as GEGL would pass them on, since its graph is not itself safe to
 * change during a render. */
static void
test_threads (gconstpointer command)
{
  g_auto (Rig) rig = rig_new (command);
  g_autoptr (GRand) dice = g_rand_new_with_seed (2);
  GeglOperation *operation = gegl_node_get_gegl_operation (rig.filter);
  const gchar   *number = command == &rf_seed         ? "tolerance"
                          : command == &rf_live_flats ? "min-area"
                                                      : "sensitivity";
  pthread_t      threads[3];
  GeglNode      *sinks[G_N_ELEMENTS (threads)];

  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    {
      sinks[i] = gegl_node_new_child (rig.graph, "operation", "gegl:nop", NULL);
      gegl_node_link (rig.filter, sinks[i]);
      g_free (render (sinks[i]));
    }

  gegl_buffer_freeze_changed (rig.page);
  gegl_buffer_freeze_changed (rig.lines);
  g_object_freeze_notify (G_OBJECT (operation));
  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    g_assert_cmpint (pthread_create (&threads[i], NULL, render_often, sinks[i]), ==, 0);

  for (gint step = 0; step < 60; step++)
    {
      edit (&rig, dice);
      gegl_operation_get_invalidated_by_change (operation, "input", ALL);
      g_object_set (operation, number, (gdouble) step, NULL);
      if (rig.marker)
        g_signal_emit_by_name (rig.marker, "invalidated", ALL);
      g_usleep (2000);
    }

  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    pthread_join (threads[i], NULL);
  g_object_thaw_notify (G_OBJECT (operation));
  gegl_buffer_thaw_changed (rig.page);
  gegl_buffer_thaw_changed (rig.lines);
  assert_equals_fresh (&rig);
}

/* What was handed out is still whole once the filter has changed, and once it is gone. */
static void
test_removed_during_a_render (gconstpointer command)
{
  g_auto (Rig) rig = rig_new (command);
  g_autoptr (GRand) dice = g_rand_new_with_seed (3);
  g_autoptr (GeglBuffer) held = NULL;
  g_autofree guint8 *expected = render (rig.filter);
  g_autofree guint8 *pixels = g_malloc (BYTES);
  GeglNode          *sink =
    gegl_node_new_child (rig.graph, "operation", "gegl:buffer-sink", "buffer", &held, NULL);
  g_autoptr (GObject) processor = NULL;

  gegl_node_link (rig.filter, sink);
  gegl_node_process (sink);
  edit (&rig, dice);
  draw (&rig, (GeglRectangle) { 60, 60, 20, 20 }, (const guint8[]) { 192, 0, 64 });

  processor = G_OBJECT (gegl_node_new_processor (rig.filter, ALL));
  g_assert_true (gegl_processor_work (GEGL_PROCESSOR (processor), NULL));
  gegl_node_set (rig.filter, "operation", "gegl:nop", NULL);
  while (gegl_processor_work (GEGL_PROCESSOR (processor), NULL))
    continue;

  gegl_buffer_get (held, ALL, 1.0, RGBA, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  g_assert_cmpmem (pixels, BYTES, expected, BYTES);
}

/* Line art comes and goes while other threads render, and the flats keep the last that there was.
 */
static void
test_art_goes_away (void)
{
  g_auto (Rig) rig = rig_new (&rf_live_flats);
  g_autoptr (GRand) dice = g_rand_new_with_seed (4);
  g_autofree guint8 *before = NULL, *after = NULL;
  pthread_t          thread;

  for (gint i = 0; i < 9; i++)
    scribble (&rig, dice);
  before = render (rig.filter);
  g_assert_cmpint (pthread_create (&thread, NULL, render_often, rig.filter), ==, 0);
  gegl_node_remove_child (rig.graph, g_steal_pointer (&rig.marker));

  for (gint i = 0; i < 40; i++)
    {
      Rig other = { .graph = gegl_node_new (),
                    .lines = rig.lines,
                    .number = (-1 - rig.number) & G_MAXINT };

      add_marker (&other);
      g_usleep (500);
      g_object_unref (other.graph);
    }

  pthread_join (thread, NULL);
  gegl_node_set (rig.filter, "gap", 1, "gap", 0, NULL);
  after = render (rig.filter);
  g_assert_false (passes_through (&rig));
  g_assert_cmpmem (before, BYTES, after, BYTES);
}

/* Each stroke replaces one of fifty, so that the page itself does not grow. */
static void
test_memory_is_level (gconstpointer command)
{
  g_auto (Rig) rig = rig_new (command);
  gsize level = 0;

  for (guint stroke = 0; stroke < 1000; stroke++)
    {
      guint8 color[] = { (guint8) (stroke % 251), 0, 64 };

      draw (&rig,
            (GeglRectangle) { (gint) (stroke % 10 * 30), (gint) (stroke / 10 % 5 * 50), 20, 6 },
            stroke % 100 == 99 ? NULL : color);
      g_free (render (rig.filter));
      if (stroke == 200)
        level = count_allocated_bytes ();
    }

  g_assert_cmpuint (count_allocated_bytes (), <, level + 100000);
}

/* Some of GEGL's own modules leak as they load. */
static void
start_gegl (void)
{
#ifdef __SANITIZE_ADDRESS__
  __lsan_disable ();
#endif
  rf_operations_register ();
  gegl_init (NULL, NULL);
  g_free ((gpointer) gegl_list_operations (NULL));
#ifdef __SANITIZE_ADDRESS__
  __lsan_enable ();
#endif
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const gchar  *name;
    GTestDataFunc func;
  } tests[] = {
#ifdef __SANITIZE_ADDRESS__
    { "large", test_large_allocations_may_fail },
#endif
    { "edits", test_random_edits },
    { "allocations", test_failed_allocations },
    { "inputs", test_odd_inputs },
    { "zoomed", test_zoomed_out },
    { "threads", test_threads },
    { "removed", test_removed_during_a_render }
  };

  g_test_init (&argc, &argv, NULL);
  start_gegl ();

  for (gsize t = 0; t < G_N_ELEMENTS (tests); t++)
    for (gsize c = 0; c < G_N_ELEMENTS (commands); c++)
      {
        g_autofree gchar *path = g_strconcat ("/", tests[t].name, "/", commands[c]->filter, NULL);

        g_test_add_data_func (path, commands[c], tests[t].func);
      }
  g_test_add_data_func ("/memory/legacy", &rf_legacy_color, test_memory_is_level);
  g_test_add_data_func ("/memory/flats", &rf_live_flats, test_memory_is_level);
  g_test_add_func ("/threads/art-goes-away", test_art_goes_away);

  return g_test_run ();
}
