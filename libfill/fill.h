/* libfill: the region-filling algorithms of Region Fill.
 *
 *   pixels --match--> bitmap --find--> region --refine--> coverage --paint--> pixels
 *
 * Errors. Work is done for a FillTask, which keeps the first error. After one, every function
 * still returns a valid object, soon, but its content means nothing: call fill_task_check()
 * before acting on a result.
 *
 * Threads. There is no mutable global state. A task and all that was made for it belong to one
 * thread at a time, and so does a FillPixels. Callbacks run on the calling thread, even where
 * libfill shares the work out.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later
 */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FILL_BLOCK          128 /* pixels come and go in squares of this side, as GIMP's tiles do */
#define FILL_MAX_SIDE       524288
#define FILL_MAX_GAP        64
#define FILL_MAX_GROW       256
#define FILL_MAX_FEATHER    256
#define FILL_MAX_SEEDS      100000
#define FILL_MAX_TEXT_BYTES (16 << 20) /* of a list of seeds or a chain code */

typedef struct
{
  gint x, y;
} FillPoint;

typedef struct
{
  gint x, y, width, height;
} FillRect;

/* Not premultiplied, in the encoding of the pixels that it goes with; 1 is full scale. */
typedef struct
{
  gdouble r, g, b, a;
} FillColor;

/* These give an all-zero rectangle for an empty result. */
FillRect fill_rect_intersect (FillRect a, FillRect b);
FillRect fill_rect_union (FillRect a, FillRect b);
FillRect fill_rect_widen (FillRect rect, gint by);
gboolean fill_rect_contains (FillRect rect, gint x, gint y);

/*  Tasks  */

#define FILL_ERROR (fill_error_quark ())

typedef enum
{
  FILL_ERROR_INPUT,
  FILL_ERROR_MEMORY,
  FILL_ERROR_CANCELLED
} FillError;

typedef struct FillTask FillTask;

/* Called often during long work. Returning FALSE cancels the task. */
typedef gboolean (*FillProgressFunc) (gdouble fraction, gpointer data);

/* What the seed-fill methods did, for tests and the benchmark. */
typedef struct
{
  guint64 reads;       /* tests of one pixel, or of one word by the default flood */
  guint64 rereads;     /* those of them that met a pixel already filled */
  guint64 peak_list;   /* most bytes waiting in one work list */
  guint64 spans;       /* spans explored */
  guint64 cavities;    /* found by contour marching */
  guint64 allocations; /* of memory that grows with the image */
} FillStats;

GQuark           fill_error_quark (void);
FillTask        *fill_task_new (FillProgressFunc progress, gpointer data);
void             fill_task_free (FillTask *task);
gboolean         fill_task_check (FillTask *task, GError **error);
const FillStats *fill_task_get_stats (FillTask *task);
/* Makes the nth growing allocation from now fail, to test that path. */
void fill_task_fail_allocation (FillTask *task, guint64 nth);

/* Sets the error that a failed allocation gives. */
void fill_set_memory_error (GError **error);

/* The kernels in use: "c", "sse2", "avx2" or "neon". REGION_FILL_CPU may name a lower tier. */
const gchar *fill_cpu_tier (void);

/*  Pixels  */

typedef enum
{
  FILL_U8,
  FILL_U16,
  FILL_FLOAT,
  FILL_DOUBLE
} FillSample;

typedef struct
{
  FillSample sample;
  gint       channels; /* 1 gray, 2 gray and alpha, 3 RGB, 4 RGBA */
} FillFormat;

#define FILL_MAX_BPP 32

gint       fill_format_get_bpp (FillFormat format);
gboolean   fill_format_has_alpha (FillFormat format);
FillFormat fill_format_with_alpha (FillFormat format);
FillColor  fill_format_unpack (FillFormat format, const guint8 *pixel);
/* Rounds and clamps for the integer formats. Gray takes the red channel. */
void fill_format_pack (FillFormat format, FillColor color, guint8 *pixel);

typedef struct FillPixels FillPixels;

/* Writes the pixels of @rect, which lies in one block, with rows @stride bytes apart. */
typedef void (*FillReadFunc) (FillRect rect, guint8 *pixels, gsize stride, gpointer data);

/* Pixels that are read a block at a time when first needed. Blocks are kept, packed, in up to
 * @budget bytes. */
FillPixels *fill_pixels_new (gint width, gint height, FillFormat format, gsize budget,
                             FillReadFunc read, gpointer data, GDestroyNotify destroy);
/* Pixels in memory, which must outlive the result. */
FillPixels *fill_pixels_new_for_data (gint width, gint height, FillFormat format,
                                      const guint8 *data, gsize stride);
void        fill_pixels_free (FillPixels *pixels);
FillFormat  fill_pixels_get_format (const FillPixels *pixels);
FillColor   fill_pixels_get_color (FillPixels *pixels, gint x, gint y);
/* @rect must lie within the pixels. */
void fill_pixels_read (FillPixels *pixels, FillRect rect, guint8 *out, gsize stride);

/*  Bitmaps
 *
 * One bit a pixel; all beyond the edge reads as 0. A bitmap may be lazy: it then computes a tile
 * when that is first read, and what it was made from must stay unchanged until it is settled.
 */

typedef struct FillBitmap FillBitmap;

typedef enum
{
  FILL_AND,
  FILL_OR,
  FILL_AND_NOT
} FillOp;

FillBitmap *fill_bitmap_new (FillTask *task, gint width, gint height);
FillBitmap *fill_bitmap_ref (FillBitmap *bitmap);
void        fill_bitmap_unref (FillBitmap *bitmap);
/* Computes what a lazy bitmap still lacks, and lets go of its sources. Returns @bitmap. */
FillBitmap *fill_bitmap_settle (FillBitmap *bitmap);
FillBitmap *fill_bitmap_copy (FillBitmap *bitmap);

gboolean fill_bitmap_get (FillBitmap *bitmap, gint x, gint y);
/* The 64 pixels from @x on, the first in the lowest bit. */
guint64 fill_bitmap_get_word (FillBitmap *bitmap, gint x, gint y);
void    fill_bitmap_set (FillBitmap *bitmap, gint x, gint y);
guint64 fill_bitmap_count (FillBitmap *bitmap);
/* All zero for an empty bitmap. */
FillRect fill_bitmap_get_bounds (FillBitmap *bitmap);
/* Finds a set pixel; FALSE if there is none. */
gboolean fill_bitmap_find_any (FillBitmap *bitmap, FillPoint *point);
/* Finds a set pixel well inside the shape; FALSE if there is none. */
gboolean fill_bitmap_find_inner (FillBitmap *bitmap, FillPoint *point);

/* In place. @other is read only where it can change the result. */
void fill_bitmap_apply (FillBitmap *bitmap, FillOp op, FillBitmap *other);
/* These three are lazy. */
FillBitmap *fill_bitmap_combine (FillBitmap *a, FillOp op, FillBitmap *b);
FillBitmap *fill_bitmap_invert (FillBitmap *bitmap);
/* A @width x @height bitmap with @bitmap placed at @origin. */
FillBitmap *fill_bitmap_place (FillBitmap *bitmap, FillPoint origin, gint width, gint height);

/*  Match  */

typedef enum
{
  FILL_RULE_COLOR, /* within @level of @color by @criterion */
  FILL_RULE_DARK,  /* lightness over white < @level */
  FILL_RULE_LIGHT, /* lightness over black >= @level */
  FILL_RULE_OPAQUE /* alpha >= @level */
} FillRuleKind;

typedef enum
{
  FILL_COMPOSITE,
  FILL_RED,
  FILL_GREEN,
  FILL_BLUE,
  FILL_ALPHA,
  FILL_HUE,
  FILL_SATURATION,
  FILL_VALUE
} FillCriterion;

typedef struct
{
  FillRuleKind  kind;
  gdouble       level; /* on the scale 0-255 */
  FillColor     color;
  FillCriterion criterion;
  gboolean      invert;
} FillRule;

gboolean fill_rule_test (const FillRule *rule, FillColor pixel);
/* Opaque if most of @area's rim is transparent, else dark if most of it is light, else light. */
FillRuleKind fill_rule_guess (FillPixels *pixels, FillRect area, gdouble threshold);
/* A threshold that suits the pixels, for any kind but FILL_RULE_COLOR; 128 if they are all alike.
 */
gint fill_suggest_threshold (FillPixels *pixels, FillRuleKind kind);
/* Lazy. @pixels must outlive the result, or its settling. */
FillBitmap *fill_match (FillTask *task, FillPixels *pixels, const FillRule *rule);

/*  Find  */

typedef enum
{
  FILL_METHOD_AUTO,
  FILL_METHOD_TWO_STACK,
  FILL_METHOD_SPAN,
  FILL_METHOD_SPAN_COMBINED,
  FILL_METHOD_PIXEL_STACK,
  FILL_METHOD_PIXEL_QUEUE,
  FILL_METHOD_SPAN_GRAPH,
  FILL_METHOD_WALK,
  FILL_METHOD_CONTOUR_MARCH,
  FILL_METHOD_CONTOUR_LABEL,
  FILL_METHOD_EXTERNAL_CONTOUR
} FillMethod;

/* The set pixels of @open that are joined to @seed; empty if the seed is not one of them.
 * @method is any up to FILL_METHOD_CONTOUR_MARCH. */
FillBitmap *fill_flood (FillBitmap *open, FillPoint seed, gboolean diagonal, FillMethod method);
/* The same from all of @seeds at once. */
FillBitmap *fill_flood_from (FillBitmap *open, FillBitmap *seeds, gboolean diagonal);
/* @objects and all that they enclose. @method is auto, contour-march, contour-label or
 * external-contour. */
FillBitmap *fill_enclose (FillBitmap *objects, gboolean diagonal, FillMethod method);

/* One connected piece of a bitmap. */
typedef struct
{
  guint64   area;
  FillRect  bounds;
  FillPoint first;                  /* in raster order */
  gdouble   centroid_x, centroid_y; /* the mean of its pixels' coordinates */
  gboolean  touches_edge;
  /* The rest is set by fill_measure() only. */
  guint64 filled_area;
  guint64 holes;
  guint64 perimeter; /* pixel sides on the outer contour */
  guint   parent;    /* 1 + the index of the object around it, or 0 */
} FillObject;

typedef void (*FillObjectFunc) (const FillObject *object, gpointer data);

/* Counts the pieces, and gives each to @func if there is one. They come in no set order. */
guint64 fill_scan (FillBitmap *bitmap, gboolean diagonal, FillObjectFunc func, gpointer data);
/* All objects, nested ones too, in raster order; NULL if there are none. Free with g_free(). */
FillObject *fill_measure (FillBitmap *objects, gboolean diagonal, gsize *n_objects);

typedef struct
{
  FillPoint point;
  gboolean  has_color;
  FillColor color;
} FillSeed;

/* The share of a region that takes one paint: a seed's own color, or else the common one. */
typedef struct
{
  FillBitmap *region;
  gboolean    has_color;
  FillColor   color;
} FillPart;

/* What a command found. Release it with fill_found_clear(). */
typedef struct
{
  FillBitmap *region;
  guint64     count;
  GArray     *parts;    /* of FillPart, disjoint, making up the region */
  FillBitmap *border;   /* seeds: the pixels that stopped the fill, if asked for */
  FillBitmap *pure;     /* seeds: the pixels that hold no line, if asked for */
  gboolean    leaked;   /* seeds: one was refused because its region reaches the edge */
  FillPoint   leak;     /* where it escapes, if @leak_gap > 0 */
  gint        leak_gap; /* the smallest gap that holds it, or -1 */
  FillObject *objects;  /* contour: the measurements, if asked for */
  gsize       n_objects;
  FillPixels *colors;   /* flats: the color of every pixel */
  guint64     min_area; /* contour and outside: the one that was used */
  FillBitmap *measured; /* contour: the pixels of the objects that were measured */
} FillFound;

/* Takes @region, as the one part of the result. */
FillFound fill_found_new (FillBitmap *region, guint64 count);
void      fill_found_clear (FillFound *found);

/* In all options below, @clip may be NULL. It does not cut the region: a region or object that
 * lies wholly outside it is dropped and not counted. */

/* What else a seed takes of all that its region surrounds. */
typedef enum
{
  FILL_ENCLOSED_NONE,
  FILL_ENCLOSED_LOOPS, /* the pixels that are like the seed */
  FILL_ENCLOSED_ALL
} FillEnclosed;

typedef struct
{
  const FillSeed  *seeds; /* all within the pixels; where regions overlap, the later seed wins */
  gsize            n_seeds;
  gdouble          tolerance;
  FillCriterion    criterion;
  const FillColor *border_color; /* NULL to fill what is like each seed */
  const FillColor *under_color;  /* passed through but not filled; may be NULL */
  FillBitmap      *wall;         /* the fill keeps to its set pixels; may be NULL */
  FillBitmap      *clip;
  gboolean         diagonal;
  gint             gap;
  gboolean         must_be_enclosed;
  gboolean         want_border;
  gboolean         want_pure;
  FillMethod       method;
  gboolean         gradual; /* compare each pixel with the one that it is reached from */
  FillEnclosed     enclosed;
} FillSeedOptions;

FillFound fill_find_seeds (FillTask *task, FillPixels *pixels, const FillSeedOptions *options);

typedef enum
{
  FILL_WHICH_ALL,
  FILL_WHICH_LARGEST,
  FILL_WHICH_AT_POINT,
  FILL_WHICH_LOBE,
  FILL_WHICH_CHAIN_CODE
} FillWhich;

typedef enum
{
  FILL_EDGE_LEFT = 1,
  FILL_EDGE_TOP = 2,
  FILL_EDGE_RIGHT = 4,
  FILL_EDGE_BOTTOM = 8
} FillEdgeSide;

/* Each command reads the fields that docs/procedures.md lists for it. */
typedef struct
{
  gboolean     diagonal; /* objects join at corners; the background then does not */
  FillMethod   method;
  FillBitmap  *clip;
  guint64      min_area, max_area; /* inclusive; a @max_area of 0 is no limit */
  FillWhich    which;
  FillPoint    point;
  const gchar *chain_code;
  gboolean     keep_contour, keep_nested, skip_edge_objects, measure;
  gboolean     no_count; /* the count is not wanted, and may be left at 0 */
  gboolean     edge_holes;
  FillPixels  *wall_colors; /* if set, only holes whose wall is of one color in these */
  gint         gap;
  guint        closed_edges; /* of FillEdgeSide: the outside does not come in by these */
  gboolean     take_inside;  /* outside: also the background that objects enclose */
  FillBitmap  *plain_marks;  /* if set, @min_area is chosen, to leave out specks that hold none */
  gboolean seals_corners; /* with a @gap and no @diagonal, an outline that is broken on a slant is
                           * measured as one object too */
  gint edge_gap; /* an outline that runs off the picture is closed along the edge, if its ends are
                  * at most this far apart */
} FillObjectOptions;

FillFound fill_find_contour (FillBitmap *objects, const FillObjectOptions *options);
FillFound fill_find_holes (FillBitmap *objects, const FillObjectOptions *options);
FillFound fill_find_outside (FillBitmap *objects, const FillObjectOptions *options);

typedef struct
{
  guint64 count;
  guint64 surface; /* voxel faces between objects and the exterior */
} FillCavities;

/* @slices are of one size. Sets each of @regions to a new bitmap of that slice's cavities. */
FillCavities fill_find_cavities (FillBitmap **slices, gint n_slices,
                                 const FillObjectOptions *options, FillBitmap **regions);

typedef struct
{
  gboolean         diagonal; /* lines join at corners */
  gint             gap;
  guint64          min_area;
  const FillColor *palette; /* NULL for a generated color for each region */
  gsize            n_palette;
  gboolean         only_palette; /* do not vary the palette when a region's neighbors use it up */
  FillPixels      *hints;        /* may be NULL */
  FillFormat       format;       /* of the result's colors, and of @hints; with alpha */
} FillFlatsOptions;

/* What a closed region with no scribble gets. */
typedef enum
{
  FILL_UNMARKED_OWN_COLOR,
  FILL_UNMARKED_NEAREST,
  FILL_UNMARKED_EMPTY
} FillUnmarked;

FillFound fill_find_flats (FillBitmap *lines, const FillFlatsOptions *options);

/* Gives @func the corners of each closed contour of pixel sides, those of holes too. */
typedef void (*FillPolygonFunc) (const FillPoint *corners, gsize n_corners, gpointer data);

void fill_outline (FillBitmap *region, FillPolygonFunc func, gpointer data);

/*  Refine  */

/* Grows by a disc of @radius, or shrinks for a negative one. The edge does not eat in. */
FillBitmap *fill_grow (FillBitmap *region, gint radius);

/* How much paint each pixel takes. */
typedef struct FillCoverage FillCoverage;

typedef struct
{
  FillPixels *pixels;          /* the art whose lines bound the region */
  FillBitmap *pure;            /* pixels of the region known to hold no line; may be NULL */
  FillBitmap *others;          /* pixels that other paint takes; may be NULL */
  gboolean    dark_lines_only; /* the paint will be multiplied, so only dark lines hide it */
  gboolean
    cut_out; /* what lies beyond is objects, to be kept whole, and no strokes to paint under */
} FillSmoothOptions;

/* @region, blurred by @feather pixels if that is above 0. */
FillCoverage *fill_coverage_new (FillBitmap *region, gdouble feather);
/* @region and the old surface's share of its anti-aliased rim. */
FillCoverage *fill_coverage_new_smooth (FillBitmap *region, const FillSmoothOptions *options);
void          fill_coverage_free (FillCoverage *coverage);

/* @region and the pixels of its anti-aliased rim. */
FillBitmap *fill_add_rim (FillBitmap *region, const FillSmoothOptions *options);
/* @region run on under the lines around it, to their middle. */
FillBitmap *fill_run_under (FillBitmap *region, const FillSmoothOptions *options);

/*  Paint  */

typedef enum
{
  FILL_BLEND_NORMAL,
  FILL_BLEND_BEHIND,
  FILL_BLEND_MULTIPLY,
  FILL_BLEND_ERASE
} FillBlend;

typedef struct
{
  FillColor   color;
  FillPixels *source;  /* wins over @color; read by blocks, in the painter's format with alpha */
  gdouble     opacity; /* 0 to 1 */
  FillBlend   blend;
} FillPaint;

typedef struct
{
  FillFormat  format;
  FillPixels *selection; /* gray, read by blocks; scales all coverage; may be NULL */
  guint       locked;    /* bit n keeps channel n of R, G, B, A */
  gboolean    blank;     /* the target is not the art, so a rim's share is plain coverage */
} FillTarget;

typedef struct FillPainter FillPainter;

FillPainter *fill_painter_new (FillTask *task, const FillTarget *target);
void         fill_painter_free (FillPainter *painter);
/* Takes @coverage. Coats go on in the order of adding. */
void fill_painter_add (FillPainter *painter, FillCoverage *coverage, const FillPaint *paint);
/* Holds every pixel that can change; all zero if none can. */
FillRect fill_painter_get_bounds (FillPainter *painter);
gboolean fill_painter_touches (FillPainter *painter, gint block_x, gint block_y);
/* Paints one block, whose rows are FILL_BLOCK pixels long. It cannot fail. */
void fill_painter_paint (FillPainter *painter, gint block_x, gint block_y, guint8 *block);

typedef struct
{
  const FillColor *colors; /* evenly spaced; two or more */
  gint             n_colors;
  FillRect         box;
  gboolean         radial;
  gdouble          angle; /* degrees, counter-clockwise from left-to-right */
} FillGradient;

FillPixels *fill_pixels_new_gradient (gint width, gint height, FillFormat format,
                                      const FillGradient *gradient);
/* Within @wanted, the color in @pixels of the nearest of @objects, made opaque. */
FillPixels *fill_pixels_new_nearest (FillPixels *pixels, FillBitmap *objects, FillBitmap *wanted);

/*  Text  */

typedef gboolean (*FillParseColorFunc) (const gchar *text, FillColor *color, gpointer data);

/* Reads a list, or a table as a spreadsheet saves it.
 * Gives an array of FillSeed, empty for NULL or blank text; NULL with @error on bad input.
 * Without @parse_color, any color is bad input. */
GArray *fill_parse_seeds (const gchar *text, FillParseColorFunc parse_color, gpointer data,
                          GError **error);
/* The pixels of a closed Freeman chain from @start. Bad input fails the task. */
FillBitmap *fill_draw_chain_code (FillTask *task, gint width, gint height, FillPoint start,
                                  const gchar *code);

#define FILL_REPORT_HEADER                                                                         \
  "id,parent,area,filled_area,holes,perimeter,x,y,width,height,centroid_x,centroid_y,"             \
  "touches_edge,filled_area_mm2\n"

/* Appends one CSV line, with coordinates moved by @origin. The same in every locale. */
void fill_report_append_row (GString *report, const FillObject *object, gsize id, FillPoint origin,
                             gdouble pixel_mm2);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillTask, fill_task_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillPixels, fill_pixels_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillBitmap, fill_bitmap_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillCoverage, fill_coverage_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillPainter, fill_painter_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillFound, fill_found_clear)

G_END_DECLS
