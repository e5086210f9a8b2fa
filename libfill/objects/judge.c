/* Scores things by how they sit in the picture. It knows nothing of how they were found. */

#include "objects/contest.h"

/* How sharply the color changes at @square. */
static inline gfloat
get_edge (FillGrid grid, const FillVector *colors, gsize square)
{
  gfloat sum = 0.0f;
  gsize  sides[4];

  fill_grid_get_sides (grid, square, sides);
  for (gint side = 0; side < 4; side += 2)
    {
      FillVector step = colors[sides[side + 1]] - colors[sides[side]];
      gfloat     light = fill_vector_sum (step) / 3;

      sum += light * light + fill_vector_sum ((step - light) * (step - light));
    }

  return sum < 4.0f ? sqrtf (sum) : 2.0f;
}

/* The edge that @n_stronger squares pass, from the @counts of each 512th. */
static gfloat
get_rank (const gsize *counts, gsize n_stronger)
{
  gint rank = 1024;

  for (gsize seen = counts[rank]; rank > 0 && seen <= n_stronger; seen += counts[rank])
    rank--;

  return (gfloat) rank / 512;
}

gfloat *
fill_judge_find_edges (FillTask *task, const FillCopy *copy, FillPurpose purpose)
{
  FillGrid               grid = copy->squares.grid;
  gsize                  n_squares = fill_grid_count (grid), counts[1025] = { 0 };
  g_autofree FillVector *near = fill_grid_copy (task, grid, copy->means);
  gfloat                *edges = fill_alloc0 (task, n_squares, sizeof *edges), plain;

  if (! near || ! edges)
    return edges;

  fill_grid_blur (task, grid, near, 1);
  for (gsize square = 0; square < n_squares; square++)
    counts[(gint) (512 * (edges[square] =
                            copy->is_inside[square] ? get_edge (grid, near, square) : 0.0f))]++;
  plain = CLEAR_EDGE * get_rank (counts, n_squares / 2);
  if (purpose == FILL_FOR_MEASURING)
    plain = MIN (CLEAR_EDGE_COUNT * get_rank (counts, n_squares / 2),
                 PLAIN_EDGE * get_rank (counts, n_squares / 500));
  plain = MAX (plain, LEAST_EDGE);

  for (gsize square = 0; square < n_squares; square++)
    near[square] = (FillVector) { edges[square], (gfloat) ! copy->is_inside[square] };
  fill_grid_spread (task, grid, near, 3, 1.0f);
  for (gsize square = 0; square < n_squares; square++)
    {
      gfloat edge = edges[square];

      edges[square] = near[square][1] > 0.0f ? 0.0f
                                             : edge * edge / (edge * edge + plain * plain) * edge /
                                                 (near[square][0] + FILL_LEVEL);
    }

  return edges;
}

FillScore
fill_judge (const FillThings *things, const gfloat *edges, FillPurpose purpose)
{
  gdouble length = 0.0, fit = 0.0, seams = 0.0, area = 0.0, perimeter = 0.0, plain = 0.0;
  gdouble sums[2] = { 0 }, squares[2] = { 0 }, spreads[2], quality;

  FILL_FOREACH_SIDE (things, run, square, beside)
    {
      seams += things->labels[beside] > 0;
      length += things->labels[beside] == 0;
      fit += things->labels[beside] ? 0.0 : (gdouble) MAX (edges[square], edges[beside]);
    }

  for (guint i = 0; i < things->n_pieces && length > 0.0; i++)
    if (things->forms[i].area > 0)
      {
        const FillForm *form = &things->forms[i];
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
                       (k == 0 ? CHANCE_SPREAD / things->count : 0.0));
  if (fit <= LEAST_FIT * length)
    return (FillScore) { 0 };

  fit /= length;
  if (purpose == FILL_FOR_CUTTING)
    return (FillScore) { fit / sqrt (length) * pow (area, KEPT_POWER) *
                           exp (-RIM_COST * (perimeter - length) /
                                sqrt ((gdouble) fill_grid_count (things->grid))),
                         fit, fit };

  quality = purpose == FILL_FOR_INK
              ? fit
              : fit * pow (plain / perimeter, PLAIN_POWER / 4) *
                  exp (-SIZE_SPREAD * spreads[0] - SHAPE_SPREAD * spreads[1] - seams / perimeter);

  return (FillScore) { quality * length * pow (area, -AREA_POWER), fit, quality };
}
