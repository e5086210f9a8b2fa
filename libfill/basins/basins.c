/* Finds the basins in three steps. The main thread notes where each column's walls lie round each
 * band of rows. Other threads take a band each, measure its exact distances by columns and then by
 * rows, and point each pixel uphill. The main thread then follows those ways to the peaks.
 */

#include "basins/basins.h"
#include "bitmap/bitmap.h"
#include "core/envelope.h"
#include "core/workers.h"

#define BAND 64   /* rows */
#define FAR  1400 /* the greatest distance that a height's byte can hold */
/* How many height codes there are for each doubling of the squared distance, in the open and inside
 * a line. */
#define OPEN_CODES 10.5f
#define LINE_CODES 4.0f
/* Until a pixel is labeled, its basin number is UNLABELED minus its direction uphill. That is an
 * index into ways[], or AT_PEAK if no neighbor is higher. */
#define UNLABELED (FILL_MAX_BASINS - 1)
#define AT_PEAK   8
/* Of two equal heights, the earlier pixel's is higher. */
#define TIE 1e-6f

static const FillPoint ways[8] = { { -1, 0 },  { 0, -1 }, { 1, 0 }, { 0, 1 },
                                   { -1, -1 }, { 1, -1 }, { 1, 1 }, { -1, 1 } };

typedef struct
{
  FillBasins *basins;
  FillBitmap *walls; /* settled, so any thread may read it */
  /* For each band and column: the distance from the row above the band up to the nearest pixel of
   * the other kind (wall or open), and the same downward from the row below the band. */
  gint16 *ups, *downs;
} Page;

/* The job of one band. Its rows of numbers follow it in memory. */
typedef struct
{
  gint         number;
  gfloat      *heights[3]; /* of the rows above, here and below, with a low pixel at both ends */
  gfloat      *slopes;
  guint32     *choices;
  gint16      *columns; /* twice the distance along the column, plus 1 in a wall */
  FillParabola envelope[];
} Band;

/* Codes a height as a byte on a logarithmic scale. The bits of a float, read as an integer, are
 * nearly its logarithm. */
static inline guint32
encode (gfloat height)
{
  gfloat square = height * height;
  gint32 bits;
  gfloat doublings, is_in_wall = (gfloat) (height < 0.0f);
  gint   code;

  memcpy (&bits, &square, sizeof bits);
  doublings = (gfloat) (bits - (127 << 23)) / (1 << 23);
  code = (gint) (FILL_OPEN - is_in_wall +
                 doublings * (OPEN_CODES - is_in_wall * (OPEN_CODES + LINE_CODES)));

  return (guint32) MAX (code, 0);
}

static void
list_clearances (FillBasins *basins)
{
  for (gint code = FILL_OPEN; code < 256; code++)
    {
      gfloat doublings = (gfloat) (code - FILL_OPEN) / OPEN_CODES;

      basins->clearances[code] =
        sqrtf (ldexpf (1.0f + doublings - floorf (doublings), (gint) doublings));
    }
}

/* Fills in the page's ups, going down the page, if @step is 1, or its downs if @step is -1.
 * @changes is scratch space for one row. */
static void
measure_between_bands (const Page *page, gint step, gint16 *distances, gint *changes)
{
  FillBitmap *walls = page->walls;
  gint        start = step > 0 ? 0 : walls->height - 1;

  for (gint x = 0; x < walls->width; x++)
    changes[x] = start - step * FAR;

  for (gint y = start; y >= 0 && y < walls->height && fill_task_tick (walls->task); y += step)
    {
      for (gint tx = 0; tx < walls->columns && y != start; tx++)
        FILL_FOREACH_BIT (fill_word (walls, tx, y) ^ fill_word (walls, tx, y - step), bit)
          changes[tx * FILL_TILE + bit] = y - step;

      /* A band starts from the row beside it, or from the picture's own first row. */
      for (gint number = MAX (y / BAND - 1, 0);
           number <= y / BAND + 1 && number * BAND < walls->height; number++)
        if (y ==
            (step > 0 ? MAX (number * BAND - 1, 0) : MIN ((number + 1) * BAND, walls->height - 1)))
          for (gint x = 0; x < walls->width; x++)
            distances[(gsize) number * (gsize) walls->width + (gsize) x] =
              (gint16) MIN (ABS (y - changes[x]), FAR);
    }
}

/* Measures the distances along the columns, for the rows from @first to @last. */
static void
measure_columns (const Page *page, Band *band, gint first, gint last)
{
  gsize         width = (gsize) page->walls->width;
  const gint16 *ups = page->ups + (gsize) band->number * width;
  const gint16 *downs = page->downs + (gsize) band->number * width;
  gint16       *row = band->columns;

  for (gint y = first; y <= last; y++, row += width)
    {
      const gint16 *above = y > first ? row - width : NULL;

      memset (row, 0, width * sizeof *row);
      for (gint tx = 0; tx < page->walls->columns; tx++)
        FILL_FOREACH_BIT (fill_word (page->walls, tx, y), bit)
          row[tx * FILL_TILE + bit] = 1;

      if (above)
        for (gsize x = 0; x < width; x++)
          row[x] = (gint16) ((above[x] & 1) != row[x] ? 2 + row[x]
                                                      : above[x] + (above[x] < 2 * FAR ? 2 : 0));
      else
        for (gsize x = 0; x < width; x++)
          row[x] = (gint16) (row[x] + 2 * ups[x]);
    }

  row -= width;
  for (gsize x = 0; x < width; x++)
    row[x] = (gint16) MIN (row[x], 2 * downs[x] + (row[x] & 1));

  for (; row > band->columns; row -= width)
    for (gsize x = 0; x < width; x++)
      {
        gint16 *above = row - width + x;
        gint16  other = (gint16) ((row[x] ^ *above) & 1 ? 2 + (*above & 1) : row[x] + 2);

        *above = MIN (*above, other);
      }
}

/* Finds the squared heights of the run from @first to before @end. The run is all wall or all open,
 * and the pixels just beyond its ends are of the other kind. */
static void
measure_run (Band *band, const gint16 *columns, gint first, gint end, gint width, gfloat *out)
{
  const FillParabola *nearest;
  gint                n = 0;

  for (gint x = MAX (first - 1, 0); x < MIN (end + 1, width); x++)
    {
      gint distance = x < first || x == end ? 0 : columns[x] / 2;

      n =
        fill_envelope_add (band->envelope, n, (FillParabola) { x, distance * distance, 0.0, NULL });
    }

  nearest = band->envelope + n - 1;
  for (gint x = end - 1; x >= first; x--)
    {
      while (nearest->start >= x)
        nearest--;
      out[x] = (gfloat) ((gdouble) (x - nearest->x) * (x - nearest->x) + nearest->level);
    }
}

static void
measure_row (Band *band, const gint16 *columns, gint width, gfloat *out)
{
  for (gint first = 0, end = 0; first < width; first = end)
    {
      while (end < width && ! ((columns[end] ^ columns[first]) & 1))
        end++;
      measure_run (band, columns, first, end, width, out);
    }

  for (gint x = 0; x < width; x++)
    out[x] = sqrtf (out[x]) * (gfloat) (1 - 2 * (columns[x] & 1));
}

static inline void
try_way (gfloat *restrict slopes, guint32 *restrict choices, gfloat *const *heights, gint width,
         guint32 way)
{
  FillPoint     step = ways[way];
  const gfloat *here = heights[1], *there = heights[1 + step.y] + step.x;
  const gfloat *across = here + step.x, *along = heights[1 + step.y];
  gfloat        scale = way < 4 ? 1.0f : (gfloat) (G_SQRT2 / 2.0);
  gfloat        tie = step.y < 0 || (step.y == 0 && step.x < 0) ? TIE : 0.0f;

  for (gint x = 0; x < width; x++)
    {
      gfloat slope = (there[x] - here[x]) * scale + tie;
      /* An open pixel may not step diagonally between two line pixels that touch at a corner. */
      gint    is_free = (here[x] < 0.0f) | (across[x] > 0.0f) | (along[x] > 0.0f);
      guint32 better = (guint32) - (is_free & (slope > slopes[x]));

      choices[x] = (choices[x] & ~better) | (way & better);
      slopes[x] = better ? slope : slopes[x];
    }
}

static void
point_uphill (Band *band, gint width, FillEntry *restrict row)
{
  const guint32 *choices = band->choices;
  const gfloat  *heights = band->heights[1];

  for (gint x = 0; x < width; x++)
    {
      band->slopes[x] = 0.0f;
      band->choices[x] = AT_PEAK;
    }

  for (guint32 way = 0; way < AT_PEAK; way++)
    try_way (band->slopes, band->choices, band->heights, width, way);

  for (gint x = 0; x < width; x++)
    row[x] = fill_entry (UNLABELED - choices[x], 0) + encode (heights[x]);
}

static gsize
get_band_size (gint width)
{
  return sizeof (Band) + ((gsize) width + 2) * (sizeof (FillParabola) + 5 * sizeof (gfloat) +
                                                (BAND + 2) * sizeof (gint16));
}

static void
lay_out_band (Band *band, gint width)
{
  gsize   stride = (gsize) width + 2;
  gfloat *floats = (gfloat *) (band->envelope + stride);

  for (gsize i = 0; i < 3 * stride; i++)
    floats[i] = -2.0f * FAR;
  for (gsize i = 0; i < 3; i++)
    band->heights[i] = floats + i * stride + 1;

  band->slopes = floats + 3 * stride;
  band->choices = (guint32 *) (floats + 4 * stride);
  band->columns = (gint16 *) (floats + 5 * stride);
}

static void
work_on_band (gpointer job, gpointer data)
{
  Band       *band = job;
  const Page *page = data;
  gint        width = page->walls->width, height = page->walls->height;
  gint        top = band->number * BAND, end = MIN (top + BAND, height);
  gint        first = MAX (top - 1, 0);

  lay_out_band (band, width);
  measure_columns (page, band, first, MIN (end, height - 1));

  for (gint y = first; y <= end; y++)
    {
      gfloat *newest = band->heights[0];

      memmove ((gpointer) band->heights, (gpointer) (band->heights + 1), 2 * sizeof *band->heights);
      band->heights[2] = newest;

      if (y < height)
        measure_row (band, band->columns + (gsize) (y - first) * (gsize) width, width, newest);
      else
        for (gint x = 0; x < width; x++)
          newest[x] = -2.0f * FAR;

      if (y > top)
        point_uphill (band, width, fill_basins_row (page->basins, y - 1));
    }
}

/* Below AT_PEAK this is a direction uphill, and above it the pixel has its label already. */
static inline guint
way_of (FillEntry entry)
{
  return UNLABELED - fill_entry_basin (entry);
}

/* Numbers the peaks, and labels each pixel whose uphill neighbor comes earlier and has a label. */
static void
label_forward (FillBasins *basins, const gssize *steps, FillList *peaks)
{
  for (gint y = 0; y < basins->height && fill_task_tick (peaks->task); y++)
    for (FillEntry *at = fill_basins_row (basins, y), *end = at + basins->width; at < end; at++)
      {
        guint8 height = fill_entry_height (*at);

        if (way_of (*at) == AT_PEAK)
          {
            *at = fill_entry ((guint) MIN (peaks->length, UNLABELED - AT_PEAK - 1), height);
            fill_list_push (peaks, &height);
          }
        else if (steps[way_of (*at)] < 0 && way_of (at[steps[way_of (*at)]]) > AT_PEAK)
          {
            *at = fill_entry (fill_entry_basin (at[steps[way_of (*at)]]), height);
          }
      }
}

static void
label_the_rest (FillTask *task, FillBasins *basins, const gssize *steps)
{
  for (gint y = basins->height - 1; y >= 0 && fill_task_tick (task); y--)
    for (FillEntry *row = fill_basins_row (basins, y), *end = row + basins->width; end > row; end--)
      {
        FillEntry *top = end - 1;

        while (way_of (*top) < AT_PEAK)
          top += steps[way_of (*top)];

        for (FillEntry *at = end - 1, *next; at != top; at = next)
          {
            next = at + steps[way_of (*at)];
            *at = fill_entry (fill_entry_basin (*top), fill_entry_height (*at));
          }
      }
}

static void
point_all_uphill (FillBasins *basins, FillBitmap *walls)
{
  FillTask          *task = walls->task;
  gint               n_bands = (walls->height + BAND - 1) / BAND;
  gsize              n_ends = (gsize) n_bands * (gsize) walls->width;
  g_autofree gint16 *ends = fill_realloc (task, NULL, 2 * n_ends, sizeof *ends);
  g_autofree gint   *changes = fill_realloc (task, NULL, (gsize) walls->width, sizeof *changes);
  g_autoptr (FillWorkers) workers = NULL;
  Page page = { basins, walls, ends, NULL };

  if (! ends || ! changes)
    return;

  page.downs = ends + n_ends;
  measure_between_bands (&page, 1, page.ups, changes);
  measure_between_bands (&page, -1, page.downs, changes);
  workers =
    fill_workers_new (task, get_band_size (walls->width), n_bands, work_on_band, NULL, &page);

  for (gint number = 0; number < n_bands && ! task->error; number++)
    {
      Band *band = fill_workers_get_job (workers);

      if (band)
        {
          band->number = number;
          fill_workers_start (workers, band);
        }
      fill_task_poll (task);
    }
}

void
fill_basins_find (FillBasins *basins, FillBitmap *walls, FillList *peaks)
{
  FillTask *task = walls->task;
  gssize    steps[AT_PEAK];
  guint8    none = 0;

  basins->width = walls->width;
  basins->height = walls->height;
  basins->map = fill_realloc (task, NULL, (gsize) walls->height,
                              (gsize) MAX (walls->width, 1) * sizeof *basins->map);
  list_clearances (basins);
  for (gint way = 0; way < AT_PEAK; way++)
    steps[way] = (gssize) ways[way].y * walls->width + ways[way].x;

  fill_list_push (peaks, &none);
  fill_bitmap_settle (walls);
  if (! task->error)
    point_all_uphill (basins, walls);
  if (! task->error)
    label_forward (basins, steps, peaks);

  if (peaks->length >= UNLABELED - AT_PEAK)
    fill_task_fail (task, FILL_ERROR_INPUT, "%s",
                    _("The page has too many tiny areas to spread colors over. Lower the sensitivity, or take a part of it."));
  if (! task->error)
    label_the_rest (task, basins, steps);
}
