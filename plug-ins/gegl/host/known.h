/* The private signals and properties of GIMP that the adapter uses. */

#pragma once

#include <glib-object.h>

typedef enum
{
  RF_SIGNAL_UPDATE,
  RF_SIGNAL_DIRTY,
  RF_SIGNAL_FLUSH,
  RF_SIGNAL_FILTER_FLUSH,
  RF_SIGNAL_FOREGROUND_CHANGED,
  RF_SIGNAL_IMAGE_CHANGED,
  RF_N_SIGNALS
} RfSignal;

/* Whether this process is GIMP itself, and not a plug-in or the gegl command. */
gboolean rf_known_is_gimp (void);
/* Whether GIMP has all of them, with the right types. */
gboolean rf_known_check (void);
/* The ID of a signal, once rf_known_check() has passed. */
guint rf_known_get_signal (RfSignal signal);
/* Says on the terminal, once, which part of this GIMP is not as expected. Returns FALSE. */
gboolean rf_known_refuse (const gchar *owner, const gchar *part);
