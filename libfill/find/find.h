/* What the files of the find step share. */

#pragma once

#include "bitmap/disc.h"
#include "core/list.h"

/* The pieces of @open that touch the edge. */
FillBitmap *fill_flood_from_edge (FillBitmap *open, gboolean diagonal);
/* Replaces *@bitmap by those of its pieces that meet @marks; NULL @marks keep all. */
void fill_keep_marked (FillBitmap **bitmap, FillBitmap *marks, gboolean diagonal);

static inline gboolean
fill_area_fits (const FillObjectOptions *options, guint64 area)
{
  return area >= options->min_area && (options->max_area == 0 || area <= options->max_area);
}

/* Fails the task and returns FALSE if the options contradict each other. */
gboolean fill_check_object_options (FillTask *task, const FillObjectOptions *options);
/* Keeps the solids of *@solids that the options choose, and returns their number. It sets
 * their @min_area if that is to be chosen. */
guint64 fill_choose_solids (FillBitmap **solids, FillObjectOptions *options);
/* Fails the task, since no object is at the options' point. */
void fill_fail_at_point (FillTask *task);
/* The pixels of @objects that count as those of @solids. */
FillBitmap *fill_get_own_pixels (FillBitmap *solids, FillBitmap *objects,
                                 const FillObjectOptions *options);
/* @objects with a line along each of @edges. */
FillBitmap *fill_seal_edges (FillBitmap *objects, guint edges);
/* fill_enclose(), with the options' gap and closed edges. */
FillBitmap *fill_enclose_as_asked (FillBitmap *objects, const FillObjectOptions *options,
                                   FillMethod method);

/* The smallest gap that closes the outlines, or 0 if none encloses much more. */
gint fill_suggest_gap (FillBitmap *objects, const FillObjectOptions *options);
/* The area that best separates faint specks from the pieces that hold some of @plain. */
guint64 fill_suggest_min_area (FillBitmap *pieces, gboolean diagonal, FillBitmap *plain);

/* It keeps to the options' wall, and takes their tolerance, criterion and neighbors. */
FillBitmap *fill_flood_gradually (FillTask *task, FillPixels *pixels, FillPoint seed,
                                  const FillSeedOptions *options);

/* As fill_scan() counts, but sooner. Solids are pieces with no holes. */
guint64 fill_count_pieces (FillBitmap *bitmap, gboolean diagonal);
guint64 fill_count_solids (FillBitmap *solids, gboolean diagonal);

/* A run's tag is FILL_TAG_NONE, FILL_TAG_MIXED or any other value. A piece has the one value that
 * its runs agree on. */
#define FILL_TAG_NONE  0
#define FILL_TAG_MIXED 1

typedef guint64 (*FillTagFunc) (gint y, gint x0, gint x1, gpointer data);
typedef void (*FillTaggedFunc) (const FillObject *object, guint64 tag, gpointer data);

static inline guint64
fill_tag_join (guint64 a, guint64 b)
{
  if (a == FILL_TAG_NONE || b == FILL_TAG_NONE)
    return a | b;

  return a == b ? a : FILL_TAG_MIXED;
}

/* The tag for the colors in @pixels of those of @walls that are next to a run. */
guint64 fill_tag_colors_around (FillPixels *pixels, FillBitmap *walls, gint y, gint x0, gint x1,
                                gboolean corners);

/* Returns the number of pieces that were quicker to flood than to scan, and gives each to @func if
 * there is one. *@taken, which starts as NULL, gets their pixels. */
guint64 fill_take_larges (FillBitmap *bitmap, gboolean diagonal, FillBitmap **taken,
                          FillTaggedFunc func, gpointer data);

/* fill_scan(), with a tag for each piece. @tag may be NULL. */
guint64 fill_scan_tagged (FillBitmap *bitmap, gboolean diagonal, FillTagFunc tag,
                          FillTaggedFunc func, gpointer data);

/* The ball that makes a room. Along a slanted tip, the widest ball that fits goes up and down by
 * two pixels, so a ball that is only just wide enough proves nothing. */
static inline gint
fill_room_size (gint gap)
{
  return gap + MIN (gap + 1, 3);
}

/* Where line ends overlap they run side by side, so a passage narrower than this is a gap too. */
#define FILL_LEAST_PASSAGE 8

/* Whether @point lies in a passage of even width, at most @widest across, which is no gap. */
gboolean fill_is_passage (FillBitmap *open, FillPoint point, gint widest);

/* Closes the openings of @open that are up to @gap pixels wide, for any number of floods. */
typedef struct
{
  FillBitmap *open;
  gint        gap;
  gboolean    diagonal;
  FillBitmap *places;  /* of a ball just too wide for such an opening */
  FillBitmap *rooms;   /* those of them with room to spare */
  FillBitmap *covered; /* by the balls in rooms */
} FillGap;

/* For a flood @from_edge, the ball may overhang the edge. */
FillGap fill_gap_new (FillBitmap *open, gint gap, gboolean diagonal, gboolean from_edge);
void    fill_gap_clear (FillGap *gap);
/* With @keep_off_edge, an opening onto the edge is closed as well. */
FillBitmap *fill_gap_flood (const FillGap *gap, FillPoint seed, gboolean keep_off_edge,
                            FillMethod method);
FillBitmap *fill_gap_flood_from_edge (const FillGap *gap);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillGap, fill_gap_clear)

/* The regions of @open that lie wholly in @inside, with openings up to @gap wide closed. */
FillBitmap *fill_find_inside (FillBitmap *open, FillBitmap *inside, gboolean diagonal, gint gap,
                              guint64 *count);

/* The smallest gap above @tried that keeps the fill from @seed off @goal, or off the edge if that
 * is NULL, and where that gap is; -1 if none does. */
gint fill_find_leak (FillBitmap *open, FillPoint seed, const FillPoint *goal, gboolean diagonal,
                     gint tried, FillPoint *leak);

/* The widest opening that may be taken for a gap in an outline, on a picture of this size. */
gint fill_get_widest_gap (const FillBitmap *objects);
