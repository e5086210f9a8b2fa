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
/* Keeps the solids of *@solids that the options choose, and returns their number. If the smallest
 * area is to be chosen automatically, this also sets the options' min_area. */
guint64 fill_choose_solids (FillBitmap **solids, FillObjectOptions *options);
/* Fails the task, since no object is at the options' point. */
void fill_fail_at_point (FillTask *task);
/* The pixels of @objects that lie in @solids, for measuring. If gaps are closed, the solids' edges
 * are added, to join the pieces of a broken outline. */
FillBitmap *fill_get_own_pixels (FillBitmap *solids, FillBitmap *objects,
                                 const FillObjectOptions *options);
/* @objects with lines along the parts of the edge that the options close. */
FillBitmap *fill_seal_edges (FillBitmap *objects, const FillObjectOptions *options);
/* fill_enclose(), with the options' gap and closed edges. */
FillBitmap *fill_enclose_as_asked (FillBitmap *objects, const FillObjectOptions *options,
                                   FillMethod method);

/* The smallest gap size that closes the outlines, or 0 if no size encloses much more than is
 * enclosed already. */
gint fill_suggest_gap (FillBitmap *objects, const FillObjectOptions *options);
/* The size that best separates faint specks from real marks, which are the pieces that have a pixel
 * in @plain. */
guint64 fill_suggest_min_area (FillBitmap *pieces, gboolean diagonal, FillBitmap *plain);

/* Floods from @seed, comparing each pixel with the one that it is reached from. It stays on the set
 * pixels of the options' wall, and uses their tolerance, criterion and connectivity. */
FillBitmap *fill_flood_gradually (FillTask *task, FillPixels *pixels, FillPoint seed,
                                  const FillSeedOptions *options);

/* These give the same count as fill_scan(), but faster. fill_count_solids() is only for pieces that
 * have no holes. */
guint64 fill_count_pieces (FillBitmap *bitmap, gboolean diagonal);
guint64 fill_count_solids (FillBitmap *solids, gboolean diagonal);

/* A run's tag is FILL_TAG_NONE, FILL_TAG_MIXED or any other value. A piece's tag is the value that
 * its runs agree on, ignoring FILL_TAG_NONE, or FILL_TAG_MIXED if they differ. */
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

/* A tag for the color of the pixels of @walls that are next to a run, or FILL_TAG_MIXED if they
 * have more than one color. */
guint64 fill_tag_colors_around (FillPixels *pixels, FillBitmap *walls, gint y, gint x0, gint x1,
                                gboolean corners);

/* Floods the pieces that look quicker to flood than to scan, passes each to @func if there is one,
 * and returns their number. Their pixels go into *@taken, which must start as NULL. */
guint64 fill_take_large_pieces (FillBitmap *bitmap, gboolean diagonal, FillBitmap **taken,
                                FillTaggedFunc func, gpointer data);

/* fill_scan(), with a tag for each piece. @tag may be NULL. */
guint64 fill_scan_tagged (FillBitmap *bitmap, gboolean diagonal, FillTagFunc tag,
                          FillTaggedFunc func, gpointer data);

/* The size of ball that must fit in an area for it to count as a room of its own. Along a slanted
 * tip, the widest ball that fits varies by two pixels, so the ball is somewhat wider than @gap. */
static inline gint
fill_room_size (gint gap)
{
  return gap + MIN (gap + 1, 3);
}

/* Where line ends overlap they run side by side, so a passage narrower than this counts as a
 * gap. */
#define FILL_LEAST_PASSAGE 8

/* Whether @point lies in a passage of even width, at most @widest across, rather than in a gap. */
gboolean fill_is_passage (FillBitmap *open, FillPoint point, gint widest);

/* Closes the openings of @open that are up to @gap pixels wide, for any number of floods. */
typedef struct
{
  FillBitmap *open;
  gint        gap;
  gboolean    diagonal;
  FillBitmap *places;  /* where a ball fits that is just too wide for such an opening */
  FillBitmap *rooms;   /* those places where a ball of fill_room_size() fits too */
  FillBitmap *covered; /* the pixels that the balls in rooms cover */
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

/* Returns the smallest gap size above @tried that keeps the fill from @seed away from @goal, or
 * from the edge if @goal is NULL. Sets *@leak to where the opening is. Returns -1 if no size
 * does. */
gint fill_find_leak (FillBitmap *open, FillPoint seed, const FillPoint *goal, gboolean diagonal,
                     gint tried, FillPoint *leak);

/* The widest opening that may be taken for a gap in an outline, on a picture of this size. */
gint fill_get_widest_gap (const FillBitmap *objects);
