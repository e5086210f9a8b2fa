/* All that a command is asked to do, as plain data: a small struct for each step.
 *
 * Points are on the image. A color that is compared is in the art's format, and one that is painted
 * in the canvas's. Whatever a recipe points to must outlive the result.
 */

#pragma once

#include "objects/objects.h"

typedef enum
{
  FILL_SEED,
  FILL_CONTOUR,
  FILL_HOLES,
  FILL_OUTSIDE,
  FILL_CAVITIES,
  FILL_FLATS,
  FILL_LASSO
} FillCommand;

typedef enum
{
  FILL_OBJECTS_AUTO,
  FILL_OBJECTS_DARK,
  FILL_OBJECTS_LIGHT,
  FILL_OBJECTS_OPAQUE,
  FILL_OBJECTS_COLOR,
  FILL_OBJECTS_NOT_COLOR,
  FILL_OBJECTS_SELECTION,
  FILL_OBJECTS_ADAPTIVE,
  FILL_OBJECTS_LABELS
} FillObjectsKind;

typedef enum
{
  FILL_WITHIN_LAYER,
  FILL_WITHIN_SELECTION,
  FILL_WITHIN_AUTO
} FillWithin;

/* Which pixels are objects or lines. */
typedef struct
{
  FillObjectsKind kind;
  gdouble         threshold, tolerance;
  gdouble         sensitivity; /* 0 to 100 */
  FillColor       color;
  gboolean        diagonal;
  FillWithin      within;
  FillShadows     shadows;
  const gchar    *object_seeds, *background_seeds; /* written as more-seeds are; may be NULL */
  FillGuess       guess;
  const gchar    *marks; /* as fill_marks_parse() takes them; may be NULL */
} FillObjectsRecipe;

typedef struct
{
  FillMethod    method;
  gint          gap;
  gdouble       min_area, max_area;
  FillWhich     which;
  FillPoint     point; /* also the first seed */
  const gchar  *chain_code;
  gboolean      keep_contour, keep_nested, skip_edge_objects, measure;
  gboolean      split_touching, auto_split, nested_rows, measure_shape, place_numbers;
  gboolean      edge_holes, single_color_walls;
  gboolean      auto_gap, auto_min_area, keep_inside;
  const gchar  *closed_edges; /* their names; may be NULL */
  FillOpenHoles open_holes;
  gboolean      counts; /* a mark adds, drops, parts or joins whole objects */
} FillFindRecipe;

typedef enum
{
  FILL_SPREAD_SIMILAR,
  FILL_SPREAD_TO_BORDER,
  FILL_SPREAD_GRADUAL
} FillSpread;

/* What a seed with a paint of its own takes. Each but the first is set up once, for all seeds. */
typedef enum
{
  FILL_SEED_COLOR,
  FILL_SEED_PATTERN,
  FILL_SEED_GRADIENT,
  FILL_SEED_IMAGE,
  FILL_SEED_ERASE,
  FILL_N_SEED_PAINTS
} FillSeedPaint;

/* A FillSeed has room only for a color. So any other paint is given as a stand-in, whose alpha no
 * true color has. The find step groups the seeds by color, and need not know. */
static inline FillColor
fill_seed_paint_to_color (FillSeedPaint paint)
{
  return (FillColor) { .r = paint, .a = -G_MAXDOUBLE };
}

static inline FillSeedPaint
fill_seed_paint_from_color (FillColor color)
{
  return color.a == -G_MAXDOUBLE && color.r > 0.0 && color.r < FILL_N_SEED_PAINTS
           ? (FillSeedPaint) color.r
           : FILL_SEED_COLOR;
}

typedef struct
{
  const FillSeed *more;
  gsize           n_more;
  FillSpread      spread;
  FillEnclosed    enclosed;
  gdouble         tolerance;
  FillCriterion   criterion;
  gboolean        diagonal, flood_under, re_border, selection_is_wall, must_be_enclosed;
  FillColor       border_color, under_color, re_border_color;
} FillSeedRecipe;

typedef struct
{
  const FillColor *palette; /* NULL for a generated color for each region */
  gsize            n_palette;
  gboolean         only_palette;
  gboolean     spreads; /* scribbles compete; else each region takes the color of most of its own */
  FillUnmarked unmarked;
  gboolean     ignore_tone;
  gboolean     leaves_empty; /* what @empty_color spreads over is left empty */
  FillColor    empty_color;
  const FillColor
    *rest_color; /* if set, closed regions with no scribble get it, whatever @unmarked says */
} FillFlatsRecipe;

typedef struct
{
  gboolean smooth;
  gint     grow;
  gdouble  feather;
} FillEdgeRecipe;

typedef enum
{
  FILL_PAINT_COLOR,
  FILL_PAINT_PIXELS,
  FILL_PAINT_GRADIENT,
  FILL_PAINT_ERASE,
  FILL_PAINT_SURROUNDING,
  FILL_PAINT_OPAQUE,
  FILL_PAINT_FOUND /* the colors that the find step made */
} FillPaintKind;

typedef struct
{
  FillPaintKind kind;
  FillColor     color;    /* it also marks the region for an output that paints nothing */
  FillGradient  gradient; /* whose box will be that of what it paints */
  gdouble       opacity;  /* in percent */
  FillBlend     blend;
} FillPaintRecipe;

typedef enum
{
  FILL_OUTPUT_LAYER,
  FILL_OUTPUT_NEW_LAYER,
  FILL_OUTPUT_SELECTION,
  FILL_OUTPUT_PATH,
  FILL_OUTPUT_NONE,
  FILL_OUTPUT_LABELS,
  FILL_OUTPUT_OBJECT_LAYERS /* the painter erases all round the objects */
} FillOutput;

typedef struct
{
  FillCommand       command;
  FillObjectsRecipe objects;
  FillFindRecipe    find;
  FillSeedRecipe    seed;
  FillFlatsRecipe   flats;
  FillEdgeRecipe    edge;
  FillPaintRecipe   paint;
  FillOutput        output;
} FillRecipe;
