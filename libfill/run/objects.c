/* What counts as an object. */

#include "run/steps.h"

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

FillObjects
fill_objects_choose (const FillObjectsRecipe *recipe, const FillSources *sources)
{
  FillObjects objects = { .pixels = sources->art,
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
    }

  return objects;
}

FillObjects
fill_objects_sort (FillTask *task, const FillObjectsRecipe *recipe, const FillSources *sources)
{
  FillObjects objects = fill_objects_choose (recipe, sources);

  objects.bitmap = fill_match (task, objects.pixels, &objects.rule);

  return objects;
}

static gboolean
could_be_lines (FillBitmap *objects, FillRect frame)
{
  guint64 count = fill_bitmap_count (objects);

  return count > 0 && 2 * count <= (guint64) frame.width * (guint64) frame.height;
}

/* A page's rim misleads where it is a panel's border. */
FillObjects
fill_objects_sort_lines (FillTask *task, const FillObjectsRecipe *recipe,
                         const FillSources *sources)
{
  FillObjects lines = fill_objects_sort (task, recipe, sources);

  if (recipe->kind == FILL_OBJECTS_AUTO && ! could_be_lines (lines.bitmap, sources->frame))
    {
      FillRule dark = { .kind = FILL_RULE_DARK, .level = recipe->threshold };
      g_autoptr (FillBitmap) other = fill_match (task, sources->art, &dark);

      if (could_be_lines (other, sources->frame))
        {
          fill_bitmap_unref (lines.bitmap);
          lines.bitmap = g_steal_pointer (&other);
          lines.rule = dark;
        }
    }

  fill_bitmap_settle (lines.bitmap);

  return lines;
}
