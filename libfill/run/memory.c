/* What is kept between runs. */

#include "run/memory.h"

#include "run/steps.h"

FillMemory *
fill_memory_new (void)
{
  return g_new0 (FillMemory, 1);
}

void
fill_memory_forget_result (FillMemory *memory)
{
  g_clear_pointer (&memory->coloring, fill_coloring_unref);
}

void
fill_memory_forget_finding (FillMemory *memory)
{
  g_clear_pointer (&memory->finding, fill_finding_unref);
}

void
fill_memory_forget (FillMemory *memory)
{
  fill_memory_forget_finding (memory);
  fill_memory_forget_result (memory);
  g_clear_pointer (&memory->scribbles, fill_scribbles_free);
  g_clear_pointer (&memory->joins, g_free);
  g_clear_pointer (&memory->cells, fill_cells_unref);
}

void
fill_memory_free (FillMemory *memory)
{
  fill_memory_forget (memory);
  g_free (memory);
}

void
fill_memory_touch_hints (FillMemory *memory, FillRect area)
{
  if (memory->scribbles)
    fill_scribbles_touch (memory->scribbles, area);
}
