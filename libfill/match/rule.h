/* Restates a matching rule as boxes, each a range for every channel, which the kernels can test. */

#pragma once

#include "kernels/kernels.h"
#include "pixels/format.h"

/* A pixel within this many levels of the surface's color counts as surface, to allow for grain. */
#define FILL_SURFACE_NOISE 16.0
/* The middle of the levels: a pixel with this much alpha counts as opaque. */
#define FILL_MIDDLE_LEVEL 128.0

/* Dark ink, as against paper and paint: opaque, with no channel above 100 of 255. */
static const FillRule fill_ink_rule = { FILL_RULE_COLOR, 100.0, { .a = 1.0 }, FILL_VALUE, FALSE };

/* Boxes settle nearly all pixels at vector speed. The first box that holds a pixel gives its
 * verdict; fill_rule_test() judges the few that none holds, such as partly transparent ones. */
typedef struct
{
  FillRule rule;
  gint     n_boxes;
  FillBox  boxes[4];
  gboolean verdicts[4];
  gboolean rest_fails; /* no pixel outside the boxes can match */
} FillSieve;

/* What a rule other than FILL_RULE_COLOR compares with its threshold. */
gdouble fill_rule_level_of (FillRuleKind kind, FillColor pixel);
/* How strongly the pixel matches @rule. It rises from the background to the middle of an object. */
gdouble fill_rule_strength_of (const FillRule *rule, FillColor pixel);

/* The sieve ignores the rule's @invert. */
void fill_sieve_init (FillSieve *sieve, const FillRule *rule, FillFormat format);
