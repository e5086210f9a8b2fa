/* From a cut through the heights to the things that a person would count. */

#include "find/find.h"
#include "objects/contest.h"

/* Takes out of @solids the holes that do not belong to the things. A shallow hole is only a paler
 * part. A deep one may be the inside of a dish, or if it is not round, the space between things. */
static void
open_holes (FillBitmap *solids, FillBitmap *cut_out, FillList *runs, guint16 *levels,
            const FillHeights *heights, FillCut cut)
{
  FillGrid grid = heights->squares.grid;
  g_autoptr (FillBitmap) hollow = fill_bitmap_combine (solids, FILL_AND_NOT, cut_out);
  g_auto (FillPatches) holes = fill_patches_read (hollow, TRUE, grid);
  g_autofree FillForm *pieces = fill_runs_measure (runs, fill_runs_number (runs, FALSE));
  g_autofree gint64   *depths = fill_alloc0 (runs->task, holes.n_pieces + 1, sizeof *depths);
  g_autofree guint    *n_held = fill_alloc0 (runs->task, holes.n_pieces + 1, sizeof *n_held);
  guint                n_met = 0;

  if (runs->task->error)
    return;

  FILL_FOREACH_SQUARE (grid, &holes.runs, run, square)
    depths[run->piece] +=
      heights->ground + (gint) (MOSTLY * (cut.level - heights->ground)) - heights->values[square];
  /* A piece lies in the hole that is above its first run. */
  FILL_FOREACH_RUN (runs, run)
    if (run->piece == n_met)
      n_held[run->y ? holes.labels[(gssize) (run->y - 1) * grid.width + run->x0] : 0] +=
        pieces[n_met++].area >= LEAST_AREA;

  FILL_FOREACH_SQUARE (grid, &holes.runs, run, square)
    levels[square] = depths[run->piece] > 0 ? 0 : levels[square - 1];
  FILL_FOREACH_RUN (&holes.runs, run)
    if (depths[run->piece] > 0 && ((cut.opens_frames && n_held[run->piece + 1] >= HELD_TO_COUNT) ||
                                   (cut.splits && holes.forms[run->piece].area >= 4 &&
                                    fill_form_get_fullness (&holes.forms[run->piece]) < NEARLY)))
      fill_bitmap_put_span (solids, run->y, run->x0, run->x1 - 1, FALSE);
}

/* Dust is what is much smaller than the usual thing, and the more so if it is fainter, more ragged
 * or longer too. A piece that is far too large, such as a tray, goes with it. The usual thing is
 * the mean, on a log scale, in which sharp and plain things count most. */
static void
drop_dust (FillThings *things, const FillHeights *heights, FillCut cut)
{
  FillPatches           *all = &things->all;
  g_autofree FillVector *traits = fill_alloc0 (all->runs.task, all->n_pieces + 1, sizeof *traits);
  gfloat                 counts = (gfloat) (cut.purpose == FILL_FOR_MEASURING), total = 0.0f;
  gfloat                 least = logf (counts > 0.0f                 ? DUST_SHARE
                                       : cut.purpose == FILL_FOR_INK ? 0
                                                                     : DUST_SHARE_CUT);
  FillVector             usual = { 0 };
  gsize                  n_left = 0;

  if (all->runs.task->error)
    return;

  /* For a start, the traits hold the sum of the steps down from each piece, and their number. */
  FILL_FOREACH_SIDE (all, run, square, beside)
    if (! all->labels[beside] && heights->values[beside])
      traits[run->piece] +=
        (FillVector) { (gfloat) (heights->values[square] - heights->values[beside]), 1.0f };

  for (guint i = 0; i < all->n_pieces; i++)
    {
      FillForm *form = &all->forms[i];
      gfloat    area = (gfloat) form->area, width = (gfloat) fill_form_get_width (form);
      gfloat    slope = MAX (traits[i][0] / MAX (traits[i][1], 1.0f), 1.0f);
      gfloat    plain = counts > 0.0f ? (gfloat) fill_form_get_plainness (form) : 1.0f;
      gfloat    weight = area >= LEAST_THING ? sqrtf (area) * slope * powf (plain, 4.0f) : 0.0f;

      traits[i] = (FillVector) { logf (area), traits[i][1] > 0.0f ? logf (slope) : 9.0f,
                                 logf (plain), counts * logf (width * width / area) };
      usual += traits[i] * weight;
      total += weight;
    }

  usual /= MAX (total, 1e-9f);
  things->width = exp ((gdouble) (usual[0] + usual[3]) / 2);
  for (guint i = 0; i < all->n_pieces; i++)
    {
      FillVector lack = fill_vector_min (traits[i] - usual, (FillVector) { 0 });
      gfloat     size = lack[0] + DUST_FAINT * lack[1] + DUST_SHAPE * (lack[2] + lack[3]) -
                    counts * (gfloat) PARTLY * MAX (traits[i][0] - usual[0], 0.0f);

      all->forms[i].area *= cut.keeps_dust || (all->forms[i].area >= LEAST_THING && size > least);
      things->count += all->forms[i].area > 0;
    }

  FILL_FOREACH_SQUARE (all->grid, &all->runs, run, square)
    if (all->forms[run->piece].area == 0)
      all->labels[square] = things->levels[square] = 0;
  FILL_FOREACH_RUN (&all->runs, run)
    if (all->forms[run->piece].area > 0)
      fill_list_at (&all->runs, FillRun, n_left++) = *run;
  all->runs.length = n_left;
}

/* Takes threads out of @solids, such as the rim of a dish, which would be split into beads. */
static void
drop_threads (FillBitmap *solids)
{
  g_auto (FillPatches) census = fill_patches_read (solids, FALSE, FILL_NO_GRID);
  gdouble widest = sqrt (fill_census_get_shapes (&census).usual_area) / 4;

  census.runs.length *= ! solids->task->error;
  FILL_FOREACH_RUN (&census.runs, run)
    if (fill_form_get_width (&census.forms[run->piece]) <
        MIN (widest, (gdouble) census.forms[run->piece].perimeter / THREAD_LENGTH))
      fill_bitmap_put_span (solids, run->y, run->x0, run->x1 - 1, FALSE);
}

FillThings
fill_things_new (FillTask *task, const FillHeights *heights, FillCut cut)
{
  FillGrid   grid = heights->squares.grid;
  FillThings things = { .levels = fill_grid_new (task, grid, sizeof (guint16)) };
  g_auto (FillList) runs = fill_heights_cut (task, heights, cut.level, cut.halves);
  g_autoptr (FillBitmap) cut_out = fill_bitmap_new (task, grid.width, grid.height);
  g_autoptr (FillBitmap) solids = NULL;
  FillObjectOptions how = { .diagonal = cut.closes_gaps };

  runs.length *= ! task->error;
  FILL_FOREACH_SQUARE (grid, &runs, run, square)
    things.levels[square] = (guint16) run->piece;
  FILL_FOREACH_RUN (&runs, run)
    fill_bitmap_put_span (cut_out, run->y, run->x0, run->x1 - 1, TRUE);
  fill_bitmap_settle (cut_out);
  how.gap = cut.closes_gaps && cut.purpose != FILL_FOR_INK ? fill_suggest_gap (cut_out, &how) : 0;
  solids = cut.purpose == FILL_FOR_INK ? fill_bitmap_copy (cut_out)
                                       : fill_enclose_as_asked (cut_out, &how, FILL_METHOD_AUTO);
  if (! cut.closes_gaps)
    open_holes (solids, cut_out, &runs, things.levels, heights, cut);

  if (cut.splits && ! cut.keeps_dust)
    drop_threads (solids);
  things.all = fill_patches_read (solids, FALSE, grid);
  if (cut.splits)
    fill_split_at_necks (&things, heights);
  drop_dust (&things, heights, cut);

  return things;
}

void
fill_things_clear (FillThings *things)
{
  fill_patches_clear (&things->all);
  g_clear_pointer (&things->levels, g_free);
}
