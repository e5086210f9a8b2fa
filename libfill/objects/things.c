/* From a cut through the heights to the things that a person would count. */

#include "find/find.h"
#include "objects/contest.h"

/* The runs of all that is not in @runs. */
static FillList
invert (FillGrid grid, const FillList *runs)
{
  FillList gaps = FILL_LIST (runs->task, FillRun);
  gsize    i = 0;

  for (gint y = 0; y < grid.height; y++)
    for (gint x = 0; x < grid.width;)
      {
        FillRun next = i < runs->length && fill_list_at (runs, FillRun, i).y == y
                         ? fill_list_at (runs, FillRun, i++)
                         : (FillRun) { y, grid.width, grid.width, 0 };

        if (next.x0 > x)
          fill_list_push (&gaps, (&(FillRun) { y, x, next.x0, 0 }));
        x = next.x1;
      }

  return gaps;
}

typedef struct
{
  gdouble sum; /* of its heights */
  guint   n_held;
} Gap;

/* Adds to the things' runs the holes that belong to them. A shallow hole is only a paler part. A
 * deep one may be the space between things that touch, if it is not round, or the inside of a dish.
 */
static void
fill_in_holes (FillThings *things, const FillHeights *heights, FillCut cut)
{
  FillGrid grid = things->grid;
  g_auto (FillList) runs = invert (grid, &things->runs);
  guint                n_gaps = fill_runs_number (&runs, TRUE), n_met = 0;
  g_autofree FillForm *forms = fill_runs_measure (&runs, n_gaps);
  g_autofree FillForm *pieces =
    fill_runs_measure (&things->runs, fill_runs_number (&things->runs, FALSE));
  g_autofree Gap *gaps = fill_alloc0 (runs.task, n_gaps + 1, sizeof *gaps);
  gsize           n_left = 0, above = 0;

  if (! forms || ! pieces || ! gaps || runs.task->error)
    return;

  FILL_FOREACH_RUN (&runs, run)
  if (! fill_form_touches_edge (&forms[run->piece], grid))
    FILL_FOREACH_SQUARE (grid, run, square)
      gaps[run->piece].sum += heights->values[square] - heights->ground;

  /* A piece lies in the gap that is above its first run. */
  FILL_FOREACH_RUN (&things->runs, run)
  if (run->piece == n_met)
    {
      n_met++;
      if (pieces[run->piece].area < LEAST_AREA || run->y == 0)
        continue;
      while (fill_list_at (&runs, FillRun, above).y < run->y - 1 ||
             fill_list_at (&runs, FillRun, above).x1 <= run->x0)
        above++;
      gaps[fill_list_at (&runs, FillRun, above).piece].n_held++;
    }

  FILL_FOREACH_RUN (&runs, run)
  {
    const FillForm *form = &forms[run->piece];
    const Gap      *gap = &gaps[run->piece];
    gint            level = things->levels[(gssize) run->y * grid.width + MAX (run->x0 - 1, 0)];
    gboolean is_deep = gap->sum < HOLE_DEPTH * (cut.level - heights->ground) * (gdouble) form->area;

    if (fill_form_touches_edge (form, grid) ||
        (is_deep &&
         ((cut.opens_frames && gap->n_held >= HELD_TO_COUNT) ||
          (cut.splits && form->area >= 4 && fill_form_get_fullness (form) < ROUND_HOLE))))
      fill_list_at (&runs, FillRun, n_left++) = *run;
    else if (! is_deep)
      FILL_FOREACH_SQUARE (grid, run, square)
        things->levels[square] = (guint16) level;
  }

  runs.length = n_left;
  fill_list_clear (&things->runs);
  things->runs = invert (grid, &runs);
}

/* Adds what broken outlines enclose. */
static void
close_gaps (FillThings *things, gint gap)
{
  g_autoptr (FillBitmap) lines =
    fill_bitmap_new (things->runs.task, things->grid.width, things->grid.height);
  g_autoptr (FillBitmap) solids = NULL;

  FILL_FOREACH_RUN (&things->runs, run)
  fill_bitmap_put_span (lines, run->y, run->x0, run->x1 - 1, TRUE);
  solids =
    fill_enclose_as_asked (fill_bitmap_settle (lines),
                           &(FillObjectOptions) { .diagonal = TRUE, .gap = gap }, FILL_METHOD_AUTO);
  things->runs.length = 0;
  fill_runs_read (&things->runs, solids);
}

/* Dust is what is much smaller than the usual thing, and the more so if it is fainter or more
 * ragged too. The usual thing is the mean, on a log scale, in which sharp and plain things count
 * most. */
static void
drop_dust (FillThings *things, const FillHeights *heights, FillCut cut)
{
  g_autofree FillVector *traits =
    fill_alloc0 (things->runs.task, things->n_pieces + 1, sizeof *traits);
  FillVector usual = { 0 };
  gboolean   counts = cut.purpose == FILL_FOR_MEASURING;
  gfloat     total = 0.0f;
  gsize      n_left = 0;

  if (! traits || ! things->forms)
    return;

  /* For a start, the traits hold the sum of the steps down from each piece, and their number. */
  FILL_FOREACH_SIDE (things, run, square, beside)
    if (! things->labels[beside] && heights->values[beside])
      traits[run->piece] +=
        (FillVector) { (gfloat) (heights->values[square] - heights->values[beside]), 1.0f };

  for (guint i = 0; i < things->n_pieces; i++)
    {
      const FillForm *form = &things->forms[i];
      gfloat          area = (gfloat) form->area, width = (gfloat) fill_form_get_width (form);
      gfloat          slope = MAX (traits[i][0] / MAX (traits[i][1], 1.0f), 1.0f);
      gfloat          plain = counts ? (gfloat) fill_form_get_plainness (form) : 1.0f;
      gfloat weight = form->area >= LEAST_THING ? sqrtf (area) * slope * powf (plain, 4.0f) : 0.0f;

      traits[i] = (FillVector) { logf (area), traits[i][1] > 0.0f ? logf (slope) : 9.0f,
                                 logf (plain), counts ? logf (width * width / area) : 0.0f };
      usual += traits[i] * weight;
      total += weight;
    }

  usual /= MAX (total, 1e-9f);
  things->width = exp ((gdouble) (usual[0] + usual[3]) / 2);
  for (guint i = 0; i < things->n_pieces; i++)
    {
      FillVector lack = fill_vector_min (traits[i] - usual, (FillVector) { 0 }) *
                        (FillVector) { 1.0f, DUST_FAINT, DUST_SHAPE, DUST_LONG };
      gfloat excess = counts ? DUST_LARGE * MAX (traits[i][0] - usual[0], 0.0f) : 0.0f;

      if (cut.keeps_dust ||
          (things->forms[i].area >= LEAST_THING &&
           (cut.purpose == FILL_FOR_INK || fill_vector_sum (lack) + lack[3] - excess >
                                             logf (counts ? DUST_SHARE : DUST_SHARE_CUT))))
        things->count++;
      else
        things->forms[i].area = 0;
    }

  FILL_FOREACH_RUN (&things->runs, run)
  if (things->forms[run->piece].area > 0)
    fill_list_at (&things->runs, FillRun, n_left++) = *run;
  else
    FILL_FOREACH_SQUARE (things->grid, run, square)
      things->labels[square] = things->levels[square] = 0;
  things->runs.length = n_left;
}

FillThings
fill_things_new (FillTask *task, const FillHeights *heights, FillCut cut)
{
  FillGrid   grid = heights->squares.grid;
  FillThings things = { grid, FILL_LIST (task, FillRun),
                        .labels = fill_alloc0 (task, fill_grid_count (grid), sizeof (guint32)),
                        .levels = fill_alloc0 (task, fill_grid_count (grid), sizeof (guint16)) };

  if (! things.labels || ! things.levels || task->error)
    return things;

  fill_heights_cut (heights, cut.level, cut.halves, &things.runs);
  FILL_FOREACH_RUN (&things.runs, run)
  FILL_FOREACH_SQUARE (grid, run, square)
    things.levels[square] = (guint16) run->piece;

  if (cut.gap > 0)
    close_gaps (&things, cut.gap);
  else if (cut.purpose != FILL_FOR_INK)
    fill_in_holes (&things, heights, cut);
  things.n_pieces = fill_runs_number (&things.runs, FALSE);
  for (gint pass = 0; pass <= cut.splits; pass++)
    {
      things.n_pieces = pass > 0 ? fill_split_at_necks (&things, heights) : things.n_pieces;
      FILL_FOREACH_RUN (&things.runs, run)
      FILL_FOREACH_SQUARE (grid, run, square)
        things.labels[square] = run->piece + 1;
    }
  things.forms = fill_runs_measure (&things.runs, things.n_pieces);
  drop_dust (&things, heights, cut);

  return things;
}

void
fill_things_clear (FillThings *things)
{
  fill_list_clear (&things->runs);
  g_clear_pointer (&things->labels, g_free);
  g_clear_pointer (&things->levels, g_free);
  g_clear_pointer (&things->forms, g_free);
}
