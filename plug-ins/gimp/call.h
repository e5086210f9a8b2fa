/* One call of a command, in GIMP. The preview and the procedure differ only in what they do with
 * the results.
 */

#pragma once

#include "canvas.h"

/* A drawable's share of the call. Only a stack has more than one. */
typedef struct
{
  RfValues    values;
  FillSources sources;
  RfSource   *art;
  RfCanvas    canvas;
  FillResult *result; /* once the call has run */
} RfSlice;

typedef struct
{
  const RfCommand *command;
  FillPixels      *stack_selection;
  FillPixels      *scribbles; /* owned; those drawn in the dialog, if any */
  gint             n_slices;
  RfSlice          slices[];
} RfCall;

/* Reads the arguments, opens the drawables, and refuses what cannot be done. */
RfCall *rf_call_new (const RfCommand *command, RfScene *scene, GimpDrawable **drawables,
                     GimpProcedureConfig *config, GError **error);
/* Finds the results. It leaves the image alone and calls only libfill, so it can run on another
 * thread. @task must outlive the call. */
gboolean rf_call_run (RfCall *call, FillTask *task, GError **error);
void     rf_call_free (RfCall *call);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RfCall, rf_call_free)

/* Refuses arguments that would be invalid for any image. */
gboolean rf_check_arguments (const RfCommand *command, GimpProcedureConfig *config, GError **error);
/* Refuses too few or too many drawables, and any that are not in @image. */
gboolean rf_check_drawables (const RfCommand *command, GimpImage *image, GimpDrawable **drawables,
                             GError **error);
