/* The inside of RfColoring, and the two tools that it can hold. */

#pragma once

#include "dialog/coloring/coloring.h"
#include "dialog/coloring/swatches.h"

/* What differs between Seed Fill's clicks and Flat Line Art's scribbles. */
struct RfColoringTool
{
  GVariant *(*new_marks) (void);
  /* Makes the tool's own state, and adds its controls. */
  void (*start) (RfColoring *coloring, GtkWidget *bar);
  void (*finish) (RfColoring *coloring);
  void (*take) (RfColoring *coloring, const RfGesture *gesture);
  void (*draw) (RfColoring *coloring, const RfGesture *drag, cairo_t *cr);
  gboolean (*apply) (RfColoring *coloring);

  /* These may be NULL. The last three implement the functions of the same names in coloring.h. */
  void (*marks_changed) (RfColoring *coloring);
  void (*color_chosen) (RfColoring *coloring, GeglColor *color, gboolean is_foreground);
  gboolean (*notice) (RfColoring *coloring, const gchar *name);
  void (*prepare) (RfColoring *coloring, RfCall *call);
  void (*wait) (RfColoring *coloring);
};

struct RfColoring
{
  RfDialogParts        *parts;
  const RfColoringTool *tool;
  gpointer              state; /* the tool's own */
  RfSwatches           *swatches;
  GtkWidget            *undo, *redo, *clear;

  /* The marks are the seeds as a string, or the scribbles. @applied holds those that were last
   * applied to the image, or NULL. */
  GVariant *marks, *applied;
  GQueue    undone, done; /* the marks for redo and undo, the nearest first */
};

/* Replaces the marks, as a step that can be undone. It takes ownership of @marks. */
void rf_coloring_change (RfColoring *coloring, GVariant *marks);
/* The same, but it adds no undo step and does not call the tool's marks_changed(). */
void rf_coloring_replace (RfColoring *coloring, GVariant *marks);
