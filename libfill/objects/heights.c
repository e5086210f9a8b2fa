/* Ends each object at half its height, which is its contrast with the background.
 *
 * A blurred edge lies where the contrast is half that of its object, so a dim object and a bright
 * one need levels of their own. All pieces start at the lowest level. A piece whose half height is
 * above its level is cut again a little higher, and the resulting pieces are treated the same
 * way. */

#include "objects/objects.h"

#include <math.h>

#include "pixels/pixels.h"

#define HALF 0.5f
/* A level rises by at most this factor at a time, so that a dim object can part from a bright one.
 */
#define MOST_RISE 1.3f
/* A piece that is less than this many times as high as its level is a ripple on a slope. */
#define LEAST_HEIGHT 1.15f
/* A shelf is a wide, pale area; see add_shelves(). Its contrast is at least SHELF_HEIGHT times the
 * lowest level, and a disc of SHELF_RADIUS fits in it. */
#define SHELF_HEIGHT 1.2
#define SHELF_RADIUS 6
/* A piece is dust if it has less than TINY_SHARE of the typical area; or less than SMALL_SHARE, and
 * is faint or ragged; or less than HALF_SHARE, and is very faint. A faint piece that is not round
 * is dropped at any size. FAINT and VERY_FAINT are shares of the typical height. */
#define TINY_SHARE  0.05
#define SMALL_SHARE 0.1
#define HALF_SHARE  0.5
#define FAINT       0.6f
#define VERY_FAINT  0.4f
/* A round piece with this many pixels is never dust, however faint or small beside the others. */
#define SURE_AREA 80
#define ROUND     0.97

typedef struct
{
  guint8 *values;
  gsize   width;
} Heights;

/* Blurs the heights in place with the kernel 1, 2, 1, both across and down. */
static void
smooth (Heights *heights, gsize height, guint16 *rows)
{
  gsize width = heights->width;

  for (gsize y = 0; y <= height; y++)
    {
      const guint8 *next = heights->values + MIN (y, height - 1) * width;
      guint16      *above = rows + (y + 1) % 3 * width, *here = rows + (y + 2) % 3 * width,
              *below = rows + y % 3 * width;

      for (gsize x = 1; x + 1 < width; x++)
        below[x] = (guint16) (next[x - 1] + 2 * next[x] + next[x + 1]);
      below[0] = (guint16) (3 * next[0] + next[width > 1]);
      below[width - 1] = (guint16) (3 * next[width - 1] + next[width - 1 - (width > 1)]);

      if (y == 0)
        memcpy (here, below, width * sizeof *here);
      for (gsize x = 0; x < width && y > 0; x++)
        heights->values[(y - 1) * width + x] =
          (guint8) ((above[x] + 2 * here[x] + below[x] + 8) / 16);
    }
}

/* Appends the parts of @run that reach @level. Each holds that level in its piece field. */
static void
cut_run (const Heights *heights, FillRun run, guint level, FillList *runs)
{
  const guint8 *row = heights->values + (gsize) run.y * heights->width;

  for (gint x = run.x0; x < run.x1;)
    {
      FillRun part = { run.y, 0, 0, level };

      while (x < run.x1 && row[x] < level)
        x++;
      for (part.x0 = x; x < run.x1 && row[x] >= level;)
        x++;
      part.x1 = x;
      if (part.x1 > part.x0)
        fill_list_push (runs, &part);
    }
}

typedef struct
{
  guint64 sum, squares;
  guint   level;
} Piece;

/* A mean in which each pixel counts by its height, so that the flanks hardly lower it. */
static gfloat
get_height (const Piece *piece)
{
  return (gfloat) piece->squares / (gfloat) MAX (piece->sum, 1);
}

/* Groups @runs into pieces and measures those. On entry, each run's piece field holds its level.
 * Returns NULL without memory. */
static Piece *
measure_pieces (const Heights *heights, FillList *runs, gboolean diagonal, guint *n_pieces)
{
  g_autofree guint8 *levels = fill_realloc (runs->task, NULL, runs->length + 1, 1);
  Piece             *pieces;

  for (gsize i = 0; i < runs->length && levels; i++)
    levels[i] = (guint8) fill_list_at (runs, FillRun, i).piece;
  *n_pieces = fill_runs_number (runs, diagonal);
  pieces = levels ? fill_alloc0 (runs->task, *n_pieces + 1, sizeof *pieces) : NULL;

  for (gsize i = 0; i < runs->length && pieces; i++)
    {
      FillRun       run = fill_list_at (runs, FillRun, i);
      const guint8 *row = heights->values + (gsize) run.y * heights->width;
      guint64       sum = 0, squares = 0;

      for (gint x = run.x0; x < run.x1; x++)
        {
          sum += row[x];
          squares += (guint64) row[x] * row[x];
        }
      pieces[run.piece].sum += sum;
      pieces[run.piece].squares += squares;
      pieces[run.piece].level = levels[i];
    }

  return pieces;
}

/* Moves the pieces that have reached their final level to @objects. The others are cut at a higher
 * level, and stay in @runs. */
static void
raise_levels (const Heights *heights, FillList *runs, gboolean diagonal, FillBitmap *objects)
{
  guint             n_pieces;
  g_autofree Piece *pieces = measure_pieces (heights, runs, diagonal, &n_pieces);
  FillList          cut = FILL_LIST (runs->task, FillRun);

  for (gsize i = 0; i < runs->length && pieces; i++)
    {
      FillRun      run = fill_list_at (runs, FillRun, i);
      const Piece *piece = &pieces[run.piece];
      gfloat       height = get_height (piece);
      guint level = (guint) (MIN (HALF * height, MOST_RISE * (gfloat) piece->level + 1.0f) + 0.5f);

      if (level > piece->level)
        cut_run (heights, run, level, &cut);
      else if (height >= LEAST_HEIGHT * (gfloat) piece->level)
        fill_bitmap_put_span (objects, run.y, run.x0, run.x1 - 1, TRUE);
    }

  fill_list_clear (runs);
  *runs = cut;
}

/* Adds back the pale areas that are much wider than any blur. Such an area is a paler part of an
 * object, such as the sky of a photo, or a dim neighbor. */
static void
add_shelves (FillPixels *contrast, const FillHeightOptions *options, FillBitmap *objects)
{
  g_autoptr (FillBitmap) low = fill_match (
    objects->task, contrast,
    &(FillRule) { .kind = FILL_RULE_LIGHT, .level = MIN (SHELF_HEIGHT * options->level, 255) });
  g_autoptr (FillBitmap) rest = fill_bitmap_combine (low, FILL_AND_NOT, objects);
  g_autoptr (FillBitmap) middles = fill_grow (rest, -SHELF_RADIUS);
  g_autoptr (FillBitmap) shelves = fill_grow (middles, SHELF_RADIUS + 1);

  fill_bitmap_apply (shelves, FILL_AND, low);
  fill_bitmap_apply (objects, FILL_OR, shelves);
}

static void
drop_dust (const Heights *heights, FillBitmap *objects, gboolean diagonal)
{
  g_auto (FillCensus) census = fill_census_new (objects, diagonal);
  guint              n_pieces;
  g_autofree Piece  *pieces = measure_pieces (heights, &census.runs, diagonal, &n_pieces);
  g_autofree guint8 *is_dust = fill_alloc0 (objects->task, n_pieces + 1, 1);
  Piece              all = { 0 };

  if (! pieces || ! is_dust || n_pieces != census.n_pieces)
    return;

  for (guint i = 0; i < n_pieces; i++)
    if (census.n_compact == 0 || fill_form_is_round (&census.forms[i]))
      all = (Piece) { all.sum + pieces[i].sum, all.squares + pieces[i].squares, 0 };

  for (guint i = 0; i < n_pieces; i++)
    {
      const FillForm *form = &census.forms[i];
      gdouble         share = (gdouble) form->area / MAX (census.usual_area, 1.0);
      gboolean        is_sure = form->area >= SURE_AREA && fill_form_get_fullness (form) >= ROUND;
      gfloat          height = get_height (&pieces[i]) / MAX (get_height (&all), 1.0f);

      is_dust[i] =
        ! is_sure && (share < TINY_SHARE ||
                      (share < SMALL_SHARE && (height < FAINT || ! fill_form_is_compact (form))) ||
                      (share < HALF_SHARE && height < VERY_FAINT) ||
                      (height < FAINT && ! fill_form_is_round (form)));
    }

  fill_runs_put (&census.runs, is_dust, objects, FALSE);
  fill_show_bitmap ("without dust", objects);
}

FillBitmap *
fill_cut_at_half_height (FillTask *task, FillPixels *contrast, const FillHeightOptions *options)
{
  FillBitmap        *objects = fill_bitmap_new (task, contrast->width, contrast->height);
  g_autofree guint8 *values =
    fill_realloc (task, NULL, (gsize) contrast->height, (gsize) contrast->width);
  g_autofree guint16 *rows = fill_alloc0 (task, 3 * (gsize) contrast->width, sizeof *rows);
  Heights             heights = { values, (gsize) contrast->width };
  g_auto (FillList) runs = FILL_LIST (task, FillRun);

  if (! values || ! rows)
    return objects;

  fill_pixels_read (contrast, (FillRect) { 0, 0, contrast->width, contrast->height }, values,
                    heights.width);
  if (options->is_grainy)
    smooth (&heights, (gsize) contrast->height, rows);

  for (gint y = 0; y < contrast->height && fill_task_tick (task); y++)
    cut_run (&heights, (FillRun) { y, 0, contrast->width, 0 },
             (guint) CLAMP (options->level, 1, 255), &runs);
  while (runs.length > 0 && ! task->error)
    raise_levels (&heights, &runs, options->diagonal, objects);

  fill_show_bitmap ("at half height", objects);
  add_shelves (contrast, options, fill_bitmap_settle (objects));
  fill_show_bitmap ("with shelves", objects);
  if (options->drops_dust)
    drop_dust (&heights, objects, options->diagonal);

  return objects;
}
