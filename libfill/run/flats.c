/* Flat Line Art. */

#include "spread/spread.h"
#include "find/find.h"
#include "match/rule.h"
#include "pixels/pixels.h"
#include "run/memory.h"
#include "run/steps.h"

/* When colors spread, even a line with only this much alpha, out of 255, holds them back. */
#define FAINT_ALPHA 32.0
/* Art is taken for a layer of scribbles only if most of its marks have channels that differ by more
 * than COLORFUL. At most MAX_PROBES pixels are sampled. */
#define COLORFUL   0.25f
#define MAX_PROBES 4096
/* Flats go below the art if less than one in so many pixels between its lines is opaque. */
#define LITTLE_PAPER 20
/* Ink is more than INK_LEVELS from the paper's color. A page is inked if at least one in
 * LINES_PER_INK of its line pixels is ink. */
#define INK_LEVELS    150.0
#define LINES_PER_INK 8
/* A sketch's lightest channel is this near to the paper. */
#define SKETCH_LEVELS 28.0

/* Colors below would be hidden wherever the art has opaque paper. */
static FillPlacement
place_flats (const FillSources *sources, FillBitmap *lines)
{
  g_autoptr (FillBitmap) opaque =
    fill_match (lines->task, sources->art,
                &(FillRule) { .kind = FILL_RULE_OPAQUE, .level = FILL_MIDDLE_LEVEL });
  g_autoptr (FillBitmap) paper = fill_bitmap_combine (opaque, FILL_AND_NOT, lines);
  guint64 between_lines =
    (guint64) sources->frame.width * (guint64) sources->frame.height - fill_bitmap_count (lines);

  return fill_bitmap_count (paper) * LITTLE_PAPER < between_lines ? FILL_PLACE_BELOW
                                                                  : FILL_PLACE_MULTIPLY;
}

/* Whether the art seems to be scribbles: colorful marks on transparency that enclose little. */
static gboolean
look_like_scribbles (const FillObjects *lines)
{
  g_autoptr (FillBitmap) holes = NULL;
  guint64 n_marks, n_seen = 0, n_probed = 0, n_colorful = 0;

  if (lines->rule.kind != FILL_RULE_OPAQUE)
    return FALSE;

  n_marks = fill_bitmap_count (lines->bitmap);
  FILL_FOREACH_PIXEL (lines->bitmap, point)
    if (n_seen++ % (1 + n_marks / MAX_PROBES) == 0)
      {
        FillColor color = fill_pixels_get_color (lines->pixels, point.x, point.y);

        n_probed++;
        n_colorful +=
          MAX (color.r, MAX (color.g, color.b)) - MIN (color.r, MIN (color.g, color.b)) >
          (gdouble) COLORFUL;
      }

  if (2 * n_colorful <= n_probed)
    return FALSE;

  holes = fill_enclose (lines->bitmap, TRUE, FILL_METHOD_AUTO);

  return fill_bitmap_count (holes) < 2 * n_marks;
}

static FillBitmap *
match_near (const FillObjects *lines, const FillSources *sources, FillCriterion criterion,
            gdouble level)
{
  return fill_match (
    lines->bitmap->task, sources->art,
    &(FillRule) { FILL_RULE_COLOR, level, lines->background->paper, criterion, FALSE });
}

/* On an inked page, takes a pale blue or red sketch out of the lines. Such a sketch is as light as
 * the paper in its lightest channel, which a faint gray line is not. */
static void
drop_sketch (FillObjects *lines, const FillSources *sources)
{
  g_autoptr (FillBitmap) pale = match_near (lines, sources, FILL_COMPOSITE, INK_LEVELS);
  g_autoptr (FillBitmap) ink = fill_bitmap_combine (lines->bitmap, FILL_AND_NOT, pale);
  g_autoptr (FillBitmap) light = NULL;
  g_autoptr (FillBitmap) faint = NULL;
  g_autoptr (FillBitmap) sketch = NULL;

  if (fill_bitmap_count (ink) * LINES_PER_INK < fill_bitmap_count (lines->bitmap))
    return;

  light = match_near (lines, sources, FILL_VALUE, SKETCH_LEVELS);
  faint = match_near (lines, sources, FILL_COMPOSITE, 1.5 * SKETCH_LEVELS);
  fill_bitmap_apply (light, FILL_AND, pale);
  sketch = fill_bitmap_combine (light, FILL_AND_NOT, faint);
  fill_bitmap_replace (&sketch, fill_grow (sketch, 2));
  fill_bitmap_apply (sketch, FILL_AND, light);
  fill_bitmap_apply (lines->bitmap, FILL_AND_NOT, sketch);
  fill_bitmap_settle (lines->bitmap);
}

static gboolean
is_left_at_defaults (const FillObjectsRecipe *objects)
{
  return objects->kind == FILL_OBJECTS_AUTO && objects->threshold == FILL_MIDDLE_LEVEL;
}

static FillObjects
find_lines (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
            FillMemory *memory)
{
  FillObjectsRecipe wanted = recipe->objects;
  FillObjects       lines;

  /* The default threshold would pass over gray lines altogether. */
  if (recipe->flats.spreads && is_left_at_defaults (&wanted))
    wanted.kind = FILL_OBJECTS_ADAPTIVE;

  lines = fill_objects_classify_lines (task, &wanted, sources);
  memory->placement = place_flats (sources, lines.bitmap);
  memory->doubt = lines.doubt;

  if (wanted.kind != FILL_OBJECTS_ADAPTIVE)
    return lines;

  if (lines.background)
    drop_sketch (&lines, sources);
  if (look_like_scribbles (&lines))
    memory->doubt = FILL_DOUBT_SCRIBBLES;
  else if (! lines.doubt && fill_objects_are_blank (&lines))
    memory->doubt = FILL_DOUBT_BLANK;

  if (recipe->flats.spreads && lines.rule.kind == FILL_RULE_OPAQUE)
    {
      lines.rule.level *= FAINT_ALPHA / FILL_MIDDLE_LEVEL;
      fill_bitmap_replace (&lines.bitmap, fill_match (task, lines.pixels, &lines.rule));
    }

  return lines;
}

FillCells *
fill_divide_lines (const FillObjects *lines, gboolean ignore_tone)
{
  return fill_cells_new (&(FillLines) { lines->bitmap, lines->pixels, &lines->rule,
                                        lines->contrast ? MAX (lines->ink, 1.0) : 255.0,
                                        ignore_tone });
}

static void
divide (const FillRecipe *recipe, const FillObjects *lines, FillMemory *memory)
{
  memory->found_by = recipe->objects;
  memory->cells = fill_divide_lines (lines, recipe->flats.ignore_tone);
  memory->auto_gap =
    memory->cells ? fill_cells_suggest_gap (lines->bitmap->task, memory->cells) : 0;
  if (lines->bitmap->task->error)
    fill_memory_forget (memory);
}

static gboolean
remembers_lines (const FillMemory *memory, const FillRecipe *recipe)
{
  const FillObjectsRecipe *a = &memory->found_by, *b = &recipe->objects;

  return memory->cells && recipe->flats.spreads &&
         memory->cells->ignores_tone == recipe->flats.ignore_tone && a->kind == b->kind &&
         a->threshold == b->threshold && a->tolerance == b->tolerance &&
         a->sensitivity == b->sensitivity && a->color.r == b->color.r && a->color.g == b->color.g &&
         a->color.b == b->color.b && a->color.a == b->color.a;
}

static FillObjects
recall_lines (FillTask *task, FillCells *cells)
{
  FillObjects lines = { .rule = { .kind = FILL_RULE_LIGHT, .level = FILL_MIDDLE_LEVEL } };

  lines.pixels = lines.contrast = fill_pixels_new_lines (cells);
  lines.bitmap = fill_match (task, lines.pixels, &lines.rule);

  return lines;
}

static FillFound
spread (FillTask *task, const FillFlatsOptions *options, const FillFlatsRecipe *recipe,
        FillMemory *memory, FillResult *result)
{
  FillCells *cells = memory->cells;
  g_autoptr (FillBitmap) nothing =
    fill_bitmap_new (task, cells->basins.width, cells->basins.height);
  FillColoring *coloring = NULL;
  FillFound     found;

  if (! memory->joins || memory->gap != options->gap || memory->min_area != options->min_area)
    {
      g_autoptr (FillBitmap) open = fill_bitmap_invert (result->objects.bitmap);

      g_free (memory->joins);
      memory->joins = fill_cells_join (cells, open, memory->gap = options->gap,
                                       memory->min_area = options->min_area);
      if (task->error)
        g_clear_pointer (&memory->joins, g_free);
    }
  if (! memory->scribbles)
    memory->scribbles = fill_scribbles_new (task, cells);
  if (! task->error)
    coloring = fill_spread (
      task, &(FillSpreadOptions) { cells, memory->joins, memory->scribbles,
                                   recipe->rest_color ? FILL_UNMARKED_EMPTY : recipe->unmarked,
                                   recipe->leaves_empty ? &recipe->empty_color : NULL,
                                   recipe->rest_color, options });
  if (! coloring)
    return fill_found_new (fill_bitmap_ref (nothing), 0);

  if (memory->coloring)
    result->changed = fill_coloring_compare (memory->coloring, coloring);
  fill_memory_forget_result (memory);
  memory->coloring = coloring;

  found = fill_found_new (fill_bitmap_invert (nothing), fill_coloring_count (coloring));
  found.colors = fill_pixels_new_coloring (coloring);

  return found;
}

void
fill_find_page (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                const FillObjectOptions *given, FillResult *result)
{
  g_autoptr (FillMemory) own = sources->memory ? NULL : fill_memory_new ();
  FillMemory      *memory = sources->memory ? sources->memory : own;
  FillFlatsOptions options = { given->diagonal,         given->gap,
                               given->min_area,         recipe->flats.palette,
                               recipe->flats.n_palette, recipe->flats.only_palette,
                               sources->hints,          sources->canvas };

  fill_show_step (task, "scribbles", FILL_STEP_PIXELS, sources->hints);
  if (! remembers_lines (memory, recipe))
    {
      fill_memory_forget (memory);
      result->objects = find_lines (task, recipe, sources, memory);
      if (recipe->flats.spreads || recipe->find.auto_gap || recipe->find.auto_min_area)
        divide (recipe, &result->objects, memory);
    }

  if (memory->cells && recipe->find.auto_gap)
    options.gap = memory->auto_gap;
  if (memory->cells && recipe->find.auto_min_area)
    options.min_area = fill_cells_suggest_min_area (memory->cells);

  result->changed = (FillRect) { 0, 0, sources->frame.width, sources->frame.height };

  if (memory->cells && recipe->flats.spreads)
    {
      fill_objects_clear (&result->objects);
      result->objects = recall_lines (task, memory->cells);
      result->found = spread (task, &options, &recipe->flats, memory, result);
    }
  else
    {
      fill_memory_forget (memory);
      result->found = fill_find_flats (result->objects.bitmap, &options);
    }

  result->placement = memory->placement;
  result->objects.doubt = memory->doubt;
  result->figures.gap = options.gap;
  result->found.min_area = options.min_area;
}
