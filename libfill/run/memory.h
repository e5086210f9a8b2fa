/* The inside of a FillMemory. */

#pragma once

#include "run/run.h"
#include "spread/spread.h"

/* It holds only what was finished while its task was sound. */
struct FillMemory
{
  /* These describe the lines, as they were found with the settings in @found_by. */
  FillObjectsRecipe found_by;
  FillCells        *cells;
  FillPlacement     placement;
  FillDoubt         doubt;
  gint              auto_gap;

  gint    gap;
  guint64 min_area;
  guint8 *joins;

  FillScribbles *scribbles;
  FillColoring  *coloring; /* of the last run, unless that failed */

  FillFinding *finding;
};

/* Makes the next run report all of the page as changed. */
void fill_memory_forget_result (FillMemory *memory);
