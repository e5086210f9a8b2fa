/* The arguments that several commands take. */

#pragma once

#include "command.h"

extern const RfChoice rf_paints[], rf_outputs[], rf_whiches[], rf_methods[], rf_withins[];

extern const RfArgument rf_sample_merged, rf_reference, rf_color, rf_pattern, rf_gradient,
  rf_gradient_shape, rf_gradient_angle, rf_source, rf_source_tiled, rf_opacity, rf_blend,
  rf_edge_smooth, rf_edge_hard, rf_grow, rf_feather, rf_output, rf_selection_mode, rf_objects,
  rf_threshold, rf_object_color, rf_object_tolerance, rf_diagonal_objects, rf_point_x, rf_point_y,
  rf_min_area, rf_gap, rf_sensitivity, rf_lines, rf_adaptive_lines, rf_objects_or_labels,
  rf_diagonal_lines, rf_least_region, rf_unmarked, rf_layer_per_color, rf_ignore_tone,
  rf_adaptive_objects, rf_skip_edge_objects, rf_report, rf_scale, rf_unit, rf_within,
  rf_background_seeds, rf_object_seeds, rf_marks, rf_output_or_layers;
extern const RfReturn rf_used_gap, rf_used_min_area, rf_warning, rf_warning_code, rf_used_guess;

#define RF_MENU_COLORING N_ ("Coloring")
#define RF_MENU_SHAPES   N_ ("Shapes and Masks")
#define RF_UNLABELED     "objects=auto|dark|light|opaque|color|not-color|selection|adaptive"

#define RF_GAP(follows, condition) RF_GAP_ON (RF_TAB_FILL, follows, condition)
#define RF_GAP_ON(tab, follows, condition)                                                         \
  { "gap",                                                                                         \
    RF_INT,                                                                                        \
    RF_IN (find.gap),                                                                              \
    tab,                                                                                           \
    N_ ("Close _gaps up to"),                                                                      \
    N_ ("Do not leak through openings up to this many pixels wide"),                               \
    .max = FILL_MAX_GAP,                                                                           \
    .when = (condition),                                                                           \
    .after = (follows),                                                                            \
    .chosen_by = "auto-gap",                                                                       \
    .figure = RF_FIGURE (gap) }

#define RF_CHOSEN_AREA .chosen_by = "auto-min-area", .figure = RF_FIGURE (min_area)
#define RF_AUTOMATIC_ARGUMENTS                                                                     \
  &rf_sensitivity, RF_AUTO_GAP (.start = "true"), RF_AUTO_MIN_AREA (.start = "true")
#define RF_AUTOMATIC_RETURNS &rf_used_gap, &rf_used_min_area, &rf_warning, &rf_warning_code

#define RF_OBJECT_ARGUMENTS RF_SORTING_ARGUMENTS (&rf_objects)
#define RF_SORTING_ARGUMENTS(objects)                                                              \
  objects, &rf_threshold, &rf_object_color, &rf_object_tolerance, &rf_diagonal_objects

#define RF_LINE_ARGUMENTS(lines)                                                                   \
  lines, &rf_threshold, &rf_object_color, &rf_object_tolerance, &rf_diagonal_lines

/* What the fills share. They differ in their @paint, their default @edge and their @method. */
#define RF_FILL_ARGUMENTS(paint, edge, method) RF_PAINTING_ARGUMENTS (paint, edge), method
#define RF_PAINTING_ARGUMENTS(paint, edge)     RF_PAINTING_TO (paint, edge, &rf_output)
#define RF_PAINTING_TO(paint, edge, output)                                                        \
  &rf_sample_merged, &rf_reference, paint, &rf_color, &rf_pattern, &rf_gradient,                   \
    &rf_gradient_shape, &rf_gradient_angle, &rf_source, &rf_source_tiled, &rf_opacity, &rf_blend,  \
    edge, &rf_grow, &rf_feather, output, &rf_selection_mode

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

#define RF_WHICH_ARGUMENT(...) RF_WHICH_ON (RF_TAB_FILL, __VA_ARGS__)
#define RF_WHICH_ON(tab, ...)                                                                      \
  RF_ARGUMENT ("which", RF_CHOICE, RF_IN (find.which), tab, N_ ("_Apply to"),                      \
               N_ ("Which objects to take"),                                                       \
               .choices = RF_CHOICES (&rf_whiches[FILL_WHICH_ALL], __VA_ARGS__))

#define RF_OUTPUT(...)                                                                             \
  { "output",                                                                                      \
    RF_CHOICE,                                                                                     \
    RF_IN (output),                                                                                \
    RF_TAB_FILL,                                                                                   \
    N_ ("Res_ult"),                                                                                \
    N_ ("What to make of the region"),                                                             \
    .choices = RF_CHOICES (__VA_ARGS__),                                                           \
    .needs_gimp = TRUE }
#define RF_OUTPUT_ARGUMENT(...) (&(const RfArgument) RF_OUTPUT (__VA_ARGS__))

#define RF_WITHIN(first, second)                                                                   \
  { "within",                                                                                      \
    RF_CHOICE,                                                                                     \
    RF_IN (objects.within),                                                                        \
    RF_TAB_REGION,                                                                                 \
    N_ ("The picture is"),                                                                         \
    N_ ("What holds the objects. All beyond it is background"),                                    \
    .choices = RF_CHOICES (first, &rf_withins[FILL_WITHIN_SELECTION], second),                     \
    .start = "auto" }
#define RF_WITHIN_ARGUMENT(first, second) (&(const RfArgument) RF_WITHIN (first, second))
#define RF_SEEDS_ARGUMENTS                &rf_background_seeds, &rf_object_seeds

/* Contour Fill and Count and Measure have these with defaults of their own. */
#define RF_MAX_AREA(tab)                                                                           \
  RF_ARGUMENT ("max-area", RF_AREA, RF_IN (find.max_area), tab, N_ ("Lar_gest area"),              \
               .help = N_ ("Leave out what has more pixels than this; 0 is no limit"))
#define RF_AUTO_GAP(...)                                                                           \
  RF_ARGUMENT ("auto-gap", RF_BOOLEAN, RF_IN (find.auto_gap), RF_TAB_FILL, N_ ("Auto"),            \
               N_ ("Choose the gap from the picture"), __VA_ARGS__)
#define RF_AUTO_MIN_AREA(...)                                                                      \
  RF_ARGUMENT ("auto-min-area", RF_BOOLEAN, RF_IN (find.auto_min_area), RF_TAB_FILL, N_ ("Auto"),  \
               N_ ("Choose the smallest area from the picture"), __VA_ARGS__)
#define RF_SPLIT_TOUCHING(...)                                                                     \
  RF_ARGUMENT ("split-touching", RF_BOOLEAN, RF_IN (find.split_touching), RF_TAB_FILL,             \
               N_ ("Split objects that to_uch"), N_ ("Separate objects at their necks"),           \
               .after = "sensitivity", __VA_ARGS__)
#define RF_AUTO_SPLIT(...)                                                                         \
  RF_ARGUMENT ("auto-split", RF_BOOLEAN, RF_IN (find.auto_split), RF_TAB_FILL,                     \
               N_ ("Split crowds automatically"),                                                  \
               N_ ("Split objects that touch if the picture is of many round ones"),               \
               .when = RF_UNLABELED, .after = "sensitivity", .needs_gimp = TRUE, __VA_ARGS__)
#define RF_NESTED_ROWS(...)                                                                        \
  RF_ARGUMENT ("nested-rows", RF_BOOLEAN, RF_IN (find.nested_rows), RF_TAB_OUTPUT,                 \
               N_ ("List the objects inside others"),                                              \
               N_ ("Without this, only the objects that are counted have rows"),                   \
               .needs_gimp = TRUE, __VA_ARGS__)
#define RF_MEASURE_SHAPE(...)                                                                      \
  RF_ARGUMENT ("measure-shape", RF_BOOLEAN, RF_IN (find.measure_shape), RF_TAB_OUTPUT,             \
               N_ ("Measure shape and lightness"),                                                 \
               N_ ("Add columns for the shape and the lightness of each object"),                  \
               .needs_gimp = TRUE, __VA_ARGS__)
#define RF_NUMBER_OBJECTS(tab)                                                                     \
  RF_ARGUMENT ("number-objects", RF_BOOLEAN, RF_AT (numbers_objects), tab,                         \
               N_ ("Number the objects on a new layer"),                                           \
               N_ ("Add a layer with each row's number on its object"), .needs_gimp = TRUE)
