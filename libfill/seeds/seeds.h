/* The arguments object-seeds and background-seeds. They serve released scripts, so their rules are
 * frozen: mend their faults, and add nothing. The windows use marks/marks.h. */

#pragma once

#include "objects/objects.h"

/* Points, in the frame's coordinates, that the user has marked as object or as background. Points
 * that follow each other closely are one stroke. */
typedef struct
{
  FillPoint *points;
  gsize      n_points;
} FillSeedPoints;

enum
{
  FILL_SEEDS_OBJECT,
  FILL_SEEDS_BACKGROUND
};

typedef struct
{
  FillPixels *art, *contrast;   /* the second may be NULL */
  gboolean    are_counted;      /* each piece is one thing, and never a thing with its backdrop */
  gboolean    diagonal, splits; /* with the second, the splitter removes only the marked part */
} FillSeedRules;

/* Parses the argument @name, whose @text is written like more-seeds. g_free() the points. */
FillSeedPoints fill_seed_points_parse (FillTask *task, const gchar *name, const gchar *text);
/* The stroke that starts at the point @first. */
FillSeedPoints fill_seed_points_get_stroke (FillSeedPoints seeds, gsize first);
/* A bitmap of the size of @like, with a disc at each point. */
FillBitmap *fill_seed_points_draw (FillSeedPoints seeds, FillBitmap *like, gint radius);
void fill_apply_seeds (FillBitmap *objects, const FillSeedPoints seeds[2], FillSeedRules how);
