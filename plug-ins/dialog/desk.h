/* What the parts of a dialog share. */

#pragma once

#include "status.h"
#include "view.h"
#include "worker.h"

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
  RfStatus             status;
  RfWorker            *worker; /* NULL while it is stopped */
} RfDesk;
