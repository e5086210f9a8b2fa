/* Removes a frame round the objects, such as the rim of a dish, and the scraps of a broken one. */

#include "objects/objects.h"

static gdouble
get_spread (const FillForm *form)
{
  gdouble area = (gdouble) form->area, half_width = form->bounds.width / 2.0,
          half_height = form->bounds.height / 2.0;
  gdouble x = form->bounds.x + half_width - 0.5, y = form->bounds.y + half_height - 0.5;

  return (form->xx / area - 2.0 * x * form->x / area + x * x) / (half_width * half_width) +
         (form->yy / area - 2.0 * y * form->y / area + y * y) / (half_height * half_height);
}

/* Returns how many compact pieces @form holds if it has the shape of a frame, and else 0. */
static guint
count_held (const FillCensus *census, const FillForm *form, FillRect picture)
{
  FillRect box = form->bounds;
  guint    count = 0;

  if (MIN (box.width, box.height) < FRAME_SPAN * MIN (picture.width, picture.height) ||
      (gdouble) form->area > FRAME_COVER * box.width * box.height ||
      get_spread (form) < LEAST_SPREAD)
    return 0;

  for (const FillForm *other = census->forms; other < census->forms + census->n_pieces; other++)
    count += fill_rect_intersect (box, other->bounds).width > 0 && fill_form_is_compact (other) &&
             4.0 * (gdouble) other->area >= census->usual_area;

  return count;
}

static gboolean
is_scrap (const FillCensus *census, const FillForm *form)
{
  gdouble width = fill_form_get_width (form);

  return width <= SCRAP_WIDTH * census->usual_width &&
         MAX (form->bounds.width, form->bounds.height) >= SCRAP_LENGTH * width;
}

gboolean
fill_clear_frames (FillBitmap *marks, const FillCensus *census, FillRect picture, guint least_held,
                   gboolean takes_scraps)
{
  g_autofree guint8 *cleared = fill_alloc0 (marks->task, census->n_pieces + 1, 1);
  gboolean           is_any = FALSE;

  for (guint i = 0; i < census->n_pieces && cleared; i++)
    {
      cleared[i] = count_held (census, &census->forms[i], picture) >= least_held ||
                   (takes_scraps && is_scrap (census, &census->forms[i]));
      is_any |= cleared[i];
    }

  if (is_any)
    fill_runs_put (&census->runs, cleared, marks, FALSE);
  fill_bitmap_settle (marks);

  return is_any;
}
