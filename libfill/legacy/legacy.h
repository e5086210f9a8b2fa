/* Live Color as release 1.1 saved it. Nothing makes such pages now, but they must still show.
 *
 * Its input is the composite of code.h, as RGBA of 8 or 16 bits. The result depends on that and on
 * the recipe alone, never on the changes that led there.
 */

#pragma once

#include "run/run.h"

typedef struct FillLegacy FillLegacy;

typedef struct
{
  gint       width, height;
  FillSample sample;
  gboolean   is_gray;
} FillLegacyShape;

/* Reads the composite. It may be called from all the threads that call fill_legacy_draw(). */
typedef struct
{
  FillReadFunc read;
  gpointer     data;
} FillLegacyInput;

/* NULL without memory. */
FillLegacy *fill_legacy_new (FillLegacyShape shape);
void        fill_legacy_free (FillLegacy *live);

/* Colors the page for a recipe of FILL_FLATS, after changes to the composite within @touched.
 * Fails with @error if it holds no coded lines; @live can then only be freed. */
gboolean fill_legacy_update (FillLegacy *live, const FillRecipe *recipe, FillLegacyInput input,
                             FillRect touched, GError **error);

/* Whether the last update may have changed how a block looks. Blocks are numbered in rows. */
gboolean fill_legacy_has_changed (const FillLegacy *live, gsize number);
/* Draws a block's lines over its flats, in rows of FILL_BLOCK pixels. @scratch is as large as a
 * block of 16 bits. Several threads may draw at once. */
void fill_legacy_draw (const FillLegacy *live, gsize number, gboolean show_scribbles, guint8 *block,
                       guint8 *scratch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillLegacy, fill_legacy_free)
