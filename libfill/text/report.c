/* The table's columns, and the CSV report. */

#include <math.h>

#include "core/task.h"
#include "text/table.h"

const FillColumn fill_columns[FILL_N_COLUMNS] = {
  { "id", "ID", 0, 0 },
  { "parent", N_ ("Parent"), 0, 0 },
  { "area", N_ ("Area"), 2, 0 },
  { "filled_area", N_ ("Filled area"), 2, 0 },
  { "holes", N_ ("Holes"), 0, 0 },
  { "perimeter", N_ ("Perimeter"), 1, 0 },
  { "x", "X", 0, 0 },
  { "y", "Y", 0, 0 },
  { "width", N_ ("Width"), 1, 0 },
  { "height", N_ ("Height"), 1, 0 },
  { "centroid_x", N_ ("Centroid X"), 0, 1 },
  { "centroid_y", N_ ("Centroid Y"), 0, 1 },
  { "touches_edge", N_ ("Touches edge"), 0, 0 },
  { "filled_area_mm2", N_ ("Filled area mm²"), 0, 2 },
  { "smooth_perimeter", N_ ("Smooth perimeter"), 1, 1 },
  { "circularity", N_ ("Circularity"), 0, 3 },
  { "feret_max", N_ ("Feret max"), 1, 1 },
  { "feret_min", N_ ("Feret min"), 1, 1 },
  { "major_axis", N_ ("Major axis"), 1, 1 },
  { "minor_axis", N_ ("Minor axis"), 1, 1 },
  { "angle", N_ ("Angle"), 0, 1 },
  { "solidity", N_ ("Solidity"), 0, 3 },
  { "mean", N_ ("Mean"), 0, 1 },
  { "min", N_ ("Min"), 0, 1 },
  { "max", N_ ("Max"), 0, 1 },
};

/* The area in square millimeters comes from the print size. It is left out if the user gave a
 * scale, since the two could disagree. */
gboolean
fill_table_has (const FillTable *table, gint column)
{
  return column == FILL_COLUMN_MM2 ? table->scale == 0.0
                                   : column < FILL_COLUMN_SHAPE || table->has_shapes;
}

static gdouble
get_in_pixels (const FillTable *table, gint column, gsize row)
{
  const FillObject *object = &table->objects[row];

  switch (column)
    {
    case FILL_COLUMN_ID:
      return (gdouble) row + 1.0;
    case FILL_COLUMN_PARENT:
      return object->parent;
    case FILL_COLUMN_AREA:
      return (gdouble) object->area;
    case FILL_COLUMN_FILLED_AREA:
      return (gdouble) object->filled_area;
    case FILL_COLUMN_HOLES:
      return (gdouble) object->holes;
    case FILL_COLUMN_PERIMETER:
      return (gdouble) object->perimeter;
    case FILL_COLUMN_X:
      return object->bounds.x + table->origin.x;
    case FILL_COLUMN_Y:
      return object->bounds.y + table->origin.y;
    case FILL_COLUMN_WIDTH:
      return object->bounds.width;
    case FILL_COLUMN_HEIGHT:
      return object->bounds.height;
    case FILL_COLUMN_CENTROID_X:
      return object->centroid_x + table->origin.x;
    case FILL_COLUMN_CENTROID_Y:
      return object->centroid_y + table->origin.y;
    case FILL_COLUMN_TOUCHES_EDGE:
      return object->touches_edge ? 1.0 : 0.0;
    case FILL_COLUMN_MM2:
      return (gdouble) object->filled_area * table->pixel_mm2;
    default:
      return G_STRUCT_MEMBER (gdouble, &table->shapes[row],
                              (gsize) (column - FILL_COLUMN_SHAPE) * sizeof (gdouble));
    }
}

gdouble
fill_table_get (const FillTable *table, gint column, gsize row)
{
  gdouble value = get_in_pixels (table, column, row);

  for (gint i = 0; i < fill_columns[column].power && table->scale > 0.0; i++)
    value *= table->scale;

  return value;
}

static void
append_whole (GString *report, gint64 number)
{
  gchar  text[24];
  gchar *first = text + sizeof text;

  for (gint64 rest = ABS (number); rest > 0 || first == text + sizeof text; rest /= 10)
    *--first = (gchar) ('0' + rest % 10);
  if (number < 0)
    *--first = '-';

  g_string_append_len (report, first, text + sizeof text - first);
}

static void
append_row (GString *report, const FillTable *table, gsize row, gsize id)
{
  append_whole (report, (gint64) id);

  for (gint column = FILL_COLUMN_ID + 1; column < FILL_N_COLUMNS; column++)
    if (fill_table_has (table, column))
      {
        gdouble  value = fill_table_get (table, column, row);
        gboolean is_center = column == FILL_COLUMN_CENTROID_X || column == FILL_COLUMN_CENTROID_Y;
        gchar    text[G_ASCII_DTOSTR_BUF_SIZE];

        g_string_append_c (report, ',');
        if (! is_center && column != FILL_COLUMN_MM2 && value == floor (value) && value < 1e15)
          append_whole (report, (gint64) value);
        else
          g_string_append (report,
                           g_ascii_formatd (text, sizeof text, is_center ? "%.6f" : "%.9g", value));
      }

  g_string_append_c (report, '\n');
}

void
fill_report_append_row (GString *report, const FillObject *object, gsize id, FillPoint origin,
                        gdouble pixel_mm2)
{
  append_row (report, &(FillTable) { .objects = object, .origin = origin, .pixel_mm2 = pixel_mm2 },
              0, id);
}

GString *
fill_table_to_report (const FillTable *table)
{
  GString *report = g_string_new (NULL);

  for (gint column = 0; column < FILL_N_COLUMNS; column++)
    if (fill_table_has (table, column))
      {
        g_string_append_printf (report, "%s%s", column > 0 ? "," : "", fill_columns[column].name);
        if (table->scale > 0.0 && fill_columns[column].power > 0)
          g_string_append_printf (report, "_%s%s", table->unit,
                                  fill_columns[column].power == 2 ? "2" : "");
      }
  g_string_append_c (report, '\n');

  for (gsize row = 0; row < table->n_rows; row++)
    append_row (report, table, row, row + 1);

  return report;
}
