/* Live Color: a page whose flats follow its lines and scribbles, at the cost of what has changed.
 *
 * The flats depend on the lines, the scribbles and the recipe alone, and never on the changes that
 * led there.
 */

#pragma once

#include "run/run.h"

typedef struct FillLive FillLive;

/* Reads any rectangle of a layer, with zeros beyond its edge. Several threads may call it. */
typedef struct
{
  FillReadFunc read;
  gpointer     data;
} FillLiveReader;

typedef struct
{
  FillLiveReader   scribbles; /* in the page's format */
  FillRect         touched;   /* holds all of the scribbles that changed since the last update */
  const FillColor *paints;    /* colors that are known to have been painted; see dabs.c */
  gsize            n_paints;
  FillLiveReader   lines; /* RGBA bytes, in the page's coordinates */
  FillRect         lines_place;
  gboolean         has_new_lines;
} FillLiveInput;

/* @format has alpha, and is that of the scribbles and the flats. NULL without memory. */
FillLive *fill_live_new (gint width, gint height, FillFormat format);
void      fill_live_free (FillLive *live);

/* Colors the page for a recipe of FILL_FLATS. @progress may cancel that, and may be NULL. After a
 * failure, @live can only be freed. */
gboolean fill_live_update (FillLive *live, const FillRecipe *recipe, const FillLiveInput *input,
                           FillProgressFunc progress, gpointer data, GError **error);
/* A rectangle that holds all that the last update may have changed in the flats or scribbles. */
FillRect fill_live_get_changed (const FillLive *live);
/* Draws the flats of one block, in rows of FILL_BLOCK pixels. With @shows_scribbles, those lie over
 * them with an outline. Several threads may draw at once. FALSE without memory. */
gboolean fill_live_draw (const FillLive *live, FillRect rect, gboolean shows_scribbles,
                         guint8 *block);

/* Whether line art is on paper, which hides what is below it. */
gboolean fill_art_is_on_paper (FillTask *task, FillPixels *art);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillLive, fill_live_free)
