/* A GEGL operation whose every pixel may depend on all of its input. It makes its whole output
 * when a part is first asked for, and hands that out until the input or a property changes. */

#pragma once

#include <gegl-plugin.h>

#include "buffers/format.h"
#include "commands/command.h"

/* What one output is made from. */
typedef struct
{
  const RfValues *values;
  GeglBuffer     *input;
  FillRect        frame; /* of the input */
  RfFormat        format;
  const Babl     *output_format;
  GeglBuffer     *last;    /* the output for the same frame and formats, or NULL; to be read only */
  FillRect        touched; /* holds all of the input that has changed since */
  gpointer       *state;   /* the renderer's own; cleared whenever there is no @last */
  FillPoint       shift;   /* from the input's coordinates to those of the recipe's points */
} RfRender;

typedef struct
{
  RfFormat (*get_format) (const Babl *stored);
  const Babl *(*get_output_format) (RfFormat format, gboolean erases);
  /* Returns the new output, or NULL with @error, and the input then passes through. */
  GeglBuffer *(*render) (const RfRender *render, GError **error);
  GDestroyNotify free_state;
} RfRenderer;

extern const RfRenderer rf_fill_renderer, rf_legacy_renderer;

void rf_operation_register (const gchar *type_name, const RfCommand *command,
                            const RfRenderer *renderer);
/* Gives any operation the name, the wording and the properties of a command. */
void rf_operation_describe (GeglOperationClass *klass, const RfCommand *command);
/* A filter cannot show a message, so @error goes to the terminal, unless it is @last again. */
void rf_report_error (const gchar *operation, const GError *error, gchar **last);

/* These register the operations that are not made by a renderer. */
void rf_flats_register (const gchar *type_name);
void rf_line_art_register (const gchar *type_name);
void rf_legacy_lines_register (const gchar *type_name);

/* All of them. */
void     rf_operations_register (void);
gboolean rf_operations_exist (void);
