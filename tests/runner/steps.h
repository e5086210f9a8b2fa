/* Turns the steps of a guess into pictures, and sends them as arrays named "step: NAME". */

#pragma once

#include "core/task.h"

typedef struct Steps Steps;

/* Follows the steps of @task, on a picture of that size. */
Steps *steps_new (FillTask *task, gint width, gint height);
/* Sends the pictures of the soft edge, which comes block by block. */
void steps_free (Steps *steps);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Steps, steps_free)
