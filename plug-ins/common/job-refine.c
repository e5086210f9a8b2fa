/* From the region found to a painter that is ready for any block. */

#include "job.h"
#include "refine/walls.h"

/* Levels within which a pixel is taken as the same surface. */
#define ALIKE 16.0
/* Paper is at least this light in every channel, or multiplying would spoil the paint's color. */
#define PAPER 0.85

static FillColor
get_surface (FillPixels *pixels, FillBitmap *region)
{
  FillPoint inner = { 0, 0 };

  fill_bitmap_find_inner (region, &inner);

  return fill_pixels_get_color (pixels, inner.x, inner.y);
}

/* Color can run under the lines on a new layer only if they then still show: below transparent
 * art, or multiplied onto paper. */
static RfPlacement
choose_placement (RfJob *job)
{
  FillColor surface = get_surface (job->art->pixels, job->found.region);

  if (surface.a <= ALIKE / 255.0)
    return RF_PLACE_BELOW;

  return MIN (surface.r, MIN (surface.g, surface.b)) >= PAPER ? RF_PLACE_MULTIPLY : RF_PLACE_ABOVE;
}

static gboolean
runs_under (const RfJob *job)
{
  return job->smooth && ! job->covers_lines &&
         (job->has_reference || job->placement != RF_PLACE_ABOVE);
}

static void
replace (FillBitmap **bitmap, FillBitmap *by)
{
  fill_bitmap_unref (*bitmap);
  *bitmap = by;
}

/* Lines seen in the visible image may be on other layers, or on this one. The color runs under
 * them only where this layer is blank. */
static FillBitmap *
run_under_other_layers (RfJob *job, FillBitmap *region, const FillSmoothOptions *options)
{
  FillRule rule = { .kind = FILL_RULE_COLOR,
                    .level = ALIKE,
                    .color = get_surface (job->target->pixels, region) };
  g_autoptr (FillBitmap) blank = fill_match (job->task, job->target->pixels, &rule);
  g_autoptr (FillBitmap) under = fill_run_under (region, options);

  fill_bitmap_apply (under, FILL_AND, blank);
  fill_bitmap_apply (under, FILL_OR, region);

  return fill_flood_from (under, region, FALSE);
}

/* Paint that is meant to vanish into the walls must cover their soft rim too. */
static FillCoverage *
cover_like_walls (RfJob *job, FillBitmap *holes)
{
  FillWallOptions walls = {
    job->object_source->pixels, rf_job_get_object_rule (job), rf_job_get_objects (job),
    GIMP_IS_SELECTION (job->object_source->origin),
    job->options.min_area > 1 ||
        (job->options.which == FILL_WHICH_AT_POINT &&
         fill_bitmap_get (holes, job->options.point.x, job->options.point.y))
      ? 0
    : job->options.max_area ? job->options.max_area
                            : G_MAXUINT64
  };
  g_autoptr (FillBitmap) cores = NULL;
  g_autoptr (FillBitmap) region = fill_cover_walls (holes, &walls, &cores);
  g_autoptr (FillBitmap) wanted = NULL;

  if (job->grow != 0)
    replace (&region, fill_grow (region, job->grow));

  wanted = fill_grow (region, (gint) job->feather + (job->feather > 0.0));
  if (job->surroundings)
    job->made_paint = fill_pixels_new_nearest (job->surroundings->pixels, cores, wanted);

  return fill_coverage_new (region, job->feather);
}

static FillCoverage *
cover (RfJob *job, FillBitmap *part, gboolean in_place)
{
  FillSmoothOptions options = { job->art->pixels, job->found.pure,
                                part != job->found.region ? job->found.region : NULL,
                                job->placement == RF_PLACE_MULTIPLY };
  g_autoptr (FillBitmap) region = fill_bitmap_ref (part);
  gboolean unmix = job->smooth && job->grow == 0 && job->feather <= 0.0;

  if (job->paint_kind == RF_PAINT_SURROUNDING ||
      (job->smooth && job->command->subject == RF_ON_SELECTION))
    return cover_like_walls (job, part);

  if (runs_under (job))
    {
      replace (&region, fill_run_under (region, &options));
      unmix = FALSE;
    }
  else if (unmix && in_place && job->art != job->target)
    {
      if (! job->covers_lines)
        replace (&region, run_under_other_layers (job, region, &options));
      options.pixels = job->target->pixels;
      options.pure = NULL;
    }

  if (job->grow != 0)
    replace (&region, fill_grow (region, job->grow));

  if (job->grow > 0 && options.others)
    {
      g_autoptr (FillBitmap) others = fill_bitmap_combine (options.others, FILL_AND_NOT, part);

      fill_bitmap_apply (region, FILL_AND_NOT, others);
    }

  return unmix ? fill_coverage_new_smooth (region, &options)
               : fill_coverage_new (region, job->feather);
}

static void
add_coat (RfJob *job, FillCoverage *coverage, const FillColor *own_color)
{
  FillPaint paint = job->paint;

  if (own_color)
    paint = (FillPaint) { *own_color, NULL, paint.opacity,
                          paint.blend == FILL_BLEND_ERASE ? FILL_BLEND_NORMAL : paint.blend };
  else if (! paint.source)
    paint.source = job->found.colors ? job->found.colors : job->made_paint;

  fill_painter_add (job->painter, coverage, &paint);
}

void
rf_job_refine (RfJob *job)
{
  gboolean   in_place = job->output == RF_OUTPUT_LAYER && ! job->has_reference;
  FillTarget target = { job->canvas.fill, job->selection ? job->selection->pixels : NULL,
                        job->locked, ! in_place };
  guint      n_parts;

  if (job->output == RF_OUTPUT_PATH || job->output == RF_OUTPUT_NONE)
    {
      job->outline = fill_grow (job->found.region, job->output == RF_OUTPUT_PATH ? job->grow : 0);
      if (job->clip)
        fill_bitmap_apply (job->outline, FILL_AND, job->clip);

      /* Only a preview paints it. */
      job->painter = fill_painter_new (job->task, &(FillTarget) { .format = job->canvas.fill });
      add_coat (job, fill_coverage_new (job->outline, 0.0), NULL);
      return;
    }

  if (job->output == RF_OUTPUT_NEW_LAYER && job->placement == RF_PLACE_ABOVE && job->smooth &&
      ! job->covers_lines && ! job->has_reference)
    job->placement = choose_placement (job);

  if (job->paint_kind == RF_PAINT_GRADIENT)
    job->made_paint =
      fill_pixels_new_gradient (job->frame.width, job->frame.height,
                                fill_format_with_alpha (job->canvas.fill), &job->gradient);

  job->painter = fill_painter_new (job->task, &target);

  /* A selection has no colors to keep apart. */
  n_parts = job->output == RF_OUTPUT_SELECTION ? 1 : job->found.parts->len;
  if (n_parts == 1)
    add_coat (job, cover (job, job->found.region, in_place), NULL);

  for (guint i = 0; i < n_parts && n_parts > 1; i++)
    {
      const FillPart *part = &g_array_index (job->found.parts, FillPart, i);

      add_coat (job, cover (job, part->region, in_place), part->has_color ? &part->color : NULL);
    }

  if (job->found.border && job->output <= RF_OUTPUT_NEW_LAYER)
    add_coat (job, fill_coverage_new (job->found.border, 0.0), &job->border_color);
}
