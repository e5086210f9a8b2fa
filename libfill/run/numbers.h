/* Where each measured object's number is written. */

#pragma once

#include "run/run.h"

typedef struct FillNumber
{
  FillPoint middle; /* one of the object's own pixels */
  gint      size; /* of the font, in pixels; 0 if it would lie on another number wherever it went */
} FillNumber;

/* The pixels that a number may cover, with its outline. */
FillRect fill_number_get_box (gsize number, FillPoint middle, gint size);
/* One for each object of @result, to free with g_free(). NULL if the task fails. */
FillNumber *fill_place_numbers (const FillResult *result);
