/* From the region found to a painter that is ready for any block. */

#include "bitmap/bitmap.h"
#include "match/rule.h"
#include "refine/walls.h"
#include "run/edge.h"
#include "run/steps.h"

/* Paper is at least this light in every channel, or multiplying would spoil the paint's color. */
#define PAPER      0.85
#define LOCK_COLOR 7u
#define SHADOW_RIM 2

/* Whether the region includes its own lines, so that there are none for the paint to run under. */
static gboolean
covers_lines (const FillRecipe *recipe)
{
  return recipe->command == FILL_CONTOUR && ! recipe->find.keep_contour &&
         recipe->find.which != FILL_WHICH_LOBE;
}

/* On a new layer, the blend decides the layer's place and mode. With the normal blend, color runs
 * under the lines only if they then still show: below transparent art, or multiplied onto paper. */
static FillPlacement
choose_placement (const FillRecipe *recipe, const FillSources *sources, FillBitmap *region)
{
  FillColor surface;

  if (recipe->paint.blend != FILL_BLEND_NORMAL)
    return recipe->paint.blend == FILL_BLEND_BEHIND ? FILL_PLACE_BELOW : FILL_PLACE_MULTIPLY;
  if (! recipe->edge.smooth || covers_lines (recipe) || sources->art_kind == FILL_ART_REFERENCE)
    return FILL_PLACE_ABOVE;

  surface = fill_get_surface (sources->art, region);
  if (surface.a <= FILL_SURFACE_NOISE / 255.0)
    return FILL_PLACE_BELOW;

  return MIN (surface.r, MIN (surface.g, surface.b)) >= PAPER ? FILL_PLACE_MULTIPLY
                                                              : FILL_PLACE_ABOVE;
}

static FillMeeting
choose_meeting (const FillRecipe *recipe, FillArtKind art, FillPlacement placement)
{
  if (! recipe->edge.smooth)
    return FILL_MEET_HARD;
  if (! covers_lines (recipe) && (art == FILL_ART_REFERENCE || placement != FILL_PLACE_ABOVE))
    return FILL_MEET_UNDER;
  if (recipe->edge.grow != 0 || recipe->edge.feather > 0.0)
    return FILL_MEET_HARD;
  if (art != FILL_ART_VISIBLE || recipe->output != FILL_OUTPUT_LAYER)
    return FILL_MEET_UNMIXED;

  return covers_lines (recipe) ? FILL_MEET_ON_TARGET : FILL_MEET_EITHER_LAYER;
}

/* The area of the largest faint speck that is filled along with the holes. It is 0 if the user has
 * asked only for larger holes, or for the hole at a point. */
static guint64
largest_speck (const FillFindRecipe *find, FillRect frame, FillBitmap *holes)
{
  if (find->min_area > 1.0 || (find->which == FILL_WHICH_AT_POINT &&
                               fill_get (holes, find->point.x - frame.x, find->point.y - frame.y)))
    return 0;

  return find->max_area > 0.0 ? (guint64) MAX (find->max_area, 1.0) : G_MAXUINT64;
}

/* Paint that is meant to vanish into the walls must cover their soft rim too. */
static FillCoverage *
cover_like_walls (const FillRecipe *recipe, const FillSources *sources, FillResult *result)
{
  const FillObjects *objects = &result->objects;
  gdouble            feather = recipe->edge.feather;
  FillWallOptions walls = { objects->pixels, &objects->rule, objects->bitmap, objects->is_selection,
                            largest_speck (&recipe->find, sources->frame, result->found.region) };
  g_autoptr (FillBitmap) cores = NULL;
  g_autoptr (FillBitmap) region = fill_cover_walls (result->found.region, &walls, &cores);

  if (recipe->edge.grow != 0)
    fill_bitmap_replace (&region, fill_grow (region, recipe->edge.grow));

  if (recipe->paint.kind == FILL_PAINT_SURROUNDING)
    {
      g_autoptr (FillBitmap) wanted = fill_grow (region, (gint) feather + (feather > 0.0));

      result->made_paint = fill_pixels_new_nearest (sources->paint, cores, wanted);
    }

  return fill_coverage_new (region, feather);
}

static FillPaint
mix_paint (const FillRecipe *recipe, const FillSources *sources, const FillResult *result)
{
  const FillPaintRecipe *paint = &recipe->paint;
  FillBlend              blend = paint->kind == FILL_PAINT_ERASE ? FILL_BLEND_ERASE : paint->blend;

  if (recipe->output > FILL_OUTPUT_NEW_LAYER)
    return (FillPaint) { .color = paint->color, .opacity = 1.0 };

  if (paint->kind == FILL_PAINT_OPAQUE)
    return (FillPaint) { .color.a = 1.0, .opacity = paint->opacity / 100.0 };

  return (FillPaint) { paint->color,
                       paint->kind == FILL_PAINT_PIXELS  ? sources->paint
                       : paint->kind == FILL_PAINT_FOUND ? result->found.colors
                                                         : result->made_paint,
                       paint->opacity / 100.0,
                       recipe->output == FILL_OUTPUT_LAYER ? blend : FILL_BLEND_NORMAL };
}

static FillPaint
in_color (FillPaint paint, FillColor color)
{
  return (FillPaint) { color, NULL, paint.opacity,
                       paint.blend == FILL_BLEND_ERASE ? FILL_BLEND_NORMAL : paint.blend };
}

static FillPixels *
make_gradient (const FillRecipe *recipe, const FillSources *sources, FillRect box)
{
  FillGradient gradient = recipe->paint.gradient;

  gradient.box = box;

  return fill_pixels_new_gradient (sources->frame.width, sources->frame.height,
                                   fill_format_with_alpha (sources->canvas), &gradient);
}

/* The paint of a part whose seeds have their own. Its gradient spans only that part, so other seeds
 * do not change it. */
static FillPaint
mix_seed_paint (const FillRecipe *recipe, const FillSources *sources, const FillPart *part,
                FillResult *result)
{
  FillSeedPaint named = fill_seed_paint_from_color (part->color);
  FillRecipe    own = *recipe;
  FillPaint     paint;

  if (named == FILL_SEED_COLOR)
    return in_color (mix_paint (recipe, sources, result), part->color);

  if (named == FILL_SEED_GRADIENT && recipe->paint.gradient.colors && ! result->seed_gradient)
    {
      g_autoptr (FillBitmap) shown = result->clip
                                       ? fill_bitmap_combine (part->region, FILL_AND, result->clip)
                                       : fill_bitmap_ref (part->region);

      result->seed_gradient = make_gradient (recipe, sources, fill_bitmap_get_bounds (shown));
    }

  own.paint.kind = named == FILL_SEED_ERASE ? FILL_PAINT_ERASE : FILL_PAINT_PIXELS;
  paint = mix_paint (&own, sources, result);
  paint.source = named == FILL_SEED_PATTERN    ? sources->pattern
                 : named == FILL_SEED_IMAGE    ? sources->image
                 : named == FILL_SEED_GRADIENT ? result->seed_gradient
                                               : NULL;

  return paint;
}

static void
add_coat (FillPainter *painter, FillCoverage *coverage, FillPaint paint)
{
  fill_painter_add (painter, coverage, &paint);
}

static void
add_parts (const FillRecipe *recipe, const FillSources *sources, FillResult *result)
{
  const FillFound *found = &result->found;
  FillPaint        paint = mix_paint (recipe, sources, result);
  FillEdge         edge = { choose_meeting (recipe, sources->art_kind, result->placement),
                            recipe->edge.grow,
                            recipe->edge.feather,
                            sources->art,
                            sources->target,
                            found->pure,
                            found->region,
                            result->placement == FILL_PLACE_MULTIPLY,
                            recipe->command == FILL_OUTSIDE,
                            recipe->command == FILL_OUTSIDE && ! recipe->find.keep_inside,
                            result->held };

  /* A selection has no colors to keep apart. */
  if (recipe->output == FILL_OUTPUT_SELECTION || found->parts->len == 1)
    add_coat (result->painter, fill_edge_cover (&edge, found->region), paint);
  else
    for (guint i = 0; i < found->parts->len; i++)
      {
        const FillPart *part = &g_array_index (found->parts, FillPart, i);

        add_coat (result->painter, fill_edge_cover (&edge, part->region),
                  part->has_color ? mix_seed_paint (recipe, sources, part, result) : paint);
      }

  if (found->border && recipe->output != FILL_OUTPUT_SELECTION)
    add_coat (result->painter, fill_coverage_new (found->border, 0.0),
              in_color (paint, recipe->seed.re_border_color));
}

/* The shadows come back as black, behind the soft rim of what was cut out, or over the paint. */
static void
add_shadows (const FillRecipe *recipe, const FillSources *sources, FillBitmap *region,
             FillResult *result)
{
  const FillBackground *background = result->objects.background;
  gboolean              erases = recipe->paint.kind == FILL_PAINT_ERASE;
  g_autoptr (FillBitmap) covered = NULL;

  if (! background || ! background->shade || (erases && ! fill_format_has_alpha (sources->canvas)))
    return;

  covered = fill_grow (region, erases ? SHADOW_RIM : 0);
  result->shadows = fill_pixels_new_shadows (background, fill_format_with_alpha (sources->canvas));
  add_coat (result->painter, fill_coverage_new (covered, 0.0),
            (FillPaint) { .source = result->shadows,
                          .opacity = 1.0,
                          .blend = erases ? FILL_BLEND_BEHIND : FILL_BLEND_NORMAL });
}

/* When each object gets a layer of its own, the painter erases everything but the objects. */
static void
add_cut_out (const FillRecipe *recipe, const FillSources *sources, FillResult *result)
{
  FillBitmap *found = result->found.region;
  g_autoptr (FillBitmap) around = recipe->command == FILL_OUTSIDE
                                    ? fill_bitmap_ref (found)
                                    : fill_bitmap_settle (fill_bitmap_invert (found));
  FillEdge edge = { .meeting = recipe->edge.smooth || recipe->command == FILL_CONTOUR
                                 ? FILL_MEET_ON_TARGET
                                 : FILL_MEET_HARD,
                    .target = sources->target,
                    .whole = around,
                    .cut_out = TRUE,
                    .is_ink = recipe->command == FILL_OUTSIDE && ! recipe->find.keep_inside,
                    .held = result->held,
                    .art = sources->art };

  result->painter = fill_painter_new (found->task, &(FillTarget) { .format = sources->canvas });
  add_coat (result->painter, fill_edge_cover (&edge, around),
            (FillPaint) { .opacity = 1.0, .blend = FILL_BLEND_ERASE });
}

void
fill_make_painter (const FillRecipe *recipe, const FillSources *sources, FillRect bounds,
                   FillResult *result)
{
  FillBitmap *region = result->found.region;
  gboolean    paints = recipe->output <= FILL_OUTPUT_NEW_LAYER;
  FillTarget  target = { sources->canvas, result->clip ? sources->selection : NULL, sources->locked,
                         recipe->output != FILL_OUTPUT_LAYER ||
                           sources->art_kind == FILL_ART_REFERENCE };
  FillCoverage *coverage = NULL;

  if (recipe->output == FILL_OUTPUT_OBJECT_LAYERS)
    {
      add_cut_out (recipe, sources, result);
      return;
    }

  if (recipe->output == FILL_OUTPUT_NEW_LAYER && recipe->command != FILL_FLATS)
    result->placement = choose_placement (recipe, sources, region);

  if (recipe->output >= FILL_OUTPUT_PATH)
    {
      result->outline =
        fill_grow (region, recipe->output == FILL_OUTPUT_PATH ? recipe->edge.grow : 0);
      if (result->clip)
        fill_bitmap_apply (result->outline, FILL_AND, result->clip);

      /* These outputs paint no pixels, so this coverage is only for the preview. */
      target.selection = NULL;
      coverage = fill_coverage_new (result->outline, 0.0);
    }
  else if ((paints && (recipe->paint.kind == FILL_PAINT_SURROUNDING ||
                       recipe->paint.kind == FILL_PAINT_OPAQUE)) ||
           (recipe->command == FILL_HOLES && recipe->edge.smooth && result->objects.is_selection &&
            sources->target_is_selection && recipe->paint.kind == FILL_PAINT_COLOR))
    {
      coverage = cover_like_walls (recipe, sources, result);
    }
  else if (paints && recipe->paint.kind == FILL_PAINT_GRADIENT)
    {
      result->made_paint = make_gradient (recipe, sources, bounds);
    }

  if (paints && recipe->paint.kind == FILL_PAINT_OPAQUE)
    target.locked |= LOCK_COLOR;

  result->painter = fill_painter_new (region->task, &target);
  if (coverage)
    add_coat (result->painter, coverage, mix_paint (recipe, sources, result));
  else
    add_parts (recipe, sources, result);
  if (paints)
    add_shadows (recipe, sources, region, result);
}
