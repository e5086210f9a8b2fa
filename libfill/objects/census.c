/* Measures the pieces that a plain threshold gives, to tell solid things from strokes, and to find
 * a frame round them, such as the rim of a dish. */

#include "objects/objects.h"

gboolean
fill_form_is_compact (const FillForm *form)
{
  return form->area >= LEAST_AREA && fill_form_get_fullness (form) >= MOSTLY &&
         MAX (form->bounds.width, form->bounds.height) <= MOST_LENGTH * fill_form_get_width (form);
}

FillShapes
fill_census_get_shapes (const FillPatches *census)
{
  const FillForm *end = census->forms + census->n_pieces;
  gdouble area = 0, perimeter = 1, compact = 1e-9, size = 0, width = 0, n_usual = 0, n_round = 0;

  for (const FillForm *form = census->forms; form < end; form++)
    {
      gdouble weight = fill_form_is_compact (form) ? (gdouble) form->area : 0.0;

      area += form->area >= LEAST_AREA ? (gdouble) form->area : 0.0;
      perimeter += form->area >= LEAST_AREA ? (gdouble) form->perimeter : 0.0;
      compact += weight;
      size += weight * log ((gdouble) form->area);
      width += weight * fill_form_get_width (form);
    }
  size = exp (size / compact);
  width /= compact;
  for (const FillForm *form = census->forms; form < end; form++)
    if (fill_form_is_compact (form) && (gdouble) form->area >= PARTLY * size)
      {
        n_usual++;
        n_round += fill_form_get_fullness (form) >= NEARLY;
      }

  /* Pieces that are thinner than 3 pixels are grain or print. */
  return (FillShapes) { size, n_usual >= CROWD && width >= 3.0 && 2 * compact >= area,
                        n_round > 0.0 && 3 * n_round >= n_usual &&
                          (compact >= PARTLY * area ||
                           (n_usual >= CROWD && width >= 3.0 && 4 * area / perimeter >= width)) };
}

/* However a frame is turned, its pixels lie far from the middle of its box. Their mean squared
 * distance from there, in units of half the box, is 1 for a thin circle. */
static gboolean
is_frame (const FillForm *form, FillRect picture)
{
  FillRect box = form->bounds;
  gdouble  area = (gdouble) form->area, x = box.x + (box.width - 1) / 2.0,
          y = box.y + (box.height - 1) / 2.0;

  return MIN (box.width, box.height) >= MOSTLY * MIN (picture.width, picture.height) &&
         area <= FRAME_COVER * box.width * box.height &&
         ((form->xx - 2 * x * form->x) / area + x * x) / pow (box.width / 2.0, 2) +
             ((form->yy - 2 * y * form->y) / area + y * y) / pow (box.height / 2.0, 2) >=
           0.8;
}

gboolean
fill_clear_frames (FillBitmap *marks, const FillPatches *census, FillRect picture, guint least_held)
{
  gdouble            usual_area = fill_census_get_shapes (census).usual_area;
  g_autofree guint8 *cleared = fill_alloc0 (marks->task, census->n_pieces + 1, 1);

  for (guint i = 0; i < census->n_pieces && cleared; i++)
    for (guint k = is_frame (&census->forms[i], picture) ? 0 : census->n_pieces, n_held = 0;
         k < census->n_pieces; k++)
      {
        const FillForm *other = &census->forms[k];

        n_held += fill_rect_intersect (census->forms[i].bounds, other->bounds).width > 0 &&
                  fill_form_is_compact (other) && 4.0 * (gdouble) other->area >= usual_area;
        cleared[i] = n_held >= least_held;
      }
  if (cleared)
    fill_runs_put (&census->runs, cleared, marks, FALSE);

  return cleared && memchr (cleared, TRUE, census->n_pieces);
}
