/* What it means for one pixel to match. */

#include <math.h>

#include "match/rule.h"
#include "pixels/pixels.h"

#define GRAY_SATURATION 1e-6 /* at or below this a color has no hue */

typedef struct
{
  gdouble low, high;
} Range;

static const Range any_value = { -INFINITY, INFINITY };

/* Allows for the rounding of an 8-bit level that is stored as a float. */
static gdouble
slack (gdouble level)
{
  return MIN (1e-7, level / 255.0 / 100.0);
}

static gdouble
tolerance_of (const FillRule *rule)
{
  return rule->level / 255.0 + slack (rule->level);
}

static gdouble
threshold_of (const FillRule *rule)
{
  return rule->level / 255.0 - slack (rule->level);
}

static Range
around (gdouble center, gdouble tolerance)
{
  return (Range) { center - tolerance, center + tolerance };
}

static gboolean
near (gdouble value, gdouble center, gdouble tolerance)
{
  return value >= center - tolerance && value <= center + tolerance;
}

/* Rec. 709 luma, in 256ths. */
static gdouble
lightness (FillColor color)
{
  if (color.r == color.g && color.g == color.b)
    return color.r;

  return (54.0 * color.r + 183.0 * color.g + 19.0 * color.b) / 256.0;
}

static gdouble
value_of (FillColor color)
{
  return MAX (color.r, MAX (color.g, color.b));
}

static gdouble
chroma_of (FillColor color)
{
  return value_of (color) - MIN (color.r, MIN (color.g, color.b));
}

static gdouble
saturation_of (FillColor color)
{
  return value_of (color) > 0.0 ? chroma_of (color) / value_of (color) : 0.0;
}

/* The hue as a fraction of a full turn. */
static gdouble
hue_of (FillColor color)
{
  gdouble value = value_of (color);
  gdouble chroma = chroma_of (color);

  if (value == color.r)
    return (color.g - color.b) / chroma / 6.0;
  if (value == color.g)
    return (2.0 + (color.b - color.r) / chroma) / 6.0;

  return (4.0 + (color.r - color.g) / chroma) / 6.0;
}

static gboolean
hue_is_near (FillColor a, FillColor b, gdouble tolerance)
{
  gboolean a_is_gray = saturation_of (a) <= GRAY_SATURATION;
  gboolean b_is_gray = saturation_of (b) <= GRAY_SATURATION;
  gdouble  turn;

  if (a_is_gray || b_is_gray)
    return a_is_gray && b_is_gray;

  turn = fabs (hue_of (a) - hue_of (b));

  return MIN (turn, 1.0 - turn) <= tolerance + 1e-12;
}

static gboolean
color_is_near (const FillRule *rule, FillColor pixel)
{
  FillColor color = rule->color;
  gdouble   tolerance = tolerance_of (rule);

  /* A transparent pixel has no channel to compare but alpha. */
  if (rule->criterion != FILL_COMPOSITE && (pixel.a == 0.0 || color.a == 0.0))
    return near (pixel.a, color.a, tolerance);

  switch (rule->criterion)
    {
    case FILL_RED:
      return near (pixel.r, color.r, tolerance);
    case FILL_GREEN:
      return near (pixel.g, color.g, tolerance);
    case FILL_BLUE:
      return near (pixel.b, color.b, tolerance);
    case FILL_ALPHA:
      return near (pixel.a, color.a, tolerance);
    case FILL_HUE:
      return hue_is_near (pixel, color, tolerance);
    case FILL_SATURATION:
      return near (saturation_of (pixel), saturation_of (color), tolerance + 1e-12);
    case FILL_VALUE:
      return near (value_of (pixel), value_of (color), tolerance);
    default:
      pixel = fill_premultiply (pixel);
      color = fill_premultiply (color);
      return near (pixel.a, color.a, tolerance) && near (pixel.r, color.r, tolerance) &&
             near (pixel.g, color.g, tolerance) && near (pixel.b, color.b, tolerance);
    }
}

static gboolean
has_nan (FillColor color)
{
  return isnan (color.r) || isnan (color.g) || isnan (color.b) || isnan (color.a);
}

gdouble
fill_rule_level_of (FillRuleKind kind, FillColor pixel)
{
  if (kind == FILL_RULE_OPAQUE)
    return pixel.a;

  return lightness (fill_premultiply (pixel)) + (kind == FILL_RULE_DARK ? 1.0 - pixel.a : 0.0);
}

gdouble
fill_rule_strength_of (const FillRule *rule, FillColor pixel)
{
  FillColor a = fill_premultiply (pixel), b = fill_premultiply (rule->color);
  gdouble   sign = (rule->kind <= FILL_RULE_DARK) != (rule->invert != FALSE) ? -1.0 : 1.0;

  if (rule->kind != FILL_RULE_COLOR)
    return sign * fill_rule_level_of (rule->kind, pixel);

  return sign *
         MAX (MAX (fabs (a.r - b.r), fabs (a.g - b.g)), MAX (fabs (a.b - b.b), fabs (a.a - b.a)));
}

static gboolean
passes (const FillRule *rule, FillColor pixel)
{
  if (has_nan (pixel))
    return FALSE;

  if (rule->kind == FILL_RULE_COLOR)
    return ! has_nan (rule->color) && color_is_near (rule, pixel);
  if (rule->kind == FILL_RULE_DARK)
    return fill_rule_level_of (rule->kind, pixel) < threshold_of (rule);

  return fill_rule_level_of (rule->kind, pixel) >= threshold_of (rule);
}

gboolean
fill_rule_test (const FillRule *rule, FillColor pixel)
{
  return passes (rule, pixel) != (rule->invert != FALSE);
}

FillRuleKind
fill_rule_guess (FillPixels *pixels, FillRect area, gdouble threshold)
{
  FillRule       opaque = { .kind = FILL_RULE_OPAQUE, .level = threshold };
  FillRule       dark = { .kind = FILL_RULE_DARK, .level = threshold };
  const FillRect sides[] = { { area.x, area.y, area.width, MIN (area.height, 1) },
                             { area.x, area.y + area.height - 1, area.width, area.height > 1 },
                             { area.x, area.y + 1, MIN (area.width, 1), area.height - 2 },
                             { area.x + area.width - 1, area.y + 1, area.width > 1,
                               area.height - 2 } };
  gint           total = 0;
  gint           n_clear = 0;
  gint           n_light = 0;

  for (const FillRect *side = sides; side < sides + G_N_ELEMENTS (sides); side++)
    for (gint y = side->y; y < side->y + side->height; y++)
      for (gint x = side->x; x < side->x + side->width; x++)
        {
          FillColor color = fill_pixels_get_color (pixels, x, y);

          total++;
          n_clear += color.a < 1.0 && ! passes (&opaque, color);
          n_light += ! passes (&dark, color);
        }

  if (2 * n_clear > total || total == 0)
    return FILL_RULE_OPAQUE;

  return 2 * n_light > total ? FILL_RULE_DARK : FILL_RULE_LIGHT;
}

/* Stores the sample nearest to @bound on its @side, 1 above or -1 below, if there is one. */
static void
store_bound (FillSample sample, guint8 *pixel, gsize channel, gdouble bound, gint side)
{
  gdouble stored;

  fill_sample_store (sample, pixel, channel, bound);
  stored = fill_sample_load (sample, pixel, channel);

  if (side > 0 ? stored >= bound : stored <= bound)
    return;

  if (sample == FILL_FLOAT)
    stored = (gdouble) nextafterf ((gfloat) stored, (gfloat) side * INFINITY);
  else
    stored += side / (sample == FILL_U8 ? 255.0 : 65535.0);

  fill_sample_store (sample, pixel, channel, stored);
}

/* Adds the box of the ranges for R, G, B and A, unless no pixel of @format can lie in it. */
static void
add_box (FillSieve *sieve, FillFormat format, gboolean verdict, Range r, Range g, Range b, Range a)
{
  Range  ranges[] = { r, g, b, a };
  guint8 low[FILL_MAX_BPP];
  guint8 high[FILL_MAX_BPP];

  if (format.channels < 3)
    {
      ranges[0] = (Range) { MAX (r.low, MAX (g.low, b.low)), MIN (r.high, MIN (g.high, b.high)) };
      ranges[1] = a;
    }

  if (! fill_format_has_alpha (format) && ! (a.low <= 1.0 && a.high >= 1.0))
    return;

  for (gsize channel = 0; channel < (gsize) format.channels; channel++)
    {
      gdouble lowest;

      store_bound (format.sample, low, channel, ranges[channel].low, 1);
      store_bound (format.sample, high, channel, ranges[channel].high, -1);

      lowest = fill_sample_load (format.sample, low, channel);
      if (! (lowest >= ranges[channel].low && lowest <= ranges[channel].high))
        return;
    }

  sieve->verdicts[sieve->n_boxes] = verdict;
  fill_box_init (&sieve->boxes[sieve->n_boxes++], (FillKernelSample) format.sample,
                 fill_format_get_bpp (format), low, high);
}

static void
add_color_boxes (FillSieve *sieve, FillFormat format)
{
  const Range     opaque = { 1.0, 1.0 };
  const FillRule *rule = &sieve->rule;
  FillCriterion   by = rule->criterion;
  FillColor       color = by == FILL_COMPOSITE ? fill_premultiply (rule->color) : rule->color;
  gdouble         tolerance = tolerance_of (rule);

  if (by == FILL_ALPHA || (by != FILL_COMPOSITE && color.a == 0.0))
    {
      add_box (sieve, format, TRUE, any_value, any_value, any_value, around (color.a, tolerance));
      sieve->rest_fails = TRUE;
    }
  else if (by <= FILL_BLUE)
    {
      if (by != FILL_COMPOSITE || near (1.0, color.a, tolerance))
        add_box (sieve, format, TRUE,
                 by == FILL_COMPOSITE || by == FILL_RED ? around (color.r, tolerance) : any_value,
                 by == FILL_COMPOSITE || by == FILL_GREEN ? around (color.g, tolerance) : any_value,
                 by == FILL_COMPOSITE || by == FILL_BLUE ? around (color.b, tolerance) : any_value,
                 opaque);

      if (fill_format_has_alpha (format))
        add_box (sieve, format, FALSE, any_value, any_value, any_value, opaque);
      else
        sieve->rest_fails = TRUE;
    }
}

void
fill_sieve_init (FillSieve *sieve, const FillRule *rule, FillFormat format)
{
  const Range opaque = { 1.0, 1.0 };
  const Range above = { threshold_of (rule), INFINITY };
  const Range below = { -INFINITY, nextafter (threshold_of (rule), -INFINITY) };
  gboolean    dark = rule->kind == FILL_RULE_DARK;

  sieve->rule = *rule;
  sieve->rule.invert = FALSE;
  sieve->n_boxes = 0;
  sieve->rest_fails = FALSE;

  if (rule->kind == FILL_RULE_OPAQUE)
    {
      add_box (sieve, format, TRUE, any_value, any_value, any_value, above);
      sieve->rest_fails = TRUE;
    }
  else if (rule->kind != FILL_RULE_COLOR)
    {
      Range yes = dark ? below : above;
      Range no = dark ? above : below;

      add_box (sieve, format, TRUE, yes, yes, yes, opaque);
      if (format.channels > 1)
        add_box (sieve, format, FALSE, no, no, no, opaque);
      else
        sieve->rest_fails = TRUE;
    }
  else if (has_nan (rule->color))
    {
      sieve->rest_fails = TRUE;
    }
  else
    {
      add_color_boxes (sieve, format);
    }

  if (! sieve->rest_fails)
    add_box (sieve, format, passes (rule, (FillColor) { 0 }), any_value, any_value, any_value,
             (Range) { 0.0, 0.0 });
}
