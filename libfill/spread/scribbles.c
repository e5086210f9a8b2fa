/* Reads scribbles, and tells the strokes that were meant from soft rims and overruns. */

#include <stdlib.h>

#include "bitmap/bitmap.h"
#include "spread/scribbles.h"
#include "pixels/pixels.h"
#include "pixels/vector.h"

/* Fainter paint is a brush's soft rim, whose color is not to be trusted. */
#define LEAST_ALPHA 0.25
/* Rounding in a soft stroke moves its color by up to this. */
#define SAME_COLOR (4.5 / 255.0)
/* The most dabs in a block, and colors on a page. These are meant to be reached only by something
 * that is not scribbles, such as a photograph. */
#define MAX_DABS   512
#define MAX_COLORS 4096
/* A part of a stroke is minor if a part that it touches is this many times larger. */
#define MINOR_TIMES 3
/* A minor part counts only if its clearance is over this share of its cell's, and no major part is
 * in that cell. */
#define FAR_IN 0.6f
/* A dab fills at least this share of the box round it; a disc fills 0.79. */
#define SOLID_SHARE 0.6
/* A dab replaces one that it lies on if that is at most this many times as wide. */
#define COVER_TIMES 5
/* Rounding in the arithmetic of a deep image moves an opaque color by up to this. */
#define EQUAL_COLOR 1e-5

typedef struct
{
  gboolean is_read;
  guint    n_dabs;
  FillDab *dabs;
} Block;

struct FillScribbles
{
  const FillCells *cells;
  gint             columns, rows;
  Block            blocks[];
};

/* All the dabs of one color in one cell. */
typedef struct
{
  FillDab  sum;
  gsize    first, end; /* in the list of dabs */
  gboolean is_minor, is_rim, is_covered;
} Part;

FillScribbles *
fill_scribbles_new (FillTask *task, const FillCells *cells)
{
  gint columns = (cells->basins.width + FILL_BLOCK - 1) / FILL_BLOCK,
       rows = (cells->basins.height + FILL_BLOCK - 1) / FILL_BLOCK;
  FillScribbles *scribbles =
    fill_alloc0 (task, 1, sizeof *scribbles + (gsize) columns * (gsize) rows * sizeof (Block));

  if (scribbles)
    *scribbles = (FillScribbles) { cells, columns, rows };

  return scribbles;
}

void
fill_scribbles_free (FillScribbles *scribbles)
{
  for (gint i = 0; i < scribbles->columns * scribbles->rows; i++)
    g_free (scribbles->blocks[i].dabs);
  g_free (scribbles);
}

void
fill_scribbles_touch (FillScribbles *scribbles, FillRect area)
{
  area = fill_rect_intersect (
    area, (FillRect) { 0, 0, scribbles->cells->basins.width, scribbles->cells->basins.height });

  for (gint y = area.y / FILL_BLOCK; y * FILL_BLOCK < area.y + area.height; y++)
    for (gint x = area.x / FILL_BLOCK; x * FILL_BLOCK < area.x + area.width; x++)
      scribbles->blocks[y * scribbles->columns + x].is_read = FALSE;
}

static inline gboolean
are_near (FillColor a, FillColor b, gdouble within)
{
  return fabs (a.r - b.r) <= within && fabs (a.g - b.g) <= within && fabs (a.b - b.b) <= within;
}

gboolean
fill_scribbles_are_alike (FillColor a, FillColor b)
{
  return are_near (a, b, SAME_COLOR);
}

static void
add_to_dab (FillDab *dab, const FillDab *more)
{
  dab->area += more->area;
  dab->core += more->core;
  dab->reach = MAX (dab->reach, more->reach);
  dab->bounds = fill_rect_union (dab->bounds, more->bounds);
  if (more->color.a > dab->color.a)
    dab->color = more->color;
}

/* Whether the pixel has its color all round, as far as the block shows. */
static gboolean
is_core (const FillPixels *hints, const guint8 *pixel, gsize stride, FillRect rect, gint x, gint y)
{
  FillColor color = fill_unpack (hints->format, pixel);

  for (gint direction = 0; direction < 8; direction += 2)
    {
      FillPoint step = fill_steps[direction];
      FillColor other;

      if (! fill_rect_contains (rect, x + step.x, y + step.y))
        continue;

      other = fill_unpack (hints->format,
                           pixel + step.y * (gssize) stride + step.x * (gssize) hints->bpp);
      if (! (other.a >= LEAST_ALPHA) || ! are_near (color, other, SAME_COLOR / 2))
        return FALSE;
    }

  return TRUE;
}

static void
add_pixel (FillList *dabs, const FillDab *pixel, gint spot)
{
  FillDab *dab = NULL;

  for (gsize i = dabs->length; i > 0 && ! dab; i--)
    if (fill_list_at (dabs, FillDab, i - 1).cell == pixel->cell &&
        are_near (fill_list_at (dabs, FillDab, i - 1).color, pixel->color, SAME_COLOR))
      dab = &fill_list_at (dabs, FillDab, i - 1);

  if (dab)
    add_to_dab (dab, pixel);
  else if (dabs->length < MAX_DABS && fill_list_push (dabs, pixel))
    dab = &fill_list_at (dabs, FillDab, dabs->length - 1);

  if (dab)
    dab->spots[spot / 64] |= FILL_BIT (spot);
}

static void
read_block (FillScribbles *scribbles, FillPixels *hints, FillBitmap *painted, gint block_x,
            gint block_y)
{
  Block        *block = &scribbles->blocks[block_y * scribbles->columns + block_x];
  FillRect      rect = fill_block_rect (block_x, block_y, hints->width, hints->height);
  FillList      dabs = FILL_LIST (painted->task, FillDab);
  gboolean      is_blank = fill_bitmap_get_uniform (painted, rect) == fill_tile_empty;
  gsize         stride = 0;
  const guint8 *pixels = is_blank ? NULL : fill_pixels_get_block (hints, block_x, block_y, &stride);

  for (gint row = 0; row < 2 * rect.height && pixels; row++)
    FILL_FOREACH_BIT (fill_word (painted, 2 * block_x + row % 2, rect.y + row / 2), bit)
      {
        gint          x = row % 2 * 64 + bit, y = row / 2;
        const guint8 *pixel = pixels + (gsize) y * stride + (gsize) x * hints->bpp;
        guint32       entry = fill_cells_at (scribbles->cells, rect.x + x, rect.y + y);

        add_pixel (
          &dabs,
          &(FillDab) { fill_entry_basin (entry), fill_unpack (hints->format, pixel), 1,
                       (guint) is_core (hints, pixel, stride, rect, rect.x + x, rect.y + y),
                       fill_entry_height (entry), .bounds = { rect.x + x, rect.y + y, 1, 1 } },
          y / FILL_SPOT * (FILL_BLOCK / FILL_SPOT) + x / FILL_SPOT);
      }

  g_free (block->dabs);
  *block = (Block) { ! painted->task->error, (guint) dabs.length, (gpointer) dabs.items };
}

static gint
by_place (const FillDab *a, const FillDab *b)
{
  if (a->bounds.y != b->bounds.y)
    return a->bounds.y - b->bounds.y;

  return a->bounds.x != b->bounds.x ? a->bounds.x - b->bounds.x
                                    : (a->cell > b->cell) - (a->cell < b->cell);
}

/* Sorts the most opaque dabs first, and then the largest, because their colors are the truest. */
static gint
by_trust (gconstpointer left, gconstpointer right)
{
  const FillDab *a = left, *b = right;

  if (a->color.a != b->color.a)
    return a->color.a < b->color.a ? 1 : -1;

  return a->area != b->area ? (a->area < b->area) - (a->area > b->area) : by_place (a, b);
}

static gint
by_cell (gconstpointer left, gconstpointer right)
{
  const FillDab *a = left, *b = right;

  if (a->cell != b->cell)
    return (a->cell > b->cell) - (a->cell < b->cell);

  return a->index != b->index ? (a->index > b->index) - (a->index < b->index) : by_place (a, b);
}

static gint
by_left (gconstpointer left, gconstpointer right)
{
  return ((const Part *) left)->sum.bounds.x - ((const Part *) right)->sum.bounds.x;
}

/* Returns the index of @color in @palette, counted from 1, and adds it if it is new. An opaque
 * color must match almost exactly, while a see-through one may be off by rounding. */
static guint
find_color (FillList *palette, FillColor color)
{
  for (guint i = 0; i < palette->length; i++)
    if (are_near (fill_list_at (palette, FillColor, i), color,
                  color.a >= 1.0 ? EQUAL_COLOR : SAME_COLOR))
      return i + 1;

  color.a = 1.0;
  if (palette->length < MAX_COLORS)
    fill_list_push (palette, &color);

  return (guint) palette->length;
}

static gdouble
get_solidity (guint area, FillRect bounds)
{
  return area / ((gdouble) bounds.width * bounds.height);
}

static gboolean
holds_middle (FillRect rect, FillRect other)
{
  return fill_rect_contains (rect, other.x + other.width / 2, other.y + other.height / 2);
}

/* Whether @under is what shows of a dab that @over was painted on. It is then a ring or a crescent
 * round @over, and the two make one solid dab. */
static gboolean
covers (const FillDab *over, const FillDab *under)
{
  FillRect both = fill_rect_union (over->bounds, under->bounds);

  return over->cell == under->cell &&
         (holds_middle (under->bounds, over->bounds) ||
          holds_middle (over->bounds, under->bounds)) &&
         get_solidity (over->area, over->bounds) > get_solidity (under->area, under->bounds) &&
         get_solidity (over->area + under->area, both) >= SOLID_SHARE &&
         both.width <= COVER_TIMES * over->bounds.width &&
         both.height <= COVER_TIMES * over->bounds.height;
}

/* Flags the parts that were painted over, and those that are much smaller than a part that they
 * touch. A small part is minor if both have the same color, and a soft rim if their colors differ
 * and it has almost no core. */
static void
compare_parts (Part *parts, gsize n_parts)
{
  qsort (parts, n_parts, sizeof *parts, by_left);

  for (Part *a = parts; a < parts + n_parts; a++)
    for (Part *b = a + 1;
         b < parts + n_parts && b->sum.bounds.x <= a->sum.bounds.x + a->sum.bounds.width; b++)
      if (fill_rect_intersect (fill_rect_widen (a->sum.bounds, 1), b->sum.bounds).width > 0)
        {
          Part *small = a->sum.area < b->sum.area ? a : b, *large = small == a ? b : a;

          a->is_covered |= covers (&b->sum, &a->sum);
          b->is_covered |= covers (&a->sum, &b->sum);
          if (small->sum.area * MINOR_TIMES > large->sum.area)
            continue;

          small->is_minor |= a->sum.index == b->sum.index;
          small->is_rim |= a->sum.index != b->sum.index && small->sum.core * 8 < small->sum.area &&
                           large->sum.core > 0;
        }
}

/* Gives an index of 0 to the dabs that do not count. */
static void
judge_parts (const FillCells *cells, FillDab *dabs, Part *parts, gsize n_parts, guint8 *is_claimed)
{
  for (const Part *part = parts; part < parts + n_parts; part++)
    is_claimed[part->sum.cell] |= ! part->is_minor && ! part->is_rim && ! part->is_covered;

  for (const Part *part = parts; part < parts + n_parts; part++)
    {
      gboolean is_shallow = cells->basins.clearances[part->sum.reach] <=
                            FAR_IN * cells->basins.clearances[cells->cells[part->sum.cell].peak];

      if (part->is_rim || part->is_covered ||
          (part->is_minor && (is_shallow || is_claimed[part->sum.cell])))
        for (gsize i = part->first; i < part->end; i++)
          dabs[i].index = 0;
    }
}

static void
keep_meant (const FillCells *cells, FillList *list, FillList *palette)
{
  FillDab           *dabs = fill_list_items (list);
  g_autofree Part   *parts = fill_alloc0 (list->task, list->length, sizeof *parts);
  g_autofree guint8 *is_claimed = fill_alloc0 (list->task, cells->n_cells, 1);
  gsize              n_parts = 0, n_kept = 0;

  qsort (dabs, list->length, sizeof *dabs, by_trust);
  for (gsize i = 0; i < list->length; i++)
    dabs[i].index = find_color (palette, dabs[i].color);
  qsort (dabs, list->length, sizeof *dabs, by_cell);

  for (gsize i = 0; i < list->length && parts && is_claimed; i++)
    {
      if (i > 0 && dabs[i].cell == dabs[i - 1].cell && dabs[i].index == dabs[i - 1].index)
        add_to_dab (&parts[n_parts - 1].sum, &dabs[i]);
      else
        parts[n_parts++] = (Part) { dabs[i], i, .end = 0 };
      parts[n_parts - 1].end = i + 1;
    }

  if (n_parts > 0)
    {
      compare_parts (parts, n_parts);
      judge_parts (cells, dabs, parts, n_parts, is_claimed);
    }

  for (gsize i = 0; i < list->length; i++)
    if (dabs[i].index)
      dabs[n_kept++] = dabs[i];
  list->length = n_kept;
}

void
fill_scribbles_read (FillScribbles *scribbles, FillPixels *hints, FillList *dabs, FillList *palette)
{
  g_autoptr (FillBitmap) painted = fill_match (
    dabs->task, hints, &(FillRule) { .kind = FILL_RULE_OPAQUE, .level = 255.0 * LEAST_ALPHA });

  FILL_FOREACH_TILE (dabs->task, ((FillRect) { 0, 0, scribbles->columns, scribbles->rows }), x, y)
    {
      const Block *block = &scribbles->blocks[y * scribbles->columns + x];

      if (! block->is_read)
        read_block (scribbles, hints, painted, x, y);
      for (guint i = 0; i < block->n_dabs; i++)
        fill_list_push (dabs, &block->dabs[i]);
    }

  if (dabs->length > 0 && ! dabs->task->error)
    keep_meant (scribbles->cells, dabs, palette);
}
