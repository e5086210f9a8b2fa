/* A rule, restated for the kernels. */

#pragma once

#include "kernels/kernels.h"
#include "pixels/format.h"

/* A pixel within this many levels of the surface is the surface, with its grain. */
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
/* A measure that rises from the background to the heart of what @rule takes. */
gdouble fill_rule_strength_of (const FillRule *rule, FillColor pixel);

/* The sieve ignores the rule's @invert. */
void fill_sieve_init (FillSieve *sieve, const FillRule *rule, FillFormat format);
