#include "progress.h"

#define INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

RfProgress
rf_progress_new (const RfCommand *command)
{
  return (RfProgress) { command, g_get_monotonic_time () + INTERVAL, FALSE };
}

void
rf_progress_update (RfProgress *progress, gdouble fraction)
{
  gint64 now = g_get_monotonic_time ();

  if (now < progress->next_time)
    return;

  if (! progress->is_shown)
    {
      g_autofree gchar *title = rf_command_get_title (progress->command);

      gimp_progress_init (title);
    }

  gimp_progress_update (fraction);
  progress->is_shown = TRUE;
  progress->next_time = now + INTERVAL;
}

void
rf_progress_end (RfProgress *progress)
{
  if (progress->is_shown)
    gimp_progress_update (1.0);
}
