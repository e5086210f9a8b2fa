/* Live Color: a page that is colored anew after each change, at the cost of what has changed.
 *
 * Its input is the composite of code.h, as RGBA of 8 or 16 bits. The result depends on that and on
 * the recipe alone, never on the changes that led there.
 */

#pragma once

#include "run/run.h"

typedef struct FillLive FillLive;

typedef struct
{
  gint       width, height;
  FillSample sample;
  gboolean   is_gray;
} FillLiveShape;

/* Reads the composite. It may be called from all the threads that call fill_live_draw(). */
typedef struct
{
  FillReadFunc read;
  gpointer     data;
} FillLiveInput;

/* NULL without memory. */
FillLive *fill_live_new (FillLiveShape shape);
void      fill_live_free (FillLive *live);

/* Colors the page for a recipe of FILL_FLATS, after changes to the composite within @touched.
 * Fails with @error if it holds no coded lines; @live can then only be freed. */
gboolean fill_live_update (FillLive *live, const FillRecipe *recipe, FillLiveInput input,
                           FillRect touched, GError **error);
/* The flats as of the last update. They belong to @live. */
FillPixels *fill_live_get_flats (const FillLive *live);
gboolean    fill_live_is_on_paper (const FillLive *live);

/* Whether the last update may have changed how a block looks. Blocks are numbered in rows. */
gboolean fill_live_has_changed (const FillLive *live, gsize number);
/* Draws a block's lines over its flats, in rows of FILL_BLOCK pixels. @scratch is as large as a
 * block of 16 bits. Several threads may draw at once. */
void fill_live_draw (const FillLive *live, gsize number, gboolean show_scribbles, guint8 *block,
                     guint8 *scratch);

/* Whether line art is on paper, which hides what is below it. */
gboolean fill_art_is_on_paper (FillTask *task, FillPixels *art);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillLive, fill_live_free)
