/* A whole command in one call: a recipe and pixels go in, and a result comes out.
 *
 * Every host (a procedure, the preview) opens the sources, calls fill_run(), and delivers the
 * result. Unlike fill.h, this header may change from one release to the next.
 */

#pragma once

#include "run/recipe.h"
#include "text/table.h"

typedef enum
{
  FILL_ART_OWN,      /* the region is found in the target itself */
  FILL_ART_VISIBLE,  /* in the target and other layers, seen together */
  FILL_ART_REFERENCE /* in another layer */
} FillArtKind;

/* What is kept between runs, so that another scribble or mark costs little. */
typedef struct FillMemory FillMemory;
/* The objects as they were found, before any mark. */
typedef struct FillFinding FillFinding;

FillMemory *fill_memory_new (void);
void        fill_memory_free (FillMemory *memory);
/* The owner must call the first when the art has changed, and the second when the scribbles have
 * changed within @area. */
void fill_memory_forget (FillMemory *memory);
void fill_memory_touch_hints (FillMemory *memory, FillRect area);
/* And this one when anything in the recipe but the marks has changed. */
void fill_memory_forget_finding (FillMemory *memory);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillMemory, fill_memory_free)

/* All pixels are of the frame's size, and must outlive the result. */
typedef struct
{
  FillRect    frame; /* the place on the image of the target, or of the part of it that counts */
  FillPixels *target;
  gboolean    target_is_selection;
  FillPixels *art;
  FillArtKind art_kind;
  FillRect    art_place;     /* on the image; beyond it the art is transparent */
  gboolean    has_selection; /* something is selected */
  FillPixels *selection;     /* may be NULL if nothing is, unless the objects are the selection */

  FillFormat  canvas; /* of the blocks that will be painted */
  guint       locked; /* as in FillTarget */
  FillPixels *paint;  /* in the canvas's format: with alpha to paint, or the art for its colors */
  FillPixels *hints;  /* in the canvas's format; may be NULL */
  FillMemory *memory; /* may be NULL */

  FillPixels *pattern, *image; /* like @paint, for the seeds that name them; may be NULL */
} FillSources;

/* Why a result is unlikely to be what was wanted. */
typedef enum
{
  FILL_DOUBT_NONE,
  FILL_DOUBT_BLANK,
  FILL_DOUBT_NOISE,
  FILL_DOUBT_NO_BACKGROUND,
  FILL_DOUBT_SCRIBBLES, /* the art looks like scribbles rather than line art */
  FILL_DOUBT_UNSURE     /* another guess is nearly as good, and disagrees */
} FillDoubt;

/* The figures that a script gets back. Positions are in the image's coordinates. */
typedef struct
{
  guint64     area, count;
  FillRect    bounds;
  guint64     surface;  /* of the objects in a stack */
  gboolean    leaked;   /* a seed was refused because its area is not enclosed */
  gint        leak_gap; /* the smallest gap that holds it, or -1 */
  FillPoint   leak;     /* -1, -1 if no gap does */
  gint        gap;      /* the gap size that was used */
  guint64     min_area; /* the minimum area that was used */
  FillDoubt   doubt;
  FillGuesses guesses;
} FillFigures;

/* Where a new layer goes. */
typedef enum
{
  FILL_PLACE_ABOVE,
  FILL_PLACE_BELOW,
  FILL_PLACE_MULTIPLY
} FillPlacement;

/* Pixels, sorted into objects and background. */
typedef struct
{
  FillPixels           *pixels;
  FillRule              rule;
  FillBitmap           *bitmap; /* NULL for a command that has no objects */
  gboolean              diagonal;
  gboolean              is_selection;
  FillPixels           *contrast; /* owned; the pixels, if they are measured against a background */
  gdouble               ink;      /* the level of a usual mark in those */
  FillDoubt             doubt;
  const FillBackground *background;  /* belongs to @contrast; may be NULL */
  gboolean              are_solids;  /* they are not outlines, so there is no gap to close */
  gboolean              are_split;   /* they are split where they touch */
  gboolean              has_no_dust; /* dust has been removed already */
  FillList              parts;       /* runs that say where they are split; may be empty */
  FillGuesses           guesses;
} FillObjects;

/* To be read only. Bitmaps and blocks start at the frame's corner. */
typedef struct
{
  FillFigures        figures; /* in a stack, those of all its slices */
  FillObjects        objects;
  FillFound          found;
  FillShape         *shapes;  /* of the objects that were found, if asked for */
  struct FillNumber *numbers; /* where their numbers go, likewise */
  struct FillPieces *pieces;  /* their pixels */
  FillBitmap        *clip;    /* NULL if the selection did not clip the result */
  FillBitmap        *held;    /* the pixels that have a mark; may be NULL */
  FillPainter       *painter; /* NULL for an empty region */
  FillPixels        *made_paint, *seed_gradient, *shadows;
  FillPlacement      placement;
  FillBitmap        *outline; /* for a path */
  FillRect           changed; /* where scribbles or marks changed the last run with this memory */
  FillFinding       *finding; /* may be NULL; else it owns the objects' contrast */
} FillResult;

/* Changes no pixel. Returns NULL with the error in @task, which must outlive the result. */
FillResult *fill_run (FillTask *task, const FillRecipe *recipe, const FillSources *sources);
/* For FILL_CAVITIES: each array has an item for each slice. @selection is that of the box round all
 * the frames, or NULL. Returns FALSE, and no results, if the task fails. */
gboolean fill_run_stack (FillTask *task, gint n_slices, const FillRecipe *const *recipes,
                         const FillSources *const *sources, FillPixels *selection,
                         FillResult **results);
void     fill_result_free (FillResult *result);
/* The pixels of a measured object. */
FillBitmap *fill_result_get_object (const FillResult *result, const FillObject *object);
/* The innermost object at or around a point of the frame, or NULL. Any thread may call this at any
 * time. */
const FillObject *fill_result_find_object (const FillResult *result, FillPoint point);
/* For FILL_OUTPUT_OBJECT_LAYERS: the target in the canvas's format, with all round the objects
 * erased. */
FillPixels *fill_result_cut_out (const FillResult *result, const FillSources *sources);
/* Returns the pixels of *@box from @cut_out, with all but @object erased, to free with g_free().
 * Outside *@shown they are all transparent. Returns NULL if the task fails. */
guint8 *fill_result_read_object (const FillResult *result, FillPixels *cut_out,
                                 const FillObject *object, FillRect *box, FillRect *shown);
/* Fails the task if the recipe has a mistake that does not depend on the picture. */
void fill_check_recipe (FillTask *task, const FillRecipe *recipe);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillResult, fill_result_free)
