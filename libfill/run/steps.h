/* The steps of fill_run(). */

#pragma once

#include "spread/cells.h"
#include "measure/measure.h"
#include "run/run.h"

/* objects.c */

/* Chooses the rule for the recipe's objects, but makes no bitmap yet. If @options is NULL, the
 * background is found for a cut-out of the whole frame. */
FillObjects fill_objects_choose (FillTask *task, const FillObjectsRecipe *recipe,
                                 const FillBackgroundOptions *options, const FillSources *sources);
FillObjects fill_objects_classify (FillTask *task, const FillObjectsRecipe *recipe,
                                   const FillSources *sources);
/* Like fill_objects_classify(), but for line art, where the lines never cover most of the page. */
FillObjects fill_objects_classify_lines (FillTask *task, const FillObjectsRecipe *recipe,
                                         const FillSources *sources);
/* The objects' pixels that stand out too strongly to be grain or dust. */
FillBitmap *fill_objects_get_plain (const FillObjects *objects);
/* Whether the page has nothing on it but grain, or a few specks of it. */
gboolean fill_objects_are_blank (const FillObjects *objects);
/* Leaves out of the objects the partly transparent pixels that they enclose. */
void fill_objects_keep_opaque (FillObjects *objects);
void fill_objects_clear (FillObjects *objects);
/* The pixels that are selected at all. */
FillBitmap *fill_match_selection (FillTask *task, FillPixels *selection);

/* picture.c */

/* The objects of Contour Fill, Fill Holes and Fill Outside Contour. */
FillObjects fill_find_objects (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                               const FillSeedPoints seeds[2]);

/* flats.c */

/* NULL if the task fails. */
FillCells *fill_divide_lines (const FillObjects *lines, gboolean ignore_tone);
/* fill_find_region() for Flat Line Art. */
void fill_find_page (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                     const FillObjectOptions *given, FillResult *result);

/* contour.c */

/* Sets what was found in the result's objects, and their table if the options ask for it. */
void fill_find_measured (const FillRecipe *recipe, const FillObjectOptions *options,
                         const FillSeedPoints seeds[2], FillResult *result);

/* Drops the rows that are not asked for, and measures the shapes of the others. */
void fill_finish_table (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                        FillResult *result);

/* marks.c */

/* Gives the result a finding, which holds what it has now. Contour Fill must have its table. */
void fill_keep_finding (FillTask *task, const FillRecipe *recipe, FillResult *result);
void fill_finding_unref (FillFinding *finding);
/* Sets the result's objects and what was found to those of its finding, as @marks edit them. */
void fill_apply_marks (const FillList *marks, const FillRecipe *recipe, const FillSources *sources,
                       FillResult *result);

/* lasso.c */

/* fill_find_region() for Fill Inside Lasso. */
void fill_find_lassoed (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                        FillResult *result);

/* commands.c */

/* Fails the task for a point that is off the frame. */
FillObjectOptions fill_object_options (FillTask *task, const FillRecipe *recipe, FillRect frame);
/* Sets the result's objects and what was found in them, within its clip. */
void fill_find_region (FillTask *task, const FillRecipe *recipe, const FillSources *sources,
                       FillResult *result);

/* painting.c */

/* Gives the result its painter, for a region whose box in the frame is @bounds. */
void fill_make_painter (const FillRecipe *recipe, const FillSources *sources, FillRect bounds,
                        FillResult *result);
