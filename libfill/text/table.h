/* The table of measured objects, for the report, the dialog and the clipboard. */

#pragma once

#include "fill.h"

/* The shape measurements of an object with its holes filled. docs/measuring.md has the
 * definitions. */
typedef struct
{
  gdouble smooth_perimeter, circularity, feret_max, feret_min, major_axis, minor_axis, angle,
    solidity, mean, min, max;
} FillShape;

typedef struct
{
  const FillObject *objects;
  const FillShape  *shapes; /* may be NULL */
  gsize             n_rows;
  gboolean          has_shapes; /* the table has the shape columns, even with no rows */
  FillPoint         origin;     /* of the objects' coordinates */
  gdouble           pixel_mm2;
  gdouble           scale; /* a pixel's side in @unit; 0 for none */
  const gchar      *unit;
} FillTable;

/* In the report's order. */
typedef enum
{
  FILL_COLUMN_ID,
  FILL_COLUMN_PARENT,
  FILL_COLUMN_AREA,
  FILL_COLUMN_FILLED_AREA,
  FILL_COLUMN_HOLES,
  FILL_COLUMN_PERIMETER,
  FILL_COLUMN_X,
  FILL_COLUMN_Y,
  FILL_COLUMN_WIDTH,
  FILL_COLUMN_HEIGHT,
  FILL_COLUMN_CENTROID_X,
  FILL_COLUMN_CENTROID_Y,
  FILL_COLUMN_TOUCHES_EDGE,
  FILL_COLUMN_MM2,
  FILL_COLUMN_SHAPE /* the first of a FillShape's, which follow in its order */
} FillColumnId;

enum
{
  FILL_N_COLUMNS = FILL_COLUMN_SHAPE + sizeof (FillShape) / sizeof (gdouble)
};

typedef struct
{
  const gchar *name;
  const gchar *title;    /* to be translated */
  gint         power;    /* of the scale: 1 for a length, 2 for an area */
  gint         decimals; /* worth showing, without a scale */
} FillColumn;

extern const FillColumn fill_columns[FILL_N_COLUMNS];

gboolean fill_table_has (const FillTable *table, gint column);
gdouble  fill_table_get (const FillTable *table, gint column, gsize row);
/* As CSV, the same in every locale. */
GString *fill_table_to_report (const FillTable *table);

/* Refuses a unit that could not be part of a column's name. Also refuses a scale without a unit,
 * and a unit without a scale. */
gboolean fill_check_scale (gdouble scale, const gchar *unit, GError **error);
/* Reads a length such as "2.5 mm" or "2,5mm". Returns the unit, or NULL with @error. */
gchar *fill_parse_length (const gchar *text, gdouble *length, GError **error);
