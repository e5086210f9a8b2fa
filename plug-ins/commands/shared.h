/* The arguments that several commands take. */

#pragma once

#include "command.h"

extern const RfChoice rf_paints[], rf_outputs[], rf_whiches[], rf_methods[];

extern const RfArgument rf_sample_merged, rf_reference, rf_color, rf_pattern, rf_gradient,
  rf_gradient_shape, rf_gradient_angle, rf_source, rf_source_tiled, rf_opacity, rf_blend,
  rf_edge_smooth, rf_edge_hard, rf_grow, rf_feather, rf_output, rf_selection_mode, rf_objects,
  rf_threshold, rf_object_color, rf_object_tolerance, rf_diagonal_objects, rf_point_x, rf_point_y,
  rf_min_area, rf_max_area, rf_gap, rf_sensitivity, rf_auto_gap, rf_auto_min_area, rf_lines,
  rf_adaptive_lines, rf_objects_or_labels, rf_diagonal_lines, rf_least_region, rf_unmarked,
  rf_layer_per_color, rf_ignore_tone;
extern const RfReturn rf_used_gap, rf_used_min_area, rf_warning;

#define RF_GAP(follows, condition)                                                                 \
  { "gap",                                                                                         \
    RF_INT,                                                                                        \
    RF_IN (find.gap),                                                                              \
    RF_TAB_FILL,                                                                                   \
    N_ ("Close _gaps up to"),                                                                      \
    N_ ("Do not leak through openings up to this many pixels wide"),                               \
    .max = FILL_MAX_GAP,                                                                           \
    .when = (condition),                                                                           \
    .after = (follows),                                                                            \
    .chosen_by = "auto-gap",                                                                       \
    .figure = RF_FIGURE (gap) }

#define RF_CHOSEN_AREA         .chosen_by = "auto-min-area", .figure = RF_FIGURE (min_area)
#define RF_AUTOMATIC_ARGUMENTS &rf_sensitivity, &rf_auto_gap, &rf_auto_min_area
#define RF_AUTOMATIC_RETURNS   &rf_used_gap, &rf_used_min_area, &rf_warning

#define RF_OBJECT_ARGUMENTS RF_SORTING_ARGUMENTS (&rf_objects)
#define RF_SORTING_ARGUMENTS(objects)                                                              \
  objects, &rf_threshold, &rf_object_color, &rf_object_tolerance, &rf_diagonal_objects

#define RF_LINE_ARGUMENTS(lines)                                                                   \
  lines, &rf_threshold, &rf_object_color, &rf_object_tolerance, &rf_diagonal_lines

/* What the fills share. They differ in their @paint, their default @edge and their @method. */
#define RF_FILL_ARGUMENTS(paint, edge, method) RF_PAINTING_ARGUMENTS (paint, edge), method
#define RF_PAINTING_ARGUMENTS(paint, edge)                                                         \
  &rf_sample_merged, &rf_reference, paint, &rf_color, &rf_pattern, &rf_gradient,                   \
    &rf_gradient_shape, &rf_gradient_angle, &rf_source, &rf_source_tiled, &rf_opacity, &rf_blend,  \
    edge, &rf_grow, &rf_feather, &rf_output, &rf_selection_mode

#define RF_ALL_PAINTS                                                                              \
  &rf_paints[RF_PAINT_FOREGROUND], &rf_paints[RF_PAINT_BACKGROUND], &rf_paints[RF_PAINT_COLOR],    \
    &rf_paints[RF_PAINT_PATTERN], &rf_paints[RF_PAINT_GRADIENT], &rf_paints[RF_PAINT_IMAGE],       \
    &rf_paints[RF_PAINT_ERASE]

#define RF_PAINT_ARGUMENT(...) RF_PAINT_STARTING_ON (NULL, __VA_ARGS__)
#define RF_PAINT_STARTING_ON(first, ...)                                                           \
  RF_ARGUMENT ("paint", RF_CHOICE, RF_AT (paint), RF_TAB_FILL, N_ ("Fill _with"),                  \
               N_ ("What to paint the region with"), .choices = RF_CHOICES (__VA_ARGS__),          \
               .when = "output=layer|new-layer", .start = (first))

#define RF_METHOD_ARGUMENT(...)                                                                    \
  RF_ARGUMENT ("method", RF_CHOICE, RF_IN (find.method), RF_TAB_ADVANCED, N_ ("_Method"),          \
               N_ ("The algorithm. All find the same region."),                                    \
               .choices = RF_CHOICES (&rf_methods[FILL_METHOD_AUTO], __VA_ARGS__))

#define RF_WHICH_ARGUMENT(...)                                                                     \
  RF_ARGUMENT ("which", RF_CHOICE, RF_IN (find.which), RF_TAB_FILL, N_ ("_Apply to"),              \
               N_ ("Which objects to take"),                                                       \
               .choices = RF_CHOICES (&rf_whiches[FILL_WHICH_ALL], __VA_ARGS__))
