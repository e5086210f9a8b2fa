/* Decides which pixels count as objects or lines, and which as background. */

#include "background/background.h"
#include "find/find.h"
#include "match/rule.h"
#include "run/steps.h"

/* The level halves each time the sensitivity rises by this much. */
#define SENSITIVITY_PER_HALF 25.0
/* A mark is plainly visible if it has this share of a typical mark's contrast. */
#define PLAIN_SHARE 0.55

FillBitmap *
fill_match_selection (FillTask *task, FillPixels *selection)
{
  return fill_match (task, selection, &(FillRule) { .kind = FILL_RULE_LIGHT, .level = 1e-9 });
}

static FillRuleKind
guess (const FillSources *sources, gdouble threshold)
{
  FillRect own = fill_rect_intersect (sources->art_place, sources->frame);

  /* In the selection itself, what is selected is the object, whatever its rim says. */
  if (sources->target_is_selection && sources->art_kind == FILL_ART_OWN)
    return FILL_RULE_LIGHT;

  own.x -= sources->frame.x;
  own.y -= sources->frame.y;

  return fill_rule_guess (sources->art, own, threshold);
}

/* Like guess(), but allows for dark lines on transparency that have a dark frame round them. Their
 * dark rim suggests light objects on black, so if nothing is light and the layer is at least half
 * transparent, the opaque pixels are taken instead. */
static FillRuleKind
guess_past_frame (FillTask *task, const FillSources *sources)
{
  FillRuleKind kind = guess (sources, FILL_MIDDLE_LEVEL);
  FillRect     own = fill_rect_intersect (sources->art_place, sources->frame);
  g_autoptr (FillBitmap) light = NULL;
  g_autoptr (FillBitmap) opaque = NULL;
  FillPoint any;

  if (kind != FILL_RULE_LIGHT || ! fill_format_has_alpha (fill_pixels_get_format (sources->art)))
    return kind;

  light = fill_match (task, sources->art, &(FillRule) { .kind = kind, .level = FILL_MIDDLE_LEVEL });
  opaque = fill_match (task, sources->art,
                       &(FillRule) { .kind = FILL_RULE_OPAQUE, .level = FILL_MIDDLE_LEVEL });

  return fill_bitmap_find_any (light, &any) ||
             2 * fill_bitmap_count (opaque) > (guint64) own.width * (guint64) own.height
           ? kind
           : FILL_RULE_OPAQUE;
}

/* Chooses the rule for FILL_OBJECTS_ADAPTIVE. Art on transparency and clean two-tone art get a
 * plain threshold, since a half-covered pixel is their true edge, and the picture's rim says which
 * tone is the background. Anything else is measured by its contrast with the background. */
static void
adapt (FillTask *task, const FillObjectsRecipe *recipe, const FillBackgroundOptions *options,
       const FillSources *sources, FillObjects *objects)
{
  gdouble  sensitivity = recipe->sensitivity;
  FillRule plain = { .kind = guess_past_frame (task, sources), .level = FILL_MIDDLE_LEVEL };
  FillRule reversed = { .kind = plain.kind == FILL_RULE_DARK ? FILL_RULE_LIGHT : FILL_RULE_DARK,
                        .level = FILL_MIDDLE_LEVEL };
  FillBackground *background = plain.kind == FILL_RULE_OPAQUE || objects->is_selection
                                 ? NULL
                                 : fill_background_new (task, sources->art, options);

  if (! background ||
      ((fill_background_agrees (background, &plain) ||
        fill_background_agrees (background, &reversed)) &&
       recipe->guess <= FILL_GUESS_BACKGROUND && ! options->inside && ! background->shade))
    {
      plain.level += (plain.kind == FILL_RULE_DARK ? 2.0 : -2.0) * (sensitivity - 50.0);
      objects->rule = plain;
      g_clear_pointer (&background, fill_background_free);
      return;
    }

  objects->rule.level =
    255.0 * (gdouble) background->level * exp2 ((50.0 - sensitivity) / SENSITIVITY_PER_HALF);
  objects->rule.level = MIN (objects->rule.level, 255.0);
  objects->ink = 255.0 * (gdouble) background->ink;
  objects->doubt = background->is_noise   ? FILL_DOUBT_NOISE
                   : background->is_scant ? FILL_DOUBT_NO_BACKGROUND
                                          : FILL_DOUBT_NONE;
  objects->background = background;
  objects->pixels = objects->contrast = fill_pixels_new_contrast (background);
  fill_show_step (task, "contrast", FILL_STEP_PIXELS, objects->contrast);
}

FillObjects
fill_objects_choose (FillTask *task, const FillObjectsRecipe *recipe,
                     const FillBackgroundOptions *options, const FillSources *sources)
{
  FillBackgroundOptions whole = { .area = { 0, 0, sources->frame.width, sources->frame.height } };
  FillObjects           objects = { .pixels = sources->art,
                                    .rule = { .kind = FILL_RULE_LIGHT, .level = recipe->threshold },
                                    .diagonal = recipe->diagonal,
                                    .is_selection =
                                      sources->target_is_selection && sources->art_kind == FILL_ART_OWN };

  switch (recipe->kind)
    {
    case FILL_OBJECTS_AUTO:
      objects.rule.kind = guess (sources, recipe->threshold);
      break;
    case FILL_OBJECTS_DARK:
      objects.rule.kind = FILL_RULE_DARK;
      break;
    case FILL_OBJECTS_LIGHT:
      break;
    case FILL_OBJECTS_OPAQUE:
      objects.rule.kind = FILL_RULE_OPAQUE;
      break;
    case FILL_OBJECTS_COLOR:
    case FILL_OBJECTS_NOT_COLOR:
      objects.rule = (FillRule) { FILL_RULE_COLOR, recipe->tolerance, recipe->color, FILL_COMPOSITE,
                                  recipe->kind == FILL_OBJECTS_NOT_COLOR };
      break;
    case FILL_OBJECTS_SELECTION:
      objects.pixels = sources->selection;
      objects.is_selection = TRUE;
      break;
    case FILL_OBJECTS_LABELS:
      objects.rule.level = 1e-9;
      break;
    case FILL_OBJECTS_ADAPTIVE:
      objects.guesses.used = FILL_GUESS_BACKGROUND;
      adapt (task, recipe, options ? options : &whole, sources, &objects);
      break;
    }

  return objects;
}

FillObjects
fill_objects_classify (FillTask *task, const FillObjectsRecipe *recipe, const FillSources *sources)
{
  FillObjects objects = fill_objects_choose (task, recipe, NULL, sources);

  objects.bitmap = fill_match (task, objects.pixels, &objects.rule);

  return objects;
}

void
fill_objects_clear (FillObjects *objects)
{
  g_clear_pointer (&objects->bitmap, fill_bitmap_unref);
  g_clear_pointer (&objects->contrast, fill_pixels_free);
  fill_list_clear (&objects->parts);
}

FillBitmap *
fill_objects_get_plain (const FillObjects *objects)
{
  FillRule rule = objects->rule;

  if (objects->contrast)
    rule.level = MAX (2.0 * rule.level, PLAIN_SHARE * objects->ink);
  else if (rule.kind != FILL_RULE_COLOR)
    rule.level += ((rule.kind == FILL_RULE_DARK ? 0.0 : 255.0) - rule.level) / 4.0;
  rule.level = MIN (rule.level, 255.0);

  return fill_match (objects->bitmap->task, objects->pixels, &rule);
}

void
fill_objects_keep_opaque (FillObjects *objects)
{
  g_autoptr (FillBitmap) thin =
    fill_match (objects->bitmap->task, objects->pixels,
                &(FillRule) { .kind = FILL_RULE_OPAQUE, .level = 254.5, .invert = TRUE });
  g_autoptr (FillBitmap) outer = fill_flood_from_edge (thin, ! objects->diagonal);

  fill_bitmap_apply (thin, FILL_AND_NOT, outer);
  fill_bitmap_apply (objects->bitmap, FILL_AND_NOT, thin);
}

static gboolean
could_be_lines (FillBitmap *objects, FillRect frame)
{
  guint64 count = fill_bitmap_count (objects);

  return count > 0 && 2 * count <= (guint64) frame.width * (guint64) frame.height;
}

/* The background is guessed from the page's rim, which goes wrong if a panel's border runs along
 * it. So if the guess finds no lines, or takes most of the page for lines, dark lines are tried. */
FillObjects
fill_objects_classify_lines (FillTask *task, const FillObjectsRecipe *recipe,
                             const FillSources *sources)
{
  FillObjects lines = fill_objects_classify (task, recipe, sources);

  if ((recipe->kind == FILL_OBJECTS_AUTO || recipe->kind == FILL_OBJECTS_ADAPTIVE) &&
      ! could_be_lines (lines.bitmap, sources->frame))
    {
      FillRule dark = { .kind = FILL_RULE_DARK,
                        .level = recipe->kind == FILL_OBJECTS_AUTO ? recipe->threshold
                                                                   : FILL_MIDDLE_LEVEL };
      g_autoptr (FillBitmap) other = fill_match (task, sources->art, &dark);

      if (could_be_lines (other, sources->frame))
        {
          fill_objects_clear (&lines);
          lines = (FillObjects) { sources->art, dark, g_steal_pointer (&other), recipe->diagonal,
                                  .doubt = FILL_DOUBT_NONE };
        }
    }

  fill_bitmap_settle (lines.bitmap);

  return lines;
}

gboolean
fill_objects_are_blank (const FillObjects *objects)
{
  g_autoptr (FillBitmap) plain = fill_objects_get_plain (objects);
  FillPoint any;

  return ! fill_bitmap_find_any (plain, &any);
}
