/* Seed Fill. Every seed sees the pixels as they were before any paint. */

#include "core/map.h"
#include "find/find.h"
#include "match/rule.h"
#include "pixels/pixels.h"

typedef struct
{
  FillTask              *task;
  FillPixels            *pixels;
  const FillSeedOptions *options;
  FillFound              found;
  FillMap               *parts; /* from a color to the index of its part */
  FillBitmap            *under;

  /* These are reused for as long as consecutive seeds match the same pixels. */
  FillColor   matched;
  FillBitmap *alike;
  FillBitmap *open;
  FillBitmap *reached;
  FillBitmap *refused;
  FillGap     gap;
} Seeds;

static gboolean
same_color (FillColor a, FillColor b)
{
  return a.r == b.r && a.g == b.g && a.b == b.b && a.a == b.a;
}

static void
combine_into (FillBitmap **bitmap, FillOp op, FillBitmap *other)
{
  g_autoptr (FillBitmap) before = *bitmap;

  *bitmap = other ? fill_bitmap_combine (before, op, other) : fill_bitmap_ref (before);
}

/* Like an OR in place, but an empty *@bitmap is replaced by @other, which is then shared. */
static void
add_to (FillBitmap **bitmap, FillBitmap *other)
{
  g_autoptr (FillBitmap) before = *bitmap;

  if (before->extent.width == 0)
    {
      *bitmap = fill_bitmap_ref (other);
      return;
    }

  *bitmap = before->references > 1 ? fill_bitmap_copy (before) : fill_bitmap_ref (before);
  fill_bitmap_apply (*bitmap, FILL_OR, other);
}

static void
drop_match (Seeds *seeds)
{
  fill_gap_clear (&seeds->gap);
  g_clear_pointer (&seeds->alike, fill_bitmap_unref);
  g_clear_pointer (&seeds->open, fill_bitmap_unref);
  g_clear_pointer (&seeds->reached, fill_bitmap_unref);
  g_clear_pointer (&seeds->refused, fill_bitmap_unref);
}

static void
match_for_seed (Seeds *seeds, FillPoint seed, FillColor surface)
{
  const FillSeedOptions *options = seeds->options;
  FillRule               rule = { FILL_RULE_COLOR, options->tolerance,
                    options->border_color ? *options->border_color : surface, options->criterion,
                                  options->border_color != NULL };

  if (seeds->open && (options->gradual ? fill_get_at (seeds->open, seed)
                                       : same_color (rule.color, seeds->matched)))
    return;

  drop_match (seeds);
  seeds->matched = rule.color;
  seeds->alike = fill_match (seeds->task, seeds->pixels, &rule);
  seeds->open = options->gradual ? fill_flood_gradually (seeds->task, seeds->pixels, seed, options)
                                 : fill_bitmap_ref (seeds->alike);
  combine_into (&seeds->open, FILL_OR, seeds->under);
  combine_into (&seeds->open, FILL_AND, options->wall);
  seeds->reached = fill_bitmap_new_like (seeds->open);
  seeds->refused = fill_bitmap_new_like (seeds->open);

  if (options->gap > 0)
    seeds->gap = fill_gap_new (seeds->open, options->gap, options->diagonal, FALSE);
}

static FillBitmap **
get_part (Seeds *seeds, const FillSeed *seed)
{
  GArray *parts = seeds->found.parts;
  guint   index;

  if (! seed->has_color)
    return &g_array_index (parts, FillPart, 0).region;

  index = fill_map_get (seeds->parts, &seed->color);
  if (index == 0 && fill_map_set (seeds->parts, &seed->color, parts->len))
    {
      FillPart part = { fill_bitmap_new_like (seeds->open), TRUE, seed->color };

      index = parts->len;
      g_array_append_val (parts, part);
    }

  return &g_array_index (parts, FillPart, index).region;
}

static void
add_border (Seeds *seeds, FillBitmap *reached)
{
  g_autoptr (FillBitmap) around = fill_bitmap_spread (reached, seeds->options->diagonal);

  combine_into (&around, FILL_AND_NOT, seeds->open);
  fill_bitmap_apply (seeds->found.border, FILL_OR, around);
}

static void
add_pure (Seeds *seeds, FillBitmap *region, FillColor surface)
{
  const FillSeedOptions *options = seeds->options;
  FillRule rule = { .kind = FILL_RULE_COLOR, .level = FILL_SURFACE_NOISE, .color = surface };
  g_autoptr (FillBitmap) pure = fill_bitmap_ref (region);

  if (options->border_color || options->criterion != FILL_COMPOSITE ||
      options->tolerance > rule.level)
    {
      g_autoptr (FillBitmap) alike = fill_match (seeds->task, seeds->pixels, &rule);

      combine_into (&pure, FILL_AND, alike);
    }

  add_to (&seeds->found.pure, fill_bitmap_settle (pure));
}

static FillBitmap *
add_enclosed (Seeds *seeds, FillBitmap *region)
{
  FillBitmap *solid = fill_enclose (region, seeds->options->diagonal, FILL_METHOD_AUTO);

  if (seeds->options->enclosed == FILL_ENCLOSED_LOOPS)
    {
      fill_bitmap_apply (solid, FILL_AND, seeds->alike);
      fill_bitmap_apply (solid, FILL_OR, region);
    }
  if (seeds->options->wall)
    fill_bitmap_apply (solid, FILL_AND, seeds->options->wall);

  return solid;
}

static void
refuse (Seeds *seeds, FillBitmap *reached, FillPoint seed)
{
  fill_bitmap_apply (seeds->refused, FILL_OR, reached);

  if (! seeds->found.leaked)
    seeds->found.leak_gap = fill_find_leak (seeds->open, seed, NULL, seeds->options->diagonal,
                                            seeds->options->gap, &seeds->found.leak);
  seeds->found.leaked = TRUE;
}

static void
fill_from (Seeds *seeds, const FillSeed *seed)
{
  const FillSeedOptions *options = seeds->options;
  FillColor surface = fill_pixels_get_color (seeds->pixels, seed->point.x, seed->point.y);
  gboolean  is_new = ! fill_get_at (seeds->found.region, seed->point);
  g_autoptr (FillBitmap) region = NULL;
  FillPoint any;

  match_for_seed (seeds, seed->point, surface);
  if (fill_get_at (seeds->reached, seed->point) || fill_get_at (seeds->refused, seed->point))
    return;

  if (options->gap > 0)
    region = fill_gap_flood (&seeds->gap, seed->point, options->must_be_enclosed, options->method);
  else
    region = fill_flood (seeds->open, seed->point, options->diagonal, options->method);

  if (options->must_be_enclosed && fill_bitmap_touches_edge (region))
    {
      refuse (seeds, region, seed->point);
      return;
    }

  if (options->enclosed != FILL_ENCLOSED_NONE)
    fill_bitmap_replace (&region, add_enclosed (seeds, region));

  add_to (&seeds->reached, region);
  if (options->want_border)
    add_border (seeds, region);

  combine_into (&region, FILL_AND_NOT, seeds->under);
  combine_into (&region, FILL_AND_NOT,
                seeds->found.region->extent.width > 0 ? seeds->found.region : NULL);
  fill_bitmap_settle (region);

  if (! fill_bitmap_find_any (region, &any) ||
      (options->clip && ! fill_bitmap_intersects (region, options->clip)))
    return;

  seeds->found.count += is_new ? 1 : 0;
  add_to (&seeds->found.region, region);
  add_to (get_part (seeds, seed), region);
  if (options->want_pure)
    add_pure (seeds, region, surface);
}

FillFound
fill_find_seeds (FillTask *task, FillPixels *pixels, const FillSeedOptions *options)
{
  g_auto (FillMap) parts = FILL_MAP (task, sizeof (FillColor));
  g_autoptr (FillBitmap) under = NULL;
  Seeds seeds = { .task = task, .pixels = pixels, .options = options, .parts = &parts };

  seeds.found = fill_found_new (fill_bitmap_new (task, pixels->width, pixels->height), 0);
  if (options->want_border)
    seeds.found.border = fill_bitmap_new_like (seeds.found.region);
  if (options->want_pure)
    seeds.found.pure = fill_bitmap_new_like (seeds.found.region);
  if (options->under_color)
    seeds.under = under =
      fill_match (task, pixels,
                  &(FillRule) { FILL_RULE_COLOR, options->tolerance, *options->under_color,
                                options->criterion, FALSE });

  /* The later seed wins, so it goes first, and each takes only what is left. */
  for (gsize i = options->n_seeds; i > 0 && fill_task_tick (task); i--)
    fill_from (&seeds, &options->seeds[i - 1]);

  drop_match (&seeds);
  if (options->want_border)
    fill_bitmap_apply (seeds.found.border, FILL_AND_NOT, seeds.found.region);

  return seeds.found;
}
