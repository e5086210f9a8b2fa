/* The visible layers of an image, as steps for the preview to compose. */

#pragma once

#include "gimp/scene.h"

typedef enum
{
  RF_STEP_LAYER,
  RF_STEP_OPEN, /* the steps up to the matching close make one group */
  RF_STEP_CLOSE
} RfStepKind;

typedef struct
{
  RfStepKind       kind;
  gpointer         item;
  RfSource        *source; /* for a layer */
  RfSource        *mask;   /* 8-bit gray; may be NULL */
  cairo_operator_t mode;
  gdouble          opacity;
} RfStep;

typedef struct
{
  GimpItem *target;    /* is shown even if it is hidden */
  GimpItem *reference; /* may be NULL */
  GimpItem *replaced;  /* is left out; may be NULL */
  FillRect  frame;     /* the part of the target that is shown */
} RfLayerRoles;

/* Returns an array of RfStep, from the bottom layer up, with each source opened on the target's
 * frame. Returns NULL if the target or the reference is not among the layers shown. */
GArray *rf_layers_list (RfScene *scene, const RfLayerRoles *roles);
