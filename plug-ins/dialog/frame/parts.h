/* What the parts of a dialog share. */

#pragma once

#include "dialog/frame/status.h"
#include "dialog/preview/input.h"
#include "dialog/preview/view.h"
#include "dialog/preview/worker.h"

typedef struct
{
  const RfCommand     *command;
  GimpProcedure       *procedure;
  GimpProcedureConfig *config;
  GimpImage           *image;
  GimpDrawable       **drawables;
  GKeyFile            *state;
  GtkWidget           *window;
  RfView              *view;
  RfInput             *input;
  RfStatus             status;
  RfWorker            *worker;   /* NULL while it is stopped */
  gboolean             was_left; /* the user left the window, and may have changed the image */
} RfDialogParts;
