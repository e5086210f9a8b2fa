/* libfill's invariants. Only the tests' sanitized builds define FILL_ASSERTS and check them: as a
 * live filter libfill runs inside GIMP, which it must never abort. */

#pragma once

#include <glib.h>

/* @condition must change nothing. It is compiled either way, so that it cannot go stale. */
#ifdef FILL_ASSERTS
#define FILL_ASSERT(condition) g_assert (condition)
#else
#define FILL_ASSERT(condition) ((void) (FALSE && (condition)))
#endif
