/* Measures the pieces that the marks form, to tell solid things from strokes and to find the size
 * of a typical one. */

#include "objects/objects.h"

#include <stdlib.h>

gboolean
fill_form_is_compact (const FillForm *form)
{
  return form->area >= LEAST_AREA && fill_form_get_fullness (form) >= LEAST_FULLNESS &&
         MAX (form->bounds.width, form->bounds.height) <= MOST_LENGTH * fill_form_get_width (form);
}

gboolean
fill_form_is_round (const FillForm *form)
{
  return form->area >= LEAST_AREA && fill_form_get_fullness (form) >= ROUND_FULLNESS &&
         MAX (form->bounds.width, form->bounds.height) <= ROUND_LENGTH * fill_form_get_width (form);
}

static gint
by_area (gconstpointer left, gconstpointer right)
{
  const FillForm *a = *(const FillForm *const *) left, *b = *(const FillForm *const *) right;

  return a->area != b->area ? (a->area > b->area) - (a->area < b->area) : (a > b) - (a < b);
}

FillCensus
fill_census_new (FillBitmap *marks, gboolean diagonal)
{
  FillCensus census = { .runs = FILL_LIST (marks->task, FillRun) };
  g_auto (FillList) compact = FILL_LIST (marks->task, const FillForm *);
  FillForm all = { .perimeter = 1 };
  guint64  compact_area = 0, seen = 0;
  guint    n_usual = 0, n_round = 0;

  fill_runs_read (&census.runs, marks);
  census.n_pieces = fill_runs_number (&census.runs, diagonal);
  census.forms = fill_runs_measure (&census.runs, census.n_pieces);
  census.n_pieces = census.forms ? census.n_pieces : 0;

  for (guint i = 0; i < census.n_pieces; i++)
    {
      const FillForm *form = &census.forms[i];

      all.area += form->area >= LEAST_AREA ? form->area : 0;
      all.perimeter += form->area >= LEAST_AREA ? form->perimeter : 0;
      if (fill_form_is_compact (form) && fill_list_push (&compact, &form))
        compact_area += form->area;
    }

  census.n_compact = (guint) compact.length;
  if (compact.length > 0)
    qsort (fill_list_items (&compact), compact.length, sizeof (gpointer), by_area);
  for (gsize i = 0; i < compact.length && 2 * seen < compact_area; i++)
    {
      const FillForm *form = fill_list_at (&compact, const FillForm *, i);

      seen += form->area;
      census.usual_area = (gdouble) form->area;
      census.usual_width = fill_form_get_width (form);
    }
  for (gsize i = 0; i < compact.length; i++)
    if (3.0 * (gdouble) fill_list_at (&compact, const FillForm *, i)->area >= census.usual_area)
      {
        n_usual++;
        n_round += (guint) (fill_form_get_fullness (fill_list_at (&compact, const FillForm *, i)) >=
                            ELLIPSE);
      }

  census.is_crowd = n_usual >= CROWD;
  census.has_round_ones = n_round > 0 && 3 * n_round >= n_usual;
  census.are_mostly_solids = 2 * compact_area >= all.area && census.usual_width >= LEAST_WIDTH;
  census.are_solids = compact_area > 0 &&
                      ((gdouble) compact_area >= SOLID_SHARE * (gdouble) all.area ||
                       (census.is_crowd && 2.0 * fill_form_get_width (&all) >= census.usual_width &&
                        census.usual_width >= LEAST_WIDTH));

  return census;
}

void
fill_census_clear (FillCensus *census)
{
  fill_list_clear (&census->runs);
  g_clear_pointer (&census->forms, g_free);
}
