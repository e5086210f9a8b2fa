/* Finds what Fill Holes must paint besides the holes. The wall round a hole may have soft edges,
 * and a threshold cuts those halfway up, which would leave a faint ring.
 *
 *     strength  0  0  90 | 160 240 255 255 240 160 | 90  0
 *               hole     | inner   core    outer   | the rest
 *
 * The flank that rises from a hole is painted with it, in the color of the core. The flank that
 * rises from any other background is the object's edge, and stays.
 */

#include <math.h>

#include "find/find.h"
#include "match/rule.h"
#include "pixels/pixels.h"
#include "refine/walls.h"

#define REACH    16 /* the widest flank */
#define SIDE     (FILL_BLOCK + 2 * REACH + 4)
#define N_PIXELS (SIDE * SIDE)

#define SAME (0.5f / 255.0f)
/* A crest of a grainy wall has the wall's own color if its neighbors are all this close to it. */
#define CALM (12.0f / 255.0f)
/* Grain hides where a flank ends, so there it is taken to be this wide. */
#define GRAINY_FLANK 3
/* A faint mark is thinner than this; what is wider is shading. */
#define SHADING_WIDTH 9

enum
{
  IS_OBJECT = 1,
  IS_HOLE = 2,
  IS_REST = 4,
  IS_INNER = 8,
  IS_OUTER = 16
};

typedef struct
{
  const FillWallOptions *options;
  FillBitmap            *holes;
  FillBitmap            *walls; /* the objects that are joined to the holes */
  FillBitmap            *near;  /* every pixel within two pixels of the walls */

  FillBitmap *inner, *outer, *crest, *calm, *flat, *top;
  gfloat      top_level;
  guint64     n_crossings, n_soft_in_hole, n_soft_in_wall;

  FillPoint origin; /* where index 0 of kinds and strengths lies on the picture */
  guint8    raw[N_PIXELS * FILL_MAX_BPP];
  gfloat    strengths[N_PIXELS];
  guint8    kinds[N_PIXELS];
  guint16   queue[N_PIXELS];
} Survey;

static const gint neighbors[8] = { 1, -1, SIDE, -SIDE, SIDE + 1, -SIDE - 1, SIDE - 1, -SIDE + 1 };

static void
load_pixels (Survey *survey, FillRect area)
{
  FillPixels *pixels = survey->options->pixels;

  survey->origin = (FillPoint) { area.x - 2, area.y - 2 };
  memset (survey->kinds, 0, sizeof survey->kinds);
  fill_pixels_read (pixels, area, survey->raw, (gsize) area.width * pixels->bpp);

  for (gint y = 0; y < area.height; y++)
    for (gint x = 0; x < area.width; x += 64)
      {
        guint64 near = fill_word_at (survey->near, area.x + x, area.y + y);
        guint64 walls = fill_word_at (survey->walls, area.x + x, area.y + y);
        guint64 holes = fill_word_at (survey->holes, area.x + x, area.y + y);

        FILL_FOREACH_BIT (near &fill_low_bits (area.width - x), bit)
          {
            gint          pixel = (y + 2) * SIDE + x + bit + 2;
            const guint8 *bytes = survey->raw + (gsize) (y * area.width + x + bit) * pixels->bpp;

            survey->kinds[pixel] = walls >> bit & 1   ? IS_OBJECT
                                   : holes >> bit & 1 ? IS_HOLE
                                                      : IS_REST;
            survey->strengths[pixel] = (gfloat) fill_rule_strength_of (
              survey->options->rule, fill_unpack (pixels->format, bytes));
          }
      }
}

/* Marks as @flank the objects' pixels that are reached by rising from those of kind @from. */
static void
climb (Survey *survey, guint8 from, guint8 flank)
{
  gint n_queued = 0;

  for (gint pixel = 0; pixel < N_PIXELS; pixel++)
    if (survey->kinds[pixel] & from)
      survey->queue[n_queued++] = (guint16) pixel;

  for (gint step = 0, next = 0; step < REACH; step++)
    for (gint end = n_queued; next < end; next++)
      for (gint side = 0, pixel = survey->queue[next]; side < 4; side++)
        {
          gint up = pixel + neighbors[side];

          if ((survey->kinds[up] & (IS_OBJECT | flank)) == IS_OBJECT &&
              (step == 0 || survey->strengths[up] > survey->strengths[pixel] + SAME))
            {
              survey->kinds[up] |= flank;
              survey->queue[n_queued++] = (guint16) up;
            }
        }
}

/* Counts the places where this wall pixel touches a hole, and how many have a slope just inside the
 * hole or just inside the wall. Anti-aliasing leaves one or the other nearly everywhere. */
static void
count_crossings (Survey *survey, gint pixel)
{
  const gfloat *at = &survey->strengths[pixel];
  const guint8 *kind = &survey->kinds[pixel];

  for (gint side = 0; side < 4; side++)
    {
      gssize out = neighbors[side];

      if (! (kind[out] & IS_HOLE))
        continue;

      survey->n_crossings++;
      survey->n_soft_in_hole += kind[2 * out] & IS_HOLE && at[out] > at[2 * out] + SAME;
      survey->n_soft_in_wall += kind[-out] & IS_OBJECT && at[-out] > at[0] + SAME;
    }
}

static void
judge_pixel (Survey *survey, gint x, gint y)
{
  gint   pixel = (y - survey->origin.y) * SIDE + x - survey->origin.x;
  gfloat here = survey->strengths[pixel];
  gfloat low = here, high = here, level = rintf (here * 255.0f);

  for (gint i = 0; i < 8; i++)
    if (survey->kinds[pixel + neighbors[i]])
      {
        low = MIN (low, survey->strengths[pixel + neighbors[i]]);
        high = MAX (high, survey->strengths[pixel + neighbors[i]]);
      }

  if (level > survey->top_level)
    {
      fill_bitmap_unref (survey->top);
      survey->top = fill_bitmap_new_like (survey->holes);
      survey->top_level = level;
    }

  if (level == survey->top_level)
    fill_set (survey->top, x, y);
  if (high <= here + SAME)
    fill_set (low >= here - SAME   ? survey->flat
              : low >= here - CALM ? survey->calm
                                   : survey->crest,
              x, y);
  if (survey->kinds[pixel] & IS_INNER)
    fill_set (survey->inner, x, y);
  if (survey->kinds[pixel] & IS_OUTER)
    fill_set (survey->outer, x, y);

  count_crossings (survey, pixel);
}

static void
survey_block (Survey *survey, gint block_x, gint block_y)
{
  FillPixels *pixels = survey->options->pixels;
  FillRect    block = fill_block_rect (block_x, block_y, pixels->width, pixels->height);
  FillRect    area = fill_rect_intersect (fill_rect_widen (block, REACH),
                                          (FillRect) { 0, 0, pixels->width, pixels->height });

  if (fill_bitmap_get_uniform (survey->walls, block) == fill_tile_empty)
    return;

  load_pixels (survey, area);
  climb (survey, IS_HOLE, IS_INNER);
  climb (survey, IS_REST, IS_OUTER);

  for (gint y = block.y; y < block.y + block.height; y++)
    for (gint x = block.x; x < block.x + block.width; x += 64)
      FILL_FOREACH_BIT (fill_word (survey->walls, x >> 6, y), bit)
        judge_pixel (survey, x + bit, y);
}

/* Whether the walls are anti-aliased. In an image of flat labels that lie side by side, the
 * strength rises inside the wall at half of the crossings at most, and never inside a hole. */
static gboolean
is_soft (const Survey *survey)
{
  return survey->n_crossings > 0 && (10 * survey->n_soft_in_hole >= survey->n_crossings ||
                                     4 * survey->n_soft_in_wall >= 3 * survey->n_crossings);
}

/* Returns the pixels that have the walls' own colors. Sets *@is_clean if those colors are flat. */
static FillBitmap *
find_cores (Survey *survey, FillBitmap *solids, gboolean *is_clean)
{
  FillRule    is_whole = { .kind = FILL_RULE_LIGHT, .level = 254.5 };
  FillBitmap *cores = fill_bitmap_copy (survey->top);
  g_autoptr (FillBitmap) served = NULL;

  if (survey->options->is_selection)
    {
      g_autoptr (FillBitmap) whole = fill_match (cores->task, survey->options->pixels, &is_whole);

      fill_bitmap_apply (whole, FILL_AND, survey->walls);
      fill_bitmap_apply (cores, FILL_OR, whole);
      *is_clean = TRUE;

      return cores;
    }

  /* A grainy wall has many crests and few flat pixels, so comparing their numbers detects it. */
  fill_bitmap_apply (cores, FILL_OR, survey->flat);
  fill_bitmap_apply (survey->crest, FILL_OR, survey->calm);
  fill_bitmap_apply (survey->crest, FILL_AND_NOT, cores);
  *is_clean = fill_bitmap_count (cores) >= fill_bitmap_count (survey->crest);
  if (! *is_clean)
    fill_bitmap_apply (cores, FILL_OR, survey->calm);

  /* An object that is all thin lines has no core so far, so its crests serve as its cores. */
  served = fill_flood_from (solids, cores, TRUE);
  fill_bitmap_apply (survey->crest, FILL_AND_NOT, served);
  fill_bitmap_apply (cores, FILL_OR, survey->crest);

  return cores;
}

typedef struct
{
  const FillWallOptions *options;
  FillBitmap            *cores, *shading, *chosen; /* the last has one pixel of each mark */
} Marks;

static guint64
tag_mark (gint y, gint x0, gint x1, gpointer data)
{
  const Marks *marks = data;

  for (gint x = x0; x <= x1; x += 64)
    if (fill_word_at (marks->shading, x, y) & fill_low_bits (x1 + 1 - x))
      return FILL_TAG_MIXED;

  return fill_tag_colors_around (marks->options->pixels, marks->cores, y, x0, x1, FALSE);
}

static void
consider_mark (const FillObject *mark, guint64 tag, gpointer data)
{
  const Marks *marks = data;

  if (tag != FILL_TAG_MIXED &&
      (marks->options->max_speck == 0 || mark->area <= marks->options->max_speck))
    fill_set (marks->chosen, mark->first.x, mark->first.y);
}

/* The pieces of @bitmap that touch @other. */
static FillBitmap *
touching (FillBitmap *bitmap, FillBitmap *other)
{
  g_autoptr (FillBitmap) around = fill_bitmap_spread (other, FALSE);

  return fill_flood_from (bitmap, around, FALSE);
}

/* Adds the marks that are too faint to be holes, where the wall around them is of one color. */
static void
add_faint_marks (const Survey *survey, FillBitmap *cores, FillBitmap *patch)
{
  g_autoptr (FillBitmap) soft = fill_bitmap_combine (survey->walls, FILL_AND_NOT, cores);
  g_autoptr (FillBitmap) chosen = fill_bitmap_new_like (patch);
  g_autoptr (FillBitmap) shading = NULL;
  g_autoptr (FillBitmap) found = NULL;

  fill_bitmap_apply (soft, FILL_AND_NOT, survey->outer);
  fill_bitmap_apply (soft, FILL_AND_NOT, patch);
  found = touching (soft, patch);

  if (survey->options->max_speck > 0)
    {
      g_autoptr (FillBitmap) flank = fill_bitmap_combine (survey->outer, FILL_AND_NOT, cores);
      g_autoptr (FillBitmap) at_edge = touching (soft, flank);

      fill_bitmap_apply (soft, FILL_AND_NOT, at_edge);
      fill_bitmap_apply (found, FILL_OR, soft);
    }

  shading = survey->options->is_selection ? fill_bitmap_new_like (found)
                                          : fill_ball_places (found, SHADING_WIDTH, FALSE);
  fill_scan_tagged (found, FALSE, tag_mark, consider_mark,
                    &(Marks) { survey->options, cores, shading, chosen });
  fill_keep_marked (&found, chosen, FALSE);
  fill_bitmap_apply (patch, FILL_OR, found);
}

static FillBitmap *
cover (Survey *survey, FillBitmap *solids, FillBitmap **cores)
{
  g_autoptr (FillBitmap) rest = fill_bitmap_invert (solids);
  g_autoptr (FillBitmap) edge = fill_bitmap_spread (rest, FALSE);
  FillBitmap *patch = fill_bitmap_ref (survey->inner);
  gboolean    is_clean;

  *cores = find_cores (survey, solids, &is_clean);
  fill_bitmap_apply (patch, FILL_AND_NOT, edge);
  if (! is_clean)
    {
      g_autoptr (FillBitmap) near = fill_bitmap_dilate (survey->holes, GRAINY_FLANK);

      fill_bitmap_apply (patch, FILL_AND, near);
    }

  fill_bitmap_apply (patch, FILL_AND_NOT, *cores);
  fill_bitmap_apply (patch, FILL_OR, survey->holes);
  if (is_clean)
    add_faint_marks (survey, *cores, patch);

  return patch;
}

FillBitmap *
fill_cover_walls (FillBitmap *holes, const FillWallOptions *options, FillBitmap **cores)
{
  g_autofree Survey *survey = fill_alloc0 (holes->task, 1, sizeof *survey);
  g_autoptr (FillBitmap) both = fill_bitmap_combine (options->objects, FILL_OR, holes);
  g_autoptr (FillBitmap) solids = fill_flood_from (both, holes, TRUE);
  g_autoptr (FillBitmap) walls = fill_bitmap_combine (solids, FILL_AND_NOT, holes);
  g_autoptr (FillBitmap) near = fill_bitmap_dilate (walls, 2);
  FillBitmap *patch = NULL;

  if (survey && (holes->task->long_ways & FILL_SHORT_CUT_TWO_TONES ||
                 ! fill_pixels_are_two_tone (options->pixels, fill_bitmap_get_bounds (near))))
    {
      FillBitmap **made[] = { &survey->inner, &survey->outer, &survey->crest,
                              &survey->calm,  &survey->flat,  &survey->top };

      survey->options = options;
      survey->holes = holes;
      survey->walls = walls;
      survey->near = near;
      survey->top_level = -INFINITY;
      for (gsize i = 0; i < G_N_ELEMENTS (made); i++)
        *made[i] = fill_bitmap_new_like (holes);

      FILL_FOREACH_TILE (holes->task, fill_blocks_of_tiles (walls->extent), x, y)
        survey_block (survey, x, y);

      if (is_soft (survey))
        patch = cover (survey, solids, cores);

      for (gsize i = 0; i < G_N_ELEMENTS (made); i++)
        fill_bitmap_unref (*made[i]);
    }

  if (! patch)
    *cores = fill_bitmap_combine (options->objects, FILL_AND_NOT, holes);

  return patch ? patch : fill_bitmap_ref (holes);
}
