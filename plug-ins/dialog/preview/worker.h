/* Keeps a preview up to date on a second thread, so that the dialog never freezes.
 *
 * Only the main thread may talk to GIMP, so it sets each call up, and serves the tiles that the
 * worker asks for.
 */

#pragma once

#include "dialog/preview/render.h"

typedef struct RfWorker RfWorker;

typedef struct
{
  /* Returns FALSE to show the unpainted picture, without running the command. */
  gboolean (*has_work) (gpointer data);
  /* May add to the call what is not in its config, such as the scribbles drawn in the dialog. */
  void (*prepare) (RfCall *call, gpointer data);
  /* Chooses which patch to draw, and how. The worker fills in the picture's sources afterward. */
  void (*choose_picture) (RfPicture *picture, gint *slice_number, gpointer data);
  /* A new call is starting, so the last one may be freed and must no longer be used. */
  void (*call_dropped) (gpointer data);
  /* @call is NULL if it could not be set up, and @error is set if it failed. */
  void (*call_done) (RfCall *call, const GError *error, gpointer data);
  /* A picture that @is_partial has only what changed since the one before. */
  void (*picture_done) (cairo_surface_t *surface, RfPatch patch, gboolean is_partial,
                        gpointer data);
  void (*pick_done) (GeglColor *color, gpointer data);
  void (*threshold_done) (gint threshold, gpointer data);
  /* @figures is NULL if the guess failed, and @thumbnail too if the call could not be set up. */
  void (*guess_done) (FillGuess guess, const FillFigures *figures, cairo_surface_t *thumbnail,
                      gpointer data);
} RfWorkerCalls;

typedef void (*RfInspectFunc) (FillTask *task, const RfSlice *slice, gpointer data);
typedef void (*RfInspectedFunc) (const GError *error, gpointer data);

RfWorker *rf_worker_new (const RfCommand *command, GimpProcedureConfig *config, GimpImage *image,
                         GimpDrawable **drawables, const RfWorkerCalls *calls, gpointer data);
/* Waits for the thread to stop. */
void rf_worker_free (RfWorker *worker);

/* Forgets all pixels, and redoes the call. */
void rf_worker_reload (RfWorker *worker);
void rf_worker_redo_call (RfWorker *worker);
/* Call this when the only change is @n more seeds. They are painted by themselves over what is
 * shown, and the whole call is redone once the user pauses. */
void rf_worker_add_seeds (RfWorker *worker, guint n);
/* Call this when only the scribbles in @area of the frame have changed. */
void rf_worker_add_scribbles (RfWorker *worker, FillRect area);
/* Call this when only the marks have changed. The objects are then not looked for again. */
void rf_worker_change_marks (RfWorker *worker);
void rf_worker_redo_picture (RfWorker *worker);
void rf_worker_suggest_threshold (RfWorker *worker);
/* Runs @inspect on the worker's thread, with a slice that is set up from the present settings but
 * has not run. @done then runs on the main thread. Only one inspection may be pending at a time,
 * and the worker must not be freed before it is done. */
void rf_worker_inspect (RfWorker *worker, RfInspectFunc inspect, RfInspectedFunc done,
                        gpointer data);
/* Runs the present settings with another @guess and no marks, for its figures and its thumbnail.
 * This waits until there is nothing else to do, and gives way to any other job and then starts
 * again. It replaces the last such request; FILL_GUESS_AUTO only withdraws that, and so does a new
 * call. */
void rf_worker_try_guess (RfWorker *worker, FillGuess guess);
/* Finds the color that shows at a point of the image. */
void rf_worker_pick (RfWorker *worker, FillPoint point);
/* The art in which the region is found, for the slice last drawn. NULL if none has been drawn. */
RfSource *rf_worker_get_art (RfWorker *worker);
