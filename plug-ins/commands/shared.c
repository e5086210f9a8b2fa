/* The arguments that several commands take. Scripts depend on their names and defaults. */

#include "shared.h"

#define PAINTING "output=layer|new-layer"
#define SHAPING  "output=layer|new-layer|selection"

const RfChoice rf_paints[] = {
  { "color", RF_PAINT_COLOR, N_ ("Custom color"), NULL },
  { "foreground", RF_PAINT_FOREGROUND, N_ ("Foreground color"), NULL },
  { "background", RF_PAINT_BACKGROUND, N_ ("Background color"), NULL },
  { "pattern", RF_PAINT_PATTERN, N_ ("Pattern"), NULL },
  { "gradient", RF_PAINT_GRADIENT, N_ ("Gradient"), NULL },
  { "image", RF_PAINT_IMAGE, N_ ("Another layer's pixels"), NULL },
  { "erase", RF_PAINT_ERASE, N_ ("Transparency (erase)"),
    N_ ("Adds an alpha channel if there is none. A mask or channel turns black.") },
  { "surrounding", RF_PAINT_SURROUNDING, N_ ("Surrounding color"),
    N_ ("Each pixel takes the color of the nearest wall.") },
  { "opaque", RF_PAINT_OPAQUE, N_ ("Their own color, made opaque"),
    N_ ("Restores the alpha of a cut-out that shows through, and keeps its colors.") },
};

const RfChoice rf_outputs[] = {
  { "layer", FILL_OUTPUT_LAYER, N_ ("Paint in place"), NULL },
  { "new-layer", FILL_OUTPUT_NEW_LAYER, N_ ("New layer"), NULL },
  { "selection", FILL_OUTPUT_SELECTION, N_ ("Selection"), NULL },
  { "path", FILL_OUTPUT_PATH, N_ ("Path"), NULL },
  { "none", FILL_OUTPUT_NONE, N_ ("Only measure"), NULL },
  { "labels", FILL_OUTPUT_LABELS, N_ ("An image of labels"),
    N_ ("A new gray image, in which each object's pixels hold its row's number.") },
  { "object-layers", FILL_OUTPUT_OBJECT_LAYERS, N_ ("A layer for each object"),
    N_ ("A group of cut-outs, each cropped to its object. The source stays as it is.") },
};

const RfChoice rf_whiches[] = {
  { "all", FILL_WHICH_ALL, N_ ("All objects"), NULL },
  { "largest", FILL_WHICH_LARGEST, N_ ("The largest object"), NULL },
  { "at-point", FILL_WHICH_AT_POINT, N_ ("The one at the point"), NULL },
  { "lobe", FILL_WHICH_LOBE, N_ ("The lobe around the point"),
    N_ ("Only the enclosed piece of background that holds the point.") },
  { "chain-code", FILL_WHICH_CHAIN_CODE, N_ ("A chain code"), NULL },
};

const RfChoice rf_methods[] = {
  { "auto", FILL_METHOD_AUTO, N_ ("Automatic (fastest)"), NULL },
  { "two-stack", FILL_METHOD_TWO_STACK, N_ ("Two stacks (Bond)"),
    N_ ("Never reads a filled pixel again.") },
  { "span", FILL_METHOD_SPAN, N_ ("Spans (Smith)"), NULL },
  { "span-combined", FILL_METHOD_SPAN_COMBINED, N_ ("Combined spans (Heckbert)"), NULL },
  { "pixel-stack", FILL_METHOD_PIXEL_STACK, N_ ("Pixel stack"), NULL },
  { "pixel-queue", FILL_METHOD_PIXEL_QUEUE, N_ ("Pixel queue"), NULL },
  { "span-graph", FILL_METHOD_SPAN_GRAPH, N_ ("Span graph"), NULL },
  { "walk", FILL_METHOD_WALK, N_ ("Fixed-memory walk"),
    N_ ("Can be very slow. It shows its progress and can be canceled. No diagonal neighbors.") },
  { "contour-march", FILL_METHOD_CONTOUR_MARCH, N_ ("Contour marching (Mathieu)"), NULL },
  { "contour-label", FILL_METHOD_CONTOUR_LABEL, N_ ("Contour labeling (Codrea, Nevalainen)"),
    NULL },
  { "external-contour", FILL_METHOD_EXTERNAL_CONTOUR, N_ ("External contour (Khudeev)"), NULL },
};

static const RfChoice hard = { "hard", FALSE, N_ ("Hard"), N_ ("Paints exactly the region.") };
static const RfChoice smooth = {
  "smooth", TRUE, N_ ("Smooth (no halo)"),
  N_ ("Also recolors the anti-aliased rim of the lines. Grow and feather replace this.")
};

#define EDGE(...)                                                                                  \
  { "edge",                                                                                        \
    RF_CHOICE,                                                                                     \
    RF_IN (edge.smooth),                                                                           \
    RF_TAB_FILL,                                                                                   \
    N_ ("_Edge"),                                                                                  \
    N_ ("How the paint meets the lines"),                                                          \
    .choices = RF_CHOICES (__VA_ARGS__),                                                           \
    .when = SHAPING }

const RfArgument rf_edge_smooth = EDGE (&smooth, &hard);
const RfArgument rf_edge_hard = EDGE (&hard, &smooth);

const RfArgument rf_sample_merged = { "sample-merged",
                                      RF_BOOLEAN,
                                      RF_AT (sample_merged),
                                      RF_TAB_REGION,
                                      N_ ("Look at all _visible layers"),
                                      .help = N_ ("Find the region in the visible image"),
                                      .needs_gimp = TRUE };
const RfArgument rf_reference = {
  "reference",
  RF_DRAWABLE,
  RF_AT (reference),
  RF_TAB_REGION,
  N_ ("Li_ne art layer"),
  .help = N_ ("Find the region in this drawable. It wins over the visible image.")
};
const RfArgument rf_color = { "color",
                              RF_CANVAS_COLOR,
                              RF_IN (paint.color),
                              RF_TAB_FILL,
                              N_ ("Color"),
                              N_ ("The color to paint with"),
                              .when = "paint=color " PAINTING };
const RfArgument rf_pattern = { "pattern",
                                RF_PATTERN,
                                RF_AT (pattern),
                                RF_TAB_FILL,
                                N_ ("Pattern"),
                                N_ ("The pattern, repeated from the image's origin"),
                                .when = "paint=pattern " PAINTING };
const RfArgument rf_gradient = { "gradient",
                                 RF_GRADIENT,
                                 RF_AT (gradient),
                                 RF_TAB_FILL,
                                 N_ ("Gradient"),
                                 N_ ("The gradient, fitted to the region's bounding box"),
                                 .when = "paint=gradient " PAINTING };
const RfArgument rf_gradient_shape = { "gradient-shape",
                                       RF_CHOICE,
                                       RF_IN (paint.gradient.radial),
                                       RF_TAB_FILL,
                                       N_ ("Shape"),
                                       N_ ("The gradient's shape"),
                                       .choices =
                                         RF_CHOICES (RF_OPTION ("linear", FALSE, N_ ("Linear")),
                                                     RF_OPTION ("radial", TRUE, N_ ("Radial"))),
                                       .when = "paint=gradient " PAINTING,
                                       .needs_gimp = TRUE };
const RfArgument rf_gradient_angle = { "gradient-angle",
                                       RF_DOUBLE,
                                       RF_IN (paint.gradient.angle),
                                       RF_TAB_FILL,
                                       N_ ("Angle"),
                                       N_ ("Degrees counter-clockwise; 0 runs from left to right"),
                                       0,
                                       -360,
                                       360,
                                       .when = "paint=gradient gradient-shape=linear " PAINTING,
                                       .needs_gimp = TRUE };
const RfArgument rf_source = {
  "source",
  RF_DRAWABLE,
  RF_AT (source),
  RF_TAB_FILL,
  N_ ("Source"),
  N_ ("The drawable, of any open image, whose pixels are painted at the same image position"),
  .when = "paint=image " PAINTING
};
const RfArgument rf_source_tiled = { "source-tiled",
                                     RF_BOOLEAN,
                                     RF_AT (source_tiled),
                                     RF_TAB_FILL,
                                     N_ ("Repeat the source"),
                                     N_ ("Repeat the source in all directions"),
                                     .when = "paint=image " PAINTING,
                                     .needs_gimp = TRUE };
const RfArgument rf_opacity = { "opacity",
                                RF_DOUBLE,
                                RF_IN (paint.opacity),
                                RF_TAB_OUTPUT,
                                N_ ("O_pacity"),
                                N_ ("The paint's opacity, in percent"),
                                100,
                                0,
                                100,
                                .when = PAINTING };
const RfArgument rf_blend = {
  "blend",
  RF_CHOICE,
  RF_IN (paint.blend),
  RF_TAB_OUTPUT,
  N_ ("_Blend"),
  N_ ("How the paint mixes with what is there"),
  .choices = RF_CHOICES (RF_OPTION ("normal", FILL_BLEND_NORMAL, N_ ("Normal")),
                         RF_OPTION ("behind", FILL_BLEND_BEHIND, N_ ("Behind")),
                         RF_OPTION ("multiply", FILL_BLEND_MULTIPLY, N_ ("Multiply"))),
  .when = "paint=foreground|background|color|pattern|gradient|image|surrounding " PAINTING
};
const RfArgument rf_grow = { "grow",
                             RF_INT,
                             RF_IN (edge.grow),
                             RF_TAB_OUTPUT,
                             N_ ("_Grow"),
                             N_ ("Grow the region by this many pixels, or shrink it if negative"),
                             0,
                             -FILL_MAX_GROW,
                             FILL_MAX_GROW,
                             .when = SHAPING "|path" };
const RfArgument rf_feather = { "feather",
                                RF_DOUBLE,
                                RF_IN (edge.feather),
                                RF_TAB_OUTPUT,
                                N_ ("_Feather"),
                                N_ ("Soften the region's edge over this many pixels"),
                                0,
                                0,
                                FILL_MAX_FEATHER,
                                .when = SHAPING };
#define FIVE_OUTPUTS &rf_outputs[0], &rf_outputs[1], &rf_outputs[2], &rf_outputs[3], &rf_outputs[4]

const RfArgument rf_output = RF_OUTPUT (FIVE_OUTPUTS);
const RfArgument rf_output_or_layers =
  RF_OUTPUT (FIVE_OUTPUTS, &rf_outputs[FILL_OUTPUT_OBJECT_LAYERS]);
const RfArgument rf_selection_mode = {
  "selection-mode",
  RF_CHOICE,
  RF_AT (selection_mode),
  RF_TAB_FILL,
  N_ ("Selection"),
  N_ ("How the region combines with the selection"),
  .choices = RF_CHOICES (RF_OPTION ("replace", RF_SELECT_REPLACE, N_ ("Replace")),
                         RF_OPTION ("add", RF_SELECT_ADD, N_ ("Add")),
                         RF_OPTION ("subtract", RF_SELECT_SUBTRACT, N_ ("Subtract")),
                         RF_OPTION ("intersect", RF_SELECT_INTERSECT, N_ ("Intersect"))),
  .when = "output=selection",
  .needs_gimp = TRUE
};

static const RfChoice kinds[] = {
  { "auto", FILL_OBJECTS_AUTO, N_ ("Guessed from the rim"),
    N_ ("Opaque if the layer's rim is mostly transparent, else dark if it is mostly light, else "
        "light.") },
  { "dark", FILL_OBJECTS_DARK, N_ ("Dark"), NULL },
  { "light", FILL_OBJECTS_LIGHT, N_ ("Light"), NULL },
  { "opaque", FILL_OBJECTS_OPAQUE, N_ ("Opaque"), NULL },
  { "color", FILL_OBJECTS_COLOR, N_ ("Of one color"), NULL },
  { "not-color", FILL_OBJECTS_NOT_COLOR, N_ ("All but one color"), NULL },
  { "selection", FILL_OBJECTS_SELECTION, N_ ("Selected"),
    N_ ("The selection then clips nothing.") },
  { "adaptive", FILL_OBJECTS_ADAPTIVE, N_ ("Whatever stands out"),
    N_ ("All that differs from the background near it, be that white, tinted, shaded, dark or "
        "transparent.") },
  { "labels", FILL_OBJECTS_LABELS, N_ ("Labels"),
    N_ ("Each joined piece of one value other than black is an object, also where they touch.") },
};

#define OBJECTS(label, first, ...)                                                                 \
  { "objects",                                                                                     \
    RF_CHOICE,                                                                                     \
    RF_IN (objects.kind),                                                                          \
    RF_TAB_FILL,                                                                                   \
    label,                                                                                         \
    N_ ("Which pixels count as objects or lines"),                                                 \
    .choices = RF_CHOICES (&kinds[first], &kinds[1], &kinds[2], &kinds[3], &kinds[4], &kinds[5],   \
                           &kinds[6], __VA_ARGS__),                                                \
    .start = "adaptive" }

const RfArgument rf_objects =
  OBJECTS (N_ ("O_bjects are"), FILL_OBJECTS_AUTO, &kinds[FILL_OBJECTS_ADAPTIVE]);
const RfArgument rf_objects_or_labels =
  OBJECTS (N_ ("O_bjects are"), FILL_OBJECTS_AUTO, &kinds[FILL_OBJECTS_ADAPTIVE],
           &kinds[FILL_OBJECTS_LABELS]);
const RfArgument rf_adaptive_objects =
  OBJECTS (N_ ("O_bjects are"), FILL_OBJECTS_ADAPTIVE, &kinds[FILL_OBJECTS_AUTO],
           &kinds[FILL_OBJECTS_LABELS]);
const RfArgument rf_lines =
  OBJECTS (N_ ("_Lines are"), FILL_OBJECTS_AUTO, &kinds[FILL_OBJECTS_ADAPTIVE]);
const RfArgument rf_adaptive_lines =
  OBJECTS (N_ ("_Lines are"), FILL_OBJECTS_ADAPTIVE, &kinds[FILL_OBJECTS_AUTO]);
const RfArgument rf_threshold = { "threshold",
                                  RF_DOUBLE,
                                  RF_IN (objects.threshold),
                                  RF_TAB_FILL,
                                  N_ ("_Threshold"),
                                  N_ ("The level that separates objects from background"),
                                  128,
                                  0,
                                  255,
                                  .when = "objects=auto|dark|light|opaque|selection" };
const RfArgument rf_object_color = { "object-color",
                                     RF_ART_COLOR,
                                     RF_IN (objects.color),
                                     RF_TAB_FILL,
                                     N_ ("That color"),
                                     N_ ("The color that objects have, or do not have"),
                                     .when = "objects=color|not-color" };
const RfArgument rf_object_tolerance = { "tolerance",
                                         RF_DOUBLE,
                                         RF_IN (objects.tolerance),
                                         RF_TAB_FILL,
                                         N_ ("_Tolerance"),
                                         N_ ("The largest difference in levels that still matches"),
                                         15,
                                         0,
                                         255,
                                         .when = "objects=color|not-color" };

#define DIAGONAL(label)                                                                            \
  { "diagonal-objects",                                                                            \
    RF_BOOLEAN,                                                                                    \
    RF_IN (objects.diagonal),                                                                      \
    RF_TAB_REGION,                                                                                 \
    label,                                                                                         \
    N_ ("A diagonal line then seals a hole. The background joins the other way."),                 \
    .value = TRUE }

const RfArgument rf_diagonal_objects = DIAGONAL (N_ ("Objects _join at corners"));
const RfArgument rf_diagonal_lines = DIAGONAL (N_ ("Lines _join at corners"));

#define AT_POINT "which=at-point|lobe|chain-code"

const RfArgument rf_point_x = { "x",
                                RF_COORDINATE,
                                RF_IN (find.point.x),
                                RF_TAB_FILL,
                                N_ ("_Point"),
                                N_ ("The point's x, in image coordinates"),
                                .when = AT_POINT };
const RfArgument rf_point_y = { "y",
                                RF_COORDINATE,
                                RF_IN (find.point.y),
                                RF_TAB_FILL,
                                N_ ("_Point"),
                                N_ ("The point's y, in image coordinates"),
                                .when = AT_POINT };
const RfArgument rf_min_area = { "min-area",
                                 RF_AREA,
                                 RF_IN (find.min_area),
                                 RF_TAB_FILL,
                                 N_ ("S_mallest area"),
                                 .help = N_ ("Leave out what has fewer pixels than this"),
                                 RF_CHOSEN_AREA };
const RfArgument rf_gap = RF_GAP (NULL, NULL);
const RfArgument rf_sensitivity = { "sensitivity",
                                    RF_DOUBLE,
                                    RF_IN (objects.sensitivity),
                                    RF_TAB_FILL,
                                    N_ ("Sensitivit_y"),
                                    N_ ("A higher value takes in fainter marks"),
                                    50,
                                    0,
                                    100,
                                    .when = "objects=adaptive",
                                    .after = "objects" };
const RfArgument rf_skip_edge_objects = { "skip-edge-objects",
                                          RF_BOOLEAN,
                                          RF_IN (find.skip_edge_objects),
                                          RF_TAB_REGION,
                                          N_ ("Skip objects at the _edge"),
                                          .help =
                                            N_ ("Leave out objects that touch the layer's edge") };
const RfArgument rf_report = {
  "report",           RF_FILE,
  RF_AT (report),     RF_TAB_OUTPUT,
  N_ ("CSV repor_t"), .help = N_ ("A file to write the measurements to, with a row for each object")
};
const RfArgument rf_scale = {
  "scale",
  RF_DOUBLE,
  RF_AT (scale),
  RF_TAB_OUTPUT,
  N_ ("Scale"),
  N_ ("The length of a pixel's side in the unit, for the report; 0 to measure in pixels"),
  .max = 1e9,
  .has_no_row = TRUE,
  .needs_gimp = TRUE
};
const RfArgument rf_unit = { "unit",
                             RF_STRING,
                             RF_AT (unit),
                             RF_TAB_OUTPUT,
                             N_ ("Unit"),
                             N_ ("The scale's unit, such as mm"),
                             .has_no_row = TRUE,
                             .needs_gimp = TRUE };

const RfChoice rf_withins[] = {
  { "layer", FILL_WITHIN_LAYER, N_ ("The whole layer"), NULL },
  { "selection", FILL_WITHIN_SELECTION, N_ ("The selection"), NULL },
  { "auto", FILL_WITHIN_AUTO, N_ ("Found automatically"),
    N_ ("The selection if there is one, else the sheet, dish or frame that holds the objects.") },
};

const RfArgument rf_within =
  RF_WITHIN (&rf_withins[FILL_WITHIN_LAYER], &rf_withins[FILL_WITHIN_AUTO]);

#define SEEDS(name, field, label, help)                                                            \
  { name, RF_STRING,          RF_IN (objects.field), RF_TAB_REGION,     label,                     \
    help, .has_no_row = TRUE, .is_fleeting = TRUE,   .needs_gimp = TRUE }

const RfArgument rf_background_seeds = SEEDS (
  "background-seeds", background_seeds, N_ ("Background"),
  N_ ("Points, written as in more-seeds, that are background, as is what is plainly like them"));
const RfArgument rf_object_seeds =
  SEEDS ("object-seeds", object_seeds, N_ ("Objects"),
         N_ ("Points, written as in more-seeds, that are objects, as is what is plainly like them. "
             "Two in one object part it"));

const RfArgument rf_marks = {
  "marks",
  RF_STRING,
  RF_IN (objects.marks),
  RF_TAB_REGION,
  N_ ("Marks"),
  N_ (
    "Corrections in the order that they were made, as in \"12,40=object 80,9=background\". Points "
    "of one kind that follow each other within 2 px are a stroke"),
  .has_no_row = TRUE,
  .is_fleeting = TRUE
};

const RfReturn rf_used_gap = { "used-gap", RF_INT, RF_FIGURE (gap), N_ ("The gap that was used") };
const RfReturn rf_used_min_area = { "used-min-area", RF_AREA, RF_FIGURE (min_area),
                                    N_ ("The smallest area that was used") };
const RfReturn rf_warning = { "warning", RF_STRING, RF_FIGURE (doubt),
                              N_ (
                                "With adaptive objects, why the result is doubtful; else empty") };
const RfReturn rf_warning_code = { "warning-code", RF_INT, RF_FIGURE (doubt),
                                   N_ ("The warning in any language: 0 none, 1 blank, 2 noise, 3 "
                                       "no even background, 4 scribbles, 5 a result to check") };
const RfReturn rf_used_guess = { "used-guess", RF_CHOICE, RF_FIGURE (guesses.used),
                                 N_ (
                                   "With adaptive objects, the guess that was taken; else empty") };
