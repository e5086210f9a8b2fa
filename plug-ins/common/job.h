/* One run of a command. The preview and the result are the same job but for the last step:
 *
 *   rf_job_new     reads the arguments, opens the drawables, and refuses what cannot be done
 *   rf_job_run     matches, finds and refines; it changes nothing and may run on another thread
 *   rf_job_output  changes the image, as one undo step; see output.h
 */

#pragma once

#include "arguments.h"
#include "scene.h"

/* Where a new layer goes. */
typedef enum
{
  RF_PLACE_ABOVE,
  RF_PLACE_BELOW,
  RF_PLACE_MULTIPLY
} RfPlacement;

struct RfJob
{
  const RfCommand *command;
  RfScene         *scene;
  FillTask        *task;
  GimpDrawable    *drawable;
  FillRect         frame; /* the drawable on the image; libfill's coordinates start at its corner */
  GPtrArray *slices; /* for a stack, a job for each layer; those do the matching and painting */

  /* Match and find. */
  RfSource         *art; /* where the region is found */
  gboolean          has_reference;
  RfSource         *selection;     /* NULL if it does not clip */
  RfSource         *object_source; /* NULL for a command without objects */
  FillRule          object_rule;
  gboolean          guess_objects;
  FillObjectOptions options;
  gpointer          data; /* the command's own */
  GDestroyNotify    free_data;

  /* Refine and paint. */
  gboolean     smooth;
  gboolean     covers_lines; /* the region takes in its lines, so there are none to run under */
  gint         grow;
  gdouble      feather;
  RfPaint      paint_kind;
  FillPaint    paint;
  RfSource    *surroundings;
  FillGradient gradient;
  FillColor    border_color;

  /* Output. */
  RfOutput       output;
  GimpChannelOps selection_mode;
  RfSource      *target;
  RfFormat       canvas; /* what the painter paints on */
  gboolean       adds_alpha;
  guint          locked;
  RfPlacement    placement;

  /* Results. */
  FillBitmap  *clip;
  FillBitmap  *objects;
  FillFound    found;
  guint64      area;
  FillRect     bounds; /* on the image */
  gdouble      returns[RF_MAX_RETURNS];
  FillPixels  *made_paint;
  FillPainter *painter;
  FillBitmap  *outline; /* for a path */
  GimpItem    *item;    /* the new layer or path */
  gboolean     item_is_placed;
};

/* @task must outlive the job. */
RfJob   *rf_job_new (const RfCommand *command, RfScene *scene, FillTask *task,
                     GimpDrawable **drawables, GimpProcedureConfig *config, GError **error);
gboolean rf_job_run (RfJob *job, GError **error);
void     rf_job_free (RfJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RfJob, rf_job_free)

/* Sets a calling error, and returns FALSE. */
gboolean rf_refuse (GError **error, const gchar *format, ...) G_GNUC_PRINTF (2, 3);
/* Refuses too few or too many drawables, and any that are not in @image. */
gboolean rf_check_drawables (const RfCommand *command, GimpImage *image, GimpDrawable **drawables,
                             GError **error);
/* Moves @point from the image to the frame, or refuses it if it is off the drawable. */
gboolean rf_job_place_point (const RfJob *job, FillPoint *point, GError **error);
/* The pixels that are selected at all. */
FillBitmap *rf_job_match_selection (RfJob *job, RfSource *selection);
/* The objects and their rule, worked out when first asked for. The job keeps both. */
const FillRule *rf_job_get_object_rule (RfJob *job);
FillBitmap     *rf_job_get_objects (RfJob *job);

/* The parts of the steps above. */
gboolean rf_job_prepare_canvas (RfJob *job, GError **error);
gboolean rf_job_prepare_paint (RfJob *job, GimpProcedureConfig *config, GError **error);
void     rf_job_refine (RfJob *job);

/* The layers to take as slices, in stack order. A group stands for the layers in it. With
 * @whole_level, so does a lone layer for all that are beside it. */
GimpDrawable **rf_list_slices (GimpImage *image, GimpDrawable **drawables, gboolean whole_level);
