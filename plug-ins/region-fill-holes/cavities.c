/* Fill Cavities in Layer Stack. */

#include "cavities.h"
#include "common/job.h"

/* One slice may be all object, so the slices vote on what objects are. */
static void
agree_on_objects (GPtrArray *slices)
{
  guint        votes[FILL_RULE_OPAQUE + 1] = { 0 };
  FillRuleKind winner = FILL_RULE_OPAQUE;

  for (guint i = 0; i < slices->len; i++)
    {
      FillRuleKind kind = rf_job_get_object_rule (g_ptr_array_index (slices, i))->kind;

      if (++votes[kind] > votes[winner])
        winner = kind;
    }

  for (guint i = 0; i < slices->len; i++)
    ((RfJob *) g_ptr_array_index (slices, i))->object_rule.kind = winner;
}

static FillFound
find (RfJob *job)
{
  guint                   n_slices = job->slices->len;
  RfJob                 **slices = (RfJob **) job->slices->pdata;
  g_autofree FillBitmap **placed = g_new (FillBitmap *, n_slices);
  g_autofree FillBitmap **regions = g_new (FillBitmap *, n_slices);
  FillCavities            cavities;

  agree_on_objects (job->slices);

  for (guint z = 0; z < n_slices; z++)
    placed[z] = fill_bitmap_place (
      rf_job_get_objects (slices[z]),
      (FillPoint) { slices[z]->frame.x - job->frame.x, slices[z]->frame.y - job->frame.y },
      job->frame.width, job->frame.height);

  cavities = fill_find_cavities (placed, (gint) n_slices, &job->options, regions);

  for (guint z = 0; z < n_slices; z++)
    {
      FillRect frame = slices[z]->frame;

      slices[z]->found = fill_found_new (
        fill_bitmap_place (regions[z],
                           (FillPoint) { job->frame.x - frame.x, job->frame.y - frame.y },
                           frame.width, frame.height),
        0);
      fill_bitmap_unref (regions[z]);
      fill_bitmap_unref (placed[z]);
    }

  job->returns[0] = (gdouble) cavities.surface;

  return (FillFound) { .count = cavities.count };
}

static gchar *
describe (gulong n, const gchar *area, const gchar *count)
{
  return g_strdup_printf (
    g_dngettext (GETTEXT_PACKAGE, "%s voxels in %s cavity", "%s voxels in %s cavities", n), area,
    count);
}

const RfCommand rf_cavities = {
  .name = "plug-in-region-fill-cavities",
  .label = N_ ("Fill Ca_vities in Layer Stack..."),
  .summary = N_ ("Fill what is enclosed in three dimensions in a stack of layers"),
  .help = N_ ("The layers, in stack order, are the slices of a volume. A cavity is background that "
              "reaches no face of the volume. Areas are counts of voxels."),
  .page = "fill-cavities",
  .subject = RF_ON_STACK,
  .arguments = RF_ARGUMENTS (
    RF_OBJECT_ARGUMENTS, &rf_min_area, &rf_max_area,
    RF_PAINT_ARGUMENT (&rf_paints[RF_PAINT_SURROUNDING], &rf_paints[RF_PAINT_FOREGROUND],
                       &rf_paints[RF_PAINT_BACKGROUND], &rf_paints[RF_PAINT_COLOR],
                       &rf_paints[RF_PAINT_ERASE]),
    &rf_color,
    RF_ARGUMENT (
      "output", RF_CHOICE, RF_TAB_FILL, N_ ("Res_ult"), N_ ("What to make of the region"),
      .choices = RF_CHOICES (&rf_outputs[RF_OUTPUT_LAYER], &rf_outputs[RF_OUTPUT_NONE]))),
  .count_help = N_ ("The number of cavities"),
  .returns = { { "surface", RF_DOUBLE, N_ ("The number of the objects' outer voxel faces") } },
  .find = find,
  .describe = describe,
};
