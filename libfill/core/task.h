/* The inside of a task: its error, its progress and its allocations. */

#pragma once

#include <string.h>

#include <glib/gi18n-lib.h>

#include "core/assert.h"
#include "fill.h"

/* What a step of a guess has to show. */
typedef enum
{
  FILL_STEP_BITMAP,
  FILL_STEP_PIXELS,
  FILL_STEP_BACKGROUND,
  FILL_STEP_CELLS,
  FILL_STEP_RIM /* a FillRim */
} FillStepType;

/* @step is of @type, and is valid only during the call. */
typedef void (*FillStepFunc) (const gchar *name, FillStepType type, gpointer step, gpointer data);

/* The short cuts for speed. Each gives the pixels of the general path, and a test compares them. */
typedef enum
{
  FILL_SHORT_CUT_ONE_SURFACE = 1 << 0, /* a window with one surface carries none about */
  FILL_SHORT_CUT_NO_FAR_SIDE = 1 << 1, /* a rim pixel that has no far side is not divided */
  FILL_SHORT_CUT_DISTANCE = 1 << 2,    /* the heights of a word of bytes come from a kernel */
  FILL_SHORT_CUT_BYTES = 1 << 3,       /* opaque paint on a rim of opaque bytes */
  FILL_SHORT_CUT_TWO_TONES = 1 << 4,   /* walls in only two tones are not surveyed */
  FILL_SHORT_CUT_WIDE_WINDOWS = 1 << 5 /* several blocks share a window and its margin */
} FillShortCut;

struct FillTask
{
  GError          *error;
  FillProgressFunc progress;
  gpointer         progress_data;
  gdouble          fraction;
  guint            ticks;
  guint64          failing_allocation;
  FillStats        stats;
  guint            long_ways; /* of FillShortCut: those that are turned off */
  FillStepFunc     show_step; /* for developers; may be NULL */
  gpointer         show_step_data;
  guint64 spare_tile[64]; /* takes the writes meant for a tile that could not be allocated */
};

void fill_task_fail (FillTask *task, FillError code, const gchar *format, ...) G_GNUC_PRINTF (3, 4);
void fill_task_poll (FillTask *task);

/* For memory that grows with the image. They return NULL on failure, and fail the task;
 * fill_realloc() then leaves @memory as it was. */
gpointer fill_alloc0 (FillTask *task, gsize count, gsize size);
gpointer fill_realloc (FillTask *task, gpointer memory, gsize count, gsize size);

/* Lets a developer see a step of a guess, as "tools/quality --steps" does. */
static inline void
fill_show_step (FillTask *task, const gchar *name, FillStepType type, gpointer step)
{
  if (G_UNLIKELY (task->show_step) && step && ! task->error)
    task->show_step (name, type, step, task->show_step_data);
}

/* Every long loop calls this, and stops on FALSE. */
static inline gboolean
fill_task_tick (FillTask *task)
{
  if (G_UNLIKELY ((++task->ticks & 255) == 0))
    fill_task_poll (task);

  return task->error == NULL;
}
