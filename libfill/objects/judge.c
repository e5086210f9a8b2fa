/* Scores things by how they sit in the picture. It knows nothing of how they were found. */

#include "objects/contest.h"

/* How sharply the color changes at @square. */
static inline gfloat
get_edge (FillGrid grid, const FillVector *colors, gssize square)
{
  gfloat sum = 0.0f;

  for (gint side = 0; side < 4; side += 2)
    {
      FillVector step = colors[fill_grid_get_side (grid, square, side + 1)] -
                        colors[fill_grid_get_side (grid, square, side)];
      gfloat light = fill_vector_sum (step) / 3;

      sum += light * light + fill_vector_sum ((step - light) * (step - light));
    }

  return sum < 4.0f ? sqrtf (sum) : 2.0f;
}

gfloat *
fill_judge_find_edges (FillTask *task, const FillCopy *copy, FillPurpose purpose)
{
  g_autofree FillVector *near = fill_grid_copy (task, copy->grid, copy->means);
  gfloat                *edges = fill_grid_new (task, copy->grid, sizeof *edges), plain;
  guint                  all[FILL_N_HEIGHTS] = { 0 };

  if (task->error)
    return edges;

  fill_grid_filter (task, copy->grid, near, 1, FILL_MEAN);
  FILL_FOREACH_INSIDE (copy, square)
    all[fill_to_height (edges[square] = get_edge (copy->grid, near, square))]++;
  /* To be kept, a thing need only be no grain. To be counted it must be far sharper than that, or
   * nearly as sharp as any. */
  plain = GRAIN_TIMES * fill_from_height (fill_get_quantile (all, 0.5, 1, FILL_N_HEIGHTS));
  if (purpose == FILL_FOR_MEASURING)
    plain = MIN (GRAIN_TIMES * plain,
                 PLAIN_EDGE * fill_from_height (fill_get_quantile (all, 0.998, 1, FILL_N_HEIGHTS)));
  plain = MAX (plain, purpose == FILL_FOR_MEASURING ? LEAST_LEVEL / 2 : CALM_STEP);

  /* An edge counts less beside a stronger one, and not at all where the picture ends. */
  for (gssize square = 0; square < copy->n_squares; square++)
    near[square] = (FillVector) { edges[square], (gfloat) ! copy->places[square] };
  fill_grid_filter (task, copy->grid, near, 3, FILL_HIGHEST);
  FILL_FOREACH_INSIDE (copy, square)
    {
      gfloat edge = edges[square] * (1.0f - near[square][1]);

      edges[square] =
        edge * edge / (edge * edge + plain * plain) * edge / (near[square][0] + FILL_LEVEL);
    }

  return edges;
}

FillScore
fill_judge (const FillThings *things, const gfloat *edges, FillPurpose purpose)
{
  gdouble length = 0.0, fit = 0.0, seams = 0.0, area = 0.0, perimeter = 0.0, plain = 0.0;
  gdouble sums[2] = { 0 }, squares[2] = { 0 }, spreads[2], quality, off_rim;

  FILL_FOREACH_SIDE (&things->all, run, square, beside)
    {
      seams += things->all.labels[beside] > 0;
      length += things->all.labels[beside] == 0;
      fit += things->all.labels[beside] ? 0.0 : (gdouble) MAX (edges[square], edges[beside]);
    }

  for (guint i = 0; i < things->all.n_pieces && length > 0.0; i++)
    if (things->all.forms[i].area > 0)
      {
        const FillForm *form = &things->all.forms[i];
        gdouble         weight = (gdouble) form->perimeter;
        gdouble traits[] = { log ((gdouble) form->area), log (fill_form_get_plainness (form)) };

        area += (gdouble) form->area;
        perimeter += weight;
        plain += weight * exp (4.0 * traits[1]);
        for (gint k = 0; k < 2; k++)
          {
            sums[k] += weight * traits[k];
            squares[k] += weight * traits[k] * traits[k];
          }
      }

  /* A few things may be alike or unlike by chance. */
  for (gint k = 0; k < 2; k++)
    spreads[k] = sqrt (MAX (squares[k] / perimeter - pow (sums[k] / perimeter, 2.0), 0.0) *
                         pow ((things->count - 1.0) / (things->count + 1.0), 2.0) +
                       (k == 0 ? BARELY / things->count : 0.0));
  if (fit <= BARELY * length)
    return (FillScore) { 0 };

  fit /= length;
  off_rim = exp (-RIM_COST * (perimeter - length) / sqrt (fill_grid_count (things->all.grid)));
  if (purpose == FILL_FOR_CUTTING)
    return (FillScore) { fit * off_rim / sqrt (length) * pow (area, KEPT_POWER), fit, fit };

  quality = exp (-SIZE_SPREAD * spreads[0] - SHAPE_SPREAD * spreads[1] - seams / perimeter);
  quality =
    fit * (purpose == FILL_FOR_INK ? 1 : quality * pow (plain / perimeter, PLAIN_POWER / 4));
  /* Small specks of poor quality are grain, which must not win by its sheer number. */
  length *= things->width < 2 * LEAST_THING ? MIN (quality / (1 - NEARLY), 1) : 1;

  return (FillScore) { quality * length * pow (area, -AREA_POWER), fit, quality };
}
